#include "solve/choices.h"

#include "base/clock.h"
#include "base/error.h"
#include "choose/breed.h"
#include "choose/ruin.h"
#include "choose/selections.h"
#include "model/specialist.h"
#include "solve/selection.h"

#include <string.h>

/* Of the time that is left, a plain solve between two searches may take this share. */
#define CHOICES_POLISH_SHARE 0.25
/* The selections by chance that are tried for a first tour, where the search finds none. */
#define CHOICES_TRIES 40
/* Without a time limit, searching and polishing take turns at most this often. */
#define CHOICES_ROUNDS 6
/* Under a time limit a population grows by at most this factor, to fill this share of the rest. */
#define CHOICES_GROWTH 12.0
#define CHOICES_FILL 0.7
/* The first is this many times smaller than usual, as it mostly serves to time the others. */
#define CHOICES_TRIAL_SHARE 3
/* What is asked of a specialist after the search, and at most, against its usual effort. */
#define CHOICES_SECOND_EFFORT 16
#define CHOICES_MOST_EFFORT 1024

/* The search for one end. */
struct choosing {
    struct selector *selector;
    struct arena arena;
    struct menu menu;
    struct chooser chooser;
    struct near_choices near;
    struct layers layers;
    double advice_seconds;     /* what the specialist takes for its usual effort */
    double bound;              /* on every route with this end */
    struct route route, spare; /* the best that the search knows, which may break a rule */
};

static ctsp_status choosing_record(struct choosing *work, const struct route *route)
{
    struct selector *selector = work->selector;
    int32_t count = ctsp__route_vertices(&work->menu, route, selector->vertices);
    return route->count > 0 ? ctsp__selector_record(selector, count, selector->vertices) : CTSP_OK;
}

/* Has the caller's pipeline order the selection, once it is complete, and makes that the route. */
static ctsp_status choosing_order(struct choosing *work)
{
    struct selector *selector = work->selector;
    ctsp__selections_complete(&work->menu, &work->chooser.random, selector->visited);
    struct selection_effort effort = {(selector->deadline - ctsp__clock()) * CHOICES_POLISH_SHARE,
                                      true};
    int32_t found = 0;
    CTSP_TRY(ctsp__selection_solve(selector, work->menu.view.end, effort, &found));
    work->route.count = 0;
    if (found > 0) {
        ctsp__route_from_vertices(&work->menu, selector->vertices, found, &work->route);
    }
    return CTSP_OK;
}

static bool choosing_is_proved(const struct choosing *work)
{
    return work->selector->best && work->bound >= work->selector->best->cost;
}

/* Follows the specialist's advice. It is of no further use once the rules take something from it.
 */
static ctsp_status choosing_consult(struct choosing *work, double effort, bool *useful)
{
    struct selector *selector = work->selector;
    const struct menu *menu = &work->menu;
    double known = selector->best ? selector->best->cost : INFINITY;
    struct selection_advice advice = {
        effort, (selector->deadline - ctsp__clock()) / 2, known, selector->visited, 0, 0};
    double began = ctsp__clock();
    CTSP_TRY(menu->view.specialist->select(&menu->view, &advice, selector->error));
    work->advice_seconds = (ctsp__clock() - began) / effort;
    if (advice.cost < INFINITY) {
        for (int32_t vertex = 0; vertex < menu->view.size; vertex++) {
            advice.passed[vertex] = advice.passed[vertex] && menu->item[vertex] >= 0;
        }
        CTSP_TRY(choosing_order(work));
    }
    double best = selector->best ? selector->best->cost : INFINITY;
    bool followed = advice.cost < INFINITY && best <= advice.cost * (1 + 1e-9);
    work->bound = fmax(work->bound, followed && advice.bound >= advice.cost ? best : advice.bound);
    *useful = followed || (advice.cost == INFINITY && advice.bound > 0);
    return CTSP_OK;
}

/* Has the caller's pipeline order the route's vertices, and sets whether that changed its length.
 */
static ctsp_status choosing_polish(struct choosing *work, bool *changed)
{
    struct selector *selector = work->selector;
    const struct menu *menu = &work->menu;
    memset(selector->visited, 0, (size_t)menu->view.size * sizeof *selector->visited);
    for (int32_t i = menu->hub >= 0; i < work->route.count; i++) {
        selector->visited[menu->vertex[work->route.items[i]]] = true;
    }
    double before = ctsp__route_length(menu, &work->route);
    CTSP_TRY(choosing_order(work));
    *changed = work->route.count > 0 &&
               (cost_beats(work->route.cost, before) || cost_beats(before, work->route.cost));
    return CTSP_OK;
}

