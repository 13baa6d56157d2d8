/* Reactive alpha (Prais and Ribeiro): values that led to cheaper tours are drawn more often. */
#ifndef CTSP_SEARCH_REACTIVE_H
#define CTSP_SEARCH_REACTIVE_H

#include "search/search.h"

/* Counts the cost that an alpha, given by its index or -1 for none, led to. */
void ctsp__reactive_note(struct run *run, int32_t alpha, double cost);

/* Weighs the chances anew from all that was noted. */
void ctsp__reactive_update(struct run *run);

#endif
