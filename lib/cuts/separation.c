#include "cuts/separation.h"

#include "base/sort.h"
#include "cuts/blossoms.h"
#include "cuts/refit.h"
#include "cuts/subtours.h"

enum {
    SEPARATION_POOL_PER_NODE = 8
};

/* A full pool forgets the cuts whose last use is longer ago than the average. */
void ctsp__pool_collect(struct cut_pool *pool, struct relaxation *relaxation, struct effort *effort)
{
    struct cut_list *list = &pool->list;
    if (list->count > 500 + SEPARATION_POOL_PER_NODE * relaxation->graph.size) {
        double mean = 0;
        for (int32_t i = 0; i < list->count; i++) {
            mean += (double)list->cuts[i].age / list->count;
        }
        for (int32_t i = 0; i < list->count; i++) {
            list->cuts[i].dropped = list->cuts[i].age <= mean;
        }
        ctsp__cuts_compact(list);
    }
    pool->clock += pool->clock < INT32_MAX;
    for (int32_t r = 0; r < relaxation->rows.count; r++) {
        struct cut *cut = &relaxation->rows.cuts[r];
        if (!cut->permanent && !cut->pooled && cut->status.side != SIMPLEX_BASIC) {
            cut->pooled = true;
            struct cut copy = *cut;
            copy.age = pool->clock;
            ctsp__cuts_add(list, &effort->arena, copy, relaxation->rows.ranges);
        }
    }
}

static void separation_search_pool(struct separation *separation, struct cut_pool *pool)
{
    for (int32_t i = 0; i < pool->list.count && !ctsp__effort_spent(separation->effort); i++) {
        int32_t before = separation->found.count;
        ctsp__offer_cut(separation, pool->list.cuts[i], pool->list.ranges);
        if (separation->found.count > before) {
            pool->list.cuts[i].age = pool->clock;
        }
    }
}

/* The dearer searches run only while the cheaper ones find little. */
static void separation_search(struct separation *separation, struct cut_pool *pool)
{
    const struct cut_list *found = &separation->found;
    int32_t enough = 5 + separation->support.size / 25;
    separation_search_pool(separation, pool);
    int32_t pooled = found->count;
    ctsp__separate_subtours(separation);
    if (found->count - pooled >= enough) {
        return;
    }
    ctsp__separate_precedence(separation);
    ctsp__separate_blossoms(separation);
    ctsp__separate_refitted(separation);
    if (found->count < 2 * enough) {
        ctsp__separate_shrunk_blossoms(separation);
    }
}

static void separation_add_best(struct separation *separation, struct relaxation *relaxation)
{
    const struct cut_list *found = &separation->found;
    struct keyed *ranks = CTSP_NEW_RAW(&separation->arena, struct keyed, 2 * found->count);
    if (!ranks) {
        return;
    }
    for (int32_t i = 0; i < found->count; i++) {
        double merit = separation->findings[i].violation / sqrt(found->cuts[i].count + 4);
        ranks[i] = (struct keyed){keyed_from_double(-merit), i, 0};
    }
    ctsp__sort(ranks, ranks + found->count, (size_t)found->count);
    for (int32_t i = 0; i < found->count && i < 20 + relaxation->graph.size / 8; i++) {
        struct cut cut = found->cuts[ranks[i].item];
        cut.age = 0;
        cut.status = (struct basis_status){1, SIMPLEX_BASIC};
        ctsp__cuts_add(&relaxation->rows, &relaxation->arena, cut, found->ranges);
    }
}

int32_t ctsp__separate(const struct network *network, struct relaxation *relaxation,
                       struct cut_pool *pool, struct effort *effort)
{
    struct separation s = {.network = network,
                           .relaxation = relaxation,
                           .effort = effort,
                           .arena = ctsp__arena_within(&effort->arena),
                           .random = &pool->random};
    int32_t rows = relaxation->rows.count;
    s.ranges = CTSP_NEW_RAW(&s.arena, struct place_range, 2 * network->size);
    if (s.ranges && ctsp__relaxation_solution(relaxation, &s.arena, &s.solution) &&
        ctsp__graph_merge(&s.solution, NULL, network->size, &s.arena, &s.support) &&
        ctsp__cut_reader_init(&s.reader, effort, &s.arena, &s.solution)) {
        separation_search(&s, pool);
        separation_add_best(&s, relaxation);
    }
    ctsp__arena_clear(&s.arena);
    return relaxation->rows.count - rows;
}
