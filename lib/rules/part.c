#include "rules/part.h"

#include "base/error.h"

/* A part's labels are the whole's cluster numbers, and -1 for a return to the first. */
static void part_label(const ctsp_instance *part, int32_t level, int32_t *labels)
{
    bool has_left = false;
    for (int32_t i = 0; i < part->size; i++) {
        int32_t group = instance_group(part->whole, level, part->origin[i]);
        has_left |= i > 0 && group != labels[0];
        labels[i] = has_left && group == labels[0] ? -1 : group;
    }
}

static void part_inherit_costs(ctsp_instance *part, const ctsp_instance *whole)
{
    part->whole = whole;
    part->source = whole->source;
    part->metric = whole->metric;
    part->z = whole->z; /* read only as a sign of three dimensions */
    part->max_cost = whole->max_cost;
    part->integral = whole->integral;
    part->symmetric = whole->symmetric;
    part->may_forbid = whole->may_forbid;
    part->forbidden = whole->forbidden;
    part->forbidden_one_way = whole->forbidden_one_way;
}

static ctsp_status part_inherit_stop_precedences(ctsp_instance *part, ctsp_error *error)
{
    const ctsp_instance *whole = part->whole;
    if (whole->stop_precedence_count == 0) {
        return CTSP_OK;
    }
    int32_t *own = CTSP_NEW(&part->arena, int32_t, whole->size); /* the part's vertex, plus 1 */
    if (!own) {
        return ctsp__fail_memory(error);
    }
    for (int32_t i = 0; i < part->size; i++) {
        own[part->origin[i]] = i + 1;
    }
    for (int32_t i = 0; i < whole->stop_precedence_count; i++) {
        struct pair pair = whole->stop_precedences[i];
        if (own[pair.first] > 0 && own[pair.second] > 0) {
            CTSP_TRY(ctsp_instance_add_stop_precedence(part, own[pair.first] - 1,
                                                       own[pair.second] - 1, error));
        }
    }
    ctsp__arena_drop(&part->arena, own);
    return CTSP_OK;
}

ctsp_status ctsp__instance_part(const ctsp_instance *whole, int32_t count, const int32_t *vertices,
                                const struct pair *pairs, int32_t pair_count, ctsp_instance **out,
                                ctsp_error *error)
{
    CTSP_TRY(ctsp__instance_begin(&whole->arena.allocator, count, out, error));
    ctsp_instance *part = *out;
    part_inherit_costs(part, whole);
    part->origin = ctsp__arena_copy(&part->arena, vertices, (size_t)count, sizeof *vertices);
    int32_t *labels = CTSP_NEW(&part->arena, int32_t, count);
    if (!part->origin || !labels) {
        return ctsp__fail_memory(error);
    }
    part_label(part, 0, labels);
    if (!ctsp__set_clusters(part, labels)) {
        return ctsp__fail_memory(error);
    }
    for (int32_t level = 1; level < whole->level_count; level++) {
        part_label(part, level, labels);
        CTSP_TRY(ctsp_instance_add_level(part, labels, error));
    }
    for (int32_t i = 0; i < pair_count; i++) {
        if (ctsp__cluster_with_label(part, pairs[i].first) >= 0 &&
            ctsp__cluster_with_label(part, pairs[i].second) >= 0) {
            CTSP_TRY(ctsp_instance_add_precedence(part, pairs[i].first, pairs[i].second, error));
        }
    }
    return part_inherit_stop_precedences(part, error);
}
