/* Repairing and merging routes with choices. */
#include "base/error.h"
#include "choose/selections.h"
#include "model/subset.h"
#include "solve/special.h"

#include <ctsp/solve.h>

/* The missing items of a choice are weighed against at most this many stops of the route. */
#define TOOLS_MOST_STOPS 2000

/* The item of a choice, not yet visited, that is nearest to a stop of the route; or -1. */
static int32_t tools_nearest(const struct menu *menu, int32_t choice, const bool *visited,
                             int32_t count, const int32_t *order)
{
    int32_t nearest = -1;
    double least = INFINITY;
    for (int32_t item = menu->first[choice]; item < menu->first[choice + 1]; item++) {
        for (int32_t i = 0; !visited[menu->vertex[item]] && i < count;
             i += 1 + count / TOOLS_MOST_STOPS) {
            double cost = ctsp_instance_cost(&menu->view, order[i], menu->vertex[item]);
            nearest = cost < least ? item : nearest;
            least = fmin(least, cost);
        }
    }
    return nearest;
}

/* Keeps what the route visits as far as the choices allow, and adds what lies nearest to it. */
static void tools_select(const struct menu *menu, int32_t count, const int32_t *order,
                         double *found, bool *visited)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t item = menu->item[order[i]];
        if (item >= 0 && !visited[order[i]] &&
            found[menu->of[item]] < choices_enough(menu->need[menu->of[item]])) {
            visited[order[i]] = true;
            found[menu->of[item]] += menu->held[item];
        }
    }
    for (int32_t choice = 0; choice < menu->count; choice++) {
        int32_t item = 0;
        while (menu_width(menu, choice) > 1 && found[choice] < choices_enough(menu->need[choice]) &&
               (item = tools_nearest(menu, choice, visited, count, order)) >= 0) {
            visited[menu->vertex[item]] = true;
            found[choice] += menu->held[item];
        }
    }
    struct random random = random_stream(0, 0);
    ctsp__selections_complete(menu, &random, visited);
}

static ctsp_status tools_repair_to(const ctsp_instance *instance, int32_t end, int32_t count,
                                   const int32_t *order, struct arena *arena, ctsp_solution **out)
{
    CTSP_TRY(ctsp__choices_check_forced(instance, end, NULL));
    struct menu menu;
    double *found = CTSP_NEW(arena, double, instance->size + 1);
    bool *visited = CTSP_NEW(arena, bool, instance->size);
    int32_t *kept = CTSP_NEW_RAW(arena, int32_t, count);
    if (!ctsp__menu_make(&menu, instance, end, arena)) {
        return CTSP_ERROR_MEMORY;
    }
    tools_select(&menu, count, order, found, visited);
    struct subset subset = {0};
    ctsp_solution *tour = NULL;
    ctsp_status status = ctsp__subset_make(&subset, instance, visited, end, NULL);
    if (status == CTSP_OK) {
        int32_t kept_count = 0;
        for (int32_t i = 0; i < count; i++) {
            kept[kept_count] = subset.number[order[i]];
            kept_count += visited[order[i]];
        }
        status = ctsp_repair(subset.instance, kept_count, kept, &tour, NULL);
    }
    if (status == CTSP_OK) {
        subset_renumber(subset.origin, tour->order, tour->size);
        status = ctsp_solution_create(instance, tour->size, tour->order, out, NULL);
    }
    ctsp_solution_free(tour);
    ctsp_instance_free(subset.instance);
    return status;
}

/* Keeps the cheaper of two solutions in *best, and releases the other. Either may be NULL. */
static void tools_keep_cheaper(ctsp_solution **best, ctsp_solution *other)
{
    bool cheaper = other && (!*best || other->cost < (*best)->cost);
    ctsp_solution_free(cheaper ? *best : other);
    *best = cheaper ? other : *best;
}

ctsp_status ctsp__repair_choices(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                 ctsp_solution **out, ctsp_error *error)
{
    ctsp_status status =
        count > 0 ? ctsp_solution_create(instance, count, order, out, NULL) : CTSP_ERROR_INVALID;
    int32_t ends = status == CTSP_OK ? 0 : choices_end_count(instance);
    for (int32_t i = 0; i < ends && status != CTSP_ERROR_MEMORY; i++) {
        struct arena arena = ctsp__arena(&instance->arena.allocator);
        ctsp_solution *tour = NULL;
        status = tools_repair_to(instance, choices_end(instance, i), count, order, &arena, &tour);
        tools_keep_cheaper(out, tour);
        ctsp__arena_clear(&arena);
    }
    if (status == CTSP_ERROR_MEMORY) {
        ctsp_solution_free(*out);
        *out = NULL;
        return ctsp__fail_memory(error);
    }
    if (*out) {
        return CTSP_OK;
    }
    ctsp_solution *found = NULL;
    CTSP_TRY(ctsp_solve(instance, NULL, &found, error));
    status = ctsp_solution_create(instance, found->size, found->order, out, error);
    ctsp_solution_free(found);
    return status;
}

/* Routes through different vertices share too little to recombine, so a search takes up the best.
 */
ctsp_status ctsp__merge_choices(const ctsp_instance *instance, const ctsp_config *config,
                                int32_t count, const ctsp_solution *const *tours,
                                ctsp_solution **out, ctsp_error *error)
{
    ctsp_config *own = NULL;
    CTSP_TRY(ctsp_config_create_with(&instance->arena.allocator, CTSP_PRESET_AUTO, &own, error));
    ctsp_status status = CTSP_OK;
    for (int32_t i = 0; i < count && status == CTSP_OK; i++) {
        ctsp_solution *tour = NULL;
        ctsp_error cause;
        status = ctsp_solution_create(instance, ctsp_solution_size(tours[i]),
                                      ctsp_solution_order(tours[i]), &tour, &cause);
        if (status != CTSP_OK) {
            ctsp__error_set(error, status, "tour %ld cannot be merged: %s", (long)i, cause.message);
        }
        tools_keep_cheaper(&own->initial, tour);
    }
    if (config) {
        own->seed = config->seed;
        own->threads = config->threads;
        own->time_limit = config->time_limit;
        own->progress = config->progress;
        own->progress_user = config->progress_user;
    }
    status = status == CTSP_OK ? ctsp_solve(instance, own, out, error) : status;
    ctsp_config_free(own);
    return status;
}
