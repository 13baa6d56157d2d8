/* Real bins, trips and stock, from their files to what the picker reads. */
#include "support/faults.h"
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

#define HALL                                                                                       \
    "AISLES: 6\nAISLE_SPACING: 3\nCROSS_AISLES: 0 20\nDEPOT: 1 0\nPLACE: pack1 3 0\nPLACE: pack2 " \
    "6 0\n"
#define CODED HALL "AISLE_NAMES: A B C D E F\nBIN_CODE: {zone}-{aisle}{position:2}-{level}\n"
#define LEFT "id,aisle,position\nc,4,10\nd,5,18\n"
#define RING "CORRIDOR: a b c d a\nDEPOT: a\n"
#define NODES "point;label\r(0, 0, 1);a\r(10, 0, 1);b\r(10, 6, 1);c\r(0, 6, 1);d\r"
#define BINS "originalLocation,x,y,z\nhigh,4,-1,2\nlow,4,1,1\nfar,7,7,1\n"
#define ORDER "sku,quantity,note\nnut,3,loose\nbolt,1,\nnut,1,\n"
#define STOCK                                                                                      \
    "location,sku,qty\nX-A05-1,nut,3\nX-B05-1,nut,2\nX-F19-1,nut,9\nX-B05-2,bolt,5\nX-C01-1,pin,"  \
    "1\nX-A01-1,bolt,0\n"

/* A route from texts. Whatever is NULL is left out. */
struct job {
    const char *layout, *list, *nodes, *bins, *stock;
    const char *from, *ends[3], *walkway[2];
    int32_t blocked; /* an aisle, from 2 to 12 */
    bool skips;
};

static struct text written;
static ctsp_error error;
static double cost;

static const ctsp_input *input_of(const char *text, ctsp_input *room)
{
    *room = string_input(text ? text : "");
    return text ? room : NULL;
}

static ctsp_status set_up(const struct job *job, ctsp_trip *trip, ctsp_error *cause)
{
    ctsp_status status = ctsp_trip_set_skip_unreachable(trip, job->skips, cause);
    if (status == CTSP_OK && job->from) {
        status = ctsp_trip_set_from(trip, (ctsp_location){job->from, 0, 0}, cause);
    }
    for (int i = 0; status == CTSP_OK && i < 3 && job->ends[i]; i++) {
        status = ctsp_trip_add_end(trip, job->ends[i], cause);
    }
    if (status == CTSP_OK && job->blocked) {
        status = ctsp_trip_block_aisle(trip, job->blocked, 2, 12, cause);
    }
    return status == CTSP_OK && job->walkway[0]
               ? ctsp_trip_block_walkway(trip, job->walkway[0], job->walkway[1], cause)
               : status;
}

/* Leaves the notes, and the route as CSV, JSON, SVG and texts of its walk, in `written`. */
static ctsp_status attempt(const ctsp_allocator *allocator, void *context, ctsp_error *cause)
{
    const struct job *job = context;
    ctsp_input rooms[3];
    ctsp_read_options *options = NULL;
    ctsp_layout *layout = NULL;
    ctsp_trip *trip = NULL;
    ctsp_instance *instance = NULL;
    ctsp_solution *route = NULL;
    int32_t zone = 0;
    text_free(&written);
    bool failed =
        ctsp_read_options_create_with(allocator, &options, cause) ||
        ctsp_layout_read_tables(string_input(job->layout), input_of(job->nodes, &rooms[0]),
                                input_of(job->bins, &rooms[1]), options, &layout, cause) ||
        ctsp_trip_create(layout, &trip, cause) || set_up(job, trip, cause) ||
        ctsp_instance_read_trip(trip, string_input(job->list), input_of(job->stock, &rooms[2]),
                                options, &instance, cause) ||
        (ctsp_instance_start_zone(instance, &zone) &&
         ctsp_instance_add_first_cluster(instance, zone, cause)) ||
        ctsp_solve(instance, NULL, &route, cause);
    text_add_string(&written, ctsp_instance_notes(instance) ? ctsp_instance_notes(instance) : "\n");
    for (int format = CTSP_FORMAT_CSV; !failed && format <= CTSP_FORMAT_SVG; format++) {
        struct text one = {NULL, 0};
        failed =
            ctsp_solution_write(instance, route, (ctsp_format)format, text_output(&one), cause);
        text_add_string(&written, failed ? "" : one.bytes);
        text_free(&one);
    }
    ctsp_walk *walk = NULL;
    failed = failed || ctsp_walk_create(instance, route, &walk, cause);
    for (int32_t i = 0; i < 4 * ctsp_walk_size(walk) + 4; i++) {
        const char *text = ctsp_walk_text(walk, i / 4, (ctsp_step_text)(i % 4));
        text_add_string(&written, text ? text : "|");
    }
    ctsp_walk_free(walk);
    cost = ctsp_solution_cost(route);
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
    ctsp_trip_free(trip);
    ctsp_layout_free(layout);
    ctsp_read_options_free(options);
    return failed ? cause->status : CTSP_OK;
}

