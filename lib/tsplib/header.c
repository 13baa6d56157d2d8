/* The `KEY : value` lines of a TSPLIB file. */
#include "tsplib/tsplib.h"

ctsp_status ctsp__tsplib_level(const struct scanner *scanner, struct span *key, int32_t *level)
{
    for (*level = 0; ctsp__span_skip(key, "SUPER_");) {
        if (++*level == CTSP_MAX_LEVELS) {
            return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_LIMIT,
                                "the clusters nest deeper than the limit of %d levels",
                                CTSP_MAX_LEVELS);
        }
    }
    return CTSP_OK;
}

static ctsp_status header_type(struct tsplib_file *file, struct span type)
{
    const struct scanner *scanner = file->scanner;
    if (ctsp__span_is(type, "TOUR")) {
        return SCAN_FAIL(scanner, "the wrong kind of file: it is a tour, not an instance");
    }
    if (ctsp__span_is_one_of(type, "GTSP AGTSP CTSP CLUSTERED_TREE CLUSTERED_TSP")) {
        file->clustered_line = scanner->line_number;
    } else if (!ctsp__span_is_one_of(type, "TSP ATSP SOP TSPTW")) {
        return SCAN_FAIL_AS(
            scanner, scanner->line_number, CTSP_ERROR_UNSUPPORTED,
            "TYPE \"%.*s\" is another problem; TSP, ATSP, GTSP, AGTSP, SOP, TSPTW and "
            "CLUSTERED_TREE can be read",
            SPAN_SHOWN(type));
    }
    file->symmetric_line = ctsp__span_is_one_of(type, "TSP GTSP") ? scanner->line_number : 0;
    file->asymmetric = ctsp__span_is_one_of(type, "ATSP AGTSP SOP");
    file->stop_rules.is_sop = ctsp__span_is(type, "SOP");
    file->stop_rules.timed_line = ctsp__span_is(type, "TSPTW") ? scanner->line_number : 0;
    return CTSP_OK;
}

static ctsp_status header_dimension(const struct scanner *scanner, struct span word, int32_t *size)
{
    double claimed = 0;
    CTSP_TRY(ctsp__scanner_number(scanner, word, "DIMENSION", &claimed));
    if (claimed > CTSP_MAX_VERTICES) {
        return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_LIMIT,
                            "DIMENSION %.*s is above the limit of %d vertices", SPAN_SHOWN(word),
                            CTSP_MAX_VERTICES);
    }
    CTSP_TRY(ctsp__scanner_integer(scanner, word, "DIMENSION", size));
    return *size > 0 ? CTSP_OK : SCAN_FAIL(scanner, "DIMENSION must be at least 1, not %d", *size);
}

static ctsp_status header_weight_type(const struct scanner *scanner, struct span word,
                                      int32_t *index)
{
    const struct tsplib_metric *metric = ctsp__tsplib_find_metric(word);
    if (!metric) {
        bool specified = ctsp__span_is_one_of(word, "XRAY1 XRAY2 SPECIAL");
        return SCAN_FAIL_AS(scanner, scanner->line_number,
                            specified ? CTSP_ERROR_UNSUPPORTED : CTSP_ERROR_FORMAT,
                            "%s EDGE_WEIGHT_TYPE \"%.*s\"; use a metric such as EUC_2D, CEIL_2D, "
                            "MAN_2D, MAX_2D, ATT or GEO, or EXPLICIT with a matrix",
                            specified ? "unsupported" : "unknown", SPAN_SHOWN(word));
    }
    *index = (int32_t)(metric - ctsp__tsplib_metric(0));
    return CTSP_OK;
}

static ctsp_status header_weight_format(const struct scanner *scanner, struct span word,
                                        int32_t *index)
{
    const struct tsplib_layout *layout = NULL;
    for (*index = 0; (layout = ctsp__tsplib_layout((size_t)*index)) != NULL; ++*index) {
        if (ctsp__span_is(word, layout->name)) {
            return CTSP_OK;
        }
    }
    return SCAN_FAIL(scanner,
                     "unknown EDGE_WEIGHT_FORMAT \"%.*s\"; use a layout such as FULL_MATRIX, "
                     "UPPER_ROW or LOWER_DIAG_ROW",
                     SPAN_SHOWN(word));
}

