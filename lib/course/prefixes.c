/*
 * A label is the beginning of a route: its set of nodes, its last node, its cost and its time.
 * Every rule but the caller's depends on no more than that, so of two labels with one set and one
 * last node, one that is neither cheaper nor earlier is dropped (Dumas et al., 1995). Labels are
 * extended by a node at a time, in layers.
 */
#include "course/prefixes.h"

#include "base/random.h"
#include "model/cost.h"
#include "model/schedule.h"
#include "model/stop_order.h"

#define PREFIXES_MOST_BYTES 8e7 /* in use; arrays grow by doubling and copying */
#define PREFIXES_ROUNDING 1e-12

struct prefix {
    double cost;
    double start;  /* of the service at `node` */
    double bound;  /* the cost, and the least that the other edges can add */
    uint64_t hash; /* of its set */
    int32_t node;
    int32_t parent;
    int32_t rival; /* the next in its bucket, or -1 */
    bool dropped;
};

struct prefix_table {
    const struct prefix_query *query;
    const struct course *course;
    struct effort *effort;
    struct prefix *labels;
    uint64_t *sets;
    size_t words;
    int32_t count;
    int32_t *buckets;
    size_t bucket_count;
    int32_t layer; /* the first label of the one that is being made */

    double *least_in, *least_out; /* per node: shares of a bound on each edge's cost */
    double *quickest;             /* size x size, or NULL */
    int32_t *open;                /* the nodes that the label in hand has yet to visit */
    int32_t open_count;
    int32_t *route; /* for the caller's rules */
};

static bool prefixes_has(const struct prefix_table *l, int32_t label, int32_t node)
{
    return l->sets[(size_t)label * l->words + (size_t)node / 64] >> node % 64 & 1;
}

static struct stop_time prefixes_window(const struct prefix_table *l, int32_t node)
{
    int32_t vertex = l->course->vertex[node];
    struct stop_time stop = instance_stop_time(l->course->instance, vertex);
    if (vertex >= 0 && l->query->waived && l->query->waived[vertex]) {
        stop = (struct stop_time){0.0, INFINITY, stop.service};
    }
    return stop;
}

static double prefixes_edge(const struct course *course, int32_t from, int32_t to)
{
    from = course->vertex[from];
    to = course->vertex[to];
    return from < 0 || to < 0 || from == to ? 0.0 : ctsp__cost(course->instance, from, to);
}

/* The levels of clusters that tell two nodes apart; all of them if one is no vertex. */
static int32_t prefixes_apart(const struct course *course, int32_t a, int32_t b)
{
    a = course->vertex[a];
    b = course->vertex[b];
    return a < 0 || b < 0 ? course->instance->level_count : instance_apart(course->instance, a, b);
}

/* Each node is entered and left once, so a cheapest way in, and then out, is sure to be paid. */
static double prefixes_make_bound(struct prefix_table *l)
{
    int32_t tail = course_tail(l->course);
    double sum = 0.0;
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t node = 1 - pass; node <= tail - pass && !ctsp__effort_spent(l->effort);
             node++) {
            double least = INFINITY;
            for (int32_t other = pass; other < tail + pass; other++) {
                double cost = pass == 0
                                  ? prefixes_edge(l->course, other, node)
                                  : prefixes_edge(l->course, node, other) - l->least_in[other];
                least = other != node && cost < least ? cost : least;
            }
            sum += (pass == 0 ? l->least_in : l->least_out)[node] = least < INFINITY ? least : 0.0;
            l->effort->work += 8.0 * tail;
        }
    }
    return sum;
}

