/* Layouts and pick lists from calls: what they refuse, and the walk turn by turn. */
#include "support/testing.h"

#include <ctsp/warehouse.h>

#include <math.h>

static ctsp_error error;

static const double cross[] = {0, 10, 20};

static ctsp_location at(int32_t aisle, double position)
{
    return (ctsp_location){NULL, aisle, position};
}

static ctsp_location named(const char *name)
{
    return (ctsp_location){name, 0, 0};
}

static ctsp_layout *five_aisles(void)
{
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_aisles(5, 3, 3, cross, 0, &layout, NULL));
    assert_ok(ctsp_layout_add_place(layout, "packing", at(5, 0), NULL));
    assert_ok(ctsp_layout_finish(layout, at(1, 0), NULL));
    return layout;
}

struct expected_step {
    ctsp_turn turn;
    int32_t stop;
    double length;
};

/* Walks the vertices in the order of their numbers. Frees the instance. */
static ctsp_walk *assert_walk(ctsp_instance *instance, const struct expected_step *steps,
                              int32_t count)
{
    const int32_t order[] = {0, 1, 2, 3, 4, 5};
    ctsp_solution *route;
    ctsp_walk *walk;
    assert_ok(ctsp_solution_create(instance, ctsp_instance_size(instance), order, &route, NULL));
    assert_ok(ctsp_walk_create(instance, route, &walk, NULL));
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
    assert_int_equal(ctsp_walk_size(walk), count);
    for (int32_t i = 0; i < count; i++) {
        const ctsp_step *step = ctsp_walk_step(walk, i);
        assert_string_equal(ctsp_turn_name(step->turn), ctsp_turn_name(steps[i].turn));
        assert_int_equal(step->stop, steps[i].stop);
        assert_true(step->length == steps[i].length);
    }
    assert_null(ctsp_walk_step(walk, count));
    return walk;
}

static void a_walk_among_aisles_says_where_to_turn(void **state)
{
    (void)state;
    ctsp_layout *layout = five_aisles();
    const ctsp_location picks[] = {at(1, 4), at(1, 12), at(4, 13), at(4, 13)};
    ctsp_instance *instance;
    assert_ok(ctsp_instance_from_picks(layout, 4, picks, NULL, NULL, "packing", &instance, NULL));
    const struct expected_step steps[] = {
        {CTSP_TURN_START, 0, 0},   {CTSP_TURN_AHEAD, 1, 4},    {CTSP_TURN_AHEAD, 2, 8},
        {CTSP_TURN_AROUND, -1, 2}, {CTSP_TURN_LEFT, -1, 9},    {CTSP_TURN_LEFT, 3, 3},
        {CTSP_TURN_STAY, 4, 0},    {CTSP_TURN_AROUND, -1, 13}, {CTSP_TURN_LEFT, 5, 3}};
    ctsp_walk *walk = assert_walk(instance, steps, 9);
    assert_int_equal(ctsp_walk_step(walk, 4)->aisle, 4);
    assert_true(ctsp_walk_step(walk, 4)->position == 10);
    ctsp_walk_free(walk);
    ctsp_layout_free(layout);
}

static void a_walk_changes_floor_and_names_its_nodes(void **state)
{
    (void)state;
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_graph(&layout, NULL));
    assert_ok(ctsp_layout_add_node(layout, "depot", 0, 0, 0, NULL));
    assert_ok(ctsp_layout_add_node(layout, "foot", 3, 4, 0, NULL));
    assert_ok(ctsp_layout_add_node(layout, "top", 3, 4, 1, NULL));
    assert_ok(ctsp_layout_add_node(layout, "bend", 3, 6, 1, NULL));
    assert_ok(ctsp_layout_add_node(layout, "bin", 4, 6, 1, NULL));
    assert_ok(
        ctsp_layout_add_walkway(layout, "depot", "foot", CTSP_STRAIGHT_LINE, CTSP_BOTH_WAYS, NULL));
    assert_ok(ctsp_layout_add_walkway(layout, "foot", "top", 20, CTSP_BOTH_WAYS, NULL));
    assert_ok(
        ctsp_layout_add_walkway(layout, "top", "bend", CTSP_STRAIGHT_LINE, CTSP_BOTH_WAYS, NULL));
    assert_ok(
        ctsp_layout_add_walkway(layout, "bend", "bin", CTSP_STRAIGHT_LINE, CTSP_BOTH_WAYS, NULL));
    assert_ok(ctsp_layout_add_walkway(layout, "bin", "depot", 7, CTSP_ONE_WAY, NULL));
    assert_ok(ctsp_layout_finish(layout, named("depot"), NULL));
    ctsp_location pick = named("bin");
    ctsp_instance *instance;
    assert_ok(ctsp_instance_from_picks(layout, 1, &pick, NULL, NULL, NULL, &instance, NULL));
    assert_false(ctsp_instance_is_symmetric(instance));
    const struct expected_step steps[] = {{CTSP_TURN_START, 0, 0}, {CTSP_TURN_AHEAD, -1, 5},
                                          {CTSP_TURN_UP, -1, 20},  {CTSP_TURN_AHEAD, -1, 2},
                                          {CTSP_TURN_RIGHT, 1, 1}, {CTSP_TURN_DOWN, 0, 7}};
    ctsp_walk *walk = assert_walk(instance, steps, 6);
    assert_string_equal(ctsp_walk_step(walk, 2)->node, "top");
    assert_int_equal(ctsp_walk_step(walk, 2)->floor, 1);
    ctsp_walk_free(walk);
    ctsp_layout_free(layout);
}

