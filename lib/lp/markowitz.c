#include "lp/markowitz.h"

#include <string.h>

enum {
    MARKOWITZ_COLUMNS_TRIED = 3
};

static const double MARKOWITZ_ZERO = 1e-11;
static const double MARKOWITZ_THRESHOLD = 0.1; /* of the largest entry in the pivot's row */

static int32_t *markowitz_bucket(struct submatrix *active, int32_t column)
{
    int32_t count = active->columns[column].count;
    return &active->buckets[count < MARKOWITZ_BUCKETS ? count : MARKOWITZ_BUCKETS - 1];
}

void ctsp__markowitz_link(struct submatrix *active, int32_t column)
{
    int32_t *head = markowitz_bucket(active, column);
    active->columns[column].previous = -1;
    active->columns[column].next = *head;
    if (*head >= 0) {
        active->columns[*head].previous = column;
    }
    *head = column;
}

static void markowitz_unlink(struct submatrix *active, int32_t column)
{
    const struct active_column *c = &active->columns[column];
    *(c->previous >= 0 ? &active->columns[c->previous].next : markowitz_bucket(active, column)) =
        c->next;
    if (c->next >= 0) {
        active->columns[c->next].previous = c->previous;
    }
}

void ctsp__markowitz_append(struct submatrix *active, int32_t row, struct term term)
{
    struct active_column *column = &active->columns[term.index];
    active->terms[active->rows[row].first + active->rows[row].length++] = term;
    active->occurrences[active->occurrence_count] = (struct occurrence){row, column->occurrences};
    column->occurrences = active->occurrence_count++;
    column->count++;
}

static struct term *markowitz_find(struct submatrix *active, int32_t row, int32_t column)
{
    struct term *terms = active->terms + active->rows[row].first;
    active->work += 10 + active->rows[row].length;
    for (int32_t i = 0; i < active->rows[row].length; i++) {
        if (terms[i].index == column) {
            return &terms[i];
        }
    }
    return NULL;
}

double ctsp__markowitz_take(struct submatrix *active, int32_t row, int32_t column)
{
    struct term *term = markowitz_find(active, row, column);
    if (!term) {
        return 0;
    }
    double value = term->value;
    *term = active->terms[active->rows[row].first + --active->rows[row].length];
    return value;
}

static bool markowitz_is_stable(struct submatrix *active, int32_t row, int32_t column)
{
    const struct term *pivot = markowitz_find(active, row, column);
    const struct term *terms = active->terms + active->rows[row].first;
    double least = 1e-8;
    for (int32_t i = 0; pivot && active->columns[column].count > 1 && i < active->rows[row].length;
         i++) {
        double share = MARKOWITZ_THRESHOLD * fabs(terms[i].value);
        least = share > least ? share : least;
    }
    return pivot && fabs(pivot->value) >= least;
}

struct matrix_cell ctsp__markowitz_choose(struct submatrix *active)
{
    while (active->buckets[1] < 0 && active->lone_count > 0) {
        int32_t row = active->lone_rows[--active->lone_count];
        const struct term *term = &active->terms[active->rows[row].first];
        if (active->rows[row].length == 1 && markowitz_is_stable(active, row, term->index)) {
            return (struct matrix_cell){row, term->index};
        }
    }
    struct matrix_cell best = {-1, -1};
    int32_t least = INT32_MAX;
    for (int32_t bucket = 1, tried = 0; bucket < MARKOWITZ_BUCKETS; bucket++) {
        for (int32_t c = active->buckets[bucket]; c >= 0; c = active->columns[c].next) {
            for (int32_t s = active->columns[c].occurrences; s >= 0;
                 s = active->occurrences[s].next) {
                int32_t row = active->occurrences[s].row;
                int32_t fill = (active->rows[row].length - 1) * (bucket - 1);
                if (active->rows[row].length > 0 && fill < least &&
                    markowitz_is_stable(active, row, c)) {
                    least = fill;
                    best = (struct matrix_cell){row, c};
                }
            }
            if (least <= 1 || (++tried >= MARKOWITZ_COLUMNS_TRIED && best.row >= 0)) {
                return best;
            }
        }
    }
    return best;
}

static bool markowitz_make_room(struct submatrix *active, struct active_row *row, int32_t fill)
{
    if (row->length + fill > row->room) {
        row->room = 2 * (row->length + fill);
        if (!CTSP_GROW(&active->arena, active->terms, active->term_count + row->room)) {
            return false;
        }
        memcpy(active->terms + active->term_count, active->terms + row->first,
               (size_t)row->length * sizeof *active->terms);
        row->first = active->term_count;
        active->term_count += row->room;
    }
    return CTSP_GROW(&active->arena, active->occurrences, active->occurrence_count + fill);
}

/* Subtracts a multiple of the pivot's row, which is both listed and spread over the columns. */
static bool markowitz_subtract(struct submatrix *active, int32_t row, double multiple,
                               const struct term *pivot_row, int32_t length)
{
    struct active_row *target = &active->rows[row];
    struct term *terms = active->terms + target->first;
    int32_t kept = 0;
    int32_t fill = length;
    active->update_count++;
    active->work += 3.0 * (target->length + length);
    for (int32_t i = 0; i < target->length; i++) {
        struct active_column *column = &active->columns[terms[i].index];
        terms[kept] =
            (struct term){terms[i].value - multiple * column->in_pivot_row, terms[i].index};
        column->seen = active->update_count;
        fill -= column->in_pivot_row != 0;
        bool cancelled = fabs(terms[kept].value) < MARKOWITZ_ZERO && column->in_pivot_row != 0;
        column->count -= cancelled;
        kept += !cancelled;
    }
    target->length = kept;
    if (fill > 0 && !markowitz_make_room(active, target, fill)) {
        return false;
    }
    for (int32_t i = 0; fill > 0 && i < length; i++) {
        if (active->columns[pivot_row[i].index].seen != active->update_count) {
            ctsp__markowitz_append(
                active, row, (struct term){-multiple * pivot_row[i].value, pivot_row[i].index});
        }
    }
    return true;
}

bool ctsp__markowitz_eliminate(struct submatrix *active, struct matrix_cell pivot, double scale,
                               const struct term *pivot_row, struct eta_file *lower)
{
    int32_t length = active->rows[pivot.row].length;
    active->rows[pivot.row].length = 0;
    active->columns[pivot.column].row = pivot.row;
    markowitz_unlink(active, pivot.column);
    for (int32_t i = 0; i < length; i++) {
        markowitz_unlink(active, pivot_row[i].index);
        active->columns[pivot_row[i].index].count--;
        active->columns[pivot_row[i].index].in_pivot_row = pivot_row[i].value;
    }
    for (int32_t s = active->columns[pivot.column].occurrences; s >= 0;
         s = active->occurrences[s].next) {
        int32_t other = active->occurrences[s].row;
        double multiple = ctsp__markowitz_take(active, other, pivot.column) * scale;
        if (multiple != 0) {
            lower->terms[lower->term_count++] = (struct term){multiple, other};
            if (length > 0 && !markowitz_subtract(active, other, multiple, pivot_row, length)) {
                return false;
            }
            if (active->rows[other].length == 1 && active->lone_count < active->size) {
                active->lone_rows[active->lone_count++] = other;
            }
        }
    }
    for (int32_t i = 0; i < length; i++) {
        active->columns[pivot_row[i].index].in_pivot_row = 0;
        ctsp__markowitz_link(active, pivot_row[i].index);
    }
    active->work += 100 + 20.0 * length;
    return true;
}
