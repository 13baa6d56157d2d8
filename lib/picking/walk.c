/* The public handle on a traced walk. */
#include "base/error.h"
#include "model/solution.h"
#include "picking/trace.h"

struct ctsp_walk {
    struct arena arena; /* owns the walk */
    struct plan_step *steps;
    int32_t size;
};

ctsp_status ctsp_walk_create(const ctsp_instance *instance, const ctsp_solution *solution,
                             ctsp_walk **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the walk");
    }
    *out = NULL;
    if (!instance || !solution) {
        return ctsp__fail_null(error, instance ? "the solution" : "the instance");
    }
    if (!instance->picks) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the instance is not a pick list, so it has no layout to walk through");
    }
    ctsp_solution *checked;
    CTSP_TRY(ctsp_solution_create(instance, solution->size, solution->order, &checked, error));
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_walk *walk = CTSP_NEW(&arena, ctsp_walk, 1);
    if (walk) {
        walk->steps = ctsp__trace_walk(instance, checked, &arena, &walk->size);
    }
    ctsp_solution_free(checked);
    if (!walk || !walk->steps) {
        ctsp__arena_clear(&arena);
        return ctsp__fail_memory(error);
    }
    walk->arena = arena;
    *out = walk;
    return CTSP_OK;
}

void ctsp_walk_free(ctsp_walk *walk)
{
    if (walk) {
        ctsp__arena_clear(&walk->arena);
    }
}

int32_t ctsp_walk_size(const ctsp_walk *walk)
{
    return walk ? walk->size : 0;
}

const ctsp_step *ctsp_walk_step(const ctsp_walk *walk, int32_t index)
{
    return walk && index >= 0 && index < walk->size ? &walk->steps[index].told : NULL;
}

const char *ctsp_walk_text(const ctsp_walk *walk, int32_t index, ctsp_step_text text)
{
    if (!ctsp_walk_step(walk, index)) {
        return NULL;
    }
    switch (text) {
    case CTSP_STEP_DIRECTION:
        return walk->steps[index].direction;
    case CTSP_STEP_AISLE_NAME:
        return walk->steps[index].aisle_name;
    case CTSP_STEP_BIN:
        return walk->steps[index].bin;
    default:
        return NULL;
    }
}
