/* What CSV tables mean, however they were saved. */
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/route.h>

#include <math.h>

static int make_options(void **state)
{
    ctsp_read_options *options = NULL;
    ctsp_status status = ctsp_read_options_create(&options, NULL);
    *state = options;
    return (int)status;
}

static int free_options(void **state)
{
    ctsp_read_options_free(*state);
    return 0;
}

static double first_cost(const char *text, const ctsp_read_options *options)
{
    ctsp_instance *instance = read_instance(string_input(text), options);
    double cost = ctsp_instance_cost(instance, 0, 1);
    ctsp_instance_free(instance);
    return cost;
}

static void assert_noted(const char *text, const char *words)
{
    ctsp_instance *instance = read_instance(string_input(text), NULL);
    const char *notes = ctsp_instance_notes(instance);
    require(notes);
    assert_non_null(strstr(notes, words));
    ctsp_instance_free(instance);
}

static void points_have_exact_costs_and_text_for_ids(void **state)
{
    ctsp_instance *instance = read_instance(ctsp_input_file(FORMAT_FIXTURES "points.csv"), *state);
    assert_true(ctsp_instance_cost(instance, 0, 1) == sqrt(1250.5 * 1250.5 + 40.25 * 40.25));
    assert_int_equal(ctsp_instance_find_vertex(instance, "007"), 4);
    assert_int_equal(ctsp_instance_find_vertex(instance, "7"), -1);
    assert_int_equal(ctsp_instance_cluster(instance, 5), 0);
    assert_string_equal(ctsp_instance_cluster_id(instance, 2), "Ost");
    assert_null(ctsp_instance_notes(instance));
    ctsp_instance_free(instance);
}

static void latitudes_and_longitudes_give_metres(void **state)
{
    /* A degree of the equator, and one of longitude where it is half as long. */
    assert_true(fabs(first_cost("lat,lon\n0,0\n0,1\n", *state) - 111195.08) < 0.01);
    assert_true(fabs(first_cost("Lng;Latitude\n0;60\n1,000;60\n", *state) - 55597.01) < 0.01);
}

static void a_table_as_people_save_it_reads_as_the_clean_one(void **state)
{
    ctsp_instance *clean = read_instance(
        string_input("id,x,y,cluster\nA 1,1200.5,-2,n\nB,3,4.25,s\n-C,5,6,n\n"), *state);
    static const char *const saved[] = {
        "ID;X;Y;Zone\r\nA 1;1200,5;-2;n\r\nB;3;4,25;s\r\n'-C;5;6;n",
        "id;x;y;cluster\nA 1;1.200,5;\xe2\x88\x92"
        "2;n\nB;3;4,25;s\n-C;5;6;n\n",
        "id;x;y;cluster\nA 1;1\xc2\xa0"
        "200,5;-2;n\nB;3;4,25;s\n-C;5;6;n\n",
        "id,x,y,cluster\nA 1,\"1,200.5\",-2,n\nB,3,4.25,s\n-C,5e0,+6,n\n",
        "id,x,y,cluster\nA 1,\"1200,5\",-2,n\nB,3,\"4,25\",s\n-C,5,6,n\n",
        "Group\tY (m)\tX (m)\tName\nn\t-2\t1200.5\tA 1\ns\t4.25\t3\tB\nn\t6\t5\t-C\n",
        "\"id\", \"x\" ,\"y\",\"cluster\"\n\"A 1\",\"1200.5\",\"-2\",\"n\"\n B , 3 , 4.25 , s "
        "\n-C,5,6,n\n",
        "sep=:\nid:x:y:cluster\nA 1:1200.5:-2:n\nB:3:4.25:s\n-C:5:6:n\n",
        "id|x|y|cluster|\nA 1|1200.5|-2|n|\nB|3|4.25|s|\n-C|5|6|n|\n",
        "Name: stops, Monday;;;\n\n;;;\nid;x;y;zone\n\nA "
        "1;1200.5;-2;n\n;;;\nB;3;4.25;s\n-C;5;6;n\n;;;\n",
        ",id,x,y,cluster\n0,A 1,1200.5,-2,n\n1,B,3,4.25,s\n2,-C,5,6,n\n",
        ",x,y,cluster\nA 1,1200.5,-2,n\nB,3,4.25,s\n-C,5,6,n\n",
        "id,x,y,cluster\nA 1,1200.5,-2,n\nid,x,y,cluster\nB,3,4.25,s\n-C,5,6,n\n",
        "id,name,x,y,cluster,group,note\nA "
        "1,p,1200.5,-2,n,1,\"two\r\n\"\"lines\"\"\"\nB,p,3,4.25,s,1,\"Big\" Joe\n-C,p,5,6,n,1\n",
        "id     x       y     cluster\n\"A 1\"  1200.5  -2    n\nB      3       4.25  s\n-C     5  "
        "     6     n\n",
    };
    for (size_t i = 0; i < sizeof saved / sizeof *saved; i++) {
        assert_reads_as(clean, string_input(saved[i]), *state);
    }
    ctsp_instance_free(clean);
}

