/*
 * The moves for callbacks against editing and evaluating a tour, at 10,000 stops. Each move joins a
 * random vertex to one of its neighbours, by a reversal or by moving up to three vertices.
 */
#include "base/random.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    STOPS = 10000,
    FAST_TRIES = 200000,
    SLOW_TRIES = 1000,
    FULL_SEARCHES = 3,
    TARGET = 30 /* times as fast as an evaluation */
};

static double x[STOPS], y[STOPS];

static void expect(bool holds)
{
    if (!holds) {
        fprintf(stderr, "callback_moves: a call failed\n");
        abort();
    }
}

static double one_way(int32_t from, int32_t to, void *user)
{
    double dx = x[from] - x[to];
    double dy = y[from] - y[to];
    (void)user;
    return sqrt(dx * dx + dy * dy) * (from < to ? 1.1 : 1.0);
}

static ctsp_instance *draw_instance(int kind)
{
    static int32_t zone[STOPS];
    struct random random = random_stream(1, 0);
    ctsp_instance *instance = NULL;
    for (int32_t v = 0; v < STOPS; v++) {
        x[v] = 10 * random_unit(&random);
        y[v] = 10 * random_unit(&random);
        zone[v] = (int32_t)x[v] * 10 + (int32_t)y[v];
    }
    expect(!(kind == 1
                 ? ctsp_instance_from_function(STOPS, one_way, NULL, false, zone, &instance, NULL)
                 : ctsp_instance_from_points(STOPS, x, y, zone, CTSP_METRIC_EUCLIDEAN, &instance,
                                             NULL)));
    expect(kind != 2 || !ctsp_instance_set_ordered(instance, true, NULL));
    return instance;
}

static ctsp_move draw_move(ctsp_search *search, ctsp_solution *tour, struct random *random)
{
    int32_t near[8];
    int32_t vertex = random_below(random, STOPS);
    int32_t count = ctsp_search_neighbours(search, vertex, 8, near);
    int32_t here = ctsp_search_position(search, tour, vertex);
    int32_t there = ctsp_search_position(search, tour, near[random_below(random, count)]);
    int32_t low = here < there ? here : there;
    int32_t last = there + random_below(random, 3);
    return random_below(random, 2)
               ? (ctsp_move){low + 1, here + there - low, low + 1, true}
               : (ctsp_move){there, last < STOPS ? last : there, here + 1, false};
}

enum step {
    EVALUATE,
    PRICE,
    MAKE,
    AROUND,
    EVERYWHERE,
    STEPS
};

/* The mean microseconds of a step. All but the first two make a move that keeps the rules. */
static double measure(ctsp_search *search, ctsp_solution *tour, enum step step)
{
    static const int32_t tries[STEPS] = {SLOW_TRIES, FAST_TRIES, FAST_TRIES / 10, SLOW_TRIES,
                                         FULL_SEARCHES};
    struct random random = random_stream(2, step);
    clock_t started = clock();
    for (int32_t done = 0; done < tries[step];) {
        if (step == EVALUATE) {
            expect(ctsp_search_edit(search, tour) && !ctsp_search_evaluate(search, tour));
            done++;
            continue;
        }
        ctsp_move move = draw_move(search, tour, &random);
        double price = ctsp_search_price_move(search, tour, move, step == PRICE ? 0.0 : INFINITY);
        expect(!isnan(price));
        done += step == PRICE || price < INFINITY;
        if (step != PRICE && price < INFINITY) {
            const int32_t *order = ctsp_solution_order(tour);
            int32_t ends[] = {order[move.first], order[move.last], order[move.to % STOPS],
                              order[(move.last + 1) % STOPS]};
            expect(!ctsp_search_apply_move(search, tour, move));
            expect(step != AROUND || !ctsp_search_improve_around(search, tour, 4, ends));
            expect(step != EVERYWHERE || !ctsp_improve_lin_kernighan(search, tour, NULL));
        }
    }
    return 1e6 * (double)(clock() - started) / CLOCKS_PER_SEC / tries[step];
}

int main(void)
{
    static const char *const kinds[] = {"points", "one-way cost function", "points, ordered zones"};
    static const enum step steps[] = {EVALUATE, PRICE, AROUND, EVERYWHERE, MAKE};
    printf("Mean microseconds at %d stops in 100 zones.\n\n"
           "| instance | evaluate | price | price and make | that and a restart | that and a whole "
           "search | both %d times as fast |\n|---|---|---|---|---|---|---|\n",
           STOPS, TARGET);
    for (int kind = 0; kind < 3; kind++) {
        ctsp_instance *instance = draw_instance(kind);
        ctsp_config *config = NULL;
        ctsp_search *search = NULL;
        ctsp_solution *tour = NULL;
        double of[STEPS];
        expect(!ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL) &&
               !ctsp_config_set_construct(config, ctsp_construct_cluster_first, NULL, NULL) &&
               !ctsp_config_set_iterations(config, 1, NULL) &&
               !ctsp_solve(instance, config, &tour, NULL) &&
               !ctsp_search_create(instance, NULL, &search, NULL) &&
               !ctsp_improve_lin_kernighan(search, tour, NULL));
        for (int i = 0; i < STEPS; i++) { /* making moves comes last, as it spoils the tour */
            of[steps[i]] = measure(search, tour, steps[i]);
        }
        printf("| %s | %.0f | %.2f | %.2f | %.0f | %.0f | %s |\n", kinds[kind], of[EVALUATE],
               of[PRICE], of[MAKE], of[AROUND], of[EVERYWHERE],
               TARGET * fmax(of[PRICE], of[MAKE]) <= of[EVALUATE] ? "met" : "missed");
        ctsp_search_free(search);
        ctsp_solution_free(tour);
        ctsp_config_free(config);
        ctsp_instance_free(instance);
    }
    return 0;
}
