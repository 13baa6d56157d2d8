/* Simulated annealing over trials, through infeasible routes at prices that adapt. */
#ifndef CTSP_SEQUENCE_ANNEAL_H
#define CTSP_SEQUENCE_ANNEAL_H

#include "sequence/engine.h"

/* A list of all nodes, and its score. */
struct result {
    int32_t *nodes;
    struct score score;
};

/* It ends with its work or its trials, whichever it was given. Temperatures are in spacings. */
struct cooling {
    double work;
    int64_t trials;
    double from, to;
    bool until_feasible;
};

/* Searches on from the engine's route, and leaves the best that it saw, that one included. */
void ctsp__anneal(struct engine *engine, struct cooling cooling, struct result *best);

/* The temperature part of the way from one to another, on a log scale. */
double ctsp__anneal_between(double from, double to, double share);

#endif
