/* Walking while some stretches are closed. They belong to one route; the layout stays as it is. */
#ifndef CTSP_WAREHOUSE_CLOSURES_H
#define CTSP_WAREHOUSE_CLOSURES_H

#include "warehouse/network.h"

/* Wherever one is taken, NULL means that all is open. */
struct closures {
    const struct plan_block *blocks;
    int32_t *first;         /* per walkway: one of its blocks, or -1 */
    int32_t *next;          /* per block: another on the same walkway, or -1 */
    struct way_graph graph; /* the network's walkways, with those that have a block closed */
};

/* Keeps `blocks`. NULL if memory ran out. O(walkways). */
struct closures *ctsp__closures_new(const struct way_network *network,
                                    const struct floor_plan *plan, const struct plan_block *blocks,
                                    int32_t count, struct arena *arena);

/* Whether a block lies on a walkway between two values of y, in either order. */
bool ctsp__closures_cut(const struct closures *closures, int32_t walkway, double a, double b);

/* A node by which one leaves or reaches a site, and how far it is; INFINITY if that is closed. */
struct site_door {
    int32_t node;
    double length;
};

void ctsp__site_doors(const struct floor_plan *plan, const struct closures *closures,
                      const struct layout_site *site, bool leaving, struct site_door doors[2]);

/* The length of the walk between two sites that passes no node, or INFINITY. */
double ctsp__site_direct(const struct floor_plan *plan, const struct closures *closures,
                         const struct layout_site *from, const struct layout_site *to);

/* As ctsp__network_matrix(), around the blocks. A search of the walkways for each line. */
bool ctsp__closures_matrix(const struct pick_sites *picks, bool symmetric, int32_t count,
                           double *matrix, struct arena *scratch);

#endif
