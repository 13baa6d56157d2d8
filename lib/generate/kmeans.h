/* k-means clustering in the plane. */
#ifndef CTSP_GENERATE_KMEANS_H
#define CTSP_GENERATE_KMEANS_H

#include "base/box_tree.h"
#include "base/memory.h"
#include "base/random.h"
#include "generate/plane.h"

enum {
    KMEANS_LEAF = 32
};

static inline ctsp_status ctsp__check_cluster_count(int32_t n, int32_t clusters, ctsp_error *error)
{
    if (clusters < 1 || clusters > n) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "%ld clusters for %ld points: there must be at least one cluster, and a "
                         "point for each",
                         (long)clusters, (long)n);
    }
    return CTSP_OK;
}

/* Picks k first centres by k-means++. False if memory ran out. */
bool ctsp__kmeans_seed(struct arena *scratch, const struct box_tree *tree, struct random *random,
                       int32_t k, struct spot *centres);

/* Gives each of n spots a label below k <= n, and uses every label. False if memory ran out. */
bool ctsp__kmeans(struct arena *scratch, const struct spot *spots, int32_t n, int32_t k,
                  uint64_t seed, int32_t *labels);

#endif
