#if defined(__linux__) && !defined(CTSP_PORTABLE)
#define _GNU_SOURCE /* for the cores that this process may use */
#endif

#include "workers.h"

#if !defined(CTSP_PORTABLE)

#include <ctsp/ctsp.h>

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

static pthread_mutex_t workers_mutex = PTHREAD_MUTEX_INITIALIZER;

static long core_count(void)
{
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
#if defined(_SC_NPROCESSORS_ONLN)
    return sysconf(_SC_NPROCESSORS_ONLN);
#elif defined(_WIN32)
    return pthread_num_processors_np();
#else
    return 1;
#endif
}

int workers_count(int wanted)
{
    long count = wanted > 0 ? wanted : core_count();
    if (count > CTSP_MAX_THREADS) {
        return CTSP_MAX_THREADS;
    }
    return count > 1 ? (int)count : 1;
}

void workers_run(int count, void *(*work)(void *user), void *user)
{
    pthread_t threads[CTSP_MAX_THREADS];
    int started = 0;
    while (started + 1 < count && pthread_create(&threads[started], NULL, work, user) == 0) {
        started++;
    }
    work(user);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}

void workers_lock(void)
{
    pthread_mutex_lock(&workers_mutex);
}

void workers_unlock(void)
{
    pthread_mutex_unlock(&workers_mutex);
}

#else

int workers_count(int wanted)
{
    (void)wanted;
    return 1;
}

void workers_run(int count, void *(*work)(void *user), void *user)
{
    (void)count;
    work(user);
}

void workers_lock(void)
{
}

void workers_unlock(void)
{
}

#endif
