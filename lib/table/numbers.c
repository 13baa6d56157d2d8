/*
 * Numbers as spreadsheets show them: 1234.5, 1,234.5, 1.234,5 or 1 234,5. Most can be read in one
 * way only. For the others, such as 1,234, the rest of the table decides.
 */
#include "table/table.h"

#include "text/number.h"

#include <math.h>

/* Takes a mark between thousands off the text, if the three digits of a group follow it. */
static bool decimals_skip_group_mark(struct span *text, char decimal_mark)
{
    static const char *const marks[] = {
        ".", ",", " ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xe2\x80\x99"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        struct span rest = *text;
        if (marks[i][0] != decimal_mark && ctsp__span_skip(&rest, marks[i]) &&
            span_leading_digits(rest) == 3) {
            *text = rest;
            return true;
        }
    }
    return false;
}

static void decimals_copy(struct plain_number *plain, struct span *text, size_t count)
{
    memcpy(plain->text + plain->length, text->text, count);
    plain->length += count;
    *text = span_from(*text, count);
}

/* Rewrites a cell with a point and no groups, and says whether it is a number with that mark. */
static bool decimals_read(struct span text, char mark, bool grouped, struct plain_number *plain)
{
    if (text.length >= sizeof plain->text) {
        return false;
    }
    plain->length = 0;
    if (ctsp__span_skip(&text, "-") || ctsp__span_skip(&text, "\xe2\x88\x92")) {
        plain->text[plain->length++] = '-';
    } else {
        (void)ctsp__span_skip(&text, "+");
    }
    size_t digits = span_leading_digits(text);
    grouped = grouped && digits >= 1 && digits <= 3 && text.text[0] != '0';
    decimals_copy(plain, &text, digits);
    while (grouped && decimals_skip_group_mark(&text, mark)) {
        decimals_copy(plain, &text, 3);
    }
    if (text.length > 0 && text.text[0] == mark) {
        plain->text[plain->length++] = '.';
        text = span_from(text, 1);
    } else if (text.length > 0 && text.text[0] == '.') {
        return false;
    }
    decimals_copy(plain, &text, text.length);
    plain->text[plain->length] = '\0';
    struct span whole = {plain->text, plain->length};
    return ctsp__parse_number(whole, &plain->value);
}

enum cell_kind ctsp__cell_kind(struct span cell, double *value)
{
    struct plain_number plain;
    if (cell.length == 0) {
        return CELL_EMPTY;
    }
    if (ctsp__parse_number(cell, &plain.value) || decimals_read(cell, ',', true, &plain) ||
        decimals_read(cell, '.', true, &plain)) {
        if (value) {
            *value = plain.value;
        }
        return isfinite(plain.value) || ascii_is_digit(cell.text[cell.length - 1]) ? CELL_NUMBER
                                                                                   : CELL_NO_COST;
    }
    bool none = cell.length <= 4 &&
                ctsp__span_is_one_of(
                    cell, "null none nil na n/a #n/a <na> x - -- --- \xe2\x80\x93 \xe2\x80\x94");
    return none ? CELL_NO_COST : CELL_TEXT;
}

bool ctsp__plain_from_comma(struct span cell, struct plain_number *plain)
{
    return decimals_read(cell, ',', true, plain) && isfinite(plain->value);
}

bool ctsp__table_has_decimal_commas(const struct table *table, int32_t column)
{
    bool comma = false;
    for (int32_t row = 0; row < table->row_count; row++) {
        struct plain_number plain;
        struct span cell = table_cell(table, row, column);
        if (ctsp__plain_from_comma(cell, &plain)) {
            comma |= memchr(cell.text, ',', cell.length) != NULL;
        } else if (cell.length > 0 && ctsp__cell_kind(cell, NULL) != CELL_NO_COST) {
            return false;
        }
    }
    return comma;
}

enum decimals_reading {
    DECIMALS_NEITHER,
    DECIMALS_POINT,
    DECIMALS_COMMA,
    DECIMALS_EITHER,
    DECIMALS_UNMARKED
};

/* Degrees are too small to have thousands. */
static bool decimals_may_group(const struct table *table, int32_t column)
{
    return table->uses[column] != USE_DEGREES;
}

/* Which decimal marks a cell can be read with. If only one, *plain is the number. */
static enum decimals_reading decimals_classify(const struct table *table, int32_t row,
                                               int32_t column, struct plain_number *plain)
{
    struct span cell = table_cell(table, row, column);
    bool grouped = decimals_may_group(table, column);
    bool point = decimals_read(cell, '.', grouped, plain);
    if (!memchr(cell.text, '.', cell.length) && !memchr(cell.text, ',', cell.length)) {
        return point ? DECIMALS_UNMARKED : DECIMALS_NEITHER;
    }
    struct plain_number other;
    if (decimals_read(cell, ',', grouped, point ? &other : plain)) {
        return point ? DECIMALS_EITHER : DECIMALS_COMMA;
    }
    return point ? DECIMALS_POINT : DECIMALS_NEITHER;
}

