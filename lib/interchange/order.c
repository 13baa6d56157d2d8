#include "interchange/order.h"

#include "text/number.h"

int32_t ctsp__order_find(const ctsp_instance *instance, struct span id)
{
    int64_t index = -1;
    if (instance->vertex_ids.count > 0) {
        return ctsp__names_find(&instance->vertex_ids, id.text, id.length);
    }
    return ctsp__parse_integer(id, &index) && index >= 0 && index < instance->size ? (int32_t)index
                                                                                   : -1;
}

static ctsp_status order_append(struct order_reader *reader, int32_t vertex, int32_t line)
{
    if (reader->return_line > 0) {
        line = reader->return_line;
        vertex = reader->order[0];
    } else if (reader->lines[vertex] == 0) {
        reader->lines[vertex] = line;
        reader->order[reader->count++] = vertex;
        return CTSP_OK;
    } else if (vertex == reader->order[0] && !instance_is_path(reader->instance)) {
        reader->return_line = line;
        return CTSP_OK;
    }
    return SCAN_FAIL_AT(reader->scanner, line, "vertex %s is repeated from line %d",
                        ctsp__mention_vertex(reader->instance, vertex).text, reader->lines[vertex]);
}

static bool order_skips_unknown(struct order_reader *reader)
{
    if (reader->unknown && *reader->unknown < INT32_MAX) {
        ++*reader->unknown;
    }
    return reader->unknown != NULL;
}

ctsp_status ctsp__order_add(struct order_reader *reader, struct span id, int32_t line)
{
    int32_t vertex = ctsp__order_find(reader->instance, id);
    if (vertex >= 0) {
        return order_append(reader, vertex, line);
    }
    if (order_skips_unknown(reader)) {
        return CTSP_OK;
    }
    return SCAN_FAIL_AT(reader->scanner, line,
                        "unknown ID \"%.*s\": the instance has no such vertex", SPAN_SHOWN(id));
}

ctsp_status ctsp__order_add_numbered(struct order_reader *reader, int32_t number)
{
    if (number >= 1 && number <= reader->instance->size) {
        return order_append(reader, number - 1, reader->scanner->line_number);
    }
    if (number > 0 && order_skips_unknown(reader)) {
        return CTSP_OK;
    }
    return SCAN_FAIL(reader->scanner, "unknown vertex %d; here vertices count from 1 to %d", number,
                     reader->instance->size);
}
