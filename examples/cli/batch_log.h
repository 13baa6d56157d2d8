/*
 * A batch's results: one JSON line for each file, which begins {"file":"...","status":"...".
 * The log is also the record of what is done. Several processes may share one.
 */
#ifndef CLI_BATCH_LOG_H
#define CLI_BATCH_LOG_H

#include "names.h"
#include "text.h"

typedef struct batch_log {
    const char *path; /* NULL for standard output */
    FILE *stream;
    names solved; /* for each file that was solved earlier, how its line begins */
} batch_log;

/* Opens a log for appending, and reads what it holds. Call batch_log_close() even if it fails. */
ctsp_status batch_log_open(batch_log *self, const char *path, ctsp_error *error);
void batch_log_close(batch_log *self);

/* Whether an earlier run solved this file. */
bool batch_log_has(const batch_log *self, const char *file);

/* These two make a file's line. */
ctsp_status batch_log_format_result(text *line, const char *file, const ctsp_instance *instance,
                                    const ctsp_solution *best, ctsp_error *error);
void batch_log_format_failure(text *line, const char *file, const ctsp_error *failure);

ctsp_status batch_log_append(batch_log *self, const text *line, ctsp_error *error);

#endif
