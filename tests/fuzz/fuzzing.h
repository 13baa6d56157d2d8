/* What the targets for the readers check, beyond the sanitizers. */
#ifndef CTSP_TESTS_FUZZING_H
#define CTSP_TESTS_FUZZING_H

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_expect(bool holds, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

/* A failure has to name the input, which the targets call "in", and a cause. */
static inline void fuzz_check_error(ctsp_status status, const ctsp_error *error)
{
    fuzz_expect(status == CTSP_OK ||
                    (error->status == status && status != CTSP_ERROR_MEMORY &&
                     strncmp(error->message, "in:", 3) == 0 && strlen(error->message) > 12),
                error->message);
}

/* What can be written in a format has to read back as it was. */
static inline void fuzz_round_trip(const ctsp_instance *instance, ctsp_format format)
{
    struct text text = {NULL, 0};
    ctsp_instance *again = NULL;
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_status status = ctsp_instance_write(instance, format, text_output(&text), &error);
    fuzz_expect(status == CTSP_OK || status == CTSP_ERROR_UNSUPPORTED, error.message);
    if (status == CTSP_OK && format != CTSP_FORMAT_LP) {
        fuzz_expect(ctsp_instance_read(text_input(&text), NULL, &again, &error) == CTSP_OK,
                    error.message);
        const char *difference =
            format == CTSP_FORMAT_TSP ? NULL : instance_difference(instance, again);
        if (!difference && format == CTSP_FORMAT_CSV) {
            difference = id_difference(instance, again);
        }
        fuzz_expect(!difference, difference);
    }
    ctsp_instance_free(again);
    text_free(&text);
}

static inline void fuzz_instance(const uint8_t *data, size_t size, const ctsp_read_options *options)
{
    static const ctsp_format formats[] = {CTSP_FORMAT_GTSP, CTSP_FORMAT_CSV, CTSP_FORMAT_TSP,
                                          CTSP_FORMAT_LP};
    ctsp_instance *instance = NULL;
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_status status =
        ctsp_instance_read(ctsp_input_memory("in", data, size), options, &instance, &error);
    fuzz_check_error(status, &error);
    fuzz_expect((status == CTSP_OK) == (instance != NULL), "the result contradicts the status");
    for (size_t i = 0;
         instance && ctsp_instance_size(instance) <= 12 && i < sizeof formats / sizeof *formats;
         i++) {
        fuzz_round_trip(instance, formats[i]);
    }
    ctsp_instance_free(instance);
}

#endif
