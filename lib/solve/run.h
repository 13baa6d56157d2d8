/* The life of a run: from its arguments to its result. */
#ifndef CTSP_SOLVE_RUN_H
#define CTSP_SOLVE_RUN_H

#include "search/search.h"

/*
 * Starts the clock, and makes the run, its pool and its searches. A NULL config means auto.
 * Gives the calling thread's search, to be released with ctsp_search_free().
 */
ctsp_status ctsp__run_open(const ctsp_instance *instance, const ctsp_config *config,
                           ctsp_search **out, ctsp_error *error);

/* Builds the problem. It stays NULL if the search must stop first. */
ctsp_status ctsp__run_prepare(ctsp_search *search);

/* Hands the best tour to the caller, or the search's error if `status` is one; frees the run. */
ctsp_status ctsp__run_close(ctsp_search *search, ctsp_status status, ctsp_solution **out,
                            ctsp_error *error);

#endif
