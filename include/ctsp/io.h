/* Reading and writing files. docs/formats.md describes each format. */
#ifndef CTSP_IO_H
#define CTSP_IO_H

#include <ctsp/solution.h>

#include <stdio.h>

CTSP_BEGIN_DECLS

/** The most bytes in a line of a file, or in a row of a table. */
#define CTSP_MAX_LINE_LENGTH 100000000
/** The most columns in a table. */
#define CTSP_MAX_COLUMNS 30000

/** Where to read from. Make one with a ctsp_input_ call; it copies nothing. */
typedef struct ctsp_input {
    const char *name; /**< For messages. It is the path to open if there is no data or stream. */
    const void *data;
    size_t size;
    FILE *stream;
} ctsp_input;

/** The file at a path. On Windows too, paths are UTF-8. */
CTSP_API ctsp_input ctsp_input_file(const char *path);

/** `size` bytes in memory. `name` is for messages, and may be NULL. */
CTSP_API ctsp_input ctsp_input_memory(const char *name, const void *data, size_t size);

/**
 * An open stream, such as stdin, which reading switches to binary mode and leaves open. `name` is
 * for messages, and may be NULL.
 */
CTSP_API ctsp_input ctsp_input_stream(const char *name, FILE *stream);

/** Takes the next bytes of an output. Returning false ends the writing with CTSP_ERROR_IO. */
typedef bool (*ctsp_write_fn)(const void *data, size_t size, void *user);

/** Where to write to. Make one with a ctsp_output_ call; it copies nothing. */
typedef struct ctsp_output {
    const char *path; /**< The file to replace, if there is no callback. */
    ctsp_write_fn write;
    void *user;
} ctsp_output;

/** The file at a path. It is replaced in one step, and after a failure it is as it was. */
CTSP_API ctsp_output ctsp_output_file(const char *path);

/** An open stream, such as stdout, which is flushed and left open. */
CTSP_API ctsp_output ctsp_output_stream(FILE *stream);

/** A function that is given the output piece by piece. */
CTSP_API ctsp_output ctsp_output_callback(ctsp_write_fn write, void *user);

/** What can be written. Readers tell the format from the content. */
typedef enum ctsp_format {
    CTSP_FORMAT_UNKNOWN = 0,
    CTSP_FORMAT_TOUR = 1,    /**< A solution, as a TSPLIB tour. */
    CTSP_FORMAT_CSV = 2,     /**< A solution's stops in visiting order, or an instance. */
    CTSP_FORMAT_JSON = 3,    /**< A solution, as one object on one line. */
    CTSP_FORMAT_SVG = 4,     /**< A picture of a solution. */
    CTSP_FORMAT_GEOJSON = 5, /**< A solution, for a map. */
    CTSP_FORMAT_GTSP = 6,    /**< An instance with all of its rules. */
    CTSP_FORMAT_TSP = 7,     /**< An instance as a plain TSP, with penalties between clusters. */
    CTSP_FORMAT_LP = 8       /**< An instance as Chisman's integer model. */
} ctsp_format;

/** The format that a path's extension stands for, in any letter case. */
CTSP_API ctsp_format ctsp_format_of_path(const char *path);

/** The meaning of a table's column. */
typedef enum ctsp_column {
    CTSP_COLUMN_ID = 0,
    CTSP_COLUMN_CLUSTER = 1,
    CTSP_COLUMN_X = 2,
    CTSP_COLUMN_Y = 3,
    CTSP_COLUMN_LATITUDE = 4,
    CTSP_COLUMN_LONGITUDE = 5,
    CTSP_COLUMN_AISLE = 6,    /**< In a pick list. */
    CTSP_COLUMN_POSITION = 7, /**< In a pick list. */
    CTSP_COLUMN_NODE = 8,     /**< In a pick list. */
    CTSP_COLUMN_CHOICE = 9,   /**< Rows that share a value are alternatives. No name implies it. */
    CTSP_COLUMN_FROM = 10,    /**< In a list of edges. */
    CTSP_COLUMN_TO = 11,      /**< In a list of edges. */
    CTSP_COLUMN_COST = 12,    /**< In a list of edges; or the member of a router's JSON. */
    CTSP_COLUMN_RANK = 13,    /**< See ctsp_instance_set_ranks(). No name implies it. */
    CTSP_COLUMN_OPEN = 14,    /**< Of a time window. Naming one of these four turns windows on. */
    CTSP_COLUMN_CLOSE = 15,
    CTSP_COLUMN_WINDOW = 16, /**< Both in one cell, as 8:30-10:00. */
    CTSP_COLUMN_SERVICE = 17
} ctsp_column;

