/* ctsp check FILE TOUR */
#include "commands.h"
#include "output.h"
#include "reader.h"
#include "text.h"

static ctsp_status print_verdict(const arguments *args, double cost, ctsp_error *error)
{
    if (!arguments_has(args, OPTION_JSON)) {
        printf("feasible, cost %.15g\n", cost);
        return CTSP_OK;
    }
    text object = {0};
    text_add(&object, "{\"feasible\":true,\"cost\":");
    text_add_number(&object, cost);
    text_add(&object, "}\n");
    return text_print(&object, error);
}

static ctsp_status check(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    ctsp_solution *tour = NULL;
    ctsp_status status = ctsp_solution_read(instance, reader_input(source->args->operands[1]),
                                            source->options, &tour, error);
    if (status == CTSP_OK) {
        status = print_verdict(source->args, ctsp_solution_cost(tour), error);
    }
    if (status == CTSP_OK) {
        status = output_write_tour(source->args, instance, tour);
    }
    ctsp_solution_free(tour);
    return status;
}

exit_status command_check(const arguments *args, ctsp_error *error)
{
    exit_status status = output_check(args, error);
    return status == EXIT_DONE ? reader_run(args, check, error) : status;
}
