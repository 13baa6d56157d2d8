/* Reading tours, whole and in part. */
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/route.h>

static int make_instance(void **state)
{
    *state = read_instance(
        string_input("id,x,y,zone\nDock 3,0,0,p\nb,0,3,p\n\xf0\x9f\x9a\x9a,4,3,q\n7,4,0,q\n"),
        NULL);
    return 0;
}

static int free_instance(void **state)
{
    ctsp_instance_free(*state);
    return 0;
}

static void every_form_of_a_tour_gives_its_order(void **state)
{
    static const char *const texts[] = {
        "NAME : a\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n4\n3\n2\n-1\nEOF\n",
        "tour_section: 1 4 3 2 -1 -1 eof",
        "\xef\xbb\xbfTOUR_SECTION\r\n1 4\r\n3 2 1\r\n",
        "visit;Name\n1;Dock 3\n2;7\n3;\xf0\x9f\x9a\x9a\n4;b\n",
        "id\nDock 3\n7\n\xf0\x9f\x9a\x9a\nb\n",
        "Dock 3\n7\n\n\xf0\x9f\x9a\x9a b\n-1\n",
        "Dock 3, 7, \xf0\x9f\x9a\x9a, b, Dock 3",
        "[\"Dock 3\", 7,\n \"\\ud83d\\uDE9A\", \"\\u0062\"]",
        "{\"a\": {\"tour\": [1]}, \"q\": \"\\\"[\",\n\"tour\": [\"Dock 3\",7,\"🚚\",\"b\"]}",
    };
    static const int32_t expected[] = {0, 3, 2, 1};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        int32_t order[4];
        int32_t count = 0;
        ctsp_error error;
        if (ctsp_order_read(*state, string_input(texts[i]), NULL, order, &count, NULL, &error) !=
            CTSP_OK) {
            fail_msg("%s in\n%s", error.message, texts[i]);
        }
        assert_int_equal(count, 4);
        assert_memory_equal(order, expected, sizeof expected);
    }
}

static void a_partial_list_is_read_and_unknown_ids_can_be_left_out(void **state)
{
    static const char *const texts[] = {"TOUR_SECTION\n2 9 1\n-1\n", "b\nDock 7\nDock 3\n",
                                        "id,x\nb,0\ngone,0\nDock 3,0\n",
                                        "[\"b\",\"gone\",\"Dock 3\"]"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        int32_t order[4];
        int32_t count = 0;
        int32_t unknown = 5;
        assert_ok(
            ctsp_order_read(*state, string_input(texts[i]), NULL, order, &count, &unknown, NULL));
        assert_true(count == 2 && unknown == 1 && order[0] == 1 && order[1] == 0);
    }
}

static void assert_tour_refused(const ctsp_instance *instance, struct bad_file bad,
                                ctsp_status status)
{
    ctsp_solution *solution = NULL;
    ctsp_error error = {CTSP_OK, 0, ""};
    (void)ctsp_solution_read(instance, string_input(bad.text), NULL, &solution, &error);
    assert_names(&error, status, bad);
    assert_null(solution);
}