/* The next population is as large as the time allows, by what this one took. */
static ctsp_status choosing_breed(struct choosing *work)
{
    struct choose_tuning *tuning = &work->chooser.tuning;
    if (!work->near.lists && !ctsp__near_choices_find(&work->near, &work->chooser, &work->arena)) {
        return ctsp__fail_memory(work->selector->error);
    }
    if (!work->near.lists) {
        return CTSP_OK;
    }
    double began = ctsp__clock();
    if (!ctsp__breed(&work->chooser, &work->near, &work->route, &work->spare)) {
        return ctsp__fail_memory(work->selector->error);
    }
    if (work->route.count == 0 || work->spare.cost < work->route.cost) {
        ctsp__route_assign(&work->route, &work->spare);
    }
    double now = ctsp__clock();
    double growth = CHOICES_FILL * (work->selector->deadline - now) / fmax(now - began, 1e-6);
    tuning->population = (int32_t)fmax(
        10, fmin(tuning->population * fmin(growth, CHOICES_GROWTH), tuning->most_population));
    return CTSP_OK;
}

static ctsp_status choosing_search(struct choosing *work)
{
    struct choose_tuning *tuning = &work->chooser.tuning;
    work->selector->iterations++;
    if (tuning->breeds) {
        CTSP_TRY(choosing_breed(work));
    } else if (tuning->ruins && !ctsp__ruin_and_recreate(&work->chooser, &work->route)) {
        return ctsp__fail_memory(work->selector->error);
    }
    CTSP_TRY(choosing_record(work, &work->route));
    if (tuning->breeds || !work->menu.single || work->route.count == 0) {
        return CTSP_OK;
    }
    /* The layers know only of clusters, so where other rules bind, the check has the last word. */
    ctsp__route_assign(&work->spare, &work->route);
    ctsp__layers_choose_all(&work->layers, &work->spare, true);
    if (!cost_beats(work->spare.cost, ctsp__route_length(&work->menu, &work->route))) {
        return CTSP_OK;
    }
    const ctsp_solution *best = work->selector->best;
    double record = best ? best->cost : INFINITY;
    CTSP_TRY(choosing_record(work, &work->spare));
    if (!work->menu.ruled || (work->selector->best && work->selector->best->cost < record)) {
        ctsp__route_assign(&work->route, &work->spare);
    }
    return CTSP_OK;
}

/* Why the rounds end, if they do, other than for time. */
static ctsp_stop_reason choosing_reason(const struct choosing *work, int64_t round, int64_t stalled,
                                        bool settled)
{
    const ctsp_config *config = work->selector->config;
    if (config->iterations > 0 && round >= config->iterations) {
        return CTSP_STOP_ITERATIONS;
    }
    if (config->stall > 0 && stalled >= config->stall) {
        return CTSP_STOP_STALL;
    }
    bool done = work->route.count > 0 ? settled || round >= CHOICES_ROUNDS : round >= CHOICES_TRIES;
    return done && config->time_limit == INFINITY ? CTSP_STOP_CONVERGED : CTSP_STOP_NONE;
}

/* Searching and polishing take turns; or, before something else goes on, `once`. */
static ctsp_status choosing_alternate(struct choosing *work, bool once)
{
    struct selector *selector = work->selector;
    struct choose_tuning *tuning = &work->chooser.tuning;
    double polished = INFINITY;
    ctsp_stop_reason reason = CTSP_STOP_NONE;
    for (int64_t round = 1, stalled = 0; reason == CTSP_STOP_NONE && !choosing_is_proved(work);
         round++) {
        CTSP_TRY(choosing_search(work));
        bool stops = ctsp__selector_should_stop(selector);
        bool changed = false;
        double length =
            work->route.count > 0 ? ctsp__route_length(&work->menu, &work->route) : INFINITY;
        stalled = length == polished ? stalled + 1 : 0;
        if ((length != polished || length == INFINITY) && (!stops || !selector->best)) {
            CTSP_TRY(choosing_polish(work, &changed));
            polished = work->route.count > 0 ? work->route.cost : INFINITY;
        }
        if (stops || ctsp__selector_should_stop(selector)) {
            selector->reason = CTSP_STOP_TIME;
            return CTSP_OK;
        }
        reason = once ? CTSP_STOP_CONVERGED
                      : choosing_reason(work, round, stalled, !changed || tuning->breeds);
        if (selector->config->time_limit < INFINITY &&
            tuning->iterations < tuning->most_iterations) {
            tuning->iterations *= 2;
        }
    }
    selector->reason = reason != CTSP_STOP_NONE ? reason : CTSP_STOP_CONVERGED;
    return CTSP_OK;
}

/* With a good route to beat, asks for more; and while a clock or a wish for a proof allows, for
 * more still. */
