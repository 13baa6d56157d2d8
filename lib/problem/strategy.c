#include "problem/strategy.h"

#include <math.h>

/* What does not depend on the problem. Each was tuned on generated instances of several styles. */
static const struct strategy strategy_constants = {
    .reductions = {.used = true,
                   .most_strokes = 10000,
                   .crowd = 6, /* they fill most of each other's neighbour lists */
                   .probes = 24,
                   .hair_share = 0.25,
                   .hair_length = 0.01,
                   .least_spots = 12,
                   .drift = 1e-4,
                   .most_copied = 2048, /* 32 MB */
                   .discord = 2.5,      /* scattered points have about 1 */
                   .outlier = 32.0,
                   .relaxed_time = 0.2,
                   .gathering_work = 1e6},
    .neighbours = {.far = 2, .per_cluster = 3, .outer = 10, .large_cluster = 40, .leaves = 24},
    /* Timid tours are good, and bold ones bring the rare edges that the best may need. */
    .construct = {.boldness_doublings = 5,
                  .gate_noise = 1.4,
                  .path_noise = 0.5,
                  .listed_bridges = 0.3,
                  .facing_noise = 0.3, /* less than on the lists, since the aim is random too */
                  .middle_samples = 6,
                  .insertion_trials = 30000000},
    /* Mean costs differ by a few percent, so a small power would not tell the alphas apart. Half
       the trial edges cost G4 a third more gap. */
    .grasp = {.blind_draws = 16,
              .alpha_squarings = 6,
              .drop_reach = 0.75,
              .trial_edges = 12,
              .trial_moves = 32,
              .margin = 8,
              .challengers = 3,
              .tolerance = 15},
    .kicks = {.other_gate = 0.15, .most_clusters = 4},
    .plans = {.loop_neighbours = 4,
              .measured_clusters = 64,
              .remote = 1.5,
              .gates = 24,
              .few_bridges = 6,
              .child_slack = 1,
              .three_cuts = 0.3,
              .cut_tries = 20,
              .cut_hops = 2,
              .margin = 1},
    .population = {.hot = 0.4, .cold = 0.01, .full_effort = 32, .idle = 3, .stale = 15},
    .subpaths = {.lk_width = 20000,
                 .first_width = 2000,
                 .most_width = 10000,
                 .least_width = 8,
                 .first_population = 4,
                 .most_population = 128,
                 .batch = 64,
                 .work = 6000000},
    .loop = {.final_relinking = 0.2},
    .proofs = {.exact_turn = 8,
               .ascent_work = 1e11, /* where there is no deadline */
               .tie_break_work = 1e8,
               .short_work = 2e8, /* also keeps dynamic programming within 100 MB */
               .doubt_cluster = 28,
               .layered_size = 8, /* as dear as two iterations */
               .bound_time = 0.2,
               .exact_time = 0.5,
               .most_nodes = 2500,
               .most_arcs = 3200000,
               .first_steps = 80,
               .steps = 300,
               .fruitless = 16}};

static int32_t strategy_least(int64_t a, int64_t b)
{
    return (int32_t)(a < b ? a : b);
}

static void strategy_for_reductions(struct reduction_strategy *reductions, const struct measures *m)
{
    /* Rounding can make it pay to part a spot's stops, so a few are gathered only at the end. */
    reductions->least_share = 0.1;
    reductions->screened = m->points && m->vertices > 40000; /* sorting these would show */
    reductions->chain_share = m->vertices <= 300 ? 0.0 : 0.1;
    reductions->chain_share = m->vertices <= 9 ? 1.0 : reductions->chain_share; /* too tiny */
    reductions->sampled_rows = strategy_least(16, m->vertices / 4);
}

static void strategy_for_lookups(struct strategy *strategy, const struct measures *m)
{
    /* A move takes time in proportion to the tour, so a long one is improved in subpaths. */
    strategy->subpaths.used = m->vertices > 40000;
    strategy->neighbours.far = m->nodes > 40000 ? 0 : strategy->neighbours.far; /* they get them */
    /* All three are for the CPU's cache. A table pays for longer where costs are slow to get. */
    strategy->lookup.localise = m->points && m->vertices > 4096;
    int32_t tabled = m->points ? 1024 : 2048;
    strategy->lookup.table = m->nodes <= (m->planar ? 200 : tabled);
    strategy->lookup.deep = m->nodes <= 8192 ? strategy_least(48, m->nodes - 1) : 0;
    /* Each construction blurs all of these gaps anew. */
    strategy->construct.exact_gaps = m->nodes <= 256;
    /* Nearest insertion takes nodes x run steps, and short runs give poor tours. */
    int32_t run = (1 << 28) / m->nodes;
    strategy->grasp.insertion_run = strategy_least(run > 1024 ? run : 1024, m->nodes);
}

