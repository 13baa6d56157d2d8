/* The schedule of a solution in CSV and JSON. Neither writes anything for an instance without one.
 */
#ifndef CTSP_FORMATS_SCHEDULE_WRITE_H
#define CTSP_FORMATS_SCHEDULE_WRITE_H

#include "model/solution.h"
#include "text/sink.h"

#include <ctsp/schedule.h>

/* The visits, in the sink's memory; NULL if there is no schedule. */
ctsp_status ctsp__schedule_open(const ctsp_visit **visits, struct sink *sink,
                                const ctsp_instance *instance, const ctsp_solution *solution);

/* The cells of one visit, or with a negative index their header, each after a comma. */
void ctsp__write_schedule_cells(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_visit *visits, int32_t index);

/* Members of the solution's object, each after a comma. */
ctsp_status ctsp__write_schedule_members(struct sink *sink, const ctsp_instance *instance,
                                         const ctsp_solution *solution);

#endif
