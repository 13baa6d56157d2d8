/* Reading an instance: telling its format, and what every format's reader needs. */
#include "io/readers.h"

#include "io/number.h"
#include "io/rows.h"
#include "io/tsplib.h"

#include <math.h>

ctsp_status ctsp__name_instance(const struct scanner *scanner, ctsp_instance *instance,
                                const char *name)
{
    struct span text = span_of(name ? name : "");
    if (text.length == 0) {
        const char *base = scanner->name;
        for (const char *at = base; *at; at++) {
            base = *at == '/' || *at == '\\' ? at + 1 : base;
        }
        const char *dot = strrchr(base, '.');
        text = span_before(span_of(base), dot ? (size_t)(dot - base) : strlen(base));
    }
    instance->name = ctsp__span_copy(text, &instance->arena);
    return instance->name ? CTSP_OK : ctsp__fail_memory(scanner->error);
}

int32_t ctsp__intern_number(struct names *names, struct arena *arena, int32_t number)
{
    struct number_text name = ctsp__number_text(number);
    return ctsp__names_intern(names, arena, name.text, strlen(name.text));
}

ctsp_status ctsp__check_on_globe(const struct scanner *scanner, int32_t line,
                                 const ctsp_instance *instance, int32_t vertex)
{
    if (instance->metric != CTSP_METRIC_GREAT_CIRCLE) {
        return CTSP_OK;
    }
    if (fabs(instance->y[vertex]) > 90) {
        return SCAN_FAIL_AT(scanner, line,
                            "the latitude %s is not from -90 to 90; is it the longitude?",
                            ctsp__number_text(instance->y[vertex]).text);
    }
    if (instance->x[vertex] < -180 || instance->x[vertex] > 360) {
        return SCAN_FAIL_AT(scanner, line, "the longitude %s is not from -180 to 360",
                            ctsp__number_text(instance->x[vertex]).text);
    }
    return CTSP_OK;
}

/* A title or a column's name may begin with a bracket too, but not go on as JSON does. */
bool ctsp__is_json(struct span top)
{
    if (!ctsp__span_skip(&top, "{") && !ctsp__span_skip(&top, "[")) {
        return false;
    }
    top = ctsp__span_trim(top);
    return top.length == 0 || strchr("\"{}[]0123456789", top.text[0]) != NULL;
}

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
