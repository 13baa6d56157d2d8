/*
 * The route is laid down stop by stop. The next is the earliest in the given order among those
 * that are fewest levels away and need not wait. A group is entered only when none of its stops
 * waits for one outside it, so that it can be finished.
 */
#include "workspace/regroup.h"

#include <string.h>

struct regrouping {
    ctsp_workspace *workspace;
    const ctsp_instance *instance;
    const int32_t *stops; /* as they were given */
    int32_t count;
    unsigned char *precedes; /* count x count */
    int32_t *waits; /* [levels * count + stop]: for stops that are left, at least so far away */
    int32_t *left;  /* the stops that are not laid down yet, in their order */
    int32_t left_count;
};

static bool regroup_lists(const struct adjacency *lists, int32_t owner, int32_t item)
{
    for (int32_t i = lists->start[owner]; i < lists->start[owner + 1]; i++) {
        if (lists->items[i] == item) {
            return true;
        }
    }
    return false;
}

/* Whether one vertex must come before another that is not the start. */
static bool regroup_precedes(const struct regrouping *regrouping, int32_t a, int32_t b)
{
    const ctsp_instance *instance = regrouping->instance;
    const struct course *course = &regrouping->workspace->course;
    int32_t end = workspace_end(regrouping->workspace);
    if (a == end || b == end || course->kinds == 0) {
        return b == end;
    }
    if (regroup_lists(&course->room.after_vertex, a, b)) {
        return true;
    }
    int32_t first = instance->cluster_of[a];
    int32_t second = instance->cluster_of[b];
    if (first == second) {
        return instance->ranks && instance->ranks[a] != CTSP_NO_RANK &&
               instance->ranks[a] < instance->ranks[b];
    }
    int32_t opening = instance->cluster_of[regrouping->stops[0]]; /* it is reached already */
    return first != opening && second != opening &&
           ((instance->ordered && first < second) ||
            regroup_lists(&course->room.after_cluster, first, second));
}

/* Adds to the waits of all that a stop precedes. */
static void regroup_count(struct regrouping *regrouping, int32_t stop, int32_t change)
{
    size_t count = (size_t)regrouping->count;
    for (size_t other = 1; other < count; other++) {
        int32_t levels = regrouping->precedes[(size_t)stop * count + other]
                             ? instance_apart(regrouping->instance, regrouping->stops[stop],
                                              regrouping->stops[other])
                             : -1;
        for (; levels >= 0; levels--) {
            regrouping->waits[(size_t)levels * count + other] += change;
        }
    }
}

/* Whether the route may go on from a vertex to a stop that is `apart` levels away. */
static bool regroup_may_follow(const struct regrouping *regrouping, int32_t vertex, int32_t stop,
                               int32_t apart)
{
    const ctsp_instance *instance = regrouping->instance;
    const int32_t *stops = regrouping->stops;
    bool closed = !instance_is_path(instance);
    /* On a closed tour the start's groups may be left unfinished, and then come last. */
    int32_t home = closed ? instance_apart(instance, stops[stop], stops[0]) : apart;
    for (int32_t i = 0; apart > 0 && i < regrouping->left_count; i++) {
        int32_t other = regrouping->left[i];
        int32_t behind = instance_apart(instance, vertex, stops[other]);
        int32_t ahead = instance_apart(instance, stops[stop], stops[other]);
        bool stranded = behind < apart &&
                        !(closed && instance_apart(instance, stops[other], stops[0]) <= behind);
        bool waits =
            ahead < apart &&
            regrouping->waits[(size_t)(ahead + 1) * (size_t)regrouping->count + (size_t)other] > 0;
        if (stranded || waits || (home < apart && ahead >= apart)) {
            return false;
        }
    }
    return true;
}

/* The index in `left` of the stop that is to follow a vertex, or -1. */
static int32_t regroup_choose(const struct regrouping *regrouping, int32_t vertex)
{
    int32_t best = -1;
    for (int32_t i = 0, least = INT32_MAX; i < regrouping->left_count && least > 0; i++) {
        int32_t stop = regrouping->left[i];
        int32_t apart = instance_apart(regrouping->instance, vertex, regrouping->stops[stop]);
        if (apart < least && regrouping->waits[stop] == 0 &&
            regroup_may_follow(regrouping, vertex, stop, apart)) {
            least = apart;
            best = i;
        }
    }
    return best;
}

bool ctsp__workspace_regroup(ctsp_workspace *workspace, int32_t count, int32_t *stops)
{
    const ctsp_instance *instance = workspace->instance;
    const int32_t *given = memcpy(workspace->best.nodes, stops, (size_t)count * sizeof *stops);
    struct regrouping regrouping = {.workspace = workspace,
                                    .instance = instance,
                                    .stops = given,
                                    .count = count,
                                    .precedes = (unsigned char *)workspace->course.table,
                                    .waits = workspace->waits,
                                    .left = workspace->group};
    memset(regrouping.waits, 0,
           (size_t)count * ((size_t)instance->level_count + 1) * sizeof *regrouping.waits);
    for (int32_t stop = 1; stop < count; stop++) {
        for (int32_t other = 1; other < count; other++) {
            regrouping.precedes[(size_t)stop * (size_t)count + (size_t)other] =
                other != stop && regroup_precedes(&regrouping, given[stop], given[other]);
        }
        regroup_count(&regrouping, stop, 1);
        regrouping.left[regrouping.left_count++] = stop;
    }
    for (int32_t placed = 1; placed < count; placed++) {
        int32_t chosen = regroup_choose(&regrouping, stops[placed - 1]);
        if (chosen < 0) {
            return false;
        }
        int32_t *slot = regrouping.left + chosen;
        stops[placed] = given[*slot];
        regroup_count(&regrouping, *slot, -1);
        memmove(slot, slot + 1, (size_t)(--regrouping.left_count - chosen) * sizeof *slot);
    }
    return ctsp__workspace_splits(workspace, count, stops) == 0 &&
           ctsp__workspace_take(workspace, count, stops);
}
