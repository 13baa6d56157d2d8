#include "base/threads.h"

#ifdef CTSP_PORTABLE

struct team {
    int32_t size;
};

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

#include "base/os_thread.h"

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
    struct os_thread thread;
    int32_t number;
    struct flag taken; /* tasks of its share of the run, by any thread */
    char padding[64];  /* so that no two of those flags share a cache line */
};

struct team {
    struct team_member *members;
    int32_t size;
    int32_t started; /* threads that exist, the caller included; 0 before the first run */
    struct os_monitor monitor;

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

static void team_wake(struct team *team)
{
    if (ctsp__flag_get(&team->sleepers) > 0) {
        ctsp__monitor_wake_all(&team->monitor);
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
            ctsp__thread_yield();
        }
    }
    ctsp__monitor_enter(&team->monitor);
    team_add(&team->sleepers, 1);
    while ((ctsp__flag_get(flag) == 0) != for_zero) {
        ctsp__monitor_wait(&team->monitor);
    }
    team_add(&team->sleepers, -1);
    ctsp__monitor_leave(&team->monitor);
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

static void team_serve(void *argument)
{
    const struct team_member *member = argument;
    while (ctsp__flag_get(&member->team->unclaimed) >= 0) {
        team_work(member->team, member->number);
        team_wait(member->team, &member->team->unclaimed, false);
    }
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
    if (!ctsp__monitor_open(&team->monitor)) {
        team->size = 1;
        return;
    }
    for (team->started = 1; team->started < team->size; team->started++) {
        struct team_member *member = &team->members[team->started];
        member->team = team;
        member->number = team->started;
        if (!ctsp__thread_start(&member->thread, team_serve, member)) {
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
        ctsp__thread_join(&team->members[i].thread);
    }
    ctsp__monitor_close(&team->monitor);
}

#endif
