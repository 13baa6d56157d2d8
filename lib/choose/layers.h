/* For a given order of the choices, the best item of each: a shortest path through layers. */
#ifndef CTSP_CHOOSE_LAYERS_H
#define CTSP_CHOOSE_LAYERS_H

#include "choose/menu.h"

/* Only for a menu whose choices are met by a `single` item. */
struct layers {
    const struct menu *menu;
    double *costs; /* per item */
};

static inline bool layers_init(struct layers *layers, const struct menu *menu, struct arena *arena)
{
    *layers = (struct layers){menu, CTSP_NEW_RAW(arena, double, menu->size)};
    return layers->costs != NULL;
}

/*
 * Replaces `count` items, which lie between `from` and `to`, by the best of the same choices, and
 * returns the cost from `from` to `to`. Where clusters matter, an item stays in its cluster.
 */
double ctsp__layers_choose(const struct layers *layers, int32_t from, int32_t *items, int32_t count,
                           int32_t to);

/* The same for a whole route, whose cost it updates. Unless `exact`, one item stays as it is. */
void ctsp__layers_choose_all(const struct layers *layers, struct route *route, bool exact);

#endif
