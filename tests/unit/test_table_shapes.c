/* Tables and JSON whose shape has to be weighed, and the doubts that get a note. */
#include "support/reading.h"
#include "support/testing.h"

#include <ctsp/route.h>

#include <math.h>

struct good_file {
    const char *text;
    int32_t size;
    double cost;      /* from the first stop to the second */
    const char *last; /* the last stop's ID */
    const char *note; /* NULL if there must be none */
};

static void assert_files_read(const struct good_file *files, size_t count,
                              const ctsp_read_options *options)
{
    for (const struct good_file *file = files; file < files + count; file++) {
        ctsp_instance *instance = read_instance(string_input(file->text), options);
        const char *notes = ctsp_instance_notes(instance);
        double cost = ctsp_instance_cost(instance, 0, 1);
        if (ctsp_instance_size(instance) != file->size ||
            !(cost == file->cost || fabs(cost - file->cost) < 0.01) ||
            ctsp_instance_find_vertex(instance, file->last) != file->size - 1 ||
            (file->note ? !notes || !strstr(notes, file->note) : notes != NULL)) {
            fail_msg("%d stops, cost %g, notes \"%s\" for\n%s", ctsp_instance_size(instance), cost,
                     notes ? notes : "", file->text);
        }
        ctsp_instance_free(instance);
    }
}

#define assert_all_read(files, options)                                                            \
    assert_files_read(files, sizeof(files) / sizeof *(files), options)

static void matrices_are_read_as_programs_write_them(void **state)
{
    (void)state;
    static const struct good_file files[] = {
        {"3\n0 5 7\n6 0 2\n8 3 0\n", 3, 5, "3", "without IDs"},
        {"0\n5 0\n7 2 0\n", 3, 5, "3", "without IDs"},
        {"0 5 7\n0 2\n0\n", 3, 5, "3", "without IDs"},
        {"a\nb,5\nc,7,2\n", 3, 5, "c", "order of its rows"},
        {"Old Mill 0 5 7\nb 5 0 2\nSt Ann East 7 2 0\n", 3, 5, "St Ann East", "order of its rows"},
        {"a b c\na 0 5 7\nb 6 0 2\nc 8 3 0\n", 3, 5, "c", "order of its header"},
        {",0,1,2\na,0,5,7\nb,6,0,2\nc,8,3,0\n", 3, 5, "c", "order of its header"},
        {",7,3,9\n7,0,5,7\n3,5,0,2\n9,7,2,0\n", 3, 5, "9", NULL},
        {"```csv\n,a,b\na,X,5\nb,6,X\n```\n", 2, 5, "b", NULL},
        {"| | a | b |\n|:--|--:|--:|\n| a | - | 5 |\n| b | 6 | - |\n", 2, 5, "b", NULL},
        {",a,b\n,1 Long Road,2 Long Road\na,0,5\nb,6,0\n", 2, 5, "b", NULL},
        {",a,b,Total\na,0,5,5\nb,6,0,6\nTotal,6,5,11\n", 2, 5, "b",
         "in:4: the row was taken for a total"},
        {",d,a,b,d\nd,0,1,2,0\na,1,0,3,1\nb,2,3,0,2\nd,0,1,2,0\n", 3, 1, "b", "listed again"},
        {",a,b,c\na,0,#N/A,7\nb,6,0,2\nc,8,3,0\n", 3, INFINITY, "c", "\"#N/A\" in column \"b\""},
        {"from,to,cost\na,b,6\nB,c,1\n", 4, 6, "c",
         "\"B\" here and \"b\" on line 2 were read as two stops"},
        {"a,0\nb,5,0\nc,7,2,0\nTotal,12,,\n", 3, 5, "c", "taken for a total"},
        {"0 6 0 2\n6 0 4 0\n0 4 0 5\n2 0 5 0\n", 4, 6, "4",
         "4 costs between different stops are 0"},
        {"from,to,cost\na,b,9\nb,a,6\na,b,5\n", 2, 5, "b", "in:4: the edge is listed above"},
        {"from,to,cost\nb,a,6\nc,b,1\n", 3, 6, "c", "two-way"},
        {"from,to,cost\na,c,1\nb,a,6\nc,a,1\n", 3, 1, "b", "read as one-way"},
    };
    assert_all_read(files, NULL);
}

