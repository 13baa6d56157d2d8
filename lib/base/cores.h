/* How many cores this process may use: see ctsp_core_count(). */
#ifndef CTSP_BASE_CORES_H
#define CTSP_BASE_CORES_H

#include <ctsp/base.h>

#if defined(__linux__) && !defined(CTSP_PORTABLE)
/*
 * The smallest CPU quota over a process's control groups, in cores, rounded up; INT32_MAX if there
 * is none. `listing` is a file such as /proc/self/cgroup, and `mount` is where the groups are.
 */
int32_t ctsp__cores_in_quota(const char *listing, const char *mount);
#endif

#endif