/** What the rows of a table are. */
typedef enum ctsp_shape {
    CTSP_SHAPE_ANY = 0,    /**< Whichever fits the file best. */
    CTSP_SHAPE_POINTS = 1, /**< A stop, with its coordinates. */
    CTSP_SHAPE_MATRIX = 2, /**< A stop, with its costs to the others. */
    CTSP_SHAPE_EDGES = 3   /**< Two stops, and the cost from one to the other. */
} ctsp_shape;

/**
 * What a reader cannot tell from the file. Every call that takes options accepts NULL for the
 * defaults. What is read inherits their allocator. Once set up, threads may share them.
 */
typedef struct ctsp_read_options ctsp_read_options;

/** Makes the default options. Release *out with ctsp_read_options_free(). */
CTSP_API ctsp_status ctsp_read_options_create(ctsp_read_options **out, ctsp_error *error);

/** ctsp_read_options_create() with the caller's allocator. */
CTSP_API ctsp_status ctsp_read_options_create_with(const ctsp_allocator *allocator,
                                                   ctsp_read_options **out, ctsp_error *error);

/** Releases options. Accepts NULL. */
CTSP_API void ctsp_read_options_free(ctsp_read_options *options);

/**
 * Names the column of a table that has a meaning; "" says that none has it. Copies `name`.
 * Without a header, columns are called "1", "2" ... TSPLIB files have no columns, and ignore it.
 */
CTSP_API ctsp_status ctsp_read_options_set_column(ctsp_read_options *options, ctsp_column column,
                                                  const char *name, ctsp_error *error);

/** Names a column that nests the clusters in larger ones. Call it again for each further level. */
CTSP_API ctsp_status ctsp_read_options_add_level(ctsp_read_options *options, const char *name,
                                                 ctsp_error *error);

/** Says whether a table's time windows and service times are rules. By default they are not. */
CTSP_API ctsp_status ctsp_read_options_set_windows(ctsp_read_options *options, bool windows,
                                                   ctsp_error *error);

/** Sets the metric of a table of points. A file that has costs of its own is then refused. */
CTSP_API ctsp_status ctsp_read_options_set_metric(ctsp_read_options *options, ctsp_metric metric,
                                                  ctsp_error *error);

/**
 * Sets the encoding of files that have no byte-order mark, such as "utf-8" or "windows-1250".
 * Fails with CTSP_ERROR_UNSUPPORTED, listing the known names.
 */
CTSP_API ctsp_status ctsp_read_options_set_encoding(ctsp_read_options *options, const char *name,
                                                    ctsp_error *error);

/** Says whether '.' or ',' begins the decimals, in a table where 1,234 could be read both ways. */
CTSP_API ctsp_status ctsp_read_options_set_decimal_mark(ctsp_read_options *options, char mark,
                                                        ctsp_error *error);

/** Says what a table's rows are, where the file could be read in two ways. */
CTSP_API ctsp_status ctsp_read_options_set_shape(ctsp_read_options *options, ctsp_shape shape,
                                                 ctsp_error *error);

/** Says whether an instance's table has a header, where its first row could be data too. */
CTSP_API ctsp_status ctsp_read_options_set_header(ctsp_read_options *options, bool header,
                                                  ctsp_error *error);

/**
 * Says whether a cost that a matrix or a list of edges gives in one direction holds in both. Left
 * open, it does if no cost is given in both; a triangle of zeros then counts as not given.
 */
CTSP_API ctsp_status ctsp_read_options_set_mirror(ctsp_read_options *options, bool mirror,
                                                  ctsp_error *error);

/**
 * Gives a table's clusters in a second table, with a row for each ID. What `list` points to must
 * live until the instance has been read.
 */
CTSP_API ctsp_status ctsp_read_options_set_cluster_list(ctsp_read_options *options, ctsp_input list,
                                                        ctsp_error *error);

/**
 * Reads an instance from a TSPLIB, .gtsp, .clt, CSV, JSON or GeoJSON file, in time and memory
 * linear in its size; but a list of edges becomes a matrix.
 * Clusters are labelled 0, 1, 2 ... in the order in which the file names them.
 *
 * Fails with CTSP_ERROR_IO, CTSP_ERROR_FORMAT, CTSP_ERROR_LIMIT, or CTSP_ERROR_UNSUPPORTED for a
 * file about another problem. The message names the file, the line and the cause.
 * Release *out with ctsp_instance_free().
 */
