/* What TSPLIB, .gtsp and .clt files mean. */
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/route.h>

#include <math.h>

static void each_metric_gives_the_distance_of_its_specification(void **state)
{
    (void)state;
    static const struct {
        const char *metric;
        const char *second_point;
        double distance;
    } cases[] = {
        {"EUC_2D", "3 4.4", 5},         {"EUC_2D", "0 2.5", 3},
        {"EUC_3D", "2 3 6.2", 7},       {"CEIL_2D", "3 4.1", 6},
        {"MAN_2D", "-3.3 4.3", 8},      {"MAN_3D", "1 2 -3.4", 6},
        {"MAX_2D", "3 -4.6", 5},        {"MAX_3D", "1 2 9.4", 9},
        {"ATT", "30 40", 16},           {"GEO", "0 1.30", 167},
        {"EXACT_EUC_2D", "1.5 2", 2.5}, {"EXACT_MAN_2D", "1.5 2", 3.5},
        {"EXACT_MAX_2D", "1.5 1", 1.5},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[200];
        snprintf(text, sizeof text,
                 "DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n2 %s\n1 0 0%s\n",
                 cases[i].metric, cases[i].second_point, strstr(cases[i].metric, "3D") ? " 0" : "");
        ctsp_instance *instance = read_instance(string_input(text), NULL);
        assert_true(ctsp_instance_cost(instance, 0, 1) == cases[i].distance);
        assert_int_equal(ctsp_instance_cluster_count(instance), 1);
        ctsp_instance_free(instance);
    }
}

