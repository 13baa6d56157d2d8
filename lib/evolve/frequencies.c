/*
 * The entropy of the population's edges is, but for a constant and a factor, minus the sum of
 * f ln f over their counts f.
 */
#include "evolve/frequencies.h"

/* ln((f + 1) / f) by its series, since libm's log differs in its last bits between platforms. */
static double frequencies_log_ratio(int32_t f)
{
    double x = 1.0 / (2.0 * f + 1.0);
    double sum = 0.0;
    for (int odd = 15; odd >= 1; odd -= 2) {
        sum = sum * x * x + 1.0 / odd;
    }
    return 2.0 * x * sum;
}

void ctsp__frequencies_init(struct frequencies *frequencies, struct arena *arena,
                            const struct problem *problem, int32_t capacity)
{
    frequencies->directed = problem->asymmetric;
    frequencies->rows = CTSP_NEW(arena, struct frequencies_row, problem->size);
    frequencies->step = CTSP_NEW(arena, double, capacity + 1);
    double log_next = 0.0;
    for (int32_t f = 1; frequencies->step && f <= capacity; f++) {
        double ratio = frequencies_log_ratio(f);
        log_next += ratio;
        frequencies->step[f] = log_next + f * ratio;
    }
}

/* Whether this side of `own` is an edge that `node` counts, and that `other` lacks. */
static bool frequencies_is_distinct(const struct frequencies *frequencies, int32_t node,
                                    struct links own, int side, struct links other)
{
    int32_t to = own.to[side];
    if (frequencies->directed) {
        return side == 1 && to >= 0 && to != other.to[1];
    }
    return to > node && to != other.to[0] && to != other.to[1];
}

static int32_t frequencies_count(const struct frequencies_row *row, int32_t other)
{
    int32_t count = 0;
    for (int slot = 0; slot < FREQUENCIES_SLOTS; slot++) {
        count += row->other[slot] == other ? row->count[slot] : 0;
    }
    return count;
}

static void frequencies_add(struct frequencies_row *row, int32_t other, int32_t amount)
{
    int vacant = -1;
    for (int slot = 0; slot < FREQUENCIES_SLOTS; slot++) {
        if (row->count[slot] == 0) {
            vacant = slot;
        } else if (row->other[slot] == other) {
            row->count[slot] += amount;
            return;
        }
    }
    if (vacant >= 0 && amount > 0) {
        row->other[vacant] = other;
        row->count[vacant] = amount;
    }
}

void ctsp__frequencies_update(struct frequencies *frequencies, int32_t node, struct links before,
                              struct links after)
{
    for (int side = 0; side < 2; side++) {
        if (frequencies_is_distinct(frequencies, node, before, side, after)) {
            frequencies_add(&frequencies->rows[node], before.to[side], -1);
        }
        if (frequencies_is_distinct(frequencies, node, after, side, before)) {
            frequencies_add(&frequencies->rows[node], after.to[side], 1);
        }
    }
}

double ctsp__frequencies_loss(const struct frequencies *frequencies, int32_t node,
                              struct links before, struct links after)
{
    double loss = 0.0;
    for (int side = 0; side < 2; side++) {
        if (frequencies_is_distinct(frequencies, node, before, side, after)) {
            int32_t count = frequencies_count(&frequencies->rows[node], before.to[side]);
            loss -= frequencies->step[count > 0 ? count - 1 : 0];
        }
        if (frequencies_is_distinct(frequencies, node, after, side, before)) {
            loss += frequencies->step[frequencies_count(&frequencies->rows[node], after.to[side])];
        }
    }
    return loss;
}
