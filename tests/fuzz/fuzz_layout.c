/* Reads bytes as a layout, and if that works, walks and draws a short route on it. */
#include "route_check.h"

#include "warehouse/layout.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_layout *layout;
    ctsp_status status =
        ctsp_layout_read(ctsp_input_memory("in", data, size), NULL, &layout, &error);
    if (status != CTSP_OK) {
        fuzz_check_error(status, &error);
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
    status = ctsp_instance_from_picks(layout, PICKS, picks, NULL, NULL, NULL, &instance, &error);
    fuzz_expect(status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE, error.message);
    if (status == CTSP_OK) {
        check_route(instance, size);
    }
    ctsp_instance_free(instance);
    ctsp_layout_free(layout);
    return 0;
}
