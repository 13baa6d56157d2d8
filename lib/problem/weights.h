/* Turns the caller's costs into a problem's integer weights. */
#ifndef CTSP_PROBLEM_WEIGHTS_H
#define CTSP_PROBLEM_WEIGHTS_H

#include "problem/problem.h"

/* Picks the scale and the penalties, and sets up the fastest way to look up a weight. */
ctsp_status ctsp__weights_prepare(ctsp_search *search, struct problem *problem);

#endif
