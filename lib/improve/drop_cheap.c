/*
 * DropCheap is a sequence of Drops, each of which takes a vertex out of the tour, and as many
 * Cheaps, each of which puts one back where it costs least. The sequence whose Drops save most
 * goes first.
 *
 * One Drop and one Cheap make a move of 1-Shift. A longer sequence goes on to drop whichever vertex
 * beside the gap saves more, before it puts any back:
 *
 *     p u v n ... c d   ->   p n ... c d   ->   p n ... c u d   ->   p n ... c u v d
 *
 * That frees vertices which hold each other in place: neither saves much while the other stays.
 * They need not end up together. Longer sequences look for places beside listed neighbours only.
 */
#include "improve/drop_cheap.h"

#include "improve/one_shift.h"

#include <ctsp/operators.h>

static struct descent_move drop_cheap_find_one(struct descent *descent, int32_t node)
{
    const struct problem *problem = descent->problem;
    struct descent_move best = ctsp__shift_find(descent, node);
    if (best.action == DESCENT_NONE) {
        return best;
    }
    /* A vertex must stay beside another of its cluster, if there is one. */
    int32_t dropped = best.a;
    const int32_t *own = &problem->clusters.start[problem->clusters.of[dropped]];
    bool alone = own[1] - own[0] == 1;
    int32_t first = alone ? 0 : own[0];
    int32_t end = alone ? problem->size : own[1];
    for (int32_t other = first; other < end; other++) {
        int32_t previous = tour_previous(descent->tour, other);
        shift_consider(descent, dropped, other, &best);
        if (previous < first || previous >= end) {
            shift_consider(descent, dropped, previous, &best);
        }
    }
    descent->nearby.work += 3 * (int64_t)(end - first);
    best.merit = problem_strip(problem, descent->links[dropped].saving);
    return best;
}

struct drop_edge {
    int32_t from, to;
    weight weight;
};

/* An edge that a node could go into, and what that would add. */
struct drop_place {
    struct drop_edge edge;
    weight detour;
};

/* A sequence on trial. The tour stays as it is; this says where the outcome differs from it. */
struct drop_trial {
    int32_t dropped[DESCENT_MAX_SHIFTS];
    int32_t count;
    struct drop_edge gap;
    weight saving;
    struct drop_edge made[DESCENT_MAX_SHIFTS * 2 + 1]; /* edges that the tour lacks */
    int32_t made_count;
    int32_t placed; /* of the dropped; descent->shifts says where */
};

static inline weight drop_detour(const struct problem *problem, struct drop_edge edge, int32_t node)
{
    return problem_weight(problem, edge.from, node) + problem_weight(problem, node, edge.to) -
           edge.weight;
}

/* Drops the end of the gap that saves more. */
static void drop_another(const struct descent *descent, struct drop_trial *trial)
{
    struct drop_edge gap = trial->gap;
    struct drop_edge back = {tour_previous(descent->tour, gap.from), gap.to, 0};
    struct drop_edge ahead = {gap.from, tour_next(descent->tour, gap.to), 0};
    back.weight = problem_weight(descent->problem, back.from, back.to);
    ahead.weight = problem_weight(descent->problem, ahead.from, ahead.to);
    weight saved_back = descent_edge(descent, gap.from, back.from) + gap.weight - back.weight;
    weight saved_ahead = descent_edge(descent, gap.to, ahead.to) + gap.weight - ahead.weight;
    bool backward = saved_back > saved_ahead;
    trial->dropped[trial->count++] = backward ? gap.from : gap.to;
    trial->saving += backward ? saved_back : saved_ahead;
    trial->gap = backward ? back : ahead;
}

/* Whether the trial has left an edge of the tour alone. */
static bool drop_is_whole(const struct descent *descent, const struct drop_trial *trial,
                          struct drop_edge edge)
{
    for (int32_t i = 0; i < trial->count; i++) {
        if (trial->dropped[i] == edge.from || trial->dropped[i] == edge.to ||
            (i < trial->placed && descent->shifts[i].second == edge.from)) {
            return false;
        }
    }
    return true;
}

/*
 * Tries the edges at a neighbour. A detour is at least twice the way to the edge's nearer end less
 * the edge, which rules out most of them unweighed.
 */
static inline void drop_look_beside(const struct descent *descent, const struct drop_trial *trial,
                                    const struct neighbour *other, struct drop_place *best)
{
    const struct descent_links *links = &descent->links[other->node];
    weight shortest = 2 * other->weight - best->detour;
    if (links->inward <= shortest && links->onward <= shortest) {
        return;
    }
    int32_t previous = tour_previous(descent->tour, other->node);
    int32_t next = tour_next(descent->tour, other->node);
    const struct drop_edge edges[] = {
        {previous, other->node, descent_edge(descent, other->node, previous)},
        {other->node, next, descent_edge(descent, other->node, next)}};
    for (int32_t side = 0; side < 2; side++) {
        if (edges[side].weight > shortest && drop_is_whole(descent, trial, edges[side])) {
            weight detour =
                drop_detour(descent->problem, edges[side], trial->dropped[trial->placed]);
            *best = detour < best->detour ? (struct drop_place){edges[side], detour} : *best;
        }
    }
}

