/* Variable neighbourhood descent, over the config's neighbourhoods or the default four. */
#include "improve/drop_cheap.h"
#include "improve/one_shift.h"
#include "improve/two_opt.h"
#include "improve/two_swap.h"

#include <ctsp/operators.h>

enum {
    VND_DEFAULTS = 4
};

static bool vnd_is_default(const struct improver_list *list)
{
    static const ctsp_improve_fn defaults[VND_DEFAULTS] = {
        ctsp_improve_one_shift, ctsp_improve_drop_cheap, ctsp_improve_two_swap,
        ctsp_improve_two_opt};
    bool same = list->count == VND_DEFAULTS;
    for (int32_t i = 0; same && i < VND_DEFAULTS; i++) {
        same = list->items[i].run == defaults[i];
    }
    return same || list->count == 0;
}

ctsp_status ctsp_improve_vnd(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    const struct improver_list *list = &search->run->config->neighbourhoods;
    if (vnd_is_default(list)) {
        /* In one descent, each looks only where the others changed the tour. */
        const struct descent_neighbourhood *const defaults[VND_DEFAULTS] = {
            ctsp__one_shift(), ctsp__drop_several(), ctsp__two_swap(),
            ctsp__two_opt(search->problem)};
        return ctsp__descend_in_turn(search, tour, VND_DEFAULTS, defaults);
    }
    CTSP_TRY(ctsp__search_load(search, tour));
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
