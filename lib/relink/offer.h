/* What every relinking callback checks first. */
#ifndef CTSP_RELINK_OFFER_H
#define CTSP_RELINK_OFFER_H

#include "search/search.h"

/* Fails unless there is a search that may offer tours now, and a pool of its instance. */
ctsp_status ctsp__relink_check(ctsp_search *search, const ctsp_elite *elite);

#endif