static void bad_tours_are_named_with_their_line(void **state)
{
    static const struct bad_file files[] = {
        {"\n", 1, "empty"},
        {"NAME: a\nTYPE: TOUR\n", 2, "cut off"},
        {"TOUR_SECTION\n1\n2\n", 3, "cut off after 2"},
        {"TOUR_SECTION\n1\n2\n2\n-1\n", 4, "\"b\" is repeated from line 3"},
        {"TOUR_SECTION\n1\n2\n1\n3\n", 4, "repeated from line 2"},
        {"TOUR_SECTION\n5\n-1\n", 2, "count from 1 to 4"},
        {"TOUR_SECTION\n1\nb\n", 3, "not a whole number"},
        {"DIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n", 2, "wrong kind of file"},
        {"id\nb\nc\n", 3, "unknown ID \"c\""},
        {"{\"tour\":\n[\"b\",", 2, "cut off"},
        {"[\"b", 1, "cut off"},
        {"[\"\\ud83d\"]", 1, "wrong escape"},
        {"{\"cost\": 1}", 1, "no \"tour\""},
        {"{\"tour\": 1}", 1, "array"},
        {"[[[1]]]", 1, "array"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_tour_refused(*state, files[i], CTSP_ERROR_FORMAT);
    }
}

static void a_solution_must_be_complete_and_feasible(void **state)
{
    assert_tour_refused(*state,
                        (struct bad_file){"TOUR_SECTION\n1 3 4 -1\n", 2, "\"b\" is missing"},
                        CTSP_ERROR_INVALID);
    assert_tour_refused(*state, (struct bad_file){"TOUR_SECTION\n1 3 2 4 -1\n", 0, "cluster"},
                        CTSP_ERROR_INVALID);
    ctsp_solution *solution = NULL;
    assert_ok(
        ctsp_solution_read(*state, string_input("TOUR_SECTION 1 2 3 4"), NULL, &solution, NULL));
    assert_true(ctsp_solution_cost(solution) == 14);
    ctsp_solution_free(solution);
}

static void reading_checks_its_arguments(void **state)
{
    ctsp_error error;
    int32_t count = 0;
    assert_fails(ctsp_order_read(*state, string_input("b"), NULL, NULL, &count, NULL, &error),
                 error, CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_solution_read(*state, string_input("b"), NULL, NULL, &error), error,
                 CTSP_ERROR_INVALID, "NULL");
}

struct collected {
    int32_t count;
    int32_t second[3]; /* the vertex after the first, in each tour */
};

static ctsp_status collect(ctsp_solution *tour, void *user, ctsp_error *error)
{
    (void)error;
    struct collected *tours = user;
    require(tours->count < 3);
    tours->second[tours->count++] = ctsp_solution_order(tour)[1];
    ctsp_solution_free(tour);
    return CTSP_OK;
}

static void the_tours_of_other_solvers_are_read_one_by_one(void **state)
{
    (void)state;
    /* Each has the tour 1 3 2 5 4, and from the tenth on then the cheaper 1 2 3 4 5. */
    static const char *const texts[] = {
        "5\n0 2 1\n4 3\n",
        "5 5\n0 2 9\n2 1 9\n1 4 9\n4 3 9\n3 0 9\n",
        "0 2\n3 4\n0 3\n1 2\n4 1\n",
        "5 44\n1 3 2 5 4\n",
        "0 2 1 4 3 0\n",
        "TOUR_SECTION\n0 2 1 4 3 -1\n",
        "Problem Instance : a.gtsp\nTour Cost        : 44\nTour             : [1, 3, 2, 5, 4]",
        "```json\n{\"Route\": [1.0, 3.0, \"2.0\", 5e0, 4]}\n```\n",
        "id\n1.0\n3.0\n2.0\n5.0\n4.0\n",
        "TOUR_SECTION\n1 3 2 5 4 -1\n1 2 3 4 5 -1\n-1\nEOF\n",
        "TOUR_SECTION\n1 3 2 5 4 -1\nEOF\nNAME : b\nTOUR_SECTION\n1 2 3 4 5 -1\nEOF\n",
        "5\n0 2 1 4 3\n5\n0 1 2 3 4\n",
        "1 3 2 5 4\n1 2 3 4 5\n",
        "{\"TOUR\":[1,3,2,5,4]}\n{\"tour\":[1,2,3,4,5]}\n",
        "{\"tours\":[[0,2,1,4,3],[0,1,2,3,4]]}",
    };
    ctsp_instance *instance = read_instance(string_input("x,y\n0,0\n9,0\n9,9\n5,12\n0,9\n"), NULL);
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        struct collected tours = {0, {0}};
        int32_t order[5];
        int32_t count = 0;
        ctsp_solution *best = NULL;
        ctsp_error error;
        if (ctsp_solution_read_each(instance, string_input(texts[i]), NULL, collect, &tours,
                                    &error) != CTSP_OK) {
            fail_msg("%s in\n%s", error.message, texts[i]);
        }
        assert_true(tours.count == 1 + (i >= 9) && tours.second[0] == 2);
        assert_ok(
            ctsp_order_read(instance, string_input(texts[i]), NULL, order, &count, NULL, NULL));
        assert_memory_equal(order, ((int32_t[]){0, 2, 1, 4, 3}), sizeof order);
        assert_ok(ctsp_solution_read(instance, string_input(texts[i]), NULL, &best, NULL));
        assert_int_equal(ctsp_solution_order(best)[1], i >= 9 ? 1 : 2);
        ctsp_solution_free(best);
    }
    static const struct bad_file files[] = {
        {"5\n0 2 1\n", 2, "cut off"},
        {"5 5\n0 1 9\n1 0 9\n2 3 9\n3 4 9\n4 2 9\n", 2, "not form one tour"},
        {"Tour : [1, 3, 2", 1, "cut off"},
        {"1 3 2 5 4\n1 2 3 4 9\n", 2, "unknown ID \"9\""},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_tour_refused(instance, files[i], CTSP_ERROR_FORMAT);
    }
    assert_int_equal(ctsp_solution_read_each(instance, string_input("1"), NULL, NULL, NULL, NULL),
                     CTSP_ERROR_INVALID);
    assert_int_equal(ctsp_solution_read_each(NULL, string_input("1"), NULL, collect, NULL, NULL),
                     CTSP_ERROR_INVALID);
    ctsp_instance_free(instance);
}

