#include "stops/stop_columns.h"

#include "base/sort.h"
#include "interchange/moment.h"
#include "model/schedule.h"
#include "table/columns.h"
#include "text/number.h"

#define STOP_COLUMNS_DAY 86400.0

/* A column of the table or of its list of clusters; `index` is -1 if there is none. */
struct stop_column {
    const struct table_stops *stops;
    struct table *table;
    int32_t index;
};

static int32_t stop_column_vertex(struct stop_column column, int32_t row)
{
    const struct table_stops *stops = column.stops;
    return column.table == stops->list ? stops_vertex_of(stops, row) : stops->extra_count + row;
}

static struct span stop_column_name(struct stop_column column)
{
    return table_cell(column.table, TABLE_HEADER, column.index);
}

static ctsp_status stop_column_find(const struct table_stops *stops, ctsp_column meaning,
                                    struct stop_column *column)
{
    *column = (struct stop_column){stops, stops->table, -1};
    CTSP_TRY(ctsp__table_find(stops->table, meaning, &column->index));
    if (column->index < 0) {
        column->table = stops->list;
        CTSP_TRY(ctsp__table_find_wanted(stops->list, meaning, &column->index));
    }
    if (column->index >= 0) {
        column->table->uses[column->index] = USE_CARRIED; /* it is written back as it was */
    }
    return CTSP_OK;
}

static bool stop_cell_is_blank(struct span cell)
{
    return cell.length == 0 || ctsp__span_is_one_of(cell, "- any anytime none null n/a na");
}

/* Whole numbers from 0 are the ranks themselves; any others are only put in order. */
static ctsp_status stop_columns_read_ranks(struct stop_column column)
{
    struct table *table = column.table;
    ctsp_instance *instance = column.stops->instance;
    struct arena *arena = &table->scanner->arena;
    int32_t *ranks = CTSP_NEW_RAW(arena, int32_t, instance->size);
    struct keyed *items = CTSP_NEW_RAW(arena, struct keyed, 2 * table->row_count);
    if (!ranks || !items) {
        return ctsp__fail_memory(table->scanner->error);
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        ranks[vertex] = CTSP_NO_RANK;
    }
    int32_t count = 0;
    bool whole = true;
    for (int32_t row = 0; row < table->row_count; row++) {
        double value = 0.0;
        if (!stop_cell_is_blank(table_cell(table, row, column.index))) {
            CTSP_TRY(ctsp__table_number(table, row, column.index, &value));
            whole &= value >= 0.0 && value <= INT32_MAX && value == floor(value);
            items[count++] =
                (struct keyed){keyed_from_double(value + 0.0), stop_column_vertex(column, row),
                               whole ? (int32_t)value : 0};
        }
    }
    ctsp__sort(items, items + count, (size_t)count);
    for (int32_t i = 0, rank = 0; i < count; i++) {
        rank += i > 0 && items[i].key != items[i - 1].key;
        ranks[items[i].item] = whole ? items[i].extra : rank;
    }
    return ctsp_instance_set_ranks(instance, ranks, table->scanner->error);
}

/* The ends of a table's windows, which must all be written in one way. */
struct window_reader {
    double *times[2]; /* per vertex; dates are from 1970, in the zone of the first */
    int32_t *lines;
    struct moment first;
    int32_t first_line; /* 0 until a time has been read */
    double earliest;
};

static const char *window_kind(const struct time_style *style)
{
    if (style->form == TIME_AS_DATE) {
        return style->zone[0] ? "a date with a zone" : "a date";
    }
    return style->form == TIME_AS_NUMBER ? "a plain number" : "a time of day";
}

static ctsp_status window_read_time(struct window_reader *reader, struct stop_column column,
                                    int32_t row, struct span text, int end)
{
    struct table *table = column.table;
    int32_t vertex = stop_column_vertex(column, row);
    struct moment moment;
    reader->lines[vertex] = table_line(table, row);
    if (stop_cell_is_blank(text) || (end == 1 && ctsp__spells_infinity(text))) {
        return CTSP_OK;
    }
    if (!ctsp__parse_moment(text, &moment)) {
        moment = (struct moment){.seconds = 0.0};
        bool whole_cell = text.length == table_cell(table, row, column.index).length;
        ctsp_status status = whole_cell
                                 ? ctsp__table_number(table, row, column.index, &moment.seconds)
                             : ctsp__parse_number(text, &moment.seconds) ? CTSP_OK
                                                                         : CTSP_ERROR_FORMAT;
        if (status == CTSP_ERROR_FORMAT || moment.seconds < 0.0) {
            return TABLE_FAIL(
                table, row,
                "\"%.*s\" in column \"%.60s\" is not a time; write a number from 0, 8:30, "
                "8:30 PM or 2025-03-01 08:30, or leave it empty",
                SPAN_SHOWN(text), stop_column_name(column).text);
        }
        CTSP_TRY(status);
        if (moment.seconds == 0.0 && end == 0) {
            return CTSP_OK; /* in any form, that is from the beginning */
        }
    }
    if (reader->first_line == 0) {
        reader->first = moment;
        reader->first_line = table_line(table, row);
    }
    if (strcmp(window_kind(&moment.style), window_kind(&reader->first.style)) != 0) {
        return TABLE_FAIL(
            table, row,
            "\"%.*s\" in column \"%.60s\" is %s, but line %d has %s; write all windows in one way",
            SPAN_SHOWN(text), stop_column_name(column).text, window_kind(&moment.style),
            reader->first_line, window_kind(&reader->first.style));
    }
    reader->first.style.padded |= moment.style.padded;
    double time = STOP_COLUMNS_DAY * moment.style.first_day + moment.seconds +
                  (reader->first.offset - moment.offset);
    reader->earliest = fmin(reader->earliest, time);
    reader->times[end][vertex] = moment.whole_day && end == 1 ? time + STOP_COLUMNS_DAY : time;
    return CTSP_OK;
}