static void strategy_for_local_search(struct strategy *strategy, const struct measures *m)
{
    /* One-way costs leave a single kind of step, so chains must be longer, or plans do the work. */
    strategy->lk.steps = m->asymmetric && !strategy->plans.alone ? 3 : 1;
    /* The first tours are wanted soon; later ones can be better, if no plans make them so. */
    strategy->lk.most_steps = m->nodes < 150 || strategy->plans.ratio > 0.0 ? 1 : 4;
    strategy->lk.most_steps = m->asymmetric ? 3 : strategy->lk.most_steps;
    strategy->lk.period = m->asymmetric ? 2 : 12;
    /* Most kicks fail, so they must be cheap. Larger clusters have more edges to choose from. */
    strategy->lk.kick_steps = m->asymmetric ? 2 : 1;
    strategy->kicks.draws = strategy_least(5 + m->nodes / m->clusters / 2, 64);
    /* A kick for a repair takes time in proportion to the tour. */
    strategy->kicks.for_repair = strategy_least(10 * (int64_t)m->nodes, 20000000 / m->nodes);
}

static void strategy_for_plans(struct plan_strategy *plans, const struct measures *m)
{
    /* With hardly more than one node, a cluster's gates are no choice worth planning. Among a few
       hundred nodes, local search settles those of two as well, and in half the time. */
    double least = m->nodes <= 350 && !m->asymmetric ? 3.0 : 1.5;
    bool suits = m->usual_cluster >= least && m->path_bytes <= 2e8 && measures_fit_plans(m);
    /* The more clusters there are, and the smaller, the more of the cost their order decides. */
    double share = m->clusters / m->usual_cluster;
    /* Built tours see what plans are blind to, and in a small problem that costs little. */
    plans->alone = suits && m->nodes >= 64 && (share >= 1.8 || m->usual_cluster <= 24.0);
    /* The smaller the clusters, the surer their paths, and the less a built tour adds to a plan. */
    double sureness = 20.0 / (m->usual_cluster * m->usual_cluster);
    plans->mixed_stock = m->nodes < 256 ? 8 + (int32_t)(32.0 * sureness) : 32;
    double most =
        m->nodes < 64 ? 2.0 : fmin(1.0 + m->nodes / 400.0, 2.0) + (m->asymmetric ? sureness : 0.0);
    plans->ratio = suits ? fmin(fmax(share, plans->alone ? 1.0 : 0.25), most) : 0.0;
    /* A small problem can afford to be thorough. */
    plans->kicks = (plans->alone ? 1.0 : 0.3) + 50.0 / m->nodes;
    plans->polish_kicks = 0.25 + 30.0 / m->nodes;
    plans->variations = (int32_t)fmin(1.0 + 220.0 / m->usual_cluster, 7.0);
    /* What has no list is out of the plans' sight, but for many clusters lists take much room. */
    plans->bridges = strategy_least(12 + 20000 / m->clusters, 32);
    plans->bridges = plans->alone ? strategy_least(plans->bridges, 15 + (int64_t)m->usual_cluster)
                                  : plans->bridges;
    plans->near_clusters = 14 + 12000 / (m->clusters + 2000);
    /* The paths through large clusters are dear. */
    plans->least_stock = m->usual_cluster > 70.0 ? 0.07 * m->usual_cluster : 0.0;
    /* On one-way edges, no other move turns a stretch round; but it measures them all. */
    plans->two_cuts = m->asymmetric ? fmin(3.0 / m->clusters, 0.3) : 0.0;
}

