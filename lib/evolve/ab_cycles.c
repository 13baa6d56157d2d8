#include "evolve/ab_cycles.h"

#include <string.h>

void ctsp__ab_init(struct ab_cycles *ab, struct arena *arena, const struct problem *problem)
{
    size_t groups = (size_t)problem->clusters.depth * (size_t)problem->clusters.count;
    ab->problem = problem;
    ab->cycles = CTSP_NEW_RAW(arena, struct ab_cycle, problem->size);
    ab->nodes = CTSP_NEW_RAW(arena, int32_t, 2 * problem->size);
    ab->state = CTSP_NEW_RAW(arena, struct ab_node, problem->size);
    ab->differing = CTSP_NEW_RAW(arena, int32_t, problem->size);
    ab->walk = CTSP_NEW_RAW(arena, int32_t, 2 * problem->size + 2);
    ab->balance = CTSP_NEW(arena, int32_t, groups);
    ab->claim = CTSP_NEW_RAW(arena, int32_t, groups);
    for (size_t i = 0; ab->claim && i < groups; i++) {
        ab->claim[i] = -1;
    }
}

/* Lists the neighbours in `own` that `other` lacks, any gap last. */
static void ab_subtract(struct links own, struct links other, int32_t *unused)
{
    int32_t first = own.to[0] == other.to[0] || own.to[0] == other.to[1] ? -1 : own.to[0];
    int32_t second = own.to[1] == other.to[0] || own.to[1] == other.to[1] ? -1 : own.to[1];
    unused[0] = first >= 0 ? first : second;
    unused[1] = first >= 0 ? second : -1;
}

static int32_t ab_find_differences(struct ab_cycles *ab, const struct links *a,
                                   const struct links *b)
{
    int32_t count = 0;
    for (int32_t node = 0, size = ab->problem->size; node < size; node++) {
        ab->differing[count] = node;
        count += memcmp(&a[node], &b[node], sizeof *a) != 0;
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t node = ab->differing[i];
        struct ab_node *state = &ab->state[node];
        *state = (struct ab_node){{{-1, -1}, {-1, -1}}, {-1, -1}};
        if (ab->problem->asymmetric) {
            /* The walk follows A's edges forward, and B's backward. */
            state->unused[0][0] = a[node].to[1] != b[node].to[1] ? a[node].to[1] : -1;
            state->unused[1][0] = a[node].to[0] != b[node].to[0] ? b[node].to[0] : -1;
        } else {
            ab_subtract(a[node], b[node], state->unused[0]);
            ab_subtract(b[node], a[node], state->unused[1]);
        }
    }
    return count;
}

static void ab_strike(int32_t *unused, int32_t node)
{
    unused[0] = unused[0] == node ? unused[1] : unused[0];
    unused[1] = -1;
}

static int32_t ab_head(const struct ab_cycles *ab, int32_t cycle)
{
    while (ab->cycles[cycle].head != cycle) {
        cycle = ab->cycles[cycle].head = ab->cycles[ab->cycles[cycle].head].head;
    }
    return cycle;
}

/* Returns whether the two were in different sets. */
static bool ab_unite(struct ab_cycles *ab, int32_t first, int32_t second)
{
    first = ab_head(ab, first);
    second = ab_head(ab, second);
    if (first != second) {
        struct ab_cycle *head = &ab->cycles[first];
        ab->cycles[head->last].next = second;
        head->last = ab->cycles[second].last;
        head->gain += ab->cycles[second].gain;
        ab->cycles[second].head = first;
    }
    return first != second;
}

/* Both tours cross a group's border twice, so the cycles that upset it come in pairs. */
static void ab_settle(struct ab_cycles *ab, int32_t group)
{
    if (ab->balance[group] == 0) {
        return;
    }
    ab->balance[group] = 0;
    if (ab->claim[group] < 0) {
        ab->claim[group] = ab->count;
        return;
    }
    ab_unite(ab, ab->count, ab->claim[group]);
    ab->claim[group] = -1;
}

