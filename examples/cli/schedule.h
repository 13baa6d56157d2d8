/* The options about time, and the schedule as the terminal shows it. */
#ifndef CLI_SCHEDULE_H
#define CLI_SCHEDULE_H

#include "arguments.h"

/* Applies --speed, --times and --late-cost. `times` is what --times names, if it is given. */
ctsp_status schedule_apply(ctsp_instance *instance, const arguments *args, ctsp_input times,
                           ctsp_error *error);

/* Says what a unit of time is, if windows were read and nothing else said so. */
void schedule_note_speed(const arguments *args, const ctsp_instance *instance);

/* Prints the part of a cost that is for lateness, if there is any. */
ctsp_status schedule_print_lateness(const ctsp_instance *instance, const ctsp_solution *solution,
                                    ctsp_error *error);

#endif
