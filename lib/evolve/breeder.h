/* One member's turn in a generation: what it takes from its mate, and its kicks. */
#ifndef CTSP_EVOLVE_BREEDER_H
#define CTSP_EVOLVE_BREEDER_H

#include "clusters/cluster_tour.h"
#include "evolve/frequencies.h"

struct revision {
    int32_t node;
    struct links before, after;
};

struct individual {
    struct tour tour;         /* its step is 1 */
    weight weight;            /* as of the start of the generation, like `links` */
    weight gain;              /* since then */
    struct links *links;      /* what the others breed with */
    struct links *latest;     /* those of `tour` */
    struct revision *changed; /* where the two differ, by rising node */
    int32_t changed_count;
    struct port *ports, *shown; /* of a plan, like `latest` and `links`; else NULL */
};

/* What every turn of a generation reads. */
struct climate {
    struct frequencies frequencies;
    double temperature; /* the least gain for each unit of entropy that a child costs */
    double kicks;       /* for each member, on average */
};

/* A thread's working memory. */
struct breeder;

/* For tours, or for plans if there is a cache. NULL if memory ran out. */
struct breeder *ctsp__breeder_new(const struct problem *problem, const struct path_cache *cache);
void ctsp__breeder_free(struct breeder *breeder);

/* Sets `latest` from the tour, which it first turns so that its step is 1. */
void ctsp__individual_read_tour(struct individual *member);

/* Improves the member's tour and `latest`, and sets its `gain` and `changed`. */
void ctsp__breeder_run(ctsp_search *search, struct breeder *breeder, const struct climate *climate,
                       struct individual *member, const struct individual *mate);

#endif
