/* What a config holds. lib/solve sets it, and everything else reads it. */
#ifndef CTSP_SEARCH_SETTINGS_H
#define CTSP_SEARCH_SETTINGS_H

#include "base/memory.h"

#include <ctsp/config.h>

enum {
    SETTINGS_MAX_CALLBACKS = 16,
    SETTINGS_MAX_ALPHAS = 32,
    SETTINGS_MAX_WALK_SAMPLES = 64
};

struct improver {
    ctsp_improve_fn run;
    void *user;
};

struct improver_list {
    struct improver items[SETTINGS_MAX_CALLBACKS];
    int32_t count;
};

struct relinker {
    ctsp_relink_fn run;
    void *user;
};

struct relinker_list {
    struct relinker items[SETTINGS_MAX_CALLBACKS];
    int32_t count;
};

struct strategy;

struct ctsp_config {
    struct arena arena; /* owns the config */
    uint64_t seed;
    int32_t threads;

    int64_t iterations; /* 0 if never set */
    int64_t stall;
    double time_limit;
    double target; /* -INFINITY for none */
    double gap;    /* negative for none */
    ctsp_proof proof;

    ctsp_progress_fn progress;
    void *progress_user;
    ctsp_solution *initial; /* owned */
    ctsp_elite *elite;
    ctsp_admission admission;

    ctsp_construct_fn construct;
    void *construct_user;
    struct improver_list improvers;
    struct improver_list neighbourhoods; /* empty for VND's default */
    struct relinker_list relinkers[2];   /* by ctsp_when */

    double alphas[SETTINGS_MAX_ALPHAS];
    int32_t alpha_count;
    int32_t alpha_period;
    int32_t walk_samples;

    unsigned reduced; /* a bit for each kind of reduction that has led to this solve */
    void (*retune)(struct strategy *strategy); /* for tests: overrides each problem's strategy */
};

#endif
