#include "workspace/tuning.h"

enum {
    TUNING_SHORT = 64
};

/*
 * A short route gets a few dozen trials, where a solve makes millions. They do best if they differ
 * most: large ruins, rebuilt from few neighbours, and kept even if they lose a good deal.
 */
static void tuning_shorten(struct route_strategy *strategy, int32_t clusters)
{
    struct trial_strategy *trials = &strategy->engine.trials;
    strategy->hot = 8.0;
    strategy->cold = 3.0;
    trials->cluster_splices = clusters > 1 ? 0.65 : 0.0;
    trials->splices = 0.0;
    trials->most_out = 45;
    trials->longest_string = 30;
    trials->hope = 3.0;
    trials->cluster_hope = 6.0;
    trials->near_gaps = 2;
    trials->breadth = 5;
}

struct route_strategy ctsp__route_strategy(const ctsp_instance *instance, int32_t stops,
                                           int32_t clusters, bool kicked)
{
    struct route_strategy strategy = {.engine = ctsp__sequence_strategy(instance, stops, clusters),
                                      .trials = 5.0,
                                      .mending = 10,
                                      .hot = 2.0,
                                      .cold = 0.2};
    strategy.engine.weight_table = strategy.engine.hop_table = true;
    /* It pays among kicks, but a lone descent has no time for it. */
    strategy.engine.trials.longest_flip = kicked ? 7 : 0;
    /* Tight rules make most large ruins fail. */
    if (kicked && stops <= TUNING_SHORT && !instance_has_stop_rules(instance) &&
        instance->fixed_count == 0) {
        tuning_shorten(&strategy, clusters);
        strategy.trials = fmax(1.0, (clusters > 1 ? 0.062 : 0.046) * stops);
    }
    return strategy;
}
