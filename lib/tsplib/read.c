/* From a parsed TSPLIB file to an instance: its costs, its points and its names. */
#include "interchange/readers.h"

#include "text/number.h"
#include "tsplib/tsplib.h"

ctsp_status ctsp__tsplib_vertex(const struct tsplib_file *file, struct tsplib_entry entry,
                                int32_t first, int32_t *vertex)
{
    first = file->from_zero ? 0 : first;
    int32_t last = file->settings[TSPLIB_DIMENSION].value - 1 + first;
    if (entry.value < first || entry.value > last) {
        return SCAN_FAIL_AT(file->scanner, entry.line,
                            "unknown vertex %d; here vertices count from %d to %d", entry.value,
                            first, last);
    }
    *vertex = entry.value - first;
    return CTSP_OK;
}

static ctsp_status tsplib_check_complete(const struct tsplib_file *file,
                                         const struct tsplib_points *points)
{
    int32_t size = file->settings[TSPLIB_DIMENSION].value;
    if (points->line == 0 || points->count == size) {
        return CTSP_OK;
    }
    int32_t line = points->count > 0 ? points->rows[points->count - 1].vertex.line : points->line;
    return SCAN_FAIL_AT(file->scanner, line,
                        "the coordinates are cut off after %d vertices; DIMENSION is %d",
                        points->count, size);
}

static ctsp_status tsplib_place_points(struct tsplib_file *file, const struct tsplib_points *points)
{
    struct scanner *scanner = file->scanner;
    ctsp_instance *instance = file->instance;
    int32_t *lines = CTSP_NEW(&scanner->arena, int32_t, instance->size);
    instance->x = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    instance->y = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    if (points->dimensions == 3 && instance->source == COST_FROM_POINTS) {
        instance->z = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    }
    if (!lines || instance->arena.failed) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t i = 0; i < points->count; i++) {
        const struct tsplib_point *point = &points->rows[i];
        int32_t vertex = 0;
        CTSP_TRY(ctsp__tsplib_vertex(file, point->vertex, 1, &vertex));
        if (lines[vertex] > 0) {
            return SCAN_FAIL_AT(scanner, point->vertex.line, "vertex %d is repeated from line %d",
                                point->vertex.value, lines[vertex]);
        }
        lines[vertex] = point->vertex.line;
        instance->x[vertex] = point->at[0];
        instance->y[vertex] = point->at[1];
        if (instance->z) {
            instance->z[vertex] = point->at[2];
        }
        CTSP_TRY(ctsp__check_on_globe(scanner, point->vertex.line, instance, vertex));
    }
    ctsp__arena_drop(&scanner->arena, points->rows);
    return CTSP_OK;
}

static ctsp_status tsplib_build_matrix(struct tsplib_file *file, const struct tsplib_metric *metric)
{
    struct tsplib_entry type = file->settings[TSPLIB_WEIGHT_TYPE];
    if (type.line > 0 && metric->dimensions > 0) {
        return SCAN_FAIL_AT(file->scanner, file->weights.line,
                            "an EDGE_WEIGHT_SECTION needs the EDGE_WEIGHT_TYPE EXPLICIT, not %s",
                            metric->name);
    }
    CTSP_TRY(ctsp__tsplib_finish_weights(file));
    const struct tsplib_points *points =
        file->display.line > 0 ? &file->display : &file->coordinates;
    return points->line > 0 ? tsplib_place_points(file, points) : CTSP_OK;
}

