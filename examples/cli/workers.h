/* The threads of a batch. A plain C99 build has one. */
#ifndef CLI_WORKERS_H
#define CLI_WORKERS_H

/* How many workers to run when `wanted` are asked for, where 0 means one for each core. */
int workers_count(int wanted);

/* Runs `work` on up to `count` threads, this one included, and waits for them. */
void workers_run(int count, void *(*work)(void *user), void *user);

/* The one lock that those workers share. */
void workers_lock(void);
void workers_unlock(void);

#endif
