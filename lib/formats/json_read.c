/* An instance from JSON: a router's table of costs, an array of rows or records, or GeoJSON. */
#include "formats/codecs.h"

#include "formats/json_records.h"
#include "stops/read.h"
#include "table/build.h"
#include "text/number.h"

/* A title or a column's name may begin with a bracket too, but not go on as JSON does. */
bool ctsp__is_json(const struct scanner *scanner)
{
    struct span top = ctsp__span_trim(ctsp__scanner_peek(scanner));
    for (struct span line; json_is_comment(top) && ctsp__span_next_line(&top, &line);) {
        top = ctsp__span_trim(top);
    }
    if (!ctsp__span_skip(&top, "{") && !ctsp__span_skip(&top, "[")) {
        return false;
    }
    top = ctsp__span_trim(top);
    return top.length == 0 || strchr("\"{}[]-0123456789/", top.text[0]) != NULL;
}

/* The best first. Routers plan by time, unless they are given costs. */
static const char *const router_tables[] = {"costs cost_matrix weights",
                                            "durations duration_matrix times time_matrix", "matrix",
                                            "distances distance_matrix distancematrix"};

static ctsp_status router_find_table(struct json_text *text, struct json holder, struct json *table)
{
    struct scanner *scanner = text->scanner;
    if (options_name_column(scanner->options, CTSP_COLUMN_COST)) {
        *table = ctsp__json_member(holder, scanner->options->columns[CTSP_COLUMN_COST]);
        return CTSP_OK;
    }
    struct span names[2];
    int found = 0;
    *table = (struct json){NULL, holder.line};
    for (size_t i = 0; i < sizeof router_tables / sizeof *router_tables; i++) {
        for (struct json key = ctsp__json_first(holder); key.at && found < 2;
             key = ctsp__json_next(ctsp__json_next(key))) {
            if (ctsp__span_is_one_of(ctsp__json_raw(key), router_tables[i]) &&
                json_is(ctsp__json_first(ctsp__json_next(key)), '[')) {
                *table = found == 0 ? ctsp__json_next(key) : *table;
                names[found++] = ctsp__json_raw(key);
            }
        }
    }
    return found < 2
               ? CTSP_OK
               : ctsp__scanner_note(
                     scanner, table->line,
                     "the costs are its \"%.*s\"; for the other table, give --cost-column %.*s",
                     SPAN_SHOWN(names[0]), SPAN_SHOWN(names[1]));
}

/* A waypoint's longitude, which its latitude follows; none if it has no location. */
static struct json router_longitude(struct json waypoint)
{
    struct json longitude = ctsp__json_first(ctsp__json_member(waypoint, "location"));
    double value = 0;
    bool given = ctsp__parse_number(ctsp__json_raw(longitude), &value) &&
                 ctsp__parse_number(ctsp__json_raw(ctsp__json_next(longitude)), &value);
    return given ? longitude : (struct json){NULL, waypoint.line};
}

/* Waypoints are locations, or indices into a list of those. */
static bool router_waypoints_differ(struct json source, struct json destination)
{
    if (json_is_scalar(source) && json_is_scalar(destination)) {
        return !span_equals(ctsp__json_raw(source), ctsp__json_raw(destination));
    }
    struct json from = router_longitude(source);
    struct json to = router_longitude(destination);
    return from.at && to.at &&
           !(span_equals(ctsp__json_raw(from), ctsp__json_raw(to)) &&
             span_equals(ctsp__json_raw(ctsp__json_next(from)),
                         ctsp__json_raw(ctsp__json_next(to))));
}

/* Sets *sources to the first of n waypoints that all have locations, or to none. */
static ctsp_status router_find_sources(const struct json_text *text, int32_t n,
                                       struct json *sources)
{
    *sources = ctsp__json_first(ctsp__json_member(text->first, "sources"));
    struct json destination = ctsp__json_first(ctsp__json_member(text->first, "destinations"));
    int32_t count = 0;
    bool located = true;
    for (struct json source = *sources; source.at && count <= n;
         source = ctsp__json_next(source), destination = ctsp__json_next(destination), count++) {
        if (router_waypoints_differ(source, destination)) {
            return SCAN_FAIL_AT(
                text->scanner, destination.line,
                "the table's sources are not its destinations; ask the router for all pairs");
        }
        located &= router_longitude(source).at != NULL;
    }
    sources->at = located && count == n ? sources->at : NULL;
    return CTSP_OK;
}

