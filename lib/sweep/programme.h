/* The exact programme for parallel aisles: see warehouse/frontier.h. Linear in aisles and picks. */
#ifndef CTSP_SWEEP_PROGRAMME_H
#define CTSP_SWEEP_PROGRAMME_H

#include "model/specialist.h"

/* A specialist's `relax`. It takes closed tours, and paths from a start, with or without blocks. */
ctsp_status ctsp__programme_solve(const ctsp_instance *instance, bool thorough, int32_t *order,
                                  double *cost, ctsp_error *error);

#endif
