/* A team of threads that runs numbered tasks. Under CTSP_PORTABLE the caller runs them all. */
#ifndef CTSP_BASE_THREADS_H
#define CTSP_BASE_THREADS_H

#include "base/memory.h"

struct team;

/* `member` is 0 on the thread that called ctsp__team_run(). */
typedef void (*team_task_fn)(void *context, int32_t index, int32_t member);

/* A team of `size` threads, the caller included. They start with the first run. */
struct team *ctsp__team_new(struct arena *arena, int32_t size);

/* Runs tasks 0 to count - 1, and waits for them. Threads that cannot start are done without. */
void ctsp__team_run(struct team *team, int32_t count, team_task_fn task, void *context);

/* Ends the threads. Accepts NULL. */
void ctsp__team_disband(struct team *team);

/* A number that threads share. */
struct flag {
    int value;
};

int ctsp__flag_get(const struct flag *flag);
void ctsp__flag_set(struct flag *flag, int value);

#endif