static void rows_without_ids_count_from_one(void **state)
{
    ctsp_instance *instance = read_instance(string_input(",x,y\n0,5,5\n1,6,6\n"), *state);
    assert_string_equal(ctsp_instance_vertex_id(instance, 1), "2");
    assert_null(ctsp_instance_notes(instance));
    ctsp_instance_free(instance);
}

static void other_cells_decide_what_a_doubtful_mark_means(void **state)
{
    assert_true(first_cost("x;y\n0;0\n1.234;0\n2,5;0\n", *state) == 1234);
    assert_true(first_cost("x;y\n0;0\n1.234;0\n2.5;0\n", *state) == 1.234);
    assert_true(first_cost("x;y\n0;0\n1,234;0\n7;0\n", *state) == 1.234);
    assert_true(first_cost("x,y\n0,0\n1.234,0\n7,0\n", *state) == 1.234);
    assert_true(first_cost("x,y\n0,0\n\"1,234\",0\n0.5,0\n", *state) == 1234);
    const char *doubtful = "x;y\n0;0\n1.234;0\n950;0\n";
    assert_refused((struct bad_file){doubtful, 3, "is ambiguous"}, *state, CTSP_ERROR_FORMAT);
    assert_ok(ctsp_read_options_set_decimal_mark(*state, ',', NULL));
    assert_true(first_cost(doubtful, *state) == 1234);
    assert_refused((struct bad_file){"x;y\n1.5;0\n", 2, "decimal comma"}, *state,
                   CTSP_ERROR_FORMAT);
    assert_ok(ctsp_read_options_set_decimal_mark(*state, '.', NULL));
    assert_true(first_cost(doubtful, *state) == 1.234);
}

static void what_had_to_be_assumed_is_noted(void **state)
{
    (void)state;
    assert_noted("x;y\n1.234;2.345\n", "in:2: the '.' in \"1.234\" was read as a decimal mark");
    assert_noted("id,x,y,crew\nM\xfcller,0,0,a\n", "in:2: the text is not UTF-8");
    assert_noted("id,x,y,crew\nM\xfcller,0,0,a\n", "\nin:1: no column is called cluster");
    assert_noted("x,y,zone\n0,0,North\n1,0,b\n2,0,north\n",
                 "in:4: \"north\" here and \"North\" on line 2");
    assert_noted("x,y,zone\n0,0,Dept.\n1,0,Dept\n", "in:3: \"Dept\" here and \"Dept.\" on line 2");
    assert_noted("x,y,Z,zone\n0,0,5,a\n", "in:1: column \"Z\" does not count");
    ctsp_instance *clear =
        read_instance(string_input("x,y,zone\n0,0,A-1.11\n1,0,A-11.1\n2,0,A-1.11\n"), NULL);
    assert_null(ctsp_instance_notes(clear));
    ctsp_instance_free(clear);
}

