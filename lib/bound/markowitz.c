/* Sparse Gaussian elimination, with pivots that Markowitz's rule expects to cause little fill. */
#include "bound/factor.h"

#include <string.h>

enum {
    MARKOWITZ_BUCKETS = 64,
    MARKOWITZ_COLUMNS_TRIED = 3
};

static const double MARKOWITZ_ZERO = 1e-11;
static const double MARKOWITZ_THRESHOLD = 0.1; /* of the largest entry in the pivot's row */

struct active_row {
    int32_t first, length, room; /* the length is 0 once it has had its pivot */
};

struct active_column {
    int32_t count;
    int32_t sightings;      /* a list of rows that hold it, or once did */
    int32_t previous, next; /* among the columns of its bucket */
    int32_t row;            /* of its pivot, or -1 */
    int32_t seen;           /* the last row update that met it */
    double in_pivot_row;
};

struct sighting {
    int32_t row, next;
};

struct elimination {
    struct factor *factor;
    struct arena arena;
    struct active_row *rows;
    struct active_column *columns;
    struct term *terms;
    struct sighting *sightings;
    int32_t term_count, sighting_count, update_count;
    int32_t buckets[MARKOWITZ_BUCKETS]; /* columns by count */
    int32_t *lone_rows;                 /* a stack of rows that were down to one entry */
    int32_t lone_count;
    double work;
};

static int32_t *markowitz_bucket(struct elimination *e, int32_t column)
{
    int32_t count = e->columns[column].count;
    return &e->buckets[count < MARKOWITZ_BUCKETS ? count : MARKOWITZ_BUCKETS - 1];
}

static void markowitz_link(struct elimination *e, int32_t column)
{
    int32_t *head = markowitz_bucket(e, column);
    e->columns[column].previous = -1;
    e->columns[column].next = *head;
    if (*head >= 0) {
        e->columns[*head].previous = column;
    }
    *head = column;
}

static void markowitz_unlink(struct elimination *e, int32_t column)
{
    const struct active_column *c = &e->columns[column];
    *(c->previous >= 0 ? &e->columns[c->previous].next : markowitz_bucket(e, column)) = c->next;
    if (c->next >= 0) {
        e->columns[c->next].previous = c->previous;
    }
}

static void markowitz_append(struct elimination *e, int32_t row, struct term term)
{
    struct active_column *column = &e->columns[term.index];
    e->terms[e->rows[row].first + e->rows[row].length++] = term;
    e->sightings[e->sighting_count] = (struct sighting){row, column->sightings};
    column->sightings = e->sighting_count++;
    column->count++;
}

static struct term *markowitz_find(struct elimination *e, int32_t row, int32_t column)
{
    struct term *terms = e->terms + e->rows[row].first;
    e->work += 10 + e->rows[row].length;
    for (int32_t i = 0; i < e->rows[row].length; i++) {
        if (terms[i].index == column) {
            return &terms[i];
        }
    }
    return NULL;
}

/* Takes an entry out of its row, and returns it; 0 if there is none. */
static double markowitz_take(struct elimination *e, int32_t row, int32_t column)
{
    struct term *term = markowitz_find(e, row, column);
    if (!term) {
        return 0;
    }
    double value = term->value;
    *term = e->terms[e->rows[row].first + --e->rows[row].length];
    return value;
}

static bool markowitz_is_stable(struct elimination *e, int32_t row, int32_t column)
{
    const struct term *pivot = markowitz_find(e, row, column);
    const struct term *terms = e->terms + e->rows[row].first;
    double least = 1e-8;
    for (int32_t i = 0; pivot && e->columns[column].count > 1 && i < e->rows[row].length; i++) {
        double share = MARKOWITZ_THRESHOLD * fabs(terms[i].value);
        least = share > least ? share : least;
    }
    return pivot && fabs(pivot->value) >= least;
}

