/* Proofs where the engine of lib/sequence leads, and what to tell the user if there is no tour. */
#ifndef CTSP_SOLVE_STOP_PROOF_H
#define CTSP_SOLVE_STOP_PROOF_H

#include "search/search.h"

/*
 * Tries the exact programme with this much work, if there is a run->course. It records the optimum,
 * or fails with CTSP_ERROR_INFEASIBLE, or gives up and does nothing.
 */
ctsp_status ctsp__prove_by_labels(ctsp_search *search, double work);

/* Fails with CTSP_ERROR_NOT_FOUND. `fallback` keeps the rules on order, and may be changed. */
ctsp_status ctsp__fail_not_found(ctsp_search *search, ctsp_solution *fallback);

#endif
