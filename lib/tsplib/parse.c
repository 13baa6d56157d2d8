/* The lines and sections of a TSPLIB file. A section lasts until the next keyword. */
#include "tsplib/tsplib.h"

#include "text/number.h"

/* At most one of the four is set: the section that numbers go to. */
struct tsplib_cursor {
    struct tsplib_list *list;
    struct tsplib_points *points;
    struct stop_list *stops;
    bool weights;
};

static ctsp_status parse_find_list(struct tsplib_file *file, struct span key,
                                   struct tsplib_list **list)
{
    const struct scanner *scanner = file->scanner;
    for (int i = 0; i < TSPLIB_SECTIONS; i++) {
        if (ctsp__span_is(key, ctsp__tsplib_section_name((enum tsplib_section)i))) {
            *list = &file->sections[i];
            return CTSP_OK;
        }
    }
    struct span stem = key;
    int32_t level = 0;
    CTSP_TRY(ctsp__tsplib_level(scanner, &stem, &level));
    bool from_zero = ctsp__span_is(key, "CLUSTER_SECTION");
    if (!from_zero && !ctsp__span_is(stem, "GTSP_SET_SECTION")) {
        return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_UNSUPPORTED,
                            "%.*s is not supported, and leaving it out could change the answer",
                            SPAN_SHOWN(key));
    }
    if (level == 0) {
        file->first_member = !from_zero;
    }
    *list = &file->sets[level];
    return CTSP_OK;
}

static ctsp_status parse_heading(struct tsplib_file *file, struct span key,
                                 struct tsplib_cursor *cursor)
{
    const struct scanner *scanner = file->scanner;
    int32_t *line = &file->weights.line;
    if (ctsp__span_is(key, "EDGE_WEIGHT_SECTION")) {
        cursor->weights = true;
    } else if (ctsp__span_is(key, "NODE_COORD_SECTION")) {
        cursor->points = &file->coordinates;
        line = &cursor->points->line;
    } else if (ctsp__span_is(key, "DISPLAY_DATA_SECTION")) {
        cursor->points = &file->display;
        line = &cursor->points->line;
    } else if ((cursor->stops = ctsp__tsplib_stop_list(&file->stop_rules, key)) != NULL) {
        line = &cursor->stops->line;
    } else {
        CTSP_TRY(parse_find_list(file, key, &cursor->list));
        line = &cursor->list->line;
    }
    if (*line > 0) {
        return SCAN_FAIL(scanner, "%.*s repeats the section on line %d", SPAN_SHOWN(key), *line);
    }
    *line = scanner->line_number;
    if (!cursor->list && file->settings[TSPLIB_DIMENSION].line == 0) {
        return SCAN_FAIL(scanner, "DIMENSION must come before %.*s", SPAN_SHOWN(key));
    }
    return cursor->weights ? ctsp__tsplib_begin_weights(file) : CTSP_OK;
}

static ctsp_status parse_point(struct tsplib_file *file, struct tsplib_points *points,
                               struct span first, struct span rest)
{
    struct scanner *scanner = file->scanner;
    struct tsplib_point point = {{0, scanner->line_number}, {0, 0, 0}};
    CTSP_TRY(ctsp__scanner_integer(scanner, first, "the vertex", &point.vertex.value));
    int32_t dimensions = 0;
    struct span word;
    for (; dimensions <= 3 && ctsp__span_next_word(&rest, &word); dimensions++) {
        CTSP_TRY(ctsp__scanner_number(scanner, word, "the coordinate", &point.at[dimensions % 3]));
    }
    if (points->count == 0) {
        points->dimensions = dimensions == 3 ? 3 : 2;
    }
    if (dimensions != points->dimensions) {
        return SCAN_FAIL(scanner, "vertex %d needs %d coordinates, but its line %s",
                         point.vertex.value, points->dimensions,
                         dimensions < points->dimensions ? "is cut short" : "has more");
    }
    if (points->count == file->settings[TSPLIB_DIMENSION].value) {
        return SCAN_FAIL(scanner, "vertex %d is one too many: DIMENSION is %d", point.vertex.value,
                         points->count);
    }
    struct tsplib_point *rows =
        ctsp__arena_reserve(&scanner->arena, points->rows, (size_t)points->count + 1, sizeof *rows);
    if (!rows) {
        return ctsp__fail_memory(scanner->error);
    }
    points->rows = rows;
    rows[points->count++] = point;
    return CTSP_OK;
}

