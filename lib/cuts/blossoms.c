#include "cuts/blossoms.h"

#include "base/disjoint.h"

#include <string.h>

static const double BLOSSOM_VIOLATED = 1e-2;

/* The support with some sets of nodes made one. */
struct shrunk {
    struct graph graph;
    int32_t *part_of; /* per node of the support */
};

struct blossom_search {
    struct separation *separation;
    const struct shrunk *shrunk;
    struct comb comb;
    int32_t *teeth; /* links */
};

/* Chooses the best odd set of teeth for a handle. Returns how many, or 0 if that is not enough. */
static int32_t blossom_choose_teeth(struct blossom_search *search, const int32_t *handle,
                                    int32_t size)
{
    const struct graph *graph = &search->shrunk->graph;
    int32_t count = 0;
    int32_t closest = -1;
    int32_t closest_place = 0;
    double least_change = INFINITY;
    double slack = -1;
    for (int32_t i = 0; i < size; i++) {
        for (int32_t h = graph->start[handle[i]]; h < graph->start[handle[i] + 1]; h++) {
            int32_t link = graph->halves[h].arc / 2;
            double value = graph->links[link].value;
            if (search->comb.in_handle[graph->halves[h].node]) {
                continue;
            }
            if (fabs(1 - 2 * value) < least_change) {
                least_change = fabs(1 - 2 * value);
                closest = link;
                closest_place = count;
            }
            search->teeth[count] = link;
            count += value > 0.5;
            slack += value > 0.5 ? 1 - value : value;
        }
    }
    search->separation->effort->work += 15.0 * size;
    if (count % 2 == 0 && closest >= 0) {
        slack += least_change;
        if (graph->links[closest].value > 0.5) {
            search->teeth[closest_place] = search->teeth[--count];
        } else {
            search->teeth[count++] = closest;
        }
    }
    return count >= 3 && slack < -BLOSSOM_VIOLATED ? count : 0;
}

/* Where two teeth meet, their common part changes sides and both go, which loses nothing. */
static void blossom_offer(struct blossom_search *search, int32_t count)
{
    const struct graph *graph = &search->shrunk->graph;
    struct comb *comb = &search->comb;
    comb->tooth_count = 0;
    for (int32_t t = 0; t < count; t++) {
        const struct link *link = &graph->links[search->teeth[t]];
        int32_t shared = comb->tooth[link->from] ? link->from : link->to;
        if (comb->in_handle[link->from] == comb->in_handle[link->to]) {
            continue;
        }
        if (comb->tooth[shared]) {
            const struct link *other = &graph->links[search->teeth[comb->tooth[shared] - 1]];
            comb->tooth[other->from] = comb->tooth[other->to] = 0;
            comb->in_handle[shared] = !comb->in_handle[shared];
            comb->tooth_count--;
        } else {
            comb->tooth[link->from] = comb->tooth[link->to] = t + 1;
            comb->tooth_count++;
        }
    }
    if (comb->tooth_count >= 3 && comb->tooth_count % 2 == 1) {
        ctsp__offer_comb(search->separation, comb, search->shrunk->part_of);
    }
    memset(comb->tooth, 0, (size_t)graph->size * sizeof *comb->tooth);
    memset(comb->in_handle, 0, (size_t)graph->size * sizeof *comb->in_handle);
}

