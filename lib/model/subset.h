/* The vertices that a route with choices visits, as an instance with every other rule. */
#ifndef CTSP_MODEL_SUBSET_H
#define CTSP_MODEL_SUBSET_H

#include "model/instance.h"

/* Its arrays belong to its instance, which the whole must outlive. */
struct subset {
    ctsp_instance *instance;
    int32_t *origin; /* per vertex: the vertex of the whole, rising */
    int32_t *number; /* per vertex of the whole: its vertex here, or -1 */
};

/*
 * Makes the instance of the `visited` vertices, which include those that a rule forces, with `end`
 * as its end. Clusters keep their labels. After a failure its instance may still need to be freed.
 */
ctsp_status ctsp__subset_make(struct subset *subset, const ctsp_instance *whole,
                              const bool *visited, int32_t end, ctsp_error *error);

/* Takes a list of vertices into the subset by its `number`, or back out by its `origin`. */
static inline void subset_renumber(const int32_t *map, int32_t *vertices, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        vertices[i] = map[vertices[i]];
    }
}

#endif
