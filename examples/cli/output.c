#include "output.h"

#include "disk.h"
#include "json.h"
#include "notes.h"
#include "schedule.h"
#include "settings.h"

#include <ctsp/roads.h>
#include <inttypes.h>

static bool holds_an_instance(ctsp_format format)
{
    return format == CTSP_FORMAT_GTSP || format == CTSP_FORMAT_CSV || format == CTSP_FORMAT_LP ||
           format == CTSP_FORMAT_TSP;
}

static bool holds_a_tour(ctsp_format format)
{
    return format == CTSP_FORMAT_CSV ||
           (format != CTSP_FORMAT_UNKNOWN && !holds_an_instance(format));
}

exit_status output_check_instance_path(const char *path, ctsp_error *error)
{
    if (!holds_an_instance(ctsp_format_of_path(path))) {
        return fail_usage(error, "%s: the extension must be .gtsp, .csv, .lp or .tsp", path);
    }
    return exit_status_of(disk_check_writable(path, error));
}

static exit_status check_tour_path(const char *path, ctsp_error *error)
{
    if (!holds_a_tour(ctsp_format_of_path(path))) {
        return fail_usage(error, "%s: the extension must be .tour, .csv, .json, .svg or .geojson",
                          path);
    }
    return exit_status_of(disk_check_writable(path, error));
}

exit_status output_check(const arguments *args, ctsp_error *error)
{
    exit_status status = EXIT_DONE;
    for (int i = 0; i < args->given_count && status == EXIT_DONE; i++) {
        const argument *use = &args->given[i];
        if (use->id == OPTION_OUTPUT) {
            status = check_tour_path(use->text[0], error);
        } else if (use->id == OPTION_INSTANCE_OUTPUT) {
            status = output_check_instance_path(use->text[0], error);
        }
    }
    return status;
}

ctsp_status output_check_maps(const arguments *args, const ctsp_instance *instance,
                              ctsp_error *error)
{
    double x = 0;
    double y = 0;
    for (int i = 0; i < args->given_count && !ctsp_instance_point(instance, 0, &x, &y); i++) {
        const argument *use = &args->given[i];
        if (use->id == OPTION_OUTPUT && ctsp_format_of_path(use->text[0]) == CTSP_FORMAT_GEOJSON) {
            return fail(error, CTSP_ERROR_UNSUPPORTED,
                        "%s: a map needs coordinates, and the instance has only costs",
                        use->text[0]);
        }
    }
    return CTSP_OK;
}

ctsp_status output_write_tour(const arguments *args, const ctsp_instance *instance,
                              const ctsp_solution *tour)
{
    ctsp_error error = {0};
    for (int i = 0; i < args->given_count; i++) {
        const argument *use = &args->given[i];
        if (use->id == OPTION_OUTPUT &&
            ctsp_solution_write_file(instance, tour, use->text[0], &error) != CTSP_OK) {
            failure_print(&error);
        } else if (use->id == OPTION_OUTPUT) {
            notes_print_on_output(args, instance, use->text[0]);
        }
    }
    return error.status;
}

static void print_summary(const ctsp_solution *best)
{
    double cost = ctsp_solution_cost(best);
    double bound = ctsp_solution_lower_bound(best);
    int64_t iterations = ctsp_solution_iterations(best);
    printf("cost     %.15g%s\n", cost, ctsp_solution_is_optimal(best) ? " (optimal)" : "");
    if (bound > 0 && !ctsp_solution_is_optimal(best)) {
        printf("bound    %.15g (gap %.3g%%)\n", bound, 100 * (cost - bound) / cost);
    }
    printf("stopped  %s, after %" PRId64 " iteration%s and %.3f s\n",
           ctsp_stop_reason_name(ctsp_solution_stop_reason(best)), iterations,
           iterations == 1 ? "" : "s", ctsp_solution_seconds(best));
}