CTSP_API ctsp_status ctsp_instance_read_file(const char *path, ctsp_instance **out,
                                             ctsp_error *error);

/** ctsp_instance_read_file() from any input, and with options, which carry the allocator. */
CTSP_API ctsp_status ctsp_instance_read(ctsp_input input, const ctsp_read_options *options,
                                        ctsp_instance **out, ctsp_error *error);

/**
 * What the reader had to assume about the file, such as its code page or that "North" and "north"
 * are two clusters, as lines to show to the user; NULL if nothing. It lives as long as the
 * instance.
 */
CTSP_API const char *ctsp_instance_notes(const ctsp_instance *instance);

/**
 * Reads a list of vertices that need not be complete or feasible: a .tour file, a table or the
 * JSON of a solution, bare IDs, or a tour of Concorde's or GLNS's; of several, the first. `order`
 * needs room for every vertex of the instance.
 *
 * An ID that the instance lacks is an error if `unknown` is NULL; otherwise it is left out, and
 * counted there. A repeated ID is an error, except for a last one that returns to the first.
 */
CTSP_API ctsp_status ctsp_order_read(const ctsp_instance *instance, ctsp_input input,
                                     const ctsp_read_options *options, int32_t *order,
                                     int32_t *count, int32_t *unknown, ctsp_error *error);

/**
 * Reads a tour as ctsp_order_read() does, and checks it as ctsp_solution_create() does. Of
 * several, it checks all and gives the cheapest. Release *out with ctsp_solution_free().
 */
CTSP_API ctsp_status ctsp_solution_read(const ctsp_instance *instance, ctsp_input input,
                                        const ctsp_read_options *options, ctsp_solution **out,
                                        ctsp_error *error);

/** Takes a tour, and releases it with ctsp_solution_free(). A failure ends the reading. */
typedef ctsp_status (*ctsp_receive_fn)(ctsp_solution *tour, void *user, ctsp_error *error);

/** Gives `receive` each tour of a file in turn, checked, and stops at the first that is wrong. */
CTSP_API ctsp_status ctsp_solution_read_each(const ctsp_instance *instance, ctsp_input input,
                                             const ctsp_read_options *options,
                                             ctsp_receive_fn receive, void *user,
                                             ctsp_error *error);

/**
 * Writes a solution of an instance as a tour, CSV, JSON, SVG or GeoJSON.
 *
 * Fails with CTSP_ERROR_IO; with CTSP_ERROR_INVALID if the tour breaks a rule of the instance; or
 * with CTSP_ERROR_UNSUPPORTED if the format cannot show it.
 */
CTSP_API ctsp_status ctsp_solution_write(const ctsp_instance *instance,
                                         const ctsp_solution *solution, ctsp_format format,
                                         ctsp_output output, ctsp_error *error);

/** ctsp_solution_write() to a file, in the format of its extension. */
CTSP_API ctsp_status ctsp_solution_write_file(const ctsp_instance *instance,
                                              const ctsp_solution *solution, const char *path,
                                              ctsp_error *error);

/**
 * Writes an instance as .gtsp, CSV, a penalised .tsp or an .lp model. The last two, and costs
 * that do not come from points, take O(n^2) time and room.
 *
 * Fails with CTSP_ERROR_UNSUPPORTED, naming the rule, if the format cannot hold one of its rules.
 */
CTSP_API ctsp_status ctsp_instance_write(const ctsp_instance *instance, ctsp_format format,
                                         ctsp_output output, ctsp_error *error);

/** ctsp_instance_write() to a file, in the format of its extension. */
CTSP_API ctsp_status ctsp_instance_write_file(const ctsp_instance *instance, const char *path,
                                              ctsp_error *error);

/**
 * Writes, as lines to show to the user, what may go wrong where the instance or its solution is
 * used in this format: weights that other solvers have no room for, or planar points on a map.
 * Mostly that is nothing. It takes no longer than writing the format does.
 */
CTSP_API ctsp_status ctsp_format_write_notes(const ctsp_instance *instance, ctsp_format format,
                                             ctsp_output output, ctsp_error *error);

CTSP_END_DECLS

#endif
