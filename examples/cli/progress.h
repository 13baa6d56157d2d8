/* Watches one search: the live line on a terminal, the --trace file, and Ctrl-C. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "arguments.h"

typedef struct progress {
    const char *trace_path;
    FILE *trace;
    double traced_cost;
    bool live;
    double next_shown; /* in seconds of the solve */
} progress;

/* Becomes the config's progress callback. Call progress_end() even if it fails. */
ctsp_status progress_begin(progress *self, const arguments *args, ctsp_config *config,
                           ctsp_error *error);

/* `best` is the result, or NULL if there is none. Fails, and prints why, if the trace is
 * incomplete. */
ctsp_status progress_end(progress *self, const ctsp_solution *best);

#endif
