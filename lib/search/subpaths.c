#include "search/subpaths.h"

#include "problem/reduction.h"

struct subpaths {
    const struct subpath_pass *pass;
    int32_t *order;
    int32_t size;
    int32_t begin; /* of the first subpath in this batch; it may lie before the tour */
};

static ctsp_status subpath_set_rules(ctsp_instance *part, ctsp_error *error)
{
    const struct fixed_edges *fixed = part->whole->fixed;
    part->start = 0;
    part->end = part->size - 1;
    for (int32_t i = 0; fixed && i + 1 < part->size; i++) {
        int32_t from = part->origin[i];
        int32_t to = part->origin[i + 1];
        if (fixed_edges_lead_to(&fixed[from], to)) {
            ctsp_direction way =
                fixed_edges_lead_to(&fixed[to], from) ? CTSP_BOTH_WAYS : CTSP_ONE_WAY;
            CTSP_TRY(ctsp_instance_fix_edge(part, i, i + 1, way, error));
        }
    }
    return CTSP_OK;
}

/* Neighbouring subpaths share an end, which neither writes. */
static ctsp_status subpath_improve(ctsp_search *search, const struct subpaths *subpaths,
                                   const struct reduction *reduction, int32_t *vertices)
{
    struct problem *problem = reduction->problem;
    const ctsp_instance *part = reduction->instance;
    struct tour tour;
    ctsp__tour_init(&tour, &problem->arena, problem);
    int32_t *path = CTSP_NEW_RAW(&problem->arena, int32_t, part->size);
    if (problem->arena.failed) {
        return search_fail_memory(search);
    }
    ctsp__reduction_project(reduction, vertices, part->size, path);
    double before = ctsp__order_cost(part, path);
    ctsp__tour_read(&tour, path);
    CTSP_TRY(subpaths->pass->improve(search, &tour, subpaths->pass->context));
    ctsp__tour_write(&tour, path);
    if (ctsp__tour_accept(&tour) && ctsp__order_cost(part, path) < before) {
        ctsp__reduction_lift(reduction, path + 1, part->size - 2, vertices + 1);
    }
    return CTSP_OK;
}

static ctsp_status subpath_task(ctsp_search *search, int32_t index, void *context)
{
    const struct subpaths *subpaths = context;
    int32_t width = subpaths->pass->width;
    int32_t first = subpaths->begin + index * width;
    int32_t last = first + width < subpaths->size ? first + width : subpaths->size - 1;
    first = first > 0 ? first : 0;
    if (last - first < search->problem->strategy.subpaths.least_width ||
        ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct reduction reduction;
    int32_t *vertices = subpaths->order + first;
    ctsp_status status = ctsp__reduction_begin(&search->worker, search->problem, last - first + 1,
                                               vertices, &reduction);
    if (status == CTSP_OK) {
        status = subpath_set_rules(reduction.instance, &search->error);
    }
    if (status == CTSP_OK) {
        status = ctsp__reduction_finish(&search->worker, &reduction);
    }
    if (reduction.problem) {
        status = subpath_improve(search, subpaths, &reduction, vertices);
    }
    ctsp__reduction_release(&reduction);
    return status;
}

ctsp_status ctsp__improve_subpaths(ctsp_search *search, ctsp_solution *tour,
                                   const struct subpath_pass *pass)
{
    const struct problem *problem = search->problem;
    int32_t size = tour->size;
    struct subpaths subpaths = {pass, tour->order, size,
                                -random_below(&search->random, pass->width)};
    /* A closed tour is cut anywhere, unless a rule counts from its anchor. */
    bool turns = problem->hub < 0 && !rules_limit_order(problem);
    int32_t batch = problem->strategy.subpaths.batch;
    int32_t turn = turns ? random_below(&search->random, size) : 0;
    while (subpaths.begin < size && !ctsp_search_should_stop(search)) {
        int32_t count = (size - subpaths.begin) / pass->width + 1;
        count = pass->records && count > batch ? batch : count;
        ctsp__order_rotate(tour->order, size, turn);
        ctsp_status status = ctsp__parallel(search, count, subpath_task, &subpaths);
        ctsp__order_rotate(tour->order, size, (size - turn) % size);
        tour->cost = ctsp__order_cost(problem->instance, tour->order);
        CTSP_TRY(status);
        ctsp__tour_read(&search->tour, tour->order);
        tour->edited = !ctsp__tour_accept(&search->tour);
        if (pass->records) {
            ctsp__record(search->run, tour);
        }
        subpaths.begin += count * pass->width;
    }
    return CTSP_OK;
}
