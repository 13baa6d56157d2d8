#include "lp/pivot.h"

#include "base/invariant.h"

#include <string.h>

static const double PIVOT_FEASIBLE = 1e-8;
static const double PIVOT_SMALLEST = 1e-7;
static const double PIVOT_ZERO = 1e-12;

struct pivot {
    int32_t row;
    double sign;      /* 1 if its variable is above its upper bound, -1 if below its lower */
    double violation; /* what is left of it after the flips */
    int32_t entering;
    int32_t flip_count; /* the first breakpoints */
};

static bool pivot_choose_row(const struct simplex *lp, struct pivot *pivot)
{
    double best = 0;
    for (int32_t r = 0; r < lp->rows.count; r++) {
        const struct variable *v = &lp->variables[lp->basis[r]];
        double below = v->lower - v->value;
        double above = v->value - v->upper;
        double violation = below > above ? below : above;
        if (violation > PIVOT_FEASIBLE && violation * violation > best * v->status.weight) {
            best = violation * violation / v->status.weight;
            *pivot = (struct pivot){r, below > above ? -1 : 1, violation, -1, 0};
        }
    }
    return best > 0;
}

/* Computes a row of the inverse, and of the tableau. Returns the former's squared norm. */
static double pivot_compute_row(struct simplex *lp, int32_t row)
{
    double *alpha = lp->pivot_row;
    int32_t columns = lp->columns.count;
    int32_t count = 0;
    double norm = 0;
    memset(lp->inverse_row, 0, (size_t)lp->rows.count * sizeof(double));
    memset(alpha, 0, (size_t)columns * sizeof *alpha);
    lp->inverse_row[row] = 1;
    ctsp__factor_solve_transposed(&lp->factor, lp->inverse_row);
    for (int32_t r = 0; r < lp->rows.count; r++) {
        double value = lp->inverse_row[r];
        if (fabs(value) > PIVOT_ZERO) {
            const struct coefficient *entry = lp->rows.entries + lp->rows.start[r];
            const struct coefficient *end = lp->rows.entries + lp->rows.start[r + 1];
            lp->effort->work += (double)(end - entry) + 10;
            for (; entry < end; entry++) {
                alpha[entry->index] += value * entry->value;
            }
            norm += value * value;
            alpha[columns + r] = value;
            lp->touched[count] = columns + r;
            count += !lp->basic[columns + r];
        }
    }
    for (int32_t j = 0; j < columns; j++) {
        lp->touched[count] = j;
        count += (fabs(alpha[j]) > PIVOT_ZERO) & !lp->basic[j];
    }
    lp->touched_count = count;
    lp->effort->work += columns + 8.0 * count + 10.0 * lp->rows.count;
    return norm;
}

static int32_t pivot_list_breakpoints(struct simplex *lp, double sign)
{
    int32_t count = 0;
    for (int32_t i = 0; i < lp->touched_count; i++) {
        int32_t j = lp->touched[i];
        const struct variable *v = &lp->variables[j];
        double side = v->status.side;
        struct breakpoint point = {side * v->reduced, side * sign * lp->pivot_row[j],
                                   v->upper - v->lower, j};
        lp->breakpoints[count] = point;
        count += (point.rate > PIVOT_SMALLEST) & (point.range > 0);
    }
    return count;
}

/*
 * Passes breakpoints, a group of near ties at a time, as long as flipping their variables leaves
 * the row violated. The steepest of the last group enters, which keeps the basis well conditioned.
 */
static bool pivot_choose_column(struct simplex *lp, struct pivot *pivot)
{
    struct breakpoint *points = lp->breakpoints;
    int32_t count = pivot_list_breakpoints(lp, pivot->sign);
    while (pivot->flip_count < count) {
        int32_t end = pivot->flip_count;
        double reach = INFINITY;
        for (int32_t i = end; i < count; i++) {
            double step = (fmax(points[i].reduced, 0) + lp->tolerance) / points[i].rate;
            reach = step < reach ? step : reach;
        }
        double removed = 0;
        double steepest = 0;
        for (int32_t i = end; i < count; i++) {
            struct breakpoint point = points[i];
            if (point.reduced <= reach * point.rate * (1 + 1e-15)) {
                points[i] = points[end];
                points[end++] = point;
                removed += point.rate * point.range;
                pivot->entering = point.rate > steepest ? point.variable : pivot->entering;
                steepest = point.rate > steepest ? point.rate : steepest;
            }
        }
        lp->effort->work += 3.0 * (count - pivot->flip_count);
        if (end == pivot->flip_count || removed >= pivot->violation - PIVOT_FEASIBLE) {
            return end > pivot->flip_count;
        }
        pivot->violation -= removed;
        pivot->flip_count = end;
    }
    return false;
}

