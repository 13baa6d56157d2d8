/* One pivot of the dual simplex method: steepest edge, and a ratio test that flips bounds. */
#ifndef CTSP_LP_PIVOT_H
#define CTSP_LP_PIVOT_H

#include "lp/tableau.h"

enum pivot_outcome {
    PIVOT_MADE,
    PIVOT_OPTIMAL,
    PIVOT_UNBOUNDED, /* lp->spare holds a ray along which the dual objective rises by 1 */
    PIVOT_FAILED     /* the factors are too inexact, or memory ran out */
};

enum pivot_outcome ctsp__simplex_pivot(struct simplex *lp);

#endif
