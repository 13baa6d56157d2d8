/* A solution as one JSON object on one line. */
#include "formats/codecs.h"

#include "formats/schedule_write.h"
#include "formats/takes_write.h"
#include "formats/walk_write.h"
#include "interchange/leg.h"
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

static void json_write_id(struct sink *sink, const ctsp_instance *instance, int32_t vertex,
                          bool numbers)
{
    const char *id = names_at(&instance->vertex_ids, vertex);
    if (!id) {
        ctsp__sink_number(sink, vertex);
    } else if (numbers) {
        ctsp__sink_text(sink, id);
    } else {
        ctsp__sink_json_string(sink, id);
    }
}

static void json_write_order(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    bool numbers = json_ids_are_numbers(instance);
    for (int32_t i = 0; i < solution->size; i++) {
        ctsp__sink_text(sink, i > 0 ? "," : ",\"tour\":[");
        json_write_id(sink, instance, solution->order[i], numbers);
    }
    for (int32_t i = 0; instance->next_hop && i < solution->size; i++) {
        ctsp__sink_text(sink, i > 0 ? ",[" : "],\"via\":[[");
        for (int32_t at = leg_next_via(instance, solution, i, solution->order[i]); at >= 0;) {
            json_write_id(sink, instance, at, numbers);
            at = leg_next_via(instance, solution, i, at);
            ctsp__sink_text(sink, at >= 0 ? "," : "");
        }
        ctsp__sink_text(sink, "]");
    }
    ctsp__sink_text(sink, "]");
}

ctsp_status ctsp__write_json(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    struct walk_cursor walk;
    CTSP_TRY(ctsp__walk_open(&walk, sink, instance, solution));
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
    CTSP_TRY(ctsp__write_schedule_members(sink, instance, solution));
    CTSP_TRY(ctsp__write_take_members(sink, instance, solution));
    ctsp__write_walk_member(sink, instance, walk);
    ctsp__sink_text(sink, "}\n");
    return CTSP_OK;
}