static ctsp_status choosing_consult_again(struct choosing *work)
{
    struct selector *selector = work->selector;
    bool goes_on =
        selector->config->time_limit < INFINITY || selector->config->proof == CTSP_PROOF_EXACT;
    bool useful = true;
    for (int32_t effort = CHOICES_SECOND_EFFORT; useful && effort <= CHOICES_MOST_EFFORT;
         effort *= 4) {
        if (choosing_is_proved(work) || ctsp__selector_should_stop(selector) ||
            ctsp__clock() + effort * work->advice_seconds > selector->deadline) {
            break;
        }
        CTSP_TRY(choosing_consult(work, effort, &useful));
        useful = useful && goes_on;
    }
    return CTSP_OK;
}

/* Solves each selection, with an even share of the time that is left. */
static ctsp_status choosing_enumerate(struct choosing *work, double left)
{
    struct selector *selector = work->selector;
    int32_t *state = CTSP_NEW(&work->arena, int32_t, work->menu.count);
    if (!state) {
        return ctsp__fail_memory(selector->error);
    }
    memset(selector->visited, 0, (size_t)work->menu.view.size * sizeof *selector->visited);
    for (bool first = true; ctsp__selections_next(&work->menu, state, selector->visited);
         first = false) {
        if ((selector->best || !first) && ctsp__selector_should_stop(selector)) {
            selector->complete = false;
            selector->bound = 0;
            selector->reason = CTSP_STOP_TIME;
            break;
        }
        double seconds = (selector->deadline - ctsp__clock()) / left--;
        CTSP_TRY(ctsp__selection_solve(selector, work->menu.view.end,
                                       (struct selection_effort){seconds, false}, NULL));
    }
    return CTSP_OK;
}

static ctsp_status choosing_run(struct choosing *work, int32_t index)
{
    struct selector *selector = work->selector;
    const ctsp_instance *instance = selector->instance;
    const ctsp_config *config = selector->config;
    struct menu *menu = &work->menu;
    if (!ctsp__menu_make(menu, instance, choices_end(instance, index), &work->arena)) {
        return ctsp__fail_memory(selector->error);
    }
    work->chooser = (struct chooser){
        menu, ctsp__choose_tuning(menu, config->proof == CTSP_PROOF_EXACT),
        random_stream(config->seed, (uint64_t)index), ctsp__selector_should_stop, selector};
    double selections = ctsp__selections_count(menu);
    if (selections == 1) {
        return choosing_enumerate(work, selections);
    }
    work->route.items = CTSP_NEW_RAW(&work->arena, int32_t, menu->size);
    work->spare.items = CTSP_NEW_RAW(&work->arena, int32_t, menu->size);
    if (!layers_init(&work->layers, menu, &work->arena) || work->arena.failed ||
        !(work->chooser.tuning.keeps_blocks ? ctsp__menu_make_blocks : ctsp__menu_make_table)(
            menu, work->chooser.tuning.table_bytes, &work->arena)) {
        return ctsp__fail_memory(selector->error);
    }
    if (work->chooser.tuning.breeds) {
        work->chooser.tuning.population /= config->time_limit < INFINITY ? CHOICES_TRIAL_SHARE : 1;
        ctsp__menu_set_toll(menu);
    }
    const ctsp_solution *best = selector->best;
    if (best && ctsp__choices_end_of(instance, best) == menu->view.end) {
        ctsp__route_from_vertices(menu, best->order, best->size, &work->route);
    }
    bool advised = false;
    selector->reason = CTSP_STOP_CONVERGED;
    CTSP_TRY(instance->specialist && !ctsp__selector_should_stop(selector)
                 ? choosing_consult(work, 1, &advised)
                 : CTSP_OK);
    bool enumerates =
        !choosing_is_proved(work) && selections <= work->chooser.tuning.most_selections;
    bool timed = config->time_limit < INFINITY;
    CTSP_TRY(choosing_alternate(work, enumerates || (advised && timed)));
    CTSP_TRY(advised ? choosing_consult_again(work) : CTSP_OK);
    enumerates = enumerates && !choosing_is_proved(work);
    CTSP_TRY(advised && timed && !enumerates ? choosing_alternate(work, false) : CTSP_OK);
    if (enumerates) {
        return choosing_enumerate(work, selections);
    }
    selector->complete = false;
    selector->bound = fmin(selector->bound, work->bound);
    return CTSP_OK;
}

static ctsp_status choices_try_ends(struct selector *selector)
{
    const ctsp_instance *instance = selector->instance;
    int32_t count = choices_end_count(instance);
    double end = selector->started + selector->config->time_limit;
    for (int32_t i = 0; i < count; i++) {
        double now = ctsp__clock();
        selector->deadline = now + (end - now) / (count - i);
        if (selector->best && ctsp__selector_should_stop(selector)) {
            selector->complete = false;
            selector->bound = 0;
            selector->reason = CTSP_STOP_TIME;
            break;
        }
        ctsp_error cause;
        ctsp_status status = ctsp__choices_check_forced(instance, choices_end(instance, i), &cause);
        if (status == CTSP_ERROR_INFEASIBLE) {
            selector->failure = selector->failure.status == CTSP_OK ? cause : selector->failure;
            continue;
        }
        struct choosing work = {.selector = selector,
                                .arena = ctsp__arena(&instance->arena.allocator)};
        status = status == CTSP_OK ? choosing_run(&work, i) : ctsp__fail_memory(selector->error);
        ctsp__arena_clear(&work.arena);
        CTSP_TRY(status);
    }
    return CTSP_OK;
}

