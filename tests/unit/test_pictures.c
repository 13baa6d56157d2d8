/* SVG and GeoJSON, and the walk in every output. */
#include "base/random.h"
#include "support/files.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

static struct text written;

/* Writes the tour that takes the vertices in order, but a fixed end last. */
static ctsp_status write_tour(const ctsp_instance *instance, ctsp_format format, ctsp_error *error)
{
    static int32_t order[10000];
    int32_t end = ctsp_instance_end(instance);
    int32_t count = 0;
    for (int32_t vertex = 0; vertex < ctsp_instance_size(instance); vertex++) {
        if (vertex != end) {
            order[count++] = vertex;
        }
    }
    if (end >= 0) {
        order[count++] = end;
    }
    ctsp_solution *tour;
    assert_ok(ctsp_solution_create(instance, count, order, &tour, NULL));
    ctsp_status status = ctsp_solution_write(instance, tour, format, text_output(&written), error);
    ctsp_solution_free(tour);
    return status;
}

static int occurrences(const char *words)
{
    int count = 0;
    for (const char *at = strstr(written.bytes, words); at; at = strstr(at + 1, words)) {
        count++;
    }
    return count;
}

static void assert_written(const char *words)
{
    if (occurrences(words) == 0) {
        fail_msg("%s is missing from\n%.3000s", words, written.bytes);
    }
}

/* Each tag is closed by its own name, each & begins an entity, and each disc is on the canvas. */
static void assert_sound_svg(void)
{
    const char *open[8];
    int depth = 0;
    double height = strtod(strstr(written.bytes, "height=\"") + 8, NULL);
    for (const char *tag = strstr(written.bytes, "<svg"); tag; tag = strchr(tag + 1, '<')) {
        const char *close = strchr(tag, '>');
        require(close && !memchr(tag + 1, '<', (size_t)(close - tag)));
        if (tag[1] == '/') {
            require(depth > 0 && strncmp(open[--depth], tag + 2, (size_t)(close - tag) - 2) == 0);
        } else if (close[-1] != '/') {
            require(depth < 8);
            open[depth++] = tag + 1;
        }
        if (strncmp(tag, "<circle cx=\"", 12) == 0) {
            char *rest;
            double x = strtod(tag + 12, &rest);
            double y = strtod(rest + strlen("\" cy=\""), NULL);
            require(x > 0 && x < 1000 && y > 0 && y < height);
        }
    }
    assert_int_equal(depth, 0);
    assert_int_equal(occurrences("&"), occurrences("&amp;") + occurrences("&lt;") +
                                           occurrences("&gt;") + occurrences("&quot;") +
                                           occurrences("&#"));
    assert_int_equal(occurrences("nan") + occurrences("inf"), 0);
}

static void draw(const ctsp_instance *instance)
{
    assert_ok(write_tour(instance, CTSP_FORMAT_SVG, NULL));
    assert_sound_svg();
}

static ctsp_instance *instance_of(const char *text)
{
    ctsp_instance *instance;
    assert_ok(ctsp_instance_read(string_input(text), NULL, &instance, NULL));
    return instance;
}

static void a_picture_shows_clusters_cost_and_start(void **state)
{
    (void)state;
    ctsp_instance *instance =
        instance_of("id,x,y,zone\nhome,0,0,west\nb,0,3,west\nc,4,3,east\nd,4,0,east");
    draw(instance);
    assert_written(">cost 14<");
    assert_written("4 stops in 2 clusters");
    assert_written(">home</text>");
    assert_written(">west<tspan");
    assert_written(">start and end<");
    assert_written("stroke=\"#2b6cc4\"");
    assert_written("stroke=\"#dd6b12\"");
    assert_ok(ctsp_instance_set_end(instance, 3, NULL));
    draw(instance);
    assert_written(">cost 10<");
    assert_written(">end<");
    ctsp_instance_free(instance);
}