static ctsp_status run(struct job job)
{
    return attempt(NULL, &job, &error);
}

static void expect(struct job job, double length, const char *words)
{
    if (run(job) != CTSP_OK) {
        fail_msg("%s", error.message);
    }
    if (cost != length || !strstr(written.bytes, words)) {
        fail_msg("wanted %g and %s; got %g and\n%.1500s", length, words, cost, written.bytes);
    }
}

static void codes_and_names_place_the_picks(void **state)
{
    (void)state;
    struct job job = {.layout = CODED, .list = "location\nX-C12-2\nY-a07-1\nX-C12-1\n"};
    expect(job, 50, "north 7 to aisle A at 7 for bin Y-a07-1");
    expect(job, 50, "for bin X-C12-1\n3,X-C12-1,X,3,0,");
    expect(job, 50, ">X-C12-1 +1<");
    expect(job, 50, "northAY-a07-1|");
    expect(job, 50, "\"aisle_name\":\"A\",\"direction\":\"north\"");
    expect((struct job){.layout = CODED, .list = "aisle,position\nc,12\n"}, 36, ">F</text>");
    expect((struct job){.layout = HALL, .list = "aisle,position\nA02,04\nA03,1\n"}, 22,
           "prefix \"A\"");
    expect((struct job){.layout = HALL, .list = "id,bin\np,pack1\nq,2:3\n"}, 18, "for bin 2:3");
    assert_fails(run((struct job){.layout = HALL, .list = "aisle,position\nA2,4\nB2,4\n"}), error,
                 CTSP_ERROR_FORMAT, "in:3: aisle \"B2\" here and \"A2\"");
    assert_fails(run((struct job){.layout = HALL "AISLE_NAMES: 10 20 30 40 50 60", .list = LEFT}),
                 error, CTSP_ERROR_FORMAT, "no aisle \"3\"; the layout has aisles 10 to 60");
    assert_fails(run((struct job){.layout = HALL "AISLE_NAMES: A B", .list = LEFT}), error,
                 CTSP_ERROR_FORMAT, "2 names for 6 aisles");
    assert_fails(run((struct job){.layout = HALL "BIN_CODE: {aisle}-{position", .list = LEFT}),
                 error, CTSP_ERROR_FORMAT, "broken field");
}

static void bins_are_joined_to_the_nearest_walkway(void **state)
{
    (void)state;
    struct job job = {
        .layout = RING, .nodes = NODES, .bins = BINS, .list = "bin\nhigh\nfar\nlow\n"};
    expect(job, 32, "east 4 to low\n3,low,2,0,4,stay for bin high");
    job.walkway[0] = "c";
    job.walkway[1] = "b";
    expect(job, 34, "class=\"closed\"");
    job.walkway[1] = "d";
    assert_fails(run(job), error, CTSP_ERROR_INFEASIBLE,
                 "in:3: no walk leads from \"depot\" to 2 (far)");
    job.walkway[1] = "a";
    assert_fails(run(job), error, CTSP_ERROR_INVALID, "no walkway joins");
    job.bins = "bin,x,y\nhigh,400,100\n";
    assert_fails(run(job), error, CTSP_ERROR_FORMAT,
                 "bin \"high\": no walkway on floor 0 is near it");
    expect((struct job){.layout = HALL, .bins = BINS, .list = "bin\nlow\n"}, 8,
           "aisle 2 at 1 for bin low");
}

