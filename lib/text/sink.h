/* The one place where output is written. A failure sticks, so writers need not check each call. */
#ifndef CTSP_TEXT_SINK_H
#define CTSP_TEXT_SINK_H

#include "base/error.h"
#include "text/file.h"

#include <ctsp/io.h>

struct sink {
    struct arena arena; /* scratch memory for the writer too; closing releases it */
    ctsp_error *error;
    ctsp_status status; /* long loops stop once it is not CTSP_OK */

    ctsp_output output;
    struct replacement file; /* opened by the first bytes, so a refusal touches no file */
    char *buffer;
    size_t used;
};

/* Close the sink whether or not this works. */
ctsp_status ctsp__sink_open(struct sink *sink, ctsp_output output, const ctsp_allocator *allocator,
                            ctsp_error *error);

/* Keeps the output if `status`, the writer's, and the sink's own are CTSP_OK; yields the result. */
ctsp_status ctsp__sink_close(struct sink *sink, ctsp_status status);

void ctsp__sink_bytes(struct sink *sink, const char *bytes, size_t size);
void ctsp__sink_text(struct sink *sink, const char *text);

/* The shortest text that reads back as `value`. Round it first to get fewer digits. */
void ctsp__sink_number(struct sink *sink, double value);

/*
 * A printf of its own, of any length and free of the locale. It knows only %s, %d (an int),
 * %g (a double, as ctsp__sink_number() writes it) and %%.
 */
void ctsp__sink_print(struct sink *sink, const char *format, ...) CTSP_PRINTF(2, 3);

#endif
