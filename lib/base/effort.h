/* What a long computation may spend, and the memory that it works in. */
#ifndef CTSP_BASE_EFFORT_H
#define CTSP_BASE_EFFORT_H

#include "base/memory.h"

/*
 * Work is counted in steps of roughly a nanosecond. Budgets are given in it, not in seconds, so
 * that a solve without a time limit gives the same answer on every machine.
 */
struct effort {
    bool (*should_stop)(void *owner);
    void *owner;
    struct arena arena; /* a failure here spends the effort, so loops need only one test */
    double work, limit;
    double deadline; /* on ctsp__clock() */
    double next_poll;
    bool stopped;
};

/* Allows this much more work, until the deadline. */
void ctsp__effort_grant(struct effort *effort, double work, double deadline);

bool ctsp__effort_spent(struct effort *effort);

#endif
