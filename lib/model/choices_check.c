/* Checks a route with choices: that it visits enough, and then as a tour of what it visits. */
#include "base/error.h"
#include "model/choices.h"
#include "model/solution.h"
#include "model/subset.h"

#include <math.h>

double *ctsp__choices_needs(const ctsp_instance *instance, struct arena *arena)
{
    const struct choices *choices = instance->choices;
    double *needs = CTSP_NEW(arena, double, choices->count);
    for (int32_t vertex = 0; needs && choices->of && vertex < instance->size; vertex++) {
        if (choices->of[vertex] >= 0 && choices_role(choices, vertex) == ROLE_STOP) {
            needs[choices->of[vertex]] += choices_held(choices, vertex);
        }
    }
    for (int32_t choice = 0; needs && choice < choices->count; choice++) {
        needs[choice] = fmin(needs[choice], choices->wanted ? choices->wanted[choice] : 1);
    }
    return needs;
}

/* Whether a route has a cluster in two pieces, or lacks a fixed edge, unless it returns. */
static bool choices_must_return(const ctsp_instance *instance, const ctsp_solution *route)
{
    int32_t first = route->order[0];
    int32_t last = route->order[route->size - 1];
    for (int32_t i = 1; i < route->size - 1; i++) {
        if (instance_apart(instance, first, route->order[i]) >
            instance_apart(instance, first, last)) {
            return true;
        }
    }
    return instance->fixed && fixed_edges_lead_to(&instance->fixed[last], first) &&
           (route->size > 2 || !fixed_edges_lead_to(&instance->fixed[first], last));
}

int32_t ctsp__choices_end_of(const ctsp_instance *instance, const ctsp_solution *route)
{
    int32_t last = route->order[route->size - 1];
    bool may_stop = false;
    bool may_return = false;
    for (int32_t i = 0; i < choices_end_count(instance); i++) {
        may_stop |= choices_end(instance, i) == last;
        may_return |= choices_end(instance, i) == instance->start;
    }
    if (may_return && (!may_stop || choices_must_return(instance, route))) {
        return instance->start;
    }
    return may_stop ? last : choices_end(instance, 0);
}

ctsp_instance ctsp__instance_as_ended(const ctsp_instance *instance, const ctsp_solution *solution)
{
    ctsp_instance view = *instance;
    if (instance->choices) {
        view.end = ctsp__choices_end_of(instance, solution);
    }
    return view;
}

/*
 * Adds a vertex to what a route has collected. visitors[] has the last vertex of each choice,
 * plus 1. `status` is what a breach counts as.
 */
static ctsp_status choices_admit(const ctsp_instance *instance, int32_t end, int32_t vertex,
                                 int32_t *visitors, ctsp_status status, ctsp_error *error)
{
    const struct choices *choices = instance->choices;
    enum vertex_role role = choices_role(choices, vertex);
    if (role != ROLE_STOP && (role != ROLE_STATION || !choices_force(instance, end, vertex))) {
        return CTSP_FAIL(error, status, "the route cannot visit %s: %s",
                         ctsp__mention_vertex(instance, vertex).text,
                         role == ROLE_STATION ? "it is only a place to end at"
                                              : "it is unknown, or cannot be reached");
    }
    int32_t choice = choices_of(choices, vertex);
    if (choice >= 0 && !choices->held && visitors[choice] > 0) {
        return CTSP_FAIL(
            error, status,
            "the route cannot visit both %s and %s: they are alternatives in choice %s",
            ctsp__mention_vertex(instance, visitors[choice] - 1).text,
            ctsp__mention_vertex(instance, vertex).text,
            ctsp__mention_choice(choices, choice).text);
    }
    if (choice >= 0) {
        visitors[choice] = vertex + 1;
    }
    return CTSP_OK;
}

ctsp_status ctsp__choices_check_forced(const ctsp_instance *instance, int32_t end,
                                       ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    int32_t *visitors = CTSP_NEW(&arena, int32_t, instance->choices->count);
    ctsp_status status = visitors ? CTSP_OK : ctsp__fail_memory(error);
    for (int32_t vertex = 0; status == CTSP_OK && vertex < instance->size; vertex++) {
        if (choices_force(instance, end, vertex)) {
            status = choices_admit(instance, end, vertex, visitors, CTSP_ERROR_INFEASIBLE, error);
        }
    }
    ctsp__arena_clear(&arena);
    return status;
}

