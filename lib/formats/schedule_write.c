#include "formats/schedule_write.h"

#include "model/choices.h"

static const char *const schedule_names[] = {"arrival", "wait", "start", "lateness"};

ctsp_status ctsp__schedule_open(const ctsp_visit **visits, struct sink *sink,
                                const ctsp_instance *instance, const ctsp_solution *solution)
{
    *visits = NULL;
    if (!instance->timing.is_set) {
        return CTSP_OK;
    }
    ctsp_visit *room = CTSP_NEW_RAW(&sink->arena, ctsp_visit, solution->size + 1);
    *visits = room;
    return room ? ctsp_solution_schedule(instance, solution, room, sink->error)
                : ctsp__fail_memory(sink->error);
}

/* A time as the input had them. A clock or a date goes between `quote`s. */
static void schedule_write_time(struct sink *sink, const ctsp_instance *instance, double time,
                                bool is_span, const char *quote)
{
    const struct time_style *style = &instance->timing.style;
    if ((is_span ? !style->clock_spans : style->form == TIME_AS_NUMBER) ||
        time >= TIMING_MOST_SECONDS) {
        ctsp__sink_number(sink, style->form == TIME_AS_NUMBER ? time : floor(time + 0.5));
    } else {
        ctsp__sink_print(sink, "%s%s%s", quote, ctsp__time_text(style, time, is_span).text, quote);
    }
}

static void schedule_write_field(struct sink *sink, const ctsp_instance *instance, ctsp_visit visit,
                                 int field, const char *quote)
{
    double values[] = {visit.arrival, visit.wait, visit.start, visit.lateness};
    schedule_write_time(sink, instance, values[field], field % 2 == 1, quote);
}

void ctsp__write_schedule_cells(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_visit *visits, int32_t index)
{
    for (int field = 0; visits && field < 4; field++) {
        ctsp__sink_print(sink, ",%s", index < 0 ? schedule_names[field] : "");
        if (index >= 0) {
            schedule_write_field(sink, instance, visits[index], field, "");
        }
    }
}

ctsp_status ctsp__write_schedule_members(struct sink *sink, const ctsp_instance *instance,
                                         const ctsp_solution *solution)
{
    const ctsp_visit *visits = NULL;
    CTSP_TRY(ctsp__schedule_open(&visits, sink, instance, solution));
    if (!visits) {
        return CTSP_OK;
    }
    double lateness = 0.0;
    for (int32_t i = 0; i <= solution->size; i++) {
        ctsp__sink_text(sink, i == 0               ? ",\"schedule\":[{"
                              : i < solution->size ? ",{"
                                                   : "],\"finish\":{");
        for (int field = 0; field < 4; field++) {
            ctsp__sink_print(sink, "%s\"%s\":", field > 0 ? "," : "", schedule_names[field]);
            schedule_write_field(sink, instance, visits[i], field, "\"");
        }
        ctsp__sink_text(sink, "}");
        lateness += visits[i].lateness;
    }
    if (instance->timing.late_cost < INFINITY) {
        ctsp_instance ended = ctsp__instance_as_ended(instance, solution);
        ctsp__sink_print(sink, ",\"travel_cost\":%g,\"lateness\":%g,\"lateness_cost\":%g",
                         ctsp__travel_cost(&ended, solution->size, solution->order), lateness,
                         lateness * instance->timing.late_cost);
    }
    return CTSP_OK;
}
