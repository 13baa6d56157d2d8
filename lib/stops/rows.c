#include "stops/rows.h"

#include "stops/stops.h"

/* Where a carried column comes from. Without a table it is the IDs of numbered rows. */
struct rows_origin {
    struct table *table;
    int32_t column;
    bool has_commas; /* it is only carried, and its numbers have decimal commas */
};

struct rows_builder {
    const struct table_stops *stops;
    struct source_rows *rows;
    struct rows_origin *origins;
    int32_t *list_row; /* per vertex that has a row */
    size_t used;
};

/* A route that is read again must not carry the figures of its earlier solve. */
static void rows_drop_results(struct table *table)
{
    static const char *const results[] = {ROWS_VISIT, ROWS_LEG_COST, ROWS_RUNNING_COST,
                                          ROWS_FURTHER_RESULTS};
    for (int32_t first = 0; first < table->column_count; first++) {
        int32_t count = 0;
        while (first + count < table->column_count && table->uses[first + count] == USE_CARRIED &&
               ctsp__span_is_one_of(table_cell(table, TABLE_HEADER, first + count),
                                    results[count < 3 ? count : 3])) {
            count++;
        }
        for (int32_t i = 0; count >= 3 && i < count; i++) {
            table->uses[first + i] = USE_NONE;
        }
    }
}

/* Notes whether the column that is added next has the IDs, or the names of an outer level. */
static void rows_note_role(const struct rows_builder *builder, const struct table *table,
                           int32_t column)
{
    const struct table_stops *stops = builder->stops;
    struct source_rows *rows = builder->rows;
    if (table == stops->table && column == stops->id_column) {
        rows->id_column = rows->column_count;
    }
    for (int32_t level = 1; table == stops->list && level < stops->instance->level_count; level++) {
        if (column == stops->level_columns[level]) {
            rows->level_columns[level] = rows->column_count + 1;
        }
    }
}

static void rows_add_columns(struct rows_builder *builder, struct table *table)
{
    struct source_rows *rows = builder->rows;
    rows_drop_results(table);
    enum answer commas = ANSWER_OPEN;
    for (int32_t column = 0; column < table->column_count; column++) {
        enum column_use use = table->uses[column];
        if (use != USE_NONE && use != USE_COST) {
            rows_note_role(builder, table, column);
            rows->interpreted[rows->column_count] = use != USE_CARRIED;
            bool has_commas = use == USE_CARRIED && commas != ANSWER_NO &&
                              ctsp__table_has_decimal_commas(table, column);
            if (has_commas && commas == ANSWER_OPEN) {
                commas = ctsp__table_prefers_commas(table) ? ANSWER_YES : ANSWER_NO;
            }
            builder->origins[rows->column_count++] =
                (struct rows_origin){table, column, has_commas && commas == ANSWER_YES};
        }
    }
}

static ctsp_status rows_append(struct rows_builder *builder, struct span cell)
{
    char *text = ctsp__arena_reserve(&builder->stops->instance->arena, builder->rows->text,
                                     builder->used + cell.length + 1, 1);
    if (!text) {
        return ctsp__fail_memory(builder->stops->table->scanner->error);
    }
    builder->rows->text = text;
    memcpy(text + builder->used, cell.text, cell.length + 1);
    builder->used += cell.length + 1;
    return CTSP_OK;
}

/* Numbers are kept with a point and without groups, however the file had them. */
static ctsp_status rows_append_cell(struct rows_builder *builder, struct rows_origin origin,
                                    int32_t vertex)
{
    const struct table_stops *stops = builder->stops;
    struct table *table = origin.table;
    bool is_id = !table || (table == stops->table && origin.column == stops->id_column);
    if (vertex == ROWS_HEADER && table && table->numbered &&
        table->uses[origin.column] == USE_CARRIED) {
        char name[24];
        (void)snprintf(name, sizeof name, "input_%d", (int)origin.column + 1);
        return rows_append(builder, span_of(name));
    }
    if (vertex == ROWS_HEADER) {
        bool unnamed = is_id && (!table || ctsp__table_is_unnamed(table, origin.column));
        return rows_append(builder, unnamed ? span_of("id")
                                            : table_cell(table, TABLE_HEADER, origin.column));
    }
    if (!table || vertex < stops->extra_count) {
        bool named = is_id || (table == stops->list && origin.column == stops->level_columns[0]);
        return rows_append(builder,
                           span_of(named ? names_at(&stops->instance->vertex_ids, vertex) : ""));
    }
    int32_t row = table == stops->table ? vertex - stops->extra_count : builder->list_row[vertex];
    struct span cell = table_cell(table, row, origin.column);
    struct plain_number plain;
    if (origin.has_commas && ctsp__plain_from_comma(cell, &plain)) {
        cell = span_of(plain.text);
    } else if (table->uses[origin.column] >= USE_NUMBER && !ctsp__table_is_plain(table, cell)) {
        ctsp_error *error = table->scanner->error;
        table->scanner->error = NULL; /* a cell that is no number stays as it is */
        ctsp_status status = ctsp__table_plain_number(table, row, origin.column, &plain);
        table->scanner->error = error;
        if (status == CTSP_ERROR_MEMORY) {
            return ctsp__fail_memory(error);
        }
        cell = status == CTSP_OK ? span_of(plain.text) : cell;
    }
    return rows_append(builder, cell);
}

ctsp_status ctsp__carry_rows(const struct table_stops *stops)
{
    ctsp_instance *instance = stops->instance;
    struct scanner *scanner = stops->table->scanner;
    int32_t most = 1 + stops->table->column_count + stops->list->column_count;
    struct rows_builder builder = {stops, CTSP_NEW(&instance->arena, struct source_rows, 1), NULL,
                                   NULL, 0};
    builder.origins = CTSP_NEW(&scanner->arena, struct rows_origin, most);
    builder.list_row = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->size);
    struct source_rows *rows = builder.rows;
    if (rows) {
        rows->interpreted = CTSP_NEW(&instance->arena, bool, most);
        rows->offsets = CTSP_NEW_RAW(&instance->arena, size_t, instance->size + 1);
    }
    if (!rows || !rows->interpreted || !rows->offsets || !builder.origins || !builder.list_row) {
        return ctsp__fail_memory(scanner->error);
    }
    if (stops->id_column < 0) {
        rows->interpreted[rows->column_count++] = true;
    }
    rows_add_columns(&builder, stops->table);
    if (stops->list_vertex) {
        rows_add_columns(&builder, stops->list);
        for (int32_t row = 0; row < stops->list->row_count; row++) {
            builder.list_row[stops->list_vertex[row]] = row;
        }
    }
    for (int32_t vertex = ROWS_HEADER; vertex < instance->size; vertex++) {
        rows->offsets[vertex + 1] = builder.used;
        for (int32_t column = 0; column < rows->column_count; column++) {
            CTSP_TRY(rows_append_cell(&builder, builder.origins[column], vertex));
        }
    }
    instance->rows = rows;
    return CTSP_OK;
}
