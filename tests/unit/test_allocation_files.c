/* Every allocation of the readers, the writers, the generators and the warehouse may fail. */
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

struct buffer {
    char bytes[1 << 16];
    size_t size;
};

static bool append(const void *data, size_t size, void *user)
{
    struct buffer *buffer = user;
    require(size <= sizeof buffer->bytes - buffer->size);
    memcpy(buffer->bytes + buffer->size, data, size);
    buffer->size += size;
    return true;
}

static ctsp_output into(struct buffer *buffer)
{
    buffer->size = 0;
    return ctsp_output_callback(append, buffer);
}

static ctsp_input text(const char *content)
{
    return ctsp_input_memory("text", content, strlen(content));
}

static void sweep(faults_attempt_fn attempt, void *context, ctsp_status expected)
{
    struct faults faults;
    faults_init(&faults);
    faults_sweep(&faults, attempt, context, expected);
}

/* Writes a tour of the instance in each format, and reads back the first three. */
static ctsp_status write_tours(const ctsp_instance *instance, ctsp_error *error)
{
    static struct buffer buffer;
    int32_t order[64];
    ctsp_solution *tour = NULL;
    require(ctsp_instance_size(instance) <= 64);
    ctsp_status status = ctsp_repair(instance, 0, NULL, &tour, error);
    for (int format = CTSP_FORMAT_TOUR; !status && format <= CTSP_FORMAT_GEOJSON; format++) {
        status = ctsp_solution_write(instance, tour, (ctsp_format)format, into(&buffer), error);
        status = status == CTSP_ERROR_UNSUPPORTED && format >= CTSP_FORMAT_SVG ? CTSP_OK : status;
        ctsp_input input = ctsp_input_memory("tour", buffer.bytes, buffer.size);
        ctsp_solution *copy = NULL;
        int32_t counts[2];
        if (!status && format <= CTSP_FORMAT_JSON) {
            status = ctsp_order_read(instance, input, NULL, order, &counts[0], &counts[1], error);
            status = status ? status : ctsp_solution_read(instance, input, NULL, &copy, error);
        }
        assert_true(!copy || ctsp_solution_cost(copy) == ctsp_solution_cost(tour));
        ctsp_solution_free(copy);
    }
    ctsp_solution_free(tour);
    return status;
}

static ctsp_status write_and_read(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    static const ctsp_format formats[] = {CTSP_FORMAT_GTSP, CTSP_FORMAT_CSV, CTSP_FORMAT_TSP,
                                          CTSP_FORMAT_LP};
    static struct buffer buffer;
    ctsp_instance *instance = NULL;
    ctsp_read_options *options = NULL;
    ctsp_status status = puzzle_instance(context, allocator, &instance, error);
    status = status ? status : ctsp_read_options_create_with(allocator, &options, error);
    for (size_t i = 0; !status && i < sizeof formats / sizeof *formats; i++) {
        ctsp_instance *copy = NULL;
        status = ctsp_instance_write(instance, formats[i], into(&buffer), error);
        if (!status && formats[i] != CTSP_FORMAT_LP) {
            ctsp_input input = ctsp_input_memory("copy", buffer.bytes, buffer.size);
            status = ctsp_instance_read(input, options, &copy, error);
        }
        status = status == CTSP_ERROR_UNSUPPORTED ? CTSP_OK : status;
        ctsp_instance_free(copy);
    }
    ctsp_read_options_free(options);
    ctsp_instance_free(instance);
    return status;
}

static void instances_are_written_and_read_back_or_fail_cleanly(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 18; seed++) {
        struct puzzle *puzzle =
            puzzle_planted(seed, 7, seed < 4 ? PUZZLE_PLAIN : PUZZLE_EVERYTHING);
        sweep(write_and_read, puzzle, CTSP_OK);
        puzzle_free(puzzle);
    }
}

static ctsp_status read_with_options(const ctsp_allocator *allocator, void *context,
                                     ctsp_error *error)
{
    (void)context;
    const char *stops = "stop;east;y;zone;town\nK\xf6ln;1,5;2;a;p\nB;3;4;a;p\nC;5;1;b;q\n";
    ctsp_read_options *options = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_read_options_create_with(allocator, &options, error);
    status = status ? status : ctsp_read_options_set_column(options, CTSP_COLUMN_ID, "stop", error);
    status = status ? status : ctsp_read_options_set_column(options, CTSP_COLUMN_X, "east", error);
    status = status ? status : ctsp_read_options_add_level(options, "town", error);
    status = status ? status : ctsp_read_options_set_encoding(options, "windows-1252", error);
    status = status ? status : ctsp_instance_read(text(stops), options, &instance, error);
    status = status ? status : write_tours(instance, error);
    ctsp_instance_free(instance);
    ctsp_read_options_free(options);
    return status;
}

