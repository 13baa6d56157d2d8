#include "workspace/tuning.h"

enum {
    TUNING_SHORT = 64
};

/*
 * A short route gets a few dozen trials, where a solve makes millions. They do best if they differ
 * most: ruins of up to the whole route, which are kept even if they lose a good deal, while the
 * best route takes their better stretches. Rebuilding is much cheaper than a descent, so only a
 * route that would be kept anyway gets one.
 */
static void tuning_shorten(struct route_strategy *strategy, int32_t stops, int32_t clusters)
{
    struct trial_strategy *trials = &strategy->engine.trials;
    strategy->trials = fmax(1.0, (clusters > 1 ? 0.0285 : 0.037) * stops);
    strategy->hot = 8.0;
    strategy->cold = 5.0;
    trials->cluster_splices = clusters > 1 ? 0.25 : 0.0;
    trials->splices = 0.0;
    trials->most_out = 90;
    trials->longest_string = 45;
    trials->hope = 0.0;
    trials->cluster_hope = 2.0;
    trials->near_gaps = 2;
    trials->breadth = 5;
    trials->longest_flip = 12;
    trials->transcribes = true;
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
        tuning_shorten(&strategy, stops, clusters);
        strategy.engine.trials.scans = !instance->ordered && instance->precedence_count == 0;
    }
    return strategy;
}
