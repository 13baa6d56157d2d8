#include "search/mirror.h"

#include "tour/stop_rules.h"

static void *mirror_create(ctsp_search *search)
{
    int32_t size = search->run->instance->size;
    struct mirror *mirror = CTSP_NEW(&search->arena, struct mirror, 1);
    int32_t *vertices = CTSP_NEW_RAW(&search->arena, int32_t, size);
    if (!mirror || !vertices) {
        return NULL;
    }
    ctsp__tour_init(&mirror->tour, &search->arena, search->problem);
    mirror->vertices = vertices;
    mirror->tour.step = 0; /* until it is first loaded */
    return mirror;
}

static void mirror_time(struct mirror *mirror)
{
    if (instance_prices_lateness(mirror->tour.problem->instance)) {
        mirror->late = ctsp__tour_reading_forward(&mirror->tour, NULL).late;
    }
}

ctsp_status ctsp__mirror_reload(ctsp_search *search, struct mirror *mirror, ctsp_solution *solution)
{
    CTSP_TRY(ctsp_search_evaluate(search, solution));
    memcpy(mirror->vertices, solution->order, (size_t)solution->size * sizeof *solution->order);
    ctsp__tour_read(&mirror->tour, solution->order);
    mirror_time(mirror);
    return CTSP_OK;
}

ctsp_status ctsp__mirror_open(ctsp_search *search, ctsp_solution *solution, struct mirror **out)
{
    CTSP_TRY(ctsp__search_check(search, solution));
    *out = ctsp__thread_state(search, mirror_create);
    if (!*out) {
        return search_fail_memory(search);
    }
    return solution->edited || (*out)->tour.step == 0 ? ctsp__mirror_reload(search, *out, solution)
                                                      : CTSP_OK;
}

void ctsp__mirror_follow(struct mirror *mirror, const ctsp_solution *solution, int32_t low,
                         int32_t high)
{
    struct tour *tour = &mirror->tour;
    const int32_t *node_of = tour->problem->node_of;
    for (int32_t i = low; i <= high; i++) {
        int32_t vertex = solution->order[i];
        mirror->vertices[i] = vertex;
        tour->order[i] = node_of[vertex];
        tour->position[node_of[vertex]] = i;
    }
    tour_wrap_ends(tour);
    mirror_time(mirror);
}
