#include "interchange/refuse.h"

ctsp_status ctsp__refuse_rules(const struct sink *sink, const ctsp_instance *instance,
                               const char *format, unsigned held)
{
    const char *rule = NULL;
    if (instance_is_path(instance)) {
        rule = instance->end >= 0 ? "a path with a fixed end" : "an open path";
    } else if (instance->ordered) {
        rule = "a fixed order of the clusters";
    } else if (instance->precedence_count > 0) {
        rule = "precedence between clusters";
    } else if (instance->start >= 0 && !(held & HOLDS_DEPOT)) {
        rule = "a depot";
    } else if (instance->fixed_count > 0 && !(held & HOLDS_FIXED_EDGES)) {
        rule = "fixed edges";
    } else if (instance->forbidden.count > 0 && !(held & HOLDS_FORBIDDEN_EDGES)) {
        rule = "forbidden edges";
    }
    return rule ? ctsp__refuse_rule(sink, format, rule)
                : ctsp__refuse_stop_rules(sink, instance, format);
}

ctsp_status ctsp__refuse_stop_rules(const struct sink *sink, const ctsp_instance *instance,
                                    const char *format)
{
    if (instance->rule_count > 0) {
        return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED,
                         "%s cannot hold a rule that is a function of the caller's", format);
    }
    if (instance_orders_stops(instance)) {
        return ctsp__refuse_rule(sink, format,
                                 instance->ranks ? "ranks" : "precedence between stops");
    }
    return instance->timing.is_set
               ? ctsp__refuse_rule(sink, format, "time windows or service times")
               : CTSP_OK;
}

ctsp_status ctsp__refuse_rule(const struct sink *sink, const char *format, const char *rule)
{
    return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED,
                     "%s cannot hold %s; a .gtsp file holds every rule", format, rule);
}

ctsp_status ctsp__refuse_size(const struct sink *sink, const ctsp_instance *instance,
                              const char *what, int32_t limit)
{
    if (instance->size <= limit) {
        return CTSP_OK;
    }
    return CTSP_FAIL(sink->error, CTSP_ERROR_LIMIT,
                     "%s of %d vertices is above the limit of %d, as it grows with their square",
                     what, instance->size, limit);
}
