/*
 * Constants change no best tour, but they mislead the search in three ways. They make a symmetric
 * matrix look one-way. They put the same few vertices on every neighbour list. And they swell the
 * spacing, by which noise and temperature are measured.
 *
 * So a few guesses at them are made, and each is judged by its discord: how many others a vertex's
 * nearest neighbour prefers to it.
 */
#include "reduce/constants.h"

#include "base/sort.h"

#include <string.h>

enum {
    CONSTANTS_WORST_RANK = 8,
    CONSTANTS_FAR_RANK = 16,
    CONSTANTS_MOST_SAMPLES = 32,
    CONSTANTS_DETOURS = 4
};

#define CONSTANTS_ROUNDING 1e-12

/* The constants of the rows, and of the columns. */
struct guess {
    double *of[2];
    bool mirrored;
    double discord;
};

struct constants {
    struct worker *worker;
    const ctsp_instance *whole;
    int32_t samples;
    bool allowed[2]; /* every tour pays the constants of this side, but for those of a fixed end */
    struct guess trial, best;
    bool bent; /* mirroring may change the cost of "no road" */
};

/* Along a vertex's row, or on side 1 its column. */
static double constants_cost(const struct constants *c, const struct guess *guess, int side,
                             int32_t vertex, int32_t other)
{
    int32_t from = side ? other : vertex;
    int32_t to = side ? vertex : other;
    return ctsp__cost(c->whole, from, to) - guess->of[1][to] - guess->of[0][from];
}

/* Writes the `count` least costs of a row or column, rising, and returns where the least leads. */
static int32_t constants_least(const struct constants *c, const struct guess *guess, int side,
                               int32_t vertex, double *least, int count)
{
    int32_t nearest = vertex == 0;
    for (int i = 0; i < count; i++) {
        least[i] = INFINITY;
    }
    for (int32_t other = 0; other < c->whole->size; other++) {
        double cost = other == vertex ? INFINITY : constants_cost(c, guess, side, vertex, other);
        if (cost < least[count - 1]) {
            int at = count - 1;
            for (; at > 0 && least[at - 1] > cost; at--) {
                least[at] = least[at - 1];
            }
            least[at] = cost;
            nearest = at == 0 ? other : nearest;
        }
    }
    return nearest;
}

static int32_t constants_sample(const struct constants *c, int32_t index)
{
    return (int32_t)((2 * index + 1) * (int64_t)c->whole->size / (2 * (int64_t)c->samples));
}

/* Of the worse side. */
static double constants_discord(const struct constants *c, const struct guess *guess)
{
    int32_t ranks[2] = {0, 0};
    for (int32_t i = 0; i < 2 * c->samples && !worker_should_stop(c->worker); i++) {
        int side = i % 2;
        double cost = 0.0;
        double rivals[CONSTANTS_WORST_RANK];
        int32_t nearest = constants_least(c, guess, side, constants_sample(c, i / 2), &cost, 1);
        constants_least(c, guess, !side, nearest, rivals, CONSTANTS_WORST_RANK);
        for (int rank = 0; rank < CONSTANTS_WORST_RANK; rank++) {
            ranks[side] += rivals[rank] < cost;
        }
    }
    return (ranks[0] > ranks[1] ? ranks[0] : ranks[1]) / (double)c->samples;
}

static void constants_clear_trial(struct constants *c)
{
    memset(c->trial.of[0], 0, (size_t)c->whole->size * sizeof(double));
    memset(c->trial.of[1], 0, (size_t)c->whole->size * sizeof(double));
}

/* A symmetric matrix is worth more than any accord. */
static void constants_judge_trial(struct constants *c, bool mirrored, double share)
{
    c->trial.mirrored = mirrored;
    c->trial.discord = constants_discord(c, &c->trial);
    if (mirrored != c->best.mirrored ? mirrored : c->trial.discord < share * c->best.discord) {
        struct guess former = c->best;
        c->best = c->trial;
        c->trial = former;
    }
    constants_clear_trial(c);
}

/*
 * Looks for a potential p, such that cost(a, b) - cost(b, a) = p[b] - p[a] on every edge, spreading
 * from vertex 0. The largest cost may stand for "no road", and so may be the same both ways.
 */