/* The context is an instance's text, and then that of its list of clusters or NULL. */
static ctsp_status read_text(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    const char **texts = context;
    ctsp_read_options *options = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_read_options_create_with(allocator, &options, error);
    if (!status && texts[1]) {
        status = ctsp_read_options_set_cluster_list(options, text(texts[1]), error);
    }
    status = status ? status : ctsp_instance_read(text(texts[0]), options, &instance, error);
    status = status ? status : write_tours(instance, error);
    ctsp_instance_free(instance);
    ctsp_read_options_free(options);
    return status;
}

static void tables_and_their_tours_fail_cleanly(void **state)
{
    (void)state;
    const char *globe[] = {"name,lat,lon,zone\nA,47,8,n\nB,48,9,n\nC,46,7,s\n", NULL};
    const char *matrix[] = {",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", "id,zone\nA,n\nB,s\nC,s\n"};
    const char *broken[] = {"id,x,y,zone\nA,1,2,n\nA,3,4,n\n", NULL};
    sweep(read_with_options, NULL, CTSP_OK);
    sweep(read_text, globe, CTSP_OK);
    sweep(read_text, matrix, CTSP_OK);
    sweep(read_text, broken, CTSP_ERROR_FORMAT);
}

static void every_shape_fails_cleanly(void **state)
{
    (void)state;
    static const char *const files[] = {
        "0 5 7\n5 0 -1\n7 2 0\n\n* km\n",
        "a,b,c\n0,0,0\n5,0,0\n7,2,0\n",
        "a,b,5\nb,c,6\nc,a,7\n",
        "Stop No  x  y  zone\n1        0  0\n2        3  4  p\n",
        "name;gps;kg\nA;47.21 8.52;1,5\nA;47.22 8.53;2\n",
        "{\"jobs\":[],\"durations\":[[0,5],[6,0]]}",
        ("{\"features\":[{\"properties\":{\"n\\u0061me\":\"A\"},\"geometry\":{\"type\":"
         "\"MultiPoint\",\"coordinates\":[[1,2],[3,4]]}}]}"),
        "DIMENSION: 2\nNODE_COORD_SECTION\n0 0 0.1\n1 0 0.2\n",
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        const char *texts[] = {files[i], NULL};
        sweep(read_text, (void *)texts, CTSP_OK);
    }
}

static ctsp_status read_other_tours(const ctsp_allocator *allocator, void *context,
                                    ctsp_error *error)
{
    static struct buffer buffer;
    const double at[] = {0, 1, 2};
    ctsp_instance *instance = NULL;
    ctsp_solution *tour = NULL;
    ctsp_status status = ctsp_instance_from_points_with(allocator, 3, at, at, NULL,
                                                        CTSP_METRIC_EUCLIDEAN, &instance, error);
    status = status ? status : ctsp_solution_read(instance, text(context), NULL, &tour, error);
    status =
        status ? status : ctsp_format_write_notes(instance, CTSP_FORMAT_TSP, into(&buffer), error);
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
    return status;
}

static void the_tours_of_other_solvers_fail_cleanly(void **state)
{
    (void)state;
    static char texts[][40] = {"3 3\n0 1 1\n1 2 1\n2 0 3\n3\n0 2 1\n", "Tour : [1, 3, 2]",
                               "[[0,1,2],[2,1,0]]"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        sweep(read_other_tours, texts[i], CTSP_OK);
    }
}

static ctsp_status generate(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    const ctsp_style *style = context;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_generate_with(allocator, *style, 60, 5, 1, &instance, error);
    if (status == CTSP_OK) {
        status = ctsp_instance_cluster_by_kmeans(instance, 7, 1, error);
        assert_int_equal(ctsp_instance_cluster_count(instance), status ? 5 : 7);
    }
    if (status == CTSP_OK) {
        status = ctsp_instance_cluster_by_grid(instance, 2, 1, error);
        assert_int_equal(ctsp_instance_cluster_count(instance), status ? 7 : 2);
    }
    ctsp_instance_free(instance);
    return status;
}

static void generating_and_clustering_fail_cleanly(void **state)
{
    (void)state;
    for (int number = CTSP_STYLE_KMEANS; number <= CTSP_STYLE_GRID; number++) {
        ctsp_style style = (ctsp_style)number;
        sweep(generate, &style, CTSP_OK);
    }
}

/* Traces and writes a tour of a pick list, and frees its instance. */
static ctsp_status walk_and_free(ctsp_instance *instance, ctsp_error *error)
{
    ctsp_solution *tour = NULL;
    ctsp_walk *walk = NULL;
    ctsp_status status = ctsp_repair(instance, 0, NULL, &tour, error);
    status = status ? status : ctsp_walk_create(instance, tour, &walk, error);
    status = status ? status : write_tours(instance, error);
    ctsp_walk_free(walk);
    ctsp_solution_free(tour);
    ctsp_instance_free(instance);
    return status;
}

