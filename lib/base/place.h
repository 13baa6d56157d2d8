/* A point in space. */
#ifndef CTSP_BASE_PLACE_H
#define CTSP_BASE_PLACE_H

struct place {
    double at[3];
};

#endif
