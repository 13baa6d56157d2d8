/* The points of GeoJSON features, with their properties, as a table of stops. */
#include "formats/codecs.h"

#include "formats/json_records.h"
#include "stops/read.h"
#include "table/build.h"
#include "table/columns.h"
#include "text/number.h"

#include <math.h>

/* What the table of any file may take, however small that is. */
#define FEATURES_SPARE_BYTES ((size_t)1 << 25)

struct features_reader {
    struct json_records records;
    bool planar;
    bool has_ids; /* beside the properties */
    int32_t points;
    int32_t skipped; /* features that are no points */
    int32_t skipped_line;
};

/* The first position of a Point or a MultiPoint, whose others follow it; none for anything else. */
static struct json features_positions(struct json feature, bool *several)
{
    struct json geometry = ctsp__json_member(feature, "geometry");
    geometry = geometry.at ? geometry : feature;
    struct span type = ctsp__json_raw(ctsp__json_member(geometry, "type"));
    struct json positions = ctsp__json_member(geometry, "coordinates");
    *several = ctsp__span_is(type, "MultiPoint");
    positions.at = *several || ctsp__span_is(type, "Point") ? positions.at : NULL;
    return *several ? ctsp__json_first(positions) : positions;
}

static ctsp_status features_survey_position(struct features_reader *reader, struct json position)
{
    struct json x = ctsp__json_first(position);
    double at[2];
    if (!ctsp__parse_number(ctsp__json_raw(x), &at[0]) ||
        !ctsp__parse_number(ctsp__json_raw(ctsp__json_next(x)), &at[1])) {
        return SCAN_FAIL_AT(reader->records.text->scanner, position.line,
                            "point %d has no pair of numbers as its coordinates",
                            reader->points + 1);
    }
    /* A latitude above 90 alone is more likely a longitude in the wrong place. */
    reader->planar |= fabs(at[0]) > 360 || fabs(at[1]) > 360;
    reader->points += reader->points < CTSP_MAX_VERTICES;
    return CTSP_OK;
}

static ctsp_status features_survey(struct features_reader *reader, struct json feature)
{
    struct json properties = ctsp__json_member(feature, "properties");
    bool several = false;
    struct json position = features_positions(feature, &several);
    if (json_is_scalar(ctsp__json_member(feature, "geometry"))) {
        return SCAN_FAIL_AT(reader->records.text->scanner, feature.line,
                            "the feature after %d points has no geometry; did its geocoding fail?",
                            reader->points);
    }
    /* The line of a route that we wrote says what its points are. */
    struct json planar = ctsp__json_member(properties, "planar");
    if (!position.at && planar.at) {
        reader->planar |= ctsp__span_is(ctsp__json_raw(planar), "true");
    } else if (!position.at && reader->skipped < INT32_MAX && reader->skipped++ == 0) {
        reader->skipped_line = feature.line;
    }
    if (!position.at) {
        return CTSP_OK;
    }
    reader->has_ids |= json_is_scalar(ctsp__json_member(feature, "id"));
    for (; position.at; position = several ? ctsp__json_next(position) : (struct json){NULL, 0}) {
        CTSP_TRY(features_survey_position(reader, position));
    }
    return ctsp__records_survey(&reader->records, properties);
}

