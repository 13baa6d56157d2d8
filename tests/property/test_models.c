/* The .lp model and the penalised .tsp have the instance's optimum. The first needs glpsol. */
#include "base/random.h"
#include "support/puzzle.h"
#include "support/reading.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <ctsp/solve.h>

#include <math.h>

/* The optimum by GLPK, or INFINITY. It writes "s mip ROWS COLUMNS STATUS OBJECTIVE". */
static double glpk_optimum(void **state, const ctsp_instance *instance)
{
    struct path model = scratch_path(state, "model.lp");
    struct path answer = scratch_path(state, "answer");
    assert_ok(ctsp_instance_write_file(instance, model.text, NULL));
    assert_true(
        scratch_run((const char *[]){"glpsol", "--lp", model.text, "-w", answer.text, NULL}));
    struct text text = text_of_file(answer.text);
    const char *status = strstr(text.bytes, "\ns mip ");
    require(status);
    status += 7 + strspn(status + 7, "0123456789 ");
    assert_true(*status == 'o' || *status == 'n');
    double optimum = *status == 'o' ? strtod(status + 1, NULL) : INFINITY;
    text_free(&text);
    return optimum;
}

static double library_optimum(const ctsp_instance *instance)
{
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_EXACT, &config, NULL));
    ctsp_status status = ctsp_solve(instance, config, &best, NULL);
    assert_true(status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE);
    double optimum = best ? ctsp_solution_cost(best) : INFINITY;
    ctsp_solution_free(best);
    ctsp_config_free(config);
    return optimum;
}

static bool near(double a, double b)
{
    return a == b || (isfinite(a) && isfinite(b) && fabs(a - b) <= 1e-6 * fabs(b));
}

static void glpk_finds_the_optimum_under_every_rule(void **state)
{
    if (!scratch_run((const char *[]){"glpsol", "--version", NULL})) {
        skip();
    }
    int feasible = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct puzzle *puzzle = (seed % 3 == 0 ? puzzle_random : puzzle_planted)(
            seed, 1 + (int32_t)(seed % 8), PUZZLE_EVERYTHING & ~(unsigned)PUZZLE_HARSH_COSTS);
        ctsp_instance *instance = NULL;
        if (puzzle_instance(puzzle, NULL, &instance, NULL) == CTSP_OK) {
            double optimum = glpk_optimum(state, instance);
            puzzle_expect(near(optimum, puzzle_optimum(puzzle, NULL)), puzzle,
                          "GLPK differs from brute force");
            puzzle_expect(near(optimum, library_optimum(instance)), puzzle,
                          "GLPK differs from the library");
            feasible += isfinite(optimum) != 0;
        }
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_in_range(feasible, 130, 195);
}

struct enumeration {
    const ctsp_instance *plain;
    int32_t order[PUZZLE_MAX_BRUTE_FORCE];
    int32_t best[PUZZLE_MAX_BRUTE_FORCE];
    double length;
};

static void enumerate(struct enumeration *all, int32_t placed)
{
    int32_t size = ctsp_instance_size(all->plain);
    ctsp_solution *tour = NULL;
    if (placed == size &&
        ctsp_solution_create(all->plain, size, all->order, &tour, NULL) == CTSP_OK &&
        ctsp_solution_cost(tour) < all->length) {
        all->length = ctsp_solution_cost(tour);
        memcpy(all->best, all->order, sizeof all->best);
    }
    ctsp_solution_free(tour);
    for (int32_t i = placed; i < size; i++) {
        int32_t vertex = all->order[i];
        all->order[i] = all->order[placed];
        all->order[placed] = vertex;
        enumerate(all, placed + 1);
        all->order[placed] = all->order[i];
        all->order[i] = vertex;
    }
}

/* The file's comment says "cost = (length - PENALTIES) / SCALE". */
static void check_penalised(const struct puzzle *puzzle, const struct text *text)
{
    ctsp_instance *plain = read_instance(text_input(text), NULL);
    assert_int_equal(ctsp_instance_cluster_count(plain), 1);
    struct enumeration all = {plain, {0, 1, 2, 3, 4, 5, 6, 7, 8}, {0}, INFINITY};
    enumerate(&all, 1);
    char *rest = strstr(text->bytes, "(length - ");
    require(rest);
    double penalties = strtod(rest + 10, &rest);
    double scale = strtod(rest + 3, NULL);
    double rounding =
        scale == 1 && puzzle_optimum(puzzle, NULL) == floor(puzzle_optimum(puzzle, NULL))
            ? 0
            : puzzle->n / scale;
    puzzle_expect(!puzzle_breach(puzzle, all.best), puzzle, "the shortest tour breaks a rule");
    puzzle_expect(fabs((all.length - penalties) / scale - puzzle_optimum(puzzle, NULL)) <= rounding,
                  puzzle, "the shortest tour does not have the optimum's cost");
    ctsp_instance_free(plain);
}

static void the_shortest_penalised_tour_is_the_optimum(void **state)
{
    (void)state;
    struct text text = {NULL, 0};
    int written = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 1 + (int32_t)(seed % 7),
                                               PUZZLE_ASYMMETRIC | PUZZLE_FIXED | PUZZLE_DEPOT |
                                                   PUZZLE_NESTED | PUZZLE_HARSH_COSTS);
        ctsp_instance *instance = NULL;
        ctsp_error error;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        if (ctsp_instance_write(instance, CTSP_FORMAT_TSP, text_output(&text), &error) == CTSP_OK) {
            check_penalised(puzzle, &text);
            written++;
        } else {
            assert_non_null(strstr(error.message, "a fixed edge without a direction"));
        }
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    assert_in_range(written, 450, 600);
    text_free(&text);
}

