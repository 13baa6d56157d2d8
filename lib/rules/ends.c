/* Where a route starts and ends. */
#include "base/error.h"
#include "model/instance.h"

ctsp_status ctsp_instance_set_start(ctsp_instance *instance, int32_t vertex, ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, vertex == CTSP_NO_VERTEX ? 0 : vertex, error));
    instance->start = vertex;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_end(ctsp_instance *instance, int32_t vertex, ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, vertex == CTSP_NO_VERTEX ? 0 : vertex, error));
    instance->end = vertex;
    return CTSP_OK;
}

ctsp_status ctsp_instance_set_open(ctsp_instance *instance, bool open, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    instance->open = open;
    return CTSP_OK;
}

int32_t ctsp_instance_start(const ctsp_instance *instance)
{
    return instance ? instance->start : CTSP_NO_VERTEX;
}

int32_t ctsp_instance_end(const ctsp_instance *instance)
{
    return instance ? instance->end : CTSP_NO_VERTEX;
}

bool ctsp_instance_is_path(const ctsp_instance *instance)
{
    return instance && instance_is_path(instance);
}
