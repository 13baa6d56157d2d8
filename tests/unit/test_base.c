/* Arenas, errors, name lists, sorting and random numbers. */
#include "base/error.h"
#include "base/names.h"
#include "base/random.h"
#include "base/sort.h"
#include "support/faults.h"
#include "support/testing.h"

#include <math.h>
#include <stdio.h>

static void an_arena_releases_blocks_in_any_order(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    struct arena arena = ctsp__arena(&faults.allocator);
    int64_t *blocks[5];
    for (size_t i = 0; i < 5; i++) {
        blocks[i] = CTSP_NEW(&arena, int64_t, i);
        require(blocks[i] && (uintptr_t)blocks[i] % (2 * sizeof(void *)) == 0);
        assert_true(i == 0 || blocks[i][i - 1] == 0);
    }
    ctsp__arena_drop(&arena, blocks[2]);
    ctsp__arena_drop(&arena, blocks[4]);
    ctsp__arena_drop(&arena, blocks[0]);
    ctsp__arena_drop(&arena, NULL);
    assert_int_equal(faults.blocks, 2);
    ctsp__arena_clear(&arena);
    assert_int_equal(faults.blocks, 0);
}

static void a_size_that_overflows_never_reaches_the_allocator(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    struct arena arena = ctsp__arena(&faults.allocator);
    assert_null(ctsp__arena_alloc(&arena, SIZE_MAX / 4, 8));
    assert_null(CTSP_NEW(&arena, char, -1));
    assert_int_equal(faults.calls, 0);
    assert_true(arena.failed);
    ctsp__arena_clear(&arena);
    assert_false(arena.failed);
}

static void a_block_grows_geometrically_and_survives_a_failure(void **state)
{
    (void)state;
    struct faults faults;
    faults_init(&faults);
    struct arena arena = ctsp__arena(&faults.allocator);
    size_t *items = NULL;
    for (size_t i = 0; i < 1000; i++) {
        items = ctsp__arena_reserve(&arena, items, i + 1, sizeof *items);
        require(items);
        items[i] = i;
    }
    assert_true(faults.calls <= 11 && faults.blocks == 1);
    faults.cap = faults.bytes;
    assert_null(ctsp__arena_reserve(&arena, items, 5000, sizeof *items));
    for (size_t i = 0; i < 1000; i++) {
        assert_int_equal(items[i], i);
    }
    ctsp__arena_clear(&arena);
}

