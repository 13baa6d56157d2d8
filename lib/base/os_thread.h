/* The system's threads and locks: Windows' own, or POSIX's. CTSP_PORTABLE has none. */
#ifndef CTSP_BASE_OS_THREAD_H
#define CTSP_BASE_OS_THREAD_H

#include <stdbool.h>
#include <stddef.h>

#if !defined(CTSP_PORTABLE)

#if !defined(_WIN32)
#include <pthread.h>
#endif

struct os_thread {
    void (*body)(void *argument);
    void *argument;
#if defined(_WIN32)
    void *handle;
#else
    pthread_t handle;
#endif
};

/* A lock, and a condition to wait for under it. */
struct os_monitor {
#if defined(_WIN32)
    void *lock; /* an SRWLOCK and a CONDITION_VARIABLE, without <windows.h> and its macros */
    void *change;
#else
    pthread_mutex_t lock;
    pthread_cond_t change;
#endif
};

/* False if the thread cannot start. *thread must stay where it is until it is joined. */
bool ctsp__thread_start(struct os_thread *thread, void (*body)(void *argument), void *argument);
void ctsp__thread_join(const struct os_thread *thread);
void ctsp__thread_yield(void);

bool ctsp__monitor_open(struct os_monitor *monitor);
void ctsp__monitor_close(struct os_monitor *monitor);
void ctsp__monitor_enter(struct os_monitor *monitor);
void ctsp__monitor_leave(struct os_monitor *monitor);

/* Between entering and leaving. It may return unwoken. */
void ctsp__monitor_wait(struct os_monitor *monitor);

/* From outside the monitor. */
void ctsp__monitor_wake_all(struct os_monitor *monitor);

#endif

#endif
