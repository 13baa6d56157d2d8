/* Builds tours cluster by cluster: first their order, then their gates, then their paths. */
#ifndef CTSP_CONSTRUCT_CLUSTER_FIRST_H
#define CTSP_CONSTRUCT_CLUSTER_FIRST_H

#include "search/search.h"

struct builder;

/* A builder serves one thread. */
ctsp_status ctsp__builder_create(ctsp_search *search, const struct problem *problem,
                                 struct builder **out);

void ctsp__builder_free(struct builder *builder);

/* Makes a new tour with contiguous clusters in a valid order. It may have breaches. */
ctsp_status ctsp__builder_run(ctsp_search *search, struct builder *builder, struct tour *tour);

#endif
