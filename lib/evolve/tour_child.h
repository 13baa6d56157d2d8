/* Edge assembly among whole tours. */
#ifndef CTSP_EVOLVE_TOUR_CHILD_H
#define CTSP_EVOLVE_TOUR_CHILD_H

#include "evolve/assembly.h"

/*
 * Swaps in the edges of the set that begins with one cycle, and joins the subtours that this
 * leaves. Returns the gain if it is positive; else 0, with the parent's links as they were.
 */
weight ctsp__assemble(struct assembly *assembly, const struct ab_cycles *ab, int32_t head);

#endif