/* A needless bin is never tried, and only among shortest walks is it sure to be no short cut. */
static bool choices_bound_holds(const struct selector *selector)
{
    const ctsp_instance *instance = selector->instance;
    bool shortest = instance->picks && instance->forbidden.count == 0 &&
                    instance->rule_count == 0 && !instance->timing.matrix;
    return !instance_has_stock(instance) || shortest;
}

/* Nor is it sure to open no way round a missing road, a window or the caller's rule. */
static bool choices_tried_all(const struct selector *selector)
{
    const ctsp_instance *instance = selector->instance;
    bool may_help = instance_has_edge_rules(instance) || instance_has_hard_windows(instance) ||
                    instance->rule_count > 0;
    return selector->complete && (choices_bound_holds(selector) || !may_help);
}

static ctsp_status choices_conclude(struct selector *selector)
{
    ctsp_solution *best = selector->best;
    if (!best && choices_tried_all(selector)) {
        return CTSP_FAIL(selector->error, CTSP_ERROR_INFEASIBLE, "%s%s",
                         selector->instance->choices->count > 0
                             ? "no choice of vertices keeps every rule; in one, "
                             : "",
                         selector->failure.message);
    }
    if (!best) {
        return CTSP_FAIL(selector->error, CTSP_ERROR_NOT_FOUND,
                         "found no route that keeps every rule, though there may be one%s%s",
                         selector->failure.status != CTSP_OK ? "; with one choice of vertices, "
                                                             : "",
                         selector->failure.message);
    }
    best->iterations = selector->iterations;
    best->lower_bound = choices_bound_holds(selector) ? fmin(selector->bound, best->cost) : 0;
    best->optimal = choices_bound_holds(selector) && selector->config->proof != CTSP_PROOF_NONE &&
                    !cost_beats(best->lower_bound, best->cost);
    bool claims = selector->reason == CTSP_STOP_OPTIMAL ||
                  (selector->reason == CTSP_STOP_GAP && best->lower_bound == 0);
    best->stop_reason = claims ? CTSP_STOP_CONVERGED : selector->reason;
    best->stop_reason =
        selector->interrupt != CTSP_STOP_NONE ? selector->interrupt : best->stop_reason;
    if (best->optimal) {
        best->lower_bound = best->cost;
        best->stop_reason = CTSP_STOP_OPTIMAL;
    }
    return CTSP_OK;
}

static ctsp_status choices_select(struct selector *selector)
{
    const ctsp_solution *initial = selector->config->initial;
    CTSP_TRY(selector->config->elite
                 ? ctsp__refuse_choices(selector->instance, "a pool", selector->error)
                 : CTSP_OK);
    if (initial) {
        ctsp_solution *checked = NULL;
        ctsp_error cause;
        ctsp_status status = ctsp_solution_create(selector->instance, initial->size, initial->order,
                                                  &checked, &cause);
        ctsp_solution_free(checked);
        if (status != CTSP_OK) {
            return CTSP_FAIL(selector->error, status, "the initial tour cannot be used: %s",
                             cause.message);
        }
        CTSP_TRY(ctsp__selector_record(selector, initial->size, initial->order));
    }
    CTSP_TRY(choices_try_ends(selector));
    return choices_conclude(selector);
}

ctsp_status ctsp__solve_choices(const ctsp_instance *instance, const ctsp_config *config,
                                ctsp_solution **out, ctsp_error *error)
{
    double started = ctsp__clock();
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_config *own = NULL;
    CTSP_TRY(config ? CTSP_OK
                    : ctsp_config_create_with(&arena.allocator, CTSP_PRESET_AUTO, &own, error));
    struct selector selector = {.instance = instance,
                                .config = config ? config : own,
                                .error = error,
                                .started = started,
                                .next_report = started,
                                .bound = INFINITY,
                                .complete = true};
    selector.visited = CTSP_NEW(&arena, bool, instance->size);
    selector.vertices = CTSP_NEW_RAW(&arena, int32_t, instance->size);
    ctsp_status status = arena.failed ? ctsp__fail_memory(error) : choices_select(&selector);
    ctsp__arena_clear(&arena);
    ctsp_config_free(own);
    if (status != CTSP_OK) {
        ctsp_solution_free(selector.best);
        return status;
    }
    *out = selector.best;
    return CTSP_OK;
}
