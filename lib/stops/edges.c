/* A list of edges: rows of from, to and cost, which become a matrix. */
#include "stops/costs.h"

#include "stops/doubts.h"
#include "stops/stops.h"
#include "table/build.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"

#include <math.h>

/* Its matrix takes 200 MB. A list of more stops must fill a twentieth of its own. */
#define EDGES_MOST_SPARSE_STOPS 5000

static enum column_fit edges_best_fit(const struct table *table, int32_t row, ctsp_column meaning)
{
    enum column_fit best = COLUMN_FITS_NOT;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        enum column_fit fit =
            ctsp__column_fit(table->scanner->options, meaning, table_cell(table, row, column));
        best = fit > best ? fit : best;
    }
    return best;
}

/* The first two columns hold the same IDs. Where those are numbers, they could be x and y too. */
static enum reading_weight edges_weigh(const struct table *table, const struct reading *reading)
{
    struct arena *arena = &table->scanner->arena;
    struct names ends[3] = {{0}, {0}, {0}}; /* of each column, and of both */
    double range[2] = {INFINITY, -INFINITY};
    bool named = false;
    for (int32_t row = reading->first; row < reading->footer; row++) {
        for (int side = 0; side < 2; side++) {
            struct span id = table_cell(table, row, side);
            double value = 0;
            named |= ctsp__cell_kind(id, &value) == CELL_TEXT;
            range[0] = fmin(range[0], value);
            range[1] = value == floor(value) ? fmax(range[1], value) : INFINITY;
            (void)ctsp__names_intern(&ends[side], arena, id.text, id.length);
            (void)ctsp__names_intern(&ends[2], arena, id.text, id.length);
        }
        double cost = 0;
        bool loops = span_equals(table_cell(table, row, 0), table_cell(table, row, 1)) &&
                     ctsp__cell_kind(table_cell(table, row, 2), &cost) == CELL_NUMBER && cost != 0;
        if (ends[2].count > CTSP_MAX_MATRIX_VERTICES || (loops && !named)) {
            return READING_IF_ASKED;
        }
    }
    double n = ends[2].count;
    double rows = reading->footer - reading->first;
    bool shared = ends[0].count + ends[1].count > n;
    bool graph =
        (range[1] - range[0] + 1 == n && rows >= n - 1) || (n >= 4 && rows >= n * (n - 1) / 2);
    return shared && (named || graph) ? READING_LIKELY : READING_IF_ASKED;
}

/* Three columns, of which the last has the numbers, under a header that says nothing or none. */
static void edges_propose_plain(struct ballot *ballot, struct reading reading)
{
    const struct table *table = ballot->table;
    while (reading.first < reading.footer && reading.first < DIALECT_TOP_ROWS &&
           ctsp__cell_kind(table_cell(table, reading.first, 2), NULL) != CELL_NUMBER) {
        reading.first++;
    }
    for (int32_t row = reading.first; row < reading.footer; row++) {
        if (ctsp__row_width(table, row) > 3) {
            return;
        }
    }
    while (reading.first > 0 && reading.first < DIALECT_TOP_ROWS &&
           ctsp__cell_kind(table_cell(table, reading.first - 1, 2), NULL) == CELL_NO_COST) {
        reading.first--;
    }
    bool headed = reading.first > 0 && ctsp__table_filled_cells(table, reading.first - 1) == 3;
    if (reading.first == reading.footer ||
        !ctsp__are_titles(table, reading.first, reading.footer - reading.first)) {
        return;
    }
    reading.header = headed ? reading.first - 1 : -1;
    reading.width = headed ? 0 : 3;
    reading.from = 0;
    reading.to = 1;
    reading.cost = 2;
    reading.weight = edges_weigh(table, &reading);
    reading.assumption = "a list of from, to and cost";
    ctsp__ballot_add(ballot, reading);
}

