/* Replacing a file in one step, and why that failed. */
#ifndef CTSP_TEXT_FILE_H
#define CTSP_TEXT_FILE_H

#include "base/memory.h"

#include <stdio.h>

/* New content goes to a file beside the old one, which it replaces once it is complete. */
struct replacement {
    FILE *stream;
    const char *path;
    char *temporary; /* NULL if the path is a device, pipe or descriptor: those are written to */
};

/* False on failure, with the cause in errno unless the arena failed. */
bool ctsp__replacement_open(struct replacement *file, const char *path, struct arena *arena);

/* Closes the stream and puts the new file in place. False on failure, with the cause in errno. */
bool ctsp__replacement_commit(struct replacement *file);

/* Removes whatever has not been committed. Accepts a zeroed struct. */
void ctsp__replacement_discard(struct replacement *file);

/* Says what an errno means. strerror() reads the locale and need not be thread-safe. */
const char *ctsp__file_failure(int code);

#endif
