#include "interchange/readers.h"

#include "text/encoding.h"
#include "text/number.h"

#include <math.h>

/* A file's name may hold any bytes, and writers count on one line of UTF-8. */
static void readers_tidy_name(char *name)
{
    for (struct span rest = span_of(name); rest.length > 0;) {
        size_t length = (unsigned char)rest.text[0] < ' ' ? 0 : ctsp__utf8_length(rest);
        if (length == 0) {
            name[rest.text - name] = '_';
        }
        rest = span_from(rest, length > 0 ? length : 1);
    }
}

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
    if (!instance->name) {
        return ctsp__fail_memory(scanner->error);
    }
    readers_tidy_name(instance->name);
    return CTSP_OK;
}

ctsp_status ctsp__keep_notes(struct scanner *scanner, ctsp_instance *instance)
{
    bool kept = ctsp__lines_add(&instance->notes, scanner->notes, &instance->arena);
    scanner->notes = NULL;
    return kept ? CTSP_OK : ctsp__fail_memory(scanner->error);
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