/* Splits a whole window in one cell, as 8:30-10:00, where both sides read as times. */
static bool window_split(struct span cell, struct span ends[2])
{
    static const char *const marks[] = {" to ", "\xe2\x80\x93", "..", "-", "/"};
    for (size_t mark = 0; mark < sizeof marks / sizeof *marks; mark++) {
        for (size_t at = 0; at < cell.length && at < 64; at++) {
            ends[1] = span_from(cell, at);
            bool both = ctsp__span_skip(&ends[1], marks[mark]);
            ends[0] = span_before(cell, at);
            for (int end = 0; both && end < 2; end++) {
                struct moment moment;
                ends[end] = ctsp__span_trim(ends[end]);
                both = ends[end].length == 0 || ctsp__parse_moment(ends[end], &moment) ||
                       ctsp__parse_number(ends[end], &moment.seconds);
            }
            if (both) {
                return true;
            }
        }
    }
    return false;
}

static ctsp_status window_read_column(struct window_reader *reader, struct stop_column column,
                                      int end)
{
    for (int32_t row = 0; column.index >= 0 && row < column.table->row_count; row++) {
        struct span cell = table_cell(column.table, row, column.index);
        struct span ends[2];
        if (end >= 0 || stop_cell_is_blank(cell)) {
            CTSP_TRY(window_read_time(reader, column, row, cell, end > 0));
        } else if (window_split(cell, ends)) {
            CTSP_TRY(window_read_time(reader, column, row, ends[0], 0));
            CTSP_TRY(window_read_time(reader, column, row, ends[1], 1));
        } else {
            return TABLE_FAIL(column.table, row,
                              "\"%.*s\" in column \"%.60s\" is not a window such as 8:30-10:00",
                              SPAN_SHOWN(cell), stop_column_name(column).text);
        }
    }
    return CTSP_OK;
}

static ctsp_status window_set_all(const struct window_reader *reader, const struct scanner *scanner,
                                  ctsp_instance *instance)
{
    struct time_style *style = &instance->timing.style;
    *style = reader->first.style;
    style->first_day =
        style->form == TIME_AS_DATE ? (int32_t)floor(reader->earliest / STOP_COLUMNS_DAY) : 0;
    double zero = STOP_COLUMNS_DAY * style->first_day;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        double open = fmax(reader->times[0][vertex] - zero, 0.0);
        double close = reader->times[1][vertex] - zero;
        if (close < open && (style->form == TIME_AS_CLOCK || style->form == TIME_AS_CLOCK_12)) {
            return SCAN_FAIL_AT(scanner, reader->lines[vertex],
                                "stop %s closes at %s, before it opens at %s; past midnight, go on "
                                "counting, as in 26:00, or give dates",
                                ctsp__mention_vertex(instance, vertex).text,
                                instance_mention_time(instance, close).text,
                                instance_mention_time(instance, open).text);
        }
        CTSP_TRY(ctsp__scanner_reject(
            scanner, reader->lines[vertex],
            ctsp_instance_set_window(instance, vertex, open, close, scanner->error)));
    }
    return CTSP_OK;
}

/* `columns` are those of the opening, of the close, and of both in one. */
static ctsp_status stop_columns_read_windows(const struct stop_column columns[3])
{
    struct scanner *scanner = columns[columns[1].index >= 0   ? 1
                                      : columns[0].index >= 0 ? 0
                                                              : 2]
                                  .table->scanner;
    ctsp_instance *instance = columns->stops->instance;
    struct window_reader reader = {.earliest = INFINITY};
    reader.times[0] = CTSP_NEW_RAW(&scanner->arena, double, 2 * instance->size);
    reader.lines = CTSP_NEW(&scanner->arena, int32_t, instance->size);
    if (!reader.times[0] || !reader.lines) {
        return ctsp__fail_memory(scanner->error);
    }
    reader.times[1] = reader.times[0] + instance->size;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        reader.times[0][vertex] = -INFINITY;
        reader.times[1][vertex] = INFINITY;
    }
    for (int end = 0; end < 3; end++) {
        CTSP_TRY(window_read_column(&reader, columns[end], end < 2 ? end : -1));
    }
    return window_set_all(&reader, scanner, instance);
}

