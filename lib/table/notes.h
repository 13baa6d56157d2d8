/* What a reader had to assume about a table; see ctsp_instance_notes(). */
#ifndef CTSP_TABLE_NOTES_H
#define CTSP_TABLE_NOTES_H

#include "table/table.h"

/* Adds "name:line: message" to the table's notes. Like the others, it fails only for memory. */
ctsp_status ctsp__table_note(struct table *table, int32_t line, const char *format, ...)
    CTSP_PRINTF(3, 4);

/* For a table without a column of clusters: notes that, if another column could have been meant. */
ctsp_status ctsp__note_missing_clusters(struct table *table);

/* Notes the first cluster whose name differs from another's only as a slip of the hand would. */
ctsp_status ctsp__note_similar_clusters(struct table *table, int32_t column);

/* For a table of points: notes a column z, which does not count in the costs. */
ctsp_status ctsp__note_heights(struct table *table);

#endif
