/* Ranks, windows and service times from the columns of a table. */
#ifndef CTSP_STOPS_STOP_COLUMNS_H
#define CTSP_STOPS_STOP_COLUMNS_H

#include "stops/table_stops.h"

/* Reads those that the options ask for, and leaves a note if windows are there but not wanted. */
ctsp_status ctsp__read_stop_columns(const struct table_stops *stops);

#endif
