/* Road graphs, on which a route may pass a stop again on its way to another. */
#ifndef CTSP_ROADS_H
#define CTSP_ROADS_H

#include <ctsp/route.h>

CTSP_BEGIN_DECLS

/**
 * Makes each cost that of the shortest path over the edges that are not forbidden, so that a graph
 * with dead ends has a route. Passing a vertex is no visit: the rules are about visits. Call it
 * after forbidding edges. O(n x edges) time, and 10 bytes for each pair of vertices.
 *
 * Points and pick lists with no forbidden edge stay as they are. Fails with CTSP_ERROR_LIMIT above
 * CTSP_MAX_MATRIX_VERTICES or if n x edges is above 10^10, and with CTSP_ERROR_UNSUPPORTED beside
 * a matrix of times, or if one of such paths is forbidden. A call that fails changes nothing.
 */
CTSP_API ctsp_status ctsp_instance_allow_revisits(ctsp_instance *instance, ctsp_error *error);

/**
 * The vertex that comes after `from` on the way to `to`: `to` itself unless revisits make a detour
 * cheaper. CTSP_NO_VERTEX if either does not exist, or no way leads there.
 */
CTSP_API int32_t ctsp_instance_next_hop(const ctsp_instance *instance, int32_t from, int32_t to);

CTSP_END_DECLS

#endif
