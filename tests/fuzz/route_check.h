/* What the warehouse's fuzz targets demand of every pick list that is accepted. */
#ifndef CTSP_TESTS_ROUTE_CHECK_H
#define CTSP_TESTS_ROUTE_CHECK_H

#include "fuzzing.h"

#include <ctsp/warehouse.h>

#include <math.h>

static inline bool discard_output(const void *data, size_t size, void *user)
{
    (void)user;
    return data && !memchr(data, '\0', size);
}

/* The start, the zones in the order of their labels, and the end. NULL if that breaks a rule. */
static inline ctsp_solution *route_by_labels(const ctsp_instance *instance)
{
    enum {
        MOST = 300
    };
    int32_t order[MOST] = {0};
    int32_t size = ctsp_instance_size(instance);
    int32_t end = ctsp_instance_end(instance);
    int32_t count = 1;
    for (int32_t label = 0; size <= MOST && label < size; label++) {
        for (int32_t vertex = 1; vertex < size; vertex++) {
            if (vertex != end && ctsp_instance_cluster(instance, vertex) == label) {
                order[count++] = vertex;
            }
        }
    }
    if (end > 0) {
        order[count++] = end;
    }
    ctsp_solution *route;
    return ctsp_solution_create(instance, count, order, &route, NULL) == CTSP_OK ? route : NULL;
}

/* The walk is as long as the route's cost, and each format can be written. */
static inline void check_route(const ctsp_instance *instance, size_t input_size)
{
    ctsp_solution *route = route_by_labels(instance);
    if (!route) {
        return;
    }
    ctsp_walk *walk;
    fuzz_expect(ctsp_walk_create(instance, route, &walk, NULL) == CTSP_OK, "a route has no walk");
    double length = 0;
    for (int32_t i = 0; i < ctsp_walk_size(walk); i++) {
        length += ctsp_walk_step(walk, i)->length;
    }
    /* A corridor may be 1e12 long, and distances inside it are differences. */
    fuzz_expect(fabs(length - ctsp_solution_cost(route)) <= 1e-9 * length + 0.1,
                "the walk is not as long as the cost");
    /* Writing costs many times as much as reading, so only some inputs are written. */
    for (int format = CTSP_FORMAT_CSV; input_size % 31 == 0 && format <= CTSP_FORMAT_GEOJSON;
         format++) {
        fuzz_expect(ctsp_solution_write(instance, route, (ctsp_format)format,
                                        ctsp_output_callback(discard_output, NULL),
                                        NULL) == CTSP_OK,
                    "a route cannot be written");
    }
    ctsp_walk_free(walk);
    ctsp_solution_free(route);
}

#endif
