/* Reads bytes as a pick list for each kind of layout, and if that works, walks and draws it. */
#include "route_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *const layouts[] = {
    "AISLES: 16\nAISLE_SPACING: 3\nCROSS_AISLES: 1 11 22\nAISLE_LENGTH: 30\nONE_WAY_UP: 2\n"
    "DEPOT: 1 0\nPLACE: packing 16 0\n",
    "NODE: A2 0 0\nNODE: B2 4 0\nNODE: C1 4 4\nNODE: D1 0 4\nNODE: E1 2 2\nNODE: N1 0 0 1\n"
    "NODE: N2 4 0 1\nNODE: M3 4 4 1\nNODE: X 9 9\nWALKWAY: A2 B2\nONE_WAY: B2 C1\nWALKWAY: C1 D1\n"
    "WALKWAY: D1 E1\nWALKWAY: E1 A2\nWALKWAY: A2 N1 5\nWALKWAY: N1 N2\nWALKWAY: N2 M3\n"
    "DEPOT: A2\nPLACE: packing E1\n",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        ctsp_error error = {CTSP_OK, 0, ""};
        ctsp_layout *layout;
        ctsp_instance *instance;
        require(ctsp_layout_read(ctsp_input_memory(NULL, layouts[i], strlen(layouts[i])), NULL,
                                 &layout, NULL) == CTSP_OK);
        if (ctsp_instance_read_picks(layout, ctsp_input_memory("fuzz", data, size), NULL, NULL,
                                     size % 2 ? "packing" : NULL, &instance, &error) == CTSP_OK) {
            check_route(instance, size);
        } else {
            require(!instance && strncmp(error.message, "fuzz:", 5) == 0);
        }
        ctsp_instance_free(instance);
        ctsp_layout_free(layout);
    }
    return 0;
}
