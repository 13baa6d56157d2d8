/* Finds rows that hold for every tour, and that a relaxation's solution breaks. */
#ifndef CTSP_CUTS_SEPARATION_H
#define CTSP_CUTS_SEPARATION_H

#include "cuts/relaxation.h"

/* Cuts that were tight somewhere, since they are likely to be needed again. */
struct cut_pool {
    struct cut_list list;
    int32_t clock;
    struct random random;
};

/* Adds the most violated cuts that it finds to a solved relaxation, and returns how many. */
int32_t ctsp__separate(const struct network *network, struct relaxation *relaxation,
                       struct cut_pool *pool, struct effort *effort);

/* Keeps the relaxation's tight cuts. */
void ctsp__pool_collect(struct cut_pool *pool, struct relaxation *relaxation,
                        struct effort *effort);

#endif
