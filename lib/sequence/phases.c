#include "sequence/phases.h"

#include "sequence/round.h"
#include "sequence/trial.h"

ctsp_status ctsp__sequence_construct(ctsp_search *search, ctsp_solution *tour)
{
    const struct breeding_strategy *strategy = &search->run->course->strategy->breeding;
    struct round round = {
        .work = strategy->first_work, .deadline = INFINITY, .until_feasible = true, .best = tour};
    for (int64_t i = 0; i < search->iteration && round.work < strategy->last_work; i++) {
        round.work *= strategy->growth;
    }
    CTSP_TRY(ctsp__round_run(search, &round));
    return tour->edited ? CTSP_FAIL(&search->error, CTSP_ERROR_NOT_FOUND,
                                    "built no tour that keeps every rule")
                        : CTSP_OK;
}

static struct host *phases_load(ctsp_search *search, const ctsp_solution *tour)
{
    struct host *host = ctsp__host(search);
    if (host) {
        ctsp__engine_calibrate(&host->engine, ctsp__order_cost(search->run->instance, tour->order));
        ctsp__host_read(host, tour, host->result.nodes);
        ctsp__engine_load(&host->engine, host->result.nodes);
    }
    return host;
}

ctsp_status ctsp__sequence_mend(ctsp_search *search, ctsp_solution *tour)
{
    struct host *host = phases_load(search, tour);
    if (!host) {
        return search_fail_memory(search);
    }
    const struct course *course = search->run->course;
    const struct sequence_strategy *strategy = course->strategy;
    bool pays = course->soft && host->engine.late > 0.0 &&
                score_is_feasible(course, engine_score(&host->engine));
    struct cooling cooling = {strategy->mend_work, 0, strategy->breeding.warm,
                              strategy->breeding.cold, !pays};
    ctsp__anneal(&host->engine, cooling, &host->result);
    return ctsp__host_write(host, &host->result, tour, &search->error);
}

ctsp_status ctsp__sequence_improve(ctsp_search *search, ctsp_solution *tour)
{
    struct host *host = phases_load(search, tour);
    if (!host) {
        return search_fail_memory(search);
    }
    struct engine *engine = &host->engine;
    const struct course *course = search->run->course;
    struct result before = {host->result.nodes, engine_score(engine)};
    double cost = tour->cost;
    ctsp__engine_forbid_breaches(engine);
    ctsp__trial_descend_all(engine, course->soft);
    struct result after = {engine->novel, engine_score(engine)};
    if (!ctsp__score_is_better(course, after.score, before.score)) {
        return CTSP_OK;
    }
    ctsp__route_list(&engine->route, after.nodes);
    CTSP_TRY(ctsp__host_write(host, &after, tour, &search->error));
    /* Weights are rounded costs, so the gain may be none. */
    return tour->edited || tour->cost > cost ? ctsp__host_write(host, &before, tour, &search->error)
                                             : CTSP_OK;
}
