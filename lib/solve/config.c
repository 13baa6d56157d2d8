#include "solve/config.h"

#include "base/error.h"
#include "model/solution.h"
#include "solve/defaults.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

ctsp_config *ctsp__config_new(const ctsp_allocator *allocator)
{
    static const double alphas[DEFAULT_ALPHA_COUNT] = DEFAULT_ALPHAS;
    struct arena arena = ctsp__arena(allocator);
    ctsp_config *config = CTSP_NEW(&arena, ctsp_config, 1);
    if (config) {
        config->arena = arena;
        config->seed = 1;
        config->threads = 1;
        config->time_limit = INFINITY;
        config->target = -INFINITY;
        config->gap = -1.0;
        memcpy(config->alphas, alphas, sizeof alphas);
        config->alpha_count = DEFAULT_ALPHA_COUNT;
        config->alpha_period = DEFAULT_ALPHA_PERIOD;
        config->walk_samples = DEFAULT_WALK_SAMPLES;
    }
    return config;
}

void ctsp_config_free(ctsp_config *config)
{
    if (config) {
        ctsp_solution_free(config->initial);
        ctsp__arena_clear(&config->arena);
    }
}

static ctsp_status config_require(const ctsp_config *config, bool holds, const char *rule,
                                  ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    return holds ? CTSP_OK : CTSP_FAIL(error, CTSP_ERROR_INVALID, "%s", rule);
}

/* Whole numbers are quoted in their message; printing others would depend on the locale. */
static ctsp_status config_require_range(const ctsp_config *config, const char *what, int64_t value,
                                        int64_t least, int64_t most, ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    if (value < least || value > most) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%s must be at %s %" PRId64 ", not %" PRId64,
                         what, value < least ? "least" : "most", value < least ? least : most,
                         value);
    }
    return CTSP_OK;
}

static ctsp_status config_require_room(int32_t count, ctsp_error *error)
{
    if (count == SETTINGS_MAX_CALLBACKS) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "a config holds at most %d callbacks of one kind",
                         SETTINGS_MAX_CALLBACKS);
    }
    return CTSP_OK;
}

static ctsp_status config_append(struct improver_list *list, ctsp_improve_fn run, void *user,
                                 ctsp_error *error)
{
    CTSP_TRY(config_require_room(list->count, error));
    list->items[list->count++] = (struct improver){run, user};
    return CTSP_OK;
}

