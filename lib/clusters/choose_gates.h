/* Chooses the gates of a cluster tour, whose order stays. */
#ifndef CTSP_CLUSTERS_CHOOSE_GATES_H
#define CTSP_CLUSTERS_CHOOSE_GATES_H

#include "clusters/cluster_tour.h"

/* A local search on a cluster tour. */
struct planner {
    struct cluster_tour plan;
    int32_t few_bridges;    /* see the strategy */
    struct port_set stale;  /* exits whose bridge is to be chosen anew */
    struct port_set chosen; /* those for which the last choice of gates did so */
    struct port_set awake;  /* ports from which to look for a better order */
};

/* On failure it leaves arena->failed set. */
void ctsp__planner_init(struct planner *planner, struct arena *arena,
                        const struct path_cache *cache);

/*
 * Chooses gates anew around each stale exit, and onward for as long as that gains, among the
 * first `width` bridges of each list.
 */
void ctsp__choose_gates(struct planner *planner, int32_t width);

static inline void planner_mark_stale(struct planner *planner, const int32_t *ports, int count)
{
    for (int i = 0; i < count; i++) {
        if (cluster_tour_is_exit(&planner->plan, ports[i])) {
            port_set_add(&planner->stale, ports[i]);
        }
    }
}

#endif
