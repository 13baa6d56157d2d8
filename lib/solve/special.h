/* Solves that an instance's choices or its specialist take part in. Each wraps the plain solve. */
#ifndef CTSP_SOLVE_SPECIAL_H
#define CTSP_SOLVE_SPECIAL_H

#include "model/solution.h"
#include "search/settings.h"

/* ctsp_solve(), of an instance that has every vertex visited. */
typedef ctsp_status (*plain_solve_fn)(const ctsp_instance *instance, const ctsp_config *config,
                                      ctsp_solution **out, ctsp_error *error);

static inline bool instance_is_special(const ctsp_instance *instance)
{
    return instance && (instance->choices || instance->specialist);
}

/* special.c: ctsp_solve() for such an instance. */
ctsp_status ctsp__solve_special(const ctsp_instance *instance, const ctsp_config *config,
                                plain_solve_fn solve, ctsp_solution **out, ctsp_error *error);

/* choices_tools.c: ctsp_repair() and ctsp_merge() for an instance with choices. */
ctsp_status ctsp__repair_choices(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                 ctsp_solution **out, ctsp_error *error);
ctsp_status ctsp__merge_choices(const ctsp_instance *instance, const ctsp_config *config,
                                int32_t count, const ctsp_solution *const *tours,
                                ctsp_solution **out, ctsp_error *error);

#endif
