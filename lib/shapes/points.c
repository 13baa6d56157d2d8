/* The readings of a table as points: by the names of its columns, or by what they hold. */
#include "shapes/readings.h"
#include "table/angles.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"
#include "text/number.h"

/* A table with more columns than this, and no header, is more likely a matrix that was cut off. */
#define PLAIN_MOST_COLUMNS 10

/* The first columns in which two coordinates are looked for in one cell. */
#define PAIRED_MOST_COLUMNS 200

enum axes_choice {
    AXES_NOT_CHOSEN,
    AXES_BY_NUMBER, /* as the columns of a table without a header are called */
    AXES_BY_NAME
};

static enum axes_choice axes_choice_of(const ctsp_read_options *options)
{
    enum axes_choice choice = AXES_NOT_CHOSEN;
    for (int meaning = CTSP_COLUMN_X; meaning <= CTSP_COLUMN_LONGITUDE; meaning++) {
        int64_t number = 0;
        if (options_name_column(options, (ctsp_column)meaning) && choice != AXES_BY_NAME) {
            bool counts = ctsp__parse_integer(span_of(options->columns[meaning]), &number) &&
                          number >= 1 && number <= PAIRED_MOST_COLUMNS;
            choice = counts ? AXES_BY_NUMBER : AXES_BY_NAME;
        }
    }
    return choice;
}

/* R writes the numbers of its rows in a first column that the header has no cell for. */
static bool named_lacks_corner(const struct table *table, const struct reading *reading)
{
    for (int32_t row = reading->first; row < reading->footer; row++) {
        if (table->rows[row].cell_count != table->rows[reading->header].cell_count + 1) {
            return false;
        }
    }
    return reading->footer - reading->first >= 2 &&
           ctsp__row_width(table, reading->first) == table->rows[reading->first].cell_count &&
           ctsp__span_is(table_cell(table, reading->first, 0), "1") && table->delimiter == ' ' &&
           ctsp__column_run(table, reading, 0).counts;
}

void ctsp__propose_named_points(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    const ctsp_read_options *options = table->scanner->options;
    enum axes_choice choice = axes_choice_of(options);
    int32_t header = ctsp__table_likely_header(table);
    /* Names that the caller chose may be numbers, which do not pass for a header by themselves. */
    bool trusted = choice == AXES_BY_NAME || options->header == ANSWER_YES;
    for (int32_t row = 0; trusted && row < table->row_count && row < DIALECT_TOP_ROWS &&
                          !column_has_points(ctsp__table_meanings(table, header));
         row++) {
        header = column_has_points(ctsp__table_meanings(table, row)) ? row : header;
    }
    unsigned meanings = trusted || ctsp__table_count_names(table, header) > 0
                            ? ctsp__table_meanings(table, header)
                            : 0;
    int32_t footer = ctsp__table_find_footer(table, false);
    struct reading reading = reading_of(CTSP_SHAPE_POINTS, header, header + 1,
                                        footer > header ? footer : table->row_count);
    if (column_has_points(meanings)) {
        reading.weight = READING_NAMED;
        reading.lacks_corner = named_lacks_corner(table, &reading);
    } else if (choice != AXES_NOT_CHOSEN || meanings & (COLUMNS_OF_PLANE | COLUMNS_OF_GLOBE)) {
        reading.weight = READING_FLAWED;
    }
    ctsp__ballot_add(ballot, reading);
}

/* Two whole numbers are a point only where the name of their column says so. */
static bool paired_is_point(const struct table *table, int32_t row, int32_t column, bool named)
{
    struct point_cell point;
    return ctsp__parse_point(table_cell(table, row, column), &point) && (named || point.is_evident);
}

static void paired_try(struct ballot *ballot, int32_t column, int32_t last)
{
    const struct table *table = ballot->table;
    int32_t first = 0;
    while (first < last && first < DIALECT_TOP_ROWS &&
           !paired_is_point(table, first, column, true)) {
        first++;
    }
    /* The rows above are stops that lack their point, from the first that is more than a title. */
    int32_t top = 0;
    while (top < first && table->rows[top].cell_count < table->rows[first].cell_count) {
        top++;
    }
    int32_t header = ctsp__table_likely_header(table);
    header = header < first &&
                     (table_cell(table, header, column).length > 0 ||
                      column >= table->rows[header].cell_count) &&
                     (column == 0 || ctsp__table_filled_cells(table, header) > 1)
                 ? header
                 : -1;
    top = header >= 0 ? header + 1 : top;
    struct span name = header >= 0 ? table_cell(table, header, column) : span_of("");
    bool chosen = axes_choice_of(table->scanner->options) != AXES_NOT_CHOSEN;
    struct number_text number = ctsp__number_text(column + 1);
    unsigned meanings =
        ctsp__column_meanings(table->scanner->options, header >= 0 ? name : span_of(number.text));
    bool named = chosen ? (meanings & (COLUMNS_OF_PLANE | COLUMNS_OF_GLOBE)) != 0
                        : ctsp__column_pair_order(name) != PAIR_NOT_NAMED;
    if ((chosen && !named) || !paired_is_point(table, first, column, named)) {
        return;
    }
    struct reading reading = reading_of(CTSP_SHAPE_POINTS, header, top, last + 1);
    reading.weight = READING_LIKELY;
    reading.x = reading.y = column;
    reading.width = header >= 0 ? 0 : table->rows[first].cell_count;
    reading.assumption = "points with both coordinates in one cell";
    ctsp__ballot_add(ballot, reading);
}