static void prefixes_find_quickest(struct prefix_table *l)
{
    size_t size = (size_t)l->course->size;
    double *time = l->quickest;
    for (size_t cell = 0; cell < size * size; cell++) {
        time[cell] = course_hop(l->course, (int32_t)(cell / size), (int32_t)(cell % size));
    }
    for (size_t via = 1; via + 1 < size && !ctsp__effort_spent(l->effort); via++) {
        for (size_t from = 0; from < size; from++) {
            double first = time[from * size + via] + l->course->times[via].service;
            for (size_t to = 0; to < size; to++) {
                double way = first + time[via * size + to];
                time[from * size + to] =
                    way < time[from * size + to] ? way : time[from * size + to];
            }
        }
        l->effort->work += (double)(size * size);
    }
}

static bool prefixes_make_room(struct prefix_table *l)
{
    struct arena *arena = &l->effort->arena;
    size_t count = (size_t)l->count + 1;
    if ((double)count * (double)(sizeof *l->labels + 8 * l->words) > PREFIXES_MOST_BYTES ||
        !CTSP_GROW(arena, l->labels, count) || !CTSP_GROW(arena, l->sets, count * l->words)) {
        return false;
    }
    if ((size_t)(l->count - l->layer) < l->bucket_count) {
        return true;
    }
    l->bucket_count = l->bucket_count > 0 ? 4 * l->bucket_count : 64;
    ctsp__arena_drop(arena, l->buckets);
    l->buckets = CTSP_NEW(arena, int32_t, l->bucket_count);
    for (int32_t i = l->layer; l->buckets && i < l->count; i++) {
        int32_t *bucket =
            &l->buckets[(l->labels[i].hash + (uint64_t)l->labels[i].node) & (l->bucket_count - 1)];
        l->labels[i].rival = *bucket;
        *bucket = i;
    }
    return l->buckets != NULL;
}

/* Adds a label unless another is as good. Numbers from earlier layers end a bucket's list. */
static bool prefixes_add(struct prefix_table *l, struct prefix label)
{
    if (!prefixes_make_room(l)) {
        return false;
    }
    uint64_t *set = l->sets + (size_t)l->count * l->words;
    memcpy(set, l->sets + (size_t)label.parent * l->words, l->words * sizeof *set);
    set[label.node / 64] |= UINT64_C(1) << label.node % 64;
    int32_t *bucket = &l->buckets[(label.hash + (uint64_t)label.node) & (l->bucket_count - 1)];
    l->effort->work += 40.0 + 8.0 * (double)l->words;
    for (int32_t i = *bucket; i >= l->layer && l->course->instance->rule_count == 0;
         i = l->labels[i].rival) {
        struct prefix *other = &l->labels[i];
        l->effort->work += 10.0;
        if (other->dropped || other->hash != label.hash || other->node != label.node ||
            memcmp(set, l->sets + (size_t)i * l->words, l->words * sizeof *set) != 0) {
            continue;
        }
        if (other->cost <= label.cost && other->start <= label.start) {
            return true;
        }
        if (label.cost <= other->cost && label.start <= other->start) {
            other->dropped = true;
            if (!l->course->times) { /* then it is the only rival, and gives up its place */
                label.rival = other->rival;
                *other = label;
                return true;
            }
        }
    }
    label.rival = *bucket;
    *bucket = l->count;
    l->labels[l->count++] = label;
    return true;
}

static bool prefixes_keep_precedence(const struct prefix_table *l, int32_t from, int32_t node)
{
    for (int32_t kind = 0; kind < l->course->kinds; kind++) {
        struct node_list list = l->course->relatives[kind][COURSE_BEFORE][node];
        for (const int32_t *other = list.end; other > list.begin;) {
            if (!prefixes_has(l, from, *--other)) {
                return false;
            }
        }
    }
    return true;
}

