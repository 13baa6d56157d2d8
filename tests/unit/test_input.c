/* What every reader shares: sources, encodings, line ends, limits and the locale. */
#include "support/faults.h"
#include "support/reading.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <locale.h>

static const char *const samples[] = {FORMAT_FIXTURES "points.csv", FORMAT_FIXTURES "matrix.csv",
                                      FORMAT_FIXTURES "rules.gtsp", FORMAT_FIXTURES "triangle.clt"};

struct saving {
    int unit; /* bytes; 1 is Windows-1252, and 0 UTF-8 */
    bool big_endian;
    bool marked;
    const char *line_end;
};

static void add_unit(struct text *text, uint32_t value, struct saving saving)
{
    for (int i = 0; i < saving.unit; i++) {
        unsigned char byte =
            (unsigned char)(value >> 8 * (saving.big_endian ? saving.unit - 1 - i : i));
        text_add(text, &byte, 1);
    }
}

/* The samples hold no character above U+00FF. */
static struct text save_as(const char *utf8, struct saving saving)
{
    struct text text = {NULL, 0};
    if (saving.marked) {
        text_add_string(&text, saving.unit == 0 ? "\xef\xbb\xbf" : "");
        add_unit(&text, 0xfeff, saving);
    }
    bool decodes = saving.unit > 0;
    saving.unit += !decodes;
    for (const unsigned char *at = (const unsigned char *)utf8; *at; at++) {
        if (*at == '\n') {
            for (const char *end = saving.line_end; *end; end++) {
                add_unit(&text, (uint32_t)*end, saving);
            }
        } else if (*at >= 0x80 && decodes) {
            add_unit(&text, (at[0] & 3U) << 6 | (at[1] & 63U), saving);
            at++;
        } else {
            add_unit(&text, *at, saving);
        }
    }
    return text;
}

static void every_encoding_and_line_end_gives_the_same_instance(void **state)
{
    (void)state;
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\r\r\n"};
    static const int units[] = {0, 1, 2, 4};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        struct text clean = text_of_file(samples[i]);
        ctsp_instance *expected = read_instance(text_input(&clean), NULL);
        for (int form = 0; form < 64; form++) {
            int unit = units[form % 4];
            struct saving saving = {unit, form & 4, (form & 8) && unit != 1, line_ends[form / 16]};
            struct text saved = save_as(clean.bytes, saving);
            assert_reads_as(expected, text_input(&saved), NULL);
            text_free(&saved);
        }
        ctsp_instance_free(expected);
        text_free(&clean);
    }
}

static void a_line_end_or_character_may_straddle_two_reads(void **state)
{
    (void)state;
    struct saving utf16 = {2, false, true, "\r\n"};
    for (int padding = 16370; padding < 16385; padding++) {
        struct text text = save_as("x,y,id\n0,0,", utf16);
        for (int i = 12; i < padding; i++) {
            add_unit(&text, ' ', utf16);
        }
        static const uint32_t rest[] = {0xd83d, 0xde9a, '\r', '\n',   '1',
                                        ',',    '1',    ',',  0xd83d, 0xde9a};
        for (size_t i = 0; i < sizeof rest / sizeof *rest; i++) {
            add_unit(&text, rest[i], utf16);
        }
        ctsp_instance *instance = NULL;
        ctsp_error error;
        assert_fails(ctsp_instance_read(text_input(&text), NULL, &instance, &error), error,
                     CTSP_ERROR_FORMAT,
                     "in:3: the ID \"\xf0\x9f\x9a\x9a\" is repeated from line 2");
        text.size--;
        assert_fails(ctsp_instance_read(text_input(&text), NULL, &instance, &error), error,
                     CTSP_ERROR_FORMAT, "in:3: cannot read: the file is cut off");
        text_free(&text);
    }
}

