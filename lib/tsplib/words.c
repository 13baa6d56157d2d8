/* The vocabulary that the TSPLIB reader and writers share. */
#include "tsplib/tsplib.h"

const struct tsplib_metric *ctsp__tsplib_metric(size_t index)
{
    static const struct tsplib_metric metrics[] = {
        {"EUC_2D", CTSP_METRIC_TSPLIB_EUC, 2},
        {"EUC_3D", CTSP_METRIC_TSPLIB_EUC, 3},
        {"CEIL_2D", CTSP_METRIC_TSPLIB_CEIL, 2},
        {"CEIL_3D", CTSP_METRIC_TSPLIB_CEIL, 3},
        {"FLOOR_2D", CTSP_METRIC_TSPLIB_FLOOR, 2},
        {"FLOOR_3D", CTSP_METRIC_TSPLIB_FLOOR, 3},
        {"MAN_2D", CTSP_METRIC_TSPLIB_MAN, 2},
        {"MAN_3D", CTSP_METRIC_TSPLIB_MAN, 3},
        {"MAX_2D", CTSP_METRIC_TSPLIB_MAX, 2},
        {"MAX_3D", CTSP_METRIC_TSPLIB_MAX, 3},
        {"ATT", CTSP_METRIC_TSPLIB_ATT, 2},
        {"GEO", CTSP_METRIC_TSPLIB_GEO, 2},
        {"GEOM", CTSP_METRIC_TSPLIB_GEOM, 2},
        {"EXACT_EUC_2D", CTSP_METRIC_EUCLIDEAN, 2},
        {"EXACT_2D", CTSP_METRIC_EUCLIDEAN, 2},
        {"EXACT_3D", CTSP_METRIC_EUCLIDEAN, 3},
        {"EXACT_MAN_2D", CTSP_METRIC_MANHATTAN, 2},
        {"EXACT_MAX_2D", CTSP_METRIC_CHEBYSHEV, 2},
        {"GREAT_CIRCLE", CTSP_METRIC_GREAT_CIRCLE, 2},
        {"EXPLICIT", CTSP_METRIC_EUCLIDEAN, 0},
    };
    return index < sizeof metrics / sizeof *metrics ? &metrics[index] : NULL;
}

const struct tsplib_layout *ctsp__tsplib_layout(size_t index)
{
    static const struct tsplib_layout layouts[] = {
        {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
        {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
        {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
        {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
        {"LOWER_DIAG_COL", false, true, true}, {"FUNCTION", false, false, false},
    };
    return index < sizeof layouts / sizeof *layouts ? &layouts[index] : NULL;
}

const char *ctsp__tsplib_setting_name(enum tsplib_setting setting)
{
    static const char *const names[TSPLIB_SETTINGS] = {
        "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "END_VERTEX", "OPEN", "ORDERED"};
    return names[setting];
}

const char *ctsp__tsplib_section_name(enum tsplib_section section)
{
    static const char *const names[TSPLIB_SECTIONS] = {
        "DEPOT_SECTION",           "ZONE_PRECEDENCE_SECTION",         "PRECEDENCE_SECTION",
        "FIXED_EDGES_SECTION",     "ONE_WAY_FIXED_EDGES_SECTION",     "TWO_WAY_FIXED_EDGES_SECTION",
        "FORBIDDEN_EDGES_SECTION", "ONE_WAY_FORBIDDEN_EDGES_SECTION", "TOUR_SECTION"};
    return names[section];
}

const struct tsplib_metric *ctsp__tsplib_find_metric(struct span name)
{
    size_t index = 0;
    while (ctsp__tsplib_metric(index) && !ctsp__span_is(name, ctsp__tsplib_metric(index)->name)) {
        index++;
    }
    return ctsp__tsplib_metric(index);
}

const char *ctsp__tsplib_metric_name(const ctsp_instance *instance)
{
    const struct tsplib_metric *known = NULL;
    for (size_t i = 0; (known = ctsp__tsplib_metric(i)) != NULL; i++) {
        if (instance->source == COST_FROM_POINTS && known->metric == instance->metric &&
            known->dimensions == (instance->z ? 3 : 2)) {
            return known->name;
        }
    }
    return NULL;
}

/* For a file that is cut off before the lines that would give it away. */
static bool tsplib_begins_with_header(struct span top, struct span name)
{
    struct span key;
    struct span value;
    if (!ctsp__span_keyword(top, &key, &value) ||
        !(ctsp__span_is(key, "NAME") || ctsp__span_is(key, "TYPE") ||
          ctsp__span_is(key, "COMMENT") || ctsp__span_is(key, "DIMENSION"))) {
        return false;
    }
    struct span rest = ctsp__span_trim(span_from(top, key.length));
    return ctsp__span_skip(&rest, ":") &&
           (ctsp__span_ends_with(name, "tsp") || ctsp__span_ends_with(name, ".clt") ||
            ctsp__span_ends_with(name, ".tour") ||
            !(memchr(top.text, ',', top.length) || memchr(top.text, ';', top.length) ||
              memchr(top.text, '\t', top.length)));
}

bool ctsp__is_tsplib(const struct scanner *scanner)
{
    struct span top = ctsp__span_trim(ctsp__scanner_peek(scanner));
    if (tsplib_begins_with_header(top, span_of(scanner->name))) {
        return true;
    }
    struct span line;
    struct span key;
    struct span value;
    while (ctsp__span_next_line(&top, &line)) {
        if (!ctsp__span_keyword(line, &key, &value)) {
            continue;
        }
        bool counts = ctsp__span_is(key, "DIMENSION") || ctsp__span_is(key, "AISLES");
        if ((counts && value.length > 0 && span_leading_digits(value) == value.length) ||
            ctsp__span_is(key, "TOUR_SECTION") ||
            (ctsp__span_ends_with(key, "_SECTION") && value.length == 0)) {
            return true;
        }
    }
    return false;
}
