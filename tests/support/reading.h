/* Checks on what the readers make of a text. */
#ifndef CTSP_TESTS_READING_H
#define CTSP_TESTS_READING_H

#include "support/files.h"

#define FORMAT_FIXTURES "tests/fixtures/formats/"

/* Fails the test with the reader's message unless the input is an instance. */
ctsp_instance *read_instance(ctsp_input input, const ctsp_read_options *options);

/* Fails the test unless the input gives the same costs, clusters, rules and IDs. */
void assert_reads_as(const ctsp_instance *expected, ctsp_input input,
                     const ctsp_read_options *options);

/* A bad file, and what the reader has to say. */
struct bad_file {
    const char *text;
    int32_t line;
    const char *words;
};

/* Fails the test unless the error has the status, and names "in", the line and the cause. */
void assert_names(const ctsp_error *error, ctsp_status status, struct bad_file bad);

void assert_refused(struct bad_file bad, const ctsp_read_options *options, ctsp_status status);

#endif