static void options_choose_the_columns_and_the_metric(void **state)
{
    const char *text = "Nr,Ost,Nord,x,Tour Nr,zone\na,0,0,9,1,p\nb,3,4,9,2,p\n";
    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_ID, "nr", NULL));
    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_X, "Ost", NULL));
    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_Y, "Nord", NULL));
    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_CLUSTER, "tour_nr", NULL));
    assert_ok(ctsp_read_options_set_metric(*state, CTSP_METRIC_MANHATTAN, NULL));
    ctsp_instance *instance = read_instance(string_input(text), *state);
    assert_true(ctsp_instance_cost(instance, 0, 1) == 7);
    assert_int_equal(ctsp_instance_find_vertex(instance, "b"), 1);
    assert_int_equal(ctsp_instance_cluster_count(instance), 2);
    ctsp_instance_free(instance);

    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_CLUSTER, "", NULL));
    instance = read_instance(string_input(text), *state);
    assert_int_equal(ctsp_instance_cluster_count(instance), 1);
    assert_null(ctsp_instance_notes(instance));
    ctsp_instance_free(instance);

    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_CLUSTER, "crew", NULL));
    assert_refused((struct bad_file){text, 1, "no column \"crew\""}, *state, CTSP_ERROR_FORMAT);
}

static void options_check_their_arguments(void **state)
{
    ctsp_error error;
    assert_fails(ctsp_read_options_set_column(*state, (ctsp_column)99, "a", &error), error,
                 CTSP_ERROR_INVALID, "99");
    assert_fails(ctsp_read_options_set_column(*state, CTSP_COLUMN_X, NULL, &error), error,
                 CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_read_options_set_metric(*state, (ctsp_metric)99, &error), error,
                 CTSP_ERROR_INVALID, "99");
    assert_fails(ctsp_read_options_set_decimal_mark(*state, ';', &error), error, CTSP_ERROR_INVALID,
                 "decimal mark");
    assert_fails(ctsp_read_options_set_encoding(*state, "klingon", &error), error,
                 CTSP_ERROR_UNSUPPORTED, "windows-1250");
    assert_fails(ctsp_read_options_set_cluster_list(*state, ctsp_input_file(NULL), &error), error,
                 CTSP_ERROR_INVALID, "NULL");
    for (int level = 1; level < CTSP_MAX_LEVELS; level++) {
        assert_ok(ctsp_read_options_add_level(*state, "a", NULL));
    }
    assert_fails(ctsp_read_options_add_level(*state, "a", &error), error, CTSP_ERROR_LIMIT, "100");
}

static void columns_nest_the_clusters(void **state)
{
    ctsp_instance *expected = read_instance(
        string_input("x,y,zone,super_zone\n0,0,a,A\n1,0,b,B\n2,0,c,A\n3,0,a,A\n"), *state);
    assert_int_equal(ctsp_instance_level_count(expected), 2);
    assert_ok(ctsp_read_options_add_level(*state, "town", NULL));
    assert_reads_as(expected, string_input("x,y,zone,Town\n0,0,a,A\n1,0,b,B\n2,0,c,A\n3,0,a,A\n"),
                    *state);
    assert_refused(
        (struct bad_file){"x,y,zone,town\n0,0,a,A\n1,0,a,B\n", 3, "line 2 puts in \"A\""}, *state,
        CTSP_ERROR_FORMAT);
    ctsp_instance_free(expected);
}

static void points_are_no_matrix_because_a_zone_or_a_place_is_also_a_column(void **state)
{
    (void)state;
    assert_true(first_cost("id,zone,x,y,north,south\na,north,0,0,1,0\nb,south,3,4,0,1\n", NULL) ==
                5);
    assert_true(first_cost("id,x,y,1,4\na,1,0,7,7\nb,4,4,7,7\n", NULL) == 5);
    assert_true(first_cost("x,y,1,4\n1,0,7,7\n4,4,7,7\n", NULL) == 5);
    assert_true(first_cost("zone,x,y,north,south\nnorth,0,0,0,7\nsouth,3,4,7,0\n", NULL) == 7);
}

