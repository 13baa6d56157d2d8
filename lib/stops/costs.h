/* Instances whose costs a table gives: as a matrix, or as a list of edges. */
#ifndef CTSP_STOPS_COSTS_H
#define CTSP_STOPS_COSTS_H

#include "shapes/readings.h"

/* The table has the reading's header. After a failure *out may hold a part of an instance. */
ctsp_status ctsp__read_matrix(struct table *table, const struct reading *reading,
                              ctsp_instance **out);
ctsp_status ctsp__read_edges(struct table *table, const struct reading *reading,
                             ctsp_instance **out);

/* Begins an instance with a vertex for each row, and a matrix of zeros. */
ctsp_status ctsp__begin_matrix(const struct table *table, ctsp_instance **out);

/* What null, NA, a dash or -1 reads as. */
#define COST_NO_ROAD (-1.0)

/* A cell as a cost, INFINITY, COST_NO_ROAD, or NaN if it is empty. */
ctsp_status ctsp__read_cost(struct table *table, int32_t row, int32_t column, double *cost);

/* Says that a cell, and any like it, stands for no road. */
ctsp_status ctsp__note_no_road(struct table *table, int32_t row, int32_t column);

#endif
