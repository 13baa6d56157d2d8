/* A population of tours, evolved by edge assembly crossover. */
#ifndef CTSP_RELINK_POPULATION_H
#define CTSP_RELINK_POPULATION_H

#include "relink/census.h"

struct individual {
    struct tour tour; /* its step is 1 */
    weight weight;
    weight gain;          /* in this generation; not yet taken from the weight */
    struct links *links;  /* as of the start of the generation: what the others breed with */
    struct links *latest; /* those of `tour` */
    int32_t *changed;     /* the nodes at which the two differ */
    int32_t changed_count;
};

struct population {
    struct arena arena;
    const struct problem *problem;
    struct individual *members;
    int32_t count;
    int32_t capacity;
    int32_t best;
    int32_t *ring; /* each member breeds with the next in this order */
    struct census census;
    struct breeder **breeders; /* per thread, made on first use */
    int32_t breeder_count;
    int32_t idle;  /* generations in a row in which no member improved */
    int32_t stale; /* generations in a row in which the best did not */
};

ctsp_status ctsp__population_create(ctsp_search *search, const struct problem *problem,
                                    int32_t capacity, struct population **out);

void ctsp__population_free(struct population *population);

/* Copies a tour with contiguous clusters in a valid order. There must be room. */
ctsp_status ctsp__population_add(ctsp_search *search, struct population *population,
                                 const struct tour *tour);

/* Lets each member take what pays from one other, on all of the search's threads. */
ctsp_status ctsp__population_breed(ctsp_search *search, struct population *population);

/* Whether more generations are unlikely to improve the best. */
bool ctsp__population_is_spent(const struct population *population);

#endif
