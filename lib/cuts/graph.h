/* Sparse graphs with a number on each link: a relaxation's columns, or its solution. */
#ifndef CTSP_CUTS_GRAPH_H
#define CTSP_CUTS_GRAPH_H

#include "base/effort.h"

#include <math.h>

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

#endif
