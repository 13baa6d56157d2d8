/* The readers and writers of this folder, for the table in formats.c. */
#ifndef CTSP_FORMATS_CODECS_H
#define CTSP_FORMATS_CODECS_H

#include "formats/json.h"
#include "interchange/order.h"
#include "model/solution.h"
#include "text/sink.h"

bool ctsp__is_csv_route(const struct scanner *scanner);
ctsp_status ctsp__order_read_csv_route(struct order_reader *reader);
ctsp_status ctsp__order_read_list(struct order_reader *reader);
ctsp_status ctsp__write_csv_route(struct sink *sink, const ctsp_instance *instance,
                                  const ctsp_solution *solution);
ctsp_status ctsp__write_csv_instance(struct sink *sink, const ctsp_instance *instance);

bool ctsp__is_glns_tour(const struct scanner *scanner);
ctsp_status ctsp__order_read_glns(struct order_reader *reader);

/* Takes the words that a bare list has gathered as the tours that they fit. */
ctsp_status ctsp__order_take_list(struct order_reader *reader);

bool ctsp__is_json(const struct scanner *scanner);
ctsp_status ctsp__read_json(struct scanner *scanner, ctsp_instance **out);
/* From GeoJSON's `first` feature and those that follow it. */
ctsp_status ctsp__read_features(struct json_text *text, struct json first, ctsp_instance **out);
ctsp_status ctsp__order_read_json(struct order_reader *reader);
ctsp_status ctsp__write_json(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution);
ctsp_status ctsp__write_geojson(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_solution *solution);
ctsp_status ctsp__write_geojson_notes(struct sink *sink, const ctsp_instance *instance);

ctsp_status ctsp__write_lp(struct sink *sink, const ctsp_instance *instance);

#endif