static void a_picker_is_rerouted_from_where_they_stand(void **state)
{
    (void)state;
    expect(
        (struct job){
            .layout = HALL, .list = LEFT, .from = "4:12", .ends = {"pack1", "pack2", "depot"}},
        38, "\"tour\":[\"4:12\",\"c\",\"d\",\"pack2\"]");
    expect((struct job){.layout = HALL, .list = LEFT, .from = "c"}, 45,
           "[\"start\",\"c\",\"d\",\"depot\"]");
    expect(
        (struct job){
            .layout = HALL, .list = "id,aisle,position\n", .from = "4:12", .ends = {"pack2"}},
        18, "south 12");
    expect((struct job){.layout = HALL, .list = "id,aisle,position\n"}, 0, "\"tour\":[\"depot\"]");
    expect(
        (struct job){.layout = HALL, .list = "aisle,position\n1,5\n", .ends = {"pack2", "depot"}},
        10, "\"closed\":true");
    struct job job = {.layout = CODED, .list = "location\nX-A05-1\nY-D11-1\n", .from = "Y-D12-1"};
    expect(job, 31, "\"2\",\"1\",\"depot\"");
    job.from = "X-D12-1";
    expect(job, 71, "\"1\",\"2\",\"depot\"");
}

static void every_missed_pick_is_named_or_skipped(void **state)
{
    (void)state;
    struct job job = {.layout = CODED,
                      .list = "id,location\np,X-G01-1\nq,X-D10-1\nr,X-D15-1\ns,dock\n",
                      .blocked = 4};
    assert_fails(run(job), error, CTSP_ERROR_FORMAT, "in:2: \"X-G01-1\": there is no aisle \"G\"");
    assert_non_null(strstr(error.message, "X-D10-1 (line 3), dock (line 5)"));
    job.skips = true;
    expect(job, 68, "\"skipped\":[\"p\",\"q\",\"s\"]");
    expect(job, 68, "in:3: skipped \"q\": no walk leads");
}

static void stock_says_what_to_take_from_which_bin(void **state)
{
    (void)state;
    struct job job = {.layout = CODED, .list = ORDER, .stock = STOCK};
    expect(job, 26, "X-A05-1,nut,3,loose,X,3,2,");
    expect(job, 26, "\"bin\":\"X-B05-1\",\"sku\":\"nut\",\"quantity\":1}");
    expect((struct job){.layout = CODED, .list = ORDER, .stock = STOCK "X-A02-1,NUT,9\n"}, 26,
           "in:8: \"NUT\" was not taken");
    job.list = "Exported,by the shop\n\n" ORDER;
    expect(job, 26, "X-A05-1,nut,3,loose,X,3,2,");
    job.blocked = 1;
    expect(job, 70, "\"bin\":\"X-F19-1\"");
    job.blocked = 2;
    assert_fails(run(job), error, CTSP_ERROR_INFEASIBLE,
                 "\"bolt\" is short by 1 (1 wanted, 0 within reach)");
    job.list = "sku,quantity\nnut,20\ngear,2\n";
    assert_fails(run(job), error, CTSP_ERROR_INFEASIBLE,
                 "\"nut\" is short by 6 (20 wanted, 14 in stock); article \"gear\" is short by 2");
    job.list = "sku,how many\nnut,2\n";
    assert_fails(run(job), error, CTSP_ERROR_FORMAT, "no column \"quantity\"");
}

/* The search's paths, with choices too wide to go through: ruin and recreate, and breeding. */
static ctsp_status choose(const ctsp_allocator *allocator, void *context, ctsp_error *cause)
{
    enum {
        MOST = 100
    };
    int32_t n = *(int32_t *)context;
    double x[MOST];
    double y[MOST];
    int32_t labels[MOST];
    for (int32_t v = 0; v < n; v++) {
        x[v] = v * 37 % 101;
        y[v] = v * v % 53;
        labels[v] = v / 2;
    }
    ctsp_instance *instance = NULL;
    ctsp_solution *routes[3] = {NULL, NULL, NULL};
    double takes[MOST];
    bool failed = ctsp_instance_from_points_with(allocator, n, x, y, NULL, CTSP_METRIC_MANHATTAN,
                                                 &instance, cause) ||
                  ctsp_instance_set_choices(instance, labels, cause) ||
                  ctsp_repair(instance, 3, labels, &routes[0], cause) ||
                  ctsp_merge(instance, NULL, 1, (const ctsp_solution *const[]){routes[0]},
                             &routes[1], cause) ||
                  ctsp_solution_amounts(instance, routes[1], takes, cause);
    assert_true(failed || ctsp_solution_cost(routes[1]) < ctsp_solution_cost(routes[0]));
    ctsp_solution_free(routes[0]);
    ctsp_solution_free(routes[1]);
    ctsp_instance_free(instance);
    return failed ? cause->status : CTSP_OK;
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    struct job jobs[] = {{.layout = CODED,
                          .list = ORDER,
                          .stock = STOCK,
                          .from = "X-D12-1",
                          .ends = {"pack1", "pack2"},
                          .blocked = 1},
                         {.layout = RING,
                          .nodes = NODES,
                          .bins = BINS,
                          .list = "bin\nhigh\nfar\nnone\n",
                          .walkway = {"c", "d"},
                          .skips = true},
                         {.layout = CODED, .list = "location\nX-C12-2\nY-A07-1\nX-C12-1\n"}};
    struct faults faults;
    faults_init(&faults);
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        faults_sweep(&faults, attempt, &jobs[i], CTSP_OK);
    }
    for (int32_t n = 20; n <= 100; n += 80) {
        faults_sweep_sampled(&faults, choose, &n, n > 20 ? 25 : 150);
    }
    text_free(&written);
}

