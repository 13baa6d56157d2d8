/* The rules of the route in a TSPLIB file. */
#include "tsplib/tsplib.h"

/* Counts the entries of a section before the -1 that ends it, and checks that they form rows. */
static ctsp_status tsplib_rule_entries(const struct tsplib_file *file, enum tsplib_section section,
                                       size_t *count)
{
    const struct tsplib_list *list = &file->sections[section];
    const char *name = ctsp__tsplib_section_name(section);
    *count = 0;
    while (*count < list->count && list->entries[*count].value != -1) {
        ++*count;
    }
    if (list->line == 0) {
        return CTSP_OK;
    }
    if (*count + 1 < list->count) {
        return SCAN_FAIL_AT(file->scanner, list->entries[*count + 1].line,
                            "the %s goes on after the -1 that ends it", name);
    }
    int32_t last_line = *count > 0 ? list->entries[*count - 1].line : list->line;
    if (*count == list->count && list->line == file->last_keyword_line) {
        return SCAN_FAIL_AT(file->scanner, last_line, "the %s is cut off: it must end with -1",
                            name);
    }
    if (section != TSPLIB_DEPOTS && *count % 2 != 0) {
        return SCAN_FAIL_AT(file->scanner, last_line, "the %s holds pairs, and %d has no partner",
                            name, list->entries[*count - 1].value);
    }
    return CTSP_OK;
}

static ctsp_status tsplib_rule_pair(const struct tsplib_file *file, enum tsplib_section section,
                                    const struct tsplib_entry *pair)
{
    ctsp_instance *instance = file->instance;
    ctsp_error *error = file->scanner->error;
    int32_t ends[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        CTSP_TRY(section == TSPLIB_PRECEDENCES
                     ? ctsp__tsplib_set(file, &instance->cluster_ids, pair[i], &ends[i])
                     : ctsp__tsplib_vertex(file, pair[i], 1, &ends[i]));
    }
    /* Published routes have such rows, which ask for nothing. */
    if (section == TSPLIB_PRECEDENCES && ends[0] == ends[1]) {
        return CTSP_OK;
    }
    bool one_way = section == TSPLIB_FIXED_ONE_WAY || section == TSPLIB_FORBIDDEN_ONE_WAY ||
                   (section == TSPLIB_FIXED && file->asymmetric);
    ctsp_direction direction = one_way ? CTSP_ONE_WAY : CTSP_BOTH_WAYS;
    ctsp_status status = CTSP_OK;
    if (section == TSPLIB_PRECEDENCES) {
        status = ctsp_instance_add_precedence(instance, ends[0], ends[1], error);
    } else if (section == TSPLIB_STOP_PRECEDENCES) {
        status = ctsp_instance_add_stop_precedence(instance, ends[0], ends[1], error);
    } else if (section == TSPLIB_FORBIDDEN || section == TSPLIB_FORBIDDEN_ONE_WAY) {
        status = ctsp_instance_forbid_edge(instance, ends[0], ends[1], direction, error);
    } else {
        status = ctsp_instance_fix_edge(instance, ends[0], ends[1], direction, error);
    }
    return ctsp__scanner_reject(file->scanner, pair->line, status);
}

static ctsp_status tsplib_rule_ends(const struct tsplib_file *file)
{
    const struct tsplib_list *depots = &file->sections[TSPLIB_DEPOTS];
    ctsp_error *error = file->scanner->error;
    size_t count = 0;
    int32_t vertex = 0;
    CTSP_TRY(tsplib_rule_entries(file, TSPLIB_DEPOTS, &count));
    if (count > 1) {
        return SCAN_FAIL_AS(file->scanner, depots->entries[1].line, CTSP_ERROR_UNSUPPORTED,
                            "vertex %d is a second depot; a route has one",
                            depots->entries[1].value);
    }
    if (count == 1) {
        CTSP_TRY(ctsp__tsplib_vertex(file, depots->entries[0], 1, &vertex));
        CTSP_TRY(ctsp_instance_set_start(file->instance, vertex, error));
    }
    if (file->settings[TSPLIB_END].line > 0) {
        CTSP_TRY(ctsp__tsplib_vertex(file, file->settings[TSPLIB_END], 1, &vertex));
        CTSP_TRY(ctsp_instance_set_end(file->instance, vertex, error));
    }
    return ctsp_instance_set_open(file->instance, file->settings[TSPLIB_OPEN].value, error);
}

ctsp_status ctsp__tsplib_build_rules(struct tsplib_file *file)
{
    CTSP_TRY(tsplib_rule_ends(file));
    for (int i = TSPLIB_PRECEDENCES; i <= TSPLIB_FORBIDDEN_ONE_WAY; i++) {
        enum tsplib_section section = (enum tsplib_section)i;
        size_t count = 0;
        CTSP_TRY(tsplib_rule_entries(file, section, &count));
        for (size_t at = 0; at < count; at += 2) {
            CTSP_TRY(tsplib_rule_pair(file, section, &file->sections[section].entries[at]));
        }
    }
    CTSP_TRY(ctsp__tsplib_build_stop_rules(file->scanner, &file->stop_rules, file->instance));
    return ctsp_instance_set_ordered(file->instance, file->settings[TSPLIB_ORDERED].value,
                                     file->scanner->error);
}
