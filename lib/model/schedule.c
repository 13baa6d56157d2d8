#include "model/schedule.h"

#include "base/error.h"
#include "model/cost.h"

double ctsp__travel_time(const ctsp_instance *instance, int32_t from, int32_t to)
{
    const struct timing *timing = &instance->timing;
    return timing->matrix ? timing->matrix[(size_t)from * (size_t)instance->size + (size_t)to]
                          : ctsp__cost(instance, from, to) / timing->speed;
}

ctsp_visit ctsp__visit(const ctsp_instance *instance, int32_t count, const int32_t *order,
                       int32_t index, ctsp_visit before)
{
    int32_t vertex = order[index < count ? index : 0];
    struct stop_time window = instance_stop_time(instance, vertex);
    double arrival = window.open;
    if (index > 0) {
        int32_t from = order[index - 1];
        arrival = before.start + instance_stop_time(instance, from).service;
        if (index == count && instance_is_path(instance)) {
            return (ctsp_visit){arrival, 0.0, arrival, 0.0};
        }
        arrival += from == vertex ? 0.0 : ctsp__travel_time(instance, from, vertex);
    }
    double start = arrival < window.open ? window.open : arrival;
    return (ctsp_visit){arrival, arrival < start ? start - arrival : 0.0, start,
                        start > timing_deadline(window.close) ? start - window.close : 0.0};
}

double ctsp__lateness(const ctsp_instance *instance, int32_t count, const int32_t *order)
{
    double sum = 0.0;
    ctsp_visit visit = {0.0, 0.0, 0.0, 0.0};
    for (int32_t i = 0; i <= count; i++) {
        visit = ctsp__visit(instance, count, order, i, visit);
        sum += visit.lateness;
    }
    return sum;
}

ctsp_status ctsp__check_windows(const ctsp_instance *instance, int32_t count, const int32_t *order,
                                ctsp_error *error)
{
    ctsp_visit visit = {0.0, 0.0, 0.0, 0.0};
    for (int32_t i = 0; instance_has_hard_windows(instance) && i <= count; i++) {
        visit = ctsp__visit(instance, count, order, i, visit);
        if (visit.lateness > 0.0) {
            int32_t vertex = order[i % count];
            double close = instance_stop_time(instance, vertex).close;
            return CTSP_FAIL(
                error, CTSP_ERROR_INVALID, "the tour %s stop %s at %s, after it closes at %s",
                i < count ? "reaches" : "is back at", ctsp__mention_vertex(instance, vertex).text,
                instance_mention_time(instance, visit.start).text,
                instance_mention_time(instance, close).text);
        }
    }
    return CTSP_OK;
}
