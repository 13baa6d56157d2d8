/* A random instance, written in each shape that people give a table, reads back as it was. */
#include "base/random.h"
#include "support/reading.h"
#include "support/testing.h"
#include "text/number.h"

#include <math.h>

enum {
    MOST = 12
};

struct sample {
    struct random random;
    int32_t n;
    bool symmetric;
    double costs[MOST * MOST];
    double x[MOST], y[MOST];
    int32_t zones[MOST];
    char delimiter; /* ' ' pads the cells to one width */
    struct text text;
    size_t cells; /* in the current row */
};

static const char *const names[MOST] = {"Depot", "Old Mill",   "Forge", "Quay", "St Ann", "Farm",
                                        "Kiln",  "North Gate", "Inn",   "Weir", "Barn",   "Toll"};

static int32_t draw(struct sample *sample, int32_t count)
{
    return random_below(&sample->random, count);
}

static void sample_begin(struct sample *sample, uint64_t seed, bool symmetric)
{
    sample->random = random_stream(seed, 0);
    sample->n = 4 + draw(sample, MOST - 3);
    sample->symmetric = symmetric;
    sample->delimiter = ",;\t| "[draw(sample, 5)];
    sample->text.size = sample->cells = 0;
    double unit = draw(sample, 2) ? 1 : 0.25;
    for (int32_t from = 0; from < sample->n; from++) {
        sample->x[from] = 8.03125 + draw(sample, 1000) / 16.0;
        sample->y[from] = -40.03125 + draw(sample, 1000) / 16.0;
        sample->zones[from] = draw(sample, 3);
        for (int32_t to = 0; to < sample->n; to++) {
            double *cost = &sample->costs[from * sample->n + to];
            *cost = symmetric && to < from ? sample->costs[to * sample->n + from]
                                           : unit * (60 + draw(sample, 40));
            *cost = from == to ? 0 : *cost;
        }
    }
}

static void put(struct sample *sample, const char *cell)
{
    char padded[64];
    bool aligned = sample->delimiter == ' ';
    (void)snprintf(padded, sizeof padded, sample->n % 2 ? "%*s" : "%-*s", aligned ? 24 : 0, cell);
    text_add(&sample->text, &sample->delimiter, sample->cells++ > 0);
    text_add_string(&sample->text, padded);
}

static void put_number(struct sample *sample, double value)
{
    struct number_text number = ctsp__number_text(value);
    char *point = strchr(number.text, '.');
    if (point && sample->delimiter == ';') {
        *point = ',';
    }
    put(sample, number.text);
}

static void end_row(struct sample *sample)
{
    text_add_string(&sample->text, sample->n % 3 ? "\n" : "\r\n");
    sample->cells = 0;
}

static void add(struct sample *sample, const char *text)
{
    text_add_string(&sample->text, text);
}

static void add_number(struct sample *sample, const char *before, double value)
{
    add(sample, before);
    add(sample, isinf(value) ? "null" : ctsp__number_text(value).text);
}

/* Frees `expected`. With `named`, the IDs must be the names too. */
static void assert_reads_back(const struct sample *sample, ctsp_instance *expected, bool named)
{
    ctsp_instance *read = NULL;
    ctsp_error error;
    if (ctsp_instance_read(text_input(&sample->text), NULL, &read, &error) != CTSP_OK) {
        (void)fputs(sample->text.bytes, stderr);
        fail_msg("%s", error.message);
    }
    const char *difference = instance_difference(expected, read);
    for (int32_t vertex = 0; named && !difference && vertex < sample->n; vertex++) {
        difference =
            ctsp_instance_find_vertex(read, names[vertex]) == vertex ? NULL : "an ID differs";
    }
    if (difference) {
        (void)fputs(sample->text.bytes, stderr);
        fail_msg("%s", difference);
    }
    ctsp_instance_free(read);
    ctsp_instance_free(expected);
}

static ctsp_instance *matrix_of(const struct sample *sample)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_matrix(sample->n, sample->costs, NULL, &instance, NULL));
    return instance;
}

static ctsp_instance *points_of(const struct sample *sample, bool zoned, ctsp_metric metric)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_from_points(sample->n, sample->x, sample->y,
                                        zoned ? sample->zones : NULL, metric, &instance, NULL));
    return instance;
}

static void close_a_road(struct sample *sample)
{
    int32_t to = 2 + draw(sample, sample->n - 2);
    sample->costs[sample->n + to] = INFINITY;
    sample->costs[to * sample->n + 1] =
        sample->symmetric ? INFINITY : sample->costs[to * sample->n + 1];
}

struct matrix_form {
    bool header;
    int32_t labels; /* columns */
    int32_t padded; /* 1 for the triangle above the diagonal, -1 for that below, or 0 */
    const char *padding, *diagonal, *no_road;
};

