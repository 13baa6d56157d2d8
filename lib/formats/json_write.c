/* A solution as one JSON object on one line. */
#include "formats/codecs.h"

#include "formats/walk_write.h"
#include "text/number.h"
#include "text/quote.h"

/* Whether the IDs are those of a TSPLIB file. */
static bool json_ids_are_numbers(const ctsp_instance *instance)
{
    int32_t base = ctsp_instance_find_vertex(instance, "0") != 0;
    for (int32_t vertex = 0; vertex < instance->vertex_ids.count && !instance->rows; vertex++) {
        if (strcmp(names_at(&instance->vertex_ids, vertex),
                   ctsp__number_text(vertex + base).text) != 0) {
            return false;
        }
    }
    return !instance->rows;
}

static void json_write_order(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    const int32_t *order = solution->order;
    bool numbers = json_ids_are_numbers(instance);
    ctsp__sink_text(sink, ",\"tour\":[");
    for (int32_t i = 0; i < solution->size; i++) {
        const char *id = names_at(&instance->vertex_ids, order[i]);
        ctsp__sink_text(sink, i > 0 ? "," : "");
        if (!id) {
            ctsp__sink_number(sink, order[i]);
        } else if (numbers) {
            ctsp__sink_text(sink, id);
        } else {
            ctsp__sink_json_string(sink, id);
        }
    }
    ctsp__sink_text(sink, "]");
}

ctsp_status ctsp__write_json(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    struct walk_cursor walk;
    CTSP_TRY(ctsp__walk_cursor_open(&walk, sink, instance, solution->order));
    ctsp__sink_text(sink, "{");
    if (instance->name) {
        ctsp__sink_text(sink, "\"name\":");
        ctsp__sink_json_string(sink, instance->name);
        ctsp__sink_text(sink, ",");
    }
    ctsp__sink_print(sink, "\"vertices\":%d,\"clusters\":%d,\"closed\":%s,\"cost\":%g",
                     instance->size, instance->levels[0].count,
                     instance_is_path(instance) ? "false" : "true", solution->cost);
    if (solution->lower_bound > 0 || ctsp_solution_is_optimal(solution)) {
        double excess = solution->cost - solution->lower_bound;
        ctsp__sink_print(sink, ",\"lower_bound\":%g,\"gap\":%g,\"optimal\":%s",
                         solution->lower_bound, excess > 0 ? excess / solution->cost : 0.0,
                         ctsp_solution_is_optimal(solution) ? "true" : "false");
    }
    ctsp__sink_print(sink, ",\"seconds\":%g,\"iterations\":%g,\"stop_reason\":\"%s\"",
                     (double)(int64_t)(solution->seconds * 1e9) / 1e9, (double)solution->iterations,
                     ctsp_stop_reason_name(solution->stop_reason));
    json_write_order(sink, instance, solution);
    ctsp__write_walk_member(sink, instance, walk);
    ctsp__sink_text(sink, "}\n");
    return CTSP_OK;
}
