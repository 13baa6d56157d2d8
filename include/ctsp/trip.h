/* One picker's trip through a warehouse: where it starts and ends, and what is closed today. */
#ifndef CTSP_TRIP_H
#define CTSP_TRIP_H

#include <ctsp/choices.h>
#include <ctsp/warehouse.h>

CTSP_BEGIN_DECLS

/**
 * What holds for one route, and not for the layout, which it only reads and which must outlive it.
 * A new trip starts and ends at the depot. It copies names, a setter that fails changes nothing,
 * and the instances that are made from it do not need it. Once set up, threads may share it.
 */
typedef struct ctsp_trip ctsp_trip;

/** Makes a trip on a finished layout, with its allocator. Release *out with ctsp_trip_free(). */
CTSP_API ctsp_status ctsp_trip_create(const ctsp_layout *layout, ctsp_trip **out,
                                      ctsp_error *error);

/** ctsp_trip_create() with the caller's allocator, which its instances then use. */
CTSP_API ctsp_status ctsp_trip_create_with(const ctsp_allocator *allocator,
                                           const ctsp_layout *layout, ctsp_trip **out,
                                           ctsp_error *error);

/** Releases a trip. Accepts NULL. */
CTSP_API void ctsp_trip_free(ctsp_trip *trip);

/** Starts at a place, as the `start` of ctsp_instance_read_picks() does; NULL for the depot. */
CTSP_API ctsp_status ctsp_trip_set_start(ctsp_trip *trip, const char *name, ctsp_error *error);

/**
 * Starts where the picker stands instead; in a file, that may also be a pick's ID. The depot is no
 * stop then, but it is still where the route ends unless the trip says otherwise.
 */
CTSP_API ctsp_status ctsp_trip_set_from(ctsp_trip *trip, ctsp_location where, ctsp_error *error);

/**
 * Adds a place to end at; in a file, that may also be a pick's ID. With several, the route ends at
 * the best, and does not visit the other places.
 */
CTSP_API ctsp_status ctsp_trip_add_end(ctsp_trip *trip, const char *name, ctsp_error *error);

/** Ends at the last pick, unless the trip has an end. */
CTSP_API ctsp_status ctsp_trip_set_open(ctsp_trip *trip, bool open, ctsp_error *error);

/**
 * Closes an aisle between two positions; 0 and INFINITY close all of it. The two positions
 * themselves can be reached from outside, and the cross aisles stay open.
 */
CTSP_API ctsp_status ctsp_trip_block_aisle(ctsp_trip *trip, int32_t aisle, double from, double to,
                                           ctsp_error *error);

/**
 * Closes every walkway between two nodes, in both directions, with the bins along it. Among
 * parallel aisles, the nodes are neighbouring crossings, such as "3:0" and "4:0".
 */
CTSP_API ctsp_status ctsp_trip_block_walkway(ctsp_trip *trip, const char *a, const char *b,
                                             ctsp_error *error);

/**
 * Leaves out the picks that are not in the layout, or that no walk leads to and on from, instead
 * of failing. They stay vertices: see ctsp_instance_is_skipped() and ctsp_instance_notes().
 */
CTSP_API ctsp_status ctsp_trip_set_skip_unreachable(ctsp_trip *trip, bool skip, ctsp_error *error);

/**
 * ctsp_instance_from_picks() on a trip. Vertex 0 is the start, pick i is vertex i + 1, and the
 * places to end at follow, in the order of adding, without repeats and without the start.
 * With blocks it takes O(count^2) memory, and a search of the walkways for each pick.
 */
CTSP_API ctsp_status ctsp_instance_from_trip(const ctsp_trip *trip, int32_t count,
                                             const ctsp_location *picks, const int32_t *zone,
                                             ctsp_instance **out, ctsp_error *error);

/**
 * ctsp_instance_read_picks() on a trip. The places to start and end at are the first vertices.
 *
 * With `stock`, which may be NULL, the input is an order of sku and quantity, and `stock` a pick
 * list of bins with those columns too. The instance has the bins that hold an ordered article, and
 * the rule of ctsp_instance_set_stock(), whose errors it shares.
 */
CTSP_API ctsp_status ctsp_instance_read_trip(const ctsp_trip *trip, ctsp_input input,
                                             const ctsp_input *stock,
                                             const ctsp_read_options *options, ctsp_instance **out,
                                             ctsp_error *error);

/** Whether a vertex is a pick that was left out, because it is unknown or cannot be reached. */
CTSP_API bool ctsp_instance_is_skipped(const ctsp_instance *instance, int32_t vertex);

/**
 * Gives the label of the zone in which ctsp_trip_set_from() put the picker, for
 * ctsp_instance_add_first_cluster(): that of the pick or the bin code that it named, or of the
 * picks at that spot. Returns false, and writes nothing, if those do not tell.
 */
CTSP_API bool ctsp_instance_start_zone(const ctsp_instance *instance, int32_t *label);

CTSP_END_DECLS

#endif