/* The row and the column of the next pivot; -1 if there is none. */
static struct pair markowitz_choose(struct elimination *e)
{
    while (e->buckets[1] < 0 && e->lone_count > 0) {
        int32_t row = e->lone_rows[--e->lone_count];
        const struct term *term = &e->terms[e->rows[row].first];
        if (e->rows[row].length == 1 && markowitz_is_stable(e, row, term->index)) {
            return (struct pair){row, term->index};
        }
    }
    struct pair best = {-1, -1};
    int32_t least = INT32_MAX;
    for (int32_t bucket = 1, tried = 0; bucket < MARKOWITZ_BUCKETS; bucket++) {
        for (int32_t c = e->buckets[bucket]; c >= 0; c = e->columns[c].next) {
            for (int32_t s = e->columns[c].sightings; s >= 0; s = e->sightings[s].next) {
                int32_t row = e->sightings[s].row;
                int32_t fill = (e->rows[row].length - 1) * (bucket - 1);
                if (e->rows[row].length > 0 && fill < least && markowitz_is_stable(e, row, c)) {
                    least = fill;
                    best = (struct pair){row, c};
                }
            }
            if (least <= 1 || (++tried >= MARKOWITZ_COLUMNS_TRIED && best.first >= 0)) {
                return best;
            }
        }
    }
    return best;
}

static bool markowitz_make_room(struct elimination *e, struct active_row *row, int32_t fill)
{
    if (row->length + fill > row->room) {
        row->room = 2 * (row->length + fill);
        if (!CTSP_GROW(&e->arena, e->terms, e->term_count + row->room)) {
            return false;
        }
        memcpy(e->terms + e->term_count, e->terms + row->first,
               (size_t)row->length * sizeof *e->terms);
        row->first = e->term_count;
        e->term_count += row->room;
    }
    return CTSP_GROW(&e->arena, e->sightings, e->sighting_count + fill);
}

/* Subtracts a multiple of the pivot's row, which is both listed and spread over the columns. */
static bool markowitz_subtract(struct elimination *e, int32_t row, double multiple,
                               const struct term *pivot_row, int32_t length)
{
    struct active_row *target = &e->rows[row];
    struct term *terms = e->terms + target->first;
    int32_t kept = 0;
    int32_t fill = length;
    e->update_count++;
    e->work += 3.0 * (target->length + length);
    for (int32_t i = 0; i < target->length; i++) {
        struct active_column *column = &e->columns[terms[i].index];
        terms[kept] =
            (struct term){terms[i].value - multiple * column->in_pivot_row, terms[i].index};
        column->seen = e->update_count;
        fill -= column->in_pivot_row != 0;
        bool cancelled = fabs(terms[kept].value) < MARKOWITZ_ZERO && column->in_pivot_row != 0;
        column->count -= cancelled;
        kept += !cancelled;
    }
    target->length = kept;
    if (fill > 0 && !markowitz_make_room(e, target, fill)) {
        return false;
    }
    for (int32_t i = 0; fill > 0 && i < length; i++) {
        if (e->columns[pivot_row[i].index].seen != e->update_count) {
            markowitz_append(e, row,
                             (struct term){-multiple * pivot_row[i].value, pivot_row[i].index});
        }
    }
    return true;
}

static bool markowitz_pivot(struct elimination *e, int32_t row, int32_t column)
{
    struct eta_file *lower = &e->factor->lower;
    struct eta_file *upper = &e->factor->upper_rows;
    double scale = 1 / markowitz_take(e, row, column);
    int32_t length = e->rows[row].length;
    struct term *pivot_row = NULL;
    if (!ctsp__eta_reserve(upper, &e->factor->effort->arena, length) ||
        !ctsp__eta_reserve(lower, &e->factor->effort->arena, e->columns[column].count)) {
        return false;
    }
    pivot_row = upper->terms + upper->term_count;
    memcpy(pivot_row, e->terms + e->rows[row].first, (size_t)length * sizeof *pivot_row);
    upper->term_count += length;
    eta_close(upper, row, scale);
    e->rows[row].length = 0;
    e->columns[column].row = row;
    markowitz_unlink(e, column);
    for (int32_t i = 0; i < length; i++) {
        markowitz_unlink(e, pivot_row[i].index);
        e->columns[pivot_row[i].index].count--;
        e->columns[pivot_row[i].index].in_pivot_row = pivot_row[i].value;
    }
    for (int32_t s = e->columns[column].sightings; s >= 0; s = e->sightings[s].next) {
        int32_t other = e->sightings[s].row;
        double multiple = markowitz_take(e, other, column) * scale;
        if (multiple != 0) {
            lower->terms[lower->term_count++] = (struct term){multiple, other};
            if (length > 0 && !markowitz_subtract(e, other, multiple, pivot_row, length)) {
                return false;
            }
            if (e->rows[other].length == 1 && e->lone_count < e->factor->size) {
                e->lone_rows[e->lone_count++] = other;
            }
        }
    }
    if (e->columns[column].count > 1) {
        eta_close(lower, row, 1);
    }
    for (int32_t i = 0; i < length; i++) {
        e->columns[pivot_row[i].index].in_pivot_row = 0;
        markowitz_link(e, pivot_row[i].index);
    }
    e->work += 100 + 20.0 * length;
    return true;
}