static void put_matrix(struct sample *sample, const struct matrix_form *form)
{
    for (int32_t from = -form->header; from < sample->n; from++) {
        for (int32_t label = 0; label < form->labels; label++) {
            put(sample, from < 0 ? "" : label == 0 ? names[from] : "1 Long Road");
        }
        for (int32_t to = 0; to < sample->n; to++) {
            if (from < 0 || from == to) {
                put(sample, from < 0 ? names[to] : form->diagonal);
            } else if ((to - from) * form->padded > 0) {
                put(sample, form->padding);
            } else if (isinf(sample->costs[from * sample->n + to])) {
                put(sample, form->no_road);
            } else {
                put_number(sample, sample->costs[from * sample->n + to]);
            }
        }
        end_row(sample);
    }
}

static void a_matrix_reads_back_with_any_labels_and_padding(void **state)
{
    (void)state;
    static const char *const paddings[] = {"", "0", "NA", "-"};
    static const char *const diagonals[] = {"0", "0", "-", "X", "9999", "-1"};
    static const char *const no_roads[] = {"inf", "null", "NA", "-1"};
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 4000; seed++) {
        sample_begin(&sample, seed, seed % 3 != 0);
        struct matrix_form form = {false, 0, 0, NULL, NULL, NULL};
        form.header = draw(&sample, 2);
        form.labels = draw(&sample, sample.delimiter == ' ' ? 2 : 3);
        form.padded = sample.symmetric ? draw(&sample, 3) - 1 : 0;
        form.padding = paddings[draw(&sample, 4)];
        form.diagonal = diagonals[draw(&sample, 6)];
        form.no_road = no_roads[draw(&sample, 4)];
        if (draw(&sample, 2)) {
            close_a_road(&sample);
        }
        add(&sample, draw(&sample, 4) == 0 ? "Kilometres\n\n" : "");
        put_matrix(&sample, &form);
        add(&sample, draw(&sample, 4) == 0 ? "\n* by road\n" : "");
        assert_reads_back(&sample, matrix_of(&sample), form.header || form.labels > 0);
    }
    text_free(&sample.text);
}

static void a_list_of_edges_reads_back_whole_or_as_a_half(void **state)
{
    (void)state;
    static const char *const headers[][3] = {
        {"from", "to", "cost"}, {"Origin ID", "Destination ID", "km"}, {"Van", "Naar", "Afstand"}};
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 1000; seed++) {
        sample_begin(&sample, seed, seed % 2 == 0);
        bool half = sample.symmetric && draw(&sample, 2);
        bool named = draw(&sample, 2);
        int32_t header = draw(&sample, 4);
        close_a_road(&sample);
        for (int i = 0; i < 3 && header < 3; i++) {
            put(&sample, headers[header][i]);
        }
        end_row(&sample);
        for (int32_t at = 0; at < sample.n * sample.n; at++) {
            int32_t from = at / sample.n;
            int32_t to = at % sample.n;
            if (from != to && (from < to || !half) && !isinf(sample.costs[at])) {
                put(&sample, named ? names[from] : ctsp__number_text(from + 1).text);
                put(&sample, named ? names[to] : ctsp__number_text(to + 1).text);
                put_number(&sample, sample.costs[at]);
                end_row(&sample);
            }
        }
        assert_reads_back(&sample, matrix_of(&sample), named);
    }
    text_free(&sample.text);
}

static void a_table_of_a_router_reads_back(void **state)
{
    (void)state;
    static const char *const frames[][2] = {
        {"", ""},
        {"{\"code\":\"Ok\",\"durations\":", "}"},
        {"{\"metadata\":{\"a\":[\"]\"]},\n\"distances\":\n", "}\n"},
        {"{\"matrices\":{\"car\":{\"durations\":", "}},\"jobs\":[]}"}};
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        sample_begin(&sample, seed, seed % 3 == 0);
        close_a_road(&sample);
        add(&sample, frames[seed % 4][0]);
        for (int32_t at = 0; at < sample.n * sample.n; at++) {
            add_number(&sample, at == 0 ? "[[" : at % sample.n ? ", " : "],\n [", sample.costs[at]);
        }
        add(&sample, "]]");
        add(&sample, frames[seed % 4][1]);
        assert_reads_back(&sample, matrix_of(&sample), false);
    }
    text_free(&sample.text);
}

