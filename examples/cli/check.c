/* ctsp check FILE TOUR */
#include "commands.h"
#include "output.h"
#include "text.h"
#include "tours.h"

static ctsp_status print_verdict(const arguments *args, const tours *read,
                                 const ctsp_solution *best, ctsp_error *error)
{
    if (!arguments_has(args, OPTION_JSON)) {
        for (int i = 0; i < read->count; i++) {
            printf("feasible, cost %.15g\n", ctsp_solution_cost(read->all[i]));
        }
        return CTSP_OK;
    }
    text object = {0};
    text_add(&object, "{\"feasible\":true,\"cost\":");
    text_add_number(&object, ctsp_solution_cost(best));
    for (int i = 0; i < read->count && read->count > 1; i++) {
        text_add(&object, i == 0 ? ",\"costs\":[" : ",");
        text_add_number(&object, ctsp_solution_cost(read->all[i]));
    }
    text_add(&object, read->count > 1 ? "]}\n" : "}\n");
    return text_print(&object, error);
}

static ctsp_status check(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    tours read = {0};
    const ctsp_solution *best = NULL;
    ctsp_status status = tours_read(&read, source, instance, error);
    for (int i = 0; i < read.count; i++) {
        best = i == 0 || ctsp_solution_cost(read.all[i]) < ctsp_solution_cost(best) ? read.all[i]
                                                                                    : best;
    }
    if (status == CTSP_OK) {
        status = print_verdict(source->args, &read, best, error);
    }
    if (status == CTSP_OK) {
        status = output_write_tour(source->args, instance, best);
    }
    tours_free(&read);
    return status;
}

exit_status command_check(const arguments *args, ctsp_error *error)
{
    exit_status status = output_check(args, error);
    return status == EXIT_DONE ? reader_run(args, check, error) : status;
}
