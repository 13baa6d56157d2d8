/* What the writers write, and how files are replaced. */
#include "model/solution.h"
#include "support/reading.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <ctsp/generate.h>

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define SQUARE "DIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\n"

/* An instance, and the tour that visits its vertices in file order. */
struct routed {
    ctsp_instance *instance;
    ctsp_solution *solution;
};

static struct routed route_in_file_order(const char *text)
{
    struct routed routed = {read_instance(string_input(text), NULL), NULL};
    static const int32_t order[] = {0, 1, 2, 3};
    assert_ok(ctsp_solution_create(routed.instance, ctsp_instance_size(routed.instance), order,
                                   &routed.solution, NULL));
    require(routed.solution);
    return routed;
}

static void routed_free(struct routed routed)
{
    ctsp_solution_free(routed.solution);
    ctsp_instance_free(routed.instance);
}

/* Frees `routed`. */
static void assert_writes(struct routed routed, ctsp_format format, const char *expected)
{
    struct text text = {NULL, 0};
    assert_ok(
        ctsp_solution_write(routed.instance, routed.solution, format, text_output(&text), NULL));
    assert_string_equal(text.bytes, expected);
    text_free(&text);
    routed_free(routed);
}

static void assert_file_holds(struct path path, const char *words)
{
    struct text text = text_of_file(path.text);
    assert_non_null(strstr(text.bytes, words));
    text_free(&text);
}

static void a_tour_file_counts_from_one(void **state)
{
    (void)state;
    assert_writes(route_in_file_order("NAME: square\n" SQUARE), CTSP_FORMAT_TOUR,
                  "NAME : square\nCOMMENT : Length = 14\nTYPE : TOUR\nDIMENSION : 4\n"
                  "TOUR_SECTION\n1\n2\n3\n4\n-1\nEOF\n");
}

static void json_has_numbers_for_tsplib_and_a_gap_with_a_bound(void **state)
{
    (void)state;
    struct routed routed = route_in_file_order(SQUARE);
    routed.solution->lower_bound = 10.5;
    routed.solution->seconds = 0.25;
    routed.solution->iterations = 3;
    routed.solution->stop_reason = CTSP_STOP_GAP;
    assert_writes(routed, CTSP_FORMAT_JSON,
                  "{\"name\":\"in\",\"vertices\":4,\"clusters\":1,\"closed\":true,\"cost\":14,"
                  "\"lower_bound\":10.5,\"gap\":0.25,\"optimal\":false,\"seconds\":0.25,"
                  "\"iterations\":3,\"stop_reason\":\"gap\",\"tour\":[1,2,3,4]}\n");
}

static void json_has_escaped_strings_for_a_table(void **state)
{
    (void)state;
    assert_writes(route_in_file_order("id,x,y\n1,0,0\n\"a\"\"\\\n</b\",0,0.5\n"), CTSP_FORMAT_JSON,
                  "{\"name\":\"in\",\"vertices\":2,\"clusters\":1,\"closed\":true,\"cost\":1,"
                  "\"seconds\":0,\"iterations\":0,\"stop_reason\":\"none\","
                  "\"tour\":[\"1\",\"a\\\"\\\\\\u000a\\u003c/b\"]}\n");
}

static void csv_has_the_input_rows_with_leg_and_running_costs(void **state)
{
    (void)state;
    const char *route = "Name,X,Y,note,visit,leg_cost,running_cost\n"
                        "'=1+1,-1.50,0,\"a, \"\"b\"\"\",1,1001.5,1001.5\n"
                        "'@b,1000,0,\"'-2;+3\",2,1001.5,2003\n";
    assert_writes(
        route_in_file_order(";Name;X;Y;note\n0;=1+1;-1,50;0;a, \"b\"\n1;@b;1.000;0;\"-2;+3\"\n"),
        CTSP_FORMAT_CSV, route);
    assert_writes(route_in_file_order(route), CTSP_FORMAT_CSV, route);
}

static void csv_of_a_path_has_no_leg_after_the_last_stop(void **state)
{
    (void)state;
    assert_writes(route_in_file_order("OPEN: YES\n" SQUARE), CTSP_FORMAT_CSV,
                  "id,x,y,cluster,visit,leg_cost,running_cost\n"
                  "1,0,0,1,1,3,3\n2,0,3,1,2,4,7\n3,4,3,1,3,3,10\n4,4,0,1,4,0,10\n");
}

