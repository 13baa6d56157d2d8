/* The one place where input is read: any encoding and line end in, lines of UTF-8 out. */
#ifndef CTSP_TEXT_SCANNER_H
#define CTSP_TEXT_SCANNER_H

#include "base/error.h"
#include "text/options.h"
#include "text/source.h"
#include "text/span.h"

struct scanner {
    struct span line;    /* without its end; valid until the next one is read */
    int32_t line_number; /* from 1 */
    bool ended;          /* there are no more lines */
    ctsp_status status;  /* why ctsp__scanner_next() returned false: CTSP_OK at the end */

    const char *name;
    const ctsp_read_options *options; /* never NULL */
    ctsp_error *error;
    char *notes;        /* lines, or NULL */
    struct arena arena; /* scratch memory for the reader too; closing releases it */

    /* The first lines, or 0, that were not UTF-8, and that made no sense as Windows-1252 either. */
    int32_t guessed_line;
    int32_t garbled_line;
    bool has_utf8;     /* a line that is more than ASCII was UTF-8 */
    bool prefers_utf8; /* a line that is valid UTF-8 is that, whatever the options say */
    bool verbatim;     /* Markdown's fences are not made blank */

    struct source source;
    char *buffer; /* bytes from `next` to `filled` are still to be scanned */
    size_t next;
    size_t filled;
    char *converted; /* the line, if it came in a code page */
};

/*
 * Opens an input, and refuses one that is empty or is not text. `options` may be NULL. Scratch
 * memory comes from `allocator`. Close the scanner whether or not this works.
 */
ctsp_status ctsp__scanner_open(struct scanner *scanner, ctsp_input input,
                               const ctsp_read_options *options, const ctsp_allocator *allocator,
                               ctsp_error *error);

void ctsp__scanner_close(struct scanner *scanner);

/* Moves to the next line. After false, return scanner->status if it is not CTSP_OK. */
bool ctsp__scanner_next(struct scanner *scanner);

/* Some kilobytes from the top, to tell the format by. Call it before the first line is read. */
struct span ctsp__scanner_peek(const struct scanner *scanner);

/* For a file that we wrote: it is UTF-8, whatever the instance that the options were made for. */
void ctsp__scanner_prefer_utf8(struct scanner *scanner);

/* Sets the error to "name:line: message", or "name: message" if the line is 0. */
void ctsp__scanner_report(const struct scanner *scanner, int32_t line, ctsp_status status,
                          const char *format, ...) CTSP_PRINTF(4, 5);

/* Adds such a line to the notes; see ctsp_instance_notes(). It fails only for memory. */
ctsp_status ctsp__scanner_note(struct scanner *scanner, int32_t line, const char *format, ...)
    CTSP_PRINTF(3, 4);

/* Reports and yields the status. SCAN_FAIL is for bad content on the current line. */
#define SCAN_FAIL_AS(scanner, line, status, ...)                                                   \
    (ctsp__scanner_report((scanner), (line), (status), __VA_ARGS__), (status))
#define SCAN_FAIL_AT(scanner, line, ...) SCAN_FAIL_AS(scanner, line, CTSP_ERROR_FORMAT, __VA_ARGS__)
#define SCAN_FAIL(scanner, ...) SCAN_FAIL_AT(scanner, (scanner)->line_number, __VA_ARGS__)

/* Puts the place in front of the error of a call that knew nothing of files; yields `status`. */
ctsp_status ctsp__scanner_blame(const struct scanner *scanner, int32_t line, ctsp_status status);

/* The same, for a call that was given the file's content: what it finds invalid is bad content. */
static inline ctsp_status ctsp__scanner_reject(const struct scanner *scanner, int32_t line,
                                               ctsp_status status)
{
    return ctsp__scanner_blame(scanner, line,
                               status == CTSP_ERROR_INVALID ? CTSP_ERROR_FORMAT : status);
}

/* After the last line: fails if their encoding could not be told, and notes it if it was guessed.
 */
ctsp_status ctsp__scanner_check_encoding(struct scanner *scanner);

/* Reads a word of the current line as a finite number. `what` names it, as in "the coordinate". */
ctsp_status ctsp__scanner_number(const struct scanner *scanner, struct span word, const char *what,
                                 double *value);

/* Reads a word of the current line as a whole number. */
ctsp_status ctsp__scanner_integer(const struct scanner *scanner, struct span word, const char *what,
                                  int32_t *value);

#endif