static void every_size_and_scale_fits_the_canvas(void **state)
{
    (void)state;
    static double x[10000];
    static double y[10000];
    static int32_t cluster[10000];
    const int32_t sizes[] = {1, 2, 3, 31, 61, 2001, 10000};
    const double scales[] = {0, 1e-300, 1e-6, 1e99};
    struct random random = random_stream(5, 0);
    for (int round = 0; round < 28; round++) {
        int32_t size = sizes[round % 7];
        for (int32_t i = 0; i < size; i++) {
            x[i] = scales[round % 4] * i / size;
            y[i] = round % 3 ? scales[round % 4] * random_unit(&random) : 5;
            cluster[i] = i / (1 + round * round % 50);
        }
        ctsp_instance *instance;
        assert_ok(
            ctsp_instance_from_points(size, x, y, cluster, CTSP_METRIC_EUCLIDEAN, &instance, NULL));
        draw(instance);
        assert_true(occurrences("<circle") >= size - 1);
        ctsp_instance_free(instance);
    }
}

static void users_text_stays_text(void **state)
{
    (void)state;
    ctsp_instance *instance = instance_of(
        "id,x,y,zone,\"a\"\"b\",floor\n<script>,0,0,R&D,\\,9\n\"]]>\"\"\",1,1,\"x\ty\xef\xbf\xbf\","
        ","
        "\n"
        "\xc3\xa9\xc3\xa9\xc3\xa9\xc3\xa9\xc3\xa9\xc3\xa9 is a name that is too long,2,0,z,,");
    draw(instance);
    assert_written(">&lt;script&gt;</text>");
    assert_written(">R&amp;D<");
    assert_written("]]&gt;&quot;");
    assert_written(">x y <");
    assert_written("\xc3\xa9 is a name that is&#8230;<");
    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written("\"id\":\"\\u003cscript>\",\"cluster\":\"R&D\"");
    assert_written("\"a\\\"b\":\"\\\\\",\"input_6\":\"9\"");
    ctsp_instance_free(instance);
}

static void without_coordinates_there_is_a_ring_but_no_map(void **state)
{
    (void)state;
    const double costs[] = {0, 1, 2, 1, 0, 3, 2, 3, 0};
    ctsp_instance *instance;
    ctsp_error error;
    assert_ok(ctsp_instance_from_matrix(3, costs, NULL, &instance, NULL));
    draw(instance);
    assert_written("no coordinates");
    assert_fails(write_tour(instance, CTSP_FORMAT_GEOJSON, &error), error, CTSP_ERROR_UNSUPPORTED,
                 "needs coordinates");
    assert_int_equal(written.size, 0);
    ctsp_instance_free(instance);
}

static void a_map_has_longitude_first_and_is_cut_at_the_date_line(void **state)
{
    (void)state;
    ctsp_instance *instance = instance_of("id,lat,lon\na,52.5,13.25\nb,48,2");
    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written("\"LineString\",\"coordinates\":[[13.25,52.5],[2,48],[13.25,52.5]]");
    assert_written("\"planar\":false");
    ctsp_instance_free(instance);

    instance = instance_of("id,lat,lon\na,-16,179\nb,-20,-177");
    assert_ok(ctsp_instance_set_open(instance, true, NULL));
    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written(
        "\"MultiLineString\",\"coordinates\":[[[179,-16],[180,-17]],[[-180,-17],[-177,-20]]]");
    draw(instance);
    assert_written(" m</text>");
    ctsp_instance_free(instance);

    const double latitude = 52.30;
    const double longitude = -13.15;
    assert_ok(ctsp_instance_from_points(1, &latitude, &longitude, NULL, CTSP_METRIC_TSPLIB_GEO,
                                        &instance, NULL));
    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written("[[-13.25,52.5],[-13.25,52.5]]");
    ctsp_instance_free(instance);
}

