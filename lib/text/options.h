/* What a caller can tell the readers. */
#ifndef CTSP_TEXT_OPTIONS_H
#define CTSP_TEXT_OPTIONS_H

#include "base/memory.h"

#include <ctsp/io.h>

#define COLUMN_MEANINGS (CTSP_COLUMN_SERVICE + 1)

/* What the caller says, or leaves to the reader. */
enum answer {
    ANSWER_OPEN,
    ANSWER_NO,
    ANSWER_YES
};

struct ctsp_read_options {
    struct arena arena;             /* owns the options */
    char *columns[COLUMN_MEANINGS]; /* NULL where the usual names apply */
    char *levels[CTSP_MAX_LEVELS - 1];
    int32_t level_count;
    bool windows;
    bool has_metric;
    ctsp_metric metric;
    const struct code_page *code_page; /* NULL to detect it */
    char decimal_mark;                 /* 0 to detect it */
    ctsp_input cluster_list;           /* without a name if there is none */
    ctsp_shape shape;
    enum answer header, mirror;
};

/* The allocator of options that may be NULL; NULL stands for malloc and free. */
static inline const ctsp_allocator *options_allocator(const ctsp_read_options *options)
{
    return options ? &options->arena.allocator : NULL;
}

/* Whether the options ask for a column by its name. */
static inline bool options_name_column(const ctsp_read_options *options, ctsp_column meaning)
{
    return options->columns[meaning] && *options->columns[meaning];
}

/* Whether the options ask for a plain TSP, whatever columns the table has. */
static inline bool options_want_no_clusters(const ctsp_read_options *options)
{
    return options->columns[CTSP_COLUMN_CLUSTER] && !*options->columns[CTSP_COLUMN_CLUSTER];
}

#endif
