/* Tours as .tour files, tables, JSON and bare IDs. */
#include "fuzz/fuzzing.h"

enum {
    VERTICES = 8
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ctsp_instance *instance;
    if (!instance) {
        ctsp_instance_read(string_input("id,x,y\nDock 3,0,0\nMüller,0,1\nCafé,0,2\nA-17,0,3\n"
                                        "007,0,4\nPeña,0,5\n1,0,6\n2,0,7\n"),
                           NULL, &instance, NULL);
    }
    ctsp_input input = ctsp_input_memory("in", data, size);
    ctsp_error error = {CTSP_OK, 0, ""};
    int32_t order[VERTICES];
    int32_t count = 0;
    int32_t unknown = 0;
    ctsp_status status = ctsp_order_read(instance, input, NULL, order, &count, &unknown, &error);
    fuzz_check_error(status, &error);
    bool seen[VERTICES] = {false};
    for (int32_t i = 0; i < count; i++) {
        fuzz_expect(order[i] >= 0 && order[i] < VERTICES && !seen[order[i]],
                    "not a list of vertices");
        seen[order[i]] = true;
    }
    ctsp_solution *solution = NULL;
    fuzz_check_error(ctsp_solution_read(instance, input, NULL, &solution, &error), &error);
    /* The first list may be whole where a later one is not. */
    fuzz_expect(!solution || (count == VERTICES && unknown == 0), "the two readers disagree");
    ctsp_solution_free(solution);
    return 0;
}