void ctsp__propose_edges(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    struct reading reading =
        reading_of(CTSP_SHAPE_EDGES, -1, 0, ctsp__table_find_footer(table, false));
    for (int32_t row = 0; row + 1 < reading.footer && row < DIALECT_TOP_ROWS; row++) {
        enum column_fit from = edges_best_fit(table, row, CTSP_COLUMN_FROM);
        int32_t cells = ctsp__table_filled_cells(table, row);
        if (from == COLUMN_FITS_NOT ||
            edges_best_fit(table, row, CTSP_COLUMN_TO) == COLUMN_FITS_NOT || cells < 3 ||
            ctsp__table_count_cells(table, row, CELL_NUMBER) > 0) {
            continue;
        }
        struct reading named = reading_of(CTSP_SHAPE_EDGES, row, row + 1, reading.footer);
        bool costed = edges_best_fit(table, row, CTSP_COLUMN_COST) != COLUMN_FITS_NOT;
        named.weight = costed ? READING_LIKELY : READING_FLAWED;
        /* Stops have a start and an end too, of their time windows. */
        named.assumption = "a list of from, to and cost";
        if (costed && from >= COLUMN_FITS_WELL) {
            named.weight = READING_NAMED;
            named.assumption = NULL;
        }
        ctsp__ballot_add(ballot, named);
        if (costed) {
            return;
        }
    }
    edges_propose_plain(ballot, reading);
}

struct edge_list {
    struct table *table;
    int32_t columns[3]; /* from, to and cost */
    struct names ids;
    struct table stops; /* a row for each */
};

static ctsp_status edges_find_columns(struct edge_list *list, const struct reading *reading)
{
    struct table *table = list->table;
    const int32_t presumed[] = {reading->from, reading->to, reading->cost};
    for (int i = 0; i < 3; i++) {
        ctsp_column meaning = (ctsp_column)(CTSP_COLUMN_FROM + i);
        list->columns[i] = presumed[i];
        if (presumed[i] < 0 || options_name_column(table->scanner->options, meaning)) {
            CTSP_TRY(ctsp__table_require(table, meaning, &list->columns[i]));
        }
    }
    table->uses[list->columns[2]] = USE_COST;
    return CTSP_OK;
}

static ctsp_status edges_add_stop(struct edge_list *list, int32_t row, int32_t column)
{
    struct table *table = list->table;
    struct span id = table_cell(table, row, column);
    int32_t known = list->ids.count;
    if (id.length == 0) {
        return TABLE_FAIL(table, row, "the edge has no ID in column \"%.60s\"%s",
                          table_cell(table, TABLE_HEADER, column).text,
                          table_cut_hint(table, row, column));
    }
    if (ctsp__names_intern(&list->ids, &table->scanner->arena, id.text, id.length) < 0) {
        return ctsp__fail_memory(table->scanner->error);
    }
    if (list->ids.count == known) {
        return CTSP_OK;
    }
    if (known == CTSP_MAX_MATRIX_VERTICES ||
        (known >= EDGES_MOST_SPARSE_STOPS && (double)known * known > 20.0 * table->row_count)) {
        return SCAN_FAIL_AS(table->scanner, table_line(table, row), CTSP_ERROR_LIMIT,
                            "the edges join more than the limit of %d stops, or %d if they are a "
                            "twentieth of all pairs",
                            EDGES_MOST_SPARSE_STOPS, CTSP_MAX_MATRIX_VERTICES);
    }
    CTSP_TRY(ctsp__table_add_cell(&list->stops, id));
    return ctsp__table_end_row(&list->stops, table_line(table, row));
}

static ctsp_status edges_list_stops(struct edge_list *list)
{
    struct table *table = list->table;
    ctsp__table_begin(&list->stops, table->scanner);
    CTSP_TRY(ctsp__table_add_cell(&list->stops, span_of("id")));
    CTSP_TRY(ctsp__table_end_row(&list->stops, table_line(table, TABLE_HEADER)));
    for (int32_t row = 0; row < table->row_count; row++) {
        CTSP_TRY(edges_add_stop(list, row, list->columns[0]));
        CTSP_TRY(edges_add_stop(list, row, list->columns[1]));
    }
    CTSP_TRY(ctsp__table_set_header(&list->stops, 0));
    list->stops.found[CTSP_COLUMN_ID] = 1;
    list->stops.uses[0] = USE_TEXT;
    return ctsp__note_similar_names(&list->stops, 0, "stops");
}