/* What planning changes in the rest of the search. */
static void strategy_around_plans(struct strategy *strategy, const struct measures *m)
{
    /* Plans have two nodes for each cluster, and so stay short for longer. */
    bool planned_whole = strategy->plans.alone && m->clusters <= 25000 && m->vertices <= 150000;
    strategy->subpaths.evolved = strategy->subpaths.used && !planned_whole;
    strategy->population.warm = strategy->plans.alone ? 0.3 : 0.16;
    /* Plans bring the orders that kicks look for, and need fewer generations: about 30, not 50. */
    strategy->population.cooling = strategy->plans.ratio > 0.0 ? 0.13 : 0.085;
    strategy->population.kicks = strategy->plans.ratio > 0.0 ? 0.006 : 0.012;
    /* Plans undo the harm of a bold order, and keep its variety. */
    strategy->construct.order_noise = strategy->plans.alone ? 1.0 + 8.0 / m->usual_cluster : 0.45;
    /* Plans have many children, and are far better than the built tours in the pool. */
    strategy->population.scanned = strategy->plans.alone ? 300 : INT32_MAX;
    strategy->rounds.guests = strategy->plans.alone ? 3 : INT32_MAX;
}

static void strategy_for_rounds(struct strategy *strategy, const struct measures *m)
{
    struct round_strategy *rounds = &strategy->rounds;
    rounds->first = 4;
    rounds->caution = 1.1;
    rounds->stretch = 3.0;
    /* A population takes about 40 bytes for each node of each tour. */
    rounds->most = strategy_least(1024, 8000000 / m->nodes);
    /* Small populations often agree on a wrong answer, and the sooner the larger the problem. */
    rounds->trusted = m->nodes < 150 ? 32 : 64;
    rounds->trusted = m->nodes < 64 ? 16 : rounds->trusted;
    rounds->last = strategy_least(m->nodes < 150 ? 64 : 256, (500000 - 1) / m->nodes + 1);
    strategy->loop.wave = m->vertices <= 20000 ? 5 : 0;
    strategy->loop.fruitless = strategy_least(200, 2 + 50000 / m->vertices);
}

static void strategy_for_proofs(struct proof_strategy *proofs, const struct measures *m)
{
    proofs->tiny_work = 15e3 * m->nodes;                /* what the search itself would take */
    proofs->doubt_work = m->vertices <= 64 ? 2e8 : 0.0; /* people check such routes by hand */
    proofs->layered_work = 4e5 * m->nodes;              /* clusters of up to 13 */
    proofs->iteration_work = 5e3 * m->nodes;
    proofs->bound_work = 5e5 * m->nodes;
    proofs->small = m->nodes <= 300;
    proofs->best_first = 400000 / m->nodes;
    /* Beyond this, ruling arcs out slows the search for near ones. */
    proofs->ordered_trees = m->nodes <= 20000;
}

static void strategy_for_sequence(struct strategy *strategy, const struct measures *m)
{
    if (m->instance) {
        strategy->sequence = ctsp__sequence_strategy(m->instance, m->vertices,
                                                     m->clusters - (m->nodes - m->vertices));
    }
    /* Its iterations are few and long, and each uses all threads. */
    if (strategy->sequence.leads) {
        strategy->subpaths.used = strategy->subpaths.evolved = false;
        strategy->proofs.fruitless = 2;
    }
}

struct strategy ctsp__strategy(const struct measures *measures, retune_fn retune)
{
    struct strategy strategy = strategy_constants;
    strategy.measures = *measures;
    strategy.retune = retune;
    strategy_for_reductions(&strategy.reductions, measures);
    strategy_for_lookups(&strategy, measures);
    strategy_for_plans(&strategy.plans, measures);
    strategy_for_local_search(&strategy, measures);
    strategy_around_plans(&strategy, measures);
    strategy_for_rounds(&strategy, measures);
    strategy_for_proofs(&strategy.proofs, measures);
    strategy_for_sequence(&strategy, measures);
    if (retune) {
        retune(&strategy);
    }
    return strategy;
}

bool ctsp__strategy_wants_fallback(int32_t vertices, bool points, double seconds, bool cancellable)
{
    /* Several times what the set-up and a first tour take on a desktop. */
    double set_up = points ? 1e-4 * vertices : 3e-7 * vertices * vertices;
    /* Nobody cancels a set-up that is much shorter than two seconds. */
    return seconds < set_up || (cancellable && set_up > 2.0);
}