static void roads_are_read_with_their_gaps_and_directions(void **state)
{
    (void)state;
    static const struct good_file files[] = {
        {",a,b,c\na,,,7\nb,,,2\nc,7,2,\n", 3, INFINITY, "c", "in:2: \"\" in column \"b\""},
        {"0,5,,1\n6,0,2,\n,2,0,3\n1,,3,0\n", 4, 5, "4", "no road"},
        {"from,to,cost\na,b,\nb,a,6\n", 2, INFINITY, "b", "in:2: \"\" in column \"cost\""},
        {"from,to,km,duration_s\na,b,5,60\nb,a,6,70\n", 2, 5, "b", "for \"duration_s\""},
        {"source,target,cost,reverse_cost\na,a,0,0\nb,a,6,5\n", 2, 5, "b", NULL},
        {"source,target,cost,reverse_cost\na,a,0,0\nb,a,6,-1\n", 2, INFINITY, "b", "no road"},
        {"from,to,cost,oneway\na,a,0,\nb,a,6,True\n", 2, INFINITY, "b", NULL},
        {"from,to,cost,One Way\na,a,0,\nb,a,6,no\n", 2, 6, "b", NULL},
        {"from,to,cost,oneway\na,a,0,\nb,a,6,-1\n", 2, 6, "b", NULL},
        {"from,to,cost,oneway\na,b,6,-1\n", 2, INFINITY, "b", NULL},
    };
    static const struct good_file unmirrored[] = {
        {",a,b,c\na,0,,7\nb,5,0,2\nc,8,3,0\n", 3, INFINITY, "c", "no road"},
        {"from,to,cost,oneway\na,a,0,\nb,a,6,B\n", 2, INFINITY, "b", NULL},
    };
    ctsp_read_options *options = NULL;
    assert_all_read(files, NULL);
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_mirror(options, false, NULL));
    assert_all_read(unmirrored, options);
    assert_refused((struct bad_file){",a,b,c\na,0,5,7\nb,5,0,2\nc,8", 4, "cut off"}, options,
                   CTSP_ERROR_FORMAT);
    ctsp_read_options_free(options);
}

static void points_are_read_as_people_write_them(void **state)
{
    (void)state;
    static const struct good_file files[] = {
        {"Breitengrad;L\xc3\xa4ngengrad\n1,5;9\n2,5;9\n", 2, 111195.08, "2", NULL},
        {"Breitengrad;L\xe4ngengrad\n1,5;9\n2,5;9\n", 2, 111195.08, "2", "1252"},
        {"x,y,Breitengrad,Laengengrad\n0,0,1,1\n3,4,2,2\n", 2, 5, "2", "no column is called"},
        {"3 9\n0 5\n7 7\n2 1\n", 4, 5, "4", "--header yes"},
        {"id,x,y\na,1,2\nb,4,6\nMean,2.5,4\n", 3, 5, "Mean", "in:4: the row was read as a stop"},
        {"x,y,zone\n0,0,1\n3,4,1.0\n", 2, 5, "2", "read as two clusters; if"},
        {"x,y,zone\n0,0,a\n3,4,#N/A\n", 2, 5, "2", "in:3: \"#N/A\" was read as the name"},
        {"from,to,km,x,y\na,b,9,0,0\nb,a,9,3,4\n", 2, 5, "2", "--shape edges"},
        {"# x y\n0 0\n3 4\n", 2, 5, "2", NULL},
        {"3\n1 1\n4 5\n9 9\nEOF\n", 3, 5, "3", "x before y"},
        {"name    x  y  Ready Time\nDock 1  0  0  5\nDock 2  3  4  6\n", 2, 5, "Dock 2",
         "no column is called"},
        {"id   qty  x  y\na    5    0  0\nb         3  4\n", 2, 5, "b", "no column is called"},
        {"name x y\nNew York 0 0\nRome 3 4\n", 2, 5, "Rome", NULL},
        {"Here it is:\n```\nid,x,y\na,0,0\nb,3,4\n```\n\nAny questions?\n", 2, 5, "b", "footnote"},
        {"id,x,y\na,1,2\nb,4,6\nTotal,5,8\n", 2, 5, "b", "in:4: the row was taken for a total"},
        {"id,x,y\na,1,2\nb,4,6\nc,1,1\n,6,9\n", 3, 5, "c", "in:5: the row was taken for a total"},
        {"id,x,y\na,1,2\nb,4,6\nTotal,9,1\n", 3, 5, "Total", "in:4: the row was read as a stop"},
        {"name,x,y\nShop,1,2\nShop (2),4,6\nShop,9,1\n", 3, 5, "Shop (3)", "\"Shop\" is repeated"},
        {"x,y,zone\n0,0,A1\n3,4,\xef\xbc\xa1\xef\xbc\x91\n", 2, 5, "2", "widths"},
        {"x,y,zone\n0,0,\xed\x95\x9c\n3,4,\xe1\x84\x92\xe1\x85\xa1\xe1\x86\xab\n", 2, 5, "2",
         "Unicode forms"},
        {"x,y,zone\n0,0,\xe1\xba\xad\n3,4,a\xcc\xa3\xcc\x82\n", 2, 5, "2", "Unicode forms"},
        {"x,y\n500000,4000000\n500003,4000004\n500009,4000001\n0,0\n", 4, 5, "4",
         "in:5: the stop lies far"},
        {"lat,lon\n47,8\n47,8\n47.01,8\n8,47\n47.02,8\n8.1,47\n", 6, 0, "6",
         "in:5: the stop lies far"},
        {"lat,lon\n47,8\n47,8\n47.01,8\n47.3,8.3\n", 4, 0, "4", NULL},
        {"gps\n1\xc2\xb0"
         "30'N 10\xc2\xb0W\nW 10\xc2\xb0 0' N 0\xc2\xb0 30'00\"\n",
         2, 111195.08, "2", NULL},
        {"lat;lon\n1,5 N;10 W\n0\xc2\xb0"
         "30\xe2\x80\xb2N;-10\n",
         2, 111195.08, "2", NULL},
        {"id,place\na,\"(0, 0)\"\nb,\"(3, 4)\"\n", 2, 5, "b", "read as x and y"},
    };
    assert_all_read(files, NULL);
}

