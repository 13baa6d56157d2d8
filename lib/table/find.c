/* Finding the columns of a table by their names. */
#include "table/table.h"

#include "table/columns.h"

/* `meaning` gives the flag to advise, or is NULL. */
static ctsp_status table_fail_missing(const struct table *table, const char *name,
                                      const char *meaning)
{
    return TABLE_FAIL(table, TABLE_HEADER, "no column \"%.60s\" in the header (%s)%s%s%s", name,
                      ctsp__table_list_cells(table, TABLE_HEADER).text,
                      meaning ? "; rename one, or name the column to use with --" : "",
                      meaning ? meaning : "", meaning ? "-column" : "");
}

ctsp_status ctsp__table_find_named(struct table *table, const char *name, bool required,
                                   int32_t *column)
{
    for (*column = 0; *column < table->column_count; ++*column) {
        if (table->uses[*column] == USE_CARRIED && !ctsp__table_is_unnamed(table, *column) &&
            ctsp__span_resembles(table_cell(table, TABLE_HEADER, *column), span_of(name))) {
            table->uses[*column] = USE_TEXT;
            return CTSP_OK;
        }
    }
    *column = -1;
    return required ? table_fail_missing(table, name, NULL) : CTSP_OK;
}

static enum column_use table_use_of(ctsp_column meaning)
{
    if (meaning == CTSP_COLUMN_LATITUDE || meaning == CTSP_COLUMN_LONGITUDE) {
        return USE_DEGREES;
    }
    bool number = meaning == CTSP_COLUMN_X || meaning == CTSP_COLUMN_Y ||
                  meaning == CTSP_COLUMN_AISLE || meaning == CTSP_COLUMN_POSITION ||
                  meaning == CTSP_COLUMN_COST;
    return number ? USE_NUMBER : USE_TEXT;
}

/* A column that has one meaning gets another only if the options or its exact name say so. */
static enum column_fit table_fit(const struct table *table, ctsp_column meaning, int32_t column)
{
    const ctsp_read_options *options = table->scanner->options;
    enum column_use use = table->uses[column];
    if (use == USE_NONE || use == USE_COST) {
        return COLUMN_FITS_NOT;
    }
    struct span name = table_cell(table, TABLE_HEADER, column);
    enum column_fit fit = ctsp__column_fit(options, meaning, name);
    if (options->columns[meaning] || fit == COLUMN_FITS_NOT) {
        return fit;
    }
    for (int other = 0; other < COLUMN_MEANINGS; other++) {
        if (other != (int)meaning && options->columns[other] &&
            ctsp__column_fit(options, (ctsp_column)other, name) != COLUMN_FITS_NOT) {
            return COLUMN_FITS_NOT;
        }
    }
    return use == USE_CARRIED || fit == COLUMN_FITS_EXACTLY ? fit : COLUMN_FITS_NOT;
}

ctsp_status ctsp__table_find(struct table *table, ctsp_column meaning, int32_t *column)
{
    *column = table->found[meaning] - 1;
    if (*column >= 0) {
        return CTSP_OK;
    }
    enum column_fit best = COLUMN_FITS_NOT;
    int32_t rival = -1;
    for (int32_t at = 0; at < table->column_count; at++) {
        enum column_fit fit = table_fit(table, meaning, at);
        if (fit > best) {
            best = fit;
            *column = at;
            rival = -1;
        } else if (fit == best && fit != COLUMN_FITS_NOT) {
            rival = at;
        }
    }
    /* Which of "name" and "stop_id" labels the stops does not change the route. */
    if (rival >= 0 && (meaning != CTSP_COLUMN_ID || best == COLUMN_FITS_EXACTLY)) {
        return TABLE_FAIL(table, TABLE_HEADER,
                          "both \"%.60s\" and \"%.60s\" could be the %s column; name the one to "
                          "use with --%s-column",
                          table_cell(table, TABLE_HEADER, *column).text,
                          table_cell(table, TABLE_HEADER, rival).text, ctsp__column_name(meaning),
                          ctsp__column_name(meaning));
    }
    if (*column >= 0) {
        table->found[meaning] = *column + 1;
        table->uses[*column] = table_use_of(meaning);
    }
    return CTSP_OK;
}

ctsp_status ctsp__table_require(struct table *table, ctsp_column meaning, int32_t *column)
{
    CTSP_TRY(ctsp__table_find(table, meaning, column));
    if (*column >= 0) {
        return CTSP_OK;
    }
    const char *chosen = table->scanner->options->columns[meaning];
    return chosen && *chosen
               ? table_fail_missing(table, chosen, NULL)
               : table_fail_missing(table, ctsp__column_name(meaning), ctsp__column_name(meaning));
}

ctsp_status ctsp__table_find_wanted(struct table *table, ctsp_column meaning, int32_t *column)
{
    return options_name_column(table->scanner->options, meaning)
               ? ctsp__table_require(table, meaning, column)
               : ctsp__table_find(table, meaning, column);
}

int32_t ctsp__table_seek_in(const struct table *table, int32_t row, const char *names)
{
    struct span rest = span_of(names);
    for (struct span name; ctsp__span_next_word(&rest, &name);) {
        for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
            if (ctsp__span_resembles(table_cell(table, row, column), name)) {
                return column;
            }
        }
    }
    return -1;
}

int32_t ctsp__table_seek(const struct table *table, const char *names)
{
    return ctsp__table_seek_in(table, TABLE_HEADER, names);
}
