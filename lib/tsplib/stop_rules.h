/* The rules on single stops in a TSPLIB file: SOP matrices, ranks, windows and times. */
#ifndef CTSP_TSPLIB_STOP_RULES_H
#define CTSP_TSPLIB_STOP_RULES_H

#include "model/instance.h"
#include "text/scanner.h"
#include "text/sink.h"

enum stop_section {
    STOP_WINDOWS,
    STOP_SERVICES,
    STOP_RANKS,
    STOP_TIMES, /* a full matrix; the others have a row for a vertex */
    STOP_SECTIONS
};

enum stop_setting {
    STOP_SPEED,
    STOP_LATE_COST,
    STOP_COMMON_SERVICE,
    STOP_TIME_ZERO,
    STOP_SETTINGS
};

struct stop_row {
    int32_t vertex, line;
    double values[2];
};

struct stop_list {
    enum stop_section section;
    int32_t line;
    struct stop_row *rows;
    double *times;
    size_t count;
    bool closed; /* by a -1 */
};

/* What has been parsed of them. */
struct tsplib_stop_rules {
    bool is_sop;
    bool has_repeated_size; /* an SOP matrix begins with its DIMENSION */
    int32_t timed_line;     /* of a TYPE that promises windows */
    struct pair *precedences;
    size_t precedence_count;
    struct stop_list lists[STOP_SECTIONS];
    double settings[STOP_SETTINGS];
    int32_t setting_lines[STOP_SETTINGS];
    struct time_style style;
};

/* The list for a section's heading, or NULL. */
struct stop_list *ctsp__tsplib_stop_list(struct tsplib_stop_rules *rules, struct span key);

/* Takes a line of such a section, in a file of `size` vertices. */
ctsp_status ctsp__tsplib_stop_line(struct scanner *scanner, struct stop_list *list, int32_t size,
                                   struct span line);

/* Takes a line of the header, if it is about time; *taken says so. */
ctsp_status ctsp__tsplib_stop_setting(const struct scanner *scanner,
                                      struct tsplib_stop_rules *rules, struct span key,
                                      struct span value, bool *taken);

/*
 * Looks at the number for a cell of an SOP matrix. A -1 puts the column before the row, and becomes
 * INFINITY. *skip says that it is no cell, but the repeated DIMENSION.
 */
ctsp_status ctsp__tsplib_sop_cell(struct scanner *scanner, struct tsplib_stop_rules *rules,
                                  int32_t size, size_t cell, double *cost, bool *skip);

/* Gives them to an instance that has its ends and its forbidden edges. */
ctsp_status ctsp__tsplib_build_stop_rules(struct scanner *scanner,
                                          const struct tsplib_stop_rules *rules,
                                          ctsp_instance *instance);

/* Their part of the header, and their sections but for that of precedence. */
void ctsp__tsplib_write_stop_header(struct sink *sink, const ctsp_instance *instance);
void ctsp__tsplib_write_stop_sections(struct sink *sink, const ctsp_instance *instance);

#endif
