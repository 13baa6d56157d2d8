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

/* The reader has its instance, and what is to become of the lists. */
static ctsp_status read_lists(struct order_reader *reader, ctsp_input input,
                              const ctsp_read_options *options, ctsp_error *error)
{
    struct scanner scanner;
    const ctsp_instance *instance = reader->instance;
    ctsp_status status =
        ctsp__scanner_open(&scanner, input, options, &instance->arena.allocator, error);
    if (status == CTSP_OK) {
        reader->scanner = &scanner;
        reader->lines = CTSP_NEW(&scanner.arena, int32_t, instance->size);
        reader->order =
            reader->order ? reader->order : CTSP_NEW_RAW(&scanner.arena, int32_t, instance->size);
        status = scanner.arena.failed ? ctsp__fail_memory(error)
                                      : ctsp__format_of_content(&scanner, true)->read_order(reader);
        reader->scanner = NULL;
    }
    ctsp__scanner_close(&scanner);
    return status;
}

ctsp_status ctsp_order_read(const ctsp_instance *instance, ctsp_input input,
                            const ctsp_read_options *options, int32_t *order, int32_t *count,
                            int32_t *unknown, ctsp_error *error)
{
    if (!instance || !order || !count) {
        return ctsp__fail_null(error, instance ? "the order and its count" : "the instance");
    }
    struct order_reader reader = {.instance = instance, .unknown = unknown};
    reader.order = order;
    if (unknown) {
        *unknown = 0;
    }
    ctsp_status status = read_lists(&reader, input, options, error);
    *count = status == CTSP_OK ? reader.count : 0;
    return status;
}

struct read_receiver {
    ctsp_receive_fn receive;
    void *user;
};

static ctsp_status read_deliver(struct order_reader *reader)
{
    const struct read_receiver *receiver = reader->user;
    const ctsp_instance *instance = reader->instance;
    const struct scanner *scanner = reader->scanner;
    for (int32_t vertex = 0; !instance->choices && vertex < instance->size; vertex++) {
        if (reader->lines[vertex] == 0) {
            return SCAN_FAIL_AS(scanner, reader->last_line, CTSP_ERROR_INVALID,
                                "the tour ends after %d of the %d vertices; vertex %s is missing",
                                reader->count, instance->size,
                                ctsp__mention_vertex(instance, vertex).text);
        }
    }
    ctsp_solution *tour = NULL;
    CTSP_TRY(ctsp__scanner_blame(
        scanner, reader->lists > 1 ? reader->last_line : 0,
        ctsp_solution_create(instance, reader->count, reader->order, &tour, scanner->error)));
    return receiver->receive(tour, receiver->user, scanner->error);
}

ctsp_status ctsp_solution_read_each(const ctsp_instance *instance, ctsp_input input,
                                    const ctsp_read_options *options, ctsp_receive_fn receive,
                                    void *user, ctsp_error *error)
{
    if (!instance || !receive) {
        return ctsp__fail_null(error, instance ? "the function" : "the instance");
    }
    struct read_receiver receiver = {receive, user};
    struct order_reader reader = {.instance = instance, .use = read_deliver, .user = &receiver};
    return read_lists(&reader, input, options, error);
}

static ctsp_status read_keep_cheapest(ctsp_solution *tour, void *user, ctsp_error *error)
{
    (void)error;
    ctsp_solution **best = user;
    bool better = !*best || tour->cost < (*best)->cost;
    ctsp_solution_free(better ? *best : tour);
    *best = better ? tour : *best;
    return CTSP_OK;
}

ctsp_status ctsp_solution_read(const ctsp_instance *instance, ctsp_input input,
                               const ctsp_read_options *options, ctsp_solution **out,
                               ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the solution");
    }
    *out = NULL;
    ctsp_status status =
        ctsp_solution_read_each(instance, input, options, read_keep_cheapest, (void *)out, error);
    if (status != CTSP_OK) {
        ctsp_solution_free(*out);
        *out = NULL;
    }
    return status;
}
