/* A tour in outline: the order of the clusters, and their gates. A path cache has the paths. */
#ifndef CTSP_CLUSTERS_CLUSTER_TOUR_H
#define CTSP_CLUSTERS_CLUSTER_TOUR_H

#include "clusters/path_cache.h"

/*
 * Cluster c has the ports 2c and 2c + 1, which stay side by side in a tour of ports. The earlier is
 * its entry, the later its exit. Every other edge of that tour is a bridge.
 */
struct port {
    weight length; /* of its bridge */
    int32_t gate;
};

/* The path cache always knows the path between a cluster's two gates. */
struct cluster_tour {
    const struct path_cache *cache;
    struct tour tour;
    struct port *ports;
    weight total; /* of its paths and bridges */
};

/* On failure it leaves arena->failed set. */
void ctsp__cluster_tour_init(struct cluster_tour *plan, struct arena *arena,
                             const struct path_cache *cache);

void ctsp__cluster_tour_copy(struct cluster_tour *to, const struct cluster_tour *from);

/* From a tour that the path cache has learnt or written, and to one with the path cache's paths. */
void ctsp__cluster_tour_read(struct cluster_tour *plan, const struct tour *tour);
void ctsp__cluster_tour_write(const struct cluster_tour *plan, struct tour *tour);

/*
 * After a move on the tour of a copy of `before`, measures the new bridges at `ends`, which are all
 * of the ports that have one. Returns false, and leaves the itinerary unusable, if the move breaks
 * a group of clusters or their order.
 */
bool ctsp__cluster_tour_rejoin(struct cluster_tour *plan, const struct cluster_tour *before,
                               const int32_t *ends, int count);

/* Measures all anew, as it must once one-way edges are turned. False if a path is not known. */
bool ctsp__cluster_tour_measure(struct cluster_tour *plan);

/* The port at the other end of a port's bridge. */
static inline int32_t cluster_tour_across(const struct cluster_tour *plan, int32_t port)
{
    const int32_t *at = plan->tour.order + plan->tour.position[port];
    return at[-1] ^ at[1] ^ port ^ 1;
}

static inline bool cluster_tour_is_exit(const struct cluster_tour *plan, int32_t port)
{
    return tour_next(&plan->tour, port) != (port ^ 1);
}

static inline const struct path_table *cluster_tour_table(const struct cluster_tour *plan,
                                                          int32_t port)
{
    return &plan->cache->tables[port >> 1];
}

static inline int32_t cluster_tour_node(const struct cluster_tour *plan, int32_t port)
{
    return cluster_tour_table(plan, port)->first + plan->ports[port].gate;
}

/* The weight of a cluster's path for each gate that one port could have, if the other's stays. */
static inline const weight *cluster_tour_paths(const struct cluster_tour *plan, bool is_exit,
                                               int32_t port)
{
    return path_table_row(cluster_tour_table(plan, port), !is_exit, plan->ports[port ^ 1].gate);
}

#endif
