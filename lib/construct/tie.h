/* Brings the fixed edges between clusters into an order, which ctsp__arrange() leaves out. */
#ifndef CTSP_CONSTRUCT_TIE_H
#define CTSP_CONSTRUCT_TIE_H

#include "model/solution.h"

/*
 * Replaces an arranged order by a close one that has every fixed edge and whole clusters, if there
 * is one and it keeps the other rules; the solution is then checked. O(n x levels). Fails with
 * CTSP_ERROR_INVALID, and changes nothing, if not.
 */
ctsp_status ctsp__tie_fixed_edges(const ctsp_instance *instance, ctsp_solution *solution,
                                  ctsp_error *error);

#endif
