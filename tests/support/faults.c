#include "support/faults.h"

#include "support/testing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* What precedes each block; as large as malloc's alignment. */
union header {
    size_t size;
    char padding[16];
};

enum {
    MOST_JUNK = 1 << 16
};

static void *allocate(void *user, size_t size)
{
    struct faults *faults = user;
    pthread_mutex_lock(&faults->lock);
    faults->calls++;
    bool refused =
        (faults->calls >= faults->first_refused && faults->calls <= faults->last_refused) ||
        size > faults->cap - faults->bytes;
    union header *header = refused ? NULL : malloc(sizeof *header + size);
    if (header) {
        header->size = size;
        memset(header + 1, 0xa5, size < MOST_JUNK ? size : MOST_JUNK);
        faults->blocks++;
        faults->bytes += size;
        faults->peak_bytes =
            faults->bytes > faults->peak_bytes ? faults->bytes : faults->peak_bytes;
    } else {
        faults->refusals++;
    }
    pthread_mutex_unlock(&faults->lock);
    return header ? header + 1 : NULL;
}

static void release(void *user, void *block)
{
    struct faults *faults = user;
    union header *header = (union header *)block - 1;
    pthread_mutex_lock(&faults->lock);
    faults->blocks--;
    faults->bytes -= header->size;
    pthread_mutex_unlock(&faults->lock);
    free(header);
}

void faults_init(struct faults *faults)
{
    *faults = (struct faults){.allocator = {allocate, release, faults}, .cap = SIZE_MAX / 2};
    pthread_mutex_init(&faults->lock, NULL);
}

struct sweep {
    struct faults *faults;
    faults_attempt_fn attempt;
    void *context;
    ctsp_status expected;
    bool may_grow;
};

/* Returns whether the attempt got as far as allocation number `first`. */
static bool attempt_refusing(const struct sweep *sweep, int64_t first, int64_t last)
{
    struct faults *faults = sweep->faults;
    int64_t blocks = faults->blocks;
    ctsp_error error = {CTSP_OK, 0, ""};
    faults->calls = faults->refusals = 0;
    faults->first_refused = first;
    faults->last_refused = last;
    ctsp_status status = sweep->attempt(&faults->allocator, sweep->context, &error);
    faults->first_refused = faults->last_refused = 0;

    bool clean_failure = faults->refusals > 0 && status == CTSP_ERROR_MEMORY &&
                         error.status == status && error.message[0] != '\0';
    if (status != sweep->expected && !clean_failure) {
        fail_msg("refusing allocation %" PRId64 " gave \"%s\": %s", first, ctsp_status_name(status),
                 error.message);
    }
    if (!sweep->may_grow && faults->blocks != blocks) {
        fail_msg("refusing allocation %" PRId64 " leaked %" PRId64 " blocks", first,
                 faults->blocks - blocks);
    }
    return faults->refusals > 0;
}

static void run_sweep(const struct sweep *sweep)
{
    int64_t first = 1;
    while (attempt_refusing(sweep, first, first) && attempt_refusing(sweep, first, INT64_MAX)) {
        first++;
    }
}

void faults_sweep(struct faults *faults, faults_attempt_fn attempt, void *context,
                  ctsp_status expected)
{
    run_sweep(&(struct sweep){faults, attempt, context, expected, false});
}

void faults_sweep_growing(struct faults *faults, faults_attempt_fn attempt, void *context)
{
    run_sweep(&(struct sweep){faults, attempt, context, CTSP_OK, true});
}

void faults_sweep_sampled(struct faults *faults, faults_attempt_fn attempt, void *context,
                          int64_t samples)
{
    const struct sweep sweep = {faults, attempt, context, CTSP_OK, false};
    attempt_refusing(&sweep, 0, 0);
    int64_t calls = faults->calls;
    int64_t stride = 1 + calls / samples;
    assert_true(calls > samples);
    for (int64_t call = 1 + stride / 2; call <= calls; call += stride) {
        attempt_refusing(&sweep, call, call);
    }
}
