/* The part of DropCheap's neighbourhood that 1-Shift lacks: sequences of several Drops. */
#ifndef CTSP_IMPROVE_DROP_CHEAP_H
#define CTSP_IMPROVE_DROP_CHEAP_H

#include "improve/descent.h"

const struct descent_neighbourhood *ctsp__drop_several(void);

#endif
