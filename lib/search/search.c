/* What a callback can ask of its search. */
#include "search/search.h"

#include <inttypes.h>
#include <string.h>

const ctsp_instance *ctsp_search_instance(const ctsp_search *search)
{
    return search ? search->run->instance : NULL;
}

int64_t ctsp_search_iteration(const ctsp_search *search)
{
    return search ? search->iteration : 0;
}

int32_t ctsp_search_random(ctsp_search *search, int32_t bound)
{
    return search && bound > 0 ? random_below(&search->random, bound) : 0;
}

int32_t ctsp_search_neighbours(const ctsp_search *search, int32_t vertex, int32_t capacity,
                               int32_t *neighbours)
{
    if (!search || !neighbours || !instance_has_vertex(search->run->instance, vertex)) {
        return 0;
    }
    const struct problem *problem = search->problem;
    struct neighbour_list list = neighbours_of(&problem->out, problem->node_of[vertex]);
    int32_t count = 0;
    for (const struct neighbour *next = list.inner; next < list.end && count < capacity; next++) {
        if (next->node != problem->hub &&
            problem_strip(problem, next->weight) <= problem->scale.longest) {
            neighbours[count++] = problem->vertex_of[next->node];
        }
    }
    return count;
}

void *ctsp_search_scratch(ctsp_search *search, size_t size)
{
    return search ? ctsp__arena_alloc(&search->scratch, size, 1) : NULL;
}

ctsp_error *ctsp_search_error(ctsp_search *search)
{
    return search ? &search->error : NULL;
}

void *ctsp__thread_state(ctsp_search *search, state_create_fn create)
{
    int32_t slot = 0;
    for (; slot < SEARCH_MOST_STATES && search->states[slot].create; slot++) {
        if (search->states[slot].create == create) {
            return search->states[slot].state;
        }
    }
    search->arena.failed = false;
    /* Which task makes a thread's state is a matter of chance, so it must leave no trace. */
    struct random random = search->random;
    void *state = create(search);
    search->random = random;
    while (slot < SEARCH_MOST_STATES && search->states[slot].create) {
        slot++; /* `create` may have made other states */
    }
    if (!state || search->arena.failed || slot == SEARCH_MOST_STATES) {
        return NULL;
    }
    search->states[slot].create = create;
    search->states[slot].state = state;
    return state;
}

void ctsp__thread_state_on_release(ctsp_search *search, const void *state, void (*release)(void *))
{
    for (int32_t slot = 0; slot < SEARCH_MOST_STATES; slot++) {
        if (search->states[slot].state == state) {
            search->states[slot].release = release;
        }
    }
}

ctsp_status ctsp__search_check(ctsp_search *search, const ctsp_solution *solution)
{
    if (!search) {
        return CTSP_ERROR_INVALID;
    }
    if (!solution) {
        return ctsp__fail_null(&search->error, "the tour");
    }
    if (solution->size != search->run->instance->size) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "the tour has %" PRId32 " vertices, but the instance has %" PRId32,
                         solution->size, search->run->instance->size);
    }
    return CTSP_OK;
}

ctsp_status ctsp__search_vet(ctsp_search *search, const ctsp_solution *solution)
{
    CTSP_TRY(ctsp__search_check(search, solution));
    struct run *run = search->run;
    memcpy(run->vetted->order, solution->order, (size_t)solution->size * sizeof *solution->order);
    return ctsp__solution_check(run->instance, run->vetted, &search->error);
}

int32_t *ctsp_search_edit(ctsp_search *search, ctsp_solution *tour)
{
    if (ctsp__search_check(search, tour) != CTSP_OK) {
        return NULL;
    }
    tour->edited = true;
    tour->breached = false;
    return tour->order;
}

ctsp_status ctsp__search_check_tour(ctsp_search *search, ctsp_solution *solution)
{
    CTSP_TRY(ctsp__search_check(search, solution));
    if (solution->breached && search_bears_breaches(search)) {
        return CTSP_OK;
    }
    solution->edited |= search->wary;
    return solution->edited ? ctsp__solution_check(search->run->instance, solution, &search->error)
                            : CTSP_OK;
}

/* The check turns a tour, so it is given a copy: the caller may be about to undo a move. */
ctsp_status ctsp_search_evaluate(ctsp_search *search, ctsp_solution *tour)
{
    CTSP_TRY(ctsp__search_check(search, tour));
    if (!search->spare && !(search->spare = CTSP_NEW_RAW(&search->arena, int32_t, tour->size))) {
        return search_fail_memory(search);
    }
    int32_t *order = tour->order;
    tour->order = memcpy(search->spare, order, (size_t)tour->size * sizeof *order);
    ctsp_status status = ctsp__search_check_tour(search, tour);
    tour->order = order;
    return status;
}

ctsp_status ctsp__search_load(ctsp_search *search, ctsp_solution *solution)
{
    CTSP_TRY(ctsp__search_check_tour(search, solution));
    ctsp__tour_read(&search->tour, solution->order);
    return CTSP_OK;
}

void ctsp__search_store(const struct tour *tour, ctsp_solution *solution)
{
    ctsp__tour_write(tour, solution->order);
    solution->cost = ctsp__order_cost(tour->problem->instance, solution->order);
    solution->breached = !ctsp__tour_accept(tour);
    solution->edited = solution->breached;
}
