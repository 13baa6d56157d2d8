/* The one place that decides what a table is, by weighing every reading that fits it. */
#ifndef CTSP_SHAPES_SHAPE_H
#define CTSP_SHAPES_SHAPE_H

#include "shapes/readings.h"

/*
 * Chooses the reading of a table that is only loaded, or fails on a tie or if none fits. The table
 * then has that header, made up if need be, and only the rows of data.
 */
ctsp_status ctsp__table_decide_shape(struct table *table, struct reading *reading);

#endif
