/* Every way to meet a menu's choices without a needless item, one after another. */
#ifndef CTSP_CHOOSE_SELECTIONS_H
#define CTSP_CHOOSE_SELECTIONS_H

#include "base/random.h"
#include "choose/menu.h"

/* How many there are; INFINITY if a choice of quantities has too many items to tell. */
double ctsp__selections_count(const struct menu *menu);

/*
 * Moves on to the next, or from a zeroed `state` to the first, and marks its vertices. Returns
 * false after the last. `state` has a number for each choice, and the count must be finite.
 */
bool ctsp__selections_next(const struct menu *menu, int32_t *state, bool *visited);

/* Marks more vertices until each choice is met, beginning anywhere in each; and unmarks any spare.
 */
void ctsp__selections_complete(const struct menu *menu, struct random *random, bool *visited);

#endif
