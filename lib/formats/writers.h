/* One writer for each format. A writer refuses, through sink->error, before it writes anything. */
#ifndef CTSP_FORMATS_WRITERS_H
#define CTSP_FORMATS_WRITERS_H

#include "model/solution.h"
#include "text/sink.h"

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

#endif
