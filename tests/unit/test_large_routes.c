/* Rules on tours so long that auto works on them in subpaths. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <math.h>

enum {
    SIZE = PIPELINE_LONG_ROUTE + 1000
};

struct patience {
    double cost;
    int tours_left;
};

static bool wait_for_tours(const ctsp_solution *best, void *user)
{
    struct patience *patience = user;
    patience->tours_left -= ctsp_solution_cost(best) < patience->cost;
    patience->cost = ctsp_solution_cost(best);
    return patience->tours_left > 0;
}

/* Clusters nest in rows of five, some must precede others, and some hold a one-way stroke. */
static void add_rules(ctsp_instance *instance)
{
    static int32_t groups[SIZE];
    static int32_t member[SIZE]; /* per label: a vertex + 1 */
    for (int32_t v = 0; v < SIZE; v++) {
        int32_t label = ctsp_instance_cluster(instance, v);
        groups[v] = label / 5;
        if (v % 200 == 199 && member[label] % 200 > 0) {
            assert_ok(ctsp_instance_fix_edge(instance, member[label] - 1, v, CTSP_ONE_WAY, NULL));
        }
        member[label] = v + 1;
    }
    assert_ok(ctsp_instance_add_level(instance, groups, NULL));
    for (int32_t label = 10; label < 4000; label += 200) {
        assert_ok(ctsp_instance_add_precedence(instance, label + 7, label, NULL));
    }
    assert_ok(ctsp_instance_set_start(instance, member[0] - 1, NULL));
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
}

/* The first tour is improved in subpaths, and the second is evolved in them. */
static void subpaths_keep_every_rule_in_linear_memory(void **state)
{
    (void)state;
    struct faults faults;
    struct patience patience = {INFINITY, 2};
    faults_init(&faults);
    ctsp_instance *instance = scattered_instance(SIZE, &faults.allocator);
    ctsp_config *config = pipeline_config(PIPELINE_AUTO, 0, NULL);
    ctsp_solution *checked = NULL;
    add_rules(instance);
    assert_ok(ctsp_config_set_progress(config, wait_for_tours, &patience, NULL));
    assert_ok(ctsp_config_set_threads(config, 2, NULL));
    ctsp_solution *best = solved(instance, config);
    assert_int_equal(ctsp_solution_stop_reason(best), CTSP_STOP_CANCELLED);
    assert_ok(ctsp_solution_create(instance, SIZE, ctsp_solution_order(best), &checked, NULL));
    assert_true(ctsp_solution_cost(checked) == patience.cost);
    assert_in_range(faults.peak_bytes / SIZE, 1, 3000);
    ctsp_solution_free(checked);
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    assert_int_equal(faults.blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subpaths_keep_every_rule_in_linear_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