static bool constants_find_potential(struct constants *c, double *potential, int32_t *queue)
{
    const ctsp_instance *whole = c->whole;
    for (int32_t v = 0; v < whole->size; v++) {
        queue[v] = v;
    }
    int32_t known = 1;
    for (int32_t taken = 0; taken < known && !worker_should_stop(c->worker); taken++) {
        int32_t a = queue[taken];
        for (int32_t i = taken + 1; i < whole->size; i++) {
            int32_t b = queue[i];
            double there = ctsp__cost(whole, a, b);
            double back = ctsp__cost(whole, b, a);
            if (there == back && there >= whole->max_cost) {
                c->bent |= there < INFINITY;
                continue;
            }
            double implied = potential[a] + (there - back);
            if (i >= known) {
                potential[b] = implied;
                queue[i] = queue[known];
                queue[known++] = b;
            }
            double slack = whole->integral ? 0.0 : CONSTANTS_ROUNDING * (there + back);
            if (!(fabs(implied - potential[b]) <= slack) || slack == INFINITY) {
                return false;
            }
        }
    }
    return known == whole->size;
}

/* The least that a visit to a vertex adds to an edge: in a metric, the sum of its two constants. */
static double constants_detour(const struct constants *c, int32_t vertex)
{
    const ctsp_instance *whole = c->whole;
    double least = INFINITY;
    for (int32_t i = 0; i < c->samples; i += (c->samples - 1) / CONSTANTS_DETOURS + 1) {
        int32_t from = constants_sample(c, i);
        double in = from == vertex ? INFINITY : ctsp__cost(whole, from, vertex);
        for (int32_t to = 0; in < whole->max_cost && to < whole->size; to++) {
            double direct = to == from || to == vertex ? INFINITY : ctsp__cost(whole, from, to);
            if (direct < whole->max_cost) {
                least = fmin(least, in + ctsp__cost(whole, vertex, to) - direct);
            }
        }
    }
    return least < whole->max_cost ? least : 0.0;
}

/* Lowers all constants of one side alike, so that the least is 0. */
static void constants_level(const struct constants *c, double *constants)
{
    double least = INFINITY;
    for (int32_t v = 0; v < c->whole->size; v++) {
        least = fmin(least, constants[v]);
    }
    for (int32_t v = 0; v < c->whole->size; v++) {
        constants[v] -= least;
    }
}

/* The potential is a column's constant less its row's. */
static void constants_try_potential(struct constants *c, const double *potential, double discord)
{
    int32_t n = c->whole->size;
    for (int side = 1; side >= 0 && !ctsp_instance_is_symmetric(c->whole); side--) {
        if (c->allowed[side]) {
            for (int32_t v = 0; v < n; v++) {
                c->trial.of[side][v] = side ? potential[v] : -potential[v];
            }
            constants_level(c, c->trial.of[side]);
            constants_judge_trial(c, true, 1.0);
        }
    }
    if (c->allowed[0] && c->allowed[1] && c->best.discord > discord) {
        for (int32_t v = 0; v < n && !worker_should_stop(c->worker); v++) {
            double row = 0.5 * (constants_detour(c, v) - potential[v]);
            c->trial.of[0][v] = c->whole->integral ? floor(row) : row;
            c->trial.of[1][v] = c->trial.of[0][v] + potential[v];
        }
        constants_judge_trial(c, true, 0.75);
    }
}

/* Adds the least cost that is left in each row to its constant; or on side 1, each column. */
static void constants_take_minima(const struct constants *c, struct guess *guess, int side)
{
    for (int32_t v = 0; c->allowed[side] && v < c->whole->size; v++) {
        double least = INFINITY;
        if (!worker_should_stop(c->worker)) {
            constants_least(c, guess, side, v, &least, 1);
        }
        guess->of[side][v] += least < c->whole->max_cost ? least : 0.0;
    }
}

/* Minima remove one side's constants whatever they are, so that side goes first. */
static bool constants_try_minima(struct constants *c)
{
    int first = -1;
    for (int side = 1; side >= 0; side--) {
        double discord = c->best.discord;
        if (c->allowed[side]) {
            constants_take_minima(c, &c->trial, side);
            constants_judge_trial(c, false, 0.75);
        }
        first = c->best.discord < discord ? side : first;
    }
    if (first >= 0) {
        constants_take_minima(c, &c->best, !first);
    }
    return first >= 0;
}

