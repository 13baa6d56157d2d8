/* What the solve and the relinking callbacks need from an elite pool. */
#ifndef CTSP_RELINK_ELITE_H
#define CTSP_RELINK_ELITE_H

#include "model/solution.h"

#include <ctsp/elite.h>

/* ctsp_elite_offer() for a tour that is known to be feasible, and whose cost is up to date. */
void ctsp__elite_admit(ctsp_elite *elite, const ctsp_solution *tour);

/* An empty pool with the limits of another, except that it never holds one tour twice. */
ctsp_status ctsp__elite_create_like(const ctsp_elite *model, ctsp_elite **out, ctsp_error *error);

void ctsp__elite_clear(ctsp_elite *elite);

/* Copies the members, by rank, to as many solutions. */
void ctsp__elite_copy_members(const ctsp_elite *elite, ctsp_solution *copies);

const ctsp_instance *ctsp__elite_instance(const ctsp_elite *elite);

/* How many tours have entered so far. */
int64_t ctsp__elite_entries(const ctsp_elite *elite);

/* Whether the pool is full, and holds none of the first `entries` tours that entered it. */
bool ctsp__elite_is_renewed(const ctsp_elite *elite, int64_t entries);

/*
 * `count` solutions of `size` vertices that belong to the arena, or NULL. Their orders are not
 * filled in, so they cost nothing until they are used.
 */
ctsp_solution *ctsp__blank_solutions(struct arena *arena, int32_t count, int32_t size);

#endif
