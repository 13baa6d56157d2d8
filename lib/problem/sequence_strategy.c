#include "problem/sequence_strategy.h"

/*
 * Lin-Kernighan search and edge assembly know only whether a tour keeps the rules, and do best
 * while few of their moves break one.
 */
static bool sequence_strategy_leads(const ctsp_instance *instance, int32_t stops, int32_t clusters)
{
    if (instance_has_deadlines(instance) || instance->rule_count > 0 || instance->ranks) {
        return true;
    }
    if (clusters > 1 && instance->stop_precedence_count == 0) {
        /* Planning orders whole clusters, and is the better unless they are small and tangled. */
        int32_t count = instance->precedence_count;
        return !instance->ordered && count > 50 && count > clusters / 4 && stops <= 8 * clusters;
    }
    int32_t pairs = instance->precedence_count + instance->stop_precedence_count +
                    (instance->ordered ? instance->levels[0].count - 1 : 0);
    return pairs > 0 && (stops <= 300 || pairs > 8 + stops / 2000);
}

struct sequence_strategy ctsp__sequence_strategy(const ctsp_instance *instance, int32_t stops,
                                                 int32_t clusters)
{
    bool timed = instance_has_deadlines(instance);
    double nodes = stops;
    struct sequence_strategy strategy = {
        .leads = sequence_strategy_leads(instance, stops, clusters),
        .weight_table = stops <= 600,
        .hop_table = stops <= 1500,
        .closure = stops <= 10000,
        .own_neighbours = stops <= 2500,
        .trials = {.cluster_splices = clusters > 1 ? 0.35 : 0.0,
                   /* Most splices make a tight route late. */
                   .splices = timed ? 0.4 : 0.7,
                   .most_out = timed ? 15 : 45,
                   .longest_string = timed ? 10 : 30,
                   .partners = 0.7,
                   .most_evicted = 20,
                   .longest_splice = 50,
                   .splice_lateness = 5,
                   .hope = 5,
                   .splice_hope = 10,
                   .cluster_hope = 20,
                   .near_gaps = 6,
                   .late_reach = 10,
                   .breadth = 8,
                   .trust = 0.25},
        .breeding = {.first_work = 4e3 * nodes,
                     .growth = 4.0,
                     .most_work = 4e6 * nodes,
                     .trusted_work = (stops < 30 ? 1.5e4 : 6e4) * nodes,
                     .last_work = 2.5e5 * nodes < 3e8 ? 2.5e5 * nodes : 3e8,
                     .size_factor = 0.057,
                     /* A member takes 4 bytes for each node. */
                     .most_size = stops <= 200000 ? 100 : 20000000 / stops,
                     .founding = 0.3,
                     .hot = timed ? 2 : 4,
                     .warm = 0.5,
                     .cold = 0.07,
                     .education = 2000,
                     .fruitless = 3,
                     .distance = 0.4},
        .mend_work = 2e4 + 2e3 * nodes};
    return strategy;
}
