/* A list of vertices as it is being read. */
#ifndef CTSP_INTERCHANGE_ORDER_H
#define CTSP_INTERCHANGE_ORDER_H

#include "model/instance.h"
#include "text/scanner.h"

struct order_reader {
    struct scanner *scanner;
    const ctsp_instance *instance;
    int32_t *order;
    int32_t count;
    int32_t *unknown;    /* NULL if an unknown ID is an error */
    int32_t *lines;      /* per vertex: where it is listed, or 0 */
    int32_t return_line; /* where the first vertex came again, or 0 */
};

/* The vertex with an ID, or -1. Where the instance has no IDs, that is its index. */
int32_t ctsp__order_find(const ctsp_instance *instance, struct span id);

/* Appends the vertex with an ID. */
ctsp_status ctsp__order_add(struct order_reader *reader, struct span id, int32_t line);

/* Appends the vertex with a number from 1, on the current line. */
ctsp_status ctsp__order_add_numbered(struct order_reader *reader, int32_t number);

#endif
