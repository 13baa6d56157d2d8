/* Where the pipeline calls on lower bounds and exact search. */
#ifndef CTSP_SOLVE_PROOF_H
#define CTSP_SOLVE_PROOF_H

#include "search/search.h"

/*
 * Each runs on the calling thread, does what config->proof and config->gap ask, and reports
 * through ctsp__record() and ctsp__record_bound(). Each may fail with CTSP_ERROR_INFEASIBLE.
 */

/* After set-up, before the first iteration: settles tiny problems. */
ctsp_status ctsp__prove_at_start(ctsp_search *search);

/* Solves small clusters in a fixed order outright; *reason is then other than CTSP_STOP_NONE. */
ctsp_status ctsp__prove_by_order(ctsp_search *search, ctsp_stop_reason *reason);

/* After each iteration. run->converged says that the search would now stop by itself. */
ctsp_status ctsp__prove_on_the_way(ctsp_search *search);

/* The share of the time limit that the iterations leave for ctsp__prove_at_end(). */
double ctsp__proof_time_share(const struct run *run, const struct proof_strategy *proofs);

/* After the search, unless it was cancelled. There may be no tour yet. */
ctsp_status ctsp__prove_at_end(ctsp_search *search);

#endif
