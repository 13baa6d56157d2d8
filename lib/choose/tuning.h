/* Every threshold and budget of choosing, and what its searches share. */
#ifndef CTSP_CHOOSE_TUNING_H
#define CTSP_CHOOSE_TUNING_H

#include "base/random.h"
#include "choose/menu.h"

struct choose_tuning {
    size_t table_bytes;     /* for the costs between items; past it, each is computed when needed */
    double most_selections; /* up to here, each selection is solved on its own */

    bool ruins;              /* ruin and recreate is worth its while */
    int32_t most_ruined;     /* stops in one iteration */
    int32_t runs;            /* of annealing, each from a new route */
    int32_t iterations;      /* in a run */
    int32_t most_iterations; /* to which that grows under a time limit */
    double heat;             /* its first threshold, in mean edges */
    double closeness; /* a route within so many mean edges of the threshold is reconsidered */
    double noise;     /* how much of an insertion's cost is chance */

    bool breeds;       /* edge assembly applies, and pays */
    bool keeps_blocks; /* of costs, instead of rows */
    int32_t population, most_population;
    int32_t children;                /* of two parents */
    int32_t most_swaps, most_joined; /* edges that a child takes by one cycle, and by several */
    int32_t patience;                /* generations without a better route */
    int32_t near;                    /* choices that count as near another */
};

/* `exact` asks for a proof at any price. */
struct choose_tuning ctsp__choose_tuning(const struct menu *menu, bool exact);

struct chooser {
    const struct menu *menu;
    struct choose_tuning tuning;
    struct random random;
    bool (*should_stop)(void *user);
    void *user;
};

#endif
