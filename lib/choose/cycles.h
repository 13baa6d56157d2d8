/* The cycles in which the edges of two routes take turns, and the sets of them that a child takes.
 */
#ifndef CTSP_CHOOSE_CYCLES_H
#define CTSP_CHOOSE_CYCLES_H

#include "choose/child.h"

struct cycles {
    struct chooser *chooser;
    struct ring_swap *swaps;
    int32_t *ends;  /* count + 1 of them, into `swaps` */
    int32_t *turns; /* the cycles, shuffled */
    int32_t count;
    struct ring_swap *gathered;

    struct ring_stop *left[2]; /* each route's edges that the other lacks and no cycle has yet */
    int32_t *trail;
    int32_t *seen;   /* per choice and parity: its place in the trail, or -1 */
    int32_t *owners; /* per choice, twice: the cycles through it, or -1 */
    int32_t *takers; /* per cycle: the last turn that gathered it */
};

/* False if memory ran out. */
bool ctsp__cycles_init(struct cycles *cycles, struct chooser *chooser, struct arena *arena);

void ctsp__cycles_find(struct cycles *cycles, const struct ring *parent, const struct ring *donor);

/*
 * Gathers the swaps of the cycle whose turn it is, and by chance of small ones that touch it: since
 * the items move too, those often gain only together. Returns how many; 0 if it is too long.
 */
int32_t ctsp__cycles_gather(struct cycles *cycles, const struct ring *parent, int32_t turn);

#endif