/* A fixed edge at the node must be the way in, or still be able to be the way on. */
static bool prefixes_keep_fixed_edges(const struct prefix_table *l, int32_t from, int32_t node)
{
    const struct course *course = l->course;
    const struct fixed_edges *fixed = course->instance->fixed;
    int32_t vertex = course->vertex[node];
    int32_t previous = course->vertex[l->labels[from].node];
    int32_t start = instance_is_path(course->instance) ? -1 : course->vertex[COURSE_HEAD];
    for (int slot = 0; fixed && vertex >= 0 && vertex != start && slot < 2; slot++) {
        int32_t partner = fixed[vertex].partner[slot];
        int32_t heading = fixed[vertex].heading[slot];
        bool is_ahead = partner < 0 || (partner == start && l->open_count == 1);
        for (int32_t i = 0; i < l->open_count; i++) {
            is_ahead |= course->vertex[l->open[i]] == partner;
        }
        if (!(is_ahead && heading >= 0) && !(partner == previous && heading <= 0)) {
            return false;
        }
    }
    return true;
}

/* How near the nearest node to come is, and how far from the start the furthest, in levels. */
static struct pair prefixes_survey(struct prefix_table *l, int32_t from)
{
    const struct course *course = l->course;
    struct pair levels = {INT32_MAX, 0};
    int32_t end = course->first_stop + course->stop_count;
    l->open_count = 0;
    for (int32_t node = 1; node < end; node++) {
        if (!prefixes_has(l, from, node)) {
            l->open[l->open_count++] = node;
        }
    }
    for (int32_t i = 0; course->clustered && i < l->open_count; i++) {
        int32_t near = prefixes_apart(course, l->labels[from].node, l->open[i]);
        int32_t far = prefixes_apart(course, COURSE_HEAD, l->open[i]);
        levels.first = near < levels.first ? near : levels.first;
        levels.second = far > levels.second ? far : levels.second;
    }
    l->effort->work += 2.0 * course->size + 6.0 * l->open_count;
    return levels;
}

/* A cluster is left only when it is done, but for those around the start of a closed tour. */
static bool prefixes_keep_clusters(const struct course *course, int32_t last, int32_t node,
                                   struct pair levels)
{
    int32_t crossed = prefixes_apart(course, last, node);
    if (instance_is_path(course->instance)) {
        return crossed <= levels.first;
    }
    int32_t out = prefixes_apart(course, COURSE_HEAD, last);
    int32_t next_out = prefixes_apart(course, COURSE_HEAD, node);
    return (crossed < out ? crossed : out) <= levels.first &&
           (next_out >= out || next_out == levels.second);
}

/* The label one node further; its cost is INFINITY if that is too late or too dear. */
static struct prefix prefixes_step(const struct prefix_table *l, int32_t from, int32_t node)
{
    const struct course *course = l->course;
    const struct prefix *parent = &l->labels[from];
    double added = prefixes_edge(course, parent->node, node);
    struct prefix label = {0.0,  0.0,  0.0, parent->hash ^ random_mix((uint64_t)node),
                           node, from, -1,  false};
    if (course->times && added < INFINITY) {
        struct stop_time stop = prefixes_window(l, node);
        label.start = parent->start + course->times[parent->node].service +
                      course_hop(course, parent->node, node);
        label.start = label.start < stop.open ? stop.open : label.start;
        if (label.start > timing_deadline(stop.close)) {
            added += course->instance->timing.late_cost * (label.start - stop.close);
        }
    }
    label.cost = parent->cost + added;
    label.bound = parent->bound + (added - l->least_in[node] - l->least_out[parent->node]);
    if (label.bound > l->query->ceiling * (1.0 + PREFIXES_ROUNDING)) {
        label.cost = INFINITY;
    }
    return label;
}

static bool prefixes_can_reach_all(const struct prefix_table *l, const struct prefix *label)
{
    const struct course *course = l->course;
    double leave = label->start + course->times[label->node].service;
    for (int32_t i = 0; i <= l->open_count; i++) {
        int32_t node = i < l->open_count ? l->open[i] : course_tail(course);
        double way = l->quickest
                         ? l->quickest[(size_t)label->node * (size_t)course->size + (size_t)node]
                         : 0.0;
        if (leave + way > prefixes_window(l, node).close * (1.0 + PREFIXES_ROUNDING)) {
            return false;
        }
    }
    return true;
}