ctsp_status ctsp_config_set_seed(ctsp_config *config, uint64_t seed, ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    config->seed = seed;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_threads(ctsp_config *config, int32_t threads, ctsp_error *error)
{
    CTSP_TRY(
        config_require_range(config, "the number of threads", threads, 0, CTSP_MAX_THREADS, error));
    config->threads = threads;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_iterations(ctsp_config *config, int64_t iterations, ctsp_error *error)
{
    CTSP_TRY(config_require_range(config, "the iteration limit", iterations, 1, INT64_MAX, error));
    config->iterations = iterations;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_time_limit(ctsp_config *config, double seconds, ctsp_error *error)
{
    CTSP_TRY(
        config_require(config, seconds >= 0.0, "the time limit must be 0 seconds or more", error));
    config->time_limit = seconds;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_target(ctsp_config *config, double cost, ctsp_error *error)
{
    CTSP_TRY(config_require(config, !isnan(cost), "the target must be a number", error));
    config->target = cost;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_stall(ctsp_config *config, int64_t iterations, ctsp_error *error)
{
    CTSP_TRY(config_require_range(config, "the stall limit", iterations, 0, INT64_MAX, error));
    config->stall = iterations;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_proof(ctsp_config *config, ctsp_proof proof, ctsp_error *error)
{
    CTSP_TRY(config_require(config, (unsigned)proof <= CTSP_PROOF_EXACT,
                            "the proof must be one of ctsp_proof", error));
    config->proof = proof;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_gap(ctsp_config *config, double gap, ctsp_error *error)
{
    CTSP_TRY(
        config_require(config, gap >= 0.0 && gap <= 1.0, "the gap must be from 0 to 1", error));
    config->gap = gap;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_progress(ctsp_config *config, ctsp_progress_fn progress, void *user,
                                     ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    config->progress = progress;
    config->progress_user = user;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_initial(ctsp_config *config, const ctsp_solution *tour,
                                    ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    ctsp_solution *copy = NULL;
    if (tour) {
        copy = ctsp__solution_new(&config->arena.allocator, tour->size);
        if (!copy) {
            return ctsp__fail_memory(error);
        }
        ctsp__solution_assign(copy, tour);
    }
    ctsp_solution_free(config->initial);
    config->initial = copy;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_elite(ctsp_config *config, ctsp_elite *elite, ctsp_error *error)
{
    if (!config) {
        return ctsp__fail_null(error, "the config");
    }
    config->elite = elite;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_admission(ctsp_config *config, ctsp_admission admission,
                                      ctsp_error *error)
{
    CTSP_TRY(config_require(config, (unsigned)admission <= CTSP_ADMIT_ITERATIONS,
                            "the admission must be one of ctsp_admission", error));
    config->admission = admission;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_construct(ctsp_config *config, ctsp_construct_fn construct, void *user,
                                      ctsp_error *error)
{
    CTSP_TRY(config_require(config, construct != NULL, "the callback must not be NULL", error));
    config->construct = construct;
    config->construct_user = user;
    return CTSP_OK;
}

ctsp_status ctsp_config_add_improve(ctsp_config *config, ctsp_improve_fn improve, void *user,
                                    ctsp_error *error)
{
    CTSP_TRY(config_require(config, improve != NULL, "the callback must not be NULL", error));
    return config_append(&config->improvers, improve, user, error);
}

ctsp_status ctsp_config_add_neighbourhood(ctsp_config *config, ctsp_improve_fn improve, void *user,
                                          ctsp_error *error)
{
    CTSP_TRY(config_require(config, improve != NULL, "the callback must not be NULL", error));
    return config_append(&config->neighbourhoods, improve, user, error);
}

ctsp_status ctsp_config_add_relink(ctsp_config *config, ctsp_when when, ctsp_relink_fn relink,
                                   void *user, ctsp_error *error)
{
    CTSP_TRY(config_require(config, relink != NULL, "the callback must not be NULL", error));
    CTSP_TRY(config_require(config, (unsigned)when <= CTSP_AT_END,
                            "`when` must be CTSP_EACH_ITERATION or CTSP_AT_END", error));
    struct relinker_list *list = &config->relinkers[when];
    CTSP_TRY(config_require_room(list->count, error));
    list->items[list->count++] = (struct relinker){relink, user};
    return CTSP_OK;
}

ctsp_status ctsp_config_set_alphas(ctsp_config *config, int32_t count, const double *alphas,
                                   int32_t period, ctsp_error *error)
{
    CTSP_TRY(config_require(config, alphas != NULL, "the alphas must not be NULL", error));
    CTSP_TRY(
        config_require_range(config, "the number of alphas", count, 1, SETTINGS_MAX_ALPHAS, error));
    CTSP_TRY(config_require_range(config, "the period", period, 1, INT32_MAX, error));
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(config_require(config, alphas[i] >= 0.0 && alphas[i] <= 1.0,
                                "each alpha must be from 0 to 1", error));
    }
    memcpy(config->alphas, alphas, (size_t)count * sizeof *alphas);
    config->alpha_count = count;
    config->alpha_period = period;
    return CTSP_OK;
}

ctsp_status ctsp_config_set_walk_samples(ctsp_config *config, int32_t samples, ctsp_error *error)
{
    CTSP_TRY(config_require_range(config, "the samples of a walk", samples, 1,
                                  SETTINGS_MAX_WALK_SAMPLES, error));
    config->walk_samples = samples;
    return CTSP_OK;
}
