/* Reading .layout files and pick lists. */
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/warehouse.h>

#define SHAPE "AISLES: 5\nAISLE_SPACING: 3\nCROSS_AISLES: 0 10 20\n"
#define AISLES SHAPE "DEPOT: 1 0\nPLACE: packing 5 0\n"
#define NODES "NODE: a 0 0\nNODE: b 3 4\n"
#define HEADER "id,aisle,position,zone\n"

static ctsp_layout *layout_of(const char *text)
{
    ctsp_layout *layout;
    ctsp_error error;
    if (ctsp_layout_read(string_input(text), NULL, &layout, &error) != CTSP_OK) {
        fail_msg("%s", error.message);
    }
    return layout;
}

static ctsp_instance *list_of(const ctsp_layout *layout, const char *text, const char *start,
                              const char *end)
{
    ctsp_instance *instance;
    ctsp_error error;
    if (ctsp_instance_read_picks(layout, string_input(text), NULL, start, end, &instance, &error) !=
        CTSP_OK) {
        fail_msg("%s", error.message);
    }
    return instance;
}

static double walk_between(const char *layout_text, const char *list, const char *from,
                           const char *to)
{
    ctsp_layout *layout = layout_of(layout_text);
    ctsp_instance *instance = list_of(layout, list, NULL, NULL);
    double cost = ctsp_instance_cost(instance, ctsp_instance_find_vertex(instance, from),
                                     ctsp_instance_find_vertex(instance, to));
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
    return cost;
}

static void a_layout_may_be_written_loosely(void **state)
{
    (void)state;
    const char *const spellings[] = {
        AISLES,
        "\xef\xbb\xbf# hall 2\r\n\r\ndepot:1 0\r\nCross_Aisles = 0, 10, 2e1\r\naisles : 5\r\n"
        "AISLE_SPACING\t3.0  # metres\r\nEOF",
        "NAME: Bob's \"hall\nCOMMENT: a\rAISLES: 05\rDEPOT: door\rPLACE: door 1 0\r"
        "AISLE_SPACING: 3\rCROSS_AISLES: 0 10 20",
    };
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        assert_true(walk_between(spellings[i], HEADER "p,4,12.5,z", "depot", "p") == 21.5);
    }
}

static void aisles_may_be_one_way_or_end_blindly(void **state)
{
    (void)state;
    const char *list = HEADER "p,2,4,z\nq,3,25,z";
    const char *one_way = AISLES "ONE_WAY_DOWN: 2 4\nAISLE_LENGTH: 30";
    assert_true(walk_between(one_way, list, "depot", "p") == 19);
    assert_true(walk_between(one_way, list, "p", "depot") == 7);
    assert_true(walk_between("AISLES: 3\nAISLE_SPACING: 3\nCROSS_AISLES: 0\nDEPOT: 1 0", list, "p",
                             "q") == 32);
}

static void a_graph_takes_picks_by_node(void **state)
{
    (void)state;
    const char *graph = "WALKWAY: a b\nONE_WAY: b \"bay 7\" 2.5\nONE_WAY: \"bay 7\" a 1\n" NODES
                        "NODE: \"bay 7\" 0 0 1\nRACK: 1 1 2 2\nDEPOT: a";
    assert_true(walk_between(graph, "id,node,zone\np,bay 7,z", "depot", "p") == 7.5);
    assert_true(walk_between(graph, "id,node,zone\np,bay 7,z", "p", "depot") == 1);
}

static void a_list_from_a_spreadsheet_reads_like_a_clean_one(void **state)
{
    (void)state;
    const char *messy = "\xef\xbb\xbfOrder 1187;;;;\r\n;;;;\r\nZone;Item;Position;Aisle;ID\r\n"
                        "cold;\"Milk; 2 l\";12,5;04;p\r\n;;;;\r\ndry;Rice;3,25;1;q\r\n";
    assert_true(walk_between(AISLES, messy, "p", "q") == 18.25);
}

