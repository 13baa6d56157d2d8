/* Warehouses: a layout, and the pick lists that become instances on it. */
#ifndef CTSP_WAREHOUSE_H
#define CTSP_WAREHOUSE_H

#include <ctsp/io.h>
#include <ctsp/route.h>
#include <ctsp/walk.h>

CTSP_BEGIN_DECLS

/** The most nodes in a layout, where each crossing of two aisles is one; also the most racks. */
#define CTSP_MAX_LAYOUT_NODES 1000000
/** The most walkways in a layout. */
#define CTSP_MAX_WALKWAYS 4000000
/** The largest magnitude of a length, a position or a coordinate in a layout. */
#define CTSP_MAX_LAYOUT_VALUE 1e12
/** As a walkway's length: the straight line between its two nodes. */
#define CTSP_STRAIGHT_LINE (-1.0)

/**
 * Where one can walk: parallel aisles, or a graph of walkways.
 *
 * Read one from a file, or create it, add to it and finish it. A finished layout never changes,
 * and any number of threads may share it. It must outlive the instances and walks made from it.
 * A call that fails leaves it as it was. Release it with ctsp_layout_free().
 */
typedef struct ctsp_layout ctsp_layout;

/** A spot in a layout: by its name, or if that is NULL by its aisle and position. */
typedef struct ctsp_location {
    const char *name; /**< A node, a place, a bin, a bin code, or an "aisle:position". */
    int32_t aisle;    /**< From 1. */
    double position;  /**< Along the aisle, on the scale of the cross aisles. */
} ctsp_location;

/**
 * Begins a layout of `aisles` parallel aisles, `spacing` apart, which one can change between at
 * each of `cross_count` rising positions. Aisle a runs along x = (a - 1) * spacing; y is position.
 *
 * The aisles run from position 0 to `length`. With a length of 0 they end at the last cross
 * aisle, or never if there is only one.
 *
 * Fails with CTSP_ERROR_INVALID or CTSP_ERROR_LIMIT. Release *out with ctsp_layout_free().
 */
CTSP_API ctsp_status ctsp_layout_create_aisles(int32_t aisles, double spacing, int32_t cross_count,
                                               const double *cross_positions, double length,
                                               ctsp_layout **out, ctsp_error *error);

/** ctsp_layout_create_aisles() with the caller's allocator. */
CTSP_API ctsp_status ctsp_layout_create_aisles_with(const ctsp_allocator *allocator, int32_t aisles,
                                                    double spacing, int32_t cross_count,
                                                    const double *cross_positions, double length,
                                                    ctsp_layout **out, ctsp_error *error);

/** Lets one walk an aisle only toward rising positions, or only toward falling ones. */
CTSP_API ctsp_status ctsp_layout_set_one_way(ctsp_layout *layout, int32_t aisle, bool rising,
                                             ctsp_error *error);

/**
 * Gives the aisles names, one for each, which it copies. Letter case and the zeros before a number
 * do not count in them.
 */
CTSP_API ctsp_status ctsp_layout_set_aisle_names(ctsp_layout *layout, int32_t count,
                                                 const char *const *names, ctsp_error *error);

/** The aisle, from 1, that has a name, or else a number such as "7" or "A07"; 0 if none. */
CTSP_API int32_t ctsp_layout_find_aisle(const ctsp_layout *layout, const char *name);

/**
 * Says how to read bin codes, such as "{zone}-{aisle}-{position}-{level}". A field ends where the
 * text after it begins, or else after a width, as in {aisle:2}, or else where letters and digits
 * meet. Fields of other names are passed over. Among parallel aisles it needs an aisle and a
 * position; in a graph it only tells zones and levels. Copies the pattern.
 */
CTSP_API ctsp_status ctsp_layout_set_bin_code(ctsp_layout *layout, const char *pattern,
                                              ctsp_error *error);

/** Begins an empty graph of walkways. Release *out with ctsp_layout_free(). */
CTSP_API ctsp_status ctsp_layout_create_graph(ctsp_layout **out, ctsp_error *error);

/** ctsp_layout_create_graph() with the caller's allocator. */
CTSP_API ctsp_status ctsp_layout_create_graph_with(const ctsp_allocator *allocator,
                                                   ctsp_layout **out, ctsp_error *error);

/** Adds a node to a graph: a corner, a crossing, or a spot to pick from. Copies the name. */
CTSP_API ctsp_status ctsp_layout_add_node(ctsp_layout *layout, const char *name, double x, double y,
                                          int32_t floor, ctsp_error *error);

/**
 * Joins two nodes of a graph. `length` is what the walkway costs, or CTSP_STRAIGHT_LINE; stairs
 * and lifts, whose nodes are on different floors, need a length of their own.
 */
CTSP_API ctsp_status ctsp_layout_add_walkway(ctsp_layout *layout, const char *from, const char *to,
                                             double length, ctsp_direction direction,
                                             ctsp_error *error);

