/* The public calls that write. */
#include "formats/formats.h"
#include "model/choices.h"

static ctsp_status write_refuse(const struct sink *sink, const char *choice)
{
    const char *path = sink->output.write ? NULL : sink->output.path;
    return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED, "%.400s%s%s", path ? path : "",
                     path ? ": " : "", choice);
}

static ctsp_status write_checked(const ctsp_instance *instance, const ctsp_solution *solution,
                                 const struct format *format, ctsp_output output, ctsp_error *error)
{
    struct sink sink;
    ctsp_status status = ctsp__sink_open(&sink, output, &instance->arena.allocator, error);
    if (status == CTSP_OK) {
        status = format->write_solution
                     ? format->write_solution(&sink, instance, solution)
                     : write_refuse(
                           &sink, "a solution is written as .tour, .csv, .json, .svg or .geojson");
    }
    return ctsp__sink_close(&sink, status);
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
    /* It may be another instance's, older than a rule, or not yet rotated to its start. */
    ctsp_solution *checked = NULL;
    CTSP_TRY(ctsp_solution_copy(solution, &checked, error));
    ctsp_status status = ctsp__solution_check(instance, checked, error);
    if (status == CTSP_OK) {
        ctsp_instance ended = ctsp__instance_as_ended(instance, checked);
        status = write_checked(&ended, checked, ctsp__format(format), output, error);
    }
    ctsp_solution_free(checked);
    return status;
}

ctsp_status ctsp_solution_write_file(const ctsp_instance *instance, const ctsp_solution *solution,
                                     const char *path, ctsp_error *error)
{
    return ctsp_solution_write(instance, solution, ctsp_format_of_path(path),
                               ctsp_output_file(path), error);
}

static ctsp_status write_no_instance(struct sink *sink, const ctsp_instance *instance)
{
    (void)instance;
    return write_refuse(sink, "an instance is written as .gtsp, .csv, .tsp or .lp");
}

/* `writer` may be NULL, for an empty output. */
static ctsp_status write_from_instance(const ctsp_instance *instance,
                                       ctsp_status (*writer)(struct sink *, const ctsp_instance *),
                                       ctsp_output output, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    struct sink sink;
    ctsp_status status = ctsp__sink_open(&sink, output, &instance->arena.allocator, error);
    if (status == CTSP_OK && writer) {
        status = writer(&sink, instance);
    }
    return ctsp__sink_close(&sink, status);
}

ctsp_status ctsp_instance_write(const ctsp_instance *instance, ctsp_format format,
                                ctsp_output output, ctsp_error *error)
{
    CTSP_TRY(ctsp__refuse_choices(instance, "a file of an instance", error));
    const struct format *row = ctsp__format(format);
    return write_from_instance(
        instance, row->write_instance ? row->write_instance : write_no_instance, output, error);
}

ctsp_status ctsp_format_write_notes(const ctsp_instance *instance, ctsp_format format,
                                    ctsp_output output, ctsp_error *error)
{
    return write_from_instance(instance, ctsp__format(format)->write_notes, output, error);
}

ctsp_status ctsp_instance_write_file(const ctsp_instance *instance, const char *path,
                                     ctsp_error *error)
{
    return ctsp_instance_write(instance, ctsp_format_of_path(path), ctsp_output_file(path), error);
}
