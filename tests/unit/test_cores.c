/* Counting cores under a CPU quota, on control groups that are made up in a folder. */
#include "base/cores.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static void the_count_is_within_the_machine_s(void **state)
{
    (void)state;
    assert_in_range(ctsp_core_count(), 1, CTSP_MAX_THREADS);
#if defined(_SC_NPROCESSORS_ONLN)
    assert_true(ctsp_core_count() <= sysconf(_SC_NPROCESSORS_ONLN));
#endif
}

#if defined(__linux__) && !defined(CTSP_PORTABLE)

static void put(void **state, const char *name, const char *text)
{
    FILE *file = fopen(scratch_path(state, name).text, "w");
    require(file != NULL);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

static int32_t quota_of(void **state, const char *listing)
{
    put(state, "listing", listing);
    return ctsp__cores_in_quota(scratch_path(state, "listing").text, scratch_path(state, ".").text);
}

static void a_quota_is_rounded_up_to_whole_cores(void **state)
{
    static const struct {
        const char *setting;
        int32_t cores;
    } cases[] = {{"50000 100000\n", 1},   {"200000 100000\n", 2},
                 {"200001 100000\n", 3},  {"max 100000\n", INT32_MAX},
                 {"100000\n", INT32_MAX}, {"5 0\n", INT32_MAX},
                 {"", INT32_MAX},         {"99999999999999999999 1\n", INT32_MAX}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        put(state, "cpu.max", cases[i].setting);
        assert_int_equal(quota_of(state, "0::/\n"), cases[i].cores);
    }
}

static void the_smallest_quota_on_the_way_up_holds(void **state)
{
    assert_int_equal(mkdir(scratch_path(state, "pod").text, 0700), 0);
    put(state, "cpu.max", "800000 100000\n");
    put(state, "pod/cpu.max", "300000 100000\n");
    assert_int_equal(quota_of(state, "0::/pod/task\n"), 3);
    assert_int_equal(quota_of(state, "0::/a/name/of:the/host\n"), 8);
    put(state, "cpu.max", "200000 100000\n");
    assert_int_equal(quota_of(state, "0::/pod/task\n"), 2);
    assert_int_equal(quota_of(state, "nonsense\n7:\n"), INT32_MAX);
    assert_int_equal(remove(scratch_path(state, "pod/cpu.max").text), 0);
}

static void version_1_is_read_for_the_cpu_controller_alone(void **state)
{
    assert_int_equal(mkdir(scratch_path(state, "cpu").text, 0700), 0);
    put(state, "cpu/cpu.cfs_quota_us", "150000\n");
    put(state, "cpu/cpu.cfs_period_us", "50000\n");
    assert_int_equal(quota_of(state, "5:memory:/x\n4:cpuacct,cpu:/docker/abc\n0::/\n"), 3);
    assert_int_equal(quota_of(state, "4:cpuset:/\n3:cpuacct:/\n"), INT32_MAX);
    put(state, "cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(quota_of(state, "4:cpu,cpuacct:/\n"), INT32_MAX);
    assert_int_equal(remove(scratch_path(state, "cpu/cpu.cfs_quota_us").text), 0);
    assert_int_equal(remove(scratch_path(state, "cpu/cpu.cfs_period_us").text), 0);
}

#endif

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, scratch_create, scratch_remove)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(the_count_is_within_the_machine_s),
#if defined(__linux__) && !defined(CTSP_PORTABLE)
        IN_FOLDER(a_quota_is_rounded_up_to_whole_cores),
        IN_FOLDER(the_smallest_quota_on_the_way_up_holds),
        IN_FOLDER(version_1_is_read_for_the_cpu_controller_alone),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