static ctsp_status features_add_rows(struct features_reader *reader, struct json feature)
{
    struct json_records *records = &reader->records;
    struct table *table = &records->table;
    bool several = false;
    struct json position = features_positions(feature, &several);
    struct json properties = ctsp__json_member(feature, "properties");
    struct json id = ctsp__json_member(feature, "id");
    for (bool first = true; position.at && (first || several);
         position = ctsp__json_next(position), first = false) {
        struct json x = ctsp__json_first(position);
        CTSP_TRY(ctsp__records_add_scalar(records, x));
        CTSP_TRY(ctsp__records_add_scalar(records, ctsp__json_next(x)));
        CTSP_TRY(first ? ctsp__records_add_values(records, properties) : CTSP_OK);
        CTSP_TRY(first && reader->has_ids ? ctsp__records_add_scalar(records, id) : CTSP_OK);
        for (int32_t column = 2; !first && column < table->rows[0].cell_count; column++) {
            CTSP_TRY(ctsp__table_copy_cell(table, table->row_count - 1, column));
        }
        CTSP_TRY(ctsp__table_end_row(table, position.line));
        if (!first && table->used > FEATURES_SPARE_BYTES +
                                        20 * (size_t)(position.at - records->text->first.at)) {
            return SCAN_FAIL_AS(table->scanner, position.line, CTSP_ERROR_LIMIT,
                                "a copy of the MultiPoint's properties for each point passes the "
                                "limit of 20 times the file");
        }
    }
    return CTSP_OK;
}

/* The geometry gives the place, whatever properties repeat it, unless the options name those. */
static void features_choose_axes(struct table *table, bool planar)
{
    const ctsp_read_options *options = table->scanner->options;
    for (int meaning = CTSP_COLUMN_X; meaning <= CTSP_COLUMN_LONGITUDE; meaning++) {
        if (options_name_column(options, (ctsp_column)meaning)) {
            return;
        }
    }
    for (int32_t column = 2; column < table->column_count; column++) {
        if (ctsp__column_meanings(NULL, table_cell(table, TABLE_HEADER, column)) &
            (planar ? COLUMNS_OF_PLANE : COLUMNS_OF_GLOBE)) {
            table->uses[column] = USE_NONE;
        }
    }
    table->found[planar ? CTSP_COLUMN_X : CTSP_COLUMN_LONGITUDE] = 1;
    table->found[planar ? CTSP_COLUMN_Y : CTSP_COLUMN_LATITUDE] = 2;
    table->uses[0] = table->uses[1] = USE_NUMBER;
}

static ctsp_status features_make_table(struct features_reader *reader, struct json first)
{
    struct table *table = &reader->records.table;
    CTSP_TRY(ctsp__table_add_cell(table, span_of(reader->planar ? "x" : "lon")));
    CTSP_TRY(ctsp__table_add_cell(table, span_of(reader->planar ? "y" : "lat")));
    CTSP_TRY(ctsp__records_add_names(&reader->records));
    CTSP_TRY(reader->has_ids ? ctsp__table_add_cell(table, span_of("point")) : CTSP_OK);
    CTSP_TRY(ctsp__table_end_row(table, 1));
    for (struct json feature = first; feature.at; feature = ctsp__json_next(feature)) {
        CTSP_TRY(features_add_rows(reader, feature));
    }
    CTSP_TRY(ctsp__table_set_header(table, 0));
    features_choose_axes(table, reader->planar);
    return CTSP_OK;
}

ctsp_status ctsp__read_features(struct json_text *text, struct json first, ctsp_instance **out)
{
    struct scanner *scanner = text->scanner;
    const ctsp_read_options *options = scanner->options;
    struct features_reader reader = {.planar = false};
    ctsp__records_begin(&reader.records, text);
    for (struct json feature = first; feature.at; feature = ctsp__json_next(feature)) {
        CTSP_TRY(features_survey(&reader, feature));
    }
    if (reader.points == 0) {
        return SCAN_FAIL_AT(scanner, text->first.line,
                            "the GeoJSON has no Point or MultiPoint to be a stop");
    }
    if (reader.skipped > 0) {
        CTSP_TRY(ctsp__scanner_note(scanner, reader.skipped_line,
                                    "features that are not points were left out: %d",
                                    reader.skipped));
    }
    if (reader.planar && !options->has_metric) {
        CTSP_TRY(ctsp__scanner_note(scanner, 1,
                                    "the coordinates are not degrees, and were read as x and y"));
    }
    reader.planar =
        options->has_metric ? options->metric != CTSP_METRIC_GREAT_CIRCLE : reader.planar;
    CTSP_TRY(features_make_table(&reader, first));
    return ctsp__read_points(&reader.records.table, -1, out);
}
