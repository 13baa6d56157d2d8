/* The public calls that write: each chooses the writer of a format. */
#include "formats/writers.h"

#include "text/span.h"

static const char *const write_extensions[] = {"",         ".tour", ".csv", ".json", ".svg",
                                               ".geojson", ".gtsp", ".tsp", ".lp"};

ctsp_format ctsp_format_of_path(const char *path)
{
    for (int format = CTSP_FORMAT_TOUR; path && format <= CTSP_FORMAT_LP; format++) {
        if (ctsp__span_ends_with(span_of(path), write_extensions[format])) {
            return (ctsp_format)format;
        }
    }
    return CTSP_FORMAT_UNKNOWN;
}

static ctsp_status write_refuse(const struct sink *sink, const char *choice)
{
    const char *path = sink->output.write ? NULL : sink->output.path;
    return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED, "%.400s%s%s", path ? path : "",
                     path ? ": " : "", choice);
}

static ctsp_status write_solution_as(struct sink *sink, const ctsp_instance *instance,
                                     const ctsp_solution *solution, ctsp_format format)
{
    switch (format) {
    case CTSP_FORMAT_TOUR:
        return ctsp__write_tour(sink, instance, solution);
    case CTSP_FORMAT_CSV:
        return ctsp__write_csv_route(sink, instance, solution);
    case CTSP_FORMAT_JSON:
        return ctsp__write_json(sink, instance, solution);
    case CTSP_FORMAT_SVG:
        return ctsp__write_svg(sink, instance, solution);
    case CTSP_FORMAT_GEOJSON:
        return ctsp__write_geojson(sink, instance, solution);
    default:
        return write_refuse(sink, "a solution is written as .tour, .csv, .json, .svg or .geojson");
    }
}

ctsp_status ctsp_solution_write(const ctsp_instance *instance, const ctsp_solution *solution,
                                ctsp_format format, ctsp_output output, ctsp_error *error)
{
    if (!instance || !solution) {
        return ctsp__fail_null(error, instance ? "the solution" : "the instance");
    }
    if (solution->edited) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the solution has been edited and not checked");
    }
    /* It may be another instance's, or older than a rule. No walk follows a forbidden leg. */
    ctsp_solution *checked = NULL;
    CTSP_TRY(ctsp_solution_create(instance, solution->size, solution->order, &checked, error));
    ctsp_solution_free(checked);
    struct sink sink;
    ctsp_status status = ctsp__sink_open(&sink, output, &instance->arena.allocator, error);
    if (status == CTSP_OK) {
        status = write_solution_as(&sink, instance, solution, format);
    }
    return ctsp__sink_close(&sink, status);
}

ctsp_status ctsp_solution_write_file(const ctsp_instance *instance, const ctsp_solution *solution,
                                     const char *path, ctsp_error *error)
{
    return ctsp_solution_write(instance, solution, ctsp_format_of_path(path),
                               ctsp_output_file(path), error);
}

static ctsp_status write_instance_as(struct sink *sink, const ctsp_instance *instance,
                                     ctsp_format format)
{
    switch (format) {
    case CTSP_FORMAT_GTSP:
        return ctsp__write_gtsp(sink, instance);
    case CTSP_FORMAT_CSV:
        return ctsp__write_csv_instance(sink, instance);
    case CTSP_FORMAT_TSP:
        return ctsp__write_penalised(sink, instance);
    case CTSP_FORMAT_LP:
        return ctsp__write_lp(sink, instance);
    default:
        return write_refuse(sink, "an instance is written as .gtsp, .csv, .tsp or .lp");
    }
}

ctsp_status ctsp_instance_write(const ctsp_instance *instance, ctsp_format format,
                                ctsp_output output, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    struct sink sink;
    ctsp_status status = ctsp__sink_open(&sink, output, &instance->arena.allocator, error);
    if (status == CTSP_OK) {
        status = write_instance_as(&sink, instance, format);
    }
    return ctsp__sink_close(&sink, status);
}

ctsp_status ctsp_instance_write_file(const ctsp_instance *instance, const char *path,
                                     ctsp_error *error)
{
    return ctsp_instance_write(instance, ctsp_format_of_path(path), ctsp_output_file(path), error);
}
