/* An allocator that counts and fails on demand, and sweeps that fail its allocations in turn. */
#ifndef CTSP_TESTS_FAULTS_H
#define CTSP_TESTS_FAULTS_H

#include <ctsp/base.h>

#include <pthread.h>

/* Any number of threads may allocate at once. Read the fields only while none does. */
struct faults {
    ctsp_allocator allocator; /* hand this to the library */
    pthread_mutex_t lock;
    int64_t calls;
    int64_t refusals;
    int64_t first_refused; /* the calls from this one to the last fail; none if it is 0 */
    int64_t last_refused;
    size_t cap; /* an allocation fails if it would take `bytes` past this */
    int64_t blocks;
    size_t bytes;
    size_t peak_bytes;
};

/* Sets up an allocator that refuses nothing. It fills new blocks with junk. */
void faults_init(struct faults *faults);

/* Makes the call under test, releases whatever that made, and returns its status. */
typedef ctsp_status (*faults_attempt_fn)(const ctsp_allocator *allocator, void *context,
                                         ctsp_error *error);

/*
 * Fails the 1st, 2nd, 3rd ... allocation of an attempt, until one needs no more: first that
 * allocation alone, then all from it on. Handles in `context` may come from `faults` too.
 *
 * The test fails unless each attempt gives CTSP_ERROR_MEMORY with a message (or does without the
 * memory), the last gives `expected`, and no attempt leaves a block behind. Where the attempt
 * grows a handle in `context`, use faults_sweep_growing().
 */
void faults_sweep(struct faults *faults, faults_attempt_fn attempt, void *context,
                  ctsp_status expected);

/* The same without the count of blocks: the caller frees the handle, and then looks for leaks. */
void faults_sweep_growing(struct faults *faults, faults_attempt_fn attempt, void *context);

/*
 * For an attempt that should succeed, and is too long for faults_sweep(): fails about `samples` of
 * its allocations, evenly spaced, each alone.
 */
void faults_sweep_sampled(struct faults *faults, faults_attempt_fn attempt, void *context,
                          int64_t samples);

#endif
