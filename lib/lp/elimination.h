/* Makes the LU factors of a basis by sparse Gaussian elimination. */
#ifndef CTSP_LP_ELIMINATION_H
#define CTSP_LP_ELIMINATION_H

#include "lp/factor.h"

/*
 * Factors the basis of [rows | identity] whose variables are marked in `basic`, the columns first,
 * and writes each row's variable to `basis`. Where the basis is singular, columns give way to
 * slacks. False if memory ran out.
 */
bool ctsp__factor_build(struct factor *factor, const struct sparse_matrix *rows,
                        int32_t column_count, const bool *basic, int32_t *basis);

#endif
