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
        {"TOUR_SECTION\n1\n2\n2\n", 4, "\"b\" is repeated from line 3"},
        {"TOUR_SECTION\n1\n2\n1\n3\n", 4, "repeated from line 2"},
        {"TOUR_SECTION\n0\n", 2, "count from 1 to 4"},
        {"TOUR_SECTION\n1\nb\n", 3, "not a whole number"},
        {"TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1\n", 3, "second tour"},
        {"DIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n", 2, "wrong kind of file"},
        {"id\nb\nc\n", 3, "unknown ID \"c\""},
        {"{\"tour\":\n[\"b\",", 2, "cut off"},
        {"[\"b", 1, "cut off"},
        {"[\"\\ud83d\"]", 1, "wrong escape"},
        {"{\"cost\": 1}", 1, "no \"tour\""},
        {"{\"tour\": 1}", 1, "array"},
        {"[[1]]", 1, "array"},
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_tour_gives_its_order),
        cmocka_unit_test(a_partial_list_is_read_and_unknown_ids_can_be_left_out),
        cmocka_unit_test(bad_tours_are_named_with_their_line),
        cmocka_unit_test(a_solution_must_be_complete_and_feasible),
        cmocka_unit_test(reading_checks_its_arguments),
    };
    return cmocka_run_group_tests(tests, make_instance, free_instance);
}
