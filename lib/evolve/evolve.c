/*
 * The heart of the auto pipeline: rounds of evolution, each on a larger population than the last.
 *
 * Building a tour costs about as much as evolving it, so every round starts again from all of the
 * tours that the iterations have brought, and from the plans made of them. The winners of earlier
 * rounds, which are in the elite pool, join only once the population has settled: any sooner, and
 * they would take it over.
 */
#include "base/clock.h"
#include "evolve/evolve_sequence.h"
#include "evolve/evolve_subpaths.h"
#include "evolve/plans.h"
#include "evolve/recombine.h"
#include "relink/offer.h"

#include <ctsp/operators.h>

struct evolution {
    struct tour *stock; /* the latest tours, in a ring */
    int32_t stock_limit;
    int64_t gathered;
    struct plans plans;
    int64_t next_round; /* when this many are gathered */
    double ended;       /* the last round, on the clock */
    weight record;      /* the least weight that a round has reached */
    bool mixes;         /* plans alone gained nothing in the last round */
};

static void evolve_release(void *state)
{
    struct evolution *evolution = state;
    ctsp__plans_release(&evolution->plans);
}

static void *evolve_create_state(ctsp_search *search)
{
    struct evolution *evolution = CTSP_NEW(&search->arena, struct evolution, 1);
    if (evolution) {
        const struct round_strategy *rounds = &search->problem->strategy.rounds;
        evolution->stock_limit = rounds->most;
        evolution->next_round =
            ctsp__plans_lineup(search->problem, 1, 1, false).planned > 0 ? 1 : rounds->first;
        evolution->record = INT64_MAX;
        evolution->plans = plans_begin(search->problem);
    }
    return evolution;
}

static ctsp_status evolve_gather(ctsp_search *search, struct evolution *evolution,
                                 const ctsp_solution *tour)
{
    if ((tour->edited && !tour->breached) || search->wary) {
        ctsp_solution *checked = NULL;
        CTSP_TRY(ctsp_solution_create(search->run->instance, tour->size, tour->order, &checked,
                                      &search->error));
        ctsp_solution_free(checked);
    }
    int64_t slot = evolution->gathered % evolution->stock_limit;
    if (slot == evolution->gathered) {
        struct tour *stock =
            ctsp__arena_reserve(&search->arena, evolution->stock, (size_t)slot + 1, sizeof *stock);
        if (!stock) {
            return search_fail_memory(search);
        }
        evolution->stock = stock;
        ctsp__tour_init(&stock[slot], &search->arena, search->problem);
        if (!stock[slot].order) {
            return search_fail_memory(search);
        }
    }
    ctsp__tour_read(&evolution->stock[slot], tour->order);
    evolution->gathered++;
    return CTSP_OK;
}

/*
 * Whether a larger population is unlikely to be worth its time. A round that reaches the record by
 * itself confirms it, but small populations often agree on a wrong answer. So a confirmation counts
 * only from some size on, unless the problem is so easy that most tours were built that good.
 */
static bool evolve_has_converged(const struct evolution *evolution, struct lineup lineup,
                                 const struct round_strategy *rounds, bool confirmed)
{
    int32_t size = lineup.built + lineup.planned;
    int32_t enough = rounds->trusted / (lineup.planned > 0 ? 2 : 1);
    if (size >= rounds->last) {
        return true;
    }
    if (!confirmed || size >= enough) {
        return confirmed;
    }
    int32_t built_as_good = 0;
    for (int32_t i = 0; i < lineup.stock; i++) {
        built_as_good += ctsp__tour_weight(&evolution->stock[i]) == evolution->record;
    }
    return lineup.stock >= rounds->first && 4 * built_as_good >= 3 * lineup.stock;
}

static ctsp_status evolve_whole_tours(ctsp_search *search, const struct evolution *evolution,
                                      struct lineup lineup, struct population *population)
{
    for (int32_t i = 0; i < lineup.planned + lineup.built && !ctsp_search_should_stop(search);
         i++) {
        const struct tour *tour =
            i < lineup.planned ? &evolution->plans.tours[i] : &evolution->stock[i - lineup.planned];
        CTSP_TRY(ctsp__population_add(search, population, tour));
    }
    ctsp__population_heat(population);
    return ctsp__population_evolve(search, population);
}