static void an_instance_as_csv_keeps_its_carried_columns(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"kg,lng,lat,zone\n5,13.4,52.5,p\n", "id,lat,lon,cluster,kg\n1,52.5,13.4,p,5\n"},
        {"x,y,zone,super_zone\n0,0,p,=West\n1,0,q,East\n",
         "id,x,y,cluster,super_cluster\n1,0,0,p,'=West\n2,1,0,q,East\n"},
        {",kg,zone,a,b\na,5,p,0,1\nb,6,q,2,0\n", "id,kg,cluster,a,b\na,5,p,0,1\nb,6,q,2,0\n"},
    };
    struct text text = {NULL, 0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ctsp_instance *instance = read_instance(string_input(cases[i][0]), NULL);
        assert_ok(ctsp_instance_write(instance, CTSP_FORMAT_CSV, text_output(&text), NULL));
        assert_string_equal(text.bytes, cases[i][1]);
        assert_reads_as(instance, text_input(&text), NULL);
        ctsp_instance_free(instance);
    }
    text_free(&text);
}

static void a_rule_that_a_format_cannot_hold_is_refused_and_no_file_made(void **state)
{
    static const char *const cases[][3] = {
        {"OPEN: YES\n" SQUARE, "a.tsp", "an open path"},
        {"END_VERTEX: 2\n" SQUARE, "a.csv", "a fixed end"},
        {"ORDERED: YES\n" SQUARE, "a.TSP", "a fixed order"},
        {SQUARE "DEPOT_SECTION 1 -1", "a.csv", "a depot"},
        {SQUARE "FIXED_EDGES_SECTION 1 2 -1", "a.csv", "fixed edges"},
        {SQUARE "FORBIDDEN_EDGES_SECTION 1 2 -1", "a.tsp", "forbidden edges"},
        {",a,b\na,0,inf\nb,1,0\n", "a.tsp", "forbidden edges"},
        {",a,b\na,0,1e-320\nb,1e-320,0\n", "a.tsp", "costs so small"},
        {SQUARE, "a.svg", "an instance is written as .gtsp"},
        {SQUARE, "a", "an instance is written as .gtsp"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ctsp_instance *instance = read_instance(string_input(cases[i][0]), NULL);
        struct path path = scratch_path(state, cases[i][1]);
        ctsp_error error;
        assert_fails(ctsp_instance_write_file(instance, path.text, &error), error,
                     CTSP_ERROR_UNSUPPORTED, cases[i][2]);
        ctsp_instance_free(instance);
    }
    assert_int_equal(scratch_count(state), 0);
}

static void a_full_disk_leaves_the_old_file_and_no_other(void **state)
{
    struct routed routed = route_in_file_order(SQUARE);
    struct path path = scratch_path(state, "a.csv");
    assert_ok(ctsp_instance_write_file(routed.instance, path.text, NULL));
    struct text old = text_of_file(path.text);
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    for (rlim_t room = 0; room < 100; room += 9) {
        ctsp_error error;
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, usual.rlim_max});
        ctsp_status status =
            ctsp_solution_write_file(routed.instance, routed.solution, path.text, &error);
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_fails(status, error, CTSP_ERROR_IO, "a.csv: cannot write: the file is too large");
        assert_file_holds(path, old.bytes);
        assert_int_equal(scratch_count(state), 1);
    }
    assert_ok(ctsp_solution_write_file(routed.instance, routed.solution, path.text, NULL));
    assert_file_holds(path, "running_cost");
    assert_int_equal(scratch_count(state), 1);
    text_free(&old);
    routed_free(routed);
}

static void replacing_keeps_links_permissions_and_others_files(void **state)
{
#if defined(CTSP_PORTABLE)
    skip();
#endif
    struct routed routed = route_in_file_order(SQUARE);
    struct path real = scratch_path(state, "real");
    struct path link = scratch_path(state, "link.tour");
    struct path other = scratch_path(state, "real.0.tmp");
    assert_ok(
        ctsp_instance_write(routed.instance, CTSP_FORMAT_LP, ctsp_output_file(other.text), NULL));
    assert_ok(
        ctsp_instance_write(routed.instance, CTSP_FORMAT_LP, ctsp_output_file(real.text), NULL));
    assert_int_equal(chmod(real.text, 0620), 0);
    assert_int_equal(symlink("real", link.text), 0);
    assert_ok(ctsp_solution_write_file(routed.instance, routed.solution, link.text, NULL));
    struct stat facts;
    assert_true(lstat(link.text, &facts) == 0 && S_ISLNK(facts.st_mode));
    assert_true(stat(real.text, &facts) == 0 && (facts.st_mode & 0777) == 0620);
    assert_file_holds(real, "TOUR_SECTION");
    assert_file_holds(other, "Minimize");
    assert_int_equal(scratch_count(state), 3);
    routed_free(routed);
}

