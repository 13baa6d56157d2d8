/* Cuts that a route must cross: to leave a set at all, and to leave it in the right order. */
#ifndef CTSP_CUTS_SUBTOURS_H
#define CTSP_CUTS_SUBTOURS_H

#include "cuts/separator.h"

/* Both find a violated cut if there is one, so a whole solution that passes them is a tour. */
void ctsp__separate_subtours(struct separation *separation);
void ctsp__separate_precedence(struct separation *separation);

#endif