/*
 * Looks for a cheaper place among the tour's own edges. In the node's cluster it goes only as far
 * as half the detour to beat, plus a reach; outside, only if that detour crosses clusters.
 */
static void drop_look_around(const struct descent *descent, const struct drop_trial *trial,
                             struct drop_place *best)
{
    const struct problem *problem = descent->problem;
    struct neighbour_list list = neighbours_of(&problem->out, trial->dropped[trial->placed]);
    weight reach = (weight)(problem->strategy.grasp.drop_reach * (double)problem->scale.spacing);
    for (const struct neighbour *other = list.inner;
         other < list.outer && other->weight - reach < best->detour / 2; other++) {
        drop_look_beside(descent, trial, other, best);
    }
    for (const struct neighbour *other = list.outer;
         other < list.end && best->detour > problem->scale.crossing / 2; other++) {
        drop_look_beside(descent, trial, other, best);
    }
}

/* The cheapest place for the next of the dropped nodes. */
static inline struct drop_place drop_cheapest(const struct descent *descent,
                                              const struct drop_trial *trial)
{
    struct drop_place best = {trial->gap, INT64_MAX};
    for (int32_t i = 0; i < trial->made_count; i++) {
        weight detour =
            drop_detour(descent->problem, trial->made[i], trial->dropped[trial->placed]);
        best = detour < best.detour ? (struct drop_place){trial->made[i], detour} : best;
    }
    drop_look_around(descent, trial, &best);
    return best;
}

static void drop_put_back(struct descent *descent, struct drop_trial *trial,
                          struct drop_place place)
{
    struct drop_edge edge = place.edge;
    int32_t node = trial->dropped[trial->placed];
    int32_t slot = 0;
    while (slot < trial->made_count && trial->made[slot].from != edge.from) {
        slot++;
    }
    trial->made_count += slot == trial->made_count;
    weight inward = problem_weight(descent->problem, edge.from, node);
    trial->made[slot] = (struct drop_edge){edge.from, node, inward};
    trial->made[trial->made_count++] =
        (struct drop_edge){node, edge.to, place.detour + edge.weight - inward};
    descent->shifts[trial->placed++] = (struct pair){node, edge.from};
}

/* The gain once all are back; 0 if the first returns to the gap, since the others have their turn.
 */
static weight drop_gain(struct descent *descent, struct drop_trial *trial)
{
    weight gain = trial->saving;
    trial->made[0] = trial->gap;
    trial->made_count = 1;
    for (trial->placed = 0; trial->placed < trial->count;) {
        struct drop_place place = drop_cheapest(descent, trial);
        if (trial->placed == 0 && place.edge.from == trial->gap.from) {
            return 0;
        }
        drop_put_back(descent, trial, place);
        gain -= place.detour;
    }
    return gain;
}

/* The shortest sequence that gains, among those that begin by dropping this node and another. */
static struct descent_move drop_cheap_find_several(struct descent *descent, int32_t node)
{
    const struct descent_links *links = &descent->links[node];
    struct drop_trial trial;
    trial.dropped[0] = node;
    trial.count = 1;
    trial.saving = links->saving;
    trial.gap =
        (struct drop_edge){tour_previous(descent->tour, node), tour_next(descent->tour, node),
                           links->inward + links->onward - links->saving};
    struct descent_move none = descent_no_move(descent);
    while (trial.count < DESCENT_MAX_SHIFTS && trial.count + 3 < descent->problem->size) {
        drop_another(descent, &trial);
        struct descent_move best = none;
        best.merit *= trial.count;
        weight gain = drop_gain(descent, &trial);
        descent_consider(descent, &best,
                         (struct descent_move){DESCENT_SHIFTS, trial.count, 0, gain});
        if (best.action != DESCENT_NONE) {
            best.merit = problem_strip(descent->problem, trial.saving);
            return best;
        }
    }
    return none;
}

const struct descent_neighbourhood *ctsp__drop_several(void)
{
    static const struct descent_neighbourhood several = {DESCENT_SHIFTS, drop_cheap_find_several,
                                                         true, NULL};
    return &several;
}

ctsp_status ctsp_improve_drop_cheap(ctsp_search *search, ctsp_solution *tour, void *user)
{
    static const struct descent_neighbourhood one = {DESCENT_SHIFT, drop_cheap_find_one, true,
                                                     NULL};
    const struct descent_neighbourhood *const drops[] = {&one, ctsp__drop_several()};
    (void)user;
    return ctsp__descend_in_turn(search, tour, 2, drops);
}
