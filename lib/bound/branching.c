#include "bound/branching.h"

#include "base/sort.h"

enum {
    BRANCHING_CANDIDATES = 10,
    BRANCHING_LEVELS = 4, /* the innermost, whose groups it may branch on */
    BRANCHING_PIVOTS = 25
};

static const double BRANCHING_FRACTION = 1e-5;

struct branching {
    const struct network *network;
    struct relaxation *relaxation;
    struct arena arena;
    struct place_range *ranges;
};

static void branching_add(struct branching *branching, struct cut cut)
{
    cut.permanent = true;
    ctsp__cuts_add(&branching->relaxation->rows, &branching->relaxation->arena, cut,
                   branching->ranges);
}

/* The links of a graph that are fractional, the most undecided and longest first. */
static struct keyed *branching_rank(struct branching *branching, const struct graph *graph,
                                    const struct column *columns, int32_t *count)
{
    struct keyed *ranks = CTSP_NEW_RAW(&branching->arena, struct keyed, 2 * graph->link_count);
    *count = 0;
    for (int32_t i = 0; ranks && i < graph->link_count; i++) {
        double doubt = fmin(graph->links[i].value, 1 - graph->links[i].value);
        if (doubt > BRANCHING_FRACTION) {
            double merit = doubt * doubt * (columns ? sqrt(columns[i].length + 1) : 1);
            ranks[(*count)++] = (struct keyed){keyed_from_double(-merit), i, 0};
        }
    }
    if (ranks) {
        ctsp__sort(ranks, ranks + *count, (size_t)*count);
    }
    return ranks;
}

static void branching_propose_links(struct branching *branching)
{
    const struct graph *graph = &branching->relaxation->graph;
    int32_t count = 0;
    const struct keyed *ranks =
        branching_rank(branching, graph, branching->relaxation->columns, &count);
    for (int32_t i = 0; i < count && i < BRANCHING_CANDIDATES; i++) {
        const struct link *link = &graph->links[ranks[i].item];
        branching_add(branching, ctsp__cut_for_link(branching->network->directed, link->from,
                                                    link->to, branching->ranges));
    }
}

/* Two groups are neighbours on a tour exactly if it passes once through their union. */
static void branching_propose_groups(struct branching *branching, const struct graph *solution,
                                     int32_t level)
{
    const struct network *network = branching->network;
    const struct problem *problem = network->problem;
    const int32_t *groups =
        problem->clusters.group_of + (size_t)level * (size_t)problem->clusters.count;
    int32_t *group_at = CTSP_NEW_RAW(&branching->arena, int32_t, network->size);
    struct graph merged;
    for (int32_t place = 0; group_at && place < network->size; place++) {
        group_at[place] = groups[problem->clusters.of[network->node_at[place]]];
    }
    if (!group_at || !ctsp__graph_merge(solution, group_at, groups[problem->clusters.count - 1] + 1,
                                        &branching->arena, &merged)) {
        return;
    }
    int32_t count = 0;
    const struct keyed *ranks = branching_rank(branching, &merged, NULL, &count);
    for (int32_t i = 0; i < count && i < BRANCHING_CANDIDATES / 2; i++) {
        const struct link *link = &merged.links[ranks[i].item];
        int32_t ranges = 0;
        for (int32_t place = 0; place < network->size; place++) {
            if (group_at[place] == link->from || group_at[place] == link->to) {
                ranges = ranges_append(branching->ranges, ranges, place, 0);
            }
        }
        branching_add(branching, cut_at_least(network->directed, 1, ranges));
    }
}

int32_t ctsp__branching_propose(const struct network *network, struct relaxation *relaxation,
                                struct effort *effort)
{
    struct branching branching = {network, relaxation, ctsp__arena_within(&effort->arena), NULL};
    struct graph solution;
    int32_t rows = relaxation->rows.count;
    branching.ranges = CTSP_NEW_RAW(&branching.arena, struct place_range, network->size);
    if (branching.ranges && ctsp__relaxation_solution(relaxation, &branching.arena, &solution)) {
        for (int32_t level = 0;
             level < network->problem->clusters.depth && level < BRANCHING_LEVELS; level++) {
            branching_propose_groups(&branching, &solution, level);
        }
        branching_propose_links(&branching);
    }
    ctsp__arena_clear(&branching.arena);
    return relaxation->rows.count - rows;
}

bool ctsp__branching_choose(const struct network *network, struct relaxation *relaxation,
                            struct simplex *lp, int32_t count, double cutoff)
{
    struct cut_list *rows = &relaxation->rows;
    int32_t chosen = rows->count - count;
    double least_gain = 1e-3 * (cutoff - lp->objective);
    double best = -1;
    bool lower_first = true;
    for (int32_t r = rows->count - count; r < rows->count; r++) {
        double least = rows->cuts[r].lower;
        struct variable seldom = {.lower = -least, .upper = -least};
        struct variable often = {.lower = -INFINITY, .upper = -least - cut_step(network->directed)};
        rows->cuts[r].dropped = true;
        if (rows->cuts[r].status.side != SIMPLEX_BASIC) {
            continue;
        }
        double down = ctsp__simplex_try(lp, r, seldom, BRANCHING_PIVOTS, cutoff) - lp->objective;
        double up = ctsp__simplex_try(lp, r, often, BRANCHING_PIVOTS, cutoff) - lp->objective;
        double score = fmax(down, least_gain) * fmax(up, least_gain);
        if (score > best) {
            best = score;
            chosen = r;
            lower_first = down <= up;
        }
    }
    rows->cuts[chosen].dropped = false;
    ctsp__cuts_compact(rows);
    return lower_first;
}

void ctsp__branching_decide(const struct network *network, struct relaxation *relaxation,
                            bool lower)
{
    struct cut *cut = &relaxation->rows.cuts[relaxation->rows.count - 1];
    if (lower) {
        cut->upper = cut->lower;
    } else {
        cut->lower += cut_step(network->directed);
    }
}
