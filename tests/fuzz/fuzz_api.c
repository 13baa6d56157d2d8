/*
 * Sequences of API calls. Each byte picks a call or one of its arguments, which are often out of
 * range, and may make a later allocation fail. Whatever the sequence, nothing crashes or leaks,
 * each failure has a message, and each tour that comes back passes the instance's own check.
 */
#include "support/operators.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_VERTICES = 24,
    MOST_CALLS = 48,
    MOST_SOLVES = 4
};

struct script {
    const uint8_t *data;
    size_t size;
    size_t used;
    ctsp_allocator allocator;
    long blocks;
    long until_failure; /* the allocation that brings this to 0 fails */
    int solves;
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_elite *elite;
    ctsp_solution *tours[2]; /* they outlast changes of rule and of instance */
    ctsp_error error;
};

static void insist(bool holds)
{
    if (!holds) {
        abort();
    }
}

static void *allocate(void *user, size_t size)
{
    struct script *script = user;
    void *block = --script->until_failure == 0 ? NULL : malloc(size);
    script->blocks += block != NULL;
    return block;
}

static void release(void *user, void *block)
{
    ((struct script *)user)->blocks--;
    free(block);
}

/* Calls draw their arguments one statement at a time, so that any compiler replays an input. */
static int32_t pick(struct script *script, int32_t bound)
{
    return script->used < script->size ? script->data[script->used++] % bound : 0;
}

static double pick_number(struct script *script)
{
    static const double odd[] = {INFINITY, INFINITY, 0, 1e12, 1e100, 1e-300, 0.1, -1, NAN};
    int32_t byte = pick(script, 256);
    return byte < 9 ? odd[byte] : byte % 64;
}

static void pick_indices(struct script *script, int32_t *indices, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        indices[i] = pick(script, ctsp_instance_size(script->instance) + 2) - 1;
    }
}

static ctsp_status replace_instance(struct script *script)
{
    double numbers[MOST_VERTICES * MOST_VERTICES] = {0};
    int32_t labels[MOST_VERTICES] = {0};
    int32_t n = pick(script, MOST_VERTICES + 1);
    int32_t kind = pick(script, 14);
    int32_t clusters = 1 + pick(script, MOST_VERTICES);
    for (int32_t v = 0; v < n; v++) {
        labels[v] = pick(script, clusters);
        numbers[v] = pick_number(script);
        numbers[n + v] = pick_number(script);
    }
    ctsp_config_set_elite(script->config, NULL, NULL);
    ctsp_elite_free(script->elite);
    script->elite = NULL;
    ctsp_instance_free(script->instance);
    if (kind <= CTSP_METRIC_TSPLIB_GEO) {
        return ctsp_instance_from_points_with(&script->allocator, n, numbers, numbers + n, labels,
                                              (ctsp_metric)kind, &script->instance, &script->error);
    }
    for (int32_t cell = 2 * n; cell < n * n; cell++) {
        numbers[cell] = numbers[(cell * 7 + cell / n) % (2 * n)];
    }
    for (int32_t cell = 0; kind % 2 && cell < n * n; cell++) {
        numbers[cell] = numbers[cell % n * n + cell / n];
    }
    return ctsp_instance_from_matrix_with(&script->allocator, n, numbers, labels, &script->instance,
                                          &script->error);
}

static double odd_stops_first(int32_t count, const int32_t *order, void *user)
{
    (void)user;
    return count > 2 && order[1] % 2 == 0 ? order[count - 1] : 0;
}

