/* ctsp generate [FILE] */
#include "commands.h"
#include "output.h"
#include "reader.h"

enum {
    DEFAULT_VERTICES = 100,
    DEFAULT_CLUSTERS = 10,
    DEFAULT_SEED = 1
};

static int32_t cluster_count(const arguments *args, int32_t n)
{
    int32_t usual = n < DEFAULT_CLUSTERS ? n : DEFAULT_CLUSTERS;
    return (int32_t)arguments_whole(args, OPTION_CLUSTER_COUNT, (uint64_t)usual);
}

/* Applies any --grid, and writes to each --output, or else to standard output. */
static ctsp_status finish(const arguments *args, ctsp_instance *instance, ctsp_error *error)
{
    const argument *grid = arguments_find(args, OPTION_GRID);
    ctsp_status status = grid == NULL
                             ? CTSP_OK
                             : ctsp_instance_cluster_by_grid(instance, (int32_t)grid->whole[0],
                                                             (int32_t)grid->whole[1], error);
    if (status == CTSP_OK && !arguments_has(args, OPTION_INSTANCE_OUTPUT)) {
        return ctsp_instance_write(instance, CTSP_FORMAT_GTSP, ctsp_output_stream(stdout), error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        if (args->given[i].id == OPTION_INSTANCE_OUTPUT) {
            status = output_instance(args, instance, args->given[i].text[0], error);
        }
    }
    return status;
}

static ctsp_status cluster_own_points(const reader *source, ctsp_instance *instance,
                                      ctsp_error *error)
{
    const arguments *args = source->args;
    ctsp_status status = CTSP_OK;
    if (!arguments_has(args, OPTION_GRID)) {
        status = ctsp_instance_cluster_by_kmeans(
            instance, cluster_count(args, ctsp_instance_size(instance)),
            arguments_whole(args, OPTION_SEED, DEFAULT_SEED), error);
    }
    return status == CTSP_OK ? finish(args, instance, error) : status;
}

static exit_status generate_points(const arguments *args, ctsp_error *error)
{
    int32_t n = (int32_t)arguments_whole(args, OPTION_VERTICES, DEFAULT_VERTICES);
    if (cluster_count(args, n) > n) {
        return fail_usage(error, "--clusters cannot be more than --vertices");
    }
    ctsp_style style = (ctsp_style)(CTSP_STYLE_KMEANS + arguments_whole(args, OPTION_STYLE, 0));
    ctsp_instance *instance = NULL;
    ctsp_status status =
        ctsp_generate(style, n, cluster_count(args, n),
                      arguments_whole(args, OPTION_SEED, DEFAULT_SEED), &instance, error);
    if (status == CTSP_OK) {
        status = finish(args, instance, error);
    }
    ctsp_instance_free(instance);
    return exit_status_of(status);
}

exit_status command_generate(const arguments *args, ctsp_error *error)
{
    bool has_file = args->operand_count > 0;
    if (has_file && (arguments_has(args, OPTION_VERTICES) || arguments_has(args, OPTION_STYLE))) {
        return fail_usage(error, "--vertices and --style make new points, so they take no FILE");
    }
    for (int i = 0; i < args->given_count && !has_file; i++) {
        if (args->given[i].id >= OPTION_CLUSTER_LIST && args->given[i].id <= OPTION_DECIMAL) {
            return fail_usage(error, "%s needs a FILE to read", options[args->given[i].id].name);
        }
    }
    if (arguments_has(args, OPTION_GRID) && arguments_has(args, OPTION_CLUSTER_COUNT)) {
        return fail_usage(error, "give either --grid or --clusters");
    }
    if (arguments_has(args, OPTION_JSON) && !arguments_has(args, OPTION_INSTANCE_OUTPUT)) {
        return fail_usage(error, "--json needs --output FILE for the instance");
    }
    exit_status status = output_check(args, error);
    if (status != EXIT_DONE) {
        return status;
    }
    return has_file ? reader_run(args, cluster_own_points, error) : generate_points(args, error);
}