static ctsp_status tsplib_build_costs(struct tsplib_file *file)
{
    const struct scanner *scanner = file->scanner;
    const struct tsplib_points *points = &file->coordinates;
    const struct tsplib_metric *metric =
        ctsp__tsplib_metric((size_t)file->settings[TSPLIB_WEIGHT_TYPE].value);
    CTSP_TRY(tsplib_check_complete(file, points));
    CTSP_TRY(tsplib_check_complete(file, &file->display));
    if (file->weights.line > 0) {
        return tsplib_build_matrix(file, metric);
    }
    if (points->line == 0 && file->sections[TSPLIB_TOUR].line > 0) {
        return SCAN_FAIL_AT(scanner, file->sections[TSPLIB_TOUR].line,
                            "the wrong kind of file: it is a tour, not an instance");
    }
    if (points->line == 0 || metric->dimensions == 0) {
        return SCAN_FAIL(scanner, "the file ends without its %s; is it cut off?",
                         metric->dimensions > 0 ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_SECTION");
    }
    if (points->dimensions != metric->dimensions) {
        return SCAN_FAIL_AT(scanner, points->rows[0].vertex.line,
                            "%s needs %d coordinates for each vertex, not %d", metric->name,
                            metric->dimensions, points->dimensions);
    }
    CTSP_TRY(ctsp__instance_begin(&scanner->arena.allocator, points->count, &file->instance,
                                  scanner->error));
    file->instance->source = COST_FROM_POINTS;
    file->instance->metric = metric->metric;
    return tsplib_place_points(file, points);
}

/* The line that has a vertex 0, unless one is called as the last would be, counting from 1; or 0.
 */
static int32_t tsplib_line_of_zero(const struct tsplib_file *file)
{
    const struct tsplib_points *points =
        file->coordinates.line > 0 ? &file->coordinates : &file->display;
    const struct tsplib_list *sets = &file->sets[0];
    size_t count =
        points->line > 0 ? (size_t)points->count : sets->count * (size_t)file->first_member;
    int32_t line = 0;
    for (size_t i = 0; i < count; i++) {
        struct tsplib_entry entry = points->line > 0 ? points->rows[i].vertex : sets->entries[i];
        if (points->line == 0 && (i == 0 || sets->entries[i - 1].value == -1)) {
            continue; /* the set's own number */
        }
        if (entry.value == file->settings[TSPLIB_DIMENSION].value) {
            return 0;
        }
        line = entry.value == 0 ? entry.line : line;
    }
    return line;
}

static ctsp_status tsplib_find_base(struct tsplib_file *file)
{
    int32_t line = tsplib_line_of_zero(file);
    file->from_zero = line > 0;
    for (int section = 0; file->from_zero && section < STOP_SECTIONS; section++) {
        if (file->stop_rules.lists[section].line > 0) {
            return SCAN_FAIL_AS(
                file->scanner, file->stop_rules.lists[section].line, CTSP_ERROR_UNSUPPORTED,
                "this section counts vertices from 1, but line %d has a vertex 0", line);
        }
    }
    file->first_member = file->from_zero ? 0 : file->first_member;
    return line == 0 ? CTSP_OK
                     : ctsp__scanner_note(file->scanner, line,
                                          "the vertices count from 0, and keep those numbers as "
                                          "their IDs; a .tour file counts from 1");
}

static ctsp_status tsplib_build(struct tsplib_file *file)
{
    const struct scanner *scanner = file->scanner;
    const ctsp_read_options *options = scanner->options;
    if (options->has_metric || options->cluster_list.name || options->level_count > 0) {
        return SCAN_FAIL_AS(scanner, 0, CTSP_ERROR_UNSUPPORTED,
                            "a TSPLIB file has its own %s; that option is for CSV tables",
                            options->has_metric ? "metric" : "clusters");
    }
    if (options_name_column(options, CTSP_COLUMN_RANK)) {
        return SCAN_FAIL_AS(
            scanner, 0, CTSP_ERROR_UNSUPPORTED,
            "a TSPLIB file has its ranks in a RANK_SECTION; that option is for CSV tables");
    }
    if (options_name_column(options, CTSP_COLUMN_RANK)) {
        return SCAN_FAIL_AS(
            scanner, 0, CTSP_ERROR_UNSUPPORTED,
            "a TSPLIB file has its ranks in a RANK_SECTION; that option is for CSV tables");
    }
    CTSP_TRY(ctsp__tsplib_parse(file));
    CTSP_TRY(tsplib_find_base(file));
    CTSP_TRY(tsplib_build_costs(file));
    CTSP_TRY(ctsp__note_rounding(file->scanner, file->coordinates.line, file->instance));
    ctsp_instance *instance = file->instance;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        if (ctsp__intern_number(&instance->vertex_ids, &instance->arena,
                                vertex + !file->from_zero) < 0) {
            return ctsp__fail_memory(scanner->error);
        }
    }
    CTSP_TRY(ctsp__name_instance(scanner, instance, file->name));
    CTSP_TRY(ctsp__tsplib_build_clusters(file));
    if (file->symmetric_line > 0 && !instance->symmetric) {
        CTSP_TRY(ctsp__scanner_note(
            file->scanner, file->symmetric_line,
            "the TYPE is symmetric, but the matrix is not, and was read as it stands; if one "
            "triangle is padding, give only the other, as UPPER_ROW or LOWER_ROW"));
    }
    return ctsp__tsplib_build_rules(file);
}

ctsp_status ctsp__read_tsplib(struct scanner *scanner, ctsp_instance **out)
{
    struct tsplib_file *file = CTSP_NEW(&scanner->arena, struct tsplib_file, 1);
    if (!file) {
        return ctsp__fail_memory(scanner->error);
    }
    file->scanner = scanner;
    ctsp_status status = tsplib_build(file);
    *out = file->instance;
    return status;
}
