/* The exact route of a pick list, by the aisle programme or else zone by zone. */
#ifndef CTSP_SWEEP_ZONES_H
#define CTSP_SWEEP_ZONES_H

#include "model/specialist.h"

/*
 * A specialist's `relax`. With zones it keeps those and their precedences: it measures the paths
 * through each, and then goes through the subsets of the zones. That works on any layout.
 */
ctsp_status ctsp__zones_solve(const ctsp_instance *instance, bool thorough, int32_t *order,
                              double *cost, ctsp_error *error);

#endif
