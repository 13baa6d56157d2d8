/* The public calls that read an instance: they tell its format, and choose the reader. */
#include "table/readers.h"

#include "formats/tsplib.h"
#include "table/rows.h"

static ctsp_status read_any_instance(struct scanner *scanner, ctsp_instance **out)
{
    struct span top = ctsp__span_trim(ctsp__scanner_peek(scanner));
    if (ctsp__is_json(top)) {
        return SCAN_FAIL_AT(scanner, 1,
                            "the wrong kind of file: it is JSON; an instance is a TSPLIB, .gtsp, "
                            ".clt or CSV file");
    }
    if (ctsp__tsplib_is_likely(top, scanner->name)) {
        return ctsp__read_tsplib(scanner, out);
    }
    return ctsp__read_csv(scanner, out);
}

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
        status = read_any_instance(&scanner, out);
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
    return instance && instance->rows ? instance->rows->notes : NULL;
}