static ctsp_status evolve_round(ctsp_search *search, struct evolution *evolution,
                                struct lineup lineup, struct population *population,
                                const ctsp_elite *elite)
{
    struct plans *plans = &evolution->plans;
    CTSP_TRY(ctsp__plans_renew(search, plans, evolution->stock, lineup, population));
    CTSP_TRY(lineup.built > 0 ? evolve_whole_tours(search, evolution, lineup, population)
                              : ctsp__plans_evolve(search, plans, population));
    weight own = population_best(population)->weight;
    CTSP_TRY(ctsp__recombine_finish(search, population, elite));
    weight best = population_best(population)->weight;
    CTSP_TRY(ctsp__plans_polish(search, plans, population, &best));
    bool confirmed = own == best && best == evolution->record;
    evolution->mixes = lineup.built == 0 && best >= evolution->record &&
                       lineup.stock >= search->problem->strategy.plans.mixed_stock;
    evolution->record = best < evolution->record ? best : evolution->record;
    if (evolve_has_converged(evolution, lineup, &search->problem->strategy.rounds, confirmed)) {
        ctsp_search_converged(search);
    }
    return CTSP_OK;
}

/*
 * How many tours to gather for the next round: as many again. But a round that the deadline cuts
 * short is wasted, so where only the clock will end the search, the last is made to fit.
 */
static int32_t evolve_growth(const ctsp_search *search, struct evolution *evolution, int32_t size,
                             double began)
{
    const struct run *run = search->run;
    const struct round_strategy *rounds = &search->problem->strategy.rounds;
    double now = ctsp__clock();
    double pace = (now - (evolution->ended > 0.0 ? evolution->ended : began)) / size;
    evolution->ended = now;
    if (run->deadline == INFINITY || run->config->iterations < INT64_MAX ||
        run->config->stall > 0) {
        return size;
    }
    /* Half of this round's tours were new, and a new one takes about thrice the time of an old. */
    double fresh = ((run->deadline - now) / (pace * rounds->caution) - 0.5 * size) / 1.5;
    return fresh >= 1.0 && fresh < rounds->stretch * size ? (int32_t)fresh : size;
}

ctsp_status ctsp_relink_evolve(ctsp_search *search, const ctsp_elite *elite,
                               const ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__relink_check(search, elite));
    CTSP_TRY(ctsp__search_check(search, tour));
    if (search->run->course) {
        return ctsp__evolve_sequence(search, tour);
    }
    if (search->problem->strategy.subpaths.evolved) {
        return ctsp__evolve_subpaths(search, tour);
    }
    struct evolution *evolution = ctsp__thread_state(search, evolve_create_state);
    if (!evolution) {
        return search_fail_memory(search);
    }
    ctsp__thread_state_on_release(search, evolution, evolve_release);
    CTSP_TRY(evolve_gather(search, evolution, tour));
    bool is_last = search->run->iterations == search->run->config->iterations;
    if (evolution->gathered < evolution->next_round && !is_last) {
        return CTSP_OK;
    }
    int32_t size = evolution->gathered < evolution->stock_limit ? (int32_t)evolution->gathered
                                                                : evolution->stock_limit;
    double began = ctsp__clock();
    struct population *population = NULL;
    struct lineup lineup =
        ctsp__plans_lineup(search->problem, size, evolution->stock_limit, evolution->mixes);
    int32_t guests = search->problem->strategy.rounds.guests;
    guests = guests < ctsp_elite_size(elite) ? guests : ctsp_elite_size(elite);
    ctsp_status status = ctsp__recombine_begin(
        search, (lineup.built > 0 ? lineup.planned + lineup.built : 1) + guests, &population);
    if (status == CTSP_OK) {
        status = evolve_round(search, evolution, lineup, population, elite);
    }
    ctsp__recombine_end(population);
    evolution->next_round = evolution->gathered + evolve_growth(search, evolution, size, began);
    return status;
}