static void blossom_search_graph(struct separation *separation, const struct shrunk *shrunk)
{
    const struct graph *graph = &shrunk->graph;
    struct arena arena = ctsp__arena_within(&separation->arena);
    struct blossom_search search = {separation, shrunk, {NULL, NULL, 0}, NULL};
    struct flow flow;
    struct cut_tree tree;
    search.comb.in_handle = CTSP_NEW(&arena, bool, graph->size);
    search.comb.tooth = CTSP_NEW(&arena, int32_t, graph->size);
    search.teeth = CTSP_NEW_RAW(&arena, int32_t, graph->link_count + 1);
    bool ready = !arena.failed &&
                 ctsp__flow_init(&flow, separation->effort, &arena, graph, FLOW_FRACTION) &&
                 ctsp__cut_tree(&flow, &arena, &tree);
    for (int32_t i = 0; ready && i < graph->size && !ctsp__effort_spent(separation->effort); i++) {
        const int32_t *handle = tree.nodes + i;
        int32_t size = tree.size[*handle];
        if (size < 3 || tree.weight[*handle] > 1 - BLOSSOM_VIOLATED) {
            continue;
        }
        for (int32_t j = 0; j < size; j++) {
            search.comb.in_handle[handle[j]] = true;
        }
        int32_t count = blossom_choose_teeth(&search, handle, size);
        if (count > 0) {
            blossom_offer(&search, count);
        }
        for (int32_t j = 0; j < size; j++) {
            search.comb.in_handle[handle[j]] = false;
        }
    }
    ctsp__arena_clear(&arena);
}

void ctsp__separate_blossoms(struct separation *separation)
{
    struct shrunk shrunk = {separation->support, NULL};
    blossom_search_graph(separation, &shrunk);
}

/* Joins a random share of the sets that the relaxation's rows say are passed exactly once. */
static void blossom_join_tight_sets(struct separation *separation, int32_t *forest)
{
    const struct cut_list *rows = &separation->relaxation->rows;
    double share = random_unit(separation->random);
    int32_t largest = 2 + random_below(separation->random, separation->support.size / 4 + 1);
    for (const struct cut *cut = rows->cuts; cut < rows->cuts + rows->count; cut++) {
        const struct place_range *first = rows->ranges + cut->first;
        const struct place_range *end = first + cut->count;
        bool tight = cut->upper == cut->lower || cut->status.side != SIMPLEX_BASIC;
        int32_t size = 0;
        for (const struct place_range *s = first; s < end; s++) {
            size += s->end - s->first;
        }
        if (!tight || end[-1].set != 0 || cut->lower != cut_step(separation->network->directed) ||
            size > largest || random_unit(separation->random) > share) {
            continue;
        }
        for (const struct place_range *s = first; s < end; s++) {
            for (int32_t node = s->first; node < s->end; node++) {
                disjoint_join(forest, first->first, node);
            }
        }
    }
}

/* Merges the sets of a disjoint forest over the parts. False if memory ran out. */
static bool blossom_shrink(struct separation *separation, struct shrunk *shrunk, int32_t *forest)
{
    struct graph graph = shrunk->graph;
    int32_t parts = ctsp__disjoint_number(forest, graph.size);
    for (int32_t node = 0; node < separation->support.size; node++) {
        shrunk->part_of[node] = forest[shrunk->part_of[node]];
    }
    separation->effort->work += separation->support.size + 30.0 * graph.link_count;
    return ctsp__graph_merge(&graph, forest, parts, &separation->arena, &shrunk->graph);
}

void ctsp__separate_shrunk_blossoms(struct separation *separation)
{
    struct shrunk shrunk = {separation->support,
                            ctsp__identity(&separation->arena, separation->support.size)};
    int32_t *forest = ctsp__identity(&separation->arena, separation->support.size);
    if (!forest || !shrunk.part_of) {
        return;
    }
    blossom_join_tight_sets(separation, forest);
    for (int32_t whole = 1; whole > 0 && shrunk.graph.size >= 6;) {
        const struct graph *graph = &shrunk.graph;
        whole = 0;
        for (int32_t i = 0; i < graph->link_count; i++) {
            if (graph->links[i].value > 1 - RELAXATION_ZERO) {
                whole++;
                if (random_below(separation->random, 2) == 0) {
                    disjoint_join(forest, graph->links[i].from, graph->links[i].to);
                }
            }
        }
        int32_t size = graph->size;
        if (ctsp__effort_spent(separation->effort) ||
            !blossom_shrink(separation, &shrunk, forest)) {
            return;
        }
        if (graph->size < size) {
            blossom_search_graph(separation, &shrunk);
        }
        for (int32_t part = 0; part < graph->size; part++) {
            forest[part] = part;
        }
    }
}
