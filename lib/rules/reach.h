/* Quick proofs that forbidden edges leave a stop out of reach. */
#ifndef CTSP_RULES_REACH_H
#define CTSP_RULES_REACH_H

#include "model/instance.h"

typedef bool (*reach_stop_fn)(void *user);

/*
 * Fails with CTSP_ERROR_INFEASIBLE if it sees such a stop. O(n + forbidden edges), which in a
 * sparse graph is O(n^2); so it gives up, with CTSP_OK, once `should_stop` (or NULL) says so.
 */
ctsp_status ctsp__check_reach(const ctsp_instance *instance, reach_stop_fn should_stop, void *user,
                              ctsp_error *error);

#endif
