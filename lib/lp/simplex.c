#include "lp/simplex.h"

#include "base/invariant.h"
#include "lp/elimination.h"
#include "lp/pivot.h"

#include <string.h>

enum {
    SIMPLEX_MAX_UPDATES = 100,
    SIMPLEX_MAX_FAILURES = 8
};

bool ctsp__simplex_resize(struct simplex *lp, int32_t row_count, int32_t column_count)
{
    struct arena *arena = &lp->effort->arena;
    int32_t count = row_count + column_count + 1;
    lp->factor.effort = lp->effort;
    lp->rows.count = row_count;
    lp->columns.count = column_count;
    return CTSP_GROW(arena, lp->rows.start, row_count + 1) &&
           CTSP_GROW(arena, lp->columns.start, column_count + 2) &&
           CTSP_GROW(arena, lp->variables, count) && CTSP_GROW(arena, lp->saved_variables, count) &&
           CTSP_GROW(arena, lp->basic, count) && CTSP_GROW(arena, lp->pivot_row, count) &&
           CTSP_GROW(arena, lp->touched, count) && CTSP_GROW(arena, lp->breakpoints, count) &&
           CTSP_GROW(arena, lp->basis, row_count) && CTSP_GROW(arena, lp->saved_basis, row_count) &&
           CTSP_GROW(arena, lp->duals, row_count) && CTSP_GROW(arena, lp->inverse_row, row_count) &&
           CTSP_GROW(arena, lp->entering, row_count) && CTSP_GROW(arena, lp->spare, row_count);
}

static bool simplex_transpose(struct simplex *lp)
{
    const struct sparse_matrix *rows = &lp->rows;
    int32_t total = rows->start[rows->count];
    int32_t *start = lp->columns.start;
    if (!CTSP_GROW(&lp->effort->arena, lp->columns.entries, total)) {
        return false;
    }
    memset(start, 0, ((size_t)lp->columns.count + 2) * sizeof *start);
    for (int32_t i = 0; i < total; i++) {
        start[rows->entries[i].index + 2]++;
    }
    for (int32_t j = 0; j < lp->columns.count; j++) {
        start[j + 2] += start[j + 1];
    }
    for (int32_t r = 0; r < rows->count; r++) {
        for (int32_t i = rows->start[r]; i < rows->start[r + 1]; i++) {
            lp->columns.entries[start[rows->entries[i].index + 1]++] =
                (struct coefficient){r, rows->entries[i].value};
        }
    }
    lp->effort->work += 4.0 * total;
    return true;
}

static void simplex_compute_duals(struct simplex *lp)
{
    for (int32_t r = 0; r < lp->rows.count; r++) {
        lp->duals[r] = lp->variables[lp->basis[r]].cost;
    }
    ctsp__factor_solve_transposed(&lp->factor, lp->duals);
}

static double simplex_reduced_cost(const struct simplex *lp, int32_t variable)
{
    double reduced = lp->variables[variable].cost;
    if (variable >= lp->columns.count) {
        return reduced - lp->duals[variable - lp->columns.count];
    }
    for (int32_t i = lp->columns.start[variable]; i < lp->columns.start[variable + 1]; i++) {
        reduced -= lp->duals[lp->columns.entries[i].index] * lp->columns.entries[i].value;
    }
    return reduced;
}

/* Puts a variable at the bound that its reduced cost asks for. */
static void simplex_move_to_bound(struct simplex *lp, struct variable *v)
{
    bool upper = v->status.side == SIMPLEX_AT_UPPER;
    if (fabs(v->reduced) > 2 * lp->tolerance) {
        upper = v->reduced < 0;
    }
    upper |= v->lower == -INFINITY;
    v->status.side = upper ? SIMPLEX_AT_UPPER : SIMPLEX_AT_LOWER;
    v->value = upper ? v->upper : v->lower;
    if (v->lower == -INFINITY && v->reduced > 0) {
        simplex_shift_cost(lp, v);
    }
}