static bool prefixes_extend(struct prefix_table *l, int32_t from)
{
    const struct course *course = l->course;
    int32_t tail = course_tail(course);
    struct pair levels = prefixes_survey(l, from);
    if (course->times && !course->soft && !prefixes_can_reach_all(l, &l->labels[from])) {
        return true;
    }
    for (int32_t i = 0; i < (l->open_count > 0 ? l->open_count : 1); i++) {
        int32_t node = l->open_count > 0 ? l->open[i] : tail;
        if ((node == tail && l->open_count > 1) || !prefixes_keep_precedence(l, from, node) ||
            (course->clustered && node != tail &&
             !prefixes_keep_clusters(course, l->labels[from].node, node, levels)) ||
            !prefixes_keep_fixed_edges(l, from, node)) {
            continue;
        }
        struct prefix label = prefixes_step(l, from, node);
        l->effort->work += 20.0;
        if (label.cost < INFINITY && !prefixes_add(l, label)) {
            return false;
        }
    }
    return true;
}

static enum prefix_outcome prefixes_pick(struct prefix_table *l)
{
    const struct course *course = l->course;
    double least = INFINITY;
    for (int32_t i = l->layer; i < l->count; i++) {
        if (l->labels[i].cost >= least) {
            continue;
        }
        for (int32_t at = i, index = course_tail(course); index >= 0; at = l->labels[at].parent) {
            l->route[index--] = course->vertex[l->labels[at].node];
        }
        const int32_t *order = l->route + course->first_stop;
        if (ctsp__rule_excess(course->instance, course->stop_count, order) == 0.0) {
            least = l->labels[i].cost;
            memcpy(l->query->order, order, (size_t)course->stop_count * sizeof *order);
        }
        l->effort->work += 10.0 * course->size;
        if (ctsp__effort_spent(l->effort)) {
            return PREFIXES_GAVE_UP;
        }
    }
    return least < INFINITY ? PREFIXES_FOUND : PREFIXES_FOUND_NONE;
}

enum prefix_outcome ctsp__prefixes_solve(const struct prefix_query *query, struct effort *effort)
{
    const struct course *course = query->course;
    struct arena *arena = &effort->arena;
    double size = course->size;
    double work = effort->limit - effort->work;
    struct prefix_table l = {.query = query, .course = course, .effort = effort};
    l.words = (size_t)course->size / 64 + 1;
    l.least_in = CTSP_NEW(arena, double, course->size);
    l.least_out = CTSP_NEW(arena, double, course->size);
    l.open = CTSP_NEW_RAW(arena, int32_t, course->size);
    l.route = CTSP_NEW_RAW(arena, int32_t, course->size);
    if (course->hops && !course->soft && 4.0 * size * size * size < work) {
        l.quickest = CTSP_NEW_RAW(arena, double, (size_t)course->size *(size_t)course->size);
    }
    if (arena->failed || 5.0 * size * size > work || !prefixes_make_room(&l)) {
        return PREFIXES_GAVE_UP;
    }
    if (l.quickest) {
        prefixes_find_quickest(&l);
    }
    double bound =
        query->ceiling < INFINITY && 64.0 * size * size < work ? prefixes_make_bound(&l) : 0.0;
    l.labels[l.count++] = (struct prefix){
        0.0, prefixes_window(&l, COURSE_HEAD).open, bound, 0, COURSE_HEAD, -1, -1, false};
    memset(l.sets, 0, l.words * sizeof *l.sets);
    l.sets[0] = UINT64_C(1) << COURSE_HEAD;
    for (int32_t depth = 1; depth < course->size; depth++) {
        int32_t from = l.layer;
        for (l.layer = l.count; from < l.layer; from++) {
            if (ctsp__effort_spent(effort) ||
                (!l.labels[from].dropped && !prefixes_extend(&l, from))) {
                return PREFIXES_GAVE_UP;
            }
        }
    }
    return prefixes_pick(&l);
}