/* Writes the tour 0, 2, 1 of a table, and reads it with the options that the table needed. */
static void assert_route_reads_back(const char *table, const ctsp_read_options *options)
{
    static const int32_t order[] = {0, 2, 1};
    static const ctsp_format formats[] = {CTSP_FORMAT_CSV, CTSP_FORMAT_JSON};
    ctsp_instance *instance = read_instance(string_input(table), options);
    ctsp_solution *route = NULL;
    struct text text = {NULL, 0};
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    assert_ok(ctsp_solution_create(instance, 3, order, &route, NULL));
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        ctsp_solution *read = NULL;
        ctsp_error error;
        assert_ok(ctsp_solution_write(instance, route, formats[i], text_output(&text), NULL));
        if (ctsp_solution_read(instance, text_input(&text), options, &read, &error) != CTSP_OK) {
            fail_msg("%s in\n%s", error.message, text.bytes);
        }
        assert_memory_equal(ctsp_solution_order(read), order, sizeof order);
        ctsp_solution_free(read);
    }
    text_free(&text);
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
}

static void a_route_reads_back_whatever_its_ids_were_called(void **state)
{
    (void)state;
    assert_route_reads_back("km,X,Y,Z\nX,0,1,2\nY,1,0,3\nZ,2,3,0\n", NULL);
    assert_route_reads_back("city,name,a,b,c\na,Ann,0,1,2\nb,Bo,1,0,3\nc,Cy,2,3,0\n", NULL);

    ctsp_read_options *options = NULL;
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_column(options, CTSP_COLUMN_ID, "sku", NULL));
    assert_ok(ctsp_read_options_set_cluster_list(options, string_input("sku,zone\na,p\nb,p\nc,p\n"),
                                                 NULL));
    assert_route_reads_back(",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", options);
    ctsp_read_options_free(options);
}

static void a_route_reads_back_beside_a_table_in_a_code_page(void **state)
{
    (void)state;
    static const char table[] = "id,x,y\n\xa3\xf3\x64\x9f,0,0\nP\xd3\xa3NOC,1,1\nb,2,0\n";
    ctsp_read_options *options = NULL;
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_encoding(options, "windows-1250", NULL));
    assert_route_reads_back(table, options);

    /* A spreadsheet saved this one again, and its second ID happens to be valid UTF-8 too. */
    ctsp_instance *instance = read_instance(string_input(table), options);
    ctsp_solution *saved = NULL;
    assert_ok(ctsp_solution_read(
        instance,
        string_input("id,visit,leg_cost,running_cost\n\xa3\xf3\x64\x9f,1\nP\xd3\xa3NOC,2\nb,3\n"),
        options, &saved, NULL));
    ctsp_solution_free(saved);
    ctsp_instance_free(instance);
    ctsp_read_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_tour_gives_its_order),
        cmocka_unit_test(a_partial_list_is_read_and_unknown_ids_can_be_left_out),
        cmocka_unit_test(bad_tours_are_named_with_their_line),
        cmocka_unit_test(a_solution_must_be_complete_and_feasible),
        cmocka_unit_test(the_tours_of_other_solvers_are_read_one_by_one),
        cmocka_unit_test(reading_checks_its_arguments),
        cmocka_unit_test(a_route_reads_back_whatever_its_ids_were_called),
        cmocka_unit_test(a_route_reads_back_beside_a_table_in_a_code_page),
    };
    return cmocka_run_group_tests(tests, make_instance, free_instance);
}
