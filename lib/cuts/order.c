#include "cuts/order.h"

#include "cuts/arcs.h"

#include <string.h>

static uint64_t *order_row(const struct partial_order *order, uint64_t *rows, int32_t cluster)
{
    return rows + (size_t)cluster * order->words;
}

static void order_set_bit(uint64_t *row, int32_t cluster)
{
    row[cluster / 64] |= UINT64_C(1) << cluster % 64;
}

static void order_unite(const struct partial_order *order, uint64_t *row, const uint64_t *other)
{
    for (size_t i = 0; i < order->words; i++) {
        row[i] |= other[i];
    }
}

/* The outermost level at which a cluster's group holds neither `other` nor the root. */
static const struct level *order_widest(const struct partial_order *order, int32_t cluster,
                                        int32_t other)
{
    const ctsp_instance *instance = order->problem->instance;
    const struct level *level = instance->levels;
    while (level + 1 < instance->levels + instance->level_count &&
           level[1].of[cluster] != level[1].of[other] &&
           (order->problem->hub >= 0 || level[1].of[cluster] != level[1].of[order->root])) {
        level++;
    }
    return level;
}

/* Groups are contiguous, so what holds for two clusters holds for the groups around them. */
static void order_add(struct partial_order *order, int32_t first, int32_t second, uint64_t *row)
{
    const int32_t *early = order_widest(order, first, second)->of;
    const int32_t *late = order_widest(order, second, first)->of;
    int32_t clusters = order->problem->instance->levels[0].count;
    memset(row, 0, order->words * sizeof *row);
    for (int32_t c = 0; c < clusters; c++) {
        if (late[c] == late[second]) {
            order_set_bit(row, c);
        }
    }
    for (int32_t c = 0; c < clusters; c++) {
        if (early[c] == early[first]) {
            order_unite(order, order_row(order, order->later, c), row);
        }
    }
}

/* A cluster cannot be followed by an earlier one, nor by one that has to wait for a later one. */
static void order_find_apart(struct partial_order *order, int32_t cluster)
{
    uint64_t *apart = order_row(order, order->apart, cluster);
    for (int32_t other = 0; other < order->count; other++) {
        if (order_precedes(order, cluster, other)) {
            order_unite(order, apart, order_row(order, order->later, other));
            order_set_bit(apart, order->root);
        } else if (other != order->root && order_precedes(order, other, cluster)) {
            order_set_bit(apart, other);
        }
    }
}

/* Warshall's transitive closure, and then what it rules out. */
static bool order_close(struct partial_order *order, struct effort *effort)
{
    double row_work = order->count * (2 + 0.25 * (double)order->words);
    for (int32_t via = 0; via < order->count && !ctsp__effort_spent(effort); via++) {
        for (int32_t c = 0; c < order->count; c++) {
            if (order_precedes(order, c, via)) {
                order_unite(order, order_row(order, order->later, c),
                            order_row(order, order->later, via));
            }
        }
        effort->work += row_work;
    }
    for (int32_t c = 0; c < order->count && !ctsp__effort_spent(effort); c++) {
        order_find_apart(order, c);
        effort->work += row_work;
    }
    return !ctsp__effort_spent(effort);
}

bool ctsp__order_init(struct partial_order *order, const struct problem *problem,
                      struct effort *effort)
{
    struct arena *arena = &effort->arena;
    int32_t count = problem->instance->levels[0].count + (problem->hub >= 0);
    *order = (struct partial_order){.problem = problem};
    if (problem->rules.precedence_count == 0 || count > ORDER_MAX_CLUSTERS) {
        return true;
    }
    order->count = count;
    order->root = order_cluster_of(order, problem->root);
    order->words = ((size_t)count + 63) / 64;
    size_t cells = order->words * (size_t)count;
    order->later = CTSP_NEW(arena, uint64_t, cells);
    order->apart = CTSP_NEW(arena, uint64_t, cells);
    uint64_t *row = CTSP_NEW(arena, uint64_t, order->words);
    if (!order->later || !order->apart || !row) {
        return false;
    }
    for (int32_t i = 0; i < problem->rules.precedence_count && !ctsp__effort_spent(effort); i++) {
        struct pair pair = problem->rules.precedences[i];
        int32_t first = order_cluster_of(order, pair.first);
        int32_t second = order_cluster_of(order, pair.second);
        if (precedence_binds(problem, pair) && !order_precedes(order, first, second)) {
            order_add(order, first, second, row);
            effort->work += 3.0 * count;
        }
        effort->work += 10;
    }
    for (int32_t c = 0; c < count; c++) {
        if (c != order->root) {
            order_set_bit(order_row(order, order->later, order->root), c);
        }
    }
    return order_close(order, effort);
}

double ctsp__order_arc_cost(const struct partial_order *order, int32_t from, int32_t to)
{
    if (order->count > 0) {
        int32_t cluster = order_cluster_of(order, from);
        int32_t next = order_cluster_of(order, to);
        if (cluster != next && !order_may_follow(order, cluster, next)) {
            return INFINITY;
        }
    }
    return ctsp__arc_cost(order->problem, from, to);
}
