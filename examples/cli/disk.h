/* Files and folders, beyond what C99 offers. Each call has a fallback for a plain C99 build. */
#ifndef CLI_DISK_H
#define CLI_DISK_H

#include "failure.h"

/* fopen() for a path in UTF-8. A path that leads to standard output or error does not empty it. */
FILE *disk_open(const char *path, const char *mode);

/* Fails if it is plain already that a file cannot be made, as when its folder is missing. */
ctsp_status disk_check_writable(const char *path, ctsp_error *error);

bool disk_is_folder(const char *path);

/* Calls `visit` with each name in a folder, until one call fails. */
typedef ctsp_status (*visit_fn)(const char *name, void *user, ctsp_error *error);
ctsp_status disk_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error);

/* Takes a whole file against other processes, waiting for its turn. False if there are no locks. */
bool disk_lock(FILE *file);
void disk_unlock(FILE *file);

/* Cuts a file down to `size` bytes, and says whether it could. */
bool disk_truncate(FILE *file, long size);

#endif