static size_t edges_vertex(const struct edge_list *list, int32_t row, int side)
{
    struct span id = table_cell(list->table, row, list->columns[side]);
    return (size_t)ctsp__names_find(&list->ids, id.text, id.length);
}

/* Of two roads between the same stops, a route takes the cheaper. */
static ctsp_status edges_fill(const struct edge_list *list, double *matrix, size_t n)
{
    struct table *table = list->table;
    int32_t repeated = -1;
    for (size_t at = 0; at < n * n; at++) {
        matrix[at] = at % (n + 1) == 0 ? 0 : NAN;
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        size_t from = edges_vertex(list, row, 0);
        size_t to = edges_vertex(list, row, 1);
        double cost = 0;
        if (from == to) {
            continue;
        }
        CTSP_TRY(ctsp__read_cost(table, row, list->columns[2], &cost));
        if (isnan(cost) && *table_cut_hint(table, row, list->columns[2])) {
            return ctsp__table_number(table, row, list->columns[2], &cost);
        }
        cost = cost >= 0 ? cost : INFINITY;
        double *known = &matrix[from * n + to];
        repeated = repeated < 0 && !isnan(*known) && *known != cost ? row : repeated;
        *known = fmin(*known, cost);
    }
    return repeated < 0 ? CTSP_OK
                        : ctsp__table_note(
                              table, table_line(table, repeated),
                              "the edge is listed above with another cost; the lower one counts");
}

/* A list that has no edge in both directions means both by each. */
static ctsp_status edges_complete(struct table *table, double *matrix, size_t n)
{
    enum answer mirror = table->scanner->options->mirror;
    size_t pairs[3] = {0, 0, 0}; /* by the number of their directions that are listed */
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < from; to++) {
            pairs[!isnan(matrix[from * n + to]) + !isnan(matrix[to * n + from])]++;
        }
    }
    bool mirrors = mirror == ANSWER_OPEN ? pairs[2] == 0 : mirror == ANSWER_YES;
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < from; to++) {
            double *both[] = {&matrix[from * n + to], &matrix[to * n + from]};
            double missing = mirrors ? fmin(fmin(*both[0], *both[1]), INFINITY) : INFINITY;
            *both[0] = isnan(*both[0]) ? missing : *both[0];
            *both[1] = isnan(*both[1]) ? missing : *both[1];
        }
    }
    int32_t line = table_line(table, TABLE_HEADER);
    if (mirror == ANSWER_OPEN && pairs[1] > 0) {
        CTSP_TRY(ctsp__table_note(table, line, "%s",
                                  mirrors
                                      ? "no edge is listed in both directions, so each was read as "
                                        "two-way; if they are one-way, give --mirror no"
                                      : "some edges are listed in one direction only, and were "
                                        "read as one-way; if they are two-way, give --mirror yes"));
    }
    return pairs[0] == 0
               ? CTSP_OK
               : ctsp__table_note(table, line,
                                  "%d pairs of stops are not listed, and have no road between them",
                                  (int)pairs[0]);
}

ctsp_status ctsp__read_edges(struct table *table, const struct reading *reading,
                             ctsp_instance **out)
{
    struct edge_list list = {.table = table};
    CTSP_TRY(edges_find_columns(&list, reading));
    CTSP_TRY(edges_list_stops(&list));
    CTSP_TRY(ctsp__begin_matrix(&list.stops, out));
    CTSP_TRY(edges_fill(&list, (*out)->matrix, (size_t)list.ids.count));
    CTSP_TRY(edges_complete(table, (*out)->matrix, (size_t)list.ids.count));
    return ctsp__table_finish_instance(&list.stops, *out, NULL, 0);
}
