/* Sparse graphs with a number on each link: a relaxation's columns, or its solution. */
#ifndef CTSP_BOUND_GRAPH_H
#define CTSP_BOUND_GRAPH_H

#include "bound/effort.h"

struct link {
    int32_t from, to;
    double value;
};

/* A link as one of its ends sees it. The arc is twice the link's index, plus 1 if it comes in. */
struct half_link {
    int32_t node;
    int32_t arc;
};

struct graph {
    int32_t size;
    int32_t link_count;
    struct link *links;
    int32_t *start; /* node i has halves[start[i]] to halves[start[i + 1] - 1] */
    struct half_link *halves;
};

/* Fills in `start` and `halves`, in the arrays that it has if they are large enough. */
bool ctsp__graph_index(struct graph *graph, struct arena *arena);

/*
 * Makes each part one node, and the links between two parts, in either direction, one link with
 * the sum of their values. Without `part_of` each node is a part. False if memory ran out.
 */
bool ctsp__graph_merge(const struct graph *graph, const int32_t *part_of, int32_t part_count,
                       struct arena *arena, struct graph *merged);

/* The representative of an item's set, in a forest of disjoint sets whose roots are their own. */
static inline int32_t disjoint_find(int32_t *parent, int32_t item)
{
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* Joins two sets under the lower representative. False if they were one already. */
static inline bool disjoint_join(int32_t *parent, int32_t a, int32_t b)
{
    a = disjoint_find(parent, a);
    b = disjoint_find(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

/* Turns the forest into each item's set, numbered from 0, and returns how many there are. */
int32_t ctsp__disjoint_number(int32_t *parent, int32_t count);

/* 0, 1, 2 ...; NULL if memory ran out. */
int32_t *ctsp__identity(struct arena *arena, int32_t count);

#endif
