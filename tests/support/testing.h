/* cmocka, after the headers that it needs, and checks on the library's statuses. */
#ifndef CTSP_TESTS_TESTING_H
#define CTSP_TESTS_TESTING_H

#include <ctsp/base.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* As assert_true(), but compilers and analysers can see that a failure does not return. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_ok(call) assert_string_equal(ctsp_status_name(call), ctsp_status_name(CTSP_OK))

/* The call fails with `expected`, and the message that it leaves in `error` holds `words`. */
#define assert_fails(call, error, expected, words)                                                 \
    do {                                                                                           \
        assert_string_equal(ctsp_status_name(call), ctsp_status_name(expected));                   \
        assert_int_equal((error).status, expected);                                                \
        if (!strstr((error).message, words)) {                                                     \
            fail_msg("\"%s\" lacks \"%s\"", (error).message, words);                               \
        }                                                                                          \
    } while (0)

#endif
