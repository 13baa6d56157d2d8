/*
 * The programme with the order in its states. Those are far too many, so after each step it keeps
 * only the partial walks with the lowest bounds. If it never has to give one up, that is a proof.
 */
#ifndef CTSP_SWEEP_BEAM_H
#define CTSP_SWEEP_BEAM_H

#include "sweep/shelves.h"

struct beam_result {
    double cost;  /* of the best walk that is known */
    double bound; /* no walk that touches a cross aisle is shorter */
    bool *passed; /* per spot, by that walk */
};

/* Looks for a better walk than the result has, at the shelves' prices. False if memory ran out. */
bool ctsp__beam_search(const struct shelves *shelves, int32_t width, struct beam_result *result);

#endif
