/* Reads bytes as each table of a trip in turn: nodes, bins, a list of codes, an order and stock. */
#include "route_check.h"

#include <ctsp/ctsp.h>

enum {
    NODES,
    BINS,
    ORDER,
    STOCK,
    LIST,
    TABLES
};

static const char *const usual[TABLES] = {
    "node,x,y\na,0,0\nb,9,0\nc,9,9\n", "location,x,y,z\nA-01-1,4,1,1\nB-02-1,10,5,2\n",
    "sku,quantity\nS1,3\nS2,1\n", "location,sku,quantity\nA-01-1,S1,2\nB-02-1,S1,2\nB-02-1,S2,1\n",
    ""};

static const char *const layout_texts[] = {
    "CORRIDOR: a b c\nDEPOT: a\nPLACE: packing c\nBIN_CODE: {zone}-{bay}-{level}\n",
    "AISLES: 6\nAISLE_SPACING: 3\nCROSS_AISLES: 0 11 22\nAISLE_NAMES: A B C D E F\n"
    "BIN_CODE: {aisle}-{position}-{level}\nDEPOT: A 0\nPLACE: packing F 0\n"};

static void route(const ctsp_instance *instance, size_t size)
{
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_solution *best = NULL;
    ctsp_status status =
        ctsp_instance_size(instance) <= 40 ? ctsp_solve(instance, NULL, &best, &error) : CTSP_OK;
    fuzz_expect(status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE ||
                    status == CTSP_ERROR_NOT_FOUND,
                error.message);
    if (best) {
        ctsp_format format = (ctsp_format)(CTSP_FORMAT_CSV + size % 4);
        fuzz_expect(ctsp_solution_write(instance, best, format,
                                        ctsp_output_callback(discard_output, NULL),
                                        &error) == CTSP_OK,
                    error.message);
    }
    ctsp_solution_free(best);
}

static void try_table(const uint8_t *data, size_t size, int fuzzed)
{
    ctsp_input tables[TABLES];
    for (int i = 0; i < TABLES; i++) {
        tables[i] = i == fuzzed ? ctsp_input_memory("in", data, size) : string_input(usual[i]);
    }
    bool graph = fuzzed == NODES || size % 3 == 0;
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_layout *layout = NULL;
    ctsp_trip *trip = NULL;
    ctsp_instance *instance = NULL;
    ctsp_status status =
        ctsp_layout_read_tables(string_input(layout_texts[!graph]), graph ? &tables[NODES] : NULL,
                                &tables[BINS], NULL, &layout, &error);
    if (status == CTSP_OK) {
        bool failed = ctsp_trip_create(layout, &trip, NULL) ||
                      ctsp_trip_set_skip_unreachable(trip, size % 2, NULL) ||
                      (size % 5 == 0 && (ctsp_trip_add_end(trip, "packing", NULL) ||
                                         ctsp_trip_add_end(trip, "depot", NULL))) ||
                      (size % 7 == 0 && !graph && ctsp_trip_block_aisle(trip, 2, 3, 15, NULL));
        fuzz_expect(!failed, "the trip is refused");
        status = ctsp_instance_read_trip(trip, tables[fuzzed == LIST ? LIST : ORDER],
                                         fuzzed == LIST ? NULL : &tables[STOCK], NULL, &instance,
                                         &error);
    }
    fuzz_check_error(status, &error);
    if (instance) {
        route(instance, size);
    }
    ctsp_instance_free(instance);
    ctsp_trip_free(trip);
    ctsp_layout_free(layout);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (int fuzzed = 0; fuzzed < TABLES; fuzzed++) {
        try_table(data, size, fuzzed);
    }
    return 0;
}
