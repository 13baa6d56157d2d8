#include "shapes/shape.h"

#include "table/build.h"
#include "table/columns.h"
#include "table/footer.h"
#include "text/number.h"

static void (*const shape_proposers[])(struct ballot *) = {
    ctsp__propose_labelled_matrix, ctsp__propose_named_points, ctsp__propose_edges,
    ctsp__propose_paired_points,   ctsp__propose_plain_matrix, ctsp__propose_plain_points,
};

static const char *shape_flag(const struct reading *reading, const struct reading *other)
{
    static const char *const flags[] = {"", "--shape points", "--shape matrix", "--shape edges"};
    if (reading->shape != other->shape) {
        return flags[reading->shape];
    }
    return reading->header >= 0 ? "--header yes" : "--header no";
}

static ctsp_status shape_check_tie(const struct ballot *ballot)
{
    const struct reading *best = &ballot->best;
    const struct reading *rival = &ballot->rival;
    if (best->weight != rival->weight || best->weight < READING_POSSIBLE ||
        best->weight > READING_LIKELY) {
        return CTSP_OK;
    }
    return TABLE_FAIL(ballot->table, best->header >= 0 ? best->header : best->first,
                      "the table can be read in two ways: as %s (%s), or as %s (%s)",
                      best->assumption, shape_flag(best, rival), rival->assumption,
                      shape_flag(rival, best));
}

/* Says what a table lacks that no reading fits. */
static ctsp_status shape_refuse(const struct table *table)
{
    int32_t header = ctsp__table_likely_header(table);
    if (ctsp__table_meanings(table, header) & 1U << CTSP_COLUMN_AISLE) {
        return TABLE_FAIL(table, header,
                          "the wrong kind of file: it is a pick list, which needs its layout");
    }
    int32_t last = ctsp__table_find_footer(table, true) - 1;
    int32_t width = ctsp__row_width(table, header);
    if (ctsp__table_count_cells(table, header, CELL_NUMBER) >= 2) {
        return TABLE_FAIL(table, header,
                          "the table has no header, and its %d rows of %d cells are not evidently "
                          "points, edges or a square matrix; is it cut off? Add a header, or give "
                          "--shape, or the numbers of columns as in --x-column 2 --y-column 3",
                          last + 1 - header, width);
    }
    if (width < 2 && ctsp__table_count_cells(table, last, CELL_NUMBER) < 2) {
        return TABLE_FAIL(
            table, header,
            "the wrong kind of file: it is not TSPLIB, JSON or a table of points, costs or edges");
    }
    return TABLE_FAIL(table, header,
                      "the header (%s) has no coordinates, and is not that of a whole matrix; name "
                      "columns with --x-column and --y-column, --lat-column and --lon-column, or "
                      "--from-column, --to-column and --cost-column",
                      ctsp__table_list_cells(table, header).text);
}

/* A column without a name is called by its role, or else by its number, which the options may use.
 */
static ctsp_status shape_name_column(struct table *table, const struct reading *reading,
                                     int32_t column)
{
    struct number_text number = ctsp__number_text(column + 1);
    const char *name = number.text;
    bool chosen = ctsp__column_meanings(table->scanner->options, span_of(name)) != 0;
    if (!chosen && column == reading->id) {
        name = "name";
    } else if (!chosen && reading->x != reading->y &&
               (column == reading->x || column == reading->y)) {
        name = column == reading->x ? "x" : "y";
    }
    return ctsp__table_add_cell(table, span_of(name));
}

/* Puts the header right above the first row. */
static ctsp_status shape_make_header(struct table *table, const struct reading *reading)
{
    int32_t line = table_line(table, reading->header >= 0 ? reading->header : reading->first);
    if (reading->width == 0 && !reading->lacks_corner) {
        table->rows[reading->first - 1] = table->rows[reading->header];
        return CTSP_OK;
    }
    table->numbered = reading->width > 0;
    for (int32_t column = 0; column < reading->width; column++) {
        CTSP_TRY(shape_name_column(table, reading, column));
    }
    for (int32_t column = -1;
         reading->lacks_corner && column < table->rows[reading->header].cell_count; column++) {
        CTSP_TRY(column < 0 ? ctsp__table_end_cell(table, false)
                            : ctsp__table_copy_cell(table, reading->header, column));
    }
    ctsp__table_replace_row(table, reading->first - 1, line);
    return CTSP_OK;
}

ctsp_status ctsp__table_decide_shape(struct table *table, struct reading *reading)
{
    struct ballot ballot = {table, reading_of(CTSP_SHAPE_ANY, -1, 0, 0),
                            reading_of(CTSP_SHAPE_ANY, -1, 0, 0)};
    /* They come in the order of the most weight that they can give. */
    for (size_t i = 0;
         i < sizeof shape_proposers / sizeof *shape_proposers && ballot.best.weight < READING_NAMED;
         i++) {
        shape_proposers[i](&ballot);
    }
    if (table->scanner->arena.failed) {
        return ctsp__fail_memory(table->scanner->error);
    }
    if (ballot.best.weight == READING_UNFIT) {
        return shape_refuse(table);
    }
    CTSP_TRY(shape_check_tie(&ballot));
    *reading = ballot.best;
    CTSP_TRY(shape_make_header(table, reading));
    /* A named column of pairs has its own note, if their order is a guess. */
    if (reading->assumption &&
        !(reading->x >= 0 && reading->x == reading->y && reading->header >= 0)) {
        CTSP_TRY(ctsp__table_note(table, table_line(table, reading->first - 1),
                                  "the table was read as %s", reading->assumption));
    }
    CTSP_TRY(ctsp__table_drop_footer(table, reading->footer));
    return ctsp__table_set_header(table, reading->first - 1);
}