static ctsp_status add_stop_rule(struct script *script, const int32_t at[2])
{
    ctsp_instance *instance = script->instance;
    ctsp_error *error = &script->error;
    double times[MOST_VERTICES * MOST_VERTICES];
    int32_t ranks[MOST_VERTICES];
    double first = pick_number(script);
    double second = pick_number(script);
    switch (pick(script, 10)) {
    case 0:
        return ctsp_instance_add_stop_precedence(instance, at[0], at[1], error);
    case 1:
        pick_indices(script, ranks, ctsp_instance_size(instance));
        return ctsp_instance_set_ranks(instance, ranks, error);
    case 2:
        return ctsp_instance_set_service(instance, at[0], first, error);
    case 3:
        return ctsp_instance_set_speed(instance, first, error);
    case 4:
        for (int32_t cell = 0; cell < MOST_VERTICES * MOST_VERTICES; cell++) {
            times[cell] = cell % (at[0] + 2) == 0 ? first : second;
        }
        return ctsp_instance_set_times(instance, times, error);
    case 5:
        return ctsp_instance_set_late_cost(instance, first, error);
    case 6:
        return ctsp_instance_add_rule(instance, odd_stops_first, NULL, error);
    default:
        return ctsp_instance_set_window(instance, at[0], 4 * first, 4 * (first + second), error);
    }
}

static ctsp_status add_rule(struct script *script)
{
    ctsp_instance *instance = script->instance;
    ctsp_error *error = &script->error;
    int32_t groups[MOST_VERTICES];
    int32_t at[2];
    pick_indices(script, at, 2);
    int32_t way = pick(script, 2);
    int32_t kind = pick(script, 20);
    if (kind >= 10) {
        return add_stop_rule(script, at);
    }
    switch (kind) {
    case 0:
        return ctsp_instance_set_start(instance, at[0], error);
    case 1:
        return ctsp_instance_set_end(instance, at[0], error);
    case 2:
        return ctsp_instance_set_open(instance, way, error);
    case 3:
        return ctsp_instance_set_ordered(instance, way, error);
    case 4:
        return ctsp_instance_add_precedence(instance, at[0], at[1], error);
    case 5:
        return ctsp_instance_fix_edge(instance, at[0], at[1], (ctsp_direction)way, error);
    case 6:
        return ctsp_instance_forbid_edge(instance, at[0], at[1], (ctsp_direction)way, error);
    case 7:
        return way ? ctsp_instance_cluster_by_kmeans(instance, at[0], 1, error)
                   : ctsp_instance_cluster_by_grid(instance, at[0], at[1], error);
    default:
        for (int32_t v = 0; v < MOST_VERTICES; v++) {
            groups[v] = ctsp_instance_cluster(instance, v) / (at[0] + 2) % (at[1] + 2);
        }
        return ctsp_instance_add_level(instance, groups, error);
    }
}

static ctsp_status change_config(struct script *script)
{
    ctsp_config *config = script->config;
    ctsp_error *error = &script->error;
    int32_t value = pick(script, 40);
    double number = pick_number(script);
    ctsp_improve_fn any = tour_operators[value % TOUR_OPERATOR_COUNT];
    ctsp_improve_fn improver =
        tour_operators[CONSTRUCTION_COUNT + value % (TOUR_OPERATOR_COUNT - CONSTRUCTION_COUNT)];
    ctsp_relink_fn relinker = relink_operators[value % RELINK_OPERATOR_COUNT];
    switch (pick(script, 12)) {
    case 0:
        return ctsp_config_set_seed(config, (uint64_t)value, error);
    case 1:
        return ctsp_config_set_target(config, 10 * number, error);
    case 2:
        return ctsp_config_set_gap(config, number / 64, error);
    case 3:
        return ctsp_config_set_proof(config, (ctsp_proof)(value % 4), error);
    case 4:
        return ctsp_config_set_initial(config, script->tours[value % 2], error);
    case 5:
        return ctsp_config_set_construct(config, any, NULL, error);
    case 6:
        return ctsp_config_add_improve(config, any, NULL, error);
    case 7:
        return ctsp_config_add_neighbourhood(config, improver, NULL, error);
    case 8:
        return ctsp_config_add_relink(config, (ctsp_when)(value % 2), relinker, NULL, error);
    case 9:
        return ctsp_config_set_time_limit(config, value % 2 ? 0 : INFINITY, error);
    case 10:
        if (!script->elite) {
            ctsp_elite_create(script->instance, value % 5, value / 5, &script->elite, NULL);
        }
        return ctsp_config_set_elite(config, script->elite, error);
    default:
        ctsp_config_free(config);
        return ctsp_config_create_with(&script->allocator, (ctsp_preset)(value % 8),
                                       &script->config, error);
    }
}

