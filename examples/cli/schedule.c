#include "schedule.h"

#include "notes.h"

#include <ctsp/schedule.h>
#include <stdlib.h>
#include <string.h>

/* A matrix without IDs has its rows numbered from 1, and stands in the order of the stops. */
static bool is_numbered(const ctsp_instance *times)
{
    for (int32_t vertex = 0; vertex < ctsp_instance_size(times); vertex++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%d", (int)vertex + 1);
        if (strcmp(ctsp_instance_vertex_id(times, vertex), number) != 0) {
            return false;
        }
    }
    return true;
}

static ctsp_status match_stops(const ctsp_instance *instance, const ctsp_instance *times,
                               const char *file, int32_t *row_of, ctsp_error *error)
{
    int32_t n = ctsp_instance_size(instance);
    int32_t missing = -1;
    int32_t found = 0;
    for (int32_t vertex = 0; vertex < n; vertex++) {
        row_of[vertex] =
            ctsp_instance_find_vertex(times, ctsp_instance_vertex_id(instance, vertex));
        missing = missing < 0 && row_of[vertex] < 0 ? vertex : missing;
        found += row_of[vertex] >= 0;
    }
    if (missing >= 0 && (found > 0 || ctsp_instance_size(times) != n || !is_numbered(times))) {
        return fail(error, CTSP_ERROR_FORMAT, "--times: %s has no row for stop \"%.60s\"", file,
                    ctsp_instance_vertex_id(instance, missing));
    }
    for (int32_t vertex = 0; missing >= 0 && vertex < n; vertex++) {
        row_of[vertex] = vertex;
    }
    return CTSP_OK;
}

static ctsp_status copy_times(ctsp_instance *instance, const ctsp_instance *times, const char *file,
                              ctsp_error *error)
{
    size_t n = (size_t)ctsp_instance_size(instance);
    if (n > CTSP_MAX_MATRIX_VERTICES) {
        return fail(error, CTSP_ERROR_LIMIT,
                    "--times is for at most %d stops; give --speed instead",
                    CTSP_MAX_MATRIX_VERTICES);
    }
    int32_t *row_of = calloc(n, sizeof *row_of);
    double *matrix = calloc(n * n, sizeof *matrix);
    ctsp_status status = CTSP_ERROR_MEMORY;
    if (row_of == NULL || matrix == NULL) {
        failure_set(error, status, "out of memory");
    } else {
        status = match_stops(instance, times, file, row_of, error);
    }
    for (size_t cell = 0; status == CTSP_OK && cell < n * n; cell++) {
        matrix[cell] = ctsp_instance_cost(times, row_of[cell / n], row_of[cell % n]);
    }
    status = status == CTSP_OK ? ctsp_instance_set_times(instance, matrix, error) : status;
    free(row_of);
    free(matrix);
    return status;
}

ctsp_status schedule_apply(ctsp_instance *instance, const arguments *args, ctsp_input times,
                           ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    for (const argument *use = args->given;
         status == CTSP_OK && use < args->given + args->given_count; use++) {
        if (use->id == OPTION_SPEED) {
            status = ctsp_instance_set_speed(instance, use->real, error);
        } else if (use->id == OPTION_LATE_COST) {
            status = ctsp_instance_set_late_cost(instance, use->real, error);
        }
    }
    if (status != CTSP_OK || !arguments_has(args, OPTION_TIMES)) {
        return status;
    }
    if (arguments_has(args, OPTION_SPEED)) {
        return fail(error, CTSP_ERROR_INVALID,
                    "--times and --speed both say how long a leg takes; give one");
    }
    ctsp_instance *matrix = NULL;
    status = ctsp_instance_read(times, NULL, &matrix, error);
    if (status == CTSP_OK) {
        notes_print(args, ctsp_instance_notes(matrix));
        status = copy_times(instance, matrix, times.name, error);
    }
    ctsp_instance_free(matrix);
    return status;
}

void schedule_note_speed(const arguments *args, const ctsp_instance *instance)
{
    double x = 0;
    if (arguments_has(args, OPTION_WINDOWS) && !arguments_has(args, OPTION_SPEED) &&
        !arguments_has(args, OPTION_TIMES) && ctsp_instance_point(instance, 0, &x, &x)) {
        notes_print(args, "a unit of cost takes one unit of time, or a second by the clock; see "
                          "--speed and --times");
    }
    if (arguments_has(args, OPTION_LATE_COST) && instance != NULL &&
        !ctsp_instance_has_schedule(instance)) {
        notes_print(args, "--late-cost does nothing without windows; a table needs --windows");
    }
}

ctsp_status schedule_print_lateness(const ctsp_instance *instance, const ctsp_solution *solution,
                                    ctsp_error *error)
{
    if (!ctsp_instance_has_schedule(instance)) {
        return CTSP_OK;
    }
    int32_t count = ctsp_solution_size(solution) + 1;
    ctsp_visit *visits = calloc((size_t)count, sizeof *visits);
    if (visits == NULL) {
        return fail(error, CTSP_ERROR_MEMORY, "out of memory");
    }
    ctsp_status status = ctsp_solution_schedule(instance, solution, visits, error);
    double lateness = 0;
    int late = 0;
    for (int32_t i = 0; status == CTSP_OK && i < count; i++) {
        lateness += visits[i].lateness;
        late += visits[i].lateness > 0;
    }
    if (late > 0) {
        printf("late     %.10g in all, at %d stop%s, which is %.15g of the cost\n", lateness, late,
               late == 1 ? "" : "s", lateness * ctsp_instance_late_cost(instance));
    }
    free(visits);
    return status;
}