static void each_layout_gives_the_same_matrix(void **state)
{
    (void)state;
    static const char *const layouts[][2] = {
        {"FULL_MATRIX", "-1 12 13 14 12 9999 23 24 13 23 0 34 14 24 34 0"},
        {"UPPER_ROW", "12 13 14 23 24 34"},
        {"LOWER_ROW", "12 13 23 14 24 34"},
        {"UPPER_DIAG_ROW", "0 12 13 14 -1 23 24 0 34 0"},
        {"LOWER_DIAG_ROW", "0 12 0 13 23 -1 14 24 34 0"},
        {"UPPER_COL", "12 13 23 14 24 34"},
        {"LOWER_COL", "12 13 14 23 24 34"},
        {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
        {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        char text[200];
        snprintf(text, sizeof text, "DIMENSION: 4\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s",
                 layouts[i][0], layouts[i][1]);
        ctsp_instance *instance = read_instance(string_input(text), NULL);
        for (int32_t low = 0; low < 4; low++) {
            for (int32_t high = low + 1; high < 4; high++) {
                assert_true(ctsp_instance_cost(instance, low, high) == 10 * low + high + 11);
                assert_true(ctsp_instance_cost(instance, high, low) == 10 * low + high + 11);
            }
        }
        ctsp_instance_free(instance);
    }
}

static void a_large_triangle_is_unfolded(void **state)
{
    (void)state;
    struct text text = {NULL, 0};
    text_add_string(&text, "DIMENSION: 300\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n");
    for (int low = 0; low < 300; low++) {
        for (int high = low + 1; high < 300; high++) {
            char word[16];
            snprintf(word, sizeof word, "%d ", 1000 * low + high);
            text_add_string(&text, word);
        }
    }
    ctsp_instance *instance = read_instance(text_input(&text), NULL);
    for (int32_t low = 0; low < 300; low++) {
        for (int32_t high = low + 1; high < 300; high++) {
            assert_true(ctsp_instance_cost(instance, high, low) == 1000 * low + high);
        }
    }
    ctsp_instance_free(instance);
    text_free(&text);
}

static void a_clt_file_counts_the_members_of_clusters_from_zero(void **state)
{
    (void)state;
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_read_file(FORMAT_FIXTURES "triangle.clt", &instance, NULL));
    static const int32_t clusters[] = {0, 1, 1, 0};
    for (int32_t vertex = 0; vertex < 4; vertex++) {
        assert_int_equal(ctsp_instance_cluster(instance, vertex), clusters[vertex]);
    }
    assert_int_equal(ctsp_instance_start(instance), CTSP_NO_VERTEX);
    assert_string_equal(ctsp_instance_vertex_id(instance, 0), "1");
    assert_int_equal(ctsp_instance_find_vertex(instance, "4"), 3);
    assert_string_equal(ctsp_instance_cluster_id(instance, 1), "2");
    assert_null(ctsp_instance_notes(instance));
    ctsp_instance_free(instance);
}

static void every_section_becomes_its_rule(void **state)
{
    (void)state;
    ctsp_instance *expected = NULL;
    assert_ok(ctsp_instance_from_points(8, (double[]){0, 30, 60.5, 90, 1200, 90, 30, 0},
                                        (double[]){0, 40, 40, 0, -40, -80, -80, -40},
                                        (int32_t[]){1, 1, 2, 2, 3, 3, 4, 4}, CTSP_METRIC_TSPLIB_EUC,
                                        &expected, NULL));
    assert_ok(ctsp_instance_add_level(expected, (int32_t[]){1, 1, 1, 1, 2, 2, 2, 2}, NULL));
    assert_ok(ctsp_instance_set_start(expected, 0, NULL));
    assert_ok(ctsp_instance_set_end(expected, 7, NULL));
    assert_ok(ctsp_instance_add_precedence(expected, 2, 3, NULL));
    assert_ok(ctsp_instance_fix_edge(expected, 2, 3, CTSP_BOTH_WAYS, NULL));
    assert_ok(ctsp_instance_fix_edge(expected, 4, 5, CTSP_ONE_WAY, NULL));
    assert_ok(ctsp_instance_forbid_edge(expected, 1, 3, CTSP_BOTH_WAYS, NULL));
    assert_ok(ctsp_instance_forbid_edge(expected, 2, 4, CTSP_ONE_WAY, NULL));
    assert_reads_as(expected, ctsp_input_file(FORMAT_FIXTURES "rules.gtsp"), NULL);
    ctsp_instance_free(expected);
}

static void an_asymmetric_file_has_one_way_costs_and_fixed_edges(void **state)
{
    (void)state;
    ctsp_instance *expected = NULL;
    assert_ok(ctsp_instance_from_matrix(3, (double[]){0, 1, 2, INFINITY, 0, 4, 5, 6, 0}, NULL,
                                        &expected, NULL));
    assert_ok(ctsp_instance_fix_edge(expected, 2, 0, CTSP_ONE_WAY, NULL));
    assert_reads_as(expected,
                    string_input("TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
                                 "FIXED_EDGES_SECTION\n3 1\n-1\n"
                                 "EDGE_WEIGHT_SECTION\n0 1 2\nINF 0 4\n5 6 0\n"),
                    NULL);
    ctsp_instance_free(expected);
}

static void sets_are_labelled_in_file_order_whatever_their_numbers(void **state)
{
    (void)state;
    ctsp_instance *instance = read_instance(
        string_input("DIMENSION: 2\nGTSP_SET_SECTION\n70 2 -1\n5 1 -1\n-1\nNODE_COORD_SECTION\n"
                     "1 0 0\n2 1 1\nZONE_PRECEDENCE_SECTION\n5 5\n-1\n"),
        NULL);
    assert_int_equal(ctsp_instance_cluster(instance, 1), 0);
    assert_int_equal(ctsp_instance_find_cluster(instance, "5"), 1);
    ctsp_instance_free(instance);
}

static void spelling_and_spacing_change_nothing(void **state)
{
    (void)state;
    ctsp_instance *clean = read_instance(
        string_input("NAME: a\nTYPE: GTSP\nDIMENSION: 3\nGTSP_SETS: 2\nEDGE_WEIGHT_TYPE: CEIL_2D\n"
                     "NODE_COORD_SECTION\n1 0 0\n2 1500 2.5\n3 -4 9\n"
                     "GTSP_SET_SECTION\n1 1 3 -1\n2 2 -1\nEOF\n"),
        NULL);
    static const char *const typed[] = {
        "Name:a\ntype :gtsp (by hand)\ndimension 3\ngtsp_sets = 2\nedge_weight_type\t:\tceil_2d\n"
        "node_coord_section :\n\n  001\t0\t0\n2 1.5e+03 25E-1 \n3.0 -4. +9\n"
        "gtsp_set_section: 1 1 3 -1 2 2 -1",
        "# made by hand\nDIMENSION : 3 (small)\nEDGE_WEIGHT_TYPE : CEIL_2D\nNODE_COORD_SECTION\n"
        "3 -4 9\n2 1500 2.5\nCOMMENT: the first\n1 0 0\n-1\nGTSP_SET_SECTION\n1\n1\n3\n-1\n"
        "2 2 -1 EOF\nsent from my phone\n\x1a",
    };
    for (size_t i = 0; i < sizeof typed / sizeof *typed; i++) {
        assert_reads_as(clean, string_input(typed[i]), NULL);
    }
    ctsp_instance_free(clean);
}

static void sets_nest_up_to_the_limit(void **state)
{
    (void)state;
    struct text text = {NULL, 0};
    text_add_string(&text, "DIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\n");
    for (int level = 0; level <= CTSP_MAX_LEVELS; level++) {
        if (level == CTSP_MAX_LEVELS) {
            ctsp_instance *instance = read_instance(text_input(&text), NULL);
            assert_int_equal(ctsp_instance_level_count(instance), CTSP_MAX_LEVELS);
            ctsp_instance_free(instance);
        }
        for (int i = 0; i < level; i++) {
            text_add_string(&text, "SUPER_");
        }
        text_add_string(&text, "GTSP_SET_SECTION 1 1 -1\n");
    }
    assert_refused((struct bad_file){text.bytes, 4 + CTSP_MAX_LEVELS, "100 levels"}, NULL,
                   CTSP_ERROR_LIMIT);
    text_free(&text);
}

#define POINTS "DIMENSION: 3\nNODE_COORD_SECTION\n"
#define THREE POINTS "1 0 0\n2 0 1\n3 1 0\n"
#define SETS THREE "GTSP_SET_SECTION\n1 1 2 -1\n2 3 -1\n"
#define MATRIX "DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n"

static void bad_content_is_named_with_its_line(void **state)
{
    (void)state;
    static const struct bad_file files[] = {
        {"NAME: a\nTYPE: TSP\n", 2, "without its NODE_COORD_SECTION"},
        {"DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n", 2, "without its EDGE_WEIGHT_SECTION"},
        {"NODE_COORD_SECTION\n1 0 0\n", 1, "DIMENSION must come before"},
        {"DIMENSION: 0\n", 1, "at least 1"},
        {"DIMENSION: 1 000\n", 1, "\"1 000\" is not a number"},
        {"DIMENSION: 3\nDIMENSION: 4\n", 2, "contradicts line 1"},
        {"DIMENSION: 3\n1 0 0\n", 2, "outside any section"},
        {"DIMENSION: 3\nOPEN: maybe\n", 2, "YES or NO"},
        {"DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_4D\n", 2, "unknown EDGE_WEIGHT_TYPE \"EUC_4D\""},
        {"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: SPIRAL\n", 2, "unknown EDGE_WEIGHT_FORMAT"},
        {"DIMENSION: 3\nEDGE_WEIGHT_SECTION\n", 2, "EDGE_WEIGHT_FORMAT"},
        {"NAME: a\nTYPE: TOUR\n", 2, "it is a tour"},
        {"DIMENSION: 1\nTOUR_SECTION\n1\n-1\n", 2, "it is a tour"},
        {"NAME: a\nAISLES: 4\n", 2, "warehouse layout"},
        {POINTS "1 0 0\n2 0 1\n", 4, "cut off after 2 vertices"},
        {POINTS "1 0 0\n2 0", 4, "cut short"},
        {POINTS "1 0 0\n2 0 1 2\n", 4, "has more"},
        {POINTS "1 0 0 0\n2 0 1 0\n3 1 1 1\n", 3, "EUC_2D needs 2 coordinates"},
        {POINTS "1 NaN 0\n", 3, "\"NaN\" is not a finite number"},
        {POINTS "1 0 1e999\n", 3, "not a finite number"},
        {POINTS "1 0,5 1\n", 3, "decimals with a point"},
        {POINTS "1.5 0 1\n", 3, "not a whole number"},
        {POINTS "99999999999 0 1\n", 3, "out of range"},
        {POINTS "1 0 0\n2 0 1\n1 1 0\n", 5, "vertex 1 is repeated from line 3"},
        {POINTS "0 0 0\n1 0 1\n3 1 0\n", 3, "unknown vertex 0"},
        {"EDGE_WEIGHT_TYPE: GREAT_CIRCLE\n" POINTS "1 0 0\n2 0 91\n3 1 0\n", 5, "latitude 91"},
        {THREE "4 1 1\n", 6, "one too many"},
        {THREE "NODE_COORD_SECTION\n", 6, "repeats the section on line 2"},
        {THREE "EOF\nGTSP_SET_SECTION\n", 7, "after the EOF"},
        {MATRIX "1 2\n", 4, "cut off after 2 costs"},
        {MATRIX "1 2 3\n4\n", 5, "too many costs"},
        {MATRIX "1 2\n-3\n", 5, "between vertices 2 and 3 is negative"},
        {MATRIX "1\nnan 3\n", 5, "not a finite number"},
        {"EDGE_WEIGHT_TYPE: GEO\n" MATRIX "1 2 3\n", 4, "EXPLICIT, not GEO"},
        {"TYPE: GTSP\n" THREE, 6, "that line 1 announces"},
        {"GTSP_SETS: 3\n" SETS, 9, "cut off after 2 clusters"},
        {THREE "GTSP_SET_SECTION\n1 1 2 -1\n2 3", 8, "cluster 2 is cut off"},
        {THREE "GTSP_SET_SECTION\n1 1 2 -1\n", 6, "vertex 3 is in no cluster"},
        {THREE "GTSP_SET_SECTION\n1 1 1 -1\n", 7, "vertex 1 is repeated"},
        {THREE "CLUSTER_SECTION\n1 1 2 3 -1\n", 7, "count from 0 to 2"},
        {THREE "SUPER_GTSP_SET_SECTION\n1 1 -1\n", 6, "a level that the file lacks"},
        {SETS "5 2 -1\n", 9, "vertex 2 is in both cluster 1 and cluster 5"},
        {SETS "2 -1\n", 9, "cluster 2 is repeated"},
        {SETS "3 -1\n", 9, "cluster 3 is empty"},
        {SETS "SUPER_GTSP_SET_SECTION\n1 1 3 -1\n", 10, "unknown cluster 3"},
        {SETS "SUPER_GTSP_SET_SECTION\n1 1 -1\n", 9, "cluster 2 is in no cluster"},
        {SETS "ZONE_PRECEDENCE_SECTION\n1 2\n", 10, "cut off"},
        {SETS "ZONE_PRECEDENCE_SECTION\n1 2\n2\n-1\n", 11, "2 has no partner"},
        {THREE "FIXED_EDGES_SECTION\n1 2\n-1\n2 3\n", 9, "goes on after the -1"},
        {THREE "FIXED_EDGES_SECTION\n1 1\n-1\n", 7, "itself"},
        {THREE "DEPOT_SECTION\n4\n-1\n", 7, "unknown vertex 4"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], NULL, CTSP_ERROR_FORMAT);
    }
}