static ctsp_status run_operator(struct script *script, ctsp_solution **out)
{
    ctsp_search *search = NULL;
    ctsp_status status = ctsp_search_create(script->instance, NULL, &search, &script->error);
    status = status ? status : ctsp_solution_copy(script->tours[0], out, &script->error);
    if (status == CTSP_OK) {
        status = tour_operators[pick(script, TOUR_OPERATOR_COUNT)](search, *out, NULL);
        status = status ? status : ctsp_search_evaluate(search, *out);
        script->error = *ctsp_search_error(search);
    }
    ctsp_search_free(search);
    return status;
}

static ctsp_status make_tour(struct script *script, ctsp_solution **out)
{
    const ctsp_solution *tours[] = {script->tours[0], script->tours[1]};
    int32_t order[MOST_VERTICES];
    int32_t count = pick(script, MOST_VERTICES + 1);
    switch (pick(script, 6)) {
    case 0:
        pick_indices(script, order, count);
        return ctsp_repair(script->instance, count, order, out, &script->error);
    case 1:
        return ctsp_merge(script->instance, NULL, count % 3, tours, out, &script->error);
    case 2:
        return run_operator(script, out);
    default:
        ctsp_config_set_iterations(script->config, 1 + 2 * count, NULL);
        return ctsp_solve(script->instance, script->config, out, &script->error);
    }
}

static ctsp_status make_and_check_tour(struct script *script)
{
    ctsp_solution *tour = NULL;
    ctsp_solution *checked = NULL;
    ctsp_status status = make_tour(script, &tour);
    if (status != CTSP_OK) {
        ctsp_solution_free(tour);
        return status;
    }
    script->until_failure = 0;
    insist(ctsp_solution_create(script->instance, ctsp_solution_size(tour),
                                ctsp_solution_order(tour), &checked, NULL) == CTSP_OK);
    insist(fabs(ctsp_solution_cost(checked) - ctsp_solution_cost(tour)) <=
           1e-12 * ctsp_solution_cost(tour));
    insist(ctsp_instance_check_rules(script->instance, NULL) == CTSP_OK);
    ctsp_solution_free(checked);
    ctsp_solution_free(script->tours[1]);
    script->tours[1] = script->tours[0];
    script->tours[0] = tour;
    return CTSP_OK;
}

static bool discard(const void *data, size_t size, void *user)
{
    (void)user;
    return data || size == 0;
}

static ctsp_status make_call(struct script *script)
{
    ctsp_output output = ctsp_output_callback(discard, NULL);
    int32_t call = pick(script, 16);
    switch (call) {
    case 0:
        return replace_instance(script);
    case 1:
        script->until_failure = 1 + pick(script, 256);
        return CTSP_OK;
    case 2:
        return ctsp_solution_write(script->instance, script->tours[0], (ctsp_format)pick(script, 9),
                                   output, &script->error);
    case 3:
        return ctsp_instance_write(script->instance, (ctsp_format)pick(script, 9), output,
                                   &script->error);
    case 4:
        return ctsp_elite_offer(script->elite, script->tours[1], NULL, &script->error);
    case 5:
    case 6:
    case 7:
        return script->solves++ < MOST_SOLVES ? make_and_check_tour(script) : CTSP_OK;
    default:
        return call < 12 ? add_rule(script) : change_config(script);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct script script = {.data = data, .size = size};
    script.allocator = (ctsp_allocator){allocate, release, &script};
    ctsp_config_create_with(&script.allocator, (ctsp_preset)pick(&script, 8), &script.config, NULL);
    replace_instance(&script);
    for (int calls = 0; calls < MOST_CALLS && script.used < size; calls++) {
        script.error = (ctsp_error){CTSP_OK, 0, ""};
        ctsp_status status = make_call(&script);
        insist(status == CTSP_OK || (script.error.status == status && script.error.message[0]));
    }
    ctsp_solution_free(script.tours[0]);
    ctsp_solution_free(script.tours[1]);
    ctsp_config_free(script.config);
    ctsp_elite_free(script.elite);
    ctsp_instance_free(script.instance);
    insist(script.blocks == 0);
    return 0;
}
