#include "lp/elimination.h"

#include "lp/markowitz.h"

#include <string.h>

/* Moves the pivot's row to the upper factor, and its column to the lower. */
static bool elimination_pivot(struct factor *factor, struct submatrix *active,
                              struct matrix_cell pivot)
{
    struct eta_file *lower = &factor->lower;
    struct eta_file *upper = &factor->upper_rows;
    double scale = 1 / ctsp__markowitz_take(active, pivot.row, pivot.column);
    struct active_row row = active->rows[pivot.row];
    int32_t height = active->columns[pivot.column].count;
    if (!ctsp__eta_reserve(upper, &factor->effort->arena, row.length) ||
        !ctsp__eta_reserve(lower, &factor->effort->arena, height)) {
        return false;
    }
    struct term *pivot_row = upper->terms + upper->term_count;
    memcpy(pivot_row, active->terms + row.first, (size_t)row.length * sizeof *pivot_row);
    upper->term_count += row.length;
    eta_close(upper, pivot.row, scale);
    if (!ctsp__markowitz_eliminate(active, pivot, scale, pivot_row, lower)) {
        return false;
    }
    if (height > 1) {
        eta_close(lower, pivot.row, 1);
    }
    return true;
}

/* A row whose slack is basic is its own pivot, and goes straight to the upper factor. */
static bool elimination_load(struct factor *factor, struct submatrix *active,
                             const struct sparse_matrix *rows, int32_t column_count,
                             const bool *basic)
{
    struct eta_file *upper = &factor->upper_rows;
    for (int32_t c = 0; c < column_count; c++) {
        active->columns[c] = (struct active_column){.occurrences = -1, .row = -1};
    }
    for (int32_t r = 0; r < rows->count; r++) {
        bool slack = basic[column_count + r];
        if (slack && !ctsp__eta_reserve(upper, &factor->effort->arena,
                                        rows->start[r + 1] - rows->start[r])) {
            return false;
        }
        active->rows[r] = (struct active_row){active->term_count, 0, 0};
        for (int32_t i = rows->start[r]; i < rows->start[r + 1]; i++) {
            struct term term = {rows->entries[i].value, rows->entries[i].index};
            if (slack) {
                upper->terms[upper->term_count] = term;
                upper->term_count += basic[term.index];
            } else if (basic[term.index]) {
                ctsp__markowitz_append(active, r, term);
            }
        }
        active->rows[r].room = active->rows[r].length;
        active->term_count += active->rows[r].length;
        if (slack) {
            eta_close(upper, r, 1);
        } else if (active->rows[r].length == 1) {
            active->lone_rows[active->lone_count++] = r;
        }
    }
    memset(active->buckets, -1, sizeof active->buckets);
    for (int32_t c = 0; c < column_count; c++) {
        if (basic[c]) {
            ctsp__markowitz_link(active, c);
        }
    }
    active->work += 4.0 * rows->start[rows->count];
    return true;
}

/* Renames the upper factor's columns after their pivots' rows, and copies it by column. */
static bool elimination_finish(struct factor *factor, struct submatrix *active)
{
    struct eta_file *rows = &factor->upper_rows;
    struct eta_file *columns = &factor->upper_columns;
    int32_t *place = CTSP_NEW(&active->arena, int32_t, factor->size);
    if (!place || !CTSP_GROW(&factor->effort->arena, columns->etas, rows->count) ||
        !CTSP_GROW(&factor->effort->arena, columns->terms, rows->term_count)) {
        return false;
    }
    rows->term_count = 0;
    for (int32_t k = 0, i = 0; k < rows->count; k++) {
        for (; i < rows->etas[k].end; i++) {
            int32_t row = active->columns[rows->terms[i].index].row;
            if (row >= 0) {
                rows->terms[rows->term_count++] = (struct term){rows->terms[i].value, row};
                place[row]++;
            }
        }
        rows->etas[k].end = rows->term_count;
    }
    for (int32_t k = rows->count - 1; k >= 0; k--) {
        const struct eta *eta = &rows->etas[k];
        int32_t length = place[eta->pivot];
        place[eta->pivot] = columns->term_count;
        columns->term_count += length;
        if (length > 0 || eta->scale != 1) {
            eta_close(columns, eta->pivot, eta->scale);
        }
    }
    for (int32_t k = 0, i = 0; k < rows->count; k++) {
        for (; i < rows->etas[k].end; i++) {
            columns->terms[place[rows->terms[i].index]++] =
                (struct term){rows->terms[i].value, rows->etas[k].pivot};
        }
    }
    return true;
}

static void elimination_empty(struct eta_file *file)
{
    file->count = 0;
    file->term_count = 0;
}

bool ctsp__factor_build(struct factor *factor, const struct sparse_matrix *rows,
                        int32_t column_count, const bool *basic, int32_t *basis)
{
    elimination_empty(&factor->lower);
    elimination_empty(&factor->upper_rows);
    elimination_empty(&factor->upper_columns);
    elimination_empty(&factor->updates);
    factor->size = rows->count;
    struct submatrix active = {.arena = ctsp__arena_within(&factor->effort->arena),
                               .size = rows->count};
    active.rows = CTSP_NEW_RAW(&active.arena, struct active_row, rows->count);
    active.columns = CTSP_NEW_RAW(&active.arena, struct active_column, column_count);
    active.terms = CTSP_NEW_RAW(&active.arena, struct term, rows->start[rows->count] + 1);
    active.occurrences = CTSP_NEW_RAW(&active.arena, struct occurrence, rows->start[rows->count]);
    active.lone_rows = CTSP_NEW_RAW(&active.arena, int32_t, rows->count);
    bool ok = !active.arena.failed && elimination_load(factor, &active, rows, column_count, basic);
    for (int32_t r = 0; r < rows->count; r++) {
        basis[r] = column_count + r;
    }
    for (struct matrix_cell pivot; ok && (pivot = ctsp__markowitz_choose(&active)).row >= 0;) {
        basis[pivot.row] = pivot.column;
        ok = elimination_pivot(factor, &active, pivot);
    }
    ok = ok && elimination_finish(factor, &active);
    ctsp__arena_clear(&active.arena);
    factor->build_work = active.work;
    factor->update_work = 0;
    factor->effort->work += active.work;
    return ok;
}
