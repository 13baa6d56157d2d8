#include "sequence/host.h"

#include "course/candidates.h"
#include "course/relatives.h"
#include "model/schedule.h"
#include "rules/arrange.h"

enum {
    HOST_BAND = 32 /* nodes in one parallel task */
};

bool ctsp__order_by_deadlines(const ctsp_instance *instance, int32_t *order)
{
    if (!instance_has_deadlines(instance)) {
        return true;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct keyed *items = CTSP_NEW_RAW(&arena, struct keyed, 2 * instance->size);
    for (int32_t i = 0; items && i < instance->size; i++) {
        struct stop_time stop = instance_stop_time(instance, order[i]);
        items[i] = (struct keyed){keyed_from_double(stop.open + stop.close), order[i], 0};
    }
    if (items) {
        ctsp__sort(items, items + instance->size, (size_t)instance->size);
    }
    for (int32_t i = 0; items && i < instance->size; i++) {
        order[i] = items[i].item;
    }
    ctsp__arena_clear(&arena);
    return items != NULL;
}

static ctsp_status host_work_on_band(ctsp_search *search, int32_t band, struct course *course,
                                     void (*work)(struct course *, int32_t))
{
    for (int32_t node = band * HOST_BAND; node < (band + 1) * HOST_BAND && node < course->size;
         node++) {
        if (course->size > HOST_BAND && node % 4 == 0 && ctsp_search_should_stop(search)) {
            break;
        }
        work(course, node);
    }
    return CTSP_OK;
}

static ctsp_status host_fill_band(ctsp_search *search, int32_t band, void *course)
{
    return host_work_on_band(search, band, course, ctsp__course_fill_row);
}

static ctsp_status host_pick_band(ctsp_search *search, int32_t band, void *course)
{
    return host_work_on_band(search, band, course, ctsp__candidates_pick);
}

/* `order` has room for a number per node of the problem. */
static ctsp_status host_load(ctsp_search *search, struct course *course, int32_t *order)
{
    const struct problem *problem = search->problem;
    const ctsp_instance *instance = problem->instance;
    memcpy(order, problem->vertex_of, (size_t)instance->size * sizeof *order);
    if (!ctsp__order_by_deadlines(instance, order)) {
        return search_fail_memory(search);
    }
    CTSP_TRY(ctsp__arrange(instance, order, &search->error));
    ctsp__course_take_stops(course, instance->size, order,
                            (struct pair){instance->start >= 0, instance->end >= 0});
    ctsp__course_borrow_weights(course, problem);
    (void)ctsp__relatives_load(course);
    int32_t bands = (course->size - 1) / HOST_BAND + 1;
    CTSP_TRY(
        ctsp__parallel(search, course->table || course->hops ? bands : 0, host_fill_band, course));
    if (course->strategy->own_neighbours) {
        return ctsp_search_should_stop(search)
                   ? CTSP_OK
                   : ctsp__parallel(search, bands, host_pick_band, course);
    }
    ctsp__candidates_borrow(course, order);
    return CTSP_OK;
}

ctsp_status ctsp__host_prepare(ctsp_search *search)
{
    struct run *run = search->run;
    const struct problem *problem = search->problem;
    if (!problem->strategy.sequence.leads) {
        return CTSP_OK;
    }
    struct course *course = CTSP_NEW(&run->arena, struct course, 1);
    int32_t *order = CTSP_NEW_RAW(&run->arena, int32_t, problem->size);
    if (course) {
        ctsp__course_init(course, &run->arena, run->instance, run->instance->size,
                          &problem->strategy.sequence);
        ctsp__relatives_init(course, &run->arena, run->instance->size);
    }
    if (!course || run->arena.failed) {
        return search_fail_memory(search);
    }
    CTSP_TRY(host_load(search, course, order));
    ctsp__arena_drop(&run->arena, order);
    if (!ctsp_search_should_stop(search)) {
        ctsp__candidates_measure(course);
        run->course = course;
    }
    return CTSP_OK;
}

static void *host_create(ctsp_search *search)
{
    const struct course *course = search->run->course;
    struct host *host = CTSP_NEW(&search->arena, struct host, 1);
    int32_t *node_of = CTSP_NEW_RAW(&search->arena, int32_t, course->stop_count);
    if (!host || !node_of) {
        return NULL;
    }
    ctsp__engine_init(&host->engine, &search->arena, course, course->stop_count);
    host->engine.should_stop = search_must_stop;
    host->engine.user = search;
    host->result.nodes = CTSP_NEW_RAW(&search->arena, int32_t, course->size);
    host->attempt.nodes = CTSP_NEW_RAW(&search->arena, int32_t, course->size);
    host->node_of = node_of;
    for (int32_t node = course->first_stop; node < course->first_stop + course->stop_count;
         node++) {
        node_of[course->vertex[node]] = node;
    }
    return host;
}

struct host *ctsp__host(ctsp_search *search)
{
    struct host *host = ctsp__thread_state(search, host_create);
    if (!host) {
        return NULL;
    }
    ctsp__engine_reset(&host->engine, (struct random){random_next(&search->random)});
    return host;
}

void ctsp__host_read(const struct host *host, const ctsp_solution *tour, int32_t *nodes)
{
    const struct course *course = host->engine.route.course;
    nodes[0] = COURSE_HEAD;
    nodes[course_tail(course)] = course_tail(course);
    for (int32_t i = 0; i < tour->size; i++) {
        nodes[course->first_stop + i] = host->node_of[tour->order[i]];
    }
}

static void host_list_vertices(const struct course *course, const int32_t *nodes, int32_t *order)
{
    for (int32_t i = 0; i < course->stop_count; i++) {
        order[i] = course->vertex[nodes[course->first_stop + i]];
    }
}

ctsp_status ctsp__host_write(struct host *host, const struct result *result, ctsp_solution *tour,
                             ctsp_error *error)
{
    const struct course *course = host->engine.route.course;
    host_list_vertices(course, result->nodes, tour->order);
    ctsp_status status = score_is_feasible(course, result->score)
                             ? ctsp__solution_check(course->instance, tour, NULL)
                             : CTSP_ERROR_INVALID;
    tour->edited = tour->breached = status != CTSP_OK;
    if (tour->edited &&
        (!host->has_attempt || ctsp__score_is_better(course, result->score, host->attempt.score))) {
        host->has_attempt = true;
        host->attempt.score = result->score;
        memcpy(host->attempt.nodes, result->nodes, (size_t)course->size * sizeof *result->nodes);
    }
    return status == CTSP_ERROR_MEMORY ? ctsp__fail_memory(error) : CTSP_OK;
}

bool ctsp__host_best_attempt(const struct run *run, int32_t *order)
{
    const struct result *best = NULL;
    for (int32_t i = 0; run->course && i < run->thread_count; i++) {
        const struct host *host = ctsp__thread_state(run->searches[i], host_create);
        if (host && host->has_attempt &&
            (!best || ctsp__score_is_better(run->course, host->attempt.score, best->score))) {
            best = &host->attempt;
        }
    }
    if (best) {
        host_list_vertices(run->course, best->nodes, order);
    }
    return best != NULL;
}
