/* The parts of the bounds whose errors a proof would survive, or would show only at large sizes. */
#include "bound/search_effort.h"
#include "bound/verify.h"
#include "lp/elimination.h"
#include "support/testing.h"

#include <ctsp/solve.h>

#include <math.h>

enum {
    ROWS = 24,
    COLUMNS = 40,
    POINTS = 150
};

/* The basis times a vector, or its transpose times one. */
static void multiply(float (*dense)[COLUMNS], const int32_t *basis, bool transposed,
                     const double *vector, double *product)
{
    memset(product, 0, ROWS * sizeof *product);
    for (int32_t r = 0; r < ROWS; r++) {
        for (int32_t k = 0; k < ROWS; k++) {
            double entry =
                basis[k] < COLUMNS ? dense[r][basis[k]] : (float)(basis[k] - COLUMNS == r);
            product[transposed ? k : r] += entry * vector[transposed ? r : k];
        }
    }
}

static void expect_inverse(struct factor *factor, float (*dense)[COLUMNS], const int32_t *basis)
{
    for (int32_t unit = 0; unit < 2 * ROWS; unit++) {
        double vector[ROWS] = {0};
        double product[ROWS];
        bool transposed = unit >= ROWS;
        vector[unit % ROWS] = 1;
        (transposed ? ctsp__factor_solve_transposed : ctsp__factor_solve)(factor, vector);
        multiply(dense, basis, transposed, vector, product);
        for (int32_t r = 0; r < ROWS; r++) {
            assert_true(fabs(product[r] - (r == unit % ROWS)) < 1e-7);
        }
    }
}

static void replace_a_column(struct factor *factor, float (*dense)[COLUMNS], int32_t *basis,
                             int32_t column)
{
    double solved[ROWS];
    int32_t row = 0;
    for (int32_t r = 0; r < ROWS; r++) {
        solved[r] = dense[r][column];
    }
    ctsp__factor_solve(factor, solved);
    for (int32_t r = 0; r < ROWS; r++) {
        row = fabs(solved[r]) > fabs(solved[row]) ? r : row;
    }
    if (fabs(solved[row]) > 0.1) {
        assert_true(ctsp__factor_update(factor, row, solved));
        basis[row] = column;
    }
}

static void any_choice_of_columns_is_repaired_into_a_basis_and_inverted(void **state)
{
    (void)state;
    for (int32_t seed = 0; seed < 200; seed++) {
        struct random random = random_stream((uint64_t)seed, 0);
        float dense[ROWS][COLUMNS] = {{0}};
        struct coefficient entries[ROWS * COLUMNS];
        int32_t start[ROWS + 1] = {0};
        int32_t basis[ROWS];
        bool basic[COLUMNS + ROWS];
        for (int32_t i = 0, count = 0; i < ROWS * COLUMNS; i++) {
            if (random_below(&random, 3 + seed % 12) == 0) {
                float value = (float)(1 + random_below(&random, 2));
                dense[i / COLUMNS][i % COLUMNS] = value;
                entries[count++] = (struct coefficient){i % COLUMNS, value};
            }
            start[i / COLUMNS + 1] = count;
        }
        for (int32_t j = 0; j < COLUMNS + ROWS; j++) {
            basic[j] = random_below(&random, j < COLUMNS ? 2 : 6) == 0;
        }
        struct effort effort = {.arena = ctsp__arena(NULL)};
        struct factor factor = {.effort = &effort};
        struct sparse_matrix rows = {ROWS, start, entries};
        assert_true(ctsp__factor_build(&factor, &rows, COLUMNS, basic, basis));
        expect_inverse(&factor, dense, basis);
        for (int32_t column = 0; column < 5; column++) {
            replace_a_column(&factor, dense, basis, column);
        }
        expect_inverse(&factor, dense, basis);
        ctsp__arena_clear(&effort.arena);
    }
}

/* The bound under multipliers that depend on the vertex alone, and are as large as its edges. */
static double bound_with_random_multipliers(ctsp_instance *instance, bool open, double size)
{
    ctsp_search *search = NULL;
    struct onetree tree;
    assert_ok(ctsp_instance_set_open(instance, open, NULL));
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    struct effort effort = search_effort(search, ctsp__arena(NULL));
    ctsp__effort_grant(&effort, INFINITY, INFINITY);
    require(ctsp__onetree_init(&tree, search, &effort));
    for (int32_t vertex = 0; vertex < POINTS; vertex++) {
        struct random random = random_stream((uint64_t)vertex, 1);
        tree.multipliers[search->problem->node_of[vertex]] = size * (random_unit(&random) - 0.5);
    }
    double bound = ctsp__onetree_verify(&tree);
    ctsp__arena_clear(&effort.arena);
    ctsp_search_free(search);
    return bound;
}

static void the_tree_among_points_is_the_tree_of_their_matrix_in_every_metric(void **state)
{
    (void)state;
    static double costs[POINTS * POINTS];
    for (int32_t seed = 0; seed < 40; seed++) {
        struct random random = random_stream((uint64_t)seed, 2);
        double x[POINTS];
        double y[POINTS];
        int32_t cluster[POINTS];
        ctsp_instance *points = NULL;
        ctsp_instance *matrix = NULL;
        for (int32_t v = 0; v < POINTS; v++) {
            x[v] = 60 * random_unit(&random);
            y[v] = 60 * random_unit(&random);
            cluster[v] = seed < 20 ? v % 3 : (int32_t)(x[v] / 15);
        }
        assert_ok(ctsp_instance_from_points(POINTS, x, y, cluster, (ctsp_metric)(seed % 10),
                                            &points, NULL));
        for (int32_t i = 0; i < POINTS * POINTS; i++) {
            costs[i] = ctsp_instance_cost(points, i / POINTS, i % POINTS);
        }
        assert_ok(ctsp_instance_from_matrix(POINTS, costs, cluster, &matrix, NULL));
        bool open = seed % 20 >= 10;
        double found = bound_with_random_multipliers(points, open, costs[1] / 4);
        double scanned = bound_with_random_multipliers(matrix, open, costs[1] / 4);
        assert_true(scanned != 0 && fabs(found - scanned) <= 1e-9 * fabs(scanned));
        ctsp_instance_free(points);
        ctsp_instance_free(matrix);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_choice_of_columns_is_repaired_into_a_basis_and_inverted),
        cmocka_unit_test(the_tree_among_points_is_the_tree_of_their_matrix_in_every_metric),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
