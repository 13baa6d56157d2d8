/*
 * The partial tour is a linked cycle, and the weights keep clusters together as it grows. While
 * that is affordable each node is tried in every gap that precedence allows. Otherwise the tour
 * spreads from neighbour to neighbour, and each node is tried only beside its own.
 */
#include "construct/complete.h"

#include "model/precedence.h"

struct completion {
    const struct problem *problem;
    int32_t *next, *previous; /* per node; -1 until it is placed */
    int32_t *entry, *exit;    /* per cluster: its ends, or in a lone cluster any node; or -1 */
    int32_t *queue;

    /* Precedence, among the instance's own clusters. Each pair is an arc in both directions. */
    struct pair *pairs;
    int32_t pair_count;
    int32_t *first_arc; /* [2 * cluster + later]: index + 1 into `next_arc` */
    int32_t *next_arc;  /* [2 * pair + later] */
    int32_t *tied_to;   /* [2 * cluster + later]: the last node, + 1, that it was marked for */
};

/* The best gap so far for a node: the one that follows `after`. */
struct completion_choice {
    int32_t node;
    int32_t after;
    weight rise;
};

static void complete_link(struct completion *c, int32_t from, int32_t to)
{
    int32_t left = c->problem->clusters.of[from];
    int32_t entered = c->problem->clusters.of[to];
    c->next[from] = to;
    c->previous[to] = from;
    if (left != entered || c->exit[left] < 0) {
        c->exit[left] = from;
        c->entry[entered] = to;
    }
}

static void complete_insert(struct completion *c, int32_t after, int32_t node)
{
    int32_t before = c->next[after];
    complete_link(c, after, node);
    complete_link(c, node, before);
}

static void complete_try(const struct completion *c, struct completion_choice *best, int32_t after)
{
    const struct problem *problem = c->problem;
    weight rise = problem_weight(problem, after, best->node) +
                  problem_weight(problem, best->node, c->next[after]) -
                  problem_weight(problem, after, c->next[after]);
    if (best->after < 0 || rise < best->rise) {
        best->after = after;
        best->rise = rise;
    }
}

/* Where a node's cluster has its entries in the tables of precedence. */
static int32_t complete_slot(const struct problem *problem, int32_t node)
{
    return 2 * problem->instance->cluster_of[problem->vertex_of[node]];
}

/* Marks the clusters that must come earlier than a node's, or later, directly or not. */
static void complete_mark(struct completion *c, int32_t node, int32_t later)
{
    c->queue[0] = complete_slot(c->problem, node) + later;
    for (int32_t taken = 0, count = 1; taken < count; taken++) {
        for (int32_t arc = c->first_arc[c->queue[taken]]; arc; arc = c->next_arc[arc - 1]) {
            struct pair pair = c->pairs[(arc - 1) / 2];
            int32_t slot = 2 * (later ? pair.second : pair.first) + later;
            if (c->tied_to[slot] != node + 1) {
                c->tied_to[slot] = node + 1;
                c->queue[count++] = slot;
            }
        }
    }
}

/* Tries each gap between the last cluster that must come earlier and the first that must not. */
static void complete_anywhere(struct completion *c, int32_t origin, int32_t node)
{
    const struct problem *problem = c->problem;
    struct completion_choice best = {node, -1, 0};
    bool ruled = c->pair_count > 0 && origin == problem->root;
    int32_t wrapping = origin == problem->hub ? -1 : complete_slot(problem, origin);
    if (ruled) {
        complete_mark(c, node, 0);
        complete_mark(c, node, 1);
        ruled = complete_slot(problem, node) != wrapping;
    }
    complete_try(c, &best, origin);
    for (int32_t at = c->next[origin]; at != origin; at = c->next[at]) {
        int32_t slot = ruled ? complete_slot(problem, at) : wrapping;
        if (slot != wrapping && c->tied_to[slot + 1] == node + 1) {
            break;
        }
        if (slot != wrapping && c->tied_to[slot] == node + 1) {
            best.after = -1;
        }
        complete_try(c, &best, at);
    }
    complete_insert(c, best.after, node);
}

/* Tries the gaps beside a placed node, and those at the ends of its cluster. */
static void complete_try_around(const struct completion *c, struct completion_choice *best,
                                int32_t other)
{
    int32_t cluster = c->problem->clusters.of[other];
    if (c->next[other] >= 0) {
        complete_try(c, best, other);
        complete_try(c, best, c->previous[other]);
        complete_try(c, best, c->exit[cluster]);
        complete_try(c, best, c->previous[c->entry[cluster]]);
    }
}

static void complete_near(struct completion *c, int32_t sponsor, int32_t node)
{
    struct completion_choice best = {node, -1, 0};
    struct neighbour_list list = neighbours_of(&c->problem->out, node);
    int32_t kin = c->exit[c->problem->clusters.of[node]];
    complete_try_around(c, &best, sponsor);
    complete_try_around(c, &best, kin >= 0 ? kin : sponsor);
    for (const struct neighbour *other = list.inner; other < list.end; other++) {
        complete_try_around(c, &best, other->node);
    }
    complete_insert(c, best.after, node);
}