/* The optimum is some shortest tour; a penalty that is too small shows in a tie that splits. */
static void assert_no_split_tour_ties(const ctsp_instance *instance, struct text *text)
{
    assert_ok(ctsp_instance_write(instance, CTSP_FORMAT_TSP, text_output(text), NULL));
    ctsp_instance *plain = read_instance(text_input(text), NULL);
    double shortest[2] = {INFINITY, INFINITY}; /* that splits a cluster, and that does not */
    for (int32_t code = 0; code < 120; code++) {
        int32_t order[6] = {0, 1, 2, 3, 4, 5};
        for (int32_t i = 1, rest = code; i < 6; rest /= 6 - i, i++) {
            int32_t chosen = order[i + rest % (6 - i)];
            order[i + rest % (6 - i)] = order[i];
            order[i] = chosen;
        }
        double length = 0;
        int32_t crossings = 0;
        for (int32_t i = 0; i < 6; i++) {
            length += ctsp_instance_cost(plain, order[i], order[(i + 1) % 6]);
            crossings += ctsp_instance_cluster(instance, order[i]) !=
                         ctsp_instance_cluster(instance, order[(i + 1) % 6]);
        }
        bool whole = crossings <= ctsp_instance_cluster_count(instance);
        shortest[whole] = fmin(shortest[whole], length);
    }
    assert_true(shortest[1] < shortest[0]);
    ctsp_instance_free(plain);
}

static void the_penalty_is_safe_under_each_of_its_bounds(void **state)
{
    (void)state;
    static const ctsp_metric metrics[] = {CTSP_METRIC_EUCLIDEAN, CTSP_METRIC_TSPLIB_EUC,
                                          CTSP_METRIC_TSPLIB_MAN, CTSP_METRIC_TSPLIB_ATT};
    struct text text = {NULL, 0};
    for (uint64_t seed = 0; seed < 3000; seed++) {
        struct random random = random_stream(seed, 0);
        int32_t cluster[6];
        double costs[36];
        for (int32_t i = 0; i < 36; i++) {
            cluster[i % 6] = random_below(&random, 3);
            bool mirrored = seed % 3 == 1 && i % 6 < i / 6;
            costs[i] = mirrored        ? costs[i % 6 * 6 + i / 6]
                       : seed % 3 == 0 ? 0.4 * random_below(&random, 9)
                                       : 2 + 5 * random_below(&random, 2);
        }
        ctsp_instance *instance = NULL;
        assert_ok(seed % 3 == 0 ? ctsp_instance_from_points(6, costs, costs + 6, cluster,
                                                            metrics[seed % 4], &instance, NULL)
                                : ctsp_instance_from_matrix(6, costs, cluster, &instance, NULL));
        assert_no_split_tour_ties(instance, &text);
        ctsp_instance_free(instance);
    }
    text_free(&text);
}

/* Two pairs of points, each pair `inside` apart and `between` from the other. */
static void assert_penalised(double inside, double between, const char *comment, const char *note)
{
    ctsp_instance *instance = NULL;
    struct text text = {NULL, 0};
    assert_ok(ctsp_instance_from_points(4, (double[]){0, inside, 0, inside},
                                        (double[]){0, 0, between, between}, (int32_t[]){0, 0, 1, 1},
                                        CTSP_METRIC_MANHATTAN, &instance, NULL));
    assert_ok(ctsp_instance_write(instance, CTSP_FORMAT_TSP, text_output(&text), NULL));
    assert_non_null(strstr(text.bytes, comment));
    assert_true(!note || strstr(text.bytes, note));
    assert_ok(ctsp_format_write_notes(instance, CTSP_FORMAT_TSP, text_output(&text), NULL));
    assert_true(note ? strstr(text.bytes, note) != NULL : text.size == 0);
    text_free(&text);
    ctsp_instance_free(instance);
}

static void weights_stay_small_and_those_that_do_not_fit_are_noted(void **state)
{
    (void)state;
    assert_penalised(10, 1000, "/ 1; the penalty is 0\n", NULL);
    assert_penalised(1000, 10, "/ 1; the penalty is 1991\n", NULL);
    assert_penalised(1000.5, 10, "/ 1000; the penalty is 1991001\n", NULL);
    assert_penalised(0, 10737418, "the penalty is 0\n", NULL);
    assert_penalised(0, 10737419, "the penalty is 0\n", "PRECISION = 1");
    assert_penalised(6e8, 0, "the penalty is 1200000001\n", "a tour does not fit 32 bits");
    assert_penalised(1e9, 0, "the penalty is 2000000001\n", "3000000001 do not fit 32 bits");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glpk_finds_the_optimum_under_every_rule),
        cmocka_unit_test(the_shortest_penalised_tour_is_the_optimum),
        cmocka_unit_test(the_penalty_is_safe_under_each_of_its_bounds),
        cmocka_unit_test(weights_stay_small_and_those_that_do_not_fit_are_noted),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