/* An ID that could be misread, or could steer the terminal, is quoted. */
static void add_id(text *line, const char *id)
{
    const unsigned char *at = (const unsigned char *)id;
    while (*at > ' ' && *at != '"' && *at != 0x7F) {
        at++;
    }
    if (*at == '\0') {
        text_add(line, id);
    } else {
        json_add_string(line, id);
    }
}

/* The stops that are only passed on the way to the next stand in brackets. */
static void add_passed(text *line, const ctsp_instance *instance, const ctsp_solution *best,
                       int32_t index)
{
    int32_t next = (index + 1) % ctsp_solution_size(best);
    int32_t at = ctsp_solution_order(best)[index];
    int32_t to =
        next == 0 && ctsp_instance_is_path(instance) ? at : ctsp_solution_order(best)[next];
    while ((at = ctsp_instance_next_hop(instance, at, to)) != to && at != CTSP_NO_VERTEX) {
        text_add(line, " (");
        add_id(line, ctsp_instance_vertex_id(instance, at));
        text_add(line, ")");
    }
}

static ctsp_status print_route(const ctsp_instance *instance, const ctsp_solution *best,
                               ctsp_error *error)
{
    text line = {0};
    text_add(&line, "route   ");
    for (int32_t i = 0; i < ctsp_solution_size(best); i++) {
        text_add(&line, " ");
        add_id(&line, ctsp_instance_vertex_id(instance, ctsp_solution_order(best)[i]));
        add_passed(&line, instance, best, i);
    }
    text_add(&line, "\n");
    return text_print(&line, error);
}

void output_note_missing_bound(const arguments *args, const char *file, const ctsp_solution *best)
{
    if (!settings_want_a_bound(args) || arguments_has(args, OPTION_QUIET) ||
        ctsp_solution_lower_bound(best) > 0 || ctsp_solution_is_optimal(best)) {
        return;
    }
    ctsp_stop_reason reason = ctsp_solution_stop_reason(best);
    const char *cause = "none above 0 was found";
    if (reason == CTSP_STOP_TIME) {
        cause = "the time ran out first; raise --time-limit";
    } else if (reason == CTSP_STOP_CANCELLED || reason == CTSP_STOP_TARGET) {
        cause = "the search was stopped first";
    }
    fprintf(stderr, "ctsp: note: %s: no lower bound: %s\n", file, cause);
}

ctsp_status output_result(const arguments *args, const ctsp_instance *instance,
                          const ctsp_solution *best, ctsp_error *error)
{
    ctsp_status written = output_write_tour(args, instance, best);
    ctsp_status printed = CTSP_OK;
    output_note_missing_bound(args, args->operands[0], best);
    bool saved = arguments_has(args, OPTION_OUTPUT) && written == CTSP_OK;
    if (arguments_has(args, OPTION_JSON)) {
        printed = ctsp_solution_write(instance, best, CTSP_FORMAT_JSON, ctsp_output_stream(stdout),
                                      error);
    } else if (!saved) {
        /* A route that is in no file is printed, lest the search be for nothing. */
        print_summary(best);
        printed = schedule_print_lateness(instance, best, error);
        printed = printed == CTSP_OK ? print_route(instance, best, error) : printed;
    } else if (!arguments_has(args, OPTION_QUIET)) {
        print_summary(best);
        printed = schedule_print_lateness(instance, best, error);
    }
    return printed != CTSP_OK ? printed : written;
}

ctsp_status output_instance(const arguments *args, const ctsp_instance *instance, const char *path,
                            ctsp_error *error)
{
    ctsp_status status = ctsp_instance_write_file(instance, path, error);
    if (status == CTSP_OK) {
        notes_print_on_output(args, instance, path);
    }
    if (status != CTSP_OK || !arguments_has(args, OPTION_JSON)) {
        return status;
    }
    text object = {0};
    text_add(&object, "{\"file\":");
    json_add_string(&object, path);
    text_add(&object, ",\"vertices\":");
    text_add_number(&object, ctsp_instance_size(instance));
    text_add(&object, ",\"clusters\":");
    text_add_number(&object, ctsp_instance_cluster_count(instance));
    text_add(&object, "}\n");
    return text_print(&object, error);
}