static bool refuse_bytes(const void *data, size_t size, void *user)
{
    (void)data;
    (void)size;
    (void)user;
    return false;
}

static void each_kind_of_output_reports_its_failure(void **state)
{
    struct routed routed = route_in_file_order(SQUARE);
    struct path path = scratch_path(state, "none/a.tour");
    FILE *read_only = fopen(FORMAT_FIXTURES "rules.tour", "rb");
    require(read_only);
    const struct {
        ctsp_output output;
        ctsp_status status;
        const char *words;
    } cases[] = {
        {ctsp_output_file(path.text), CTSP_ERROR_IO, "no such file or directory"},
        {ctsp_output_stream(read_only), CTSP_ERROR_IO, "the output stream"},
        {ctsp_output_callback(refuse_bytes, NULL), CTSP_ERROR_IO, "callback failed"},
        {ctsp_output_stream(NULL), CTSP_ERROR_INVALID, "NULL"},
    };
    ctsp_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_fails(ctsp_solution_write(routed.instance, routed.solution, CTSP_FORMAT_TOUR,
                                         cases[i].output, &error),
                     error, cases[i].status, cases[i].words);
    }
    struct routed other = route_in_file_order("x,y\n0,0\n");
    assert_fails(ctsp_solution_write_file(other.instance, routed.solution, path.text, &error),
                 error, CTSP_ERROR_INVALID, "has 4 vertices");
    fclose(read_only);
    routed_free(other);
    routed_free(routed);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, scratch_create, scratch_remove)

static void csv_of_a_route_has_no_two_columns_of_one_name(void **state)
{
    (void)state;
    assert_writes(route_in_file_order("id,x,y,visit\na,0,0,Monday\n"), CTSP_FORMAT_CSV,
                  "id,x,y,input_4,visit,leg_cost,running_cost\na,0,0,Monday,1,0,0\n");
}

static void csv_of_a_route_has_the_clusters_that_replaced_the_table_s(void **state)
{
    (void)state;
    struct routed routed = route_in_file_order("name,x,y,zone,kg\na,0,0,p,5\nb,9,0,p,6\n");
    assert_ok(ctsp_instance_cluster_by_grid(routed.instance, 2, 1, NULL));
    assert_writes(
        routed, CTSP_FORMAT_CSV,
        "id,x,y,cluster,kg,visit,leg_cost,running_cost\na,0,0,0,5,1,9,9\nb,9,0,1,6,2,9,18\n");
}

static void a_tour_that_breaks_a_later_rule_is_not_written(void **state)
{
    (void)state;
    struct routed routed = route_in_file_order(SQUARE);
    struct text text = {NULL, 0};
    ctsp_error error;
    assert_ok(ctsp_instance_forbid_edge(routed.instance, 0, 1, CTSP_BOTH_WAYS, NULL));
    assert_fails(ctsp_solution_write(routed.instance, routed.solution, CTSP_FORMAT_CSV,
                                     text_output(&text), &error),
                 error, CTSP_ERROR_INVALID, "forbid");
    assert_int_equal(text.size, 0);
    text_free(&text);
    routed_free(routed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_tour_file_counts_from_one),
        IN_SCRATCH(json_has_numbers_for_tsplib_and_a_gap_with_a_bound),
        IN_SCRATCH(json_has_escaped_strings_for_a_table),
        IN_SCRATCH(csv_has_the_input_rows_with_leg_and_running_costs),
        IN_SCRATCH(csv_of_a_path_has_no_leg_after_the_last_stop),
        IN_SCRATCH(an_instance_as_csv_keeps_its_carried_columns),
        IN_SCRATCH(a_rule_that_a_format_cannot_hold_is_refused_and_no_file_made),
        IN_SCRATCH(a_full_disk_leaves_the_old_file_and_no_other),
        IN_SCRATCH(replacing_keeps_links_permissions_and_others_files),
        IN_SCRATCH(each_kind_of_output_reports_its_failure),
        cmocka_unit_test(csv_of_a_route_has_no_two_columns_of_one_name),
        cmocka_unit_test(csv_of_a_route_has_the_clusters_that_replaced_the_table_s),
        cmocka_unit_test(a_tour_that_breaks_a_later_rule_is_not_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
