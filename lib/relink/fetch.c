/*
 * The moves of a relinking walk. Where the guide goes from the frontier f to a target t and the
 * tour does not, the walk fetches t, by a reversal or by moving the stretch that t begins:
 *
 *     f x ... t y   ->   f t ... x y          f x ... t..u y   ->   f t..u x ... y
 *
 * If t is in another cluster, that whole cluster is fetched first, from the outermost level in.
 * So clusters stay contiguous, and no edge from the origin to the frontier is touched.
 */
#include "relink/relink_walk.h"

/* Books the addition (+1) or removal (-1) of an edge. */
static void relink_book(struct relink_walk *walk, int32_t from, int32_t to, int32_t sign)
{
    const struct problem *problem = walk->problem;
    walk->change += sign * problem_weight(problem, from, to);
    if (problem->scale.breach > 0) {
        walk->breaches += problem_is_forbidden(problem, from, to) ? sign : 0;
        walk->breaches -= problem_is_fixed(problem, from, to) ? sign : 0;
    }
}

/* Reverses the stretch from just after the frontier to `last`. */
static void relink_reverse(struct relink_walk *walk, int32_t last)
{
    int32_t first = tour_next(&walk->tour, walk->frontier);
    int32_t beyond = tour_next(&walk->tour, last);
    relink_book(walk, walk->frontier, first, -1);
    relink_book(walk, last, beyond, -1);
    relink_book(walk, walk->frontier, last, 1);
    relink_book(walk, first, beyond, 1);
    journal_reverse(&walk->journal, &walk->tour, first, last);
    walk->moves++;
}

static void relink_move(struct relink_walk *walk, int32_t first, int32_t last, int32_t after)
{
    int32_t previous = tour_previous(&walk->tour, first);
    int32_t next = tour_next(&walk->tour, last);
    int32_t before = tour_next(&walk->tour, after);
    relink_book(walk, previous, first, -1);
    relink_book(walk, last, next, -1);
    relink_book(walk, after, before, -1);
    relink_book(walk, previous, next, 1);
    relink_book(walk, after, first, 1);
    relink_book(walk, last, before, 1);
    journal_shift(&walk->journal, &walk->tour, first, last, after);
    walk->moves++;
}

static bool relink_together(const struct relink_walk *walk, int32_t level, int32_t a, int32_t b)
{
    return problem_levels_apart(walk->problem, a, b) <= level;
}

/* The last node of the group at `level` that holds `node`, going forward or back. */
static int32_t relink_group_end(const struct relink_walk *walk, int32_t level, int32_t node,
                                bool forward)
{
    for (;;) {
        int32_t next = forward ? tour_next(&walk->tour, node) : tour_previous(&walk->tour, node);
        if (!relink_together(walk, level, node, next)) {
            return node;
        }
        node = next;
    }
}

/*
 * The guide leaves the frontier's group. If the origin lies inside that group, some of its nodes
 * may still be ahead; the guide comes to those last, so they go to the group's other end.
 */
static void relink_leave_group(struct relink_walk *walk, int32_t level)
{
    int32_t last = relink_group_end(walk, level, walk->frontier, true);
    if (last != walk->frontier) {
        int32_t entry = relink_group_end(walk, level, walk->frontier, false);
        relink_move(walk, tour_next(&walk->tour, walk->frontier), last,
                    tour_previous(&walk->tour, entry));
    }
}

/* Puts the target's group next, with the end that is nearer to the target in front if it may. */
static void relink_fetch_group(struct relink_walk *walk, int32_t level, int32_t target)
{
    if (relink_together(walk, level, tour_next(&walk->tour, walk->frontier), target)) {
        return;
    }
    int32_t first = relink_group_end(walk, level, target, false);
    int32_t last = relink_group_end(walk, level, target, true);
    if (relink_may_turn(walk->problem) &&
        tour_steps(&walk->tour, target, last) <= tour_steps(&walk->tour, first, target)) {
        relink_reverse(walk, last);
    } else {
        relink_move(walk, first, last, walk->frontier);
    }
}

/* Puts the target next, inside its cluster, without cutting an edge that the guide has too. */
static void relink_fetch_node(struct relink_walk *walk, int32_t target)
{
    const struct problem *problem = walk->problem;
    const struct tour *tour = &walk->tour;
    int32_t first = tour_next(tour, walk->frontier);
    if (first == target) {
        return;
    }
    int32_t last = target;
    for (int32_t taken = 2; taken < walk->remaining; taken++) {
        int32_t next = tour_next(tour, last);
        if (next != tour_next(&walk->guide, last) || !relink_together(walk, 0, last, next)) {
            break;
        }
        last = next;
    }
    if (last == target && !problem->asymmetric && !rules_reach_inside(problem)) {
        relink_reverse(walk, target);
    } else {
        relink_move(walk, target, last, walk->frontier);
    }
}

void ctsp__relink_fetch(struct relink_walk *walk, int32_t target)
{
    int32_t levels = problem_levels_apart(walk->problem, walk->frontier, target);
    for (int32_t level = 0; level < levels; level++) {
        relink_leave_group(walk, level);
    }
    for (int32_t level = levels - 1; level >= 0; level--) {
        relink_fetch_group(walk, level, target);
    }
    relink_fetch_node(walk, target);
}
