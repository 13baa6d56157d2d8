#include "sequence/anneal.h"

#include "base/invariant.h"
#include "course/lateness.h"
#include "sequence/transcribe.h"
#include "sequence/trial.h"

enum {
    ANNEAL_BLOCK = 20 /* trials at one temperature and one set of prices */
};

/* A price moves by up to a tenth in a block, to where half of the routes keep its rule. */
#define ANNEAL_PRICE_STEP 0.2
/* In units of the first price. One that has risen in vain only freezes the search, and starts
 * again. */
#define ANNEAL_LEAST_PRICE 0.05
#define ANNEAL_MOST_PRICE 1e3

/* Square roots round alike everywhere, which pow() need not. */
double ctsp__anneal_between(double from, double to, double share)
{
    double factor = to / from;
    for (int bit = 0; bit < 6; bit++) {
        factor = sqrt(factor);
        share *= 2.0;
        if (share >= 1.0) {
            share -= 1.0;
            from *= factor;
        }
    }
    return from;
}

/* Nearly -ln(u) for a uniform u: the logarithm is taken as straight between powers of two. */
static double anneal_draw_tolerance(struct random *random)
{
    int exponent = 0;
    double mantissa = frexp(1.0 - random_unit(random), &exponent);
    return 0.7 * (2.0 - 2.0 * mantissa - exponent);
}

static double anneal_adapt(double price, double first, double balance, bool stuck)
{
    price *= 1.0 + ANNEAL_PRICE_STEP * balance / ANNEAL_BLOCK;
    if (price > ANNEAL_MOST_PRICE * first) {
        return stuck ? first : ANNEAL_MOST_PRICE * first;
    }
    return fmax(price, ANNEAL_LEAST_PRICE * first);
}

/* Puts the focus on the nodes that are late, or at a forbidden edge or a missing fixed one. */
static void anneal_focus_on_trouble(struct engine *engine)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    double late = 0.0;
    engine->focus = engine->troubled;
    engine->focus_count = 0;
    for (int32_t node = route_next(route, COURSE_HEAD); node != course_tail(course);
         node = route_next(route, node)) {
        double so_far =
            course->times && !course->soft ? ctsp__lateness_until(route, node).late : 0.0;
        weight lightest = course->near_count[COURSE_AFTER][node] > 0
                              ? course_near(course, COURSE_AFTER, node)->weight
                              : 0;
        weight length = course_length(course, route->links[node].step);
        if (so_far > late || length > course->longest ||
            (length >= 0 && course_length(course, lightest) < 0 &&
             course_length(course, route->links[route_previous(route, node)].step) >= 0)) {
            engine->troubled[engine->focus_count++] = node;
        }
        late = so_far;
    }
    route->work += course->size / 2;
}

struct annealing {
    struct engine *engine;
    struct cooling cooling;
    struct result *best;
    int64_t first_work, trials;
    int64_t last_gain; /* the trial that last brought the best route nearer to feasible */
    int64_t next_copy; /* on a long route, copying each gain would take longer than finding it */
};

static double anneal_progress(const struct annealing *annealing)
{
    const struct cooling *cooling = &annealing->cooling;
    if (cooling->until_feasible &&
        score_is_feasible(annealing->engine->route.course, annealing->best->score)) {
        return 1.0;
    }
    return cooling->trials > 0
               ? (double)annealing->trials / (double)cooling->trials
               : (double)(annealing->engine->route.work - annealing->first_work + 1) /
                     cooling->work;
}

static void anneal_keep(struct annealing *annealing, bool now)
{
    struct engine *engine = annealing->engine;
    struct linked_route *route = &engine->route;
    struct result *best = annealing->best;
    if ((now || route->work >= annealing->next_copy ||
         !score_is_feasible(route->course, best->score)) &&
        ctsp__score_is_better(route->course, engine_score(engine), best->score)) {
        if (engine->late < best->score.late || engine->excess < best->score.excess) {
            annealing->last_gain = annealing->trials;
        }
        best->score = engine_score(engine);
        ctsp__route_list(route, best->nodes);
        route->work += route->course->size / 4;
        annealing->next_copy = route->work + (route->course->size > 1000 ? route->course->size : 0);
    }
}

static void anneal_block(struct annealing *annealing)
{
    struct engine *engine = annealing->engine;
    const struct course *course = engine->route.course;
    double temperature =
        engine->spacing * ctsp__anneal_between(annealing->cooling.from, annealing->cooling.to,
                                               anneal_progress(annealing));
    int32_t trials = 0;
    int32_t on_time = 0;
    int32_t obeyed = 0;
    for (; trials < ANNEAL_BLOCK && anneal_progress(annealing) < 1.0 &&
           !ctsp__engine_must_stop(engine);
         trials++) {
        weight before = engine->route.weight;
        ctsp__trial(engine, temperature * anneal_draw_tolerance(&engine->random));
        annealing->trials++;
        on_time += engine->late == 0.0;
        obeyed += engine->excess == 0.0;
        if (course->strategy->trials.transcribes && !course->has_edge_rules &&
            engine->route.weight != before) {
            annealing->best->score.weight -= ctsp__transcribe(engine, annealing->best->nodes);
        }
        anneal_keep(annealing, false);
    }
    struct breach_prices *prices = &engine->prices;
    bool stuck = annealing->trials - annealing->last_gain > 2 * (int64_t)course->size;
    if (!course->soft) {
        prices->late = anneal_adapt(prices->late, course->per_time, 0.5 * trials - on_time, stuck);
    }
    prices->excess =
        anneal_adapt(prices->excess, prices->first_excess, 0.5 * trials - obeyed, stuck);
}

void ctsp__anneal(struct engine *engine, struct cooling cooling, struct result *best)
{
    const struct course *course = engine->route.course;
    struct annealing annealing = {engine, cooling, best, engine->route.work, 0, 0, 0};
    const int32_t *focus = engine->focus;
    int32_t focus_count = engine->focus_count;
    best->score = engine_score(engine);
    ctsp__route_list(&engine->route, best->nodes);
    for (bool odd = true; course->size > 3 && anneal_progress(&annealing) < 1.0 && !engine->stopped;
         odd = !odd) {
        if (odd && !score_is_feasible(course, best->score)) {
            anneal_focus_on_trouble(engine);
        }
        anneal_block(&annealing);
        engine->focus = focus;
        engine->focus_count = focus_count;
    }
    anneal_keep(&annealing, true);
    CTSP_ASSERT(ctsp__route_is_sound(&engine->route));
}