static void each_output_of_a_pick_list_has_the_walk(void **state)
{
    (void)state;
    ctsp_layout *layout;
    ctsp_instance *instance;
    assert_ok(ctsp_layout_read_file("examples/data/warehouse.layout", &layout, NULL));
    assert_ok(ctsp_instance_read_picks(layout,
                                       string_input("id,aisle,position,zone,item\np,2,4,dry,Rice"),
                                       NULL, NULL, "packing", &instance, NULL));
    draw(instance);
    assert_written(">walk 53<");
    assert_written(">packing</text>");
    assert_int_equal(occurrences("rx=\"2\""), 17 * 2);

    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written("[[0,0],[3,0],[3,4],[3,0],[45,0]]");
    assert_written("\"item\":\"Rice\"");

    assert_ok(write_tour(instance, CTSP_FORMAT_JSON, NULL));
    assert_written("{\"turn\":\"left\",\"length\":4,\"x\":3,\"y\":4,\"floor\":0,\"aisle\":2,"
                   "\"position\":4,\"stop\":\"p\"}");

    assert_ok(write_tour(instance, CTSP_FORMAT_CSV, NULL));
    assert_written("east 3 to aisle 2 at 0 > left 4 to aisle 2 at 4");
    assert_written("around 4 to aisle 2 at 0 > left 42 to aisle 16 at 0");
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

static void each_floor_has_a_panel(void **state)
{
    (void)state;
    ctsp_layout *layout;
    ctsp_instance *instance;
    assert_ok(ctsp_layout_read_file("examples/data/mezzanine.layout", &layout, NULL));
    assert_ok(ctsp_instance_read_picks(layout, string_input("id,node\np,M1"), NULL, NULL, NULL,
                                       &instance, NULL));
    draw(instance);
    assert_written(">Floor 0<");
    assert_written(">Floor 1<");
    assert_written(">to floor 1<");
    assert_ok(write_tour(instance, CTSP_FORMAT_CSV, NULL));
    assert_written("up 15 to stairs on floor 1");
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
}

static void long_lists_in_endless_aisles_fit_the_canvas(void **state)
{
    (void)state;
    static ctsp_location picks[3000];
    static int32_t zone[3000];
    const double cross = 2;
    struct random random = random_stream(6, 0);
    ctsp_layout *layout;
    assert_ok(ctsp_layout_create_aisles(90, 3, 1, &cross, 0, &layout, NULL));
    assert_ok(ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, NULL));
    for (int32_t count = 3; count <= 3000; count *= 10) {
        for (int32_t i = 0; i < count; i++) {
            picks[i].aisle = 1 + random_below(&random, 90);
            picks[i].position = random_below(&random, 100);
            zone[i] = 5 * i / count;
        }
        ctsp_instance *instance;
        assert_ok(
            ctsp_instance_from_picks(layout, count, picks, zone, NULL, NULL, &instance, NULL));
        draw(instance);
        assert_true(occurrences("<circle") >= count);
        ctsp_instance_free(instance);
    }
    ctsp_layout_free(layout);
}

static void a_matrix_with_latitudes_is_on_the_globe_but_not_in_metres(void **state)
{
    (void)state;
    ctsp_instance *instance = instance_of("id,lat,lon,a,b\na,60,179,0,7\nb,60,-179,7,0\n");
    assert_ok(write_tour(instance, CTSP_FORMAT_GEOJSON, NULL));
    assert_written("\"planar\":false");
    assert_written("MultiLineString");
    draw(instance);
    assert_written(">cost 14<");
    ctsp_instance_free(instance);
}

static void any_file_name_makes_a_title_in_utf8(void **state)
{
    (void)state;
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_read(ctsp_input_memory("M\xfcller\n\xc3\xa9.csv", "x,y\n0,0\n", 8),
                                 NULL, &instance, NULL));
    draw(instance);
    assert_written("<title>M_ller_\xc3\xa9</title>");
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_shows_clusters_cost_and_start),
        cmocka_unit_test(every_size_and_scale_fits_the_canvas),
        cmocka_unit_test(users_text_stays_text),
        cmocka_unit_test(without_coordinates_there_is_a_ring_but_no_map),
        cmocka_unit_test(a_map_has_longitude_first_and_is_cut_at_the_date_line),
        cmocka_unit_test(each_output_of_a_pick_list_has_the_walk),
        cmocka_unit_test(each_floor_has_a_panel),
        cmocka_unit_test(long_lists_in_endless_aisles_fit_the_canvas),
        cmocka_unit_test(a_matrix_with_latitudes_is_on_the_globe_but_not_in_metres),
        cmocka_unit_test(any_file_name_makes_a_title_in_utf8),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    text_free(&written);
    return failed;
}
