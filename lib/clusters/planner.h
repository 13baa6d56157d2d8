/* A local search on a cluster tour: its state, and its two kinds of move. */
#ifndef CTSP_CLUSTERS_PLANNER_H
#define CTSP_CLUSTERS_PLANNER_H

#include "clusters/cluster_tour.h"

enum {
    PLANNER_FEW_BRIDGES = 6 /* most of the search looks at only these first ones of a list */
};

struct port_set {
    int32_t *ports;
    bool *has;
    int32_t count;
};

struct planner {
    struct cluster_tour now;
    struct cluster_tour before; /* `now`, while a move is tried */
    struct port_set stale;      /* exits whose bridge is to be chosen anew */
    struct port_set chosen;     /* those for which the last choice of gates did so */
    struct port_set awake;      /* ports from which to look for a better order */
};

/*
 * Chooses gates anew around each stale exit, and onward for as long as that gains, among the
 * first `width` bridges of each list.
 */
void ctsp__choose_gates(struct planner *planner, int32_t width);

/* Changes the order of the clusters, around the ports that were last chosen, while that gains. */
void ctsp__planner_reorder(struct planner *planner, struct random *random);

static inline void port_set_add(struct port_set *set, int32_t port)
{
    if (!set->has[port]) {
        set->has[port] = true;
        set->ports[set->count++] = port;
    }
}

static inline int32_t port_set_take(struct port_set *set, int32_t index)
{
    int32_t port = set->ports[index];
    set->ports[index] = set->ports[--set->count];
    set->has[port] = false;
    return port;
}

static inline void planner_mark_stale(struct planner *planner, const int32_t *ports, int count)
{
    for (int i = 0; i < count; i++) {
        if (cluster_tour_is_exit(&planner->now, ports[i])) {
            port_set_add(&planner->stale, ports[i]);
        }
    }
}

#endif
