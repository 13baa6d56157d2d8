/* A folder for one test's files, and running the outside programs that some tests compare with. */
#ifndef CTSP_TESTS_SCRATCH_H
#define CTSP_TESTS_SCRATCH_H

#include <stdbool.h>

/* As cmocka's set-up and tear-down: the state is the folder, which goes with all that is in it. */
int scratch_create(void **state);
int scratch_remove(void **state);

struct path {
    char text[512];
};

struct path scratch_path(void **state, const char *name);

/* How many files the folder holds. */
int scratch_count(void **state);

/* Runs a program from the PATH without showing its output; false if it is missing or fails. */
bool scratch_run(const char *const *arguments);

#endif
