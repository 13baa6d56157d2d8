/* Finds rows that hold for every tour, and that a relaxation's solution breaks. */
#ifndef CTSP_BOUND_SEPARATION_H
#define CTSP_BOUND_SEPARATION_H

#include "bound/flow.h"
#include "bound/model.h"

/* Cuts that were tight somewhere, since they are likely to be needed again. */
struct cut_pool {
    struct cut_list list;
    int32_t clock;
    struct random random;
};

/* Adds the most violated cuts that it finds to a solved model, and returns how many. */
int32_t ctsp__separate(const struct network *network, struct model *model, struct cut_pool *pool,
                       struct effort *effort);

/* Keeps the model's tight cuts. */
void ctsp__pool_collect(struct cut_pool *pool, struct model *model, struct effort *effort);

/* The rest is what the separators share. */

struct finding {
    uint64_t hash;
    double violation;
};

struct separation {
    const struct network *network;
    const struct model *model;
    struct effort *effort;
    struct arena arena;
    struct random *random;
    struct graph solution; /* the columns that are used */
    struct graph support;  /* the same without directions */
    struct cut_reader reader;
    struct stretch *stretches; /* room for any cut */
    struct cut_list found;
    struct finding *findings;
};

/*
 * A handle H, and an odd number k of disjoint teeth T that each lie partly in it. Every tour has
 *
 *     crossings(H) + sum of crossings(T) >= 3 k + 1.
 *
 * A handle alone is a subtour cut: crossings(H) >= 2.
 */
struct comb {
    bool *in_handle; /* per part */
    int32_t *tooth;  /* per part: from 1, or 0 for none */
    int32_t tooth_count;
};

/* Each keeps the cut if it is violated and new. `part_of` may be NULL if each node is a part. */
void ctsp__offer_cut(struct separation *separation, struct cut cut,
                     const struct stretch *stretches);
void ctsp__offer_comb(struct separation *separation, const struct comb *comb,
                      const int32_t *part_of);

/* Both find a violated cut if there is one, so a whole solution that passes them is a tour. */
void ctsp__separate_subtours(struct separation *separation);
void ctsp__separate_precedence(struct separation *separation);

void ctsp__separate_blossoms(struct separation *separation);
void ctsp__separate_shrunk_blossoms(struct separation *separation);

/* Looks for a violated comb near each of the model's that is tight. */
void ctsp__separate_reshaped(struct separation *separation);

#endif
