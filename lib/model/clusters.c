/* The levels of clusters: from the caller's labels to numbers that count from 0. */
#include "base/error.h"
#include "base/sort.h"
#include "model/instance.h"

#include <inttypes.h>

/*
 * Numbers the distinct labels in rising order. Fills in the level's count and labels, and each
 * item's number. NULL labels are all 0.
 */
static bool clusters_number(struct arena *arena, int32_t count, const int32_t *labels,
                            struct level *level, int32_t *number)
{
    struct keyed *items = CTSP_NEW_RAW(arena, struct keyed, 2 * count);
    if (!items) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        items[i] = (struct keyed){labels ? labels[i] : 0, i, 0};
    }
    ctsp__sort(items, items + count, (size_t)count);
    level->count = 0;
    for (int32_t i = 0; i < count; i++) {
        level->count += i == 0 || items[i].key != items[i - 1].key;
        number[items[i].item] = level->count - 1;
    }
    level->labels = CTSP_NEW_RAW(arena, int32_t, level->count);
    for (int32_t i = 0; level->labels && i < count; i++) {
        level->labels[number[items[i].item]] = (int32_t)items[i].key;
    }
    ctsp__arena_drop(arena, items);
    return level->labels != NULL;
}

bool ctsp__set_clusters(ctsp_instance *instance, const int32_t *labels)
{
    struct arena *arena = &instance->arena;
    struct level *level = CTSP_NEW(arena, struct level, 1);
    instance->cluster_of = CTSP_NEW_RAW(arena, int32_t, instance->size);
    if (!level || !instance->cluster_of ||
        !clusters_number(arena, instance->size, labels, level, instance->cluster_of)) {
        return false;
    }
    level->of = CTSP_NEW_RAW(arena, int32_t, level->count);
    if (!level->of) {
        return false;
    }
    for (int32_t cluster = 0; cluster < level->count; cluster++) {
        level->of[cluster] = cluster;
    }
    instance->levels = level;
    instance->level_count = 1;
    return true;
}

/* Gives each innermost cluster its label in `group`. `witness` is scratch, one per cluster. */
static ctsp_status clusters_read_groups(const ctsp_instance *instance, const int32_t *group,
                                        int32_t *witness, int32_t *labels, ctsp_error *error)
{
    int32_t outer = instance->level_count - 1;
    for (int32_t v = instance->size - 1; v >= 0; v--) {
        witness[instance_group(instance, outer, v)] = v;
    }
    for (int32_t v = 0; v < instance->size; v++) {
        int32_t cluster = instance_group(instance, outer, v);
        if (group[v] != group[witness[cluster]]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "cluster %s would lie in two groups: vertex %s is in group %" PRId32
                             " and vertex %s in group %" PRId32,
                             ctsp__mention_cluster(instance, outer, cluster).text,
                             ctsp__mention_vertex(instance, witness[cluster]).text,
                             group[witness[cluster]], ctsp__mention_vertex(instance, v).text,
                             group[v]);
        }
        labels[instance->cluster_of[v]] = group[v];
    }
    return CTSP_OK;
}

static bool clusters_append_level(ctsp_instance *instance, const int32_t *labels)
{
    struct arena *arena = &instance->arena;
    struct level *levels = ctsp__arena_reserve(arena, instance->levels,
                                               (size_t)instance->level_count + 1, sizeof *levels);
    if (!levels) {
        return false;
    }
    instance->levels = levels;
    struct level *level = &levels[instance->level_count];
    level->of = CTSP_NEW_RAW(arena, int32_t, levels[0].count);
    if (!level->of || !clusters_number(arena, levels[0].count, labels, level, level->of)) {
        ctsp__arena_drop(arena, level->of);
        return false;
    }
    instance->level_count++;
    return true;
}

ctsp_status ctsp_instance_add_level(ctsp_instance *instance, const int32_t *group,
                                    ctsp_error *error)
{
    if (!instance || !group) {
        return ctsp__fail_null(error, instance ? "the groups" : "the instance");
    }
    if (instance->level_count == CTSP_MAX_LEVELS) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "clusters can be nested at most %d deep",
                         CTSP_MAX_LEVELS);
    }
    int32_t count = instance->levels[0].count;
    int32_t *scratch = CTSP_NEW(&instance->arena, int32_t, 2 * count);
    if (!scratch) {
        return ctsp__fail_memory(error);
    }
    ctsp_status status = clusters_read_groups(instance, group, scratch + count, scratch, error);
    if (status == CTSP_OK && !clusters_append_level(instance, scratch)) {
        status = ctsp__fail_memory(error);
    }
    ctsp__arena_drop(&instance->arena, scratch);
    return status;
}

int32_t ctsp__cluster_with_label(const ctsp_instance *instance, int32_t label)
{
    const struct level *level = &instance->levels[0];
    int32_t low = 0;
    int32_t high = level->count - 1;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (level->labels[middle] < label) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return level->labels[low] == label ? low : -1;
}

int32_t ctsp_instance_cluster_count(const ctsp_instance *instance)
{
    return instance ? instance->levels[0].count : 0;
}

int32_t ctsp_instance_level_count(const ctsp_instance *instance)
{
    return instance ? instance->level_count : 0;
}

int32_t ctsp_instance_group(const ctsp_instance *instance, int32_t level, int32_t vertex)
{
    if (!instance_has_vertex(instance, vertex) || level < 0 || level >= instance->level_count) {
        return 0;
    }
    return instance->levels[level].labels[instance_group(instance, level, vertex)];
}

int32_t ctsp_instance_cluster(const ctsp_instance *instance, int32_t vertex)
{
    return ctsp_instance_group(instance, 0, vertex);
}
