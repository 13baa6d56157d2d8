/* A tour in outline: the order of the clusters, and their gates. An atlas has the paths. */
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

/* The atlas always knows the path between a cluster's two gates. */
struct itinerary {
    const struct atlas *atlas;
    struct tour tour;
    struct port *ports;
    weight total; /* of its paths and bridges */
};

/* On failure it leaves arena->failed set. */
void ctsp__itinerary_init(struct itinerary *itinerary, struct arena *arena,
                          const struct atlas *atlas);

void ctsp__itinerary_copy(struct itinerary *to, const struct itinerary *from);

/* From a tour that the atlas has learnt or written, and to one with the atlas's paths. */
void ctsp__itinerary_read(struct itinerary *itinerary, const struct tour *tour);
void ctsp__itinerary_write(const struct itinerary *itinerary, struct tour *tour);

/*
 * After a move on the tour of a copy of `before`, measures the new bridges at `ends`, which are all
 * of the ports that have one. Returns false, and leaves the itinerary unusable, if the move breaks
 * a group of clusters or their order.
 */
bool ctsp__itinerary_rejoin(struct itinerary *itinerary, const struct itinerary *before,
                            const int32_t *ends, int count);

/* Measures all anew, as it must once one-way edges are turned. False if a path is not known. */
bool ctsp__itinerary_measure(struct itinerary *itinerary);

/* The port at the other end of a port's bridge. */
static inline int32_t itinerary_across(const struct itinerary *itinerary, int32_t port)
{
    const int32_t *at = itinerary->tour.order + itinerary->tour.position[port];
    return at[-1] ^ at[1] ^ port ^ 1;
}

static inline bool itinerary_is_exit(const struct itinerary *itinerary, int32_t port)
{
    return tour_next(&itinerary->tour, port) != (port ^ 1);
}

static inline const struct path_table *itinerary_table(const struct itinerary *itinerary,
                                                       int32_t port)
{
    return &itinerary->atlas->tables[port >> 1];
}

static inline int32_t itinerary_node(const struct itinerary *itinerary, int32_t port)
{
    return itinerary_table(itinerary, port)->first + itinerary->ports[port].gate;
}

/* The weight of a cluster's path for each gate that one port could have, if the other's stays. */
static inline const weight *itinerary_paths(const struct itinerary *itinerary, bool is_exit,
                                            int32_t port)
{
    return path_table_row(itinerary_table(itinerary, port), !is_exit,
                          itinerary->ports[port ^ 1].gate);
}

#endif