void ctsp__propose_paired_points(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    for (int32_t column = 0; column < PAIRED_MOST_COLUMNS; column++) {
        int32_t last = table->row_count - 1;
        while (last > 0 && table->row_count - last < DIALECT_TOP_ROWS &&
               !paired_is_point(table, last, column, true)) {
            last--;
        }
        if (paired_is_point(table, last, column, true)) {
            paired_try(ballot, column, ctsp__table_find_remarks(table, last + 1) - 1);
        }
    }
}

/* Finds the columns of the IDs and the coordinates, and weighs how evident they are. */
static void plain_find_columns(const struct table *table, struct reading *reading)
{
    int32_t numbers[PLAIN_MOST_COLUMNS];
    struct cell_run runs[PLAIN_MOST_COLUMNS];
    int32_t count = 0;
    int32_t fractional = 0;
    for (int32_t column = 0; column < reading->width && column < PLAIN_MOST_COLUMNS; column++) {
        struct cell_run run = ctsp__column_run(table, reading, column);
        if (2 * run.numbers > run.cells) {
            runs[count] = run;
            numbers[count++] = column;
            fractional += !run.whole;
        } else if (run.texts > 0 && column == 0) {
            reading->id = column;
        }
    }
    if (count < 2) {
        return;
    }
    int32_t rows = reading->footer - reading->first;
    bool numbered =
        count > 2 && (runs[0].counts || (runs[0].whole && !runs[1].whole && !runs[2].whole));
    int32_t x = numbered;
    reading->id = numbered && reading->id < 0 ? numbers[0] : reading->id;
    reading->x = numbers[x];
    reading->y = numbers[x + 1];
    /* Further numbers are demands or the like: after an ID, or after the only two with decimals. */
    bool only_decimals = fractional == 2 && !runs[x].whole && !runs[x + 1].whole;
    bool narrow = reading->width <= PLAIN_MOST_COLUMNS && rows > count;
    if (count == x + 2) {
        reading->weight = numbered && runs[0].counts ? READING_LIKELY : READING_POSSIBLE;
    } else {
        reading->weight = narrow && (only_decimals || (numbered && fractional == 0))
                              ? READING_POSSIBLE
                              : READING_IF_ASKED;
    }
}

/* Whether a row is 0, 1, 2 ..., as programs call columns; or counts the others and their axes.
 */
static bool plain_may_be_header(const struct table *table, const struct reading *reading)
{
    struct cell_run run = cell_run_empty();
    double first = -1;
    for (int32_t column = 0; column < reading->width; column++) {
        struct span cell = table_cell(table, reading->first, column);
        if (cell.length > 0) {
            ctsp__cell_run_add(&run, cell);
            first = run.cells == 1 ? run.last : first;
        }
    }
    int32_t others = reading->footer - reading->first - 1;
    return others >= 2 &&
           ((run.counts && first == 0) || (run.cells == 2 && run.last == 2 && first == others));
}

static void plain_try(struct ballot *ballot, struct reading reading, enum reading_weight most)
{
    const struct table *table = ballot->table;
    bool chosen = axes_choice_of(table->scanner->options) == AXES_BY_NUMBER;
    plain_find_columns(table, &reading);
    reading.assumption =
        reading.id >= 0 ? "points, with an ID before x and y" : "points, with x before y";
    double first = 0;
    (void)ctsp__cell_kind(table_cell(table, reading.first, 0), &first);
    if (reading.header >= 0) {
        reading.assumption = "points below a header without names";
    } else if (most == READING_LIKELY && first >= 3 &&
               first == reading.footer - reading.first - 1) {
        reading.assumption =
            "points, its first row too; if that only counts the others, give --header yes";
    }
    if (chosen) {
        reading.x = reading.y = -1;
        reading.weight = READING_NAMED;
        reading.assumption = NULL;
    } else if (reading.weight > most) {
        reading.weight = most;
    }
    ctsp__ballot_add(ballot, reading);
}

void ctsp__propose_plain_points(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    struct reading reading =
        reading_of(CTSP_SHAPE_POINTS, -1, 0, ctsp__table_find_footer(table, false));
    while (reading.first < reading.footer && reading.first < DIALECT_TOP_ROWS &&
           ctsp__table_count_cells(table, reading.first, CELL_NUMBER) < 2) {
        reading.first++;
    }
    if (reading.first == reading.footer ||
        axes_choice_of(table->scanner->options) == AXES_BY_NAME ||
        !ctsp__are_titles(table, reading.first, reading.footer - reading.first)) {
        return;
    }
    for (int32_t row = reading.first; row < reading.footer; row++) {
        int32_t cells = ctsp__row_width(table, row);
        reading.width = cells > reading.width ? cells : reading.width;
    }
    /* Under names that we do not know, x and y may as well be latitude and longitude. */
    if (reading.first > 0 && ctsp__table_filled_cells(table, reading.first - 1) >= 2 &&
        table->scanner->options->header != ANSWER_NO) {
        reading.header = reading.first - 1;
        plain_try(ballot, reading, READING_IF_ASKED);
        return;
    }
    bool doubtful = plain_may_be_header(table, &reading);
    plain_try(ballot, reading, doubtful ? READING_POSSIBLE : READING_LIKELY);
    if (reading.first + 1 < reading.footer &&
        (doubtful || table->scanner->options->header == ANSWER_YES)) {
        reading.header = reading.first++;
        plain_try(ballot, reading, READING_LIKELY);
    }
}
