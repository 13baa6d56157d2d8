/* The engine inside a solve: one course for the whole instance, and an engine for each thread. */
#ifndef CTSP_SEQUENCE_HOST_H
#define CTSP_SEQUENCE_HOST_H

#include "search/search.h"
#include "sequence/anneal.h"

struct host {
    struct engine engine;
    struct result result;  /* for the running callback */
    struct result attempt; /* the best route yet of those that were not feasible */
    bool has_attempt;
    int32_t *node_of; /* per vertex */
};

/* Makes run->course, if the engine leads. It stays NULL if the search is told to stop meanwhile. */
ctsp_status ctsp__host_prepare(ctsp_search *search);

/* This thread's, reset, with random numbers from the search's; NULL if memory ran out. */
struct host *ctsp__host(ctsp_search *search);

/* Lists the nodes of a tour that keeps clusters and precedence, from where the route begins. */
void ctsp__host_read(const struct host *host, const ctsp_solution *tour, int32_t *nodes);

/* Writes a route to a tour, which is marked as edited and breached unless it passes the check. */
ctsp_status ctsp__host_write(struct host *host, const struct result *result, ctsp_solution *tour,
                             ctsp_error *error);

/* Sorts an order of the vertices by when they are due, if any are. False if memory ran out. */
bool ctsp__order_by_deadlines(const ctsp_instance *instance, int32_t *order);

/* Writes the best infeasible route of any thread to `order`; false if there is none. */
bool ctsp__host_best_attempt(const struct run *run, int32_t *order);

#endif
