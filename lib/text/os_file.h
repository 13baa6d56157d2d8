/* The steps of replacing a file that differ between systems. A failure leaves its cause in errno.
 */
#ifndef CTSP_TEXT_OS_FILE_H
#define CTSP_TEXT_OS_FILE_H

#include "base/memory.h"

#include <stdio.h>

/* Opens a file to read its bytes. */
FILE *ctsp__file_open(const char *path);

/* Makes a stream give its bytes as they are. In Windows' text mode, a byte 0x1A ends the input. */
void ctsp__file_set_binary(FILE *stream);

/* Sets *path to the file to replace, or opens *stream on what cannot be replaced. */
bool ctsp__file_locate(const char **path, FILE **stream, struct arena *arena);

/* Opens a new file that is to stand in for `replaced`. Sets *taken if it exists already. */
FILE *ctsp__file_create(const char *path, const char *replaced, bool *taken);

/* Makes flushed bytes survive a crash. */
bool ctsp__file_persist(FILE *stream);

/* Puts a file in another's place. */
bool ctsp__file_move(const char *from, const char *to);

/* Makes the move to `path` survive a crash. `scratch` has room for the path and two more bytes. */
bool ctsp__file_persist_name(const char *path, char *scratch);

void ctsp__file_remove(const char *path);

#endif
