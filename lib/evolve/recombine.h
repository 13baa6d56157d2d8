/* Evolves tours of the search's own problem, for a relinking callback or a merge. */
#ifndef CTSP_EVOLVE_RECOMBINE_H
#define CTSP_EVOLVE_RECOMBINE_H

#include "evolve/population.h"

/* A population with room for `count` tours, which records each new best tour as it evolves. */
ctsp_status ctsp__recombine_begin(ctsp_search *search, int32_t count, struct population **out);

/* Adds a copy of a tour, which is checked against the instance first. */
ctsp_status ctsp__recombine_add(ctsp_search *search, struct population *population,
                                const ctsp_solution *tour);

/* Offers a tour to the run's pool, unless it has breaches. */
void ctsp__recombine_offer(ctsp_search *search, struct population *population,
                           const struct tour *tour);

/* Adds the best tours of a pool, which may be NULL, while there is room; evolves, and offers the
 * best to the run's pool. */
ctsp_status ctsp__recombine_finish(ctsp_search *search, struct population *population,
                                   const ctsp_elite *elite);

/* Accepts NULL. */
void ctsp__recombine_end(struct population *population);

#endif
