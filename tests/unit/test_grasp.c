/* G1 to G5 as pipelines: what they are made of, and when they relink. */
#include "support/pipelines.h"
#include "support/shapes.h"
#include "support/testing.h"

#include <ctsp/operators.h>
#include <ctsp/solve.h>

static const struct shape town = {90, 7, 1e3, 0, false, CTSP_METRIC_EUCLIDEAN};

static const struct recipe {
    ctsp_preset preset;
    ctsp_improve_fn improve;
    ctsp_relink_fn each_iteration, at_end;
} recipes[] = {{CTSP_PRESET_G1, ctsp_improve_two_opt, NULL, NULL},
               {CTSP_PRESET_G2, ctsp_improve_two_opt, NULL, ctsp_relink_rc1},
               {CTSP_PRESET_G3, ctsp_improve_two_opt, ctsp_relink_rc2, NULL},
               {CTSP_PRESET_G4, ctsp_improve_two_opt, ctsp_relink_rc2, ctsp_relink_rc1},
               {CTSP_PRESET_G5, ctsp_improve_vnd, ctsp_relink_rc3, NULL}};

enum {
    RECIPE_COUNT = sizeof recipes / sizeof *recipes,
    POOL = 4
};

static ctsp_config *compose(struct recipe recipe)
{
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(CTSP_PRESET_EMPTY, &config, NULL));
    assert_ok(ctsp_config_set_construct(config, ctsp_construct_nearest_insertion, NULL, NULL));
    assert_ok(ctsp_config_add_improve(config, recipe.improve, NULL, NULL));
    if (recipe.each_iteration) {
        assert_ok(
            ctsp_config_add_relink(config, CTSP_EACH_ITERATION, recipe.each_iteration, NULL, NULL));
    }
    if (recipe.at_end) {
        assert_ok(ctsp_config_add_relink(config, CTSP_AT_END, recipe.at_end, NULL, NULL));
    }
    return config;
}

static ctsp_config *preset(ctsp_preset which)
{
    ctsp_config *config = NULL;
    assert_ok(ctsp_config_create(which, &config, NULL));
    return config;
}

/* Solves for a few iterations, and releases the config. */
static ctsp_solution *solve(const ctsp_instance *instance, ctsp_config *config)
{
    assert_ok(ctsp_config_set_iterations(config, 25, NULL));
    ctsp_solution *tour = solved(instance, config);
    ctsp_config_free(config);
    return tour;
}

static void expect_same_tour(const ctsp_instance *instance, ctsp_config *one, ctsp_config *other)
{
    ctsp_solution *a = solve(instance, one);
    ctsp_solution *b = solve(instance, other);
    assert_same_tour(a, b);
    ctsp_solution_free(a);
    ctsp_solution_free(b);
}

static void a_pipeline_composed_by_hand_gives_the_presets_tour(void **state)
{
    (void)state;
    ctsp_instance *instance = shape_instance(town, 1);
    for (int32_t i = 0; i < RECIPE_COUNT; i++) {
        expect_same_tour(instance, preset(recipes[i].preset), compose(recipes[i]));
    }
    ctsp_config *config = preset(CTSP_PRESET_G5);
    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_one_shift, NULL, NULL));
    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_drop_cheap, NULL, NULL));
    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_two_swap, NULL, NULL));
    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_two_opt, NULL, NULL));
    expect_same_tour(instance, preset(CTSP_PRESET_G5), config);
    ctsp_instance_free(instance);
}

static void relinking_beats_construction_and_two_opt_alone(void **state)
{
    (void)state;
    ctsp_instance *instance =
        shape_instance((struct shape){200, 6, 1e3, 0, false, CTSP_METRIC_EUCLIDEAN}, 3);
    ctsp_solution *plain = solve(instance, preset(CTSP_PRESET_G1));
    for (int32_t i = 1; i < RECIPE_COUNT; i++) {
        ctsp_solution *tour = solve(instance, preset(recipes[i].preset));
        assert_true(ctsp_solution_cost(tour) < ctsp_solution_cost(plain));
        ctsp_solution_free(tour);
    }
    ctsp_solution_free(plain);
    ctsp_instance_free(instance);
}

static void every_preset_solves_tiny_and_degenerate_instances(void **state)
{
    (void)state;
    for (int32_t kind = 0; kind < 7 * 3 * 2; kind++) {
        int32_t n = 1 + kind % 7;
        const int32_t clusters[] = {1, (n + 1) / 2, n};
        struct shape shape = {n,    clusters[kind / 7 % 3], kind % 2 ? 1e-6 : 1e9, kind / 21,
                              true, CTSP_METRIC_EUCLIDEAN};
        ctsp_instance *instance = shape_instance(shape, (uint64_t)kind);
        for (int32_t i = 0; i < RECIPE_COUNT; i++) {
            ctsp_solution *tour = solve(instance, preset(recipes[i].preset));
            ctsp_solution *checked = NULL;
            assert_ok(ctsp_solution_create(instance, n, ctsp_solution_order(tour), &checked, NULL));
            assert_true(ctsp_solution_cost(checked) == ctsp_solution_cost(tour));
            ctsp_solution_free(checked);
            ctsp_solution_free(tour);
        }
        ctsp_instance_free(instance);
    }
}

