/* For sched_getaffinity(). */
#if defined(__linux__) && !defined(CTSP_PORTABLE) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE
#endif

#include "base/cores.h"

#if defined(CTSP_PORTABLE)

static long cores_granted(void)
{
    return 1;
}

#elif defined(_WIN32)

#include <windows.h>

static long cores_granted(void)
{
    DWORD_PTR granted = 0;
    DWORD_PTR present = 0;
    if (!GetProcessAffinityMask(GetCurrentProcess(), &granted, &present) || granted == 0) {
        SYSTEM_INFO machine;
        GetSystemInfo(&machine);
        return (long)machine.dwNumberOfProcessors;
    }
    long count = 0;
    for (; granted != 0; granted &= granted - 1) {
        count++;
    }
    return count;
}

#elif defined(__linux__)

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CORES_TEXT = 4096
};

/* The start of a file, as a string; empty if it cannot be read. A FILE would call malloc. */
static void cores_read(const char *path, char *text, size_t size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, size - 1);
    text[length > 0 ? length : 0] = '\0';
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
}

/* The first or the second number in a group's file; 0 for "max" or no file. */
static long long cores_setting(const char *top, const char *group, const char *name, bool second)
{
    char path[CORES_TEXT];
    char text[64] = "";
    if (snprintf(path, sizeof path, "%s%s/%s", top, group, name) < (int)sizeof path) {
        cores_read(path, text, sizeof text);
    }
    return strtoll(text + (second ? strcspn(text, " ") : 0), NULL, 10);
}

/*
 * A quota holds for all the groups below, so this climbs to the top. That also serves a container
 * which is told the host's name for its group, and has that group mounted as the top.
 */
static int32_t cores_climb(const char *top, char *group, bool unified, int32_t cores)
{
    for (;;) {
        long long quota =
            cores_setting(top, group, unified ? "cpu.max" : "cpu.cfs_quota_us", false);
        if (quota > 0) {
            long long period =
                cores_setting(top, group, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
            if (period > 0 && (quota - 1) / period < cores) {
                cores = (int32_t)((quota - 1) / period + 1);
            }
        }
        char *slash = strrchr(group, '/');
        if (!slash) {
            return cores;
        }
        *slash = '\0';
    }
}

static bool cores_lists_cpu(const char *controllers)
{
    for (const char *at = controllers; (at = strstr(at, "cpu")) != NULL; at++) {
        if ((at == controllers || at[-1] == ',') && (at[3] == ',' || at[3] == '\0')) {
            return true;
        }
    }
    return false;
}

/* Each line is "number:controllers:group". Version 2 has one line, without controllers. */
int32_t ctsp__cores_in_quota(const char *listing, const char *mount)
{
    char text[2 * CORES_TEXT];
    cores_read(listing, text, sizeof text);
    int32_t cores = INT32_MAX;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group) {
            continue;
        }
        *group++ = '\0';
        bool unified = *controllers == '\0';
        char top[CORES_TEXT];
        /* Where cpu shares a folder with other controllers, a link named cpu leads there. */
        if ((unified || cores_lists_cpu(controllers)) &&
            snprintf(top, sizeof top, "%s%s", mount, unified ? "" : "/cpu") < (int)sizeof top) {
            cores = cores_climb(top, group, unified, cores);
        }
    }
    return cores;
}

static long cores_granted(void)
{
    long cores = -1;
#if defined(CPU_COUNT)
    cpu_set_t granted;
    if (sched_getaffinity(0, sizeof granted, &granted) == 0) {
        cores = CPU_COUNT(&granted);
    }
#endif
    cores = cores > 0 ? cores : sysconf(_SC_NPROCESSORS_ONLN);
    long quota = ctsp__cores_in_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    return quota < cores ? quota : cores;
}

#else

#include <unistd.h>

static long cores_granted(void)
{
#if defined(_SC_NPROCESSORS_ONLN)
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1; /* macOS and the BSDs hide it from a build that defines _POSIX_C_SOURCE */
#endif
}

#endif

int32_t ctsp_core_count(void)
{
    long cores = cores_granted();
    if (cores > CTSP_MAX_THREADS) {
        return CTSP_MAX_THREADS;
    }
    return cores > 1 ? (int32_t)cores : 1;
}
