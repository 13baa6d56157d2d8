#include "problem/nearby.h"

/*
 * Nodes that are close in number tend to be close in the plane. So a large planar problem gets a
 * box tree over its nodes as they are numbered, and a scan visits only the runs in reach.
 */
enum {
    NEARBY_LEAF = 48, /* the most nodes in a box that is not split */
    NEARBY_RUN = 1024 /* the most nodes in one row */
};

struct nearby_query {
    int32_t from;
    weight bound;
    int32_t first, end; /* the nodes to look at */
    double square;      /* of a distance beyond which none of them is below the bound */
};

static void nearby_fill_boxes(struct nearby *nearby, struct arena *arena)
{
    const struct problem *problem = nearby->problem;
    struct box_tree tree = {NULL, NULL, problem->instance->size, NEARBY_LEAF};
    tree.boxes = CTSP_NEW_RAW(arena, struct box, box_tree_room(tree.count, tree.leaf));
    tree.sites = CTSP_NEW(arena, struct site, tree.count);
    if (tree.boxes && tree.sites) {
        for (int32_t node = 0; node < tree.count; node++) {
            tree.sites[node].place = problem_place(problem, node);
        }
        ctsp__box_tree_build(NULL, &tree, false);
        nearby->boxes = tree.boxes;
    }
    ctsp__arena_drop(arena, tree.sites);
}

void ctsp__nearby_init(struct nearby *nearby, struct arena *arena, const struct problem *problem)
{
    int32_t run = problem->size < NEARBY_RUN ? problem->size : NEARBY_RUN;
    *nearby = (struct nearby){.problem = problem, .kernels = ctsp__scan_fastest()};
    /* Points are listed by their distance, even where that edge is forbidden. */
    bool misled =
        problem->instance->source == COST_FROM_POINTS && problem->instance->forbidden.count > 0;
    nearby->proved = misled ? 0 : NEIGHBOURS_NEAREST;
    nearby->row = CTSP_NEW_RAW(arena, weight, run);
    nearby->places = CTSP_NEW_RAW(arena, int32_t, run);
    nearby->found = CTSP_NEW_RAW(arena, struct neighbour, problem->size);
    nearby->deep_length = problem->strategy.lookup.deep;
    if (nearby->deep_length > 0) {
        nearby->deep = CTSP_NEW_RAW(arena, struct neighbour, problem->size * nearby->deep_length);
        nearby->has_deep = CTSP_NEW(arena, bool, problem->size);
    }
    if (problem->lookup.planar && !problem->lookup.table) {
        nearby_fill_boxes(nearby, arena);
    }
}

/* Collects from those of the nodes `first` to `end - 1` that the query covers. */
static void nearby_collect(struct nearby *nearby, const struct nearby_query *query, int32_t first,
                           int32_t end)
{
    first = first > query->first ? first : query->first;
    end = end < query->end ? end : query->end;
    for (; first < end; first += NEARBY_RUN) {
        int32_t count = end - first < NEARBY_RUN ? end - first : NEARBY_RUN;
        const weight *row = ctsp__scan_row(nearby->kernels, nearby->problem, query->from, first,
                                           count, nearby->row);
        int32_t hits = nearby->kernels->below(row, count, query->bound, nearby->places);
        for (int32_t i = 0; i < hits; i++) {
            int32_t place = nearby->places[i];
            nearby->found[nearby->found_count] = (struct neighbour){row[place], first + place};
            nearby->found_count += first + place != query->from;
        }
        nearby->work += count;
    }
}

static void nearby_descend(struct nearby *nearby, const struct nearby_query *query,
                           struct branch branch)
{
    struct place place = problem_place(nearby->problem, query->from);
    if (branch.first >= query->end || branch.first + branch.count <= query->first ||
        box_distance2(&nearby->boxes[branch.index], &place) > query->square) {
        return;
    }
    if (branch.count <= NEARBY_LEAF) {
        nearby_collect(nearby, query, branch.first, branch.first + branch.count);
    } else {
        nearby_descend(nearby, query, branch_half(branch, false));
        nearby_descend(nearby, query, branch_half(branch, true));
    }
}

/* Searches the nodes `first` to `end - 1`, each of which weighs at least `toll` plus its length. */
static void nearby_search(struct nearby *nearby, int32_t from, weight bound, struct pair nodes,
                          weight toll)
{
    const struct problem *problem = nearby->problem;
    double reach = (double)(bound - toll + 1) / problem->scale.factor * (1.0 + 0x1p-40);
    struct nearby_query query = {from, bound, nodes.first, nodes.second, reach * reach};
    if (nearby->boxes && problem->lookup.planar[from].special == 0 &&
        bound - toll <= problem->scale.longest) {
        nearby_descend(nearby, &query, (struct branch){0, 0, problem->instance->size});
    } else {
        nearby_collect(nearby, &query, nodes.first, nodes.second);
    }
}

static struct nearby_nodes nearby_gather(struct nearby *nearby, int32_t from, weight bound)
{
    const struct problem *problem = nearby->problem;
    const int32_t *own = &problem->clusters.start[problem->clusters.of[from]];
    int32_t vertices = problem->instance->size;
    nearby->found_count = 0;
    nearby_search(nearby, from, bound, (struct pair){own[0], own[1]}, 0);
    if (problem->clusters.depth > 0 && bound > problem->scale.crossing - problem->scale.breach) {
        nearby_search(nearby, from, bound, (struct pair){0, own[0]}, problem->scale.crossing);
        nearby_search(nearby, from, bound, (struct pair){own[1], vertices},
                      problem->scale.crossing);
        if (problem->hub >= 0 && from != problem->hub) {
            struct nearby_query hub = {from, bound, vertices, problem->size, 0.0};
            nearby_collect(nearby, &hub, hub.first, hub.end);
        }
    }
    return (struct nearby_nodes){nearby->found, nearby->found + nearby->found_count};
}

static void nearby_fill_deep(struct nearby *nearby, int32_t from, struct neighbour *list)
{
    struct nearby_nodes all = nearby_gather(nearby, from, INT64_MAX / 2);
    int32_t count = 0;
    for (const struct neighbour *other = all.first; other < all.end; other++) {
        if (count < nearby->deep_length || other->weight < list[count - 1].weight) {
            count += count < nearby->deep_length;
            int32_t at = count - 1;
            for (; at > 0 && list[at - 1].weight > other->weight; at--) {
                list[at] = list[at - 1];
            }
            list[at] = *other;
        }
    }
    nearby->has_deep[from] = true;
}

struct nearby_nodes ctsp__nearby_scan(struct nearby *nearby, int32_t from, weight bound)
{
    if (nearby->deep) {
        struct neighbour *list = nearby->deep + (size_t)from * (size_t)nearby->deep_length;
        if (!nearby->has_deep[from]) {
            nearby_fill_deep(nearby, from, list);
        }
        if (list[nearby->deep_length - 1].weight >= bound) {
            const struct neighbour *end = list;
            while (end->weight < bound) {
                end++;
            }
            return (struct nearby_nodes){list, end};
        }
    }
    return nearby_gather(nearby, from, bound);
}
