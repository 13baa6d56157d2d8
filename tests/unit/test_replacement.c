/* Replacing a file on a system that misbehaves. The linker routes rename() and fsync() here. */
#include "support/scratch.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool rename_replaces = true; /* Windows' does not */
static int renames;
static int failing_rename;
static int folder_failure;
static char steps[16]; /* f: a file was synced; r: a rename; d: a folder was synced */

static void note(const char *step)
{
    strncat(steps, step, sizeof steps - strlen(steps) - 1);
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker picks these names */
int __real_rename(const char *from, const char *to);
int __wrap_rename(const char *from, const char *to);
int __wrap_fsync(int descriptor);

int __wrap_rename(const char *from, const char *to)
{
    note("r");
    if (++renames == failing_rename || (!rename_replaces && access(to, F_OK) == 0)) {
        errno = EACCES;
        return -1;
    }
    return __real_rename(from, to);
}

int __wrap_fsync(int descriptor)
{
    struct stat facts;
    require(fstat(descriptor, &facts) == 0);
    note(S_ISDIR(facts.st_mode) ? "d" : "f");
    errno = S_ISDIR(facts.st_mode) ? folder_failure : 0;
    return errno == 0 ? 0 : -1;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static ctsp_status save(void **state, int32_t size)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_generate(CTSP_STYLE_GRID, size, 2, 1, &instance, NULL));
    steps[0] = '\0';
    renames = 0;
    ctsp_status status =
        ctsp_instance_write_file(instance, scratch_path(state, "a.gtsp").text, NULL);
    ctsp_instance_free(instance);
    assert_int_equal(scratch_count(state), 1);
    return status;
}

static int32_t saved_size(void **state)
{
    ctsp_instance *instance = NULL;
    assert_ok(ctsp_instance_read_file(scratch_path(state, "a.gtsp").text, &instance, NULL));
    int32_t size = ctsp_instance_size(instance);
    ctsp_instance_free(instance);
    return size;
}

#if defined(CTSP_PORTABLE)

static void a_file_is_replaced_though_rename_refuses(void **state)
{
    rename_replaces = false;
    assert_ok(save(state, 10));
    assert_ok(save(state, 11));
    assert_int_equal(saved_size(state), 11);
    for (failing_rename = 2; failing_rename <= 3; failing_rename++) {
        assert_int_equal(save(state, 12), CTSP_ERROR_IO);
        assert_int_equal(saved_size(state), 11);
    }
}

#else

static void the_file_is_synced_before_the_move_and_its_folder_after(void **state)
{
    assert_ok(save(state, 10));
    assert_string_equal(steps, "frd");
    folder_failure = EINVAL;
    assert_ok(save(state, 11));
    folder_failure = EIO;
    assert_int_equal(save(state, 12), CTSP_ERROR_IO);
    folder_failure = 0;
    failing_rename = 1;
    assert_int_equal(save(state, 13), CTSP_ERROR_IO);
    assert_int_equal(saved_size(state), 12);
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
#if defined(CTSP_PORTABLE)
        cmocka_unit_test_setup_teardown(a_file_is_replaced_though_rename_refuses, scratch_create,
                                        scratch_remove),
#else
        cmocka_unit_test_setup_teardown(the_file_is_synced_before_the_move_and_its_folder_after,
                                        scratch_create, scratch_remove),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