static void pivot_flip(struct simplex *lp, int32_t count)
{
    memset(lp->spare, 0, (size_t)lp->rows.count * sizeof(double));
    for (int32_t i = 0; i < count; i++) {
        struct variable *v = &lp->variables[lp->breakpoints[i].variable];
        bool rises = v->status.side == SIMPLEX_AT_LOWER;
        double change = rises ? v->upper - v->lower : v->lower - v->upper;
        v->status.side = rises ? SIMPLEX_AT_UPPER : SIMPLEX_AT_LOWER;
        v->value += change;
        lp->objective += change * v->reduced;
        simplex_add_column(lp, lp->breakpoints[i].variable, change, lp->spare);
    }
    ctsp__factor_solve(&lp->factor, lp->spare);
    for (int32_t r = 0; r < lp->rows.count; r++) {
        lp->variables[lp->basis[r]].value -= lp->spare[r];
    }
}

/* Moves the entering variable until the leaving one is at its bound, and updates the weights. */
static void pivot_move_primal(struct simplex *lp, const struct pivot *pivot, double norm)
{
    struct variable *leaving = &lp->variables[lp->basis[pivot->row]];
    struct variable *entering = &lp->variables[pivot->entering];
    double bound = pivot->sign > 0 ? leaving->upper : leaving->lower;
    double scale = 1 / lp->entering[pivot->row];
    double step = (leaving->value - bound) * scale;
    ctsp__factor_solve(&lp->factor, lp->inverse_row);
    for (int32_t r = 0; r < lp->rows.count; r++) {
        if (fabs(lp->entering[r]) > PIVOT_ZERO) {
            struct variable *v = &lp->variables[lp->basis[r]];
            double ratio = lp->entering[r] * scale;
            double edge = v->status.weight + ratio * (ratio * norm - 2 * lp->inverse_row[r]);
            v->status.weight = (float)(edge > 1e-3 ? edge : 1e-3);
            v->value -= step * lp->entering[r];
        }
    }
    leaving->value = bound;
    leaving->status.side = pivot->sign > 0 ? SIMPLEX_AT_UPPER : SIMPLEX_AT_LOWER;
    entering->value += step;
    entering->status =
        (struct basis_status){(float)fmax(norm * scale * scale, 1e-3), SIMPLEX_BASIC};
    lp->objective += step * entering->reduced;
}

/* A step may take a reduced cost past 0 by the tolerance, or at a rate too small to pivot on. */
static bool pivot_keeps_dual_feasible(const struct simplex *lp, double step)
{
    bool feasible = true;
    for (int32_t i = 0; i < lp->touched_count; i++) {
        const struct variable *v = &lp->variables[lp->touched[i]];
        double side = v->status.side;
        double after = side * (v->reduced - step * lp->pivot_row[lp->touched[i]]);
        double allowed = lp->tolerance + PIVOT_SMALLEST * fabs(step) + 1e-12 * fabs(v->reduced);
        feasible &= v->lower == v->upper || after >= fmin(side * v->reduced, 0) - 2 * allowed;
    }
    return feasible;
}

static void pivot_move_dual(struct simplex *lp, const struct pivot *pivot)
{
    double step = lp->variables[pivot->entering].reduced / lp->pivot_row[pivot->entering];
    CTSP_ASSERT(step * pivot->sign >= 0); /* the dual objective does not fall */
    CTSP_ASSERT(pivot_keeps_dual_feasible(lp, step));
    for (int32_t i = 0; i < lp->touched_count; i++) {
        lp->variables[lp->touched[i]].reduced -= step * lp->pivot_row[lp->touched[i]];
    }
    lp->variables[pivot->entering].reduced = 0;
    lp->variables[lp->basis[pivot->row]].reduced = -step;
}

enum pivot_outcome ctsp__simplex_pivot(struct simplex *lp)
{
    struct pivot pivot = {0, 0, 0, -1, 0};
    if (!pivot_choose_row(lp, &pivot)) {
        return PIVOT_OPTIMAL;
    }
    double norm = pivot_compute_row(lp, pivot.row);
    if (!pivot_choose_column(lp, &pivot)) {
        for (int32_t r = 0; r < lp->rows.count; r++) {
            lp->spare[r] = lp->inverse_row[r] * pivot.sign / pivot.violation;
        }
        return PIVOT_UNBOUNDED;
    }
    memset(lp->entering, 0, (size_t)lp->rows.count * sizeof(double));
    simplex_add_column(lp, pivot.entering, 1, lp->entering);
    ctsp__factor_solve(&lp->factor, lp->entering);
    double element = lp->pivot_row[pivot.entering];
    if (!(fabs(lp->entering[pivot.row] - element) <= 1e-6 * fabs(element))) {
        return PIVOT_FAILED;
    }
    struct variable *entering = &lp->variables[pivot.entering];
    if (entering->reduced * (double)entering->status.side < 0) {
        simplex_shift_cost(lp, entering);
    }
    if (pivot.flip_count > 0) {
        pivot_flip(lp, pivot.flip_count);
    }
    pivot_move_primal(lp, &pivot, norm);
    pivot_move_dual(lp, &pivot);
    lp->basic[lp->basis[pivot.row]] = false;
    lp->basic[pivot.entering] = true;
    lp->basis[pivot.row] = pivot.entering;
    return ctsp__factor_update(&lp->factor, pivot.row, lp->entering) ? PIVOT_MADE : PIVOT_FAILED;
}
