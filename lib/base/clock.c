#include "base/clock.h"

#include <time.h>

#if defined(_WIN32) && !defined(CTSP_PORTABLE)
#include <windows.h>
#endif

double ctsp__clock(void)
{
#if defined(CTSP_PORTABLE)
    return (double)clock() / CLOCKS_PER_SEC;
#elif defined(_WIN32)
    LARGE_INTEGER ticks;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}