static void an_empty_list_stays_at_the_depot(void **state)
{
    (void)state;
    ctsp_layout *layout = five_aisles();
    ctsp_instance *instance;
    assert_ok(ctsp_instance_from_picks(layout, 0, NULL, NULL, NULL, "depot", &instance, NULL));
    const struct expected_step steps[] = {{CTSP_TURN_START, 0, 0}};
    ctsp_walk_free(assert_walk(instance, steps, 1));
    ctsp_layout_free(layout);
}

static void the_start_and_the_end_have_clusters_of_their_own(void **state)
{
    (void)state;
    ctsp_layout *layout = five_aisles();
    const ctsp_location picks[] = {at(2, 5), at(3, 5), at(4, 5)};
    const int32_t zone[] = {0, -7, 0};
    ctsp_instance *instance;
    assert_ok(
        ctsp_instance_from_picks(layout, 3, picks, zone, "packing", "depot", &instance, NULL));
    assert_int_equal(ctsp_instance_cluster_count(instance), 4);
    assert_int_equal(ctsp_instance_cluster(instance, 2), -7);
    assert_int_equal(ctsp_instance_start(instance), 0);
    assert_int_equal(ctsp_instance_end(instance), 4);
    assert_true(ctsp_instance_cost(instance, 0, 1) == 14);
    assert_true(ctsp_instance_cost(instance, 1, 4) == 8);
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

static void impossible_aisles_are_refused(void **state)
{
    (void)state;
    const double unsorted[] = {0, 20, 10};
    ctsp_layout *layout;
    assert_fails(ctsp_layout_create_aisles(0, 3, 3, cross, 0, &layout, &error), error,
                 CTSP_ERROR_INVALID, "at least one aisle");
    assert_fails(ctsp_layout_create_aisles(5, 0, 3, cross, 0, &layout, &error), error,
                 CTSP_ERROR_INVALID, "spacing");
    assert_fails(ctsp_layout_create_aisles(5, NAN, 3, cross, 0, &layout, &error), error,
                 CTSP_ERROR_INVALID, "finite");
    assert_fails(ctsp_layout_create_aisles(5, 3, 0, cross, 0, &layout, &error), error,
                 CTSP_ERROR_INVALID, "cross aisle");
    assert_fails(ctsp_layout_create_aisles(5, 3, 3, unsorted, 0, &layout, &error), error,
                 CTSP_ERROR_INVALID, "cross aisle 3");
    assert_fails(ctsp_layout_create_aisles(5, 3, 3, cross, 15, &layout, &error), error,
                 CTSP_ERROR_INVALID, "end before");
    assert_fails(ctsp_layout_create_aisles(INT32_MAX, 3, 3, cross, 0, &layout, &error), error,
                 CTSP_ERROR_LIMIT, "1000000");
    assert_fails(ctsp_layout_create_aisles(5, 3, 3, cross, 0, NULL, &error), error,
                 CTSP_ERROR_INVALID, "NULL");
    assert_null(layout);
}

static void a_layout_changes_only_until_it_is_finished(void **state)
{
    (void)state;
    ctsp_layout *layout;
    ctsp_instance *instance;
    assert_ok(ctsp_layout_create_aisles(5, 3, 3, cross, 0, &layout, NULL));
    assert_fails(ctsp_instance_from_picks(layout, 0, NULL, NULL, NULL, NULL, &instance, &error),
                 error, CTSP_ERROR_INVALID, "not finished");
    assert_fails(ctsp_layout_add_node(layout, "a", 0, 0, 0, &error), error, CTSP_ERROR_INVALID,
                 "parallel aisles");
    assert_fails(ctsp_layout_finish(layout, at(6, 0), &error), error, CTSP_ERROR_INVALID,
                 "no aisle 6");
    assert_ok(ctsp_layout_finish(layout, at(1, 0), NULL));
    assert_fails(ctsp_layout_set_one_way(layout, 1, true, &error), error, CTSP_ERROR_INVALID,
                 "is finished");
    assert_fails(ctsp_layout_add_place(layout, "b", at(1, 0), &error), error, CTSP_ERROR_INVALID,
                 "is finished");
    ctsp_layout_free(layout);
}

static void a_bad_pick_is_named(void **state)
{
    (void)state;
    ctsp_layout *layout = five_aisles();
    ctsp_instance *instance;
    const ctsp_location bad[] = {at(0, 1), at(2, -1), at(2, 20.5), at(2, NAN), named("nowhere")};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const ctsp_location picks[] = {at(1, 1), bad[i]};
        assert_fails(
            ctsp_instance_from_picks(layout, 2, picks, NULL, NULL, NULL, &instance, &error), error,
            CTSP_ERROR_INVALID, "picks[1]: ");
        assert_null(instance);
    }
    const ctsp_location good = at(1, 1);
    const int32_t reserved = INT32_MIN;
    assert_fails(
        ctsp_instance_from_picks(layout, 1, &good, &reserved, NULL, NULL, &instance, &error), error,
        CTSP_ERROR_INVALID, "zone[0]");
    assert_fails(ctsp_instance_from_picks(layout, 1, &good, NULL, NULL, "door", &instance, &error),
                 error, CTSP_ERROR_INVALID, "\"door\"");
    assert_fails(ctsp_instance_from_picks(layout, -1, &good, NULL, NULL, NULL, &instance, &error),
                 error, CTSP_ERROR_INVALID, "-1 picks");
    assert_fails(ctsp_instance_from_picks(layout, INT32_MAX, &good, NULL, NULL, "packing",
                                          &instance, &error),
                 error, CTSP_ERROR_LIMIT, "at most");
    ctsp_layout_free(layout);
}