/* Places every node that can be reached from a placed one by neighbours inside its cluster. */
static void complete_spread(struct completion *c, int32_t source)
{
    c->queue[0] = source;
    for (int32_t taken = 0, count = 1; taken < count; taken++) {
        struct neighbour_list list = neighbours_of(&c->problem->out, c->queue[taken]);
        for (const struct neighbour *other = list.inner; other < list.outer; other++) {
            if (c->next[other->node] < 0) {
                complete_near(c, c->queue[taken], other->node);
                c->queue[count++] = other->node;
            }
        }
    }
}

static void complete_by_neighbours(struct completion *c, int32_t origin)
{
    for (int32_t node = 0; node < c->problem->size; node++) {
        if (c->next[node] < 0) {
            complete_near(c, node > 0 ? node - 1 : origin, node);
            complete_spread(c, node);
        }
    }
}

static bool complete_prepare(struct completion *c, struct arena *arena)
{
    const struct problem *problem = c->problem;
    c->next = CTSP_NEW_RAW(arena, int32_t, problem->size);
    c->previous = CTSP_NEW_RAW(arena, int32_t, problem->size);
    c->entry = CTSP_NEW_RAW(arena, int32_t, problem->clusters.count);
    c->exit = CTSP_NEW_RAW(arena, int32_t, problem->clusters.count);
    c->queue = CTSP_NEW_RAW(arena, int32_t, problem->size);
    c->pairs = ctsp__precedences(problem->instance, arena, &c->pair_count);
    c->first_arc = CTSP_NEW(arena, int32_t, 2 * problem->instance->levels[0].count);
    c->tied_to = CTSP_NEW(arena, int32_t, 2 * problem->instance->levels[0].count);
    c->next_arc = CTSP_NEW_RAW(arena, int32_t, 2 * c->pair_count);
    if (arena->failed) {
        return false;
    }
    for (int32_t node = 0; node < problem->size; node++) {
        c->next[node] = c->exit[problem->clusters.of[node]] = -1;
    }
    for (int32_t arc = 0; arc < 2 * c->pair_count; arc++) {
        int32_t slot = arc % 2 ? 2 * c->pairs[arc / 2].first + 1 : 2 * c->pairs[arc / 2].second;
        c->next_arc[arc] = c->first_arc[slot];
        c->first_arc[slot] = arc + 1;
    }
    return true;
}

/*
 * Links the given vertices, and the root: precedence counts from it, so it is placed first, and
 * in front unless it has to join its cluster or is free to go anywhere.
 */
static void complete_begin(struct completion *c, const int32_t *order, int32_t count)
{
    const struct problem *problem = c->problem;
    int32_t root = problem->root;
    if (count == 0) {
        complete_link(c, root, root);
        return;
    }
    int32_t last = problem->node_of[order[count - 1]];
    bool has_kin = false;
    for (int32_t i = 0, from = last; i < count; from = problem->node_of[order[i++]]) {
        complete_link(c, from, problem->node_of[order[i]]);
        has_kin |= problem->clusters.of[from] == problem->clusters.of[root] &&
                   !rules_reach_inside(problem);
    }
    if (c->next[root] < 0 && (root == problem->hub || (c->pair_count > 0 && !has_kin))) {
        complete_insert(c, last, root);
    } else if (c->next[root] < 0) {
        complete_anywhere(c, last, root);
    }
}

/* Undirected weights would let an end take the wrong side of the hub. */
static void complete_path_ends(struct completion *c)
{
    const struct problem *problem = c->problem;
    const ctsp_instance *instance = problem->instance;
    if (instance->start >= 0 && c->next[problem->node_of[instance->start]] < 0) {
        complete_insert(c, problem->hub, problem->node_of[instance->start]);
    }
    if (instance->end >= 0 && c->next[problem->node_of[instance->end]] < 0) {
        complete_insert(c, c->previous[problem->hub], problem->node_of[instance->end]);
    }
}

bool ctsp__complete_needs_neighbours(const struct problem *problem, int32_t count)
{
    int64_t n = problem->instance->size;
    return (n - count) * n > problem->strategy.construct.insertion_trials;
}

ctsp_status ctsp__complete(ctsp_search *search, const struct problem *problem, int32_t *order,
                           int32_t count)
{
    int32_t n = problem->instance->size;
    struct completion c = {.problem = problem};
    if (!complete_prepare(&c, &search->scratch)) {
        return search_fail_memory(search);
    }
    complete_begin(&c, order, count);
    if (problem->hub >= 0) {
        complete_path_ends(&c);
    }
    if (ctsp__complete_needs_neighbours(problem, count)) {
        complete_by_neighbours(&c, problem->root);
    }
    for (int32_t v = 0; v < n; v++) {
        if (c.next[problem->node_of[v]] < 0) {
            complete_anywhere(&c, problem->root, problem->node_of[v]);
        }
    }
    int32_t at = problem->hub >= 0 ? c.next[problem->hub] : problem->root;
    for (int32_t i = 0; i < n; i++, at = c.next[at]) {
        order[i] = problem->vertex_of[at];
    }
    return CTSP_OK;
}
