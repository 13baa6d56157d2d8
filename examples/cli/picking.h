/* The options for warehouses: the layout with its tables, and the trip that each list is for. */
#ifndef CLI_PICKING_H
#define CLI_PICKING_H

#include "arguments.h"

#include <ctsp/trip.h>

/* Both are NULL without --layout. Once open, threads may share it. */
typedef struct picking {
    ctsp_layout *layout;
    ctsp_trip *trip;
} picking;

/* Finds the slips in those options that need no file to be seen. */
exit_status picking_check(const arguments *args, ctsp_error *error);

/* Call picking_close() even if it fails. */
ctsp_status picking_open(picking *self, const arguments *args, const ctsp_read_options *how,
                         ctsp_error *error);
void picking_close(picking *self);

/* Reads a pick list, or with --stock an order. */
ctsp_status picking_read(const picking *self, const arguments *args, ctsp_input input,
                         const ctsp_read_options *how, ctsp_instance **out, ctsp_error *error);

/* Makes the picker finish the zone that they are in. Call it after every other rule is set. */
ctsp_status picking_finish_zone(ctsp_instance *instance, const arguments *args, ctsp_error *error);

#endif
