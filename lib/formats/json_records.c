#include "formats/json_records.h"

#include "table/build.h"

#define RECORDS_MOST_KEYS 1000

void ctsp__records_begin(struct json_records *records, struct json_text *text)
{
    memset(records, 0, sizeof *records);
    records->text = text;
    ctsp__table_begin(&records->table, text->scanner);
    records->table.given_mark = '.';
}

static struct json records_first_key(struct json record)
{
    return json_is(record, '{') ? ctsp__json_first(record) : (struct json){NULL, record.line};
}

ctsp_status ctsp__records_survey(struct json_records *records, struct json record)
{
    struct scanner *scanner = records->text->scanner;
    for (struct json key = records_first_key(record); key.at;
         key = ctsp__json_next(ctsp__json_next(key))) {
        struct span name;
        CTSP_TRY(ctsp__json_scalar(records->text, key, &name));
        if (json_is_scalar(ctsp__json_next(key)) &&
            ctsp__names_intern(&records->keys, &scanner->arena, name.text, name.length) < 0) {
            return ctsp__fail_memory(scanner->error);
        }
        records->members++;
    }
    /* Each record gets a cell for every key, which must not outgrow the file by far. */
    if (records->keys.count > RECORDS_MOST_KEYS ||
        ++records->records * records->keys.count > 1e7 + 20 * records->members) {
        return SCAN_FAIL_AS(scanner, record.line, CTSP_ERROR_LIMIT,
                            "the records have more than the limit of %d different keys, or nearly "
                            "all of them lack most",
                            RECORDS_MOST_KEYS);
    }
    return CTSP_OK;
}

ctsp_status ctsp__records_add_names(struct json_records *records)
{
    struct scanner *scanner = records->text->scanner;
    for (int32_t key = 0; key < records->keys.count; key++) {
        CTSP_TRY(ctsp__table_add_cell(&records->table, span_of(names_at(&records->keys, key))));
    }
    records->values = CTSP_NEW(&scanner->arena, struct json, records->keys.count);
    return records->values ? CTSP_OK : ctsp__fail_memory(scanner->error);
}

ctsp_status ctsp__records_add_scalar(struct json_records *records, struct json value)
{
    struct span cell;
    CTSP_TRY(ctsp__json_scalar(records->text, value, &cell));
    return ctsp__table_add_cell(&records->table, cell);
}

ctsp_status ctsp__records_add_values(struct json_records *records, struct json record)
{
    for (struct json key = records_first_key(record); key.at;
         key = ctsp__json_next(ctsp__json_next(key))) {
        struct span name;
        CTSP_TRY(ctsp__json_scalar(records->text, key, &name));
        int32_t index = ctsp__names_find(&records->keys, name.text, name.length);
        if (index >= 0) {
            records->values[index] = ctsp__json_next(key);
        }
    }
    for (int32_t key = 0; key < records->keys.count; key++) {
        CTSP_TRY(ctsp__records_add_scalar(records, records->values[key]));
        records->values[key].at = NULL;
    }
    return CTSP_OK;
}
