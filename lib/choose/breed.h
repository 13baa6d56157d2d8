/* Choosing by a population of routes that take each other's edges. It knows no rule but the ends.
 */
#ifndef CTSP_CHOOSE_BREED_H
#define CTSP_CHOOSE_BREED_H

#include "choose/near.h"

/* Gives the best route of a new population once that has settled, and then met the
 * `champion`, unless that is empty. False if memory ran out. */
bool ctsp__breed(struct chooser *chooser, const struct near_choices *near,
                 const struct route *champion, struct route *best);

#endif
