/* The names that people give to the columns of a table. */
#ifndef CTSP_TABLE_COLUMNS_H
#define CTSP_TABLE_COLUMNS_H

#include "text/options.h"
#include "text/span.h"

/* The column in which a table that we wrote names its metric. */
#define COLUMN_METRIC_NAME "ctsp_metric"
#define COLUMN_EXPLICIT "EXPLICIT"

/* Sets of meanings, as ctsp__column_meanings() gives them. */
#define COLUMNS_OF_PLANE (1U << CTSP_COLUMN_X | 1U << CTSP_COLUMN_Y)
#define COLUMNS_OF_GLOBE (1U << CTSP_COLUMN_LATITUDE | 1U << CTSP_COLUMN_LONGITUDE)

/* How well a name fits a meaning. */
enum column_fit {
    COLUMN_FITS_NOT,
    COLUMN_FITS_LOOSELY,
    COLUMN_FITS_WELL,
    COLUMN_FITS_EXACTLY
};

/* A name in the options, which may be NULL, takes the place of the usual ones. */
enum column_fit ctsp__column_fit(const ctsp_read_options *options, ctsp_column meaning,
                                 struct span name);

/* One bit for each meaning that a name fits, but for those of edges, whose names are anywhere. */
unsigned ctsp__column_meanings(const ctsp_read_options *options, struct span name);

/* 1 for a name such as super_cluster, 2 for super_super_zone, and so on; otherwise 0. */
int32_t ctsp__column_level(struct span name);

/* What the name of a column that holds both coordinates says of their order. */
enum pair_order {
    PAIR_NOT_NAMED,
    PAIR_ANY_ORDER,
    PAIR_LATITUDE_FIRST,
    PAIR_LONGITUDE_FIRST,
    PAIR_PLANAR
};

enum pair_order ctsp__column_pair_order(struct span name);

/* The name that fits a meaning exactly. */
const char *ctsp__column_name(ctsp_column meaning);

static inline bool column_has_points(unsigned meanings)
{
    return (meanings & COLUMNS_OF_PLANE) == COLUMNS_OF_PLANE ||
           (meanings & COLUMNS_OF_GLOBE) == COLUMNS_OF_GLOBE;
}

static inline int32_t column_count_meanings(unsigned meanings)
{
    int32_t count = 0;
    for (; meanings > 0; meanings >>= 1) {
        count += (int32_t)(meanings & 1);
    }
    return count;
}

#endif
