/* A rough order of the vertices, in a fraction of the time that a search takes to set up. */
#ifndef CTSP_CONSTRUCT_FALLBACK_H
#define CTSP_CONSTRUCT_FALLBACK_H

#include "search/search.h"

/*
 * Improves `order`, a permutation, for ctsp__arrange() to finish: points go along a Hilbert
 * curve, and other vertices from nearest to nearest. It needs no problem, and heeds the deadline.
 */
ctsp_status ctsp__fallback_order(ctsp_search *search, int32_t *order);

#endif
