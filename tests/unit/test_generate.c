/* Generated instances, and k-means and grid clusters. */
#include "support/testing.h"

#include <ctsp/generate.h>
#include <ctsp/route.h>

#include <math.h>

enum {
    MOST_CLUSTERS = 64
};

struct point {
    double x, y;
};

static ctsp_instance *generated(int style, int32_t n, int32_t clusters, uint64_t seed)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_generate((ctsp_style)style, n, clusters, seed, &instance, NULL));
    return instance;
}

static ctsp_instance *from_points(int32_t n, const double *x, const double *y, ctsp_metric metric)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(n, x, y, NULL, metric, &instance, NULL));
    return instance;
}

static struct point point_of(const ctsp_instance *instance, int32_t vertex)
{
    struct point point = {0, 0};
    assert_true(ctsp_instance_point(instance, vertex, &point.x, &point.y));
    return point;
}

static uint64_t fingerprint(const ctsp_instance *instance)
{
    uint64_t hash = 0;
    for (int32_t vertex = 0; vertex < ctsp_instance_size(instance); vertex++) {
        struct point point = point_of(instance, vertex);
        hash = hash * 31 + (uint64_t)(int64_t)point.x;
        hash = hash * 31 + (uint64_t)(int64_t)point.y;
        hash = hash * 31 + (uint64_t)ctsp_instance_cluster(instance, vertex);
    }
    return hash;
}

static void find_centroids(const ctsp_instance *instance, struct point *centroids)
{
    int32_t sizes[MOST_CLUSTERS] = {0};
    for (int32_t vertex = 0; vertex < ctsp_instance_size(instance); vertex++) {
        int32_t cluster = ctsp_instance_cluster(instance, vertex);
        struct point point = point_of(instance, vertex);
        sizes[cluster]++;
        centroids[cluster].x += (point.x - centroids[cluster].x) / sizes[cluster];
        centroids[cluster].y += (point.y - centroids[cluster].y) / sizes[cluster];
    }
}

/* How many points are nearer to another cluster's centroid than to their own. */
static int32_t count_strays(const ctsp_instance *instance)
{
    struct point centroids[MOST_CLUSTERS] = {{0, 0}};
    find_centroids(instance, centroids);
    int32_t strays = 0;
    for (int32_t vertex = 0; vertex < ctsp_instance_size(instance); vertex++) {
        struct point point = point_of(instance, vertex);
        struct point own = centroids[ctsp_instance_cluster(instance, vertex)];
        double nearest = INFINITY;
        for (int32_t other = 0; other < ctsp_instance_cluster_count(instance); other++) {
            nearest =
                fmin(nearest, hypot(point.x - centroids[other].x, point.y - centroids[other].y));
        }
        strays += hypot(point.x - own.x, point.y - own.y) > nearest + 1e-6;
    }
    return strays;
}

static void every_style_gives_exactly_the_clusters_asked_for(void **state)
{
    (void)state;
    static const int32_t shapes[][2] = {{1, 1}, {2, 2}, {50, 1}, {50, 7}, {97, 97}, {3000, 41}};
    for (int style = CTSP_STYLE_KMEANS; style <= CTSP_STYLE_GRID; style++) {
        for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
            int32_t n = shapes[i][0];
            int32_t clusters = shapes[i][1];
            ctsp_instance *instance = generated(style, n, clusters, i);
            assert_int_equal(ctsp_instance_size(instance), n);
            assert_int_equal(ctsp_instance_cluster_count(instance), clusters);
            for (int32_t vertex = 0; vertex < n; vertex++) {
                struct point point = point_of(instance, vertex);
                assert_true(point.x == floor(point.x) && point.y == floor(point.y));
                assert_in_range(ctsp_instance_cluster(instance, vertex), 0, clusters - 1);
            }
            ctsp_instance_free(instance);
        }
    }
}