/* Counts the crossings of the newest cycle, or settles them. */
static void ab_weigh_crossings(struct ab_cycles *ab, bool settle)
{
    const struct problem *problem = ab->problem;
    const struct ab_cycle *cycle = &ab->cycles[ab->count];
    const int32_t *nodes = ab->nodes + cycle->first;
    for (int32_t i = 0; i < cycle->length; i++) {
        int32_t ends[2] = {nodes[i], nodes[i + 1 < cycle->length ? i + 1 : 0]};
        int32_t levels = problem_levels_apart(problem, ends[0], ends[1]);
        for (int32_t k = 0; k < 2 * levels; k++) {
            int32_t base = k / 2 * problem->clusters.count;
            int32_t group =
                base + problem->clusters.group_of[base + problem->clusters.of[ends[k % 2]]];
            if (settle) {
                ab_settle(ab, group);
            } else {
                ab->balance[group] += i % 2 ? 1 : -1;
            }
        }
    }
}

/* Takes the walk from index `first` up to, and not including, `end` as a cycle. */
static void ab_record(struct ab_cycles *ab, int32_t first, int32_t end)
{
    const struct problem *problem = ab->problem;
    int32_t length = end - first;
    int32_t *nodes = ab->nodes + ab->node_count;
    memcpy(nodes, ab->walk + first + first % 2, (size_t)length * sizeof *nodes);
    weight gain = 0;
    bool crosses = false;
    /* An outline has no instance, and so no weights. */
    for (int32_t i = 0; problem->instance && i < length; i += 2) {
        gain += problem_weight(problem, nodes[i], nodes[i + 1]) -
                problem_weight(problem, nodes[i + 2 < length ? i + 2 : 0], nodes[i + 1]);
        crosses |= problem->clusters.of[nodes[i]] != problem->clusters.of[nodes[0]] ||
                   problem->clusters.of[nodes[i + 1]] != problem->clusters.of[nodes[0]];
    }
    ab->cycles[ab->count] =
        (struct ab_cycle){ab->node_count, length, gain, -1, ab->count, ab->count};
    if (crosses) {
        ab_weigh_crossings(ab, false);
        ab_weigh_crossings(ab, true);
    }
    ab->node_count += length;
    ab->count++;
}

/* Walks on unused edges of A and B in turn, and cuts off a cycle wherever the walk meets itself. */
static void ab_walk_from(struct ab_cycles *ab, int32_t start, struct random *random)
{
    struct ab_node *state = ab->state;
    int32_t at = 0;
    ab->walk[0] = start;
    state[start].on_walk[0] = 0;
    while (at > 0 || state[start].unused[0][0] >= 0) {
        int32_t node = ab->walk[at];
        int32_t *unused = state[node].unused[at % 2];
        int32_t next = unused[unused[1] >= 0 ? random_next(random) % 2 : 0];
        ab_strike(unused, next);
        if (!ab->problem->asymmetric) {
            ab_strike(state[next].unused[at % 2], node);
        }
        ab->walk[++at] = next;
        int32_t met = state[next].on_walk[at % 2];
        if (met < 0) {
            state[next].on_walk[at % 2] = at;
            continue;
        }
        ab_record(ab, met, at);
        for (at--; at > met; at--) {
            state[ab->walk[at]].on_walk[at % 2] = -1;
        }
    }
    state[start].on_walk[0] = -1;
}

void ctsp__ab_split(struct ab_cycles *ab, const struct links *a, const struct links *b,
                    struct random *random)
{
    int32_t count = ab_find_differences(ab, a, b);
    ab->count = 0;
    ab->node_count = 0;
    for (int32_t i = 0, at = count > 0 ? random_below(random, count) : 0; i < count; i++) {
        ab_walk_from(ab, ab->differing[at], random);
        at = at + 1 < count ? at + 1 : 0;
    }
}

bool ctsp__ab_coarsen(struct ab_cycles *ab, bool by_cluster)
{
    int32_t *owner = ab->differing; /* per node or cluster: a cycle that passes through it */
    const int32_t *cluster_of = ab->problem->clusters.of;
    bool changed = false;
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < ab->count; i++) {
            const int32_t *nodes = ab->nodes + ab->cycles[i].first;
            for (int32_t k = 0; k < ab->cycles[i].length; k++) {
                int32_t *slot = &owner[by_cluster ? cluster_of[nodes[k]] : nodes[k]];
                if (pass == 0) {
                    *slot = i;
                } else {
                    changed |= ab_unite(ab, i, *slot);
                }
            }
        }
    }
    return changed;
}
