/* Random points in clusters, in the awkward shapes that operators must cope with. */
#ifndef CTSP_TESTS_SHAPES_H
#define CTSP_TESTS_SHAPES_H

#include <ctsp/solution.h>

struct shape {
    int32_t n;
    int32_t clusters; /* from 1 to n */
    double width;     /* of the square that holds the points */
    int32_t grid;     /* points lie on a grid of this many lines, so they repeat; 0 for anywhere */
    bool mingled;     /* the clusters overlap, rather than being stripes */
    ctsp_metric metric;
};

ctsp_instance *shape_instance(struct shape shape, uint64_t seed);

/* A random feasible tour of an instance that has no rule but its clusters. */
ctsp_solution *shape_tour(const ctsp_instance *instance, uint64_t seed);

#endif
