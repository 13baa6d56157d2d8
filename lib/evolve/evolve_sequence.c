/*
 * A round has to know its length, so without a clock they grow until one confirms the last. Under a
 * time limit they grow in the same way, and so give the same tours, until there would be no time
 * for a larger one after the next: that one is stretched to the deadline.
 */
#include "evolve/evolve_sequence.h"

#include "base/clock.h"
#include "relink/offer.h"
#include "sequence/round.h"

struct round_history {
    double work;  /* of the last round */
    double speed; /* its work in a second */
};

static void *rounds_create_history(ctsp_search *search)
{
    return CTSP_NEW(&search->arena, struct round_history, 1);
}

static ctsp_status rounds_run(ctsp_search *search, struct round_history *history,
                              struct round *round)
{
    const struct run *run = search->run;
    const struct breeding_strategy *strategy = &run->course->strategy->breeding;
    round->work =
        fmin(fmax(strategy->growth * history->work, strategy->first_work), strategy->most_work);
    double began = ctsp__clock();
    double work_left = history->speed * (run->deadline - began);
    if (history->speed > 0.0 && work_left < (1.0 + strategy->growth) * round->work) {
        round->work = fmax(0.95 * work_left, 1.0);
        round->deadline = run->deadline;
    }
    CTSP_TRY(ctsp__round_run(search, round));
    history->work = round->work;
    history->speed = round->work_done / fmax(ctsp__clock() - began, 1e-6);
    if (round->work >= strategy->last_work ||
        (round->confirmed && round->work >= strategy->trusted_work)) {
        ctsp_search_converged(search);
    }
    return CTSP_OK;
}

ctsp_status ctsp__evolve_sequence(ctsp_search *search, const ctsp_solution *tour)
{
    struct run *run = search->run;
    ctsp_solution *start = NULL;
    CTSP_TRY(ctsp_solution_create(run->instance, tour->size, tour->order, &start, &search->error));
    if (run->has_best && run->best->cost < start->cost) {
        ctsp__solution_assign(start, run->best);
    }
    const ctsp_solution *tours[] = {start};
    struct round round = {.deadline = INFINITY,
                          .tours = tours,
                          .tour_count = 1,
                          .late = true,
                          .report = ctsp__relink_offer};
    round.best = ctsp__solution_new(&search->arena.allocator, tour->size);
    struct round_history *history = ctsp__thread_state(search, rounds_create_history);
    ctsp_status status =
        round.best && history ? rounds_run(search, history, &round) : search_fail_memory(search);
    ctsp_solution_free(round.best);
    ctsp_solution_free(start);
    run->resumes = run->has_best;
    return status;
}
