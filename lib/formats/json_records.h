/* JSON objects as the rows of a table, with a column for each key that has a scalar. */
#ifndef CTSP_FORMATS_JSON_RECORDS_H
#define CTSP_FORMATS_JSON_RECORDS_H

#include "formats/json.h"
#include "table/table.h"

struct json_records {
    struct json_text *text;
    struct table table;
    struct names keys;
    struct json *values; /* per key, of the current record */
    double records, members;
};

void ctsp__records_begin(struct json_records *records, struct json_text *text);

/* The first pass, over each record: learns its keys. Anything but an object has none. */
ctsp_status ctsp__records_survey(struct json_records *records, struct json record);

/* Adds a cell to the open row for each key: its name, or in the second pass a record's value. */
ctsp_status ctsp__records_add_names(struct json_records *records);
ctsp_status ctsp__records_add_values(struct json_records *records, struct json record);

/* Adds a cell for a scalar; for anything else an empty one. */
ctsp_status ctsp__records_add_scalar(struct json_records *records, struct json value);

#endif
