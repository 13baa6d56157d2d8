/* Makes the lines at one spot one stop. */
#ifndef CTSP_PICKING_TIDY_H
#define CTSP_PICKING_TIDY_H

#include "model/specialist.h"

/*
 * A specialist's `tidy`. Lines of one spot, zone and rank move to where the first of them is, by
 * level and then by bin. No walk gets longer for leaving out a stop.
 */
ctsp_status ctsp__tidy_picks(const ctsp_instance *instance, int32_t count, int32_t *order,
                             ctsp_error *error);

#endif
