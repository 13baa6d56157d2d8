/* The neighbourhood of 2-opt, which differs for one-way weights. */
#ifndef CTSP_IMPROVE_TWO_OPT_H
#define CTSP_IMPROVE_TWO_OPT_H

#include "improve/descent.h"

const struct descent_neighbourhood *ctsp__two_opt(const struct problem *problem);

#endif
