/* The loop of a pipeline: construct, improve, offer, relink. */
#ifndef CTSP_SOLVE_ITERATE_H
#define CTSP_SOLVE_ITERATE_H

#include "search/search.h"

/* Runs iterations until there is a reason to stop, and gives it. */
ctsp_status ctsp__iterate(ctsp_search *search, ctsp_stop_reason *reason);

#endif