static void a_seed_gives_the_same_instance_on_every_platform(void **state)
{
    (void)state;
    uint64_t hashes[2] = {0, 0};
    for (uint64_t seed = 0; seed < 2; seed++) {
        for (int style = CTSP_STYLE_KMEANS; style <= CTSP_STYLE_GRID; style++) {
            ctsp_instance *instance = generated(style, 500, 12, seed);
            hashes[seed] ^= fingerprint(instance);
            ctsp_instance_free(instance);
        }
    }
    assert_true(hashes[0] != hashes[1]);
    assert_int_equal(hashes[0] % 1000000007, 0x237fa269);
}

static void islands_lie_apart_and_overlapping_clouds_mingle(void **state)
{
    (void)state;
    ctsp_instance *islands = generated(CTSP_STYLE_ISLANDS, 1000, 20, 1);
    ctsp_instance *clouds = generated(CTSP_STYLE_OVERLAPPING, 1000, 20, 1);
    assert_int_equal(count_strays(islands), 0);
    assert_in_range(count_strays(clouds), 50, 500);
    ctsp_instance_free(islands);
    ctsp_instance_free(clouds);
}

static void kmeans_leaves_each_point_with_its_nearest_centroid(void **state)
{
    (void)state;
    for (int style = CTSP_STYLE_KMEANS; style <= CTSP_STYLE_GRID; style++) {
        ctsp_instance *instance = generated(style, 700, 9, 3);
        assert_ok(ctsp_instance_cluster_by_kmeans(instance, MOST_CLUSTERS, 5, NULL));
        assert_int_equal(ctsp_instance_cluster_count(instance), MOST_CLUSTERS);
        assert_int_equal(count_strays(instance), 0);
        ctsp_instance_free(instance);
    }
}

static void kmeans_finds_a_small_group_far_from_a_large_one(void **state)
{
    (void)state;
    double x[200];
    double y[200];
    for (int32_t i = 0; i < 200; i++) {
        x[i] = i % 15 + (i < 3 ? 1e6 : 0);
        y[i] = i % 13 + (i > 196 ? 1e6 : 0);
    }
    ctsp_instance *instance = from_points(200, x, y, CTSP_METRIC_EUCLIDEAN);
    for (uint64_t seed = 0; seed < 20; seed++) {
        assert_ok(ctsp_instance_cluster_by_kmeans(instance, 3, seed, NULL));
        for (int32_t i = 1; i < 200; i++) {
            bool joined =
                ctsp_instance_cluster(instance, i) == ctsp_instance_cluster(instance, i - 1);
            assert_int_equal(joined, i != 3 && i != 197);
        }
    }
    ctsp_instance_free(instance);
}

static void kmeans_fills_every_cluster_when_points_coincide(void **state)
{
    (void)state;
    const double x[100] = {7};
    const double y[100] = {0};
    ctsp_instance *instance = from_points(100, x, y, CTSP_METRIC_EUCLIDEAN);
    for (int32_t clusters = 1; clusters <= 100; clusters += 11) {
        assert_ok(ctsp_instance_cluster_by_kmeans(instance, clusters, 1, NULL));
        assert_int_equal(ctsp_instance_cluster_count(instance), clusters);
    }
    ctsp_instance_free(instance);
}

static void kmeans_knows_that_longitudes_shrink_near_the_pole(void **state)
{
    (void)state;
    const double longitude[] = {0, 10, 0, 10};
    const double latitude[] = {88, 88, 89.9, 89.9};
    ctsp_instance *instances[] = {from_points(4, longitude, latitude, CTSP_METRIC_GREAT_CIRCLE),
                                  from_points(4, latitude, longitude, CTSP_METRIC_TSPLIB_GEO)};
    for (int i = 0; i < 2; i++) {
        assert_ok(ctsp_instance_cluster_by_kmeans(instances[i], 2, 1, NULL));
        assert_int_equal(ctsp_instance_cluster(instances[i], 0),
                         ctsp_instance_cluster(instances[i], 1));
        assert_int_equal(ctsp_instance_cluster(instances[i], 2),
                         ctsp_instance_cluster(instances[i], 3));
        ctsp_instance_free(instances[i]);
    }
}

