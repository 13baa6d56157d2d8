#include "bound/ascent.h"

#include "base/clock.h"
#include "bound/search_effort.h"
#include "bound/verdict.h"
#include "bound/verify.h"

static const double ASCENT_FIRST_PACE = 0.7;
static const double ASCENT_LAST_PACE = 0.001;
static const double ASCENT_MEMORY = 0.75;

/*
 * Each multiplier has a stride that suits the edges around it. So dense and sparse regions settle
 * side by side, and the steps that are needed hardly grow with n. The nodes of a cluster also move
 * together, since what sets a cluster apart is out of scale with its inside.
 */
struct stride {
    double length;
    double drift; /* a moving average of the excess */
};

struct ascent {
    struct onetree tree;
    struct stride *of_node, *of_cluster; /* for tails, then for heads */
};

static double ascent_move(struct stride *stride, int32_t excess, double pace)
{
    stride->drift = ASCENT_MEMORY * stride->drift + (1 - ASCENT_MEMORY) * excess;
    return pace * stride->length * stride->drift;
}

static void ascent_step(struct ascent *ascent, double pace)
{
    struct onetree *tree = &ascent->tree;
    const struct problem *problem = tree->problem;
    struct stride *cluster_stride = ascent->of_cluster;
    for (int32_t offset = 0; offset <= tree->heads; offset += problem->size) {
        for (int32_t c = 0; c < problem->clusters.count; c++) {
            int32_t first = offset + problem->clusters.start[c];
            int32_t end = offset + problem->clusters.start[c + 1];
            int32_t excess = 0;
            for (int32_t i = first; i < end; i++) {
                excess += tree->excess[i];
            }
            double shift = ascent_move(cluster_stride++, excess, pace);
            for (int32_t i = first; i < end; i++) {
                tree->multipliers[i] +=
                    shift + ascent_move(&ascent->of_node[i], tree->excess[i], pace);
            }
        }
    }
}

/* A stride is about as long as the longest edge that the first tree has there. */
static void ascent_measure(struct ascent *ascent)
{
    const struct onetree *tree = &ascent->tree;
    const struct problem *problem = tree->problem;
    double least = 0;
    for (int32_t i = 0; i < tree->link_count; i++) {
        least += 0.3 * tree->links[i].value / tree->link_count;
    }
    for (int32_t i = 0; i < 2 * tree->link_count; i++) {
        const struct link *link = &tree->links[i / 2];
        int32_t node = i % 2 ? link->to : link->from;
        bool inner = problem->clusters.of[link->from] == problem->clusters.of[link->to];
        for (int32_t side = 0; side <= (tree->heads > 0); side++) {
            struct stride *own = &ascent->of_node[side * problem->size + node];
            struct stride *shared =
                &ascent->of_cluster[side * problem->clusters.count + problem->clusters.of[node]];
            own->length = fmax(own->length, least + (inner ? link->value : 0));
            shared->length = fmax(shared->length, inner ? 0 : 1.5 * (least + link->value));
        }
    }
}

/* Returns the seconds that it took. */
static double ascent_verify(struct ascent *ascent)
{
    ctsp_search *search = ascent->tree.search;
    double began = ctsp__clock();
    ctsp__record_least_cost(search, ctsp__onetree_verify(&ascent->tree));
    return ctsp__clock() - began;
}

/* Verifies a bound at the start, and after 1/16, 1/8, 1/4, 1/2 and all of the way. */
static void ascent_run(struct ascent *ascent, int32_t steps)
{
    struct effort *effort = ascent->tree.effort;
    double seconds = ascent_verify(ascent);
    double began = ctsp__clock();
    double check = 0.0625;
    ascent_measure(ascent);
    for (int32_t step = 1; check <= 1 && !ctsp__effort_spent(effort); step++) {
        /* The last check must still fit before the deadline, and within the work. */
        double left = effort->deadline - began - 2 * seconds;
        double done = fmax((double)step / steps, left > 0 ? (ctsp__clock() - began) / left : 1);
        done = fmax(done, effort->work / (0.7 * effort->limit));
        double rest = 1 - fmin(done, 1);
        ctsp__onetree_estimate(&ascent->tree);
        if (ctsp__effort_spent(effort)) {
            return;
        }
        ascent_step(ascent, ASCENT_LAST_PACE + ASCENT_FIRST_PACE * rest * rest * rest);
        if (done >= check) {
            seconds = ascent_verify(ascent);
            while (check <= done) {
                check *= 2;
            }
        }
    }
}

ctsp_status ctsp__ascend(ctsp_search *search, int32_t steps, double deadline)
{
    const struct problem *problem = search->problem;
    struct effort effort = search_effort(search, ctsp__arena(&search->arena.allocator));
    struct ascent ascent;
    ctsp__effort_grant(
        &effort, deadline < INFINITY ? INFINITY : problem->strategy.proofs.ascent_work, deadline);
    if (problem->size >= 3 &&
        ctsp__onetree_verify_work(problem) < problem->strategy.proofs.ascent_work &&
        ctsp__onetree_init(&ascent.tree, search, &effort)) {
        ascent.of_node = CTSP_NEW(&effort.arena, struct stride, problem->size + ascent.tree.heads);
        ascent.of_cluster = CTSP_NEW(&effort.arena, struct stride, 2 * problem->clusters.count);
        if (!effort.arena.failed) {
            ascent_run(&ascent, steps);
        }
    }
    bool failed = effort.arena.failed;
    ctsp__arena_clear(&effort.arena);
    return failed ? search_fail_memory(search) : CTSP_OK;
}