/* Adds the items of an array as cells, and counts them. Here null is a word, not an empty cell. */
static ctsp_status json_add_items(struct json_records *records, struct json array, int32_t *count)
{
    *count = 0;
    for (struct json item = ctsp__json_first(array); item.at;
         item = ctsp__json_next(item), ++*count) {
        if (!json_is_scalar(item)) {
            return SCAN_FAIL_AT(records->text->scanner, item.line,
                                "a row of the table holds an array or an object, not a number");
        }
        CTSP_TRY(json_is(item, '"') ? ctsp__records_add_scalar(records, item)
                                    : ctsp__table_add_cell(&records->table, ctsp__json_raw(item)));
    }
    return CTSP_OK;
}

static ctsp_status router_add_header(struct table *table, int32_t n, bool located, int32_t line)
{
    static const char *const names[] = {"id", "lon", "lat"};
    for (int i = 0; i < (located ? 3 : 1); i++) {
        CTSP_TRY(ctsp__table_add_cell(table, span_of(names[i])));
    }
    for (int32_t to = 0; to < n; to++) {
        CTSP_TRY(ctsp__table_add_cell(table, span_of(ctsp__number_text(to).text)));
    }
    return ctsp__table_end_row(table, line);
}

/* The stops keep the router's indices, from 0, as their IDs. */
static ctsp_status router_make_table(struct json_records *records, struct json costs)
{
    struct table *table = &records->table;
    int32_t n = ctsp__json_count(costs);
    struct json source;
    if (n > CTSP_MAX_MATRIX_VERTICES) {
        return SCAN_FAIL_AS(table->scanner, costs.line, CTSP_ERROR_LIMIT,
                            "the matrix has more than the limit of %d rows",
                            CTSP_MAX_MATRIX_VERTICES);
    }
    CTSP_TRY(router_find_sources(records->text, n, &source));
    CTSP_TRY(router_add_header(table, n, source.at != NULL, costs.line));
    for (struct json row = ctsp__json_first(costs); row.at;
         row = ctsp__json_next(row), source = ctsp__json_next(source)) {
        struct json longitude = router_longitude(source);
        int32_t count = 0;
        table->open.line = row.line;
        CTSP_TRY(
            ctsp__table_add_cell(table, span_of(ctsp__number_text(table->row_count - 1).text)));
        if (longitude.at) {
            CTSP_TRY(ctsp__records_add_scalar(records, longitude));
            CTSP_TRY(ctsp__records_add_scalar(records, ctsp__json_next(longitude)));
        }
        CTSP_TRY(json_add_items(records, row, &count));
        if (count != n) {
            return SCAN_FAIL_AT(table->scanner, row.line,
                                "the table is not square: it has %d rows, and row %d has %d costs; "
                                "ask the router for all pairs",
                                n, table->row_count - 1, count);
        }
        CTSP_TRY(ctsp__table_end_row(table, row.line));
    }
    return CTSP_OK;
}

static ctsp_status router_read(struct json_text *text, struct json costs, ctsp_instance **out)
{
    struct json_records records;
    struct json rules = ctsp__json_member(
        text->first,
        "vehicles jobs shipments clusters zones groups depot time_windows pickups_deliveries");
    if (rules.at) {
        CTSP_TRY(ctsp__scanner_note(
            text->scanner, rules.line,
            "only the table was read, with a stop for each row, from 0; clusters, jobs, "
            "vehicles and rules were not, so give --clusters, --start and --end"));
    }
    ctsp__records_begin(&records, text);
    CTSP_TRY(router_make_table(&records, costs));
    return ctsp__read_table(&records.table, out);
}

