/* For sched_getaffinity(). */
#if defined(__linux__) && !defined(CTSP_PORTABLE) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE
#endif

#include "base/threads.h"

#ifdef CTSP_PORTABLE

struct team {
    int32_t size;
};

int32_t ctsp__core_count(void)
{
    return 1;
}

struct team *ctsp__team_new(struct arena *arena, int32_t size)
{
    (void)size;
    return CTSP_NEW(arena, struct team, 1);
}

void ctsp__team_run(struct team *team, int32_t count, team_task_fn task, void *context)
{
    (void)team;
    for (int32_t index = 0; index < count; index++) {
        task(context, index, 0);
    }
}

void ctsp__team_disband(struct team *team)
{
    (void)team;
}

int ctsp__flag_get(const struct flag *flag)
{
    return flag->value;
}

void ctsp__flag_set(struct flag *flag, int value)
{
    flag->value = value;
}

#else

#include <pthread.h>
#include <sched.h>
#ifndef _WIN32
#include <unistd.h>
#endif

/*
 * Tasks can be as short as microseconds, so an idle thread spins for a while, then yields its
 * core for a while, and only then sleeps.
 */
enum {
    TEAM_SPINS = 4000,
    TEAM_YIELDS = 2000
};

struct team_member {
    struct team *team;
    pthread_t thread;
    int32_t number;
    struct flag taken; /* tasks of its share of the run, by any thread */
    char padding[64];  /* so that no two of those flags share a cache line */
};

struct team {
    struct team_member *members;
    int32_t size;
    int32_t started; /* threads that exist, the caller included; 0 before the first run */
    pthread_mutex_t lock;
    pthread_cond_t change;

    /* Written before `unclaimed` rises, and read only after a claim. */
    team_task_fn task;
    void *context;
    int32_t count;

    struct flag unclaimed; /* -1 tells the threads to end */
    struct flag unfinished;
    struct flag sleepers;
};

int ctsp__flag_get(const struct flag *flag)
{
    return __atomic_load_n(&flag->value, __ATOMIC_SEQ_CST);
}

void ctsp__flag_set(struct flag *flag, int value)
{
    __atomic_store_n(&flag->value, value, __ATOMIC_SEQ_CST);
}

static int team_add(struct flag *flag, int amount)
{
    return __atomic_add_fetch(&flag->value, amount, __ATOMIC_SEQ_CST);
}

int32_t ctsp__core_count(void)
{
#if defined(__linux__) && defined(CPU_COUNT)
    /* A scheduler or a container may have granted only a few of the machine's cores. */
    cpu_set_t granted;
    if (sched_getaffinity(0, sizeof granted, &granted) == 0) {
        return CPU_COUNT(&granted);
    }
#endif
#ifdef _WIN32
    long cores = pthread_num_processors_np();
#else
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return cores < 1 ? 1 : (int32_t)cores;
}

static void team_wake(struct team *team)
{
    if (ctsp__flag_get(&team->sleepers) > 0) {
        pthread_mutex_lock(&team->lock);
        pthread_cond_broadcast(&team->change);
        pthread_mutex_unlock(&team->lock);
    }
}

/* Waits until the flag is zero, or until it is not. */
static void team_wait(struct team *team, const struct flag *flag, bool for_zero)
{
    for (int tries = 0; tries < TEAM_SPINS + TEAM_YIELDS; tries++) {
        if ((ctsp__flag_get(flag) == 0) == for_zero) {
            return;
        }
        if (tries >= TEAM_SPINS) {
            sched_yield();
        }
    }
    pthread_mutex_lock(&team->lock);
    team_add(&team->sleepers, 1);
    while ((ctsp__flag_get(flag) == 0) != for_zero) {
        pthread_cond_wait(&team->change, &team->lock);
    }
    team_add(&team->sleepers, -1);
    pthread_mutex_unlock(&team->lock);
}

/*
 * The task for a claim. Each member has a share of the numbers, and takes from the others' only
 * when that is used up: so in run after run a task mostly meets the same cache.
 */
static int32_t team_pick(struct team *team, int32_t member)
{
    for (;; member = (member + 1) % team->size) {
        int32_t first = (int32_t)((int64_t)team->count * member / team->size);
        int32_t end = (int32_t)((int64_t)team->count * (member + 1) / team->size);
        struct flag *taken = &team->members[member].taken;
        int32_t index = ctsp__flag_get(taken) < end - first ? first + team_add(taken, 1) - 1 : end;
        if (index < end) {
            return index;
        }
    }
}

static void team_work(struct team *team, int32_t member)
{
    for (int left; (left = ctsp__flag_get(&team->unclaimed)) > 0;) {
        if (__atomic_compare_exchange_n(&team->unclaimed.value, &left, left - 1, false,
                                        __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)) {
            team->task(team->context, team_pick(team, member), member);
            if (team_add(&team->unfinished, -1) == 0) {
                team_wake(team);
            }
        }
    }
}

static void *team_serve(void *argument)
{
    const struct team_member *member = argument;
    while (ctsp__flag_get(&member->team->unclaimed) >= 0) {
        team_work(member->team, member->number);
        team_wait(member->team, &member->team->unclaimed, false);
    }
    return NULL;
}

struct team *ctsp__team_new(struct arena *arena, int32_t size)
{
    struct team *team = CTSP_NEW(arena, struct team, 1);
    struct team_member *members = CTSP_NEW(arena, struct team_member, size);
    if (!team || !members) {
        return NULL;
    }
    team->members = members;
    team->size = size;
    return team;
}

static void team_start(struct team *team)
{
    if (pthread_mutex_init(&team->lock, NULL) != 0) {
        team->size = 1;
        return;
    }
    if (pthread_cond_init(&team->change, NULL) != 0) {
        pthread_mutex_destroy(&team->lock);
        team->size = 1;
        return;
    }
    for (team->started = 1; team->started < team->size; team->started++) {
        struct team_member *member = &team->members[team->started];
        member->team = team;
        member->number = team->started;
        if (pthread_create(&member->thread, NULL, team_serve, member) != 0) {
            break;
        }
    }
}

void ctsp__team_run(struct team *team, int32_t count, team_task_fn task, void *context)
{
    if (team->started == 0 && team->size > 1) {
        team_start(team);
    }
    team->task = task;
    team->context = context;
    team->count = count;
    for (int32_t i = 0; i < team->size; i++) {
        ctsp__flag_set(&team->members[i].taken, 0);
    }
    ctsp__flag_set(&team->unfinished, count);
    ctsp__flag_set(&team->unclaimed, count);
    team_wake(team);
    team_work(team, 0);
    team_wait(team, &team->unfinished, true);
}

void ctsp__team_disband(struct team *team)
{
    if (!team || team->started == 0) {
        return;
    }
    ctsp__flag_set(&team->unclaimed, -1);
    team_wake(team);
    for (int32_t i = 1; i < team->started; i++) {
        pthread_join(team->members[i].thread, NULL);
    }
    pthread_cond_destroy(&team->change);
    pthread_mutex_destroy(&team->lock);
}

#endif
