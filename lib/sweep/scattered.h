/* Choosing the bins of scattered stock among parallel aisles. */
#ifndef CTSP_SWEEP_SCATTERED_H
#define CTSP_SWEEP_SCATTERED_H

#include "model/specialist.h"

/* A specialist's `select`. It takes closed tours and paths between fixed ends. */
ctsp_status ctsp__scattered_select(const ctsp_instance *instance, struct selection_advice *advice,
                                   ctsp_error *error);

#endif
