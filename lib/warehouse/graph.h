/* Walkways as adjacency lists, and Dijkstra's search over them. */
#ifndef CTSP_WAREHOUSE_GRAPH_H
#define CTSP_WAREHOUSE_GRAPH_H

#include "base/sort.h"
#include "model/floor_plan.h"

/* A walkway as seen from one of its ends. A direction that is closed has the length INFINITY. */
struct way_arc {
    double out, back;
    int32_t to;
    int32_t walkway;
};

struct way_graph {
    int32_t size;
    int32_t *first; /* size + 1 of them, into `arcs` */
    struct way_arc *arcs;
};

/* False if memory ran out. */
bool ctsp__way_graph_build(struct way_graph *graph, struct arena *arena, int32_t size,
                           const struct plan_walkway *walkways, int32_t count);

/* A search that the caller steps, and so can stop early. Restarting costs what it had reached. */
struct way_search {
    const struct way_graph *graph;
    double *distance; /* per node; final once it is settled */
    int32_t *via;     /* per reached node: the arc from the node before it, or -1 at a source */
    int32_t *reached;
    int32_t reached_count;
    struct heap heap;
};

/* False if memory ran out. */
bool ctsp__way_search_init(struct way_search *search, const struct way_graph *graph,
                           struct arena *arena);

void ctsp__way_search_restart(struct way_search *search);

/* Adds one of at most two sources. An infinite distance adds none. */
void ctsp__way_search_seed(struct way_search *search, int32_t node, double distance);

/* Settles the nearest node that is left, and returns it; -1 if there is none. */
int32_t ctsp__way_search_next(struct way_search *search);

/* Reaches out from a node that has just been settled. */
void ctsp__way_search_expand(struct way_search *search, int32_t node);

/* Searches on until the `count` nodes that are `wanted` are settled, or cannot be. */
void ctsp__way_search_settle(struct way_search *search, const bool *wanted, int32_t count);

#endif