#define FEATURE(rest, at)                                                                          \
    "{\"type\":\"Feature\"," rest "\"geometry\":{\"type\":\"Point\",\"coordinates\":[" at "]}}"

static void json_is_read_as_routers_and_maps_write_it(void **state)
{
    (void)state;
    static const struct good_file files[] = {
        {"{\"distances\":[[0,50],[60,0]],\"durations\":[[0,5],[6,0]]}", 2, 5, "1",
         "--cost-column distances"},
        {"{\"Durations\":[[0,1.234],[NaN,0],]}", 2, 1.234, "1", "no road"},
        {"{\"matrix\":[[0,5],[6,0]],\"clusters\":[1,2]}", 2, 5, "1", "--clusters"},
        {"{\"matrix\":[[0,5],[6,0]],\"sources\":[3,4],\"destinations\":[3,4]}", 2, 5, "1", NULL},
        {"// by hand\n{\"jobs\":[],\"matrix\":[[0,5],[6,0]]}", 2, 5, "1",
         "only the table was read"},
        {"{\"x\":0,\"y\":0,\"id\":\"\\u0061\"}\n{\"y\":4,\"id\":\"b\",\"x\":3}\n", 2, 5, "b", NULL},
        {"{\"edges\":[{\"from\":1,\"to\":2,\"cost\":5},{\"from\":2,\"to\":1,\"cost\":6}]}", 2, 5,
         "2", NULL},
        {FEATURE("\"id\":7,", "9,1") "\n" FEATURE("\"id\":8,", "9,2"), 2, 111195.08, "8", NULL},
        {"[" FEATURE("\"properties\":{\"id\":null,\"lat\":5},", "9,1") "," FEATURE("", "9,2") "]",
         2, 111195.08, "unnamed (2)", "is no name"},
        {"{\"type\":\"MultiPoint\",\"coordinates\":[[500000,0],[500003,4]]}", 2, 5, "2",
         "not degrees"},
        {"{\"features\":[{\"geometry\":{\"type\":\"Polygon\"}}," FEATURE("", "9,1") "," FEATURE(
             "", "9,2") "]}",
         2, 111195.08, "2", "left out: 1"},
    };
    assert_all_read(files, NULL);
}

