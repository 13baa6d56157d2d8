/* A CSV file as people save it, as rows of trimmed cells under a header. */
#ifndef CTSP_TABLE_TABLE_H
#define CTSP_TABLE_TABLE_H

#include "model/instance.h"
#include "text/scanner.h"

#define TABLE_HEADER (-1)

struct table_row {
    size_t text;  /* where its cells begin in the table's text */
    size_t cells; /* where its cells' ends begin in the table's `ends` */
    int32_t cell_count;
    int32_t line;
};

enum column_use {
    USE_CARRIED, /* only written back */
    USE_NONE,    /* not even that */
    USE_TEXT,
    USE_NUMBER, /* this and what follows are numbers */
    USE_DEGREES,
    USE_COST /* of a matrix; not written back */
};

/* Its memory is the scanner's. Rows count from 0 below the header; empty ones are left out. */
struct table {
    struct scanner *scanner;
    int32_t row_count;
    int32_t column_count;

    char delimiter;                 /* 0 if the table was not CSV */
    char *text;                     /* the cells, each with its NUL */
    uint32_t *ends;                 /* per cell: one past its NUL, from the start of its row */
    struct table_row *rows;         /* rows[TABLE_HEADER] is the header, once there is one */
    enum column_use *uses;          /* per column */
    int32_t found[COLUMN_MEANINGS]; /* the column with each meaning, plus 1; 0 until it is found */
    int32_t names_across; /* the column, plus 1, from which only the header names the rows; or 0 */
    bool numbered;     /* the file has no header, so columns without a role are called by number */
    char given_mark;   /* the decimal mark that the options or the format set, or 0 */
    char decimal_mark; /* otherwise: 0 until a cell needs it; '?' if the cells do not tell */

    /* For build.h. */
    struct table_row *row_block;
    struct table_row open;
    size_t used, room; /* of `text` */
};

/* A cell, or with TABLE_HEADER a column's name. A NUL follows it. Missing cells are empty. */
static inline struct span table_cell(const struct table *table, int32_t row, int32_t column)
{
    const struct table_row *at = &table->rows[row];
    struct span cell = {"", 0};
    if (column < at->cell_count) {
        const uint32_t *end = &table->ends[at->cells + (size_t)column];
        uint32_t begin = column > 0 ? end[-1] : 0;
        cell.text = table->text + at->text + begin;
        cell.length = *end - begin - 1;
    }
    return cell;
}

static inline int32_t table_line(const struct table *table, int32_t row)
{
    return table->rows[row].line;
}

/* What to add to a message about an empty cell. */
static inline const char *table_cut_hint(const struct table *table, int32_t row, int32_t column)
{
    bool cut = row == table->row_count - 1 && column >= table->rows[row].cell_count - 1;
    return cut ? "; is the file cut off?" : "";
}

/* Reports bad content in a row, or in the header, and yields the status. */
#define TABLE_FAIL(table, row, ...)                                                                \
    SCAN_FAIL_AT((table)->scanner, table_line((table), (row)), __VA_ARGS__)

#define ctsp__table_note(table, ...) ctsp__scanner_note((table)->scanner, __VA_ARGS__)

/* Reads the rest of the input, and finds the header by its column names. There is a row or more. */
ctsp_status ctsp__table_read(struct table *table, struct scanner *scanner);

/* The same, but the header may stand alone. */
ctsp_status ctsp__table_read_or_empty(struct table *table, struct scanner *scanner);

/* The steps of ctsp__table_read(). Until there is a header, the rows count from the top. */
ctsp_status ctsp__table_load(struct table *table, struct scanner *scanner);
int32_t ctsp__table_likely_header(const struct table *table);
ctsp_status ctsp__table_set_header(struct table *table, int32_t row);
ctsp_status ctsp__table_set_header_or_empty(struct table *table, int32_t row);

/*
 * The column that has the first of some names, which a blank sets apart, whatever its letter case
 * and punctuation; -1 if none. It gives the column no meaning.
 */
int32_t ctsp__table_seek(const struct table *table, const char *names);

/* The same among the cells of any row. */
int32_t ctsp__table_seek_in(const struct table *table, int32_t row, const char *names);

/* The column with a meaning, by the options or its usual names; -1 if none. Fails on a tie. */
ctsp_status ctsp__table_find(struct table *table, ctsp_column meaning, int32_t *column);

/* The same, but a missing column is an error. */
ctsp_status ctsp__table_require(struct table *table, ctsp_column meaning, int32_t *column);

/* The same, but a missing column is an error only if the options name it. */
ctsp_status ctsp__table_find_wanted(struct table *table, ctsp_column meaning, int32_t *column);

/* The column with a name, among those that have no meaning yet; -1 if none. */
ctsp_status ctsp__table_find_named(struct table *table, const char *name, bool required,
                                   int32_t *column);

/* The meanings of a row's cells, if it were the header; see ctsp__column_meanings(). */
unsigned ctsp__table_meanings(const struct table *table, int32_t row);

/* How many they are; -1 if the row looks like data all the same. */
int32_t ctsp__table_count_names(const struct table *table, int32_t row);

bool ctsp__table_rows_are_equal(const struct table *table, int32_t a, int32_t b);

int32_t ctsp__table_filled_cells(const struct table *table, int32_t row);

enum cell_kind {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_NO_COST, /* inf, null, NA, a dash or the like */
    CELL_TEXT
};

/* Judges a cell by itself. `value` may be NULL; 1,234 may get either of its values. */
enum cell_kind ctsp__cell_kind(struct span cell, double *value);

int32_t ctsp__table_count_cells(const struct table *table, int32_t row, enum cell_kind kind);

/* Some of a row's cells in quotes, for a message. */
struct cell_list {
    char text[260];
};

struct cell_list ctsp__table_list_cells(const struct table *table, int32_t row);

bool ctsp__table_is_unnamed(const struct table *table, int32_t column);

/* A number with a decimal point and no marks between thousands. */
struct plain_number {
    char text[128];
    size_t length;
    double value;
};

/* Whether a cell, if it is a number, needs no rewriting. */
bool ctsp__table_is_plain(const struct table *table, struct span cell);

/* Rewrites a cell, or fails if it is no number or an ambiguous one. */
ctsp_status ctsp__table_plain_number(struct table *table, int32_t row, int32_t column,
                                     struct plain_number *plain);

/* Whether a column that is only carried has nothing but numbers, some with a decimal comma. */
bool ctsp__table_has_decimal_commas(const struct table *table, int32_t column);

/* Rewrites a cell of such a column; false if it is no number. */
bool ctsp__plain_from_comma(struct span cell, struct plain_number *plain);

/* Whether the options, the columns of numbers or else the delimiter make the comma decimal. */
bool ctsp__table_prefers_commas(const struct table *table);

/* A cell as a finite number, with whichever decimal and thousands marks the table uses. */
ctsp_status ctsp__table_number(struct table *table, int32_t row, int32_t column, double *value);

#endif