/** Adds a rack or an obstacle to a graph's pictures, by two opposite corners. It costs nothing. */
CTSP_API ctsp_status ctsp_layout_add_rack(ctsp_layout *layout, double x1, double y1, double x2,
                                          double y2, int32_t floor, ctsp_error *error);

/** Names a spot, such as a packing station. Copies the name, which no node may have. */
CTSP_API ctsp_status ctsp_layout_add_place(ctsp_layout *layout, const char *name,
                                           ctsp_location where, ctsp_error *error);

/**
 * Adds a bin by its coordinates. Finishing the layout joins it to the nearest point of a walkway
 * on its floor, or of an aisle, and it is picked from there. `level` orders the lines at one spot.
 * Copies the name, which no node or place may have.
 */
CTSP_API ctsp_status ctsp_layout_add_bin(ctsp_layout *layout, const char *name, double x, double y,
                                         int32_t floor, double level, ctsp_error *error);

/**
 * Sets the depot, which becomes the place "depot", and makes the layout ready for pick lists.
 *
 * Up to 2,500 junctions (crossings, forks and dead ends; not the nodes along a corridor) it tables
 * the shortest walks between them, in O(junctions^2) memory. Past that, each pick costs a search.
 */
CTSP_API ctsp_status ctsp_layout_finish(ctsp_layout *layout, ctsp_location depot,
                                        ctsp_error *error);

/**
 * Reads a finished layout from a .layout file; docs/warehouse.md describes the format.
 *
 * Fails with CTSP_ERROR_IO, CTSP_ERROR_FORMAT or CTSP_ERROR_LIMIT, naming the line and the cause.
 * Release *out with ctsp_layout_free().
 */
CTSP_API ctsp_status ctsp_layout_read_file(const char *path, ctsp_layout **out, ctsp_error *error);

/** ctsp_layout_read_file() from any input, and with options, which carry the allocator. */
CTSP_API ctsp_status ctsp_layout_read(ctsp_input input, const ctsp_read_options *options,
                                      ctsp_layout **out, ctsp_error *error);

/**
 * ctsp_layout_read() with a CSV table of nodes and one of bins, either of which may be NULL. Each
 * row has a name and coordinates.
 */
CTSP_API ctsp_status ctsp_layout_read_tables(ctsp_input input, const ctsp_input *nodes,
                                             const ctsp_input *bins,
                                             const ctsp_read_options *options, ctsp_layout **out,
                                             ctsp_error *error);

/** Releases a layout. Accepts NULL. */
CTSP_API void ctsp_layout_free(ctsp_layout *layout);

/**
 * Builds the instance for `count` picks on a finished layout. Its costs are shortest walks, and
 * every rule of ctsp/route.h may be added to it.
 *
 * Vertex 0 is the start: the place or node named `start`, or the depot if that is NULL. Pick i is
 * vertex i + 1, in the cluster labelled zone[i]; NULL puts all in one. If `end` names another
 * place or node, that is vertex count + 1 and the route ends there; otherwise it returns to the
 * start. Those two have clusters of their own, labelled INT32_MIN and INT32_MAX.
 *
 * O(count) time and memory if the layout has its table, and otherwise O(count^2).
 * Fails with CTSP_ERROR_INVALID on a location that is not in the layout, and with
 * CTSP_ERROR_INFEASIBLE if no walk leads to it from the start; the message lists all such picks.
 * Release *out with ctsp_instance_free().
 */
CTSP_API ctsp_status ctsp_instance_from_picks(const ctsp_layout *layout, int32_t count,
                                              const ctsp_location *picks, const int32_t *zone,
                                              const char *start, const char *end,
                                              ctsp_instance **out, ctsp_error *error);

/** ctsp_instance_from_picks() with an allocator other than the layout's: one for each order. */
CTSP_API ctsp_status ctsp_instance_from_picks_with(const ctsp_allocator *allocator,
                                                   const ctsp_layout *layout, int32_t count,
                                                   const ctsp_location *picks, const int32_t *zone,
                                                   const char *start, const char *end,
                                                   ctsp_instance **out, ctsp_error *error);

/**
 * ctsp_instance_from_picks() for a CSV file with the columns id, aisle, position and zone, or id,
 * location and zone. Other columns are carried into the output. Without options, which may be NULL,
 * it uses the layout's allocator.
 *
 * `start` and `end` may each be NULL, a pick's ID, or the name of a place or node, which then is
 * that vertex's ID. Vertex 0 is the place to start at, or "depot"; a place to end at is vertex 1;
 * the picks follow in the order of the file. Find a zone's label with ctsp_instance_find_cluster().
 *
 * Fails as ctsp_instance_read() and ctsp_instance_from_picks() do, naming the line.
 * Release *out with ctsp_instance_free().
 */
CTSP_API ctsp_status ctsp_instance_read_picks(const ctsp_layout *layout, ctsp_input input,
                                              const ctsp_read_options *options, const char *start,
                                              const char *end, ctsp_instance **out,
                                              ctsp_error *error);

CTSP_END_DECLS

#endif
