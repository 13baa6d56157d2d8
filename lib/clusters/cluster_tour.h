/* A tour in outline: the order of the clusters, and their gates. A path cache has the paths. */
#ifndef CTSP_CLUSTERS_CLUSTER_TOUR_H
#define CTSP_CLUSTERS_CLUSTER_TOUR_H

#include "clusters/path_cache.h"
#include "clusters/port_set.h"
#include "tour/journal.h"

/*
 * Cluster c has the ports 2c and 2c + 1, which stay side by side in a tour of ports. The earlier is
 * its entry, the later its exit. Every other edge of that tour is a bridge.
 */
struct port {
    weight length; /* of its bridge */
    int32_t gate;  /* counted in its cluster */
    int32_t node;
    int32_t across; /* the port at the bridge's other end */
    int32_t list;   /* of the bridges from here to there */
};

/* A state that a cluster tour can be taken back to: before a kick, and before a move after it. */
enum mark {
    MARK_KICK,
    MARK_MOVE,
    MARK_COUNT
};

struct cluster_mark {
    int32_t reversals;
    weight total;
    struct port_set changed;
    struct port *ports; /* per port that has changed: as it was */
};

/* The path cache always knows the path between a cluster's two gates. */
struct cluster_tour {
    const struct path_cache *cache;
    struct tour tour;
    struct port *ports;
    weight total; /* of its paths and bridges */
    struct journal journal;
    struct cluster_mark marks[MARK_COUNT];
};

/* On failure it leaves arena->failed set. */
void ctsp__cluster_tour_init(struct cluster_tour *plan, struct arena *arena,
                             const struct path_cache *cache);

void ctsp__cluster_tour_mark(struct cluster_tour *plan, enum mark mark);

/* Takes time in proportion to what has changed since the mark. */
void ctsp__cluster_tour_rewind(struct cluster_tour *plan, enum mark mark);

/* From a tour that the path cache has learnt or written, and to one with the path cache's paths. */
void ctsp__cluster_tour_read(struct cluster_tour *plan, const struct tour *tour);
void ctsp__cluster_tour_write(const struct cluster_tour *plan, int32_t entry, struct tour *tour);

/*
 * After a move on its tour, measures the new bridges at `ends`, which are all of the ports that
 * have one. Returns false if the move breaks a group of clusters or a rule; it must then be
 * rewound.
 */
bool ctsp__cluster_tour_rejoin(struct cluster_tour *plan, const int32_t *ends, int count);

/* Joins two ports at their present gates, and returns the length. It leaves `total` as it is. */
weight ctsp__cluster_tour_join(struct cluster_tour *plan, int32_t exit, int32_t entry);

/* Measures all anew, as it must once one-way edges are turned. False if a path is not known. */
bool ctsp__cluster_tour_measure(struct cluster_tour *plan);

static inline void cluster_tour_set(struct cluster_tour *plan, int32_t port, struct port value)
{
    for (struct cluster_mark *mark = plan->marks; mark < plan->marks + MARK_COUNT; mark++) {
        if (!mark->changed.has[port]) {
            port_set_add(&mark->changed, port);
            mark->ports[port] = plan->ports[port];
        }
    }
    plan->ports[port] = value;
}

/* Joins an exit to an entry by a bridge of a list. It leaves `total` to the caller. */
static inline void cluster_tour_lay(struct cluster_tour *plan, int32_t exit, int32_t entry,
                                    int32_t list, const struct bridge *bridge)
{
    int32_t from = plan->ports[exit].node - plan->ports[exit].gate + bridge->from;
    int32_t to = plan->ports[entry].node - plan->ports[entry].gate + bridge->to;
    cluster_tour_set(plan, exit, (struct port){bridge->length, bridge->from, from, entry, list});
    cluster_tour_set(plan, entry, (struct port){bridge->length, bridge->to, to, exit, list ^ 1});
}

/* The weight of the whole tour, crossings included. */
static inline weight cluster_tour_weight(const struct cluster_tour *plan)
{
    const struct problem *problem = plan->cache->problem;
    return plan->total + problem->scale.feasible_offset +
           problem->rules.fixed_count * problem->scale.breach;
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

/* The gate at the other end of a port's cluster. */
static inline const struct gate *cluster_tour_far_gate(const struct cluster_tour *plan,
                                                       bool is_exit, int32_t port)
{
    return &plan->cache->gates[!is_exit][plan->ports[port ^ 1].node];
}

/* The weight of a cluster's path for each gate that one port could have, if the other's stays. */
static inline const weight *cluster_tour_paths(const struct cluster_tour *plan, bool is_exit,
                                               int32_t port)
{
    return cluster_tour_far_gate(plan, is_exit, port)->paths;
}

#endif
