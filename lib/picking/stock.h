/* An order of articles, and the table of the bins that hold them. */
#ifndef CTSP_PICKING_STOCK_H
#define CTSP_PICKING_STOCK_H

#include "model/choices.h"
#include "table/table.h"

/* Reads an order, whose header has none of the names by which other tables' are found. */
ctsp_status ctsp__stock_load_order(struct table *order, struct scanner *scanner);

/*
 * Keeps the rows of `stock` that hold some of an ordered article, and adds the order's other
 * columns to them. Fills in `found` by those rows, with the stock's memory. Fails with
 * CTSP_ERROR_INFEASIBLE if there is too little.
 */
ctsp_status ctsp__stock_match(struct table *order, struct table *stock, struct choices *found);

/* Gives that to an instance whose last `count` vertices are the rows. */
ctsp_status ctsp__stock_apply(const struct choices *found, int32_t count, ctsp_instance *instance,
                              struct scanner *scanner);

#endif
