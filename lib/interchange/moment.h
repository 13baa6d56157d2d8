/* Clock times and dates as people write them. */
#ifndef CTSP_INTERCHANGE_MOMENT_H
#define CTSP_INTERCHANGE_MOMENT_H

#include "model/timing.h"
#include "text/span.h"

struct moment {
    struct time_style style; /* of a date, `first_day` is its own */
    double seconds;          /* from that day's midnight; a clock may run past 24 hours */
    int32_t offset;          /* seconds ahead of UTC, if the style has a zone */
    bool whole_day;          /* a date without a time */
};

/*
 * Reads all of `text` as 8:30, 08:30:00.5, 8h30, 8:30 PM or 8pm; or as 2025-03-01, alone or before
 * a T or a blank and such a time, and then any zone: Z, UTC, +01, +0100 or +01:00.
 */
bool ctsp__parse_moment(struct span text, struct moment *moment);

#endif