static void the_metrics_of_other_solvers_give_their_distances(void **state)
{
    (void)state;
#define TWO(type, points) "DIMENSION: 2\nEDGE_WEIGHT_TYPE: " type "\nNODE_COORD_SECTION\n" points
    static const struct good_file files[] = {
        {TWO("EXACT_2D", "1 0 0\n2 2 2\n"), 2, 2.828, "2", NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 5 0 0\n",
         2, 5, "2", "in:1: the TYPE is symmetric"},
        {TWO("FLOOR_2D", "1 0 0\n2 2 2\n"), 2, 2, "2", NULL},
        {TWO("CEIL_3D", "1 0 0 0\n2 2 2 2\n"), 2, 4, "2", NULL},
        /* A degree of a meridian is 6378388 x pi / 180 = 111323.9 metres. */
        {TWO("GEOM", "1 60 10\n2 61 10\n"), 2, 111324, "2", NULL},
        {"```\n" TWO("EUC_2D",
                     "1 3 4\n0 0 0\nGTSP_SET_SECTION\n1 0 -1\n2 1 -1\nDEPOT_SECTION\n0 -1\n```\n"),
         2, 5, "1", "count from 0"},
        {"DIMENSION: 2\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n5\nGTSP_SET_SECTION\n2 "
         "0 1 -1\n",
         2, 5, "1", "count from 0"},
    };
    assert_all_read(files, NULL);
}

static void what_cannot_be_told_is_refused_with_its_cause(void **state)
{
    (void)state;
    static const struct bad_file files[] = {
        {"Nr,Ost,Nord,Typ\n1,5,5,A\n2,6,7,X\n3,9,9,Y\n", 1, "(\"Nr\", \"Ost\", \"Nord\", \"Typ\")"},
        {"Day Due x y qty\n1 0 0 5\n2 0 30 6\n", 2, "not aligned"},
        {"0,#REF!,7,1\n5,0,2,1\n7,2,0,1\n1,1,1,0\n", 1, "\"#REF!\" in column \"2\""},
        {"0,1\n5,7\n5,37\n", 1, "--header yes"},
        {"5,7,1\n5,37,1\n45,37,2\n45,7,2\n", 1, "--x-column 2"},
        {",a,b,c\na,0,5,7\nb,5,0,2\nz,7,2,0\n", 4, "unknown ID \"z\""},
        {"id,x,y\na,0,0\nb,3,4\nDock 9,,\n", 4, "no value"},
        {"name,coords\na,\nb,\"1.5, 2.5\"\n", 2, "not a pair"},
        {"0,Hall,2530 S 500 E\n1,Inn,195 W 300 S\n", 1, "no coordinates"},
        {"lat,lon\n10 W,5 N\n", 2, "not a number"},
        {"from,to\na,b\nb,c\nc,d\nd,a\na,c\n", 1, "--cost-column"},
        {"p,q\na,b\nb,c\nc,d\nd,a\na,c\n", 1, "no coordinates"},
        {"from,to,cost,oneway\na,b,1,B\n", 2, "--mirror"},
        {",a,b,c\na,0,,7\nb,5,0,2\nc,8,3,0\n", 2, "--mirror no"},
        {",a,b,c\na,0,,7\nb,,0,2\nc,,,0\n", 2, "--mirror yes"},
        {"from,to,km,minutes\na,b,1,2\n", 1, "--cost-column"},
        {"from,to,cost\na,b,1\nb,a", 3, "cut off"},
        {"{\"durations\":[[0,5],\n[6,0]", 2, "cut off"},
        {"{\"durations\":[[0,5],\n[6 0]]}", 2, "'0' cannot stand here"},
        {"{\"durations\":[[0,5]}}", 1, "'}' cannot stand here"},
        {"{\"durations\":[[0,5,6]]}", 1, "not square"},
        {"{\"durations\":[[0]],\"sources\":[{\"location\":[1,2]}],\"destinations\":[{\"location\":["
         "1,3]}]}",
         1, "not its destinations"},
        {"{\"matrix\":[[0,5],[6,0]],\"sources\":[0,1],\"destinations\":[0,2]}", 1,
         "not its destinations"},
        {"{\"code\":\"TooBig\",\"message\":\"Too many\"}", 1, "an error, not a table: Too many"},
        {"{\"features\":[\n{\"geometry\":null}]}", 2, "no geometry"},
        {"{\"features\":[]}", 1, "no Point"},
        {FEATURE("", "43,100"), 1, "latitude 100"},
        {"[]", 1, "empty"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], NULL, CTSP_ERROR_FORMAT);
    }
}

