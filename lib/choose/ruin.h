/*
 * Choosing by ruin and recreate, after Smith and Imeson (2017): take some stops out of a route,
 * meet their choices again by the cheapest insertions, and keep the result unless it is much worse.
 */
#ifndef CTSP_CHOOSE_RUIN_H
#define CTSP_CHOOSE_RUIN_H

#include "choose/tuning.h"

/*
 * Improves a route, or finds one if its count is 0; that stays 0 if the rules were in the way.
 * What it leaves may still be late, or break an edge rule or the caller's. False if memory ran out.
 */
bool ctsp__ruin_and_recreate(struct chooser *chooser, struct route *best);

#endif
