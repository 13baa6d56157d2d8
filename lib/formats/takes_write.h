/* What to take at each stop, and what was skipped. For most instances, these write nothing. */
#ifndef CTSP_FORMATS_TAKES_WRITE_H
#define CTSP_FORMATS_TAKES_WRITE_H

#include "model/choices.h"
#include "text/sink.h"

#define TAKES_COLUMN "take"

/* Gives the amount for each stop, in the sink's memory; NULL unless the instance has stock. */
ctsp_status ctsp__takes_open(const double **takes, struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution);

/* A comma and the cell of a stop, which is empty if it has no stock; with index -1, the header. */
void ctsp__write_take_cell(struct sink *sink, const ctsp_instance *instance,
                           const ctsp_solution *solution, const double *takes, int32_t index);

/* The members "take" and "skipped", each after a comma. */
ctsp_status ctsp__write_take_members(struct sink *sink, const ctsp_instance *instance,
                                     const ctsp_solution *solution);

/* A vertex in JSON: its ID, or else its number. */
void ctsp__write_json_stop(struct sink *sink, const ctsp_instance *instance, int32_t vertex);

#endif