static void the_ends_may_be_places_or_picks(void **state)
{
    (void)state;
    ctsp_layout *layout = layout_of(AISLES);
    const char *list = HEADER "p,2,4,dry\nq,3,5,cold\nr,3,6,dry";
    const struct {
        const char *start, *end;
        int32_t size, first, last;
        const char *vertex_0;
    } cases[] = {{NULL, NULL, 4, 0, CTSP_NO_VERTEX, "depot"},
                 {NULL, "packing", 5, 0, 1, "depot"},
                 {NULL, "q", 4, 0, 2, "depot"},
                 {NULL, "depot", 4, 0, 0, "depot"},
                 {"packing", "depot", 5, 0, 1, "packing"},
                 {"q", "depot", 4, 2, 0, "depot"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ctsp_instance *instance = list_of(layout, list, cases[i].start, cases[i].end);
        assert_int_equal(ctsp_instance_size(instance), cases[i].size);
        assert_int_equal(ctsp_instance_cluster_count(instance), cases[i].size - 1);
        assert_int_equal(ctsp_instance_start(instance), cases[i].first);
        assert_int_equal(ctsp_instance_end(instance), cases[i].last);
        assert_string_equal(ctsp_instance_vertex_id(instance, 0), cases[i].vertex_0);
        ctsp_instance_free(instance);
    }
    ctsp_instance *instance;
    ctsp_error error;
    assert_int_equal(
        ctsp_instance_read_picks(layout, string_input(list), NULL, NULL, "door", &instance, &error),
        CTSP_ERROR_INVALID);
    assert_non_null(strstr(error.message, "cannot end at \"door\""));
    ctsp_layout_free(layout);
}

static void a_bad_layout_gets_its_line_and_cause(void **state)
{
    (void)state;
    const struct bad_file files[] = {
        {"", 1, "empty"},
        {"# nothing\n", 1, "neither AISLES nor a NODE"},
        {HEADER "p,1,1,z", 1, "not a line of a layout"},
        {SHAPE, 3, "without the line DEPOT"},
        {SHAPE "DEPOT: 1", 4, "DEPOT: aisle position"},
        {SHAPE "DEPOT:", 4, "too few"},
        {SHAPE "DEPOT: 9 0", 4, "no aisle 9"},
        {SHAPE "DEPOT: 1 21", 4, "past the end"},
        {"AISLES: 5\nDEPOT: 1 0", 2, "without the line AISLE_SPACING"},
        {"AISLES: 0", 1, "at least one aisle"},
        {"AISLES: 2.5", 1, "2.5"},
        {"AISLES: 5\nAISLE_SPACING: 2,5", 2, "decimals with a point"},
        {"AISLES: 5\nAISLE_SPACING: -3", 2, "negative"},
        {"AISLES: 5\nAISLE_SPACING: nan", 2, "nan"},
        {"AISLES: 5\nAISLE_SPACING: 3\nCROSS_AISLES: 0 5 5", 3, "cross aisle 3"},
        {"AISLES: 2000000000\nAISLE_SPACING: 3\nCROSS_AISLES: 0", 3, "limit"},
        {AISLES "AISLES: 6", 6, "the first is on line 1"},
        {AISLES "BLOCKED: 3", 6, "not a line of a layout"},
        {AISLES "ONE_WAY_UP: 2\nONE_WAY_DOWN: 2", 7, "other direction"},
        {AISLES "PLACE: packing 1 1", 6, "already"},
        {AISLES "PLACE: depot 1 1", 4, "not the depot"},
        {AISLES "NODE: a 0 0", 6, "parallel aisles"},
        {NODES "NODE: a 1 1", 3, "already"},
        {NODES "NODE: c 1e13 1", 3, "limit"},
        {NODES "NODE: \"c 1 1", 3, "never closed"},
        {NODES "NODE: loading bay 7 1 1", 3, "too many"},
        {NODES "WALKWAY: a c", 3, "\"c\""},
        {NODES "WALKWAY: a a", 3, "itself"},
        {NODES "WALKWAY: a b -1", 3, "negative"},
        {NODES "NODE: c 0 0 1\nWALKWAY: a c", 4, "give its length"},
        {NODES "ONE_WAY_UP: 1", 3, "no numbered aisles"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        ctsp_layout *layout;
        ctsp_error error;
        ctsp_status status = ctsp_layout_read(string_input(files[i].text), NULL, &layout, &error);
        assert_int_not_equal(status, CTSP_OK);
        assert_null(layout);
        assert_names(&error, status, files[i]);
    }
}

static void assert_lists_refused(const char *layout_text, const struct bad_file *files,
                                 size_t count)
{
    ctsp_layout *layout = layout_of(layout_text);
    for (size_t i = 0; i < count; i++) {
        ctsp_instance *instance;
        ctsp_error error;
        ctsp_status status = ctsp_instance_read_picks(layout, string_input(files[i].text), NULL,
                                                      NULL, NULL, &instance, &error);
        assert_int_not_equal(status, CTSP_OK);
        assert_null(instance);
        assert_names(&error, status, files[i]);
    }
    ctsp_layout_free(layout);
}

static void a_bad_list_gets_its_line_and_cause(void **state)
{
    (void)state;
    const struct bad_file by_aisle[] = {
        {"", 1, "empty"},
        {"id,x,y,zone\np,1,1,z", 1, "aisle"},
        {HEADER "p,1,1,z\nq,6,1,z", 3, "no aisle 6"},
        {HEADER "p,1.5,1,z", 2, "no aisle 1.5"},
        {HEADER "p,1e99,1,z", 2, "no aisle 1e99"},
        {HEADER "p,B,1,z", 2, "\"B\""},
        {HEADER "p,1,99,z", 2, "position 99 is past the end of the aisles, at 20"},
        {HEADER "p,1,-1,z", 2, "negative"},
        {HEADER "p,1,nan,z", 2, "position"},
        {HEADER "p,1,1,z\nq,1", 3, "position"},

        {HEADER "p,1,1,z\np,1,2,z", 3, "\"p\""},
        {HEADER "depot,1,1,z", 2, "\"depot\""},
    };
    assert_lists_refused(AISLES, by_aisle, sizeof by_aisle / sizeof *by_aisle);
    const struct bad_file by_node[] = {
        {HEADER "p,1,1,z", 1, "node"},
        {"id,node,zone\np,,z", 2, "needs a node"},
        {"id,node,zone\np,c,z", 2, "named \"c\""},
        {"id,node,zone\np,a,z\nq,b,z", 3, "no walk leads from \"depot\" to \"q\""},
    };
    assert_lists_refused(NODES "ONE_WAY: b a\nDEPOT: a", by_node, sizeof by_node / sizeof *by_node);
}

static void a_pick_with_no_way_back_is_named_unless_the_route_is_open(void **state)
{
    (void)state;
    ctsp_layout *layout = layout_of(NODES "ONE_WAY: a b\nDEPOT: a");
    ctsp_instance *instance = list_of(layout, "id,node,zone\np,a,z\nq,b,z\nr,b,z", NULL, NULL);
    ctsp_error error;
    assert_int_equal(ctsp_instance_check_rules(instance, &error), CTSP_ERROR_INFEASIBLE);
    assert_non_null(strstr(error.message, "\"q\""));
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    assert_ok(ctsp_instance_check_rules(instance, NULL));
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_layout_may_be_written_loosely),
        cmocka_unit_test(aisles_may_be_one_way_or_end_blindly),
        cmocka_unit_test(a_graph_takes_picks_by_node),
        cmocka_unit_test(a_list_from_a_spreadsheet_reads_like_a_clean_one),
        cmocka_unit_test(the_ends_may_be_places_or_picks),
        cmocka_unit_test(a_bad_layout_gets_its_line_and_cause),
        cmocka_unit_test(a_bad_list_gets_its_line_and_cause),
        cmocka_unit_test(a_pick_with_no_way_back_is_named_unless_the_route_is_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
