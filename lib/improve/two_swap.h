/* The neighbourhood of 2-Swap. */
#ifndef CTSP_IMPROVE_TWO_SWAP_H
#define CTSP_IMPROVE_TWO_SWAP_H

#include "improve/descent.h"

const struct descent_neighbourhood *ctsp__two_swap(void);

#endif