static void a_matrix_goes_by_its_labels(void **state)
{
    ctsp_instance *expected = NULL;
    assert_ok(ctsp_instance_from_matrix(3, (double[]){0, 1.5, 2, 3, 0, INFINITY, 5, 6, 0},
                                        (int32_t[]){0, 1, 0}, &expected, NULL));
    static const char *const saved[] = {
        "id,zone,a,b,c\na,p,0,1.5,2\nb,q,3,0,inf\nc,p,5,6,0\n",
        "Minutes\nfrom/to;C;A;B;zone;remark\na;2;-;1,5;p;new\nb;Inf;3;;q\nc;x;5;6;p\n",
        ",id,zone,1,2,3\n0,1,p,0,1.5,2\n1,2,q,3,0,inf\n2,3,p,5,6,0\n",
        "id,zone,x,y,zone\nx,p,0,1.5,2\ny,q,3,0,inf\nzone,p,5,6,0\n",
    };
    for (size_t i = 0; i < sizeof saved / sizeof *saved; i++) {
        assert_reads_as(expected, string_input(saved[i]), *state);
    }
    ctsp_instance_free(expected);
    assert_true(first_cost(",a,b,c\na\nb,7\nc,8,9\n", *state) == 7);
}

static void a_list_gives_a_matrix_its_clusters_and_places(void **state)
{
    ctsp_instance *expected = read_instance(ctsp_input_file(FORMAT_FIXTURES "matrix.csv"), *state);
    assert_ok(ctsp_read_options_set_cluster_list(
        *state, ctsp_input_file(FORMAT_FIXTURES "zones.csv"), NULL));
    ctsp_input bare = ctsp_input_file(FORMAT_FIXTURES "bare-matrix.csv");
    assert_reads_as(expected, bare, *state);
    ctsp_instance *instance = read_instance(bare, *state);
    double x = 0;
    double y = 0;
    assert_true(ctsp_instance_point(instance, 3, &x, &y) && x == 13.39 && y == 52.51);
    ctsp_instance_free(instance);
    ctsp_instance_free(expected);

    static const struct bad_file lists[] = {
        {"id,zone\na,p\nb,p\nz,q\n", 4, "unknown ID \"z\""},
        {"id,zone\na,p\nb,p\na,q\n", 4, "repeated from line 2"},
        {"id,crew\na,p\nb,p\n", 1, "no column \"cluster\""},
        {"id,zone\na,p\n", 3, "\"b\" is in no cluster"},
    };
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        assert_ok(ctsp_read_options_set_cluster_list(*state, string_input(lists[i].text), NULL));
        assert_refused((struct bad_file){",a,b\na,0,1\nb,1,0\n", lists[i].line, lists[i].words},
                       *state, CTSP_ERROR_FORMAT);
    }
}

#define HEADER "id,x,y,zone\na,0,0,p\n"

