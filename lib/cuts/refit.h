/*
 * Refits a comb to a new solution. Each tooth keeps one link across the handle, its root; given
 * the roots, the best handle, and the best shape of each tooth beside the others, are minimum cuts.
 */
#ifndef CTSP_CUTS_REFIT_H
#define CTSP_CUTS_REFIT_H

#include "cuts/separator.h"

/* Looks for a violated comb near each of the relaxation's that is tight. */
void ctsp__separate_refitted(struct separation *separation);

#endif
