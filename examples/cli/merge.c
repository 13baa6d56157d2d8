/* ctsp merge FILE TOUR... */
#include "commands.h"
#include "output.h"
#include "progress.h"
#include "reader.h"
#include "settings.h"

#include <stdlib.h>

static ctsp_status merge_tours(const arguments *args, const ctsp_instance *instance,
                               ctsp_solution **tours, int count, ctsp_error *error)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    progress watcher = {0};
    ctsp_status status = settings_create(args, &config, error);
    if (status == CTSP_OK) {
        status = progress_begin(&watcher, args, config, error);
    }
    if (status == CTSP_OK) {
        status =
            ctsp_merge(instance, config, count, (const ctsp_solution *const *)tours, &best, error);
    }
    ctsp_status traced = progress_end(&watcher, best);
    if (status == CTSP_OK) {
        status = output_result(args, instance, best, error);
    }
    ctsp_solution_free(best);
    ctsp_config_free(config);
    return status != CTSP_OK ? status : traced;
}

static ctsp_status merge(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    const arguments *args = source->args;
    int count = args->operand_count - 1;
    ctsp_solution **tours = calloc((size_t)count, sizeof(ctsp_solution *));
    if (tours == NULL) {
        return fail_memory(error);
    }
    ctsp_status status = output_check_maps(args, instance, error);
    for (int i = 0; i < count && status == CTSP_OK; i++) {
        status = ctsp_solution_read(instance, reader_input(args->operands[i + 1]), source->options,
                                    &tours[i], error);
    }
    if (status == CTSP_OK) {
        status = merge_tours(args, instance, tours, count, error);
    }
    for (int i = 0; i < count; i++) {
        ctsp_solution_free(tours[i]);
    }
    free(tours);
    return status;
}

exit_status command_merge(const arguments *args, ctsp_error *error)
{
    exit_status status = output_check(args, error);
    return status == EXIT_DONE ? reader_run(args, merge, error) : status;
}
