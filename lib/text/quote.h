/* Users' text in CSV and in JSON, where it must stay text. */
#ifndef CTSP_TEXT_QUOTE_H
#define CTSP_TEXT_QUOTE_H

#include "text/sink.h"
#include "text/span.h"

/*
 * Whether the text, after any apostrophes, begins as a formula does. Writers put one apostrophe
 * before such text, and readers take one off.
 */
bool ctsp__is_formula(struct span text);

/* A CSV cell that no spreadsheet takes for a formula. */
void ctsp__sink_csv_cell(struct sink *sink, const char *text);

/* A JSON string, with its quotes. */
void ctsp__sink_json_string(struct sink *sink, const char *text);

#endif
