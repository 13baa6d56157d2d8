#include "model/instance.h"

#include "base/error.h"

#include <inttypes.h>

void ctsp_instance_free(ctsp_instance *instance)
{
    if (instance) {
        ctsp__arena_clear(&instance->arena);
    }
}

ctsp_status ctsp__check_vertex(const ctsp_instance *instance, int32_t vertex, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (!instance_has_vertex(instance, vertex)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "there is no vertex %" PRId32 "; they count from 0 to %" PRId32, vertex,
                         instance->size - 1);
    }
    return CTSP_OK;
}

ctsp_status ctsp__check_vertices(const ctsp_instance *instance, int32_t count,
                                 const int32_t *vertices, ctsp_error *error)
{
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(ctsp__check_vertex(instance, vertices[i], error));
    }
    return CTSP_OK;
}

int32_t ctsp_instance_size(const ctsp_instance *instance)
{
    return instance ? instance->size : 0;
}

bool ctsp_instance_is_symmetric(const ctsp_instance *instance)
{
    return instance && instance->symmetric && instance->forbidden_one_way == 0;
}

bool ctsp_instance_point(const ctsp_instance *instance, int32_t vertex, double *x, double *y)
{
    if (!instance_has_vertex(instance, vertex) || !instance->x || !x || !y) {
        return false;
    }
    *x = instance->x[vertex];
    *y = instance->y[vertex];
    return true;
}
