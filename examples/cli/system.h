/* What the command needs beyond C99. Each call has a plain fallback for where that is missing. */
#ifndef CLI_SYSTEM_H
#define CLI_SYSTEM_H

#include "failure.h"

/* Whether standard error is a terminal. */
bool system_has_terminal(void);

/*
 * From now on Ctrl-C and SIGTERM only set the flag that system_interrupted() reads. Another one,
 * seconds later, ends the process.
 */
void system_catch_interrupts(void);
bool system_interrupted(void);

/* Fails if it is plain already that a file cannot be made, as when its folder is missing. */
ctsp_status system_check_writable(const char *path, ctsp_error *error);

bool system_is_folder(const char *path);

/* Calls `visit` with each name in a folder, until one call fails. */
typedef ctsp_status (*visit_fn)(const char *name, void *user, ctsp_error *error);
ctsp_status system_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error);

/* Takes or releases a whole file against other processes, waiting for its turn. */
void system_lock_file(FILE *file, bool lock);

/* Cuts a file down to `size` bytes, and says whether it could. */
bool system_truncate(FILE *file, long size);

/* How many workers to run when `wanted` are asked for, where 0 means one for each core. */
int system_worker_count(int wanted);

/* Runs `work` on up to `count` threads, this one included, and waits for them. */
void system_run_workers(int count, void *(*work)(void *user), void *user);

/* Takes or releases the one lock that those workers share. */
void system_lock_workers(bool lock);

#endif
