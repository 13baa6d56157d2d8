#include "table/dialect.h"

#include "table/columns.h"

static bool dialect_ends_cell(char c, char delimiter)
{
    return c == delimiter || (delimiter == ' ' && c == '\t');
}

static size_t dialect_cell_length(struct span text, char delimiter)
{
    size_t length = 0;
    while (length < text.length && !dialect_ends_cell(text.text[length], delimiter)) {
        length++;
    }
    return length;
}

enum cell_form ctsp__dialect_rest_of_cell(struct span *rest, char delimiter, struct span *cell)
{
    size_t at = 0;
    for (; at < rest->length; at++) {
        if (rest->text[at] == '"') {
            if (at + 1 == rest->length || rest->text[at + 1] != '"') {
                break;
            }
            at++;
        }
    }
    *cell = span_before(*rest, at);
    if (at == rest->length) {
        *rest = span_from(*rest, at);
        return CELL_UNCLOSED;
    }
    struct span behind = span_from(*rest, at + 1);
    size_t padding = dialect_cell_length(behind, delimiter);
    *rest = span_from(behind, padding);
    return ctsp__span_trim(span_before(behind, padding)).length == 0 ? CELL_QUOTED : CELL_BARE;
}

enum cell_form ctsp__dialect_next_cell(struct span *rest, char delimiter, struct span *cell)
{
    while (rest->length > 0 &&
           (rest->text[0] == ' ' || (rest->text[0] == '\t' && delimiter != '\t'))) {
        *rest = span_from(*rest, 1);
    }
    if (rest->length > 0 && rest->text[0] == '"') {
        struct span inside = span_from(*rest, 1);
        enum cell_form form = ctsp__dialect_rest_of_cell(&inside, delimiter, cell);
        /* As in `"Big" Joe`, the quotes may be a part of the text. */
        if (form != CELL_BARE) {
            *rest = inside;
            return form;
        }
    }
    *cell = span_before(*rest, dialect_cell_length(*rest, delimiter));
    *rest = span_from(*rest, cell->length);
    return CELL_BARE;
}

/* What the top of a file looks like when it is split at one delimiter. */
struct dialect_evidence {
    unsigned meanings;
    int32_t split_rows; /* that have several cells */
    int32_t even_rows;  /* that have as many as the one before */
    int32_t data_rows;  /* that have two numbers, or end in one after two other cells */
};

/* Only roughly, and with either decimal mark. */
static bool dialect_is_number(struct span cell)
{
    int32_t commas = 0;
    for (size_t i = 0; i < cell.length; i++) {
        commas += cell.text[i] == ',';
        if (!ascii_is_digit(cell.text[i]) && !strchr(i > 0 ? ".,eE+-" : ".+-", cell.text[i])) {
            return false;
        }
    }
    return cell.length > 0 && commas <= 1 && cell.text[cell.length - 1] != ',';
}

static struct dialect_evidence dialect_try(struct span top, char delimiter,
                                           const ctsp_read_options *options)
{
    struct dialect_evidence evidence = {0, 0, 0, 0};
    int32_t previous = 0;
    struct span line;
    for (int32_t row = 0; row < DIALECT_TOP_ROWS && ctsp__span_next_line(&top, &line);) {
        unsigned meanings = 0;
        int32_t cells = 0;
        int32_t numbers = 0;
        bool filled = false;
        bool last_is_number = false;
        bool has_delimiter = false;
        for (bool more = true; more; cells++) {
            struct span cell;
            (void)ctsp__dialect_next_cell(&line, delimiter, &cell);
            cell = ctsp__span_trim(cell);
            filled |= cell.length > 0;
            last_is_number = dialect_is_number(cell) || (cell.length == 0 && last_is_number);
            numbers += dialect_is_number(cell);
            has_delimiter |= !last_is_number && (memchr(cell.text, ',', cell.length) ||
                                                 memchr(cell.text, ';', cell.length) ||
                                                 memchr(cell.text, '|', cell.length));
            if (column_count_meanings(evidence.meanings) < DIALECT_SURE_NAMES) {
                meanings |= ctsp__column_meanings(options, cell);
            }
            more = line.length > 0;
            line = span_from(line, more);
        }
        if (column_count_meanings(meanings) > column_count_meanings(evidence.meanings)) {
            evidence.meanings = meanings;
        }
        if (filled) {
            row++;
            evidence.split_rows += cells > 1;
            evidence.even_rows += cells > 1 && cells == previous;
            evidence.data_rows += (numbers >= 2 || (cells >= 3 && last_is_number)) &&
                                  !(delimiter == ' ' && has_delimiter);
            previous = cells;
        }
    }
    return evidence;
}

/* Known names count most, if there are two; then how many rows split, and how evenly. */
static int32_t dialect_score(struct dialect_evidence evidence)
{
    int32_t names = column_count_meanings(evidence.meanings);
    int32_t rows = DIALECT_TOP_ROWS + 1;
    return ((names >= 2 && evidence.split_rows > 0 ? names : 0) * rows + evidence.split_rows) *
               rows +
           evidence.even_rows;
}

/* Blanks stand in any text, so they count only where no other delimiter shows names or numbers. */
static bool dialect_prefers_blanks(struct dialect_evidence blanks, struct dialect_evidence other)
{
    bool named = column_count_meanings(blanks.meanings) >= 2 && blanks.even_rows > 0;
    bool other_fits = other.data_rows > 0 && other.split_rows >= blanks.data_rows &&
                      other.even_rows + 2 >= other.split_rows;
    return (named && other.split_rows < 2) || (!other_fits && blanks.data_rows > other.data_rows &&
                                               2 * blanks.data_rows >= other.split_rows - 2);
}

/* The delimiter that a first line such as `sep=;` declares, or 0. */
static char dialect_declared(struct span top)
{
    struct span line = span_of("");
    (void)ctsp__span_next_line(&top, &line);
    (void)ctsp__span_skip(&line, "\"");
    if (!ctsp__span_skip(&line, "sep=") || line.length == 0) {
        return 0;
    }
    char mark = line.text[0];
    if (ctsp__span_skip(&line, "\\t")) {
        return '\t';
    }
    return (char)(mark != '"' && (unsigned char)mark < 0x80 ? mark : 0);
}

struct dialect ctsp__dialect_of(struct span top, const ctsp_read_options *options)
{
    struct dialect dialect = {dialect_declared(top), true, 0};
    if (dialect.delimiter) {
        dialect.meanings = dialect_try(top, dialect.delimiter, options).meanings;
        return dialect;
    }
    /* On a tie the comma loses, as it may be a decimal mark. */
    dialect.declared = false;
    struct dialect_evidence best = {0, 0, 0, 0};
    for (const char *mark = ",|;\t"; *mark; mark++) {
        if (*mark != ',' && !memchr(top.text, *mark, top.length)) {
            continue;
        }
        struct dialect_evidence evidence = dialect_try(top, *mark, options);
        if (*mark == ',' ||
            (evidence.split_rows > 0 && dialect_score(evidence) >= dialect_score(best))) {
            best = evidence;
            dialect.delimiter = *mark;
        }
    }
    if (best.split_rows == 0 || column_count_meanings(best.meanings) < 2) {
        struct dialect_evidence blanks = dialect_try(top, ' ', options);
        if (dialect_prefers_blanks(blanks, best)) {
            best = blanks;
            dialect.delimiter = ' ';
        }
    }
    dialect.meanings = best.meanings;
    return dialect;
}
