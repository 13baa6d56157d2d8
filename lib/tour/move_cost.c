#include "tour/move_cost.h"

struct edge_sums {
    double cost;
    int32_t fixed;
};

static inline void move_cost_add(const struct problem *problem, struct edge_sums *sums,
                                 int32_t from, int32_t to)
{
    sums->fixed += problem_is_fixed(problem, from, to);
    if (from != problem->hub && to != problem->hub) {
        sums->cost +=
            ctsp__cost(problem->instance, problem->vertex_of[from], problem->vertex_of[to]);
    }
}

/* The new edge that follows a segment. */
static inline struct pair move_cost_joint(const struct move *move, int index)
{
    struct segment from = move->segments[index];
    struct segment to = move->segments[index + 1 < move->count ? index + 1 : 0];
    return (struct pair){from.reversed ? from.first : from.last, to.reversed ? to.last : to.first};
}

/* A tour with whole clusters has the fewest crossings that there can be, at every level. */
static bool move_cost_splits(const struct tour *tour, const struct move *move)
{
    int32_t added = 0;
    for (int i = 0; i < move->count; i++) {
        struct pair joint = move_cost_joint(move, i);
        int32_t last = move->segments[i].last;
        added += problem_levels_apart(tour->problem, joint.first, joint.second) -
                 problem_levels_apart(tour->problem, last, tour_next(tour, last));
    }
    return added > 0;
}

double ctsp__move_cost(const struct tour *tour, const struct move *move)
{
    const struct problem *problem = tour->problem;
    if (move_cost_splits(tour, move)) {
        return INFINITY;
    }
    struct edge_sums added = {0.0, 0};
    struct edge_sums removed = {0.0, 0};
    for (int i = 0; i < move->count; i++) {
        struct segment segment = move->segments[i];
        struct pair joint = move_cost_joint(move, i);
        move_cost_add(problem, &added, joint.first, joint.second);
        move_cost_add(problem, &removed, segment.last, tour_next(tour, segment.last));
        for (int32_t node = segment.first;
             segment.reversed && problem->asymmetric && node != segment.last;) {
            int32_t next = tour_next(tour, node);
            move_cost_add(problem, &added, next, node);
            move_cost_add(problem, &removed, node, next);
            node = next;
        }
    }
    return added.fixed < removed.fixed ? INFINITY : added.cost - removed.cost;
}