/* A column of demands, which some rows lack, stands among the others. */
static void put_points_under_header(struct sample *sample)
{
    static const char *const header[] = {"Stop Name", "Parcels Due", "X Coord", "Y Coord", "Zone"};
    int32_t first = draw(sample, 5);
    for (int32_t i = 0; i < 5; i++) {
        put(sample, header[(first + i) % 5]);
    }
    end_row(sample);
    for (int32_t row = 0; row < sample->n; row++) {
        const char *texts[] = {names[row], row > 0 && draw(sample, 2) ? "" : "3"};
        const double numbers[] = {sample->x[row], sample->y[row], sample->zones[row]};
        for (int32_t i = 0; i < 5; i++) {
            int32_t column = (first + i) % 5;
            if (column < 2) {
                put(sample, texts[column]);
            } else {
                put_number(sample, numbers[column - 2]);
            }
        }
        end_row(sample);
    }
}

static void points_read_back_with_and_without_a_header(void **state)
{
    (void)state;
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 2000; seed++) {
        sample_begin(&sample, seed, true);
        int32_t form = draw(&sample, 4);
        for (int32_t row = 0; form < 3 && row < sample.n; row++) {
            if (form > 0) {
                put(&sample, form == 1 ? names[row] : ctsp__number_text(row).text);
            }
            put_number(&sample, sample.x[row]);
            put_number(&sample, sample.y[row]);
            end_row(&sample);
        }
        if (form == 3) {
            put_points_under_header(&sample);
        }
        assert_reads_back(&sample, points_of(&sample, form == 3, CTSP_METRIC_EUCLIDEAN),
                          form % 2 == 1);
    }
    text_free(&sample.text);
}

static void places_read_back_from_one_cell_and_from_geojson(void **state)
{
    (void)state;
    /* The top; what stands around a name and the two numbers; between rows; and the bottom. */
    static const struct {
        bool latitude_first;
        const char *parts[7];
    } forms[] = {
        {true, {"name,lat_long\n", "", ",\"", ", ", "\"", "\n", ""}},
        {true, {"name;where\n", "", ";(", " ", ")", "\n", "\n"}},
        {false, {"name,lng/lat\n", "", ",\"[", ",", "]\"", "\n", "\n"}},
        {false, {"name,WKT\n", "", ",POINT (", " ", ")", "\n", "\n"}},
        {true, {"name\tGPS\n", "", "\t", "\xc2\xb0, ", "\xc2\xb0", "\n", "\n"}},
        {true, {"[", "{\"name\":\"", "\",\"lat\":", ",\"lng\":", "}", ",\n", "]"}},
        {false,
         {"{\"features\":[", "{\"properties\":{\"name\":\"",
          "\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[", ",", ",12]}}", ",", "]}"}},
    };
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 700; seed++) {
        sample_begin(&sample, seed, true);
        const char *const *parts = forms[seed % 7].parts;
        bool swapped = forms[seed % 7].latitude_first;
        for (int32_t row = 0; row < sample.n; row++) {
            add(&sample, parts[row == 0 ? 0 : 5]);
            add(&sample, parts[1]);
            add(&sample, names[row]);
            add_number(&sample, parts[2], (swapped ? sample.y : sample.x)[row]);
            add_number(&sample, parts[3], (swapped ? sample.x : sample.y)[row]);
            add(&sample, parts[4]);
        }
        add(&sample, parts[6]);
        assert_reads_back(&sample, points_of(&sample, false, CTSP_METRIC_GREAT_CIRCLE), true);
    }
    text_free(&sample.text);
}

/* Takes a line out of the text. */
static void drop_line(struct text *text, int32_t line)
{
    char *first = text->bytes;
    for (; line > 0; line--) {
        first = strchr(first, '\n') + 1;
    }
    char *next = strchr(first, '\n') + 1;
    text->size -= (size_t)(next - first);
    memmove(first, next, strlen(next) + 1);
}

static void a_matrix_that_lost_a_row_is_refused(void **state)
{
    (void)state;
    struct sample sample = {.n = 0};
    for (uint64_t seed = 0; seed < 2000; seed++) {
        sample_begin(&sample, seed, seed % 2 == 0);
        struct matrix_form form = {seed % 3 == 0, draw(&sample, 2), 0, "", "0", "inf"};
        put_matrix(&sample, &form);
        drop_line(&sample.text, form.header + draw(&sample, sample.n));
        ctsp_instance *read = NULL;
        if (ctsp_instance_read(text_input(&sample.text), NULL, &read, NULL) != CTSP_ERROR_FORMAT) {
            (void)fputs(sample.text.bytes, stderr);
            fail_msg("%s", ctsp_instance_notes(read));
        }
    }
    text_free(&sample.text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_reads_back_with_any_labels_and_padding),
        cmocka_unit_test(a_list_of_edges_reads_back_whole_or_as_a_half),
        cmocka_unit_test(a_table_of_a_router_reads_back),
        cmocka_unit_test(points_read_back_with_and_without_a_header),
        cmocka_unit_test(places_read_back_from_one_cell_and_from_geojson),
        cmocka_unit_test(a_matrix_that_lost_a_row_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
