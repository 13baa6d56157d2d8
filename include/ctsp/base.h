/* What every other header needs: the version, errors, allocators and limits. */
#ifndef CTSP_BASE_H
#define CTSP_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CTSP_VERSION_MAJOR 1
#define CTSP_VERSION_MINOR 1
#define CTSP_VERSION_PATCH 0

#ifndef CTSP_API
#if defined(__GNUC__) && !defined(_WIN32)
#define CTSP_API __attribute__((visibility("default")))
#else
#define CTSP_API
#endif
#endif

#ifdef __cplusplus
#define CTSP_BEGIN_DECLS extern "C" {
#define CTSP_END_DECLS }
#else
#define CTSP_BEGIN_DECLS
#define CTSP_END_DECLS
#endif

CTSP_BEGIN_DECLS

/*
 * These hold for every call, and are not said again:
 *
 * - A call that returns a ctsp_status fails with CTSP_ERROR_INVALID on an argument that is out of
 *   range or missing, with CTSP_ERROR_LIMIT on a size past its limit, and with CTSP_ERROR_MEMORY if
 *   an allocation fails. It then sets *out to NULL, leaks nothing, and leaves its handles usable.
 * - A getter takes a NULL handle for an empty one, and its time does not grow with the instance.
 * - Arrays and strings that are passed in are not kept, unless the call says so.
 * - The structs that a caller makes will never change: ctsp_error, ctsp_allocator, ctsp_input,
 *   ctsp_output and ctsp_location. The library makes each ctsp_step, which may grow at its end.
 */

/** The most vertices in an instance. */
#define CTSP_MAX_VERTICES 10000000
/** The most vertices in an instance that is given as a matrix. */
#define CTSP_MAX_MATRIX_VERTICES 25000
/** The most levels of clusters, the innermost included. */
#define CTSP_MAX_LEVELS 100
/** The most threads in one solve. */
#define CTSP_MAX_THREADS 256
/** The largest finite cost, and the largest magnitude of a coordinate. */
#define CTSP_MAX_VALUE 1e100

/** Whether a call worked. Running out of time is no error: see ctsp_stop_reason. */
typedef enum ctsp_status {
    CTSP_OK = 0,
    CTSP_ERROR_INVALID = 1,     /**< An argument is wrong, or a tour breaks a rule. */
    CTSP_ERROR_MEMORY = 2,      /**< An allocation failed. */
    CTSP_ERROR_IO = 3,          /**< A file could not be read or written. */
    CTSP_ERROR_FORMAT = 4,      /**< A file's content is wrong or ambiguous. */
    CTSP_ERROR_LIMIT = 5,       /**< The input is past one of the stated limits. */
    CTSP_ERROR_UNSUPPORTED = 6, /**< The input is sound, but this call cannot honour it. */
    CTSP_ERROR_INFEASIBLE = 7,  /**< It is proved that no tour keeps every rule. */
    CTSP_ERROR_NOT_FOUND = 8,   /**< No tour that keeps every rule was found; one may exist. */
    CTSP_ERROR_CALLBACK = 9     /**< A callback left an infeasible tour, or returned this. */
} ctsp_status;

/**
 * What went wrong. The caller owns it, and a call writes to it only when it fails.
 * Every call that takes one accepts NULL.
 */
typedef struct ctsp_error {
    ctsp_status status;
    int32_t line;      /**< The line of the input file, from 1; 0 if there is none. */
    char message[504]; /**< One line of UTF-8 that names the place and the cause. */
} ctsp_error;

/**
 * A caller's source of memory, for the calls that end in `_with`; they copy the struct, and
 * take NULL for malloc and free. A solve, and every handle that is made from another, uses
 * the allocator of its instance, from as many threads as work on that instance. `user` must
 * outlive all of those handles.
 */
typedef struct ctsp_allocator {
    void *(*allocate)(void *user, size_t size); /**< As malloc: aligned, and NULL on failure. */
    void (*release)(void *user, void *block);   /**< As free; never given NULL. */
    void *user;
} ctsp_allocator;

/** The version of the linked library, such as "1.1.0". The string is static. */
CTSP_API const char *ctsp_version(void);

/** A short static name for a status, such as "infeasible"; "unknown" for any other value. */
CTSP_API const char *ctsp_status_name(ctsp_status status);

/**
 * The number of threads that 0 stands for in ctsp_config_set_threads(), from 1 to CTSP_MAX_THREADS:
 * the cores that this process may run on, and on Linux no more than its container's CPU quota,
 * rounded up. It is 1 in a portable build. Each call asks the system anew.
 */
CTSP_API int32_t ctsp_core_count(void);

CTSP_END_DECLS

#endif
