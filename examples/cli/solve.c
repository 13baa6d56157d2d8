/* ctsp solve FILE */
#include "commands.h"
#include "output.h"
#include "progress.h"
#include "reader.h"
#include "settings.h"

#include <inttypes.h>
#include <stdlib.h>

static ctsp_status read_and_repair(const reader *source, const ctsp_instance *instance,
                                   ctsp_input input, ctsp_solution **out, ctsp_error *error)
{
    int32_t n = ctsp_instance_size(instance);
    int32_t *order = malloc((size_t)n * sizeof *order);
    if (order == NULL) {
        return fail_memory(error);
    }
    int32_t count = 0;
    int32_t unknown = 0;
    ctsp_status status =
        ctsp_order_read(instance, input, source->options, order, &count, &unknown, error);
    if (status == CTSP_OK) {
        status = ctsp_repair(instance, count, order, out, error);
    }
    if (status == CTSP_OK && !arguments_has(source->args, OPTION_QUIET)) {
        fprintf(stderr,
                "ctsp: note: %s: repaired to cost %.15g; stops added: %" PRId32
                ", dropped: %" PRId32 "\n",
                input.name, ctsp_solution_cost(*out),
                ctsp_solution_size(*out) > count ? ctsp_solution_size(*out) - count : 0, unknown);
    }
    free(order);
    return status;
}

static ctsp_status set_initial(const reader *source, const ctsp_instance *instance,
                               ctsp_config *config, ctsp_error *error)
{
    ctsp_input input = reader_input(arguments_text(source->args, OPTION_INITIAL));
    ctsp_solution *initial = NULL;
    ctsp_status status =
        arguments_has(source->args, OPTION_REPAIR)
            ? read_and_repair(source, instance, input, &initial, error)
            : ctsp_solution_read(instance, input, source->options, &initial, error);
    if (status == CTSP_OK) {
        status = ctsp_config_set_initial(config, initial, error);
    } else if (status == CTSP_ERROR_INVALID || status == CTSP_ERROR_FORMAT) {
        ctsp_error cause = *error;
        failure_set(error, status, "%s; if the tour is only out of date, add --repair",
                    cause.message);
    }
    ctsp_solution_free(initial);
    return status;
}

static ctsp_status solve(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    progress watcher = {0};
    ctsp_status status = output_check_maps(source->args, instance, error);
    if (status == CTSP_OK) {
        status = settings_create(source->args, &config, error);
    }
    if (status == CTSP_OK && arguments_has(source->args, OPTION_INITIAL)) {
        status = set_initial(source, instance, config, error);
    }
    if (status == CTSP_OK) {
        status = progress_begin(&watcher, source->args, config, error);
    }
    if (status == CTSP_OK) {
        status = ctsp_solve(instance, config, &best, error);
    }
    ctsp_status traced = progress_end(&watcher, best);
    if (status == CTSP_OK) {
        status = output_result(source->args, instance, best, error);
    }
    ctsp_solution_free(best);
    ctsp_config_free(config);
    return status != CTSP_OK ? status : traced;
}

exit_status command_solve(const arguments *args, ctsp_error *error)
{
    if (arguments_has(args, OPTION_REPAIR) && !arguments_has(args, OPTION_INITIAL)) {
        return fail_usage(error, "--repair needs --initial TOUR");
    }
    exit_status status = output_check(args, error);
    return status == EXIT_DONE ? reader_run(args, solve, error) : status;
}
