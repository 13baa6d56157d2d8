/* Every built-in callback, for tests that hold of each. */
#ifndef CTSP_TESTS_OPERATORS_H
#define CTSP_TESTS_OPERATORS_H

#include <ctsp/operators.h>

/* The constructions, and then the local searches: the two kinds have one type. */
static const ctsp_improve_fn tour_operators[] = {ctsp_construct_nearest_insertion,
                                                 ctsp_construct_cluster_first,
                                                 ctsp_improve_two_opt,
                                                 ctsp_improve_one_shift,
                                                 ctsp_improve_drop_cheap,
                                                 ctsp_improve_two_swap,
                                                 ctsp_improve_vnd,
                                                 ctsp_improve_lin_kernighan};

static const ctsp_relink_fn relink_operators[] = {ctsp_relink_rc1, ctsp_relink_rc2, ctsp_relink_rc3,
                                                  ctsp_relink_evolve, ctsp_relink_merge};

enum {
    CONSTRUCTION_COUNT = 2,
    TOUR_OPERATOR_COUNT = sizeof tour_operators / sizeof *tour_operators,
    RELINK_OPERATOR_COUNT = sizeof relink_operators / sizeof *relink_operators
};

#endif
