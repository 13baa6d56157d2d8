/* Filling in a caller's error. */
#ifndef CTSP_BASE_ERROR_H
#define CTSP_BASE_ERROR_H

#include <ctsp/base.h>

#if defined(__MINGW32__)
#define CTSP_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define CTSP_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define CTSP_PRINTF(text, first)
#endif

/* Sets the line to 0. Control characters and broken UTF-8 in the message become '?'. */
void ctsp__error_set(ctsp_error *error, ctsp_status status, const char *format, ...)
    CTSP_PRINTF(3, 4);

/* Sets the error and yields the status; a macro, so that analysers see the value. */
#define CTSP_FAIL(error, status, ...) (ctsp__error_set((error), (status), __VA_ARGS__), (status))

#define CTSP_TRY(call)                                                                             \
    do {                                                                                           \
        ctsp_status tried_status = (call);                                                         \
        if (tried_status != CTSP_OK) {                                                             \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

static inline ctsp_status ctsp__fail_memory(ctsp_error *error)
{
    return CTSP_FAIL(error, CTSP_ERROR_MEMORY, "out of memory");
}

/* `what` names the argument, as in "the instance". */
static inline ctsp_status ctsp__fail_null(ctsp_error *error, const char *what)
{
    return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%s must not be NULL", what);
}

#endif
