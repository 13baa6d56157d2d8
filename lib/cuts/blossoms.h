/*
 * Combs whose teeth are single links. With distances from 0 or 1 for capacities, the handle of a
 * violated one is among the cuts of a Gomory-Hu tree (Letchford, Reinelt and Theis, 2008). Where
 * sets that a solution passes once are shrunk first, the teeth are pairs of such sets.
 */
#ifndef CTSP_CUTS_BLOSSOMS_H
#define CTSP_CUTS_BLOSSOMS_H

#include "cuts/separator.h"

void ctsp__separate_blossoms(struct separation *separation);
void ctsp__separate_shrunk_blossoms(struct separation *separation);

#endif