/* Reads `count` pieces, each with its number and the next, between a top and a bottom. */
static ctsp_status read_repeated(const char *top, const char *const piece[3], int32_t count,
                                 const char *bottom)
{
    struct text text = {NULL, 0};
    text_add_string(&text, top);
    for (int32_t i = 0; i < count; i++) {
        char cells[80];
        (void)snprintf(cells, sizeof cells, "%s%d%s%d%s", piece[0], i, piece[1], i + 1, piece[2]);
        text_add_string(&text, cells);
    }
    text_add_string(&text, bottom);
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp_instance_read(text_input(&text), NULL, &instance, NULL);
    ctsp_instance_free(instance);
    text_free(&text);
    return status;
}

static void each_limit_holds_from_its_stated_size(void **state)
{
    (void)state;
    static const char *const nested[] = {"[", ",", ","};
    static const char *const key[] = {",\"k", "\":", ""};
    static const char *const edge[] = {"", ",", ",1\n"};
    assert_int_equal(read_repeated("", nested, 200, ""), CTSP_ERROR_FORMAT);
    assert_int_equal(read_repeated("", nested, 201, ""), CTSP_ERROR_LIMIT);
    assert_ok(read_repeated("[{\"x\":1,\"y\":2", key, 998, "}]"));
    assert_int_equal(read_repeated("[{\"x\":1,\"y\":2", key, 999, "}]"), CTSP_ERROR_LIMIT);
    assert_int_equal(read_repeated("from,to,cost\n", edge, 5000, ""), CTSP_ERROR_LIMIT);
}

static void options_settle_what_the_file_leaves_open(void **state)
{
    (void)state;
    static const struct good_file mirrored[] = {
        {",a,b,c\na,0,,7\nb,5,0,-1\nc,,2,0\n", 3, 5, "c", NULL},
        {"from,to,cost\na,c,1\nb,a,6\nc,a,1\nb,c,1\n", 3, 1, "b", NULL},
    };
    static const struct good_file chosen[] = {
        {"a,9,1,2\nb,9,4,6\n", 2, 5, "b", "no column is called"}};
    ctsp_read_options *options = NULL;
    ctsp_error error;
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_mirror(options, true, NULL));
    assert_all_read(mirrored, options);
    assert_ok(ctsp_read_options_set_column(options, CTSP_COLUMN_X, "3", NULL));
    assert_ok(ctsp_read_options_set_column(options, CTSP_COLUMN_Y, "4", NULL));
    assert_all_read(chosen, options);
    assert_fails(ctsp_read_options_set_shape(options, (ctsp_shape)4, &error), error,
                 CTSP_ERROR_INVALID, "4");
    assert_fails(ctsp_read_options_set_shape(NULL, CTSP_SHAPE_ANY, &error), error,
                 CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_read_options_set_header(NULL, true, &error), error, CTSP_ERROR_INVALID,
                 "NULL");
    assert_fails(ctsp_read_options_set_mirror(NULL, true, &error), error, CTSP_ERROR_INVALID,
                 "NULL");
    assert_fails(ctsp_format_write_notes(NULL, CTSP_FORMAT_TSP, ctsp_output_stream(stdout), &error),
                 error, CTSP_ERROR_INVALID, "NULL");
    ctsp_read_options_free(options);
}

static void a_true_triangle_of_zeros_is_written_so_that_it_reads_back(void **state)
{
    (void)state;
    ctsp_instance *instance = NULL;
    struct text text = {NULL, 0};
    assert_ok(
        ctsp_instance_from_matrix(3, (double[]){0, 0, 0, 4, 0, 0, 5, 6, 0}, NULL, &instance, NULL));
    assert_ok(ctsp_instance_write(instance, CTSP_FORMAT_CSV, text_output(&text), NULL));
    assert_reads_as(instance, text_input(&text), NULL);
    text_free(&text);
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_are_read_as_programs_write_them),
        cmocka_unit_test(roads_are_read_with_their_gaps_and_directions),
        cmocka_unit_test(points_are_read_as_people_write_them),
        cmocka_unit_test(json_is_read_as_routers_and_maps_write_it),
        cmocka_unit_test(the_metrics_of_other_solvers_give_their_distances),
        cmocka_unit_test(what_cannot_be_told_is_refused_with_its_cause),
        cmocka_unit_test(each_limit_holds_from_its_stated_size),
        cmocka_unit_test(options_settle_what_the_file_leaves_open),
        cmocka_unit_test(a_true_triangle_of_zeros_is_written_so_that_it_reads_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
