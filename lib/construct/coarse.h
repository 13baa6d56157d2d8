/* The coarse problem, with one node for each cluster: its tours are orders of the clusters. */
#ifndef CTSP_CONSTRUCT_COARSE_H
#define CTSP_CONSTRUCT_COARSE_H

#include "problem/reduction.h"
#include "search/search.h"

struct coarse {
    struct reduction reduction; /* its vertex c stands for cluster c */
    weight *gaps;               /* the table without noise, or NULL if the problem is too large */
};

/* `coarse` must be zeroed, and its reduction released also after a failure. */
ctsp_status ctsp__coarse_create(ctsp_search *search, const struct problem *fine,
                                struct coarse *coarse);

/* Adds to each edge a new random length of up to `amount`, in the caller's costs. */
void ctsp__coarse_blur(struct coarse *coarse, struct random *random, double amount);

#endif
