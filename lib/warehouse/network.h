/*
 * The lengths of shortest walks.
 *
 * Most nodes of a real warehouse lie along corridors: rows of pick faces with no choice of way.
 * A walk leaves a corridor by one of its two ends, so only the walks between those junctions need
 * a search, and a table of them answers any pair of spots with four look-ups.
 *
 *     tail o---x---x---x---o head
 */
#ifndef CTSP_WAREHOUSE_NETWORK_H
#define CTSP_WAREHOUSE_NETWORK_H

#include "warehouse/graph.h"

/* A spot as the network sees it. A junction is its own tail and head. */
struct corridor_spot {
    double from_tail, to_head;
    int32_t tail, head; /* junctions */
    int32_t corridor;   /* its first walkway; -1 at a junction */
    int32_t rank;       /* orders the spots of a corridor that are no distance apart */
    bool one_way;       /* from tail to head */
};

/* Where a walkway lies in its corridor. */
struct corridor_piece {
    struct corridor_spot spot; /* of its end that is nearer the tail */
    int32_t node;              /* that end */
};

struct way_network {
    struct arena arena;
    struct way_graph walkways;     /* between nodes */
    struct way_graph corridors;    /* between junctions */
    struct corridor_spot *spots;   /* per node */
    struct corridor_piece *pieces; /* per walkway */
    double *table;                 /* junctions by junctions; NULL if that would be too large */
    double rounding;               /* more than two ways of summing one walk can differ by */
    bool symmetric;                /* no walkway is one-way */
    bool integral;                 /* every walkway's length is a whole number */
};

/* On failure, which is for lack of memory, it holds nothing. Else clear its arena when done. */
bool ctsp__network_build(struct way_network *network, const struct floor_plan *plan,
                         const ctsp_allocator *allocator);

/* What it costs to walk between two points of one walkway. */
double ctsp__walkway_part(const struct floor_plan *plan, int32_t walkway,
                          const struct plan_point *a, const struct plan_point *b);

struct corridor_spot ctsp__network_spot(const struct way_network *network,
                                        const struct floor_plan *plan,
                                        const struct layout_site *site);

/* The shortest walk between two spots, or INFINITY. The network must have its table. O(1). */
double ctsp__network_distance(const struct way_network *network, const struct corridor_spot *from,
                              const struct corridor_spot *to);

/* Fills a matrix with the shortest walks between `count` spots. False if memory ran out. */
bool ctsp__network_matrix(const struct way_network *network, const struct corridor_spot *spots,
                          int32_t count, double *matrix, struct arena *scratch);

#endif
