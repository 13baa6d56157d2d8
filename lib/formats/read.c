/* The public calls that read an instance or a tour. */
#include "formats/formats.h"

#include "interchange/readers.h"

ctsp_status ctsp_instance_read(ctsp_input input, const ctsp_read_options *options,
                               ctsp_instance **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "out");
    }
    *out = NULL;
    struct scanner scanner;
    ctsp_status status =
        ctsp__scanner_open(&scanner, input, options, options_allocator(options), error);
    if (status == CTSP_OK) {
        status = ctsp__format_of_content(&scanner, false)->read_instance(&scanner, out);
    }
    if (status == CTSP_OK) {
        status = ctsp__keep_notes(&scanner, *out);
    }
    ctsp__scanner_close(&scanner);
    if (status != CTSP_OK) {
        ctsp_instance_free(*out);
        *out = NULL;
    }
    return status;
}

ctsp_status ctsp_instance_read_file(const char *path, ctsp_instance **out, ctsp_error *error)
{
    return ctsp_instance_read(ctsp_input_file(path), NULL, out, error);
}

const char *ctsp_instance_notes(const ctsp_instance *instance)
{
    return instance ? instance->notes : NULL;
}

static ctsp_status order_read_any(struct order_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    reader->lines = CTSP_NEW(&scanner->arena, int32_t, reader->instance->size);
    return reader->lines ? ctsp__format_of_content(scanner, true)->read_order(reader)
                         : ctsp__fail_memory(scanner->error);
}

static ctsp_status order_open(struct order_reader *reader, ctsp_input input,
                              const ctsp_read_options *options, ctsp_error *error)
{
    return ctsp__scanner_open(reader->scanner, input, options, &reader->instance->arena.allocator,
                              error);
}

ctsp_status ctsp_order_read(const ctsp_instance *instance, ctsp_input input,
                            const ctsp_read_options *options, int32_t *order, int32_t *count,
                            int32_t *unknown, ctsp_error *error)
{
    if (!instance || !order || !count) {
        return ctsp__fail_null(error, instance ? "the order and its count" : "the instance");
    }
    struct scanner scanner;
    struct order_reader reader = {&scanner, instance, NULL, 0, unknown, NULL, 0};
    reader.order = order;
    if (unknown) {
        *unknown = 0;
    }
    ctsp_status status = order_open(&reader, input, options, error);
    if (status == CTSP_OK) {
        status = order_read_any(&reader);
    }
    ctsp__scanner_close(&scanner);
    *count = status == CTSP_OK ? reader.count : 0;
    return status;
}

static ctsp_status order_read_solution(struct order_reader *reader, ctsp_solution **out)
{
    struct scanner *scanner = reader->scanner;
    reader->order = CTSP_NEW_RAW(&scanner->arena, int32_t, reader->instance->size);
    if (!reader->order) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(order_read_any(reader));
    for (int32_t vertex = 0; vertex < reader->instance->size; vertex++) {
        if (reader->lines[vertex] == 0) {
            return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_INVALID,
                                "the tour ends after %d of the %d vertices; vertex %s is missing",
                                reader->count, reader->instance->size,
                                ctsp__mention_vertex(reader->instance, vertex).text);
        }
    }
    return ctsp__scanner_blame(
        scanner, 0,
        ctsp_solution_create(reader->instance, reader->count, reader->order, out, scanner->error));
}

ctsp_status ctsp_solution_read(const ctsp_instance *instance, ctsp_input input,
                               const ctsp_read_options *options, ctsp_solution **out,
                               ctsp_error *error)
{
    if (out) {
        *out = NULL;
    }
    if (!instance || !out) {
        return ctsp__fail_null(error, instance ? "the place for the solution" : "the instance");
    }
    struct scanner scanner;
    struct order_reader reader = {&scanner, instance, NULL, 0, NULL, NULL, 0};
    ctsp_status status = order_open(&reader, input, options, error);
    if (status == CTSP_OK) {
        status = order_read_solution(&reader, out);
    }
    ctsp__scanner_close(&scanner);
    return status;
}
