/* Reads bytes as a pick list for each kind of layout, and if that works, walks and draws it. */
#include "route_check.h"

static const char *const layout_texts[] = {
    "AISLES: 16\nAISLE_SPACING: 3\nCROSS_AISLES: 1 11 22\nAISLE_LENGTH: 30\nONE_WAY_UP: 2\n"
    "DEPOT: 1 0\nPLACE: packing 16 0\n",
    "NODE: A2 0 0\nNODE: B2 4 0\nNODE: C1 4 4\nNODE: D1 0 4\nNODE: E1 2 2\nNODE: N1 0 0 1\n"
    "NODE: N2 4 0 1\nNODE: M3 4 4 1\nNODE: X 9 9\nWALKWAY: A2 B2\nONE_WAY: B2 C1\nWALKWAY: C1 D1\n"
    "WALKWAY: D1 E1\nWALKWAY: E1 A2\nWALKWAY: A2 N1 5\nWALKWAY: N1 N2\nWALKWAY: N2 M3\n"
    "DEPOT: A2\nPLACE: packing E1\n",
};

#define LAYOUTS (sizeof layout_texts / sizeof *layout_texts)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ctsp_layout *layouts[LAYOUTS]; /* read once, and kept */
    for (size_t i = 0; i < LAYOUTS; i++) {
        ctsp_input text = ctsp_input_memory(NULL, layout_texts[i], strlen(layout_texts[i]));
        fuzz_expect(layouts[i] || ctsp_layout_read(text, NULL, &layouts[i], NULL) == CTSP_OK,
                    "the layout is refused");
        ctsp_error error = {CTSP_OK, 0, ""};
        ctsp_instance *instance;
        ctsp_status status =
            ctsp_instance_read_picks(layouts[i], ctsp_input_memory("in", data, size), NULL, NULL,
                                     size % 2 ? "packing" : NULL, &instance, &error);
        if (status == CTSP_OK) {
            check_route(instance, size);
        } else {
            fuzz_check_error(status, &error);
        }
        ctsp_instance_free(instance);
    }
    return 0;
}
