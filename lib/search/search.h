/* A running solve, and each thread's view of it. */
#ifndef CTSP_SEARCH_SEARCH_H
#define CTSP_SEARCH_SEARCH_H

#include "base/error.h"
#include "base/random.h"
#include "base/threads.h"
#include "base/worker.h"
#include "search/settings.h"
#include "tour/rules.h"

/* Makes an operator's lasting state from search->arena. It need not test for failure at the end. */
typedef void *(*state_create_fn)(ctsp_search *search);

enum {
    SEARCH_MOST_STATES = 24
};

/* The mean cost that each alpha led to, and so its chance. */
struct reactive {
    double cost_sum[SETTINGS_MAX_ALPHAS];
    int64_t uses[SETTINGS_MAX_ALPHAS];
    double chance[SETTINGS_MAX_ALPHAS];
};

/* What the threads share. Only the calling thread writes it, and only between parallel parts. */
struct run {
    struct arena arena;
    const ctsp_instance *instance;
    const ctsp_config *config;
    ctsp_config *default_config; /* owned; `config`, if the caller gave none */
    struct problem *problem;
    const struct course *course; /* where the engine of lib/sequence leads; otherwise NULL */
    struct team *team;
    int32_t thread_count;
    ctsp_search **searches; /* one per thread; the first is the caller's */
    bool in_parallel;

    double started;  /* on ctsp__clock() */
    double deadline; /* of the current phase */
    double next_report;
    struct flag interrupt; /* a ctsp_stop_reason; any thread may set it */
    bool converged;
    bool doubtful;  /* a reduction may have hidden the best tour of a small route */
    bool automatic; /* the callbacks are those of the auto pipeline, and no others */
    bool resumes;   /* an iteration begins with the best tour so far, and constructs none */

    ctsp_solution *best; /* meaningful once `has_best`; it carries the lower bound too */
    bool has_best;
    int64_t best_iteration;
    int64_t iterations; /* begun and taken up */
    ctsp_elite *elite;
    ctsp_solution *vetted; /* what ctsp__search_vet() last passed */
    ctsp_solution *draft;  /* a good tour that breaks only the caller's rules, or NULL */
    bool may_offer;        /* a relinking callback is running, or the search stands alone */
    struct reactive reactive;
};

struct ctsp_search {
    struct worker worker; /* first, so that a worker is its search */
    struct run *run;
    const struct problem *problem;
    struct arena arena;   /* lasts as long as the search */
    struct arena scratch; /* cleared after each of the config's callbacks */
    int32_t member;       /* its thread, from 0 */
    int64_t iteration;
    struct random random;
    int32_t alpha;    /* this iteration's index into the alphas, or -1 before it is drawn */
    bool improving;   /* inside ctsp_search_improve() */
    bool wary;        /* the caller's code is at work, and may change a tour at any time */
    int32_t *spare;   /* room for an order, made on first use */
    int32_t nesting;  /* improvement callbacks that are running inside each other */
    struct tour tour; /* for the running callback; any callback that it calls may change it */
    ctsp_error error;
    int32_t failed_task;
    ctsp_status failure;
    struct {
        state_create_fn create;
        void *state;
        void (*release)(void *state);
    } states[SEARCH_MOST_STATES];
};

/* This thread's state for an operator, made on first use; NULL if memory ran out. */
void *ctsp__thread_state(ctsp_search *search, state_create_fn create);

/* Has `release` called on a state when the search ends: for what it holds outside the arena. */
void ctsp__thread_state_on_release(ctsp_search *search, const void *state, void (*release)(void *));

/*
 * How a built-in callback begins and ends. Loading checks the arguments and any edited tour, and
 * fills search->tour. Storing writes a tour with contiguous clusters in a valid order, and its
 * cost; if it has breaches, the solution is left marked as edited.
 */
ctsp_status ctsp__search_load(ctsp_search *search, ctsp_solution *solution);
void ctsp__search_store(const struct tour *tour, ctsp_solution *solution);

/* As ctsp_search_evaluate(), but in place: a closed tour is turned to begin at its anchor. */
ctsp_status ctsp__search_check_tour(ctsp_search *search, ctsp_solution *solution);

/* Fails unless there is a search, and a solution of its size. */
ctsp_status ctsp__search_check(ctsp_search *search, const ctsp_solution *solution);

/*
 * Checks a tour that may not be changed, trusting nothing but its order, and leaves a copy with its
 * true cost in run->vetted. Fails as ctsp__solution_check() does. Not for parallel tasks.
 */
ctsp_status ctsp__search_vet(ctsp_search *search, const ctsp_solution *solution);

/*
 * Runs one of a list of improvement callbacks, and checks what it leaves. `kind` names the list
 * in messages, such as "neighbourhood".
 */
ctsp_status ctsp__run_improver(ctsp_search *search, const struct improver_list *list, int32_t index,
                               const char *kind, ctsp_solution *tour);

/*
 * Runs the config's construction callback. A dead end, or a stop in mid-work, is no failure: it
 * leaves the tour marked as edited.
 */
ctsp_status ctsp__run_construction(ctsp_search *search, ctsp_solution *tour);

/* Runs the config's relinking callbacks for one occasion. Not for parallel tasks. */
ctsp_status ctsp__run_relinkers(ctsp_search *search, ctsp_when when, const ctsp_solution *tour);

/* Keeps a feasible tour if it is the best yet; reports it, and stops at the target or gap. */
void ctsp__record(struct run *run, const ctsp_solution *tour);

/* Records the pool's best tour, which the caller may have put there at any time. */
void ctsp__record_pool(struct run *run);

/* Raises the lower bound, in the caller's costs. Stops the solve if it is now within its gap. */
void ctsp__record_bound(struct run *run, double bound, bool optimal);

/* Gives the phase that begins this share of the time that is left, and lifts a stop for time. */
void ctsp__begin_phase(struct run *run, double share);

typedef ctsp_status (*search_task_fn)(ctsp_search *search, int32_t index, void *context);

/*
 * Runs tasks 0 to count - 1 on the solve's threads, or one by one if it is called from a task.
 * Each gets its thread's search, with random numbers that depend only on the caller's and on its
 * index. Returns the failure of the lowest task that failed.
 */
ctsp_status ctsp__parallel(ctsp_search *search, int32_t count, search_task_fn task, void *context);

/* ctsp_search_should_stop(), for those who take a callback and its pointer. */
static inline bool search_must_stop(void *search)
{
    return ctsp_search_should_stop(search);
}

/* The search as the rooms above this one see it. */
struct worker ctsp__search_worker(ctsp_search *search);

/* Whether a tour that has breaches is improved and evolved all the same. It is never recorded. */
static inline bool search_bears_breaches(const ctsp_search *search)
{
    return search->run->automatic && !search->run->course && !search->wary &&
           !search->problem->strategy.subpaths.used;
}

static inline ctsp_status search_fail_memory(ctsp_search *search)
{
    return ctsp__fail_memory(&search->error);
}

#endif
