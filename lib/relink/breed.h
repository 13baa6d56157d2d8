/* Runs a population to its end. */
#ifndef CTSP_RELINK_BREED_H
#define CTSP_RELINK_BREED_H

#include "relink/population.h"

/* Breeds until the population is spent or the search must stop. */
ctsp_status ctsp__breed_out(ctsp_search *search, struct population *population);

/*
 * The same for a population of the search's own problem, from a relinking callback: each new best
 * tour is recorded at once, and the last is offered to the pool.
 */
ctsp_status ctsp__breed_and_offer(ctsp_search *search, struct population *population);

#endif