/* Where the end settles which vertices are visited, their rules can be checked too. */
static ctsp_status choices_check_with_end(const ctsp_instance *instance, int32_t end,
                                          ctsp_error *error)
{
    CTSP_TRY(ctsp__choices_check_forced(instance, end, error));
    if (instance->choices->count > 0) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    bool *visited = CTSP_NEW_RAW(&arena, bool, instance->size);
    for (int32_t vertex = 0; visited && vertex < instance->size; vertex++) {
        visited[vertex] = choices_role(instance->choices, vertex) == ROLE_STOP ||
                          choices_force(instance, end, vertex);
    }
    struct subset subset = {0};
    ctsp_status status = visited ? ctsp__subset_make(&subset, instance, visited, end, error)
                                 : ctsp__fail_memory(error);
    if (status == CTSP_OK) {
        status = ctsp_instance_check_rules(subset.instance, error);
    }
    ctsp_instance_free(subset.instance);
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp__choices_check_rules(const ctsp_instance *instance, ctsp_error *error)
{
    ctsp_error cause;
    ctsp_status status = CTSP_ERROR_INFEASIBLE;
    for (int32_t i = choices_end_count(instance); status == CTSP_ERROR_INFEASIBLE && i > 0; i--) {
        status = choices_check_with_end(instance, choices_end(instance, i - 1), &cause);
    }
    return status == CTSP_OK ? status : CTSP_FAIL(error, status, "%s", cause.message);
}

static ctsp_status choices_check_needs(const ctsp_instance *instance, const bool *visited,
                                       struct arena *arena, ctsp_error *error)
{
    const struct choices *choices = instance->choices;
    double *needs = ctsp__choices_needs(instance, arena);
    double *found = CTSP_NEW(arena, double, choices->count);
    if (!needs || !found) {
        return ctsp__fail_memory(error);
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        if (visited[vertex] && choices_of(choices, vertex) >= 0) {
            found[choices->of[vertex]] += choices_held(choices, vertex);
        }
    }
    for (int32_t choice = 0; choice < choices->count; choice++) {
        if (found[choice] < choices_enough(needs[choice]) && choices->held) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "the route collects %.12g of article %s, and %.12g are wanted",
                             found[choice], ctsp__mention_choice(choices, choice).text,
                             needs[choice]);
        }
        if (found[choice] < choices_enough(needs[choice])) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the route visits no vertex of choice %s",
                             ctsp__mention_choice(choices, choice).text);
        }
    }
    return CTSP_OK;
}

/* Marks the vertices that a route visits, and checks that they are the right ones. */
static ctsp_status choices_check_visits(const ctsp_instance *instance,
                                        const ctsp_solution *solution, int32_t end, bool *visited,
                                        struct arena *arena, ctsp_error *error)
{
    const struct choices *choices = instance->choices;
    int32_t *visitors = CTSP_NEW(arena, int32_t, choices->count);
    if (!visitors) {
        return ctsp__fail_memory(error);
    }
    for (int32_t i = 0; i < solution->size; i++) {
        int32_t vertex = solution->order[i];
        if (visited[vertex]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the tour visits vertex %s twice",
                             ctsp__mention_vertex(instance, vertex).text);
        }
        visited[vertex] = true;
        CTSP_TRY(choices_admit(instance, end, vertex, visitors, CTSP_ERROR_INVALID, error));
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        bool plain = choices_of(choices, vertex) < 0 && choices_role(choices, vertex) == ROLE_STOP;
        if (!visited[vertex] && (plain || choices_force(instance, end, vertex))) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the route misses vertex %s",
                             ctsp__mention_vertex(instance, vertex).text);
        }
    }
    return choices_check_needs(instance, visited, arena, error);
}

ctsp_status ctsp__choices_check(const ctsp_instance *instance, ctsp_solution *solution,
                                ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertices(instance, solution->size, solution->order, error));
    int32_t last = solution->order[solution->size - 1];
    int32_t end = ctsp__choices_end_of(instance, solution);
    if (choices_end_count(instance) > 1 && end != last &&
        (end != instance->start || solution->order[0] != end)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the path ends at %s, which is not one of its ends",
                         ctsp__mention_vertex(instance, last).text);
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct subset subset = {0};
    bool *visited = CTSP_NEW(&arena, bool, instance->size);
    ctsp_status status = visited
                             ? choices_check_visits(instance, solution, end, visited, &arena, error)
                             : ctsp__fail_memory(error);
    if (status == CTSP_OK) {
        status = ctsp__subset_make(&subset, instance, visited, end, error);
    }
    if (status == CTSP_OK) {
        subset_renumber(subset.number, solution->order, solution->size);
        status = ctsp__solution_check(subset.instance, solution, error);
        subset_renumber(subset.origin, solution->order, solution->size);
    }
    ctsp_instance_free(subset.instance);
    ctsp__arena_clear(&arena);
    return status;
}

bool ctsp__choices_takes(const ctsp_instance *instance, const ctsp_solution *solution,
                         double *amounts)
{
    const struct choices *stock = instance_has_stock(instance) ? instance->choices : NULL;
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    double *taken = CTSP_NEW(&arena, double, stock ? stock->count : 0);
    for (int32_t i = 0; taken && i < solution->size; i++) {
        int32_t article = stock ? stock->of[solution->order[i]] : -1;
        amounts[i] = 0;
        if (article >= 0 && taken[article] < choices_enough(stock->wanted[article])) {
            amounts[i] =
                fmin(stock->held[solution->order[i]], stock->wanted[article] - taken[article]);
            taken[article] += amounts[i];
        }
    }
    ctsp__arena_clear(&arena);
    return taken != NULL;
}

ctsp_status ctsp_solution_amounts(const ctsp_instance *instance, const ctsp_solution *solution,
                                  double *amounts, ctsp_error *error)
{
    if (!solution || !amounts) {
        return ctsp__fail_null(error, solution ? "the place for the amounts" : "the solution");
    }
    ctsp_solution *checked = NULL;
    CTSP_TRY(ctsp_solution_create(instance, solution->size, solution->order, &checked, error));
    ctsp_solution_free(checked);
    return ctsp__choices_takes(instance, solution, amounts) ? CTSP_OK : ctsp__fail_memory(error);
}
