/* The parts that the writers of TSPLIB files share. */
#ifndef CTSP_FORMATS_TSPLIB_WRITE_H
#define CTSP_FORMATS_TSPLIB_WRITE_H

#include "formats/tsplib.h"
#include "formats/writers.h"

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
