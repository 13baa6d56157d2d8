/* What every relinking callback checks first, and how it hands in its tours. */
#ifndef CTSP_RELINK_OFFER_H
#define CTSP_RELINK_OFFER_H

#include "search/search.h"

/* Fails unless there is a search that may offer tours now, and a pool of its instance. */
ctsp_status ctsp__relink_check(ctsp_search *search, const ctsp_elite *elite);

/* ctsp_search_offer(); but once the search must stop, there is time only for a new best tour. */
ctsp_status ctsp__relink_offer(ctsp_search *search, const ctsp_solution *tour);

#endif