static ctsp_status header_value(const struct scanner *scanner, enum tsplib_setting setting,
                                struct span word, int32_t *value)
{
    const char *name = ctsp__tsplib_setting_name(setting);
    switch (setting) {
    case TSPLIB_DIMENSION:
        return header_dimension(scanner, word, value);
    case TSPLIB_WEIGHT_TYPE:
        return header_weight_type(scanner, word, value);
    case TSPLIB_WEIGHT_FORMAT:
        return header_weight_format(scanner, word, value);
    case TSPLIB_END:
        return ctsp__scanner_integer(scanner, word, name, value);
    default:
        *value = ctsp__span_is_one_of(word, "YES TRUE 1");
        if (!*value && !ctsp__span_is_one_of(word, "NO FALSE 0")) {
            return SCAN_FAIL(scanner, "%s must be YES or NO, not \"%.*s\"", name, SPAN_SHOWN(word));
        }
        return CTSP_OK;
    }
}

static ctsp_status header_store(const struct scanner *scanner, struct span key, int32_t value,
                                struct tsplib_entry *entry)
{
    if (entry->line > 0 && entry->value != value) {
        return SCAN_FAIL(scanner, "%.*s contradicts line %d", SPAN_SHOWN(key), entry->line);
    }
    entry->value = value;
    entry->line = scanner->line_number;
    return CTSP_OK;
}

static ctsp_status header_refuse(const struct scanner *scanner, struct span key)
{
    if (ctsp__span_is_one_of(key, "AISLES AISLE_SPACING CROSS_AISLES")) {
        return SCAN_FAIL(scanner, "the wrong kind of file: it is a warehouse layout, which needs a "
                                  "pick list to become an instance");
    }
    return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_UNSUPPORTED,
                        "unknown keyword \"%.*s\"; it might change the answer, so remove it or "
                        "make it a COMMENT",
                        SPAN_SHOWN(key));
}

ctsp_status ctsp__tsplib_setting(struct tsplib_file *file, struct span key, struct span value)
{
    struct scanner *scanner = file->scanner;
    if (ctsp__span_is(key, "NAME")) {
        ctsp__arena_drop(&scanner->arena, file->name);
        file->name = ctsp__span_copy(value, &scanner->arena);
        return file->name ? CTSP_OK : ctsp__fail_memory(scanner->error);
    }
    if (ctsp__span_is_one_of(key, "NODE_COORD_TYPE DISPLAY_DATA_TYPE EDGE_DATA_FORMAT BEST_KNOWN "
                                  "OPTIMUM AUTHOR DATE")) {
        return CTSP_OK;
    }
    struct span word;
    (void)ctsp__span_next_word(&value, &word);
    if (ctsp__span_is(key, "TYPE")) {
        return header_type(file, word);
    }
    /* Only a remark may follow the value: "DIMENSION: 1 000" must not be read as 1. */
    value = ctsp__span_trim(value);
    bool remark = value.length == 0 || value.text[0] == '(' || value.text[0] == '#';
    word.length = remark ? word.length : (size_t)(value.text - word.text) + value.length;

    bool taken = false;
    CTSP_TRY(ctsp__tsplib_stop_setting(scanner, &file->stop_rules, key, word, &taken));
    if (taken) {
        return CTSP_OK;
    }
    int32_t number = 0;
    for (int i = 0; i < TSPLIB_SETTINGS; i++) {
        if (ctsp__span_is(key, ctsp__tsplib_setting_name((enum tsplib_setting)i))) {
            CTSP_TRY(header_value(scanner, (enum tsplib_setting)i, word, &number));
            return header_store(scanner, key, number, &file->settings[i]);
        }
    }
    struct span stem = key;
    int32_t level = 0;
    CTSP_TRY(ctsp__tsplib_level(scanner, &stem, &level));
    if (!ctsp__span_is_one_of(stem, "GTSP_SETS NUMBER_OF_CLUSTERS")) {
        return header_refuse(scanner, key);
    }
    CTSP_TRY(ctsp__scanner_integer(scanner, word, "the number of clusters", &number));
    return header_store(scanner, key, number, &file->set_counts[level]);
}
