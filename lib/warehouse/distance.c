/* Shortest walks between spots: from the network's table, or else by a search from each. */
#include "warehouse/network.h"

#include <math.h>

static double distance_min(double a, double b)
{
    return a < b ? a : b;
}

/* The walk that stays inside one corridor. */
static double distance_inside(const struct corridor_spot *from, const struct corridor_spot *to)
{
    if (from->corridor < 0 || from->corridor != to->corridor) {
        return INFINITY;
    }
    double ahead = to->from_tail - from->from_tail;
    return from->one_way && (ahead < 0 || to->rank < from->rank) ? INFINITY : fabs(ahead);
}

/* The walk to a spot, given the walks to the junctions. */
static double distance_entering(const double *to_junction, const struct corridor_spot *to)
{
    double by_tail = to_junction[to->tail] + to->from_tail;
    return to->one_way ? by_tail : distance_min(by_tail, to_junction[to->head] + to->to_head);
}

double ctsp__network_distance(const struct way_network *network, const struct corridor_spot *from,
                              const struct corridor_spot *to)
{
    size_t size = (size_t)network->corridors.size;
    const double *from_head = network->table + (size_t)from->head * size;
    const double *from_tail = network->table + (size_t)from->tail * size;
    double best = from->to_head + distance_entering(from_head, to);
    if (!from->one_way) {
        best = distance_min(best, from->from_tail + distance_entering(from_tail, to));
    }
    return distance_min(best, distance_inside(from, to));
}

/* Searches from a spot until each of the junctions that are wanted is settled. */
static void distance_search(struct way_search *search, const struct corridor_spot *from,
                            const bool *wanted, int32_t wanted_count)
{
    ctsp__way_search_restart(search);
    ctsp__way_search_seed(search, from->head, from->to_head);
    ctsp__way_search_seed(search, from->tail, from->one_way ? INFINITY : from->from_tail);
    ctsp__way_search_settle(search, wanted, wanted_count);
}

bool ctsp__network_matrix(const struct way_network *network, const struct corridor_spot *spots,
                          int32_t count, double *matrix, struct arena *scratch)
{
    struct way_search search = {0};
    bool *wanted = NULL;
    int32_t wanted_count = 0;
    if (!network->table) {
        wanted = CTSP_NEW(scratch, bool, network->corridors.size);
        if (!wanted || !ctsp__way_search_init(&search, &network->corridors, scratch)) {
            return false;
        }
        for (int32_t i = 0; i < 2 * count; i++) {
            int32_t junction = i % 2 ? spots[i / 2].head : spots[i / 2].tail;
            wanted_count += !wanted[junction];
            wanted[junction] = true;
        }
    }
    size_t size = (size_t)count;
    for (size_t from = 0; from < size; from++) {
        if (wanted) {
            distance_search(&search, &spots[from], wanted, wanted_count);
        }
        for (size_t to = 0; to < size; to++) {
            double *cost = &matrix[from * size + to];
            if (network->symmetric && to < from) {
                /* Summed the other way round, it could differ in its last bit. */
                *cost = matrix[to * size + from];
            } else if (wanted) {
                *cost = distance_min(distance_entering(search.distance, &spots[to]),
                                     distance_inside(&spots[from], &spots[to]));
            } else {
                *cost = ctsp__network_distance(network, &spots[from], &spots[to]);
            }
        }
    }
    return true;
}
