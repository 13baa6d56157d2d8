/* An elite pool: a few good tours that differ from each other. */
#ifndef CTSP_ELITE_H
#define CTSP_ELITE_H

#include <ctsp/solution.h>

CTSP_BEGIN_DECLS

/**
 * A solve makes a pool of its own unless it is given one. A pool serves one instance, and one
 * solve at a time.
 */
typedef struct ctsp_elite ctsp_elite;

/**
 * Makes an empty pool for up to `capacity` tours, any two of which differ in at least
 * `min_difference` edges. O(capacity n) memory. The instance must outlive the pool.
 * Set the route's rules first: a solve refuses a pool whose tours they have made stale.
 * Release *out with ctsp_elite_free().
 */
CTSP_API ctsp_status ctsp_elite_create(const ctsp_instance *instance, int32_t capacity,
                                       int32_t min_difference, ctsp_elite **out, ctsp_error *error);

/** Releases a pool and its tours. Accepts NULL. */
CTSP_API void ctsp_elite_free(ctsp_elite *elite);

/**
 * Offers a tour, which the pool copies if it takes it; `entered`, which may be NULL, says so.
 *
 * A tour enters if there is room or it beats the worst member, and it differs enough from every
 * member. A new best tour always enters, and evicts those that are too like it. O(capacity n).
 * Fails with CTSP_ERROR_INVALID if it is not a feasible tour of the pool's instance.
 */
CTSP_API ctsp_status ctsp_elite_offer(ctsp_elite *elite, const ctsp_solution *tour, bool *entered,
                                      ctsp_error *error);

/** The number of tours in the pool. */
CTSP_API int32_t ctsp_elite_size(const ctsp_elite *elite);

/** The member of this rank, 0 being the best, or NULL. It is valid until the next offer. */
CTSP_API const ctsp_solution *ctsp_elite_member(const ctsp_elite *elite, int32_t rank);

CTSP_END_DECLS

#endif
