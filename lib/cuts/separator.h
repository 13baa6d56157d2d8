/* What the searches for each kind of cut share, and how they hand in what they find. */
#ifndef CTSP_CUTS_SEPARATOR_H
#define CTSP_CUTS_SEPARATOR_H

#include "cuts/flow.h"
#include "cuts/relaxation.h"

struct finding {
    uint64_t hash;
    double violation;
};

struct separation {
    const struct network *network;
    const struct relaxation *relaxation;
    struct effort *effort;
    struct arena arena;
    struct random *random;
    struct graph solution; /* the columns that are used */
    struct graph support;  /* the same without directions */
    struct cut_reader reader;
    struct place_range *ranges; /* room for any cut */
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
                     const struct place_range *ranges);
void ctsp__offer_comb(struct separation *separation, const struct comb *comb,
                      const int32_t *part_of);

#endif
