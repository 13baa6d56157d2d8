/* The command's own failures travel as the library's do, in a ctsp_error that main() prints. */
#ifndef CLI_FAILURE_H
#define CLI_FAILURE_H

#include <ctsp/ctsp.h>

#if defined(__MINGW32__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

typedef enum exit_status {
    EXIT_DONE = 0,
    EXIT_FAILED = 1, /* bad input, or no feasible tour */
    EXIT_USAGE = 2
} exit_status;

void failure_set(ctsp_error *error, ctsp_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* These set the error and yield a status; macros, so that analysers see which. */
#define fail(error, status, ...)                                                                   \
    (failure_set((error), (status), __VA_ARGS__), (ctsp_status)(status))
#define fail_usage(error, ...) (failure_set((error), CTSP_ERROR_INVALID, __VA_ARGS__), EXIT_USAGE)
#define fail_memory(error) fail((error), CTSP_ERROR_MEMORY, "out of memory")

/* Says that `verb`, such as "open", failed on a file for the reason in errno. */
ctsp_status fail_file(ctsp_error *error, const char *verb, const char *path);

void failure_print(const ctsp_error *error);

static inline exit_status exit_status_of(ctsp_status status)
{
    return status == CTSP_OK ? EXIT_DONE : EXIT_FAILED;
}

#endif
