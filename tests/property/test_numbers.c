/* Our own conversions of numbers, against the C library's in the C locale. */
#include "base/random.h"
#include "support/testing.h"
#include "text/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

static void assert_parses_as_strtod(const char *text)
{
    double ours = -1;
    double theirs = strtod(text, NULL);
    if (!ctsp__parse_number(span_of(text), &ours) || ours != theirs ||
        signbit(ours) != signbit(theirs)) {
        fail_msg("%s gave %a, not %a", text, ours, theirs);
    }
}

static double random_double(struct random *random)
{
    double value = NAN;
    while (!isfinite(value)) {
        uint64_t bits = random_next(random) >> (random_below(random, 16) == 0 ? 12 : 1);
        memcpy(&value, &bits, sizeof value);
    }
    return value;
}

static void parsing_rounds_correctly_at_the_edges(void **state)
{
    (void)state;
    static const char *const texts[] = {"0",
                                        "-0",
                                        "+1",
                                        ".5",
                                        "5.",
                                        "0001",
                                        "1E3",
                                        "1e+03",
                                        "1e22",
                                        "1e23",
                                        "8.5e-23",
                                        "9007199254740993",
                                        "9007199254740993.0000000000000000001",
                                        "18446744073709551616",
                                        "2.2250738585072011e-308",
                                        "4.9e-324",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "1e-326",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "1e310",
                                        "1e99999999999999999999",
                                        "1e-99999999999999999999",
                                        "0e99999999999",
                                        "inf",
                                        "-Infinity"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        assert_parses_as_strtod(texts[i]);
    }
}

static void parsing_rounds_random_decimals_correctly(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    for (int trial = 0; trial < 60000; trial++) {
        char text[1100];
        int length = 1 + random_below(&random, trial % 100 == 0 ? 1000 : 24);
        for (int i = 0; i < length; i++) {
            text[i] = (char)('0' + random_below(&random, 10));
        }
        text[length] = '0';
        text[random_below(&random, length + 1)] = '.';
        int reach = trial % 2 ? 30 : 340 + length;
        snprintf(text + length + 1, 20, "e%d", random_below(&random, 2 * reach) - reach);
        assert_parses_as_strtod(text);
    }
}

static void parsing_breaks_ties_by_the_last_digit(void **state)
{
    (void)state;
    if (LDBL_MANT_DIG <= DBL_MANT_DIG) {
        skip();
    }
    struct random random = random_stream(2, 0);
    for (int trial = 0; trial < 2000; trial++) {
        double value = random_double(&random);
        char text[1000];
        snprintf(text, sizeof text, "%.900Le", ((long double)value + nextafter(value, 0)) / 2);
        assert_parses_as_strtod(text);
        text[901] = '1';
        assert_parses_as_strtod(text);
    }
}

static void parsing_refuses_what_is_no_number(void **state)
{
    (void)state;
    static const char *const texts[] = {"",   "-",    ".",   "e5",    "1e",  "1e+", "1.2.3",
                                        " 1", "0x10", "1,5", "1e2.5", "--1", "1f",  "infinite"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        double value = 0;
        assert_false(ctsp__parse_number(span_of(texts[i]), &value));
    }
}

static int significant_digits(const char *text)
{
    int count = 0;
    int zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text >= '1' && *text <= '9') {
            count += zeros + 1;
            zeros = 0;
        } else if (*text == '0' && count > 0) {
            zeros++;
        }
    }
    return count;
}

static void assert_prints_shortest(double value)
{
    struct number_text ours = ctsp__number_text(value);
    int digits = significant_digits(ours.text);
    char shorter[64];
    snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
    if (strtod(ours.text, NULL) != value || (digits > 1 && strtod(shorter, NULL) == value)) {
        fail_msg("%a gave %s, beside %s", value, ours.text, shorter);
    }
}

static void printing_gives_the_shortest_text_that_reads_back(void **state)
{
    (void)state;
    struct random random = random_stream(3, 0);
    for (int trial = 0; trial < 20000; trial++) {
        assert_prints_shortest(random_double(&random));
        assert_prints_shortest(-1000 * random_unit(&random));
        assert_prints_shortest(random_below(&random, 10000000) / 1000.0);
    }
    for (int power = -1074; power <= 1023; power++) {
        assert_prints_shortest(ldexp(1, power));
        assert_prints_shortest(nextafter(ldexp(1, power), 0));
    }
    assert_prints_shortest(DBL_MAX);
}

static void printing_uses_an_exponent_only_far_from_one(void **state)
{
    (void)state;
    static const char *const texts[] = {"0",      "-7",       "0.1",    "1200",
                                        "-12.25", "0.000001", "1.5e-7", "1e+21",
                                        "5e-324", "1e+23",    "inf",    "100000000000000000000"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        struct number_text ours = ctsp__number_text(strtod(texts[i], NULL));
        assert_string_equal(ours.text, texts[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parsing_rounds_correctly_at_the_edges),
        cmocka_unit_test(parsing_rounds_random_decimals_correctly),
        cmocka_unit_test(parsing_breaks_ties_by_the_last_digit),
        cmocka_unit_test(parsing_refuses_what_is_no_number),
        cmocka_unit_test(printing_gives_the_shortest_text_that_reads_back),
        cmocka_unit_test(printing_uses_an_exponent_only_far_from_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
