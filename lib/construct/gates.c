#include "construct/gates.h"

/* A gate that is taken can be the other gate too only if it is alone in its cluster. */
static bool gate_is_taken(const struct gate_choice *choice, int32_t node)
{
    int32_t cluster = choice->problem->clusters.of[node];
    const int32_t *start = choice->problem->clusters.start + cluster;
    struct pair gates = choice->gates[cluster];
    return start[1] - start[0] > 1 && (node == gates.first || node == gates.second);
}

/* About what a cluster's path saves by ending at a node: outliers make good gates. */
static weight gate_saving(const struct problem *problem, int32_t node)
{
    struct neighbour_list list = neighbours_of(&problem->out, node);
    if (list.outer - list.inner < 2) {
        return 0;
    }
    weight length = (list.inner[0].weight + list.inner[1].weight) / 2;
    return length >= 0 && length <= problem->scale.longest ? length : 0;
}

static weight gate_noise(const struct gate_choice *choice, double share)
{
    double most = fmin(share * choice->noise, (double)choice->problem->scale.longest);
    return (weight)(most * random_unit(choice->random));
}

static int32_t gate_any_node(const struct gate_choice *choice, int32_t cluster)
{
    const int32_t *start = choice->problem->clusters.start + cluster;
    return start[0] + random_below(choice->random, start[1] - start[0]);
}

/* The free node of a cluster that is best to leave for `other`, or to reach from it. */
static int32_t gate_facing(const struct gate_choice *choice, int32_t cluster, int32_t other,
                           bool leaving)
{
    const struct problem *problem = choice->problem;
    int32_t best = problem->clusters.start[cluster];
    weight least = INT64_MAX;
    for (int32_t node = best; node < problem->clusters.start[cluster + 1]; node++) {
        weight price = problem_weight(problem, leaving ? node : other, leaving ? other : node) -
                       gate_saving(problem, node) +
                       gate_noise(choice, problem->strategy.construct.facing_noise);
        if (price < least && !gate_is_taken(choice, node)) {
            least = price;
            best = node;
        }
    }
    return best;
}

/* The best edge on the neighbour lists from one cluster to another, or -1. */
static struct pair gate_listed_bridge(const struct gate_choice *choice, int32_t from, int32_t to)
{
    const struct problem *problem = choice->problem;
    struct pair bridge = {-1, -1};
    weight least = INT64_MAX;
    for (int32_t node = problem->clusters.start[from]; node < problem->clusters.start[from + 1];
         node++) {
        struct neighbour_list list = neighbours_of(&problem->out, node);
        for (const struct neighbour *next = list.outer; next < list.end; next++) {
            if (problem->clusters.of[next->node] != to || gate_is_taken(choice, node) ||
                gate_is_taken(choice, next->node)) {
                continue;
            }
            weight price = next->weight - gate_saving(problem, node) -
                           gate_saving(problem, next->node) + gate_noise(choice, 1.0);
            if (price < least) {
                least = price;
                bridge = (struct pair){node, next->node};
            }
        }
    }
    return bridge;
}

/* The lists hold the shortest edges and the fixed ones; aiming at random brings in the others. */
static void gate_bridge(const struct gate_choice *choice, int32_t from, int32_t to)
{
    struct pair bridge = {-1, -1};
    if (choice->problem->instance->fixed_count > 0 ||
        random_unit(choice->random) < choice->problem->strategy.construct.listed_bridges) {
        bridge = gate_listed_bridge(choice, from, to);
    }
    if (bridge.first < 0) {
        bridge.first = gate_facing(choice, from, gate_any_node(choice, to), true);
        bridge.second = gate_facing(choice, to, bridge.first, false);
    }
    choice->gates[from].second = bridge.first;
    choice->gates[to].first = bridge.second;
}

/* A path's free end is a node far from the cluster's other gate: the farthest of a few. */
static int32_t gate_loose_end(const struct gate_choice *choice, int32_t gate)
{
    const struct problem *problem = choice->problem;
    int32_t end = gate;
    for (int tries = 0; tries < 3; tries++) {
        int32_t node = gate_any_node(choice, problem->clusters.of[gate]);
        end = problem_weight(problem, gate, node) > problem_weight(problem, gate, end) ? node : end;
    }
    return end;
}

void ctsp__pick_gates(const struct gate_choice *choice, const int32_t *sequence, int32_t count)
{
    const struct problem *problem = choice->problem;
    const ctsp_instance *instance = problem->instance;
    for (int32_t cluster = 0; cluster < count; cluster++) {
        choice->gates[cluster] = (struct pair){-1, -1};
    }
    if (problem->hub >= 0 && instance->start >= 0) {
        int32_t start = problem->node_of[instance->start];
        choice->gates[problem->clusters.of[start]].first = start;
    }
    if (problem->hub >= 0 && instance->end >= 0) {
        int32_t end = problem->node_of[instance->end];
        choice->gates[problem->clusters.of[end]].second = end;
    }
    /* The earlier bridges get the better gates, so where they begin is left to chance. */
    int32_t turn = random_below(choice->random, count);
    for (int32_t i = 0; count > 1 && i < count; i++) {
        int32_t at = (turn + i) % count;
        if (at + 1 < count || problem->hub < 0) {
            gate_bridge(choice, sequence[at], sequence[(at + 1) % count]);
        }
    }
    struct pair *first = &choice->gates[sequence[0]];
    struct pair *last = &choice->gates[sequence[count - 1]];
    if (first->first < 0 && first->second >= 0) {
        first->first = gate_loose_end(choice, first->second);
    }
    if (last->second < 0 && last->first >= 0) {
        last->second = gate_loose_end(choice, last->first);
    }
}
