/* A solve does without the threads that cannot start. The linker routes their creation here. */
#include "support/pipelines.h"
#include "support/testing.h"

#include <errno.h>
#include <pthread.h>

static int threads_allowed;
static int threads_refused;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker picks these names */
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    if (threads_allowed == 0) {
        threads_refused++;
        return EAGAIN;
    }
    threads_allowed--;
    return __real_pthread_create(thread, attributes, run, argument);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void the_tour_is_the_same_however_many_threads_start(void **state)
{
    (void)state;
#ifdef CTSP_PORTABLE
    skip();
#endif
    ctsp_instance *instance = scattered_instance(80, NULL);
    for (int pipeline = PIPELINE_G4; pipeline <= PIPELINE_AUTO; pipeline++) {
        ctsp_config *config = pipeline_config(pipeline, 25, NULL);
        threads_allowed = threads_refused = 0;
        ctsp_solution *alone = solved(instance, config);
        assert_int_equal(threads_refused, 0);
        assert_ok(ctsp_config_set_threads(config, 4, NULL));
        for (int allowed = 0; allowed <= 3; allowed++) {
            threads_allowed = allowed;
            threads_refused = 0;
            ctsp_solution *together = solved(instance, config);
            assert_same_tour(alone, together);
            assert_int_equal(threads_refused, allowed < 3);
            ctsp_solution_free(together);
        }
        ctsp_solution_free(alone);
        ctsp_config_free(config);
    }
    ctsp_instance_free(instance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tour_is_the_same_however_many_threads_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
