/* One writer for each format. A writer refuses, through sink->error, before it writes anything. */
#ifndef CTSP_IO_WRITERS_H
#define CTSP_IO_WRITERS_H

#include "io/sink.h"
#include "model/solution.h"

ctsp_status ctsp__write_tour(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution);
ctsp_status ctsp__write_csv_route(struct sink *sink, const ctsp_instance *instance,
                                  const ctsp_solution *solution);
ctsp_status ctsp__write_json(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution);
ctsp_status ctsp__write_svg(struct sink *sink, const ctsp_instance *instance,
                            const ctsp_solution *solution);
ctsp_status ctsp__write_geojson(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_solution *solution);

ctsp_status ctsp__write_gtsp(struct sink *sink, const ctsp_instance *instance);
ctsp_status ctsp__write_penalised(struct sink *sink, const ctsp_instance *instance);
ctsp_status ctsp__write_csv_instance(struct sink *sink, const ctsp_instance *instance);
ctsp_status ctsp__write_lp(struct sink *sink, const ctsp_instance *instance);

/* Users' text as a CSV cell that no spreadsheet takes for a formula. */
void ctsp__sink_csv_cell(struct sink *sink, const char *text);

/* The rules that a format holds although it cannot hold them all. */
enum held_rules {
    HOLDS_DEPOT = 1,
    HOLDS_FIXED_EDGES = 2,
    HOLDS_FORBIDDEN_EDGES = 4
};

/* Fails if the instance has a rule that is not `held`. `format` is, say, "a CSV table". */
ctsp_status ctsp__refuse_rules(const struct sink *sink, const ctsp_instance *instance,
                               const char *format, unsigned held);

ctsp_status ctsp__refuse_rule(const struct sink *sink, const char *format, const char *rule);

/* Fails if the instance has too many vertices for `what`, such as "a matrix". */
ctsp_status ctsp__refuse_size(const struct sink *sink, const ctsp_instance *instance,
                              const char *what, int32_t limit);

#endif