static ctsp_status parse_entry(struct scanner *scanner, struct tsplib_list *list, struct span word)
{
    struct tsplib_entry entry = {0, scanner->line_number};
    CTSP_TRY(ctsp__scanner_integer(scanner, word, "the entry", &entry.value));
    struct tsplib_entry *entries =
        ctsp__arena_reserve(&scanner->arena, list->entries, list->count + 1, sizeof *entries);
    if (!entries) {
        return ctsp__fail_memory(scanner->error);
    }
    list->entries = entries;
    entries[list->count++] = entry;
    return CTSP_OK;
}

static ctsp_status parse_numbers(struct tsplib_file *file, const struct tsplib_cursor *cursor,
                                 struct span rest)
{
    if (cursor->stops) {
        return ctsp__tsplib_stop_line(file->scanner, cursor->stops,
                                      file->settings[TSPLIB_DIMENSION].value, rest);
    }
    struct span word;
    while (ctsp__span_next_word(&rest, &word)) {
        if (cursor->points) {
            /* Some files close the section with -1, as they do the others. */
            bool closes = ctsp__span_is(word, "-1") && ctsp__span_trim(rest).length == 0;
            return closes ? CTSP_OK : parse_point(file, cursor->points, word, rest);
        }
        if (cursor->weights) {
            CTSP_TRY(ctsp__tsplib_add_weight(file, word));
        } else if (cursor->list) {
            CTSP_TRY(parse_entry(file->scanner, cursor->list, word));
        } else {
            return SCAN_FAIL(file->scanner,
                             "\"%.*s\" stands outside any section; a keyword belongs here",
                             SPAN_SHOWN(word));
        }
    }
    return CTSP_OK;
}

static ctsp_status parse_line(struct tsplib_file *file, struct tsplib_cursor *cursor, bool *ended)
{
    static const struct tsplib_cursor outside = {NULL, NULL, NULL, false};
    struct span line = ctsp__span_trim(file->scanner->line);
    if (ctsp__span_skip(&line, "#")) {
        return CTSP_OK;
    }
    struct span key;
    struct span value;
    double number = 0;
    if (ctsp__span_keyword(line, &key, &value) && !ctsp__parse_number(key, &number)) {
        /* In .clt files SOURCE_VERTEX, which belongs to another problem, interrupts a section. */
        if (ctsp__span_is(key, "COMMENT") || ctsp__span_is(key, "SOURCE_VERTEX")) {
            return CTSP_OK;
        }
        *cursor = outside;
        file->last_keyword_line = file->scanner->line_number;
        *ended = ctsp__span_is(key, "EOF");
        if (!ctsp__span_ends_with(key, "_SECTION")) {
            return *ended ? CTSP_OK : ctsp__tsplib_setting(file, key, value);
        }
        CTSP_TRY(parse_heading(file, key, cursor));
        line = value;
    }
    *ended = ctsp__span_ends_with(line, " EOF");
    return parse_numbers(file, cursor, span_before(line, line.length - (*ended ? 4 : 0)));
}

ctsp_status ctsp__tsplib_parse(struct tsplib_file *file)
{
    struct scanner *scanner = file->scanner;
    struct tsplib_cursor cursor = {NULL, NULL, NULL, false};
    bool ended = false;
    while (!ended && ctsp__scanner_next(scanner)) {
        CTSP_TRY(parse_line(file, &cursor, &ended));
    }
    /* Sets that were appended to a finished file must not be lost. */
    int32_t last_line = scanner->line_number;
    struct span key;
    struct span value;
    while (ended && ctsp__scanner_next(scanner)) {
        if (ctsp__span_keyword(scanner->line, &key, &value) &&
            ctsp__span_ends_with(key, "_SECTION")) {
            return SCAN_FAIL(scanner, "%.*s comes after the EOF on line %d", SPAN_SHOWN(key),
                             last_line);
        }
    }
    return scanner->status;
}
