/* Finds every node that is less than a given weight away, which lets local search prune exactly. */
#ifndef CTSP_PROBLEM_NEARBY_H
#define CTSP_PROBLEM_NEARBY_H

#include "base/box_tree.h"
#include "problem/scan.h"

struct nearby {
    const struct problem *problem;
    const struct scan_kernels *kernels;
    struct box *boxes;      /* for planar problems without a table, or NULL */
    int32_t proved;         /* how many entries of an inner list are sure to be the lightest */
    struct neighbour *deep; /* per node, its lightest edges in order; NULL for large problems */
    bool *has_deep;         /* a node gets them when it first needs them */
    int32_t deep_length;
    weight *row;
    int32_t *places;
    struct neighbour *found;
    int32_t found_count;
    int64_t work; /* rises by about one for each weight that is looked at */
};

struct nearby_nodes {
    const struct neighbour *first, *end;
};

/* On failure it leaves arena->failed set. */
void ctsp__nearby_init(struct nearby *nearby, struct arena *arena, const struct problem *problem);

/* nearby_find() without the neighbour list. */
struct nearby_nodes ctsp__nearby_scan(struct nearby *nearby, int32_t from, weight bound);

/* The other nodes with weight(from, node) < bound. They are valid until the next call. */
static inline struct nearby_nodes nearby_find(struct nearby *nearby, int32_t from, weight bound)
{
    struct neighbour_list list = neighbours_of(&nearby->problem->out, from);
    const struct neighbour *proved =
        list.outer - list.inner > nearby->proved ? list.inner + nearby->proved : list.outer;
    for (const struct neighbour *other = list.inner; other < proved; other++) {
        if (other->weight >= bound) {
            return (struct nearby_nodes){list.inner, other};
        }
    }
    return ctsp__nearby_scan(nearby, from, bound);
}

#endif
