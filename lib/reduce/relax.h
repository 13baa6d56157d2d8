/* Leaves the caller's rules out. They are dear to ask, and the best tour often keeps them anyway.
 */
#ifndef CTSP_REDUCE_RELAX_H
#define CTSP_REDUCE_RELAX_H

#include "problem/reduction.h"

/*
 * Fills in an empty reduction, if the caller's are the only rules on single stops. Each vertex is a
 * run of its own. Returns false if memory ran out.
 */
bool ctsp__relax_rules(struct reduction *reduction);

/* Turns a lifted tour round, if only the caller's rules can tell and they like that better. */
void ctsp__relaxed_face(const ctsp_instance *instance, int32_t *order);

#endif
