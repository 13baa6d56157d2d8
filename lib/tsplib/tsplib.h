/*
 * TSPLIB and its clustered dialects. A file is first parsed into lists that grow with what it
 * holds, whatever its header claims; then those are checked and become the instance.
 */
#ifndef CTSP_TSPLIB_TSPLIB_H
#define CTSP_TSPLIB_TSPLIB_H

#include "interchange/order.h"
#include "tsplib/stop_rules.h"

/* A number and where it stood; line 0 means that the file does not give it. */
struct tsplib_entry {
    int32_t value;
    int32_t line;
};

/* A section of whole numbers. */
struct tsplib_list {
    int32_t line;
    struct tsplib_entry *entries;
    size_t count;
};

struct tsplib_point {
    struct tsplib_entry vertex;
    double at[3];
};

struct tsplib_points {
    int32_t line;
    int32_t dimensions;
    struct tsplib_point *rows;
    int32_t count;
};

/* The part of each row that a layout lists. A column layout is the mirrored row layout. */
struct tsplib_layout {
    const char *name;
    bool lower, diagonal, upper;
};

struct tsplib_weights {
    int32_t line, last_line;
    const struct tsplib_layout *layout;
    double *values; /* in the instance's arena */
    size_t count, room, expected;
};

struct tsplib_metric {
    const char *name;
    ctsp_metric metric;
    int32_t dimensions; /* 0 for EXPLICIT */
};

enum tsplib_setting {
    TSPLIB_DIMENSION,
    TSPLIB_WEIGHT_TYPE,   /* an index for ctsp__tsplib_metric() */
    TSPLIB_WEIGHT_FORMAT, /* an index for ctsp__tsplib_layout() */
    TSPLIB_END,
    TSPLIB_OPEN,
    TSPLIB_ORDERED,
    TSPLIB_SETTINGS
};

enum tsplib_section {
    TSPLIB_DEPOTS,
    TSPLIB_PRECEDENCES,
    TSPLIB_STOP_PRECEDENCES,
    TSPLIB_FIXED,
    TSPLIB_FIXED_ONE_WAY,
    TSPLIB_FIXED_TWO_WAY,
    TSPLIB_FORBIDDEN,
    TSPLIB_FORBIDDEN_ONE_WAY,
    TSPLIB_TOUR,
    TSPLIB_SECTIONS
};

struct tsplib_file {
    struct scanner *scanner;
    ctsp_instance *instance; /* begun as soon as something has to go into its arena */
    char *name;
    bool asymmetric;        /* by its TYPE */
    int32_t symmetric_line; /* of a TYPE that promises that */
    int32_t clustered_line; /* of a TYPE that promises clusters */
    struct tsplib_entry settings[TSPLIB_SETTINGS];
    struct tsplib_points coordinates, display;
    struct tsplib_weights weights;
    struct tsplib_list sections[TSPLIB_SECTIONS];
    struct tsplib_entry set_counts[CTSP_MAX_LEVELS];
    struct tsplib_list sets[CTSP_MAX_LEVELS];
    struct tsplib_stop_rules stop_rules;
    int32_t last_keyword_line; /* a section that begins there runs to the file's end */
    bool from_zero;            /* it counts its vertices from 0 throughout */
    int32_t first_member;      /* what the innermost sets call the first vertex */
};

/* The vocabulary, entry by entry and then NULL. */
const struct tsplib_metric *ctsp__tsplib_metric(size_t index);
const struct tsplib_layout *ctsp__tsplib_layout(size_t index);
const char *ctsp__tsplib_setting_name(enum tsplib_setting setting);
const char *ctsp__tsplib_section_name(enum tsplib_section section);

/* NULL if no EDGE_WEIGHT_TYPE has this name. */
const struct tsplib_metric *ctsp__tsplib_find_metric(struct span name);

/* The EDGE_WEIGHT_TYPE of an instance from points; NULL if there is none. */
const char *ctsp__tsplib_metric_name(const ctsp_instance *instance);

/* Whether a file has TSPLIB's syntax, judging by its top and, where that is short, its name. */
bool ctsp__is_tsplib(const struct scanner *scanner);

ctsp_status ctsp__read_tsplib(struct scanner *scanner, ctsp_instance **out);
ctsp_status ctsp__order_read_tour(struct order_reader *reader);

ctsp_status ctsp__tsplib_parse(struct tsplib_file *file);

/* Takes a line of the header. */
ctsp_status ctsp__tsplib_setting(struct tsplib_file *file, struct span key, struct span value);

/* Takes SUPER_ off a keyword as often as it is there, and counts that as its level. */
ctsp_status ctsp__tsplib_level(const struct scanner *scanner, struct span *key, int32_t *level);

/* The EDGE_WEIGHT_SECTION: its heading, each of its numbers, and the full matrix. */
ctsp_status ctsp__tsplib_begin_weights(struct tsplib_file *file);
ctsp_status ctsp__tsplib_add_weight(struct tsplib_file *file, struct span word);
ctsp_status ctsp__tsplib_finish_weights(struct tsplib_file *file);

/* Finishes the instance with its clusters of every level. */
ctsp_status ctsp__tsplib_build_clusters(struct tsplib_file *file);

ctsp_status ctsp__tsplib_build_rules(struct tsplib_file *file);

/* The vertex, from 0, that an entry names when the first is called `first`, or 0 in a file
 * that counts so. */
ctsp_status ctsp__tsplib_vertex(const struct tsplib_file *file, struct tsplib_entry entry,
                                int32_t first, int32_t *vertex);

/* The position in its section of the set that an entry names. */
ctsp_status ctsp__tsplib_set(const struct tsplib_file *file, const struct names *sets,
                             struct tsplib_entry entry, int32_t *set);

#endif
