/* An effort that ends when its search is told to stop. */
#ifndef CTSP_BOUND_SEARCH_EFFORT_H
#define CTSP_BOUND_SEARCH_EFFORT_H

#include "base/effort.h"
#include "search/search.h"

static inline struct effort search_effort(ctsp_search *search, struct arena arena)
{
    return (struct effort){.should_stop = search_must_stop, .owner = search, .arena = arena};
}

#endif