static void a_grid_numbers_its_occupied_cells_row_by_row(void **state)
{
    (void)state;
    const double x[] = {30, 0, 9, 29, 0, 15};
    const double y[] = {20, 0, 9, 0, 11, 19};
    const int32_t expected[] = {4, 0, 0, 1, 2, 3};
    ctsp_instance *instance = from_points(6, x, y, CTSP_METRIC_EUCLIDEAN);
    assert_ok(ctsp_instance_cluster_by_grid(instance, 3, 2, NULL));
    for (int32_t vertex = 0; vertex < 6; vertex++) {
        assert_int_equal(ctsp_instance_cluster(instance, vertex), expected[vertex]);
    }
    ctsp_instance_free(instance);
}

static void a_grid_over_a_line_has_one_row(void **state)
{
    (void)state;
    const double x[] = {0, 1, 2, 3};
    const double y[] = {5, 5, 5, 5};
    ctsp_instance *instance = from_points(4, x, y, CTSP_METRIC_EUCLIDEAN);
    assert_ok(ctsp_instance_cluster_by_grid(instance, 2, 1000000, NULL));
    assert_int_equal(ctsp_instance_cluster_count(instance), 2);
    ctsp_instance_free(instance);
}

static void bad_requests_are_refused_and_change_nothing(void **state)
{
    (void)state;
    ctsp_error error;
    ctsp_instance *instance = generated(CTSP_STYLE_GRID, 20, 4, 1);
    uint64_t before = fingerprint(instance);
    ctsp_instance *out = instance;
    assert_fails(ctsp_generate(CTSP_STYLE_GRID, 5, 6, 1, &out, &error), error, CTSP_ERROR_INVALID,
                 "6 clusters for 5 points");
    assert_null(out);
    assert_int_equal(ctsp_generate((ctsp_style)7, 5, 2, 1, &out, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_generate(CTSP_STYLE_GRID, 5, 2, 1, NULL, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_generate(CTSP_STYLE_GRID, INT32_MAX, 2, 1, &out, NULL), CTSP_ERROR_LIMIT);
    assert_int_equal(ctsp_instance_cluster_by_kmeans(NULL, 2, 1, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_instance_cluster_by_kmeans(instance, 21, 1, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_instance_cluster_by_grid(instance, 0, 3, NULL), CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_instance_cluster_by_grid(instance, 65536, 65536, NULL),
                     CTSP_ERROR_INVALID);
    assert_ok(ctsp_instance_set_ordered(instance, true, NULL));
    assert_int_equal(ctsp_instance_cluster_by_grid(instance, 2, 2, NULL), CTSP_ERROR_UNSUPPORTED);
    assert_true(fingerprint(instance) == before);
    ctsp_instance_free(instance);

    const double costs[] = {0, 1, 1, 0};
    assert_ok(ctsp_instance_from_matrix(2, costs, NULL, &instance, NULL));
    assert_int_equal(ctsp_instance_cluster_by_kmeans(instance, 1, 1, NULL), CTSP_ERROR_UNSUPPORTED);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_gives_exactly_the_clusters_asked_for),
        cmocka_unit_test(a_seed_gives_the_same_instance_on_every_platform),
        cmocka_unit_test(islands_lie_apart_and_overlapping_clouds_mingle),
        cmocka_unit_test(kmeans_leaves_each_point_with_its_nearest_centroid),
        cmocka_unit_test(kmeans_finds_a_small_group_far_from_a_large_one),
        cmocka_unit_test(kmeans_fills_every_cluster_when_points_coincide),
        cmocka_unit_test(kmeans_knows_that_longitudes_shrink_near_the_pole),
        cmocka_unit_test(a_grid_numbers_its_occupied_cells_row_by_row),
        cmocka_unit_test(a_grid_over_a_line_has_one_row),
        cmocka_unit_test(bad_requests_are_refused_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