static void missing_arguments_are_refused(void **state)
{
    (void)state;
    const int32_t one[] = {0, 0};
    const double amounts[] = {1, NAN};
    const char *const names[] = {"A"};
    const ctsp_location spot = {NULL, 1, 0};
    ctsp_trip *trip;
    ctsp_instance *instance;
    ctsp_layout *layout;
    const ctsp_status statuses[] = {
        ctsp_trip_create(NULL, &trip, NULL),
        ctsp_trip_create_with(NULL, NULL, NULL, NULL),
        ctsp_trip_set_start(NULL, "a", NULL),
        ctsp_trip_set_from(NULL, spot, NULL),
        ctsp_trip_add_end(NULL, "a", NULL),
        ctsp_trip_set_open(NULL, true, NULL),
        ctsp_trip_block_aisle(NULL, 1, 0, 1, NULL),
        ctsp_trip_block_walkway(NULL, "a", "b", NULL),
        ctsp_trip_set_skip_unreachable(NULL, true, NULL),
        ctsp_instance_from_trip(NULL, 1, &spot, NULL, &instance, NULL),
        ctsp_instance_read_trip(NULL, string_input(LEFT), NULL, NULL, &instance, NULL),
        ctsp_layout_set_aisle_names(NULL, 1, names, NULL),
        ctsp_layout_set_bin_code(NULL, "", NULL),
        ctsp_layout_add_bin(NULL, "a", 0, 0, 0, 0, NULL),
        ctsp_layout_read_tables(string_input(HALL), NULL, NULL, NULL, NULL, NULL),
        ctsp_instance_set_choices(NULL, one, NULL),
        ctsp_instance_set_stock(NULL, one, amounts, 1, amounts, NULL),
        ctsp_instance_set_end_any(NULL, 1, one, NULL),
        ctsp_instance_add_cluster_order(NULL, 1, one, NULL),
        ctsp_instance_add_first_cluster(NULL, 0, NULL),
        ctsp_solution_amounts(NULL, NULL, NULL, NULL)};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        assert_int_equal(statuses[i], CTSP_ERROR_INVALID);
    }
    ctsp_trip_free(NULL);
    assert_false(ctsp_instance_is_skipped(NULL, 0) || ctsp_instance_start_zone(NULL, NULL));
    assert_int_equal(ctsp_instance_choice(NULL, 0), CTSP_NO_CHOICE);
    assert_int_equal(ctsp_layout_find_aisle(NULL, "A"), 0);

    ctsp_search *search;
    assert_ok(ctsp_layout_read(string_input(CODED), NULL, &layout, NULL));
    assert_int_equal(ctsp_layout_find_aisle(layout, "c"), 3);
    assert_ok(ctsp_instance_from_picks(layout, 1, &spot, NULL, NULL, NULL, &instance, NULL));
    assert_fails(ctsp_instance_set_stock(instance, one, amounts, 1, amounts, &error), error,
                 CTSP_ERROR_INVALID, "held[1]");
    assert_ok(ctsp_instance_set_choices(instance, one, NULL));
    assert_fails(ctsp_search_create(instance, NULL, &search, &error), error, CTSP_ERROR_UNSUPPORTED,
                 "choices");
    assert_ok(ctsp_instance_set_choices(instance, NULL, NULL));
    assert_ok(ctsp_search_create(instance, NULL, &search, NULL));
    ctsp_search_free(search);
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(codes_and_names_place_the_picks),
        cmocka_unit_test(bins_are_joined_to_the_nearest_walkway),
        cmocka_unit_test(a_picker_is_rerouted_from_where_they_stand),
        cmocka_unit_test(every_missed_pick_is_named_or_skipped),
        cmocka_unit_test(stock_says_what_to_take_from_which_bin),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(missing_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