static void what_would_change_the_answer_is_refused(void **state)
{
    (void)state;
    static const struct bad_file files[] = {
        {"TYPE: CVRP\n" THREE, 1, "another problem"},
        {"CAPACITY: 100\n" THREE, 1, "\"CAPACITY\""},
        {"EDGE_WEIGHT_TYPE: XRAY1\n" THREE, 1, "XRAY1"},
        {THREE "DEMAND_SECTION\n1 5\n", 6, "DEMAND_SECTION"},
        {THREE "EDGE_DATA_SECTION\n1 2\n-1\n", 6, "EDGE_DATA_SECTION"},
        {THREE "DEPOT_SECTION\n1\n2\n-1\n", 8, "second depot"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], NULL, CTSP_ERROR_UNSUPPORTED);
    }
    ctsp_read_options *options = NULL;
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_metric(options, CTSP_METRIC_MANHATTAN, NULL));
    assert_refused((struct bad_file){THREE, 0, "its own metric"}, options, CTSP_ERROR_UNSUPPORTED);
    ctsp_read_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_metric_gives_the_distance_of_its_specification),
        cmocka_unit_test(each_layout_gives_the_same_matrix),
        cmocka_unit_test(a_large_triangle_is_unfolded),
        cmocka_unit_test(a_clt_file_counts_the_members_of_clusters_from_zero),
        cmocka_unit_test(every_section_becomes_its_rule),
        cmocka_unit_test(an_asymmetric_file_has_one_way_costs_and_fixed_edges),
        cmocka_unit_test(sets_are_labelled_in_file_order_whatever_their_numbers),
        cmocka_unit_test(spelling_and_spacing_change_nothing),
        cmocka_unit_test(sets_nest_up_to_the_limit),
        cmocka_unit_test(bad_content_is_named_with_its_line),
        cmocka_unit_test(what_would_change_the_answer_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
