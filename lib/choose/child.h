/*
 * Edge assembly (Nagata and Kobayashi, 2013) on the order of the choices. A child is its parent
 * with a few cycles of alternating edges taken over from another route. Its subtours are then
 * joined, and the items around each new edge are chosen again.
 */
#ifndef CTSP_CHOOSE_CHILD_H
#define CTSP_CHOOSE_CHILD_H

#include "base/sort.h"
#include "choose/near.h"

/* A choice in a route. */
struct ring_stop {
    int32_t links[2]; /* the choices on both sides */
    int32_t item;
};

struct ring {
    struct ring_stop *stops; /* per choice */
    double cost;
};

struct ring_change {
    int32_t choice;
    struct ring_stop stop;
};

/* A piece of an alternating cycle: the parent's edge (from,via) goes, and the donor's (via,to)
 * comes. */
struct ring_swap {
    int32_t from, via, to;
};

/* A child is made in its parent's place, and undone by its changes. */
struct child {
    const struct menu *menu;
    const struct near_choices *near;
    struct layers layers;

    struct ring *ring;
    int32_t *order, *places;     /* of the parent's choices */
    struct ring_change *changes; /* each changed choice once, as it was */
    int32_t change_count;
    bool *changed;
    double gain;

    /* The parent falls into pieces between its cuts, and those make up the subtours. */
    struct keyed *cuts;
    int32_t cut_count;
    int32_t *roots, *sizes; /* per piece */
    int32_t *members;       /* of the subtour that is being joined */
    bool *inside;
};

/* False if memory ran out. */
bool ctsp__child_init(struct child *child, const struct menu *menu, const struct near_choices *near,
                      struct arena *arena);

void ctsp__child_set_parent(struct child *child, struct ring *parent);

/* The swaps make up whole cycles. */
void ctsp__child_make(struct child *child, const struct ring *donor, const struct ring_swap *swaps,
                      int32_t count);

void ctsp__child_undo(struct child *child);

static inline int32_t ring_onward(const struct ring *ring, int32_t from, int32_t choice)
{
    return ring->stops[choice].links[ring->stops[choice].links[0] == from];
}

static inline bool ring_stop_has(const struct ring_stop *stop, int32_t other)
{
    return stop->links[0] == other || stop->links[1] == other;
}

#endif
