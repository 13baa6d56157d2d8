/* A list of edges: rows of from, to and cost, which become a matrix. */
#include "stops/costs.h"

#include "stops/doubts.h"
#include "stops/stops.h"
#include "table/build.h"
#include "table/columns.h"

#include <math.h>

/* Its matrix takes 200 MB. A list of more stops must fill a twentieth of its own. */
#define EDGES_MOST_SPARSE_STOPS 5000

struct edge_list {
    struct table *table;
    int32_t columns[3]; /* from, to and cost */
    int32_t reverse;    /* the column of the costs back, or -1 */
    int32_t one_way;    /* the column that says which roads are one-way, or -1 */
    bool closed;        /* a cell has been noted as no road */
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

/* Whether a name is like "duration_s", whose unit keeps it from being a usual name for costs. */
static bool edges_suggests_cost(struct span name)
{
    return ctsp__column_fit(NULL, CTSP_COLUMN_COST, name) != COLUMN_FITS_NOT ||
           ctsp__span_skip(&name, "dist") || ctsp__span_skip(&name, "duration") ||
           ctsp__span_skip(&name, "time_") || ctsp__span_skip(&name, "travel");
}

/* Road networks say in a further column what holds for the way back. */
static ctsp_status edges_survey_columns(struct edge_list *list)
{
    struct table *table = list->table;
    const ctsp_read_options *options = table->scanner->options;
    struct span cost = table_cell(table, TABLE_HEADER, list->columns[2]);
    int32_t line = table_line(table, TABLE_HEADER);
    bool settled = options_name_column(options, CTSP_COLUMN_COST);
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        struct span rest = name;
        if (table->uses[column] != USE_CARRIED) {
            continue;
        }
        if (ctsp__span_skip(&rest, "reverse") && ctsp__span_resembles(rest, cost)) {
            list->reverse = column;
            table->uses[column] = USE_COST;
        } else if (options->mirror == ANSWER_OPEN &&
                   ctsp__span_resembles(name, span_of("oneway"))) {
            list->one_way = column;
        } else if (!settled && edges_suggests_cost(name)) {
            settled = true;
            CTSP_TRY(ctsp__table_note(
                table, line, "the costs are column \"%.*s\"; for \"%.*s\", give --cost-column",
                SPAN_SHOWN(cost), SPAN_SHOWN(name)));
        }
    }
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

static ctsp_status edges_read_cost(struct edge_list *list, int32_t row, int32_t column,
                                   double *cost)
{
    struct table *table = list->table;
    CTSP_TRY(ctsp__read_cost(table, row, column, cost));
    if (*cost >= 0) {
        return CTSP_OK;
    }
    if (isnan(*cost) && *table_cut_hint(table, row, column)) {
        return ctsp__table_number(table, row, column, cost);
    }
    bool noted = list->closed;
    list->closed = true;
    *cost = INFINITY;
    return noted ? CTSP_OK : ctsp__note_no_road(table, row, column);
}

/* The costs there and back; NAN where the row says nothing. -1 is OpenStreetMap's "only back". */
static ctsp_status edges_read_row(struct edge_list *list, int32_t row, double costs[2])
{
    struct table *table = list->table;
    CTSP_TRY(edges_read_cost(list, row, list->columns[2], &costs[0]));
    if (list->reverse >= 0) {
        return edges_read_cost(list, row, list->reverse, &costs[1]);
    }
    struct span cell = list->one_way >= 0 ? table_cell(table, row, list->one_way) : span_of("yes");
    if (list->one_way < 0 || ctsp__span_is_one_of(cell, "yes y true 1")) {
        return CTSP_OK;
    }
    costs[1] = costs[0];
    if (ctsp__span_is(cell, "-1")) {
        costs[0] = NAN;
    } else if (cell.length > 0 && !ctsp__span_is_one_of(cell, "no n false 0")) {
        return TABLE_FAIL(
            table, row,
            "\"%.*s\" in column \"%.60s\" is not yes, no or -1; to ignore the column, "
            "give --mirror yes or no",
            SPAN_SHOWN(cell), table_cell(table, TABLE_HEADER, list->one_way).text);
    }
    return CTSP_OK;
}

/* Of two roads between the same stops, a route takes the cheaper. */
static ctsp_status edges_fill(struct edge_list *list, double *matrix, size_t n)
{
    struct table *table = list->table;
    int32_t repeated = -1; /* the first row that gives an edge a second cost */
    for (size_t at = 0; at < n * n; at++) {
        matrix[at] = at % (n + 1) == 0 ? 0 : NAN;
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        size_t ends[] = {edges_vertex(list, row, 0), edges_vertex(list, row, 1)};
        double costs[] = {NAN, NAN};
        CTSP_TRY(ends[0] == ends[1] ? CTSP_OK : edges_read_row(list, row, costs));
        for (int side = 0; side < 2; side++) {
            double *known = &matrix[ends[side] * n + ends[!side]];
            if (isnan(costs[side])) {
                continue;
            }
            if (repeated < 0 && !isnan(*known) && *known != costs[side]) {
                repeated = row;
            }
            *known = fmin(*known, costs[side]);
        }
    }
    return repeated < 0 ? CTSP_OK
                        : ctsp__table_note(
                              table, table_line(table, repeated),
                              "the edge is listed above with another cost; the lower one counts");
}

/* A list that has no edge in both directions means both by each. */
static ctsp_status edges_complete(const struct edge_list *list, double *matrix, size_t n)
{
    struct table *table = list->table;
    enum answer mirror = list->one_way >= 0 ? ANSWER_NO : table->scanner->options->mirror;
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
    return pairs[0] == 0 ? CTSP_OK
                         : ctsp__table_note(
                               table, line,
                               "pairs of stops that are not listed have no road between them: %d",
                               (int)pairs[0]);
}

ctsp_status ctsp__read_edges(struct table *table, const struct reading *reading,
                             ctsp_instance **out)
{
    struct edge_list list = {.table = table, .reverse = -1, .one_way = -1};
    CTSP_TRY(edges_find_columns(&list, reading));
    CTSP_TRY(edges_survey_columns(&list));
    CTSP_TRY(edges_list_stops(&list));
    CTSP_TRY(ctsp__begin_matrix(&list.stops, out));
    CTSP_TRY(edges_fill(&list, (*out)->matrix, (size_t)list.ids.count));
    CTSP_TRY(edges_complete(&list, (*out)->matrix, (size_t)list.ids.count));
    return ctsp__table_finish_instance(&list.stops, *out, NULL, 0);
}
