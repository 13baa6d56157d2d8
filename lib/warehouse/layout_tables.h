/* The nodes or the bins of a layout, from a table as a warehouse system exports it. */
#ifndef CTSP_WAREHOUSE_LAYOUT_TABLES_H
#define CTSP_WAREHOUSE_LAYOUT_TABLES_H

#include "table/table.h"

#include <ctsp/warehouse.h>

enum layout_table {
    LAYOUT_OF_NODES,
    LAYOUT_OF_BINS
};

/* Adds the rows of an input, which may be NULL, with the options and the error of `like`. */
ctsp_status ctsp__layout_read_table(ctsp_layout *layout, const ctsp_input *input,
                                    enum layout_table kind, const struct scanner *like);

/* What exports call a bin's name, and its level. */
#define LAYOUT_BIN_COLUMNS                                                                         \
    "location bin bincode binid binlocation locationcode locationid storagelocation storagebin "   \
    "originallocation slot"
#define LAYOUT_LEVEL_COLUMNS "level shelf tier"

#endif
