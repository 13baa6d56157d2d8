#include "cuts/network.h"

#include "base/disjoint.h"
#include "cuts/arcs.h"

enum {
    NETWORK_FINEST_GRAIN = 1024
};

static bool network_is_directed(const struct problem *problem)
{
    return problem->asymmetric || problem->rules.precedence_count > 0;
}

double ctsp__network_arc_count(const struct problem *problem)
{
    return problem->size * (problem->size - 1.0) / (network_is_directed(problem) ? 1 : 2);
}

static double network_arc_cost(const struct network *network, int32_t from, int32_t to)
{
    int32_t tail = network->node_at[from];
    int32_t head = network->node_at[to];
    double cost = ctsp__order_arc_cost(&network->order, tail, head);
    return network->directed || cost < INFINITY ? cost
                                                : ctsp__order_arc_cost(&network->order, head, tail);
}

/* Lists the arcs with their costs. An arc that costs more than a whole tour is of no use. */
static bool network_list_arcs(struct network *network, struct effort *effort)
{
    int32_t count = 0;
    double dearest = 0;
    for (int32_t from = 0; from < network->size; from++) {
        if (ctsp__effort_spent(effort)) {
            return false;
        }
        for (int32_t to = network->directed ? 0 : from; to < network->size; to++) {
            double cost = to == from ? INFINITY : network_arc_cost(network, from, to);
            if (cost < INFINITY && cost <= network->ceiling) {
                network->arcs[count++] = (struct live_arc){cost, to};
                dearest = cost > dearest ? cost : dearest;
            }
        }
        effort->work += 20.0 * (network->size - (network->directed ? 0 : from));
        network->start[from + 1] = count;
    }
    if (!network->had_tour) {
        network->ceiling = dearest > 0 ? dearest * (network->size + 1) : 1;
    }
    return true;
}

static void network_find_grain(struct network *network)
{
    int64_t grain = 0;
    for (int32_t i = 0; i < network->start[network->size]; i++) {
        int64_t other = (int64_t)network->arcs[i].length;
        /* The mask spares the usual grain, a power of two, a division for every arc. */
        while ((grain | other) & (grain - 1) && other > 0) {
            int64_t rest = grain % other;
            grain = other;
            other = rest;
        }
        if (grain > 0 && grain < NETWORK_FINEST_GRAIN) {
            network->grain = 0;
            return;
        }
    }
    network->grain = grain > 0 ? grain : INT64_C(1) << NETWORK_BITS;
}

bool ctsp__network_init(struct network *network, const struct run *run, struct effort *effort)
{
    const struct problem *problem = run->problem;
    struct arena *arena = &effort->arena;
    *network = (struct network){.problem = problem,
                                .size = problem->size,
                                .directed = network_is_directed(problem),
                                .ceiling = run->has_best ? run->best->cost : INFINITY,
                                .had_tour = run->has_best};
    network->node_at = ctsp__identity(arena, problem->size);
    network->place_of = CTSP_NEW_RAW(arena, int32_t, problem->size);
    network->start = CTSP_NEW(arena, int32_t, problem->size + 1);
    network->arcs = CTSP_NEW_RAW(arena, struct live_arc, ctsp__network_arc_count(problem));
    if (arena->failed || !ctsp__order_init(&network->order, problem, effort)) {
        return false;
    }
    for (int32_t i = 0; i < problem->size; i++) {
        if (run->has_best) {
            network->node_at[i] =
                i < run->best->size ? problem->node_of[run->best->order[i]] : problem->hub;
        }
        network->place_of[network->node_at[i]] = i;
    }
    if (!network_list_arcs(network, effort)) {
        return false;
    }
    int bits = 0;
    (void)frexp(network->ceiling, &bits);
    network->shift = (run->has_best ? NETWORK_BITS : NETWORK_BITS_WITHOUT_TOUR) - bits;
    for (int32_t i = 0; i < network->start[problem->size]; i++) {
        double scaled = network_scale(network, network->arcs[i].length);
        network->arcs[i].length = (double)(int64_t)scaled;
        network->rounded |= network->arcs[i].length != scaled;
    }
    network_find_grain(network);
    return true;
}

double ctsp__network_length(const struct network *network, int32_t from, int32_t to)
{
    double cost = network_arc_cost(network, from, to);
    return cost <= network->ceiling ? floor(network_scale(network, cost)) : INFINITY;
}

void ctsp__network_add_digits(struct network *network, int bits)
{
    network->rounded = false;
    for (int32_t from = 0; from < network->size; from++) {
        for (int32_t i = network->start[from]; i < network->start[from + 1]; i++) {
            struct live_arc *arc = &network->arcs[i];
            double scaled = network_scale(network, network_arc_cost(network, from, arc->to));
            double digits = ldexp(scaled - floor(scaled), bits);
            arc->length = ldexp(arc->length, bits) + floor(digits);
            network->rounded |= digits != floor(digits);
        }
    }
    network->shift += bits;
    network->offset <<= bits;
    network_find_grain(network);
}

int64_t ctsp__network_cutoff(const struct network *network, double cost)
{
    uint64_t cutoff = ctsp__length_cutoff(cost, network->shift) - network->offset;
    if (cutoff == 0 || cutoff > INT64_MAX) {
        return 0; /* no length is negative */
    }
    return (int64_t)cutoff - (network->grain > 0 ? ((int64_t)cutoff - 1) % network->grain : 0);
}

/* Each arc has lost less than 1 to rounding. */
bool ctsp__network_grain_decides(const struct network *network, double cost)
{
    uint64_t cutoff = ctsp__length_cutoff(cost, network->shift) - network->offset;
    return network->grain > 0 && (!network->rounded || (cutoff - 1) % (uint64_t)network->grain >=
                                                           (uint64_t)network->size);
}

double ctsp__network_cost(const struct network *network, int64_t length)
{
    int64_t rest = network->grain > 0 ? length % network->grain : 0;
    return ldexp((double)(rest > 0 ? length - rest + network->grain : length), -network->shift);
}