bool ctsp__table_prefers_commas(const struct table *table)
{
    char mark = (char)(table->given_mark ? table->given_mark : table->decimal_mark);
    for (int32_t row = 0; !mark && row < table->row_count; row++) {
        for (int32_t column = 0; !mark && column < table->column_count; column++) {
            struct plain_number plain;
            if (table->uses[column] >= USE_NUMBER &&
                strpbrk(table_cell(table, row, column).text, ".,")) {
                enum decimals_reading reading = decimals_classify(table, row, column, &plain);
                mark = (char)(reading == DECIMALS_COMMA ? ',' : '.');
            }
        }
    }
    return mark ? mark == ',' : table->delimiter == ';';
}

/* Where no cell tells, the delimiter does: it goes with one mark, and the other needs a reason. */
static ctsp_status decimals_assume(struct table *table, int32_t row, struct span cell,
                                   bool unmarked)
{
    char mark = memchr(cell.text, ',', cell.length) ? ',' : '.';
    if (mark == (table->delimiter == ';' ? ',' : '.')) {
        table->decimal_mark = mark;
        return CTSP_OK;
    }
    /* If the mark set off thousands, the numbers below a thousand would have none. */
    if (unmarked || table->delimiter == ',') {
        return CTSP_OK;
    }
    table->decimal_mark = mark;
    return ctsp__table_note(table, table_line(table, row),
                            "the '%c' in \"%.*s\" was read as a decimal mark; if it sets off "
                            "thousands, set the decimal mark",
                            mark, SPAN_SHOWN(cell));
}

static ctsp_status decimals_settle(struct table *table, int32_t doubtful_row, struct span cell)
{
    bool seen[DECIMALS_UNMARKED + 1] = {false};
    bool doubtful[2] = {false, false}; /* with a point, and with a comma */
    for (int32_t row = 0; row < table->row_count; row++) {
        for (int32_t column = 0; column < table->column_count; column++) {
            struct plain_number plain;
            if (table->uses[column] >= USE_NUMBER) {
                enum decimals_reading reading = decimals_classify(table, row, column, &plain);
                seen[reading] |=
                    reading != DECIMALS_UNMARKED || (plain.value != 0 && isfinite(plain.value));
                if (reading == DECIMALS_EITHER) {
                    doubtful[strchr(table_cell(table, row, column).text, ',') != NULL] = true;
                }
            }
        }
    }
    table->decimal_mark = '?';
    if (seen[DECIMALS_POINT] != seen[DECIMALS_COMMA]) {
        table->decimal_mark = seen[DECIMALS_POINT] ? '.' : ',';
    } else if (!seen[DECIMALS_POINT] && doubtful[0] != doubtful[1]) {
        return decimals_assume(table, doubtful_row, cell, seen[DECIMALS_UNMARKED]);
    }
    return CTSP_OK;
}

static ctsp_status decimals_fail(const struct table *table, int32_t row, int32_t column,
                                 const char *cause)
{
    return TABLE_FAIL(table, row, "\"%.*s\" in column \"%.60s\" %s",
                      SPAN_SHOWN(table_cell(table, row, column)),
                      table_cell(table, TABLE_HEADER, column).text, cause);
}

ctsp_status ctsp__table_plain_number(struct table *table, int32_t row, int32_t column,
                                     struct plain_number *plain)
{
    struct span cell = table_cell(table, row, column);
    char mark = table->given_mark;
    if (!mark) {
        enum decimals_reading reading = decimals_classify(table, row, column, plain);
        if (reading != DECIMALS_EITHER) {
            return reading == DECIMALS_NEITHER
                       ? decimals_fail(table, row, column, "is not a number")
                       : CTSP_OK;
        }
        if (!table->decimal_mark) {
            CTSP_TRY(decimals_settle(table, row, cell));
        }
        mark = table->decimal_mark;
    }
    if (mark == '?') {
        return decimals_fail(table, row, column,
                             "is ambiguous: its mark may begin the decimals or set off "
                             "thousands; set the decimal mark");
    }
    if (!decimals_read(cell, mark, decimals_may_group(table, column), plain)) {
        return decimals_fail(table, row, column,
                             mark == '.' ? "is not a number with a decimal point"
                                         : "is not a number with a decimal comma");
    }
    return CTSP_OK;
}

bool ctsp__table_is_plain(const struct table *table, struct span cell)
{
    size_t point = cell.length;
    for (size_t i = 0; i < cell.length; i++) {
        char c = cell.text[i];
        if (c == '.') {
            point = i;
        } else if (!ascii_is_digit(c) && c != '-') {
            return false;
        }
    }
    char mark = table->given_mark;
    bool may_group = point + 4 == cell.length && point <= 4; /* as in -123.456 */
    return point == cell.length || mark == '.' ||
           (!mark && (!may_group || table->decimal_mark == '.'));
}

ctsp_status ctsp__table_number(struct table *table, int32_t row, int32_t column, double *value)
{
    struct span cell = table_cell(table, row, column);
    if (cell.length == 0) {
        return TABLE_FAIL(table, row, "no value in column \"%.60s\"%s",
                          table_cell(table, TABLE_HEADER, column).text,
                          table_cut_hint(table, row, column));
    }
    if (!ctsp__table_is_plain(table, cell) || !ctsp__parse_number(cell, value)) {
        struct plain_number plain;
        CTSP_TRY(ctsp__table_plain_number(table, row, column, &plain));
        *value = plain.value;
    }
    if (!(fabs(*value) <= CTSP_MAX_VALUE)) {
        return decimals_fail(table, row, column, "is not a finite number of at most 1e100");
    }
    return CTSP_OK;
}
