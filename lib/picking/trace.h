/* Tracing a tour through its layout. */
#ifndef CTSP_PICKING_TRACE_H
#define CTSP_PICKING_TRACE_H

#include "model/floor_plan.h"

/* A plan_trace_fn. The tour must be feasible. */
struct plan_step *ctsp__trace_walk(const ctsp_instance *instance, const ctsp_solution *solution,
                                   struct arena *arena, int32_t *count);

#endif