/* Arrays are rows of cells, and objects are rows under a header of their keys. */
static ctsp_status json_read_rows(struct json_text *text, struct json first, ctsp_instance **out)
{
    if (ctsp__span_is_one_of(ctsp__json_raw(ctsp__json_member(first, "type")),
                             "Feature Point MultiPoint") &&
        ctsp__json_member(first, "geometry coordinates").at) {
        return ctsp__read_features(text, first, out);
    }
    struct json_records records;
    ctsp__records_begin(&records, text);
    for (struct json row = first; row.at; row = ctsp__json_next(row)) {
        if (json_is_scalar(row) || *row.at != *first.at) {
            return SCAN_FAIL_AT(
                text->scanner, row.line,
                "the wrong kind of file: the JSON is no array of rows or of records");
        }
        CTSP_TRY(ctsp__records_survey(&records, row));
    }
    CTSP_TRY(ctsp__records_add_names(&records));
    CTSP_TRY(ctsp__table_end_row(&records.table, first.line));
    for (struct json row = first; row.at; row = ctsp__json_next(row)) {
        int32_t count = 0;
        CTSP_TRY(json_is(row, '[') ? json_add_items(&records, row, &count)
                                   : ctsp__records_add_values(&records, row));
        CTSP_TRY(ctsp__table_end_row(&records.table, row.line));
    }
    if (records.table.row_count == 0) {
        return SCAN_FAIL_AT(text->scanner, first.line, "the file is empty: the JSON has no rows");
    }
    return ctsp__read_table(&records.table, out);
}

/* VROOM has a set of tables for each profile, such as "car". */
static ctsp_status router_find_holder(const struct json_text *text, struct json *holder)
{
    struct json profile = ctsp__json_first(ctsp__json_member(text->first, "matrices"));
    *holder = json_is(ctsp__json_next(profile), '{') ? ctsp__json_next(profile) : text->first;
    if (!profile.at || !ctsp__json_next(ctsp__json_next(profile)).at) {
        return CTSP_OK;
    }
    return ctsp__scanner_note(text->scanner, profile.line, "of its profiles, \"%.*s\" was read",
                              SPAN_SHOWN(ctsp__json_raw(profile)));
}

static ctsp_status json_read_object(struct json_text *text, ctsp_instance **out)
{
    struct scanner *scanner = text->scanner;
    struct json root = text->first;
    struct json holder;
    struct json costs;
    CTSP_TRY(router_find_holder(text, &holder));
    CTSP_TRY(router_find_table(text, holder, &costs));
    if (json_is(ctsp__json_first(costs), '[')) {
        return router_read(text, costs, out);
    }
    struct json rows = ctsp__json_member(root, "features geometries stops points edges");
    if (json_is(rows, '[')) {
        bool features = ctsp__json_member(root, "features geometries").at == rows.at;
        return (features ? ctsp__read_features : json_read_rows)(text, ctsp__json_first(rows), out);
    }
    if (ctsp__json_member(root, "geometry coordinates").at) {
        return ctsp__read_features(text, root, out);
    }
    struct json message = ctsp__json_member(root, "message error");
    message = json_is(message, '{') ? ctsp__json_member(message, "message") : message;
    if (message.at) {
        return SCAN_FAIL_AT(scanner, message.line, "the JSON is an error, not a table: %.*s",
                            SPAN_SHOWN(ctsp__json_raw(message)));
    }
    if (ctsp__json_member(root, "tour").at) {
        return SCAN_FAIL_AT(scanner, root.line,
                            "the wrong kind of file: it is the JSON of a tour, not an instance");
    }
    const char *chosen = scanner->options->columns[CTSP_COLUMN_COST];
    return SCAN_FAIL_AT(scanner, root.line,
                        "the wrong kind of file: the JSON has no \"features\" and no table "
                        "\"%.60s\"; --cost-column names another table",
                        chosen ? chosen : "durations\" or \"distances");
}

ctsp_status ctsp__read_json(struct scanner *scanner, ctsp_instance **out)
{
    struct json_text text;
    CTSP_TRY(ctsp__json_load(&text, scanner));
    CTSP_TRY(ctsp__scanner_check_encoding(scanner));
    if (ctsp__json_next(text.first).at) {
        return json_read_rows(&text, text.first, out);
    }
    return json_is(text.first, '[') ? json_read_rows(&text, ctsp__json_first(text.first), out)
                                    : json_read_object(&text, out);
}