/* Knows tours by their costs, which differ among random points. */
struct watch {
    double relinked[POOL];
    int32_t improvements;
    int32_t firings, refusals;
};

static ctsp_status counted_vnd(ctsp_search *search, ctsp_solution *tour, void *user)
{
    ((struct watch *)user)->improvements++;
    return ctsp_improve_vnd(search, tour, NULL);
}

static ctsp_status watched_rc3(ctsp_search *search, const ctsp_elite *elite,
                               const ctsp_solution *tour, void *user)
{
    struct watch *watch = user;
    double costs[POOL];
    bool renewed = ctsp_elite_size(elite) == POOL;
    for (int32_t rank = 0; rank < POOL; rank++) {
        costs[rank] = ctsp_solution_cost(ctsp_elite_member(elite, rank));
        for (int32_t old = 0; old < POOL; old++) {
            renewed = renewed && costs[rank] != watch->relinked[old];
        }
    }
    int32_t before = watch->improvements;
    ctsp_status status = ctsp_relink_rc3(search, elite, tour, NULL);
    assert_int_equal(watch->improvements > before, renewed);
    if (renewed) {
        memcpy(watch->relinked, costs, sizeof costs);
    }
    watch->firings += renewed;
    watch->refusals += !renewed;
    return status;
}

static void in_the_papers_reading_rc3_fires_exactly_when_the_pool_has_been_renewed(void **state)
{
    (void)state;
    int32_t most_firings = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        ctsp_instance *instance = shape_instance(town, seed);
        ctsp_config *config = preset(CTSP_PRESET_EMPTY);
        ctsp_elite *elite = NULL;
        struct watch watch = {{0.0}, 0, 0, 0};
        assert_ok(ctsp_elite_create(instance, POOL, 4, &elite, NULL));
        assert_ok(ctsp_config_set_elite(config, elite, NULL));
        assert_ok(ctsp_config_set_admission(config, CTSP_ADMIT_ITERATIONS, NULL));
        assert_ok(ctsp_config_set_construct(config, ctsp_construct_nearest_insertion, NULL, NULL));
        assert_ok(ctsp_config_add_improve(config, counted_vnd, &watch, NULL));
        assert_ok(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, watched_rc3, &watch, NULL));
        ctsp_solution_free(solve(instance, config));
        assert_true(watch.firings > 0 && watch.refusals > POOL);
        most_firings = watch.firings > most_firings ? watch.firings : most_firings;
        ctsp_elite_free(elite);
        ctsp_instance_free(instance);
    }
    assert_true(most_firings > 1);
}

/* A neighbourhood that notes its name. Only b does anything. */
struct turn {
    char name;
    char *log;
};

static ctsp_status logged_turn(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct turn *turn = user;
    turn->log[strlen(turn->log)] = turn->name;
    return turn->name == 'b' ? ctsp_improve_two_opt(search, tour, NULL) : CTSP_OK;
}

static void vnd_returns_to_its_first_neighbourhood_after_a_gain(void **state)
{
    (void)state;
    char log[16] = "";
    struct turn turns[] = {{'a', log}, {'b', log}, {'c', log}};
    ctsp_instance *instance = shape_instance(town, 4);
    ctsp_solution *tour = shape_tour(instance, 4);
    ctsp_config *config = preset(CTSP_PRESET_G5);
    ctsp_search *search = NULL;
    for (int32_t i = 0; i < 3; i++) {
        assert_ok(ctsp_config_add_neighbourhood(config, logged_turn, &turns[i], NULL));
    }
    assert_ok(ctsp_search_create(instance, config, &search, NULL));
    assert_ok(ctsp_improve_vnd(search, tour, NULL));
    assert_string_equal(log, "ababc");
    ctsp_search_free(search);

    assert_ok(ctsp_config_add_neighbourhood(config, ctsp_improve_vnd, NULL, NULL));
    ctsp_solution_free(tour);
    ctsp_error error;
    assert_fails(ctsp_solve(instance, config, &tour, &error), error, CTSP_ERROR_INVALID,
                 "its own neighbourhoods");
    ctsp_config_free(config);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pipeline_composed_by_hand_gives_the_presets_tour),
        cmocka_unit_test(relinking_beats_construction_and_two_opt_alone),
        cmocka_unit_test(every_preset_solves_tiny_and_degenerate_instances),
        cmocka_unit_test(in_the_papers_reading_rc3_fires_exactly_when_the_pool_has_been_renewed),
        cmocka_unit_test(vnd_returns_to_its_first_neighbourhood_after_a_gain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
