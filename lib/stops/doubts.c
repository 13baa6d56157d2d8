#include "stops/doubts.h"

ctsp_status ctsp__note_missing_clusters(struct table *table)
{
    bool asked = options_want_no_clusters(table->scanner->options);
    for (int32_t column = 0; !asked && column < table->column_count; column++) {
        if (table->uses[column] == USE_CARRIED) {
            return ctsp__table_note(table, table_line(table, TABLE_HEADER),
                                    "no column is called cluster, zone or group, so all stops are "
                                    "in one cluster; name the cluster column to change that");
        }
    }
    return CTSP_OK;
}

/* Other punctuation counts: "A-1.11" and "A-11.1" are two zones. */
static struct span notes_cluster_key(struct span name, struct fold_room *room)
{
    name.length -= name.length > 1 && name.text[name.length - 1] == '.';
    return ctsp__span_fold(name, room);
}

ctsp_status ctsp__note_similar_clusters(struct table *table, int32_t column)
{
    struct scanner *scanner = table->scanner;
    struct names keys = {0};
    int32_t *first_rows = CTSP_NEW(&scanner->arena, int32_t, table->row_count);
    if (!first_rows) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        struct fold_room room;
        struct span name = table_cell(table, row, column);
        struct span key = notes_cluster_key(name, &room);
        int32_t known = keys.count;
        int32_t index = ctsp__names_intern(&keys, &scanner->arena, key.text, key.length);
        if (index < 0) {
            return ctsp__fail_memory(scanner->error);
        }
        first_rows[index] = index == known ? row : first_rows[index];
        struct span first = table_cell(table, first_rows[index], column);
        if (!span_equals(name, first)) {
            return ctsp__table_note(table, table_line(table, row),
                                    "\"%.*s\" here and \"%.*s\" on line %d were read as two "
                                    "clusters; if they are one, spell them alike",
                                    SPAN_SHOWN(name), SPAN_SHOWN(first),
                                    table_line(table, first_rows[index]));
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__note_heights(struct table *table)
{
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        if (table->uses[column] == USE_CARRIED && ctsp__span_is(name, "z")) {
            return ctsp__table_note(table, table_line(table, TABLE_HEADER),
                                    "column \"%s\" does not count in the costs; for three "
                                    "dimensions, use a matrix or TSPLIB's EUC_3D",
                                    name.text);
        }
    }
    return CTSP_OK;
}