static void a_code_page_that_is_not_western_has_to_be_named(void **state)
{
    (void)state;
    const char *russian = "id,x,y\n\xcc\xee\xf1\xea\xe2\xe0,0,0\n";
    assert_refused((struct bad_file){russian, 2, "set the encoding"}, NULL, CTSP_ERROR_FORMAT);
    ctsp_read_options *options = NULL;
    assert_ok(ctsp_read_options_create(&options, NULL));
    assert_ok(ctsp_read_options_set_encoding(options, "CP1251", NULL));
    ctsp_instance *instance = read_instance(string_input(russian), options);
    assert_string_equal(ctsp_instance_vertex_id(instance, 0), "Москва");
    assert_null(ctsp_instance_notes(instance));
    ctsp_instance_free(instance);
    assert_ok(ctsp_read_options_set_encoding(options, "utf8", NULL));
    assert_refused((struct bad_file){russian, 2, "not valid utf-8"}, options, CTSP_ERROR_FORMAT);
    ctsp_read_options_free(options);
}

static void the_wrong_kind_of_file_is_named(void **state)
{
    (void)state;
    static const struct bad_file files[] = {
        {"", 1, "empty"},
        {"\xef\xbb\xbf \r\n\n", 1, "empty"},
        {"PK\3\4...", 1, "save it as CSV"},
        {"\x1f\x8b\x08", 1, "gzip"},
        {"<?xml version=\"1.0\"?>", 1, "XML"},
        {" {\"tour\": [1]}", 1, "JSON"},
        {"id,x,y\n\xc3\xa9,0,0\n\xe9,1,1\n", 3, "mixes encodings"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], NULL, CTSP_ERROR_FORMAT);
    }
    ctsp_instance *instance = NULL;
    ctsp_error error;
    assert_fails(
        ctsp_instance_read(ctsp_input_memory(NULL, "\0\0\0\0", 4), NULL, &instance, &error), error,
        CTSP_ERROR_FORMAT, "memory:1: the wrong kind of file: it is binary");
    assert_fails(
        ctsp_instance_read(ctsp_input_memory("a", "x,y\n1,2\0", 8), NULL, &instance, &error), error,
        CTSP_ERROR_FORMAT, "a:2: the line holds a NUL");
}

static void an_input_that_cannot_be_read_says_why(void **state)
{
    (void)state;
    ctsp_instance *instance = NULL;
    ctsp_error error;
    assert_fails(ctsp_instance_read_file("tests/none.tsp", &instance, &error), error, CTSP_ERROR_IO,
                 "tests/none.tsp: cannot read: no such file");
    assert_fails(ctsp_instance_read_file("tests", &instance, &error), error, CTSP_ERROR_IO,
                 "directory");
    assert_fails(ctsp_instance_read_file(NULL, &instance, &error), error, CTSP_ERROR_INVALID,
                 "NULL");
    assert_fails(ctsp_instance_read_file("a", NULL, &error), error, CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_instance_read(ctsp_input_stream("a", NULL), NULL, &instance, &error), error,
                 CTSP_ERROR_INVALID, "NULL");
    assert_fails(ctsp_instance_read(ctsp_input_memory("a", NULL, 1), NULL, &instance, &error),
                 error, CTSP_ERROR_INVALID, "NULL");
}

static void a_stream_is_read_and_left_open(void **state)
{
    (void)state;
    ctsp_instance *expected = read_instance(ctsp_input_file(samples[2]), NULL);
    FILE *stream = fopen(samples[2], "rb");
    require(stream);
    assert_reads_as(expected, ctsp_input_stream(NULL, stream), NULL);
    assert_int_equal(fclose(stream), 0);
    ctsp_instance_free(expected);
}

