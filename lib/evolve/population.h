/* A population of tours, evolved by edge assembly crossover. */
#ifndef CTSP_EVOLVE_POPULATION_H
#define CTSP_EVOLVE_POPULATION_H

#include "evolve/breeder.h"

struct population {
    struct arena arena;
    const struct problem *problem;
    const struct population_strategy *strategy;
    /* If not NULL, the members are plans, `problem` is their order, and this reads and writes them.
     */
    struct cluster_tour *plan;
    struct individual *members;
    int32_t count;
    int32_t capacity;
    int32_t best;
    int32_t *ring; /* each member breeds with the next in this order */
    int32_t *mate; /* per member: that next one */
    struct climate climate;
    double cooling;
    struct breeder **breeders; /* per thread, made on first use */
    int32_t breeder_count;
    int32_t idle;  /* cold generations in a row in which no member improved */
    int32_t stale; /* and in which the best did not */

    /* If not NULL, each new best tour is written here and recorded; only for relinking. */
    ctsp_solution *record;
};

ctsp_status ctsp__population_create(ctsp_search *search, const struct problem *problem,
                                    int32_t capacity, struct population **out);

/* The same for plans, which the cache must have learnt or written before they are added. */
ctsp_status ctsp__population_of_plans(ctsp_search *search, const struct path_cache *cache,
                                      int32_t capacity, struct population **out);

void ctsp__population_free(struct population *population);

/* Copies a tour with contiguous clusters in a valid order. There must be room. */
ctsp_status ctsp__population_add(ctsp_search *search, struct population *population,
                                 const struct tour *tour);

/* Writes a member as a whole tour. */
void ctsp__population_write(struct population *population, const struct individual *member,
                            struct tour *tour);

/* Makes the next evolution a slow one, which keeps diversity for a while. */
void ctsp__population_warm(struct population *population);

/* Makes it slower still, and has it try kicks too. */
void ctsp__population_heat(struct population *population);

/* Breeds, on all of the search's threads, until that gains no more or the search must stop. */
ctsp_status ctsp__population_evolve(ctsp_search *search, struct population *population);

static inline const struct individual *population_best(const struct population *population)
{
    return &population->members[population->best];
}

#endif
