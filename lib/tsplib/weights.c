/* The EDGE_WEIGHT_SECTION of a TSPLIB file. */
#include "tsplib/tsplib.h"

#include "text/number.h"

#include <math.h>

ctsp_status ctsp__tsplib_begin_weights(struct tsplib_file *file)
{
    const struct scanner *scanner = file->scanner;
    struct tsplib_weights *weights = &file->weights;
    struct tsplib_entry size = file->settings[TSPLIB_DIMENSION];
    struct tsplib_entry format = file->settings[TSPLIB_WEIGHT_FORMAT];
    if (size.value > CTSP_MAX_MATRIX_VERTICES) {
        return SCAN_FAIL_AS(scanner, size.line, CTSP_ERROR_LIMIT,
                            "DIMENSION %d is above the limit of %d vertices for a matrix",
                            size.value, CTSP_MAX_MATRIX_VERTICES);
    }
    const struct tsplib_layout *layout = ctsp__tsplib_layout((size_t)format.value);
    if (format.line == 0 || (!layout->lower && !layout->upper)) {
        return SCAN_FAIL(scanner, "an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW must "
                                  "come before the EDGE_WEIGHT_SECTION");
    }
    if (file->stop_rules.is_sop && !(layout->lower && layout->upper)) {
        return SCAN_FAIL_AT(scanner, format.line, "an SOP needs a FULL_MATRIX, not %s",
                            layout->name);
    }
    size_t n = (size_t)size.value;
    weights->layout = layout;
    weights->expected =
        n * (n - 1) / 2 * (size_t)(layout->lower + layout->upper) + (layout->diagonal ? n : 0);
    return ctsp__instance_begin(&scanner->arena.allocator, size.value, &file->instance,
                                scanner->error);
}

static ctsp_status weights_make_room(struct tsplib_file *file, size_t room)
{
    struct tsplib_weights *weights = &file->weights;
    struct arena *arena = &file->instance->arena;
    double *values = CTSP_NEW_RAW(arena, double, room);
    if (!values) {
        return ctsp__fail_memory(file->scanner->error);
    }
    if (weights->values) {
        memcpy(values, weights->values, weights->count * sizeof *values);
    }
    ctsp__arena_drop(arena, weights->values);
    weights->values = values;
    weights->room = room;
    return CTSP_OK;
}

/* The whole matrix, or a quarter, a sixteenth ... of it: the least that holds one more weight. */
static size_t weights_next_room(const struct tsplib_file *file)
{
    size_t n = (size_t)file->instance->size;
    size_t room = n * n;
    while (room / 4 > file->weights.count && room > 4096) {
        room /= 4;
    }
    return room;
}

/* The columns of a row that the layout lists, from *first to before the result. */
static size_t weights_columns(const struct tsplib_layout *layout, size_t n, size_t row,
                              size_t *first)
{
    *first = layout->lower ? 0 : row + !layout->diagonal;
    return layout->upper ? n : row + layout->diagonal;
}

static bool weights_on_diagonal(const struct tsplib_weights *weights, size_t n, size_t *row,
                                size_t *column)
{
    size_t left = weights->count;
    for (*row = 0;; ++*row) {
        size_t first = 0;
        size_t length = weights_columns(weights->layout, n, *row, &first);
        length -= first;
        if (left < length) {
            *column = first + left;
            return *column == *row;
        }
        left -= length;
    }
}

ctsp_status ctsp__tsplib_add_weight(struct tsplib_file *file, struct span word)
{
    const struct scanner *scanner = file->scanner;
    struct tsplib_weights *weights = &file->weights;
    if (weights->count == weights->expected) {
        return SCAN_FAIL(scanner, "too many costs: a %s of DIMENSION %d has %d",
                         weights->layout->name, file->instance->size, (int)weights->expected);
    }
    double cost = 0;
    bool is_number = ctsp__parse_number(word, &cost);
    bool is_precedence = is_number && file->stop_rules.is_sop && cost == -1;
    if (is_number && file->stop_rules.is_sop) {
        bool skip = false;
        CTSP_TRY(ctsp__tsplib_sop_cell(file->scanner, &file->stop_rules, file->instance->size,
                                       weights->count, &cost, &skip));
        if (skip) {
            return CTSP_OK;
        }
    }
    if (!is_precedence && (!is_number || !(cost >= 0 && cost <= CTSP_MAX_VALUE))) {
        if (ctsp__spells_infinity(word)) {
            cost = INFINITY;
        } else {
            /* Files put anything on the diagonal. It is worth finding only for an odd value. */
            CTSP_TRY(ctsp__scanner_number(scanner, word, "the cost", &cost));
            size_t row = 0;
            size_t column = 0;
            if (!weights_on_diagonal(weights, (size_t)file->instance->size, &row, &column)) {
                return SCAN_FAIL(scanner, "the cost %.*s between vertices %d and %d is negative",
                                 SPAN_SHOWN(word), (int)row + 1, (int)column + 1);
            }
        }
    }
    if (weights->count == weights->room) {
        CTSP_TRY(weights_make_room(file, weights_next_room(file)));
    }
    weights->values[weights->count++] = cost;
    weights->last_line = scanner->line_number;
    return CTSP_OK;
}

/* Spreads the rows of a triangle out in place, the last first, and then mirrors them. */
static void weights_unfold(const struct tsplib_weights *weights, size_t n)
{
    double *matrix = weights->values;
    size_t packed = weights->count;
    for (size_t row = n; row-- > 0;) {
        size_t first = 0;
        size_t length = weights_columns(weights->layout, n, row, &first);
        length -= first;
        packed -= length;
        memmove(matrix + row * n + first, matrix + packed, length * sizeof *matrix);
    }
    for (size_t row = 0; row < n; row++) {
        size_t column = 0;
        for (size_t end = weights_columns(weights->layout, n, row, &column); column < end;
             column++) {
            matrix[column * n + row] = matrix[row * n + column];
        }
    }
}

ctsp_status ctsp__tsplib_finish_weights(struct tsplib_file *file)
{
    struct tsplib_weights *weights = &file->weights;
    size_t n = (size_t)file->instance->size;
    if (weights->count < weights->expected) {
        return SCAN_FAIL_AT(file->scanner, weights->count > 0 ? weights->last_line : weights->line,
                            "the EDGE_WEIGHT_SECTION is cut off after %d costs; a %s of "
                            "DIMENSION %d has %d",
                            (int)weights->count, weights->layout->name, (int)n,
                            (int)weights->expected);
    }
    if (weights->room < n * n) {
        CTSP_TRY(weights_make_room(file, n * n));
    }
    if (!weights->layout->lower || !weights->layout->upper) {
        weights_unfold(weights, n);
    }
    for (size_t vertex = 0; vertex < n; vertex++) {
        weights->values[vertex * n + vertex] = 0;
    }
    file->instance->source = COST_FROM_MATRIX;
    file->instance->matrix = weights->values;
    return CTSP_OK;
}