/*
 * Whether all costs stand on a floor. In the plane, the second neighbour is about half as far as
 * from there to the sixteenth; this gives the median of what it is farther by, if that is most of
 * its cost, and else 0.
 */
static double constants_floor(const struct constants *c)
{
    struct keyed items[2 * CONSTANTS_MOST_SAMPLES];
    double excess[CONSTANTS_MOST_SAMPLES];
    for (int32_t i = 0; i < c->samples; i++) {
        double least[CONSTANTS_FAR_RANK];
        constants_least(c, &c->best, 0, constants_sample(c, i), least, CONSTANTS_FAR_RANK);
        double usual = 0.5 * (least[CONSTANTS_FAR_RANK - 1] - least[1]);
        excess[i] = least[1] > 2.0 * usual && least[1] < c->whole->max_cost ? least[1] - usual : 0;
        items[i] = (struct keyed){keyed_from_double(excess[i]), i, 0};
    }
    ctsp__sort(items, items + c->samples, (size_t)c->samples);
    return excess[items[c->samples / 2].item];
}

/* Takes up to `wanted` off all costs, and leaves none negative. Returns the amount. */
static double constants_settle(struct constants *c, double wanted)
{
    for (int32_t v = 0; v < c->whole->size && !worker_should_stop(c->worker); v++) {
        double least = 0.0;
        constants_least(c, &c->best, 0, v, &least, 1);
        wanted = fmin(wanted, least);
    }
    wanted = c->whole->integral ? floor(wanted) : wanted;
    for (int32_t v = 0; v < c->whole->size; v++) {
        c->best.of[0][v] += wanted;
    }
    return wanted;
}

ctsp_status ctsp__subtract_constants(struct worker *worker,
                                     const struct reduction_strategy *strategy, bool contracted,
                                     struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    int32_t n = whole->size;
    bool closed = !instance_is_path(whole);
    struct constants c = {.worker = worker,
                          .whole = whole,
                          .samples = strategy->sampled_rows,
                          .allowed = {closed || whole->end >= 0, closed || whole->start >= 0}};
    if (whole->source == COST_FROM_POINTS || n <= CONSTANTS_FAR_RANK || c.samples < 1 ||
        c.samples > CONSTANTS_MOST_SAMPLES) {
        return CTSP_OK;
    }
    double *block = CTSP_NEW(&reduction->arena, double, 5 * n);
    int32_t *queue = CTSP_NEW_RAW(&reduction->arena, int32_t, n);
    reduction->runs = ctsp__runs(&reduction->arena, n);
    if (reduction->arena.failed) {
        return worker_fail_memory(worker);
    }
    double *potential = block;
    for (int side = 0; side < 2; side++) {
        c.trial.of[side] = block += n;
        c.best.of[side] = block += n;
    }
    c.best.mirrored = ctsp_instance_is_symmetric(whole);
    double discord = c.best.discord = constants_discord(&c, &c.best);
    bool mirrored = c.best.mirrored;
    bool guessed = false;
    if (mirrored || constants_find_potential(&c, potential, queue)) {
        constants_try_potential(&c, potential, strategy->discord);
        guessed = c.best.mirrored != mirrored || c.best.discord < discord;
    } else if (discord > strategy->discord && !contracted) {
        guessed = constants_try_minima(&c);
    } else if (contracted) {
        constants_take_minima(&c, &c.best, 0);
        constants_take_minima(&c, &c.best, 1);
        guessed = c.allowed[0] || c.allowed[1];
    }
    double excess = constants_floor(&c);
    if ((guessed || excess > 0.0) && (constants_settle(&c, excess) > 0.5 * excess || guessed)) {
        for (int32_t v = 0; v < n; v++) {
            runs_add(&reduction->runs, v, true);
        }
        reduction->row = c.best.of[0];
        reduction->column = c.best.of[1];
        reduction->mirrored = c.best.mirrored;
        reduction->exact = whole->integral && whole->max_cost < 0x1p50 && !c.bent;
    }
    return CTSP_OK;
}