/* The seconds in the unit that a column's name ends in, as service_min or "Service (minutes)". */
static double stop_columns_unit(struct span name)
{
    while (name.length > 0 && !ascii_is_letter(name.text[name.length - 1])) {
        name.length--;
    }
    if (ctsp__span_ends_with(name, "min") || ctsp__span_ends_with(name, "mins") ||
        ctsp__span_ends_with(name, "minutes")) {
        return 60.0;
    }
    bool hours = ctsp__span_ends_with(name, "hours") || ctsp__span_ends_with(name, "(h") ||
                 ctsp__span_ends_with(name, "[h");
    return hours ? 3600.0 : 1.0;
}

static ctsp_status stop_columns_read_services(struct stop_column column)
{
    struct table *table = column.table;
    ctsp_instance *instance = column.stops->instance;
    struct time_style *style = &instance->timing.style;
    double unit = style->form == TIME_AS_NUMBER ? 1.0 : stop_columns_unit(stop_column_name(column));
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span cell = table_cell(table, row, column.index);
        struct moment span = {.seconds = 0.0};
        if (ctsp__parse_moment(cell, &span) && span.style.form == TIME_AS_CLOCK) {
            style->clock_spans = true;
        } else if (!stop_cell_is_blank(cell)) {
            CTSP_TRY(ctsp__table_number(table, row, column.index, &span.seconds));
            span.seconds *= unit;
        }
        CTSP_TRY(ctsp__scanner_reject(
            table->scanner, table_line(table, row),
            ctsp_instance_set_service(instance, stop_column_vertex(column, row), span.seconds,
                                      table->scanner->error)));
    }
    return CTSP_OK;
}

/* The first carried column whose name surely means a window or an end of one; or -1. */
static int32_t stop_columns_find_unused(const struct table *table)
{
    for (int32_t at = 0; at < table->column_count; at++) {
        struct span name = table_cell(table, TABLE_HEADER, at);
        bool is_end = ctsp__column_fit(NULL, CTSP_COLUMN_OPEN, name) >= COLUMN_FITS_WELL ||
                      ctsp__column_fit(NULL, CTSP_COLUMN_CLOSE, name) >= COLUMN_FITS_WELL;
        if (table->uses[at] == USE_CARRIED &&
            (is_end || ctsp__column_fit(NULL, CTSP_COLUMN_WINDOW, name) >= COLUMN_FITS_WELL)) {
            return at;
        }
    }
    return -1;
}

static ctsp_status stop_columns_note_unused(const struct table_stops *stops)
{
    struct table *table = stop_columns_find_unused(stops->table) >= 0 ? stops->table : stops->list;
    int32_t column = stop_columns_find_unused(table);
    return column < 0
               ? CTSP_OK
               : ctsp__scanner_note(table->scanner, table_line(table, TABLE_HEADER),
                                    "column \"%.60s\" looks like a time window, which the route "
                                    "does not keep; add --windows if it should",
                                    table_cell(table, TABLE_HEADER, column).text);
}

ctsp_status ctsp__read_stop_columns(const struct table_stops *stops)
{
    const ctsp_read_options *options = stops->table->scanner->options;
    struct stop_column columns[4];
    if (options_name_column(options, CTSP_COLUMN_RANK)) {
        CTSP_TRY(stop_column_find(stops, CTSP_COLUMN_RANK, columns));
        CTSP_TRY(stop_columns_read_ranks(columns[0]));
    }
    bool wanted = options->windows;
    for (int i = CTSP_COLUMN_OPEN; i <= CTSP_COLUMN_SERVICE; i++) {
        wanted |= options_name_column(options, (ctsp_column)i);
    }
    if (!wanted) {
        return stop_columns_note_unused(stops);
    }
    bool any = false;
    for (int i = 0; i < 4; i++) {
        columns[i] = (struct stop_column){stops, stops->table, -1};
        if (CTSP_COLUMN_OPEN + i != CTSP_COLUMN_WINDOW || !any) {
            CTSP_TRY(stop_column_find(stops, (ctsp_column)(CTSP_COLUMN_OPEN + i), &columns[i]));
        }
        any |= i < 3 && columns[i].index >= 0;
    }
    if (!any && columns[3].index < 0) {
        return TABLE_FAIL(stops->list, TABLE_HEADER,
                          "no column holds time windows; call them window_start and window_end, or "
                          "name them with --open-column and --close-column");
    }
    CTSP_TRY(any ? stop_columns_read_windows(columns) : CTSP_OK);
    return columns[3].index >= 0 ? stop_columns_read_services(columns[3]) : CTSP_OK;
}
