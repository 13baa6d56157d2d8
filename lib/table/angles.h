/* Degrees as people spell them, and two coordinates in one cell. */
#ifndef CTSP_TABLE_ANGLES_H
#define CTSP_TABLE_ANGLES_H

#include "text/span.h"

enum angle_axis {
    AXIS_UNKNOWN,
    AXIS_LATITUDE,
    AXIS_LONGITUDE
};

/* Reads 43.651°, 43.651 N, W 79° 22.98' or 43°39'03.6"N. The letter gives the axis and the sign. */
bool ctsp__parse_angle(struct span text, double *degrees, enum angle_axis *axis);

struct point_cell {
    double first, second;
    enum angle_axis axis; /* of the first, if a letter or a prefix such as geo: tells it */
    bool x_first;         /* it is well-known text, POINT (x y), on the globe or not */
    bool in_degrees;      /* it has a sign of degrees */
    bool is_evident;      /* it is not just two whole numbers, which may be anything */
};

/* Reads "43.651, -79.383", "(3 4)", "43,651; -79,383", two angles, or "POINT (3 4)". */
bool ctsp__parse_point(struct span text, struct point_cell *point);

#endif