static void a_pick_that_cannot_be_reached_is_named(void **state)
{
    (void)state;
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_aisles(2, 3, 2, cross, 0, &layout, NULL));
    assert_ok(ctsp_layout_set_one_way(layout, 1, false, NULL));
    assert_ok(ctsp_layout_set_one_way(layout, 2, false, NULL));
    assert_ok(ctsp_layout_finish(layout, at(1, 0), NULL));
    const ctsp_location picks[] = {at(2, 0), at(2, 5), at(1, 5)};
    ctsp_instance *instance;
    assert_fails(ctsp_instance_from_picks(layout, 3, picks, NULL, NULL, NULL, &instance, &error),
                 error, CTSP_ERROR_INFEASIBLE,
                 "from the start to picks[1]; check the layout's walkways and their directions; "
                 "also unknown or out of reach: picks[2]");
    ctsp_layout_free(layout);
}

static void only_a_tour_of_a_pick_list_has_a_walk(void **state)
{
    (void)state;
    ctsp_layout *layout = five_aisles();
    const int32_t order[] = {0, 1, 2};
    ctsp_instance *points;
    ctsp_instance *list;
    ctsp_solution *tour;
    ctsp_walk *walk;
    assert_ok(
        ctsp_instance_from_points(3, cross, cross, NULL, CTSP_METRIC_EUCLIDEAN, &points, NULL));
    assert_ok(ctsp_instance_from_picks(layout, 0, NULL, NULL, NULL, NULL, &list, NULL));
    assert_ok(ctsp_solution_create(points, 3, order, &tour, NULL));
    assert_fails(ctsp_walk_create(points, tour, &walk, &error), error, CTSP_ERROR_INVALID,
                 "not a pick list");
    assert_int_equal(ctsp_walk_create(list, tour, &walk, NULL), CTSP_ERROR_INVALID);
    assert_null(walk);
    ctsp_solution_free(tour);
    ctsp_instance_free(list);
    ctsp_instance_free(points);
    ctsp_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_walk_among_aisles_says_where_to_turn),
        cmocka_unit_test(a_walk_changes_floor_and_names_its_nodes),
        cmocka_unit_test(an_empty_list_stays_at_the_depot),
        cmocka_unit_test(the_start_and_the_end_have_clusters_of_their_own),
        cmocka_unit_test(impossible_aisles_are_refused),
        cmocka_unit_test(a_layout_changes_only_until_it_is_finished),
        cmocka_unit_test(a_bad_pick_is_named),
        cmocka_unit_test(a_pick_that_cannot_be_reached_is_named),
        cmocka_unit_test(only_a_tour_of_a_pick_list_has_a_walk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