/* Each row has a basic variable of its own, and every other variable rests at a bound. */
static bool simplex_basis_agrees(const struct simplex *lp)
{
    int64_t unmatched = 0;
    int32_t basic_count = 0;
    bool agrees = true;
    for (int32_t j = 0; j < lp->columns.count + lp->rows.count; j++) {
        const struct variable *v = &lp->variables[j];
        double bound = v->status.side == SIMPLEX_AT_UPPER ? v->upper : v->lower;
        agrees &= lp->basic[j] == (v->status.side == SIMPLEX_BASIC);
        agrees &= lp->basic[j] ? v->reduced == 0 : v->value == bound;
        basic_count += lp->basic[j];
        unmatched += lp->basic[j] ? (int64_t)j * j : 0;
    }
    for (int32_t r = 0; r < lp->rows.count; r++) {
        agrees &= lp->basic[lp->basis[r]];
        unmatched -= (int64_t)lp->basis[r] * lp->basis[r];
    }
    return agrees && basic_count == lp->rows.count && unmatched == 0;
}

/* The values that the factors gave meet every row. */
static bool simplex_rows_hold(const struct simplex *lp)
{
    double largest = 1;
    double worst = 0;
    for (int32_t r = 0; r < lp->rows.count; r++) {
        double sum = lp->variables[lp->columns.count + r].value;
        for (int32_t i = lp->rows.start[r]; i < lp->rows.start[r + 1]; i++) {
            sum += lp->rows.entries[i].value * lp->variables[lp->rows.entries[i].index].value;
        }
        largest = fmax(largest, fabs(lp->variables[lp->basis[r]].value));
        worst = fmax(worst, fabs(sum));
    }
    return worst <= 1e-6 * largest;
}

/* The duals that the factors gave leave no basic variable a reduced cost. */
static bool simplex_duals_hold(const struct simplex *lp)
{
    double largest = 1;
    double worst = 0;
    for (int32_t r = 0; r < lp->rows.count; r++) {
        largest = fmax(largest, fabs(lp->duals[r]));
        worst = fmax(worst, fabs(simplex_reduced_cost(lp, lp->basis[r])));
    }
    return worst <= 1e-6 * largest;
}

/* Factors the basis anew, and computes everything else from it. */
static bool simplex_refresh(struct simplex *lp)
{
    int32_t count = lp->columns.count + lp->rows.count;
    for (int32_t j = 0; j < count; j++) {
        lp->basic[j] = lp->variables[j].status.side == SIMPLEX_BASIC;
    }
    if (!ctsp__factor_build(&lp->factor, &lp->rows, lp->columns.count, lp->basic, lp->basis)) {
        return false;
    }
    memset(lp->basic, 0, (size_t)count * sizeof *lp->basic);
    for (int32_t r = 0; r < lp->rows.count; r++) {
        lp->basic[lp->basis[r]] = true;
        lp->spare[r] = 0;
    }
    simplex_compute_duals(lp);
    for (int32_t j = 0; j < count; j++) {
        struct variable *v = &lp->variables[j];
        if (lp->basic[j]) {
            v->status.side = SIMPLEX_BASIC;
            v->reduced = 0;
            continue;
        }
        v->reduced = simplex_reduced_cost(lp, j);
        simplex_move_to_bound(lp, v);
        if (v->value != 0) {
            simplex_add_column(lp, j, -v->value, lp->spare);
        }
    }
    ctsp__factor_solve(&lp->factor, lp->spare);
    for (int32_t r = 0; r < lp->rows.count; r++) {
        lp->variables[lp->basis[r]].value = lp->spare[r];
    }
    CTSP_ASSERT(simplex_basis_agrees(lp));
    CTSP_ASSERT(simplex_rows_hold(lp));
    CTSP_ASSERT(simplex_duals_hold(lp));
    lp->objective = 0;
    for (int32_t j = 0; j < count; j++) {
        lp->objective += lp->variables[j].cost * lp->variables[j].value;
    }
    double work = 20.0 * count + lp->rows.start[lp->rows.count];
    lp->factor.build_work += work;
    lp->effort->work += work;
    return true;
}