static void bad_tables_are_named_with_their_line(void **state)
{
    static const struct bad_file files[] = {
        {",,\n,,\n", 2, "empty"},
        {"id,x,y,zone\n", 1, "no rows"},
        {"Dear all,\nsee below\n", 1, "the wrong kind of file"},
        {"1.5,2.5,3.5\n4,5.5,6.5\n7,8.5,9.5\n", 1, "has no header"},
        {"id,aisle,position\na,1,2\n", 1, "pick list"},
        {"id,zone\na,p\n", 1, "no coordinates"},
        {"id,x,height\na,0,0\n", 1, "no column \"y\" in the header (\"id\", \"x\", \"height\")"},
        {"x,y,zone,group\n0,0,p,q\n", 1, "both \"zone\" and \"group\""},
        {"x,y,lat,lon\n0,0,0,0\n", 1, "set the metric"},
        {"x,y,ctsp_metric\n0,0,TAXI\n", 2, "unknown metric \"TAXI\""},
        {"lat,lon\n120,30\n", 2, "latitude 120"},
        {"lat,lon\n30,400\n", 2, "longitude 400"},
        {HEADER "b,1", 3, "cut off"},
        {HEADER "b,1,1,\"q\nc,2,2,q\n", 3, "quote is opened"},
        {HEADER "b,1,1,\"q\nc,2,2,\"q\"\n", 3, "quote is opened"},
        {HEADER "b,1,5,2,5,q\n", 3, "has 6 cells"},
        {HEADER "b,nan,1,q\n", 3, "not a finite number"},
        {HEADER "b,1,-inf,q\n", 3, "not a finite number"},
        {HEADER "b,1 m,1,q\n", 3, "\"1 m\" in column \"x\" is not a number"},
        {HEADER "b,\"1,234\",1,q\n", 3, "ambiguous"},
        {HEADER "a,1,1,q\n", 3, "\"a\" is repeated from line 2"},
        {HEADER ",1,1,q\n", 3, "no ID"},
        {HEADER "Dock 3,1,1", 3, "\"Dock 3\" has no value in column \"zone\""},
        {",a,b\na,0,-2\nb,1,0\n", 2, "negative"},
        {",a,b\na,0,1\nz,1,0\n", 3, "unknown ID \"z\""},
        {",a,b\na,0,1\na,1,0\n", 3, "repeated"},
        {",a,b,c\na,0,1,2\nb,1,0,3\n", 3, "no row for its column \"c\""},
        {",a,b,c\nb,1,0,3\nc,2,3,0\n", 3, "no row for its column \"a\""},
        {",a,b,c\na,0,1,2\nb,1,0,3\nc,2", 4, "cut off"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], *state, CTSP_ERROR_FORMAT);
    }
}

#define WITH_OPTIONS(test) cmocka_unit_test_setup_teardown(test, make_options, free_options)

static void without_a_cluster_column_any_table_is_a_plain_tsp(void **state)
{
    static const char *const texts[] = {"x,y,zone,super_zone\n0,0,a,A\n1,0,b,B\n",
                                        "id,zone,a,b\na,1,0,1\nb,2,1,0\n"};
    assert_ok(ctsp_read_options_set_column(*state, CTSP_COLUMN_CLUSTER, "", NULL));
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        ctsp_instance *instance = read_instance(string_input(texts[i]), *state);
        assert_int_equal(ctsp_instance_cluster_count(instance), 1);
        assert_int_equal(ctsp_instance_level_count(instance), 1);
        ctsp_instance_free(instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_OPTIONS(points_have_exact_costs_and_text_for_ids),
        WITH_OPTIONS(latitudes_and_longitudes_give_metres),
        WITH_OPTIONS(a_table_as_people_save_it_reads_as_the_clean_one),
        WITH_OPTIONS(rows_without_ids_count_from_one),
        WITH_OPTIONS(other_cells_decide_what_a_doubtful_mark_means),
        WITH_OPTIONS(what_had_to_be_assumed_is_noted),
        WITH_OPTIONS(options_choose_the_columns_and_the_metric),
        WITH_OPTIONS(options_check_their_arguments),
        WITH_OPTIONS(columns_nest_the_clusters),
        WITH_OPTIONS(a_matrix_goes_by_its_labels),
        WITH_OPTIONS(a_list_gives_a_matrix_its_clusters_and_places),
        WITH_OPTIONS(bad_tables_are_named_with_their_line),
        WITH_OPTIONS(without_a_cluster_column_any_table_is_a_plain_tsp),
        WITH_OPTIONS(points_are_no_matrix_because_a_zone_or_a_place_is_also_a_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
