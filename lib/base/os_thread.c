#include "base/os_thread.h"

#if defined(CTSP_PORTABLE)
#elif defined(_WIN32)

#include <process.h>
#include <windows.h>

static unsigned __stdcall os_thread_main(void *argument)
{
    const struct os_thread *thread = argument;
    thread->body(thread->argument);
    return 0;
}

bool ctsp__thread_start(struct os_thread *thread, void (*body)(void *argument), void *argument)
{
    thread->body = body;
    thread->argument = argument;
    uintptr_t handle = _beginthreadex(NULL, 0, os_thread_main, thread, 0, NULL);
    thread->handle = (void *)handle;
    return handle != 0;
}

void ctsp__thread_join(const struct os_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

void ctsp__thread_yield(void)
{
    SwitchToThread();
}

bool ctsp__monitor_open(struct os_monitor *monitor)
{
    InitializeSRWLock((SRWLOCK *)&monitor->lock);
    InitializeConditionVariable((CONDITION_VARIABLE *)&monitor->change);
    return true;
}

void ctsp__monitor_close(struct os_monitor *monitor)
{
    (void)monitor;
}

void ctsp__monitor_enter(struct os_monitor *monitor)
{
    AcquireSRWLockExclusive((SRWLOCK *)&monitor->lock);
}

void ctsp__monitor_leave(struct os_monitor *monitor)
{
    ReleaseSRWLockExclusive((SRWLOCK *)&monitor->lock);
}

void ctsp__monitor_wait(struct os_monitor *monitor)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)&monitor->change, (SRWLOCK *)&monitor->lock,
                              INFINITE, 0);
}

void ctsp__monitor_wake_all(struct os_monitor *monitor)
{
    ctsp__monitor_enter(monitor);
    WakeAllConditionVariable((CONDITION_VARIABLE *)&monitor->change);
    ctsp__monitor_leave(monitor);
}

#else

#include <sched.h>

static void *os_thread_main(void *argument)
{
    const struct os_thread *thread = argument;
    thread->body(thread->argument);
    return NULL;
}

bool ctsp__thread_start(struct os_thread *thread, void (*body)(void *argument), void *argument)
{
    thread->body = body;
    thread->argument = argument;
    return pthread_create(&thread->handle, NULL, os_thread_main, thread) == 0;
}

void ctsp__thread_join(const struct os_thread *thread)
{
    pthread_join(thread->handle, NULL);
}

void ctsp__thread_yield(void)
{
    sched_yield();
}

bool ctsp__monitor_open(struct os_monitor *monitor)
{
    if (pthread_mutex_init(&monitor->lock, NULL) != 0) {
        return false;
    }
    if (pthread_cond_init(&monitor->change, NULL) != 0) {
        pthread_mutex_destroy(&monitor->lock);
        return false;
    }
    return true;
}

void ctsp__monitor_close(struct os_monitor *monitor)
{
    pthread_cond_destroy(&monitor->change);
    pthread_mutex_destroy(&monitor->lock);
}

void ctsp__monitor_enter(struct os_monitor *monitor)
{
    pthread_mutex_lock(&monitor->lock);
}

void ctsp__monitor_leave(struct os_monitor *monitor)
{
    pthread_mutex_unlock(&monitor->lock);
}

void ctsp__monitor_wait(struct os_monitor *monitor)
{
    pthread_cond_wait(&monitor->change, &monitor->lock);
}

void ctsp__monitor_wake_all(struct os_monitor *monitor)
{
    ctsp__monitor_enter(monitor);
    pthread_cond_broadcast(&monitor->change);
    ctsp__monitor_leave(monitor);
}

#endif
