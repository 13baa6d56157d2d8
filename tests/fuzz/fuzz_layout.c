/* Reads bytes as a layout, and if that works, walks and draws a short route on it. */
#include "route_check.h"

#include "warehouse/layout.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_layout *layout;
    if (ctsp_layout_read(ctsp_input_memory("fuzz", data, size), NULL, &layout, &error) != CTSP_OK) {
        require(!layout && strncmp(error.message, "fuzz:", 5) == 0);
        return 0;
    }
    enum {
        PICKS = 6
    };
    ctsp_location picks[PICKS];
    for (int32_t i = 0; i < PICKS; i++) {
        int32_t choice = data[size * (size_t)i / PICKS];
        picks[i] = (ctsp_location){names_at(&layout->names, choice % layout->names.count), 0, 0};
        if (layout->plan.aisles > 0 && i > 0) {
            double length = layout->rows[layout->row_count - 1];
            picks[i] = (ctsp_location){NULL, 1 + choice % layout->plan.aisles,
                                       length == PLAN_ENDLESS ? choice : length * choice / 256};
        }
    }
    ctsp_instance *instance;
    ctsp_status status =
        ctsp_instance_from_picks(layout, PICKS, picks, NULL, NULL, NULL, &instance, &error);
    require(status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE);
    if (status == CTSP_OK) {
        check_route(instance, size);
    }
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
    return 0;
}
