/* The writers of TSPLIB files, and the parts that they share. */
#ifndef CTSP_TSPLIB_WRITE_H
#define CTSP_TSPLIB_WRITE_H

#include "model/solution.h"
#include "text/sink.h"
#include "tsplib/tsplib.h"

ctsp_status ctsp__write_tour(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution);
ctsp_status ctsp__write_gtsp(struct sink *sink, const ctsp_instance *instance);
ctsp_status ctsp__write_penalised(struct sink *sink, const ctsp_instance *instance);
ctsp_status ctsp__write_penalised_notes(struct sink *sink, const ctsp_instance *instance);

/* Nothing if the instance has no name, so that a reader calls it after the file. */
void ctsp__tsplib_write_name(struct sink *sink, const ctsp_instance *instance);

/* The EDGE_WEIGHT_TYPE and the NODE_COORD_SECTION of an instance from points. */
void ctsp__tsplib_write_points(struct sink *sink, const ctsp_instance *instance);

/* The EDGE_WEIGHT_TYPE and a FULL_MATRIX of weight(from, to, user). */
void ctsp__tsplib_write_matrix(struct sink *sink, const ctsp_instance *instance,
                               double (*weight)(int32_t from, int32_t to, const void *user),
                               const void *user);

/* The fixed edges that have a direction, or those that have none, under this heading. */
void ctsp__tsplib_write_fixed(struct sink *sink, const ctsp_instance *instance, bool one_way,
                              enum tsplib_section section);

#endif