/* Goes so far along the ray that the duals are well past the cutoff. */
static void simplex_follow_ray(struct simplex *lp, double cutoff)
{
    double distance = 1.5 * (cutoff - lp->objective) + 1e-6 * cutoff;
    for (int32_t r = 0; r < lp->rows.count; r++) {
        lp->duals[r] += distance * lp->spare[r];
    }
}

enum simplex_outcome ctsp__simplex_solve(struct simplex *lp, double cutoff)
{
    const struct factor *factor = &lp->factor;
    enum pivot_outcome outcome = PIVOT_FAILED;
    int32_t failures = 0;
    if (!simplex_transpose(lp)) {
        return SIMPLEX_STOPPED;
    }
    for (int32_t left = 1000 + 50 * lp->rows.count; left > 0; left--) {
        bool stale = outcome == PIVOT_FAILED || factor->update_work > factor->build_work ||
                     factor->updates.count >= SIMPLEX_MAX_UPDATES;
        if (ctsp__effort_spent(lp->effort) || (stale && !simplex_refresh(lp))) {
            return SIMPLEX_STOPPED;
        }
        if (lp->objective >= cutoff) {
            simplex_compute_duals(lp);
            return SIMPLEX_CUT_OFF;
        }
        outcome = ctsp__simplex_pivot(lp);
        CTSP_ASSERT(simplex_basis_agrees(lp));
        if (outcome == PIVOT_OPTIMAL) {
            simplex_compute_duals(lp);
            return SIMPLEX_OPTIMAL;
        }
        if (outcome == PIVOT_UNBOUNDED && factor->updates.count == 0) {
            simplex_compute_duals(lp);
            simplex_follow_ray(lp, cutoff);
            return SIMPLEX_CUT_OFF;
        }
        if (outcome != PIVOT_MADE) {
            outcome = PIVOT_FAILED;
            left = ++failures > SIMPLEX_MAX_FAILURES ? 0 : left;
        }
    }
    return SIMPLEX_STALLED;
}

double ctsp__simplex_try(struct simplex *lp, int32_t row, struct variable bounds, int32_t pivots,
                         double cutoff)
{
    size_t count = (size_t)lp->columns.count + (size_t)lp->rows.count;
    struct eta_file *updates = &lp->factor.updates;
    struct eta_file mark = *updates;
    double objective = lp->objective;
    memcpy(lp->saved_variables, lp->variables, count * sizeof *lp->variables);
    memcpy(lp->saved_basis, lp->basis, (size_t)lp->rows.count * sizeof *lp->basis);
    CTSP_ASSERT(lp->basic[lp->columns.count + row]);
    lp->variables[lp->columns.count + row].lower = bounds.lower;
    lp->variables[lp->columns.count + row].upper = bounds.upper;
    enum pivot_outcome outcome = PIVOT_MADE;
    while (outcome == PIVOT_MADE && pivots-- > 0 && lp->objective < cutoff &&
           !ctsp__effort_spent(lp->effort)) {
        outcome = ctsp__simplex_pivot(lp);
    }
    double reached = outcome == PIVOT_UNBOUNDED ? cutoff : fmin(lp->objective, cutoff);
    memcpy(lp->variables, lp->saved_variables, count * sizeof *lp->variables);
    memcpy(lp->basis, lp->saved_basis, (size_t)lp->rows.count * sizeof *lp->basis);
    for (size_t j = 0; j < count; j++) {
        lp->basic[j] = lp->variables[j].status.side == SIMPLEX_BASIC;
    }
    updates->count = mark.count;
    updates->term_count = mark.term_count;
    lp->objective = objective;
    CTSP_ASSERT(simplex_basis_agrees(lp));
    lp->effort->work += 5.0 * (double)count;
    return reached;
}
