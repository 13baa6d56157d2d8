/* Users' text in CSV and in JSON, where it must stay text. */
#ifndef CTSP_TEXT_QUOTE_H
#define CTSP_TEXT_QUOTE_H

#include "text/sink.h"

/* A CSV cell that no spreadsheet takes for a formula. */
void ctsp__sink_csv_cell(struct sink *sink, const char *text);

/* A JSON string, with its quotes. */
void ctsp__sink_json_string(struct sink *sink, const char *text);

#endif
