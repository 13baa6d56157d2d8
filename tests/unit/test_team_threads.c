/* The team of threads behind every parallel part. */
#include "base/threads.h"
#include "support/testing.h"

#include <time.h>

enum {
    MEMBERS = 3,
    MOST_TASKS = 9
};

struct tally {
    int runs[MOST_TASKS];
    int32_t member[MOST_TASKS];
    bool slow;
};

/* Long enough for a waiting thread to give up spinning, and sleep. */
static void doze(void)
{
    nanosleep(&(struct timespec){0, 30000000}, NULL);
}

static void count_task(void *context, int32_t index, int32_t member)
{
    struct tally *tally = context;
    for (int32_t naps = 0; tally->slow && naps <= member; naps++) {
        doze();
    }
    tally->runs[index]++;
    tally->member[index] = member;
}

static void each_task_runs_once_whether_the_threads_spin_or_sleep(void **state)
{
    (void)state;
    struct arena arena = ctsp__arena(NULL);
    struct team *team = ctsp__team_new(&arena, MEMBERS);
    require(team);
    for (int32_t round = 0; round < 100; round++) {
        struct tally tally = {.slow = round % 50 == MEMBERS};
        int32_t count = round % (MOST_TASKS + 1);
        ctsp__team_run(team, count, count_task, &tally);
        for (int32_t i = 0; i < MOST_TASKS; i++) {
            assert_int_equal(tally.runs[i], i < count);
            assert_in_range(tally.member[i], 0, MEMBERS - 1);
        }
    }
    doze();
    ctsp__team_disband(team);
    ctsp__arena_clear(&arena);
    assert_true(ctsp_core_count() >= 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_task_runs_once_whether_the_threads_spin_or_sleep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
