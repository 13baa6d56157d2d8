#include "rules/arrange.h"

#include "base/error.h"
#include "model/precedence.h"
#include "model/solution.h"
#include "model/stop_order.h"

struct arranger {
    const ctsp_instance *instance;
    int32_t *order;
    int32_t *cursor; /* per cluster: where its next vertex goes */
    bool *placed;    /* per vertex */
};

/* The fixed partner of `vertex` in its own cluster other than `from`, or -1. */
static int32_t arrange_chain_step(const ctsp_instance *instance, int32_t vertex, int32_t from)
{
    for (int slot = 0; instance->fixed && slot < 2; slot++) {
        int32_t partner = instance->fixed[vertex].partner[slot];
        if (partner >= 0 && partner != from &&
            instance->cluster_of[partner] == instance->cluster_of[vertex]) {
            return partner;
        }
    }
    return -1;
}

/*
 * Writes the chain of fixed edges through `vertex`, in its own direction if it has one, and else
 * from `vertex` if that is an end of it. Returns its length.
 */
static int32_t arrange_chain(const struct arranger *arranger, int32_t vertex, int32_t *chain)
{
    const ctsp_instance *instance = arranger->instance;
    int32_t first = vertex;
    for (int32_t from = arrange_chain_step(instance, vertex, -1), next;
         (next = arrange_chain_step(instance, first, from)) >= 0 && next != vertex; first = next) {
        from = first;
    }
    int32_t length = 0;
    bool backward = false;
    for (int32_t at = first, from = -1; at >= 0 && !arranger->placed[at];) {
        backward |= from >= 0 && !fixed_edges_lead_to(&instance->fixed[from], at);
        arranger->placed[at] = true;
        chain[length++] = at;
        int32_t next = arrange_chain_step(instance, at, from);
        from = at;
        at = next;
    }
    if (backward) {
        ctsp__order_reverse(chain, length);
    }
    return length;
}

static void arrange_append(const struct arranger *arranger, int32_t vertex)
{
    if (vertex >= 0 && !arranger->placed[vertex]) {
        int32_t *cursor = &arranger->cursor[arranger->instance->cluster_of[vertex]];
        *cursor += arrange_chain(arranger, vertex, arranger->order + *cursor);
    }
}

/* Puts the chains of a path's two ends in place; the end's is written at the front, and moved. */
static void arrange_ends(const struct arranger *arranger)
{
    const ctsp_instance *instance = arranger->instance;
    if (instance->end >= 0) {
        int32_t length = arrange_chain(arranger, instance->end, arranger->order);
        if (arranger->order[0] == instance->end) {
            ctsp__order_reverse(arranger->order, length);
        }
        ctsp__order_rotate(arranger->order, instance->size, length % instance->size);
    }
    arrange_append(arranger, instance->start);
}

static int32_t arrange_index_of(const int32_t *order, int32_t vertex)
{
    int32_t index = 0;
    while (order[index] != vertex) {
        index++;
    }
    return index;
}

/* Makes a closed order begin with the run of vertices that share the anchor's cluster. */
static void arrange_open_at_anchor(const ctsp_instance *instance, int32_t *order, int32_t anchor)
{
    int32_t n = instance->size;
    ctsp__order_rotate(order, n, arrange_index_of(order, anchor));
    int32_t first = n;
    while (first > 0 && instance->cluster_of[order[first - 1]] == instance->cluster_of[anchor]) {
        first--;
    }
    ctsp__order_rotate(order, n, first % n);
}

static ctsp_status arrange_in(const ctsp_instance *instance, int32_t *order, struct arena *arena,
                              ctsp_error *error)
{
    int32_t n = instance->size;
    int32_t count = instance->levels[0].count;
    int32_t pair_count = 0;
    const struct pair *pairs = ctsp__precedences(instance, arena, &pair_count);
    int32_t anchor = ctsp__anchor(instance, pairs, pair_count, arena);
    int32_t *preferred = ctsp__arena_copy(arena, order, (size_t)n, sizeof *order);
    int32_t *priority = CTSP_NEW(arena, int32_t, count);
    int32_t *sequence = CTSP_NEW(arena, int32_t, count);
    struct arranger arranger = {instance, order, CTSP_NEW(arena, int32_t, count), NULL};
    arranger.placed = CTSP_NEW(arena, bool, n);
    if (arena->failed) {
        return ctsp__fail_memory(error);
    }
    if (!instance_is_path(instance)) {
        arrange_open_at_anchor(instance, preferred, anchor);
    }
    for (int32_t i = n - 1; i >= 0; i--) {
        priority[instance->cluster_of[preferred[i]]] = i;
        arranger.cursor[instance->cluster_of[preferred[i]]]++;
    }
    CTSP_TRY(ctsp__sequence_clusters(instance, priority, sequence, error));
    for (int32_t i = 0, filled = 0; i < count; i++) {
        int32_t size = arranger.cursor[sequence[i]];
        arranger.cursor[sequence[i]] = filled;
        filled += size;
    }
    if (instance_is_path(instance)) {
        arrange_ends(&arranger);
    }
    for (int32_t i = 0; i < n; i++) {
        arrange_append(&arranger, preferred[i]);
    }
    if (!instance_is_path(instance)) {
        ctsp__order_rotate(order, n, arrange_index_of(order, anchor));
    }
    if (ctsp__check_stop_order(instance, order, preferred, NULL) == CTSP_OK) {
        return CTSP_OK;
    }
    for (int32_t i = 0; i < n; i++) {
        preferred[order[i]] = i;
    }
    return ctsp__sequence_stops(instance, preferred, order, error);
}

ctsp_status ctsp__arrange(const ctsp_instance *instance, int32_t *order, ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = arrange_in(instance, order, &arena, error);
    ctsp__arena_clear(&arena);
    return status;
}