static void a_message_is_one_line_of_valid_utf8(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a\nb\x1b[0m\x7f", "a?b?[0m?"},
        {"caf\xc3\xa9 \xe2\x82\xac \xf0\x9f\x9a\x9a", "caf\xc3\xa9 \xe2\x82\xac \xf0\x9f\x9a\x9a"},
        {"caf\xe9!", "caf?!"},
        {"cut \xe2\x82", "cut ??"},
        {"overlong \xe0\x80\x80", "overlong ???"},
        {"surrogate \xed\xa0\x80", "surrogate ???"},
        {"too high \xf4\x90\x80\x80", "too high ????"},
        {"control \xc2\x9b", "control ??"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ctsp_error error;
        ctsp__error_set(&error, CTSP_ERROR_FORMAT, "%s", cases[i][0]);
        assert_string_equal(error.message, cases[i][1]);
    }
}

static void a_message_may_quote_itself_and_is_cut_to_fit(void **state)
{
    (void)state;
    ctsp_error error = {CTSP_ERROR_IO, 7, "cause"};
    ctsp__error_set(&error, CTSP_ERROR_FORMAT, "place: %s", error.message);
    assert_string_equal(error.message, "place: cause");
    assert_true(error.status == CTSP_ERROR_FORMAT && error.line == 0);
    ctsp__error_set(&error, CTSP_ERROR_FORMAT, "%900d", 1);
    assert_int_equal(strlen(error.message), sizeof error.message - 1);
}

static void statuses_and_the_version_have_names(void **state)
{
    (void)state;
    char version[40];
    snprintf(version, sizeof version, "%d.%d.%d", CTSP_VERSION_MAJOR, CTSP_VERSION_MINOR,
             CTSP_VERSION_PATCH);
    assert_string_equal(ctsp_version(), version);
    assert_string_equal(ctsp_status_name(CTSP_OK), "ok");
    assert_string_equal(ctsp_status_name(CTSP_ERROR_INFEASIBLE), "infeasible");
    assert_string_equal(ctsp_status_name(CTSP_ERROR_CALLBACK), "callback");
    assert_string_equal(ctsp_status_name((ctsp_status)10), "unknown");
}

static void names_keep_their_index_as_the_list_grows(void **state)
{
    (void)state;
    struct arena arena = ctsp__arena(NULL);
    struct names names = {0};
    assert_int_equal(ctsp__names_find(&names, "", 0), -1);
    for (int32_t i = 0; i < 2000; i++) {
        char text[16];
        size_t length = (size_t)snprintf(text, sizeof text, "%d", (int)(i % 1000));
        assert_int_equal(ctsp__names_find(&names, text, length), i < 1000 ? -1 : i % 1000);
        assert_int_equal(ctsp__names_intern(&names, &arena, text, length), i % 1000);
        assert_string_equal(names_at(&names, i % 1000), text);
    }
    assert_int_equal(ctsp__names_find(&names, "123", 2), 12);
    assert_null(names_at(&names, 1000));
    assert_null(names_at(&names, -1));
    ctsp__arena_clear(&arena);
}

enum {
    MOST_ITEMS = 400
};

static void sort_and_heap_order_by_key_and_then_by_item(void **state)
{
    (void)state;
    static struct keyed items[MOST_ITEMS];
    static struct keyed spare[MOST_ITEMS];
    static struct keyed heaped[MOST_ITEMS];
    struct random random = random_stream(1, 0);
    for (int32_t count = 0; count < MOST_ITEMS; count += 3) {
        struct heap heap = {heaped, 0};
        for (int32_t i = 0; i < count; i++) {
            int64_t key = (int64_t)(random_next(&random) >> (1 + count % 63));
            items[i] = (struct keyed){count % 2 && i % 2 ? -key : key, i, 0};
            ctsp__heap_push(&heap, items[i]);
        }
        ctsp__sort(items, spare, (size_t)count);
        for (int32_t i = 0; i < count; i++) {
            assert_true(i == 0 || items[i - 1].key < items[i].key ||
                        (items[i - 1].key == items[i].key && items[i - 1].item < items[i].item));
            assert_int_equal(ctsp__heap_pop(&heap).item, items[i].item);
        }
    }
}

static void keys_of_doubles_rise_as_the_doubles_do(void **state)
{
    (void)state;
    const double rising[] = {-INFINITY, -1e100, -1, -1e-300, 0, 1e-300, 1, 1.5, 1e100, INFINITY};
    for (size_t i = 1; i < sizeof rising / sizeof *rising; i++) {
        assert_true(keyed_from_double(rising[i - 1]) < keyed_from_double(rising[i]));
    }
}

static void random_numbers_are_those_of_splitmix64(void **state)
{
    (void)state;
    struct random random = {0};
    assert_true(random_next(&random) == UINT64_C(0xe220a8397b1dcdaf));
    assert_true(random_next(&random) == UINT64_C(0x6e789e6aa1b965f4));
    int32_t counts[7] = {0};
    for (int32_t i = 0; i < 7000; i++) {
        counts[random_below(&random, 7)]++;
    }
    for (int32_t i = 0; i < 7; i++) {
        assert_in_range(counts[i], 880, 1120);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arena_releases_blocks_in_any_order),
        cmocka_unit_test(a_size_that_overflows_never_reaches_the_allocator),
        cmocka_unit_test(a_block_grows_geometrically_and_survives_a_failure),
        cmocka_unit_test(a_message_is_one_line_of_valid_utf8),
        cmocka_unit_test(a_message_may_quote_itself_and_is_cut_to_fit),
        cmocka_unit_test(statuses_and_the_version_have_names),
        cmocka_unit_test(names_keep_their_index_as_the_list_grows),
        cmocka_unit_test(sort_and_heap_order_by_key_and_then_by_item),
        cmocka_unit_test(keys_of_doubles_rise_as_the_doubles_do),
        cmocka_unit_test(random_numbers_are_those_of_splitmix64),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
