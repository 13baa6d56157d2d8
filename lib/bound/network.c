#include "bound/network.h"

#include "bound/disjoint.h"

/*
 * The ceiling is scaled to about 2^50, so that lengths are exact as doubles and thousands of duals
 * can be summed in 64 bits. Without a tour there is more room, for the duals of infeasible rows.
 */
enum {
    NETWORK_BITS = 50,
    NETWORK_BITS_WITHOUT_TOUR = 40
};

static const double NETWORK_FINEST_GRAIN = 0x1p-49; /* of the ceiling */
static const double NETWORK_PRECISION = 1e-9;       /* of the cost, where there is no grain */

static bool network_is_directed(const struct problem *problem)
{
    return problem->directed || problem->precedence_count > 0;
}

double ctsp__network_arc_count(const struct problem *problem)
{
    return problem->size * (problem->size - 1.0) / (network_is_directed(problem) ? 1 : 2);
}

static double network_grain_with(double grain, double cost)
{
    if (grain < 0 || cost >= 0x1p53 || cost != (double)(int64_t)cost) {
        return -1;
    }
    int64_t divisor = (int64_t)grain;
    for (int64_t other = (int64_t)cost; divisor != 1 && other > 0;) {
        int64_t rest = divisor % other;
        divisor = other;
        other = rest;
    }
    return (double)divisor;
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
    double grain = 0;
    for (int32_t from = 0; from < network->size; from++) {
        if (ctsp__effort_spent(effort)) {
            return false;
        }
        for (int32_t to = network->directed ? 0 : from; to < network->size; to++) {
            double cost = to == from ? INFINITY : network_arc_cost(network, from, to);
            if (cost < INFINITY && cost <= network->ceiling) {
                network->arcs[count++] = (struct live_arc){cost, to};
                dearest = cost > dearest ? cost : dearest;
                grain = network_grain_with(grain, cost);
            }
        }
        effort->work += 20.0 * (network->size - (network->directed ? 0 : from));
        network->start[from + 1] = count;
    }
    if (!network->had_tour) {
        network->ceiling = dearest > 0 ? dearest * (network->size + 1) : 1;
    }
    network->grain = grain >= NETWORK_FINEST_GRAIN * network->ceiling ? grain : 0;
    return true;
}

bool ctsp__network_init(struct network *network, struct effort *effort)
{
    ctsp_search *search = effort->search;
    const struct problem *problem = search->problem;
    const struct run *run = search->run;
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
    if (arena->failed || !ctsp__order_init(&network->order, effort, arena)) {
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
        network->arcs[i].length = (double)(int64_t)network_scale(network, network->arcs[i].length);
    }
    return true;
}

double ctsp__network_length(const struct network *network, int32_t from, int32_t to)
{
    double cost = network_arc_cost(network, from, to);
    return cost <= network->ceiling ? floor(network_scale(network, cost)) : INFINITY;
}

double ctsp__network_margin(const struct network *network, double cost)
{
    return network->grain > 0 ? network_scale(network, network->grain)
                              : NETWORK_PRECISION * network_scale(network, cost);
}

double ctsp__network_cost(const struct network *network, int64_t length)
{
    double cost = length > 0 ? ldexp((double)length, -network->shift) : 0;
    if (network->grain > 0) {
        double rest = fmod(cost, network->grain);
        return rest > 0 ? cost - rest + network->grain : cost;
    }
    return cost * (1 - 1e-12); /* a tour's cost is a sum of doubles, and may be rounded down */
}