/* A row whose slack is basic is its own pivot, and goes straight to the upper factor. */
static bool markowitz_load(struct elimination *e, const struct sparse_matrix *rows,
                           int32_t column_count, const bool *basic)
{
    struct eta_file *upper = &e->factor->upper_rows;
    for (int32_t c = 0; c < column_count; c++) {
        e->columns[c] = (struct active_column){.sightings = -1, .row = -1};
    }
    for (int32_t r = 0; r < rows->count; r++) {
        bool slack = basic[column_count + r];
        if (slack && !ctsp__eta_reserve(upper, &e->factor->effort->arena,
                                        rows->start[r + 1] - rows->start[r])) {
            return false;
        }
        e->rows[r] = (struct active_row){e->term_count, 0, 0};
        for (int32_t i = rows->start[r]; i < rows->start[r + 1]; i++) {
            struct term term = {rows->entries[i].value, rows->entries[i].index};
            if (slack) {
                upper->terms[upper->term_count] = term;
                upper->term_count += basic[term.index];
            } else if (basic[term.index]) {
                markowitz_append(e, r, term);
            }
        }
        e->rows[r].room = e->rows[r].length;
        e->term_count += e->rows[r].length;
        if (slack) {
            eta_close(upper, r, 1);
        } else if (e->rows[r].length == 1) {
            e->lone_rows[e->lone_count++] = r;
        }
    }
    memset(e->buckets, -1, sizeof e->buckets);
    for (int32_t c = 0; c < column_count; c++) {
        if (basic[c]) {
            markowitz_link(e, c);
        }
    }
    e->work += 4.0 * rows->start[rows->count];
    return true;
}

/* Renames the upper factor's columns after their pivots' rows, and copies it by column. */
static bool markowitz_finish(struct elimination *e)
{
    struct eta_file *rows = &e->factor->upper_rows;
    struct eta_file *columns = &e->factor->upper_columns;
    int32_t *place = CTSP_NEW(&e->arena, int32_t, e->factor->size);
    if (!place || !CTSP_GROW(&e->factor->effort->arena, columns->etas, rows->count) ||
        !CTSP_GROW(&e->factor->effort->arena, columns->terms, rows->term_count)) {
        return false;
    }
    rows->term_count = 0;
    for (int32_t k = 0, i = 0; k < rows->count; k++) {
        for (; i < rows->etas[k].end; i++) {
            int32_t row = e->columns[rows->terms[i].index].row;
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

bool ctsp__factor_build(struct factor *factor, const struct sparse_matrix *rows,
                        int32_t column_count, const bool *basic, int32_t *basis)
{
    struct eta_file *files[] = {&factor->lower, &factor->upper_rows, &factor->upper_columns,
                                &factor->updates};
    for (size_t i = 0; i < 4; i++) {
        files[i]->count = files[i]->term_count = 0;
    }
    factor->size = rows->count;
    struct elimination e = {.factor = factor, .arena = ctsp__arena_within(&factor->effort->arena)};
    e.rows = CTSP_NEW_RAW(&e.arena, struct active_row, rows->count);
    e.columns = CTSP_NEW_RAW(&e.arena, struct active_column, column_count);
    e.terms = CTSP_NEW_RAW(&e.arena, struct term, rows->start[rows->count] + 1);
    e.sightings = CTSP_NEW_RAW(&e.arena, struct sighting, rows->start[rows->count]);
    e.lone_rows = CTSP_NEW_RAW(&e.arena, int32_t, rows->count);
    bool ok = !e.arena.failed && markowitz_load(&e, rows, column_count, basic);
    for (int32_t r = 0; r < rows->count; r++) {
        basis[r] = column_count + r;
    }
    for (struct pair pivot; ok && (pivot = markowitz_choose(&e)).first >= 0;) {
        basis[pivot.first] = pivot.second;
        ok = markowitz_pivot(&e, pivot.first, pivot.second);
    }
    ok = ok && markowitz_finish(&e);
    ctsp__arena_clear(&e.arena);
    factor->build_work = e.work;
    factor->update_work = 0;
    factor->effort->work += e.work;
    return ok;
}
