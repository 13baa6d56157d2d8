/* ctsp merge FILE TOUR... */
#include "commands.h"
#include "output.h"
#include "progress.h"
#include "settings.h"
#include "tours.h"

static ctsp_status merge_tours(const arguments *args, const ctsp_instance *instance,
                               const tours *read, ctsp_error *error)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    progress watcher = {0};
    ctsp_status status = settings_create(args, &config, error);
    if (status == CTSP_OK) {
        status = progress_begin(&watcher, args, config, error);
    }
    if (status == CTSP_OK) {
        status = ctsp_merge(instance, config, read->count, (const ctsp_solution *const *)read->all,
                            &best, error);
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
    tours read = {0};
    ctsp_status status = output_check_maps(source->args, instance, error);
    if (status == CTSP_OK) {
        status = tours_read(&read, source, instance, error);
    }
    if (status == CTSP_OK) {
        status = merge_tours(source->args, instance, &read, error);
    }
    tours_free(&read);
    return status;
}

exit_status command_merge(const arguments *args, ctsp_error *error)
{
    exit_status status = output_check(args, error);
    return status == EXIT_DONE ? reader_run(args, merge, error) : status;
}