static void a_header_that_claims_more_than_the_file_holds_allocates_nothing_for_it(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    faults.cap = 300000;
    ctsp_read_options *options = NULL;
    assert_ok(ctsp_read_options_create_with(&faults.allocator, &options, NULL));
    static const struct bad_file files[] = {
        {"DIMENSION: 10000000\nNODE_COORD_SECTION\n10000000 0 0\n", 3, "cut off"},
        {"DIMENSION: 25000\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n1 2 3\n", 4,
         "cut off"},
        {"GTSP_SETS: 2000000000\nDIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\nGTSP_SET_SECTION\n1 1 -1",
         6, "cut off"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(files[i], options, CTSP_ERROR_FORMAT);
    }
    static const struct bad_file excessive[] = {
        {"DIMENSION: 10000001\n", 1, "limit of 10000000"},
        {"DIMENSION: 99999999999999999999\n", 1, "limit of 10000000"},
        {"DIMENSION: 25001\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n", 1,
         "limit of 25000"},
    };
    for (size_t i = 0; i < sizeof excessive / sizeof *excessive; i++) {
        assert_refused(excessive[i], options, CTSP_ERROR_LIMIT);
    }
    ctsp_read_options_free(options);
    assert_int_equal(faults.blocks, 0);
}

static void a_line_or_a_row_past_its_limit_is_refused(void **state)
{
    (void)state;
    char *text = calloc(CTSP_MAX_LINE_LENGTH + 2, 1);
    require(text);
    memset(text, ',', CTSP_MAX_COLUMNS);
    assert_refused((struct bad_file){text, 1, "30000 columns"}, NULL, CTSP_ERROR_LIMIT);
    memset(text, 'a', CTSP_MAX_LINE_LENGTH + 1);
    ctsp_instance *instance = NULL;
    ctsp_error error;
    assert_fails(ctsp_instance_read(string_input(text), NULL, &instance, &error), error,
                 CTSP_ERROR_LIMIT, "in:1: the line is longer");
    free(text);
}

static bool use_decimal_comma(void **state)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        struct path folder = scratch_path(state, "");
        struct path locale = scratch_path(state, "de_DE");
        if (!scratch_run((const char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-1",
                                          locale.text, NULL}) ||
            setenv("LOCPATH", folder.text, 1) != 0 || !setlocale(LC_ALL, "de_DE")) {
            return false;
        }
    }
    return strcmp(localeconv()->decimal_point, ",") == 0;
}

/* Reads each sample, and writes it in each format that holds it. */
static struct text convert_samples(void)
{
    static const ctsp_format formats[] = {CTSP_FORMAT_GTSP, CTSP_FORMAT_CSV, CTSP_FORMAT_TSP,
                                          CTSP_FORMAT_LP};
    struct text all = {NULL, 0};
    ctsp_output output = text_output(&all);
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        ctsp_instance *instance = read_instance(ctsp_input_file(samples[i]), NULL);
        for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
            (void)ctsp_instance_write(instance, formats[k], output, NULL);
        }
        ctsp_solution *solution = NULL;
        (void)ctsp_solution_read(instance, ctsp_input_file(FORMAT_FIXTURES "points.json"), NULL,
                                 &solution, NULL);
        for (int format = CTSP_FORMAT_TOUR; solution && format <= CTSP_FORMAT_SVG; format++) {
            assert_ok(ctsp_solution_write(instance, solution, (ctsp_format)format, output, NULL));
        }
        ctsp_solution_free(solution);
        ctsp_instance_free(instance);
    }
    return all;
}

static void a_locale_with_a_decimal_comma_changes_nothing(void **state)
{
    struct text expected = convert_samples();
    if (!use_decimal_comma(state)) {
        text_free(&expected);
        skip();
    }
    struct text german = convert_samples();
    setlocale(LC_ALL, "C");
    assert_non_null(strstr(expected.bytes, "running_cost"));
    assert_string_equal(german.bytes, expected.bytes);
    text_free(&german);
    text_free(&expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_instance),
        cmocka_unit_test(a_line_end_or_character_may_straddle_two_reads),
        cmocka_unit_test(a_code_page_that_is_not_western_has_to_be_named),
        cmocka_unit_test(the_wrong_kind_of_file_is_named),
        cmocka_unit_test(an_input_that_cannot_be_read_says_why),
        cmocka_unit_test(a_stream_is_read_and_left_open),
        cmocka_unit_test(a_header_that_claims_more_than_the_file_holds_allocates_nothing_for_it),
        cmocka_unit_test(a_line_or_a_row_past_its_limit_is_refused),
        cmocka_unit_test(a_locale_with_a_decimal_comma_changes_nothing),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