static ctsp_status pick_in_aisles(const ctsp_allocator *allocator, void *context, ctsp_error *error)
{
    (void)context;
    const double crossings[] = {0, 10, 20};
    const ctsp_location picks[] = {{NULL, 1, 4}, {NULL, 3, 15}, {NULL, 2, 7}};
    const int32_t zones[] = {1, 2, 1};
    ctsp_layout *layout = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status =
        ctsp_layout_create_aisles_with(allocator, 4, 3, 3, crossings, 0, &layout, error);
    status = status ? status : ctsp_layout_set_one_way(layout, 2, true, error);
    status = status ? status
                    : ctsp_layout_add_place(layout, "packing", (ctsp_location){NULL, 4, 0}, error);
    status = status ? status : ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, error);
    status = status ? status
                    : ctsp_instance_from_picks(layout, 3, picks, zones, NULL, "packing", &instance,
                                               error);
    status = status ? status : walk_and_free(instance, error);
    ctsp_layout_free(layout);
    return status;
}

static ctsp_status add_to_graph(ctsp_layout *layout, int step, ctsp_error *error)
{
    static const char *const names[] = {"a", "b", "c", "d"};
    if (step < 4) {
        return ctsp_layout_add_node(layout, names[step], step, step % 2, 0, error);
    }
    if (step < 8) {
        return ctsp_layout_add_walkway(layout, names[step % 4], names[(step + 1) % 4], 1,
                                       CTSP_ONE_WAY, error);
    }
    if (step == 8) {
        return ctsp_layout_add_place(layout, "dock", (ctsp_location){"d", 0, 0}, error);
    }
    return step == 9 ? ctsp_layout_add_rack(layout, 0, 2, 1, 3, 0, error)
                     : ctsp_layout_finish(layout, (ctsp_location){"a", 0, 0}, error);
}

/* A step that fails must leave the layout as it was, so that it can be taken again. */
static ctsp_status pick_in_a_graph(const ctsp_allocator *allocator, void *context,
                                   ctsp_error *error)
{
    struct faults *faults = context;
    const ctsp_location picks[] = {{"c", 0, 0}, {"dock", 0, 0}};
    ctsp_layout *layout = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_layout_create_graph_with(allocator, &layout, error);
    for (int step = 0; !status && step <= 10; step++) {
        if (add_to_graph(layout, step, error) != CTSP_OK) {
            assert_int_equal(error->status, CTSP_ERROR_MEMORY);
            faults->last_refused = 0;
            assert_ok(add_to_graph(layout, step, error));
        }
    }
    status = status ? status
                    : ctsp_instance_from_picks_with(allocator, layout, 2, picks, NULL, NULL, NULL,
                                                    &instance, error);
    assert_true(status || ctsp_instance_cost(instance, 2, 1) == 3);
    status = status ? status : walk_and_free(instance, error);
    ctsp_layout_free(layout);
    return status;
}

/* The context is the path of a layout, and then that of a pick list. */
static ctsp_status pick_from_files(const ctsp_allocator *allocator, void *context,
                                   ctsp_error *error)
{
    const char **paths = context;
    ctsp_read_options *options = NULL;
    ctsp_layout *layout = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_read_options_create_with(allocator, &options, error);
    status = status ? status : ctsp_layout_read(ctsp_input_file(paths[0]), options, &layout, error);
    status = status ? status
                    : ctsp_instance_read_picks(layout, ctsp_input_file(paths[1]), NULL, NULL, NULL,
                                               &instance, error);
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
    ctsp_read_options_free(options);
    return status;
}

static void layouts_picks_and_walks_fail_cleanly(void **state)
{
    (void)state;
    const char *aisles[] = {"examples/data/warehouse.layout", "examples/data/order.csv"};
    const char *graph[] = {"examples/data/mezzanine.layout", "examples/data/mezzanine-order.csv"};
    struct faults faults;
    faults_init(&faults);
    faults_sweep(&faults, pick_in_a_graph, &faults, CTSP_OK);
    sweep(pick_in_aisles, NULL, CTSP_OK);
    sweep(pick_from_files, aisles, CTSP_OK);
    sweep(pick_from_files, graph, CTSP_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instances_are_written_and_read_back_or_fail_cleanly),
        cmocka_unit_test(tables_and_their_tours_fail_cleanly),
        cmocka_unit_test(every_shape_fails_cleanly),
        cmocka_unit_test(the_tours_of_other_solvers_fail_cleanly),
        cmocka_unit_test(generating_and_clustering_fail_cleanly),
        cmocka_unit_test(layouts_picks_and_walks_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
