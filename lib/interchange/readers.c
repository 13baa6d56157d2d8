#include "interchange/readers.h"

#include "interchange/globe.h"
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

ctsp_status ctsp__note_rounding(struct scanner *scanner, int32_t line,
                                const ctsp_instance *instance)
{
    if (instance->source != COST_FROM_POINTS || instance->metric < CTSP_METRIC_TSPLIB_EUC ||
        globe_has_points(instance)) {
        return CTSP_OK;
    }
    const double *axes[] = {instance->x, instance->y, instance->z};
    double extent = 0;
    bool whole = true;
    for (int axis = 0; axis < 3 && axes[axis]; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            low = fmin(low, axes[axis][vertex]);
            high = fmax(high, axes[axis][vertex]);
            whole = whole && axes[axis][vertex] == floor(axes[axis][vertex]);
        }
        extent = fmax(extent, high - low);
    }
    /* Neighbours among n points in a square lie about half its side over the root of n apart. */
    if (whole || extent == 0 || extent / sqrt(instance->size) >= 1.5) {
        return CTSP_OK;
    }
    return ctsp__scanner_note(scanner, line,
                              "the points lie so close that the costs between neighbours round to "
                              "0 or 1; use the metric EXACT_EUC_2D, or scale the coordinates");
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
