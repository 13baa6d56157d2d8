/* Solving an instance with choices: lib/choose selects the vertices, and plain solves order them.
 */
#ifndef CTSP_SOLVE_CHOICES_H
#define CTSP_SOLVE_CHOICES_H

#include <ctsp/config.h>

ctsp_status ctsp__solve_choices(const ctsp_instance *instance, const ctsp_config *config,
                                ctsp_solution **out, ctsp_error *error);

#endif
