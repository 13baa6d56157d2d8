#include "formats/takes_write.h"

#include "model/floor_plan.h"
#include "model/solution.h"
#include "text/quote.h"

ctsp_status ctsp__takes_open(const double **takes, struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    *takes = NULL;
    if (!instance_has_stock(instance)) {
        return CTSP_OK;
    }
    double *amounts = CTSP_NEW_RAW(&sink->arena, double, solution->size);
    if (!amounts || !ctsp__choices_takes(instance, solution, amounts)) {
        return ctsp__fail_memory(sink->error);
    }
    /* What is left of 0.8 after 0.7 should not read as 0.10000000000000009. */
    for (int32_t i = 0; i < solution->size; i++) {
        amounts[i] =
            amounts[i] > 1e-3 && amounts[i] < 1e6 ? round(amounts[i] * 1e9) / 1e9 : amounts[i];
    }
    *takes = amounts;
    return CTSP_OK;
}

void ctsp__write_take_cell(struct sink *sink, const ctsp_instance *instance,
                           const ctsp_solution *solution, const double *takes, int32_t index)
{
    if (takes) {
        ctsp__sink_text(sink, index < 0 ? "," TAKES_COLUMN : ",");
    }
    if (takes && index >= 0 && instance->choices->of[solution->order[index]] >= 0) {
        ctsp__sink_number(sink, takes[index]);
    }
}

static void takes_write_name(struct sink *sink, const struct names *names, int32_t number)
{
    const char *name = names_at(names, number);
    if (name) {
        ctsp__sink_json_string(sink, name);
    } else {
        ctsp__sink_number(sink, number);
    }
}

void ctsp__write_json_stop(struct sink *sink, const ctsp_instance *instance, int32_t vertex)
{
    takes_write_name(sink, &instance->vertex_ids, vertex);
}

static void takes_write_skipped(struct sink *sink, const ctsp_instance *instance)
{
    bool any = false;
    for (int32_t vertex = 0; instance->choices && vertex < instance->size; vertex++) {
        if (choices_role(instance->choices, vertex) == ROLE_SKIPPED) {
            ctsp__sink_text(sink, any ? "," : ",\"skipped\":[");
            ctsp__write_json_stop(sink, instance, vertex);
            any = true;
        }
    }
    ctsp__sink_text(sink, any ? "]" : "");
}

ctsp_status ctsp__write_take_members(struct sink *sink, const ctsp_instance *instance,
                                     const ctsp_solution *solution)
{
    const double *takes = NULL;
    CTSP_TRY(ctsp__takes_open(&takes, sink, instance, solution));
    ctsp__sink_text(sink, takes ? ",\"take\":[" : "");
    for (int32_t i = 0, count = 0; takes && i < solution->size; i++) {
        int32_t vertex = solution->order[i];
        if (instance->choices->of[vertex] < 0) {
            continue;
        }
        ctsp__sink_text(sink, count++ > 0 ? ",{\"stop\":" : "{\"stop\":");
        ctsp__write_json_stop(sink, instance, vertex);
        if (instance->picks && plan_bin(instance, vertex)) {
            ctsp__sink_text(sink, ",\"bin\":");
            ctsp__sink_json_string(sink, plan_bin(instance, vertex));
        }
        ctsp__sink_text(sink, ",\"sku\":");
        takes_write_name(sink, &instance->choices->ids, instance->choices->of[vertex]);
        ctsp__sink_print(sink, ",\"quantity\":%g}", takes[i]);
    }
    ctsp__sink_text(sink, takes ? "]" : "");
    takes_write_skipped(sink, instance);
    return CTSP_OK;
}
