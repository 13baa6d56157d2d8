/* Quick proofs that time windows allow no route. */
#ifndef CTSP_RULES_CLASHES_H
#define CTSP_RULES_CLASHES_H

#include "model/instance.h"

/*
 * Fails with CTSP_ERROR_INFEASIBLE if it sees a stop that cannot be on time, or two that cannot
 * both be. It looks at a few million edges at most.
 */
ctsp_status ctsp__check_clashes(const ctsp_instance *instance, ctsp_error *error);

#endif
