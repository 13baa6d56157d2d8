/* How a writer refuses an instance that its format cannot hold. */
#ifndef CTSP_INTERCHANGE_REFUSE_H
#define CTSP_INTERCHANGE_REFUSE_H

#include "model/instance.h"
#include "text/sink.h"

/* The rules that a format holds although it cannot hold them all. */
enum held_rules {
    HOLDS_DEPOT = 1,
    HOLDS_FIXED_EDGES = 2,
    HOLDS_FORBIDDEN_EDGES = 4
};

/* Fails if the instance has a rule that is not `held`. `format` is, say, "a CSV table". */
ctsp_status ctsp__refuse_rules(const struct sink *sink, const ctsp_instance *instance,
                               const char *format, unsigned held);

/* The part of that for the rules on single stops, and for a schedule. */
ctsp_status ctsp__refuse_stop_rules(const struct sink *sink, const ctsp_instance *instance,
                                    const char *format);

ctsp_status ctsp__refuse_rule(const struct sink *sink, const char *format, const char *rule);

/* Fails if the instance has too many vertices for `what`, such as "a matrix". */
ctsp_status ctsp__refuse_size(const struct sink *sink, const ctsp_instance *instance,
                              const char *what, int32_t limit);

#endif
