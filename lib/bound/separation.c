#include "bound/separation.h"

#include "base/sort.h"

#include <string.h>

enum {
    SEPARATION_POOL_PER_NODE = 8
};

static const double SEPARATION_VIOLATED = 1e-3;

void ctsp__offer_cut(struct separation *separation, struct cut cut, const struct stretch *stretches)
{
    struct finding finding = {0, cut.lower - ctsp__cut_value(&separation->reader, &cut, stretches)};
    if (finding.violation < SEPARATION_VIOLATED) {
        return;
    }
    for (const struct stretch *s = stretches + cut.first; s < stretches + cut.first + cut.count;
         s++) {
        finding.hash += random_mix((uint64_t)s->first << 40 ^ (uint64_t)s->end << 20 ^
                                   (uint64_t)(s->set - CUT_BARRED));
    }
    for (int32_t i = 0; i < separation->found.count; i++) {
        if (separation->findings[i].hash == finding.hash) {
            return;
        }
    }
    if (CTSP_GROW(&separation->arena, separation->findings, separation->found.count + 1)) {
        separation->findings[separation->found.count] = finding;
        ctsp__cuts_add(&separation->found, &separation->arena, cut, stretches);
    }
}

/* Brings the stretches of each tooth together, and numbers the teeth as they first appear. */
static int32_t separation_group_teeth(struct stretch *stretches, int32_t first, int32_t end)
{
    int32_t teeth = 0;
    while (first < end) {
        int32_t tooth = stretches[first].set;
        teeth++;
        for (int32_t i = first; i < end; i++) {
            struct stretch stretch = stretches[i];
            if (stretch.set == tooth) {
                memmove(stretches + first + 1, stretches + first,
                        (size_t)(i - first) * sizeof stretch);
                stretches[first++] = (struct stretch){stretch.first, stretch.end, teeth};
            }
        }
    }
    return teeth;
}

void ctsp__offer_comb(struct separation *separation, const struct comb *comb,
                      const int32_t *part_of)
{
    struct stretch *stretches = separation->stretches;
    int32_t size = separation->support.size;
    int32_t inside = 0;
    int32_t count = 0;
    for (int32_t node = 0; node < size; node++) {
        inside += comb->in_handle[part_of ? part_of[node] : node];
    }
    if (inside == 0 || inside == size) {
        return;
    }
    for (int32_t node = 0; node < size; node++) {
        if (comb->in_handle[part_of ? part_of[node] : node] == (2 * inside <= size)) {
            count = stretches_append(stretches, count, node, 0);
        }
    }
    int32_t handle_end = count;
    for (int32_t node = 0; comb->tooth_count > 0 && node < size; node++) {
        int32_t tooth = comb->tooth[part_of ? part_of[node] : node];
        count = tooth > 0 ? stretches_append(stretches, count, node, tooth) : count;
    }
    int32_t teeth = separation_group_teeth(stretches, handle_end, count);
    separation->effort->work += 3.0 * size;
    ctsp__offer_cut(
        separation,
        cut_at_least(separation->network->directed, teeth > 0 ? (3 * teeth + 1) / 2 : 1, count),
        stretches);
}

/* A full pool forgets the cuts whose last use is longer ago than the average. */
void ctsp__pool_collect(struct cut_pool *pool, struct model *model, struct effort *effort)
{
    struct cut_list *list = &pool->list;
    if (list->count > 500 + SEPARATION_POOL_PER_NODE * model->graph.size) {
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
    for (int32_t r = 0; r < model->rows.count; r++) {
        struct cut *cut = &model->rows.cuts[r];
        if (!cut->permanent && !cut->pooled && cut->footing.side != SIMPLEX_BASIC) {
            cut->pooled = true;
            struct cut copy = *cut;
            copy.age = pool->clock;
            ctsp__cuts_add(list, &effort->arena, copy, model->rows.stretches);
        }
    }
}

static void separation_search_pool(struct separation *separation, struct cut_pool *pool)
{
    for (int32_t i = 0; i < pool->list.count && !ctsp__effort_spent(separation->effort); i++) {
        int32_t before = separation->found.count;
        ctsp__offer_cut(separation, pool->list.cuts[i], pool->list.stretches);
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
    ctsp__separate_reshaped(separation);
    if (found->count < 2 * enough) {
        ctsp__separate_shrunk_blossoms(separation);
    }
}

static void separation_add_best(struct separation *separation, struct model *model)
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
    for (int32_t i = 0; i < found->count && i < 20 + model->graph.size / 8; i++) {
        struct cut cut = found->cuts[ranks[i].item];
        cut.age = 0;
        cut.footing = (struct footing){1, SIMPLEX_BASIC};
        ctsp__cuts_add(&model->rows, &model->arena, cut, found->stretches);
    }
}

int32_t ctsp__separate(const struct network *network, struct model *model, struct cut_pool *pool,
                       struct effort *effort)
{
    struct separation s = {.network = network,
                           .model = model,
                           .effort = effort,
                           .arena = ctsp__arena_within(&effort->arena),
                           .random = &pool->random};
    int32_t rows = model->rows.count;
    s.stretches = CTSP_NEW_RAW(&s.arena, struct stretch, 2 * network->size);
    if (s.stretches && ctsp__model_solution(model, &s.arena, &s.solution) &&
        ctsp__graph_merge(&s.solution, NULL, network->size, &s.arena, &s.support) &&
        ctsp__cut_reader_init(&s.reader, effort, &s.arena, &s.solution)) {
        separation_search(&s, pool);
        separation_add_best(&s, model);
    }
    ctsp__arena_clear(&s.arena);
    return model->rows.count - rows;
}
