/* Variable neighbourhood descent, over the config's neighbourhoods or the default four. */
#include "search/search.h"

#include <ctsp/operators.h>

ctsp_status ctsp_improve_vnd(ctsp_search *search, ctsp_solution *tour, void *user)
{
    static const struct improver_list defaults = {{{ctsp_improve_one_shift, NULL},
                                                   {ctsp_improve_drop_cheap, NULL},
                                                   {ctsp_improve_two_swap, NULL},
                                                   {ctsp_improve_two_opt, NULL}},
                                                  4};
    (void)user;
    CTSP_TRY(ctsp__search_load(search, tour));
    const struct improver_list *list = &search->run->config->neighbourhoods;
    list = list->count > 0 ? list : &defaults;
    for (int32_t i = 0; i < list->count; i++) {
        if (list->items[i].run == ctsp_improve_vnd) {
            return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                             "ctsp_improve_vnd cannot be one of its own neighbourhoods");
        }
    }
    for (int32_t i = 0; i < list->count && !ctsp_search_should_stop(search);) {
        double before = tour->cost;
        CTSP_TRY(ctsp__run_improver(search, list, i, "neighbourhood", tour));
        i = tour->cost < before ? 0 : i + 1;
    }
    return CTSP_OK;
}
