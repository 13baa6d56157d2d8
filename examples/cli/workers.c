#include "workers.h"

#include <ctsp/ctsp.h>

int workers_count(int wanted)
{
#if defined(CTSP_PORTABLE)
    wanted = 1;
#endif
    int count = wanted > 0 ? wanted : ctsp_core_count();
    return count < CTSP_MAX_THREADS ? count : CTSP_MAX_THREADS;
}

#if defined(CTSP_PORTABLE)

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

#elif defined(_WIN32)

#include <process.h>
#include <windows.h>

static SRWLOCK workers_mutex = SRWLOCK_INIT;

typedef struct job {
    void *(*work)(void *user);
    void *user;
} job;

static unsigned __stdcall do_job(void *argument)
{
    const job *task = argument;
    task->work(task->user);
    return 0;
}

void workers_run(int count, void *(*work)(void *user), void *user)
{
    job task = {work, user};
    uintptr_t thread = count > 1 ? _beginthreadex(NULL, 0, do_job, &task, 0, NULL) : 0;
    if (thread == 0) {
        work(user);
        return;
    }
    workers_run(count - 1, work, user);
    WaitForSingleObject((HANDLE)thread, INFINITE);
    CloseHandle((HANDLE)thread);
}

void workers_lock(void)
{
    AcquireSRWLockExclusive(&workers_mutex);
}

void workers_unlock(void)
{
    ReleaseSRWLockExclusive(&workers_mutex);
}

#else

#include <pthread.h>

static pthread_mutex_t workers_mutex = PTHREAD_MUTEX_INITIALIZER;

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

#endif
