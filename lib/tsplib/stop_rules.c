#include "tsplib/stop_rules.h"

#include "interchange/moment.h"
#include "model/schedule.h"
#include "text/number.h"

static const char *const stop_section_names[STOP_SECTIONS] = {
    "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "RANK_SECTION", "TRAVEL_TIME_SECTION"};
static const char *const stop_setting_names[STOP_SETTINGS] = {"SPEED", "LATE_COST", "SERVICE_TIME",
                                                              "TIME_ZERO"};

struct stop_list *ctsp__tsplib_stop_list(struct tsplib_stop_rules *rules, struct span key)
{
    for (int i = 0; i < STOP_SECTIONS; i++) {
        if (ctsp__span_is(key, stop_section_names[i])) {
            rules->lists[i].section = (enum stop_section)i;
            return &rules->lists[i];
        }
    }
    return NULL;
}

static ctsp_status stop_rules_number(const struct scanner *scanner, struct span word,
                                     const char *what, double *value)
{
    *value = INFINITY;
    return ctsp__spells_infinity(word) ? CTSP_OK : ctsp__scanner_number(scanner, word, what, value);
}

static ctsp_status stop_rules_take_times(struct scanner *scanner, struct stop_list *list,
                                         int32_t size, struct span line)
{
    for (struct span word; ctsp__span_next_word(&line, &word); list->count++) {
        if (size > CTSP_MAX_MATRIX_VERTICES) {
            return SCAN_FAIL_AS(scanner, list->line, CTSP_ERROR_LIMIT,
                                "DIMENSION %d is above the limit of %d vertices for a matrix", size,
                                CTSP_MAX_MATRIX_VERTICES);
        }
        if (list->count == (size_t)size * (size_t)size) {
            return SCAN_FAIL(scanner, "too many times: a full matrix of DIMENSION %d has %d", size,
                             size * size);
        }
        double *times =
            ctsp__arena_reserve(&scanner->arena, list->times, list->count + 1, sizeof *times);
        if (!times) {
            return ctsp__fail_memory(scanner->error);
        }
        list->times = times;
        CTSP_TRY(stop_rules_number(scanner, word, "the time", &times[list->count]));
    }
    return CTSP_OK;
}

static ctsp_status stop_rules_take_values(const struct scanner *scanner, enum stop_section section,
                                          struct span line, struct stop_row *row)
{
    static const char *const needs[] = {"an opening and a closing time", "one service time",
                                        "one rank"};
    int wanted = section == STOP_WINDOWS ? 2 : 1;
    int count = 0;
    for (struct span word; count <= wanted && ctsp__span_next_word(&line, &word); count++) {
        int32_t rank = 0;
        CTSP_TRY(section == STOP_RANKS
                     ? ctsp__scanner_integer(scanner, word, "the rank", &rank)
                     : stop_rules_number(scanner, word, "the time", &row->values[count % 2]));
        row->values[0] += rank;
    }
    if (count != wanted) {
        return SCAN_FAIL(scanner, "vertex %d needs %s, but its line %s", row->vertex,
                         needs[section], count < wanted ? "is cut short" : "has more");
    }
    return CTSP_OK;
}

ctsp_status ctsp__tsplib_stop_line(struct scanner *scanner, struct stop_list *list, int32_t size,
                                   struct span line)
{
    struct span word;
    if (list->section == STOP_TIMES) {
        return stop_rules_take_times(scanner, list, size, line);
    }
    if (!ctsp__span_next_word(&line, &word)) {
        return CTSP_OK;
    }
    if (list->closed) {
        return SCAN_FAIL(scanner, "the %s goes on after the -1 that ends it",
                         stop_section_names[list->section]);
    }
    struct stop_row row = {0, scanner->line_number, {0.0, 0.0}};
    CTSP_TRY(ctsp__scanner_integer(scanner, word, "the vertex", &row.vertex));
    list->closed = row.vertex == -1 && ctsp__span_trim(line).length == 0;
    if (list->closed) {
        return CTSP_OK;
    }
    if (row.vertex < 1 || row.vertex > size) {
        return SCAN_FAIL(scanner, "unknown vertex %d; here vertices count from 1 to %d", row.vertex,
                         size);
    }
    CTSP_TRY(stop_rules_take_values(scanner, list->section, line, &row));
    struct stop_row *rows =
        ctsp__arena_reserve(&scanner->arena, list->rows, list->count + 1, sizeof *rows);
    if (!rows) {
        return ctsp__fail_memory(scanner->error);
    }
    list->rows = rows;
    rows[list->count++] = row;
    return CTSP_OK;
}

ctsp_status ctsp__tsplib_stop_setting(const struct scanner *scanner,
                                      struct tsplib_stop_rules *rules, struct span key,
                                      struct span value, bool *taken)
{
    int i = 0;
    while (i < STOP_SETTINGS && !ctsp__span_is(key, stop_setting_names[i])) {
        i++;
    }
    *taken = i < STOP_SETTINGS;
    if (!*taken) {
        return CTSP_OK;
    }
    if (rules->setting_lines[i] > 0) {
        return SCAN_FAIL(scanner, "%s repeats line %d", stop_setting_names[i],
                         rules->setting_lines[i]);
    }
    rules->setting_lines[i] = scanner->line_number;
    if (i != STOP_TIME_ZERO) {
        return stop_rules_number(scanner, value, stop_setting_names[i], &rules->settings[i]);
    }
    struct moment zero;
    if (!ctsp__parse_moment(value, &zero) || zero.seconds != 0.0) {
        return SCAN_FAIL(scanner,
                         "TIME_ZERO must be a midnight, such as 0:00 or 2025-03-01T00:00, not "
                         "\"%.*s\"",
                         SPAN_SHOWN(value));
    }
    rules->style = zero.style;
    return CTSP_OK;
}

ctsp_status ctsp__tsplib_sop_cell(struct scanner *scanner, struct tsplib_stop_rules *rules,
                                  int32_t size, size_t cell, double *cost, bool *skip)
{
    *skip = cell == 0 && !rules->has_repeated_size && *cost == size;
    rules->has_repeated_size |= *skip;
    if (*cost != -1.0) {
        return CTSP_OK;
    }
    *cost = INFINITY;
    struct pair pair = {(int32_t)(cell % (size_t)size), (int32_t)(cell / (size_t)size)};
    /* The ends of the path settle these. */
    if (pair.first == pair.second || pair.first == 0 || pair.second == size - 1) {
        return CTSP_OK;
    }
    struct pair *pairs = ctsp__arena_reserve(&scanner->arena, rules->precedences,
                                             rules->precedence_count + 1, sizeof *pairs);
    if (!pairs) {
        return ctsp__fail_memory(scanner->error);
    }
    rules->precedences = pairs;
    pairs[rules->precedence_count++] = pair;
    return CTSP_OK;
}

static ctsp_status stop_rules_build_sop(const struct scanner *scanner,
                                        const struct tsplib_stop_rules *rules,
                                        ctsp_instance *instance)
{
    if (instance->start > 0 || (instance->end >= 0 && instance->end != instance->size - 1)) {
        return SCAN_FAIL_AT(scanner, 0,
                            "an SOP is a path from its first vertex to its last, and can have no "
                            "other depot or end");
    }
    instance->start = 0;
    instance->end = instance->size - 1;
    for (size_t i = 0; i < rules->precedence_count; i++) {
        CTSP_TRY(ctsp_instance_add_stop_precedence(instance, rules->precedences[i].first,
                                                   rules->precedences[i].second, scanner->error));
    }
    return CTSP_OK;
}

static ctsp_status stop_rules_set_row(const struct scanner *scanner, enum stop_section section,
                                      const struct stop_row *row, ctsp_instance *instance,
                                      int32_t *ranks)
{
    int32_t vertex = row->vertex - 1;
    if (section == STOP_WINDOWS) {
        return ctsp_instance_set_window(instance, vertex, row->values[0], row->values[1],
                                        scanner->error);
    }
    if (section == STOP_SERVICES) {
        return ctsp_instance_set_service(instance, vertex, row->values[0], scanner->error);
    }
    ranks[vertex] = (int32_t)row->values[0];
    return CTSP_OK;
}

static ctsp_status stop_rules_build_rows(struct scanner *scanner, const struct stop_list *list,
                                         ctsp_instance *instance)
{
    int32_t *lines = CTSP_NEW(&scanner->arena, int32_t, 2 * instance->size);
    if (!lines) {
        return ctsp__fail_memory(scanner->error);
    }
    int32_t *ranks = lines + instance->size;
    for (int32_t v = 0; v < instance->size; v++) {
        ranks[v] = CTSP_NO_RANK;
    }
    int32_t last_line = list->line;
    for (const struct stop_row *row = list->rows; row && row < list->rows + list->count; row++) {
        if (lines[row->vertex - 1] > 0) {
            return SCAN_FAIL_AT(scanner, row->line, "vertex %d is repeated from line %d",
                                row->vertex, lines[row->vertex - 1]);
        }
        last_line = lines[row->vertex - 1] = row->line;
        CTSP_TRY(ctsp__scanner_reject(
            scanner, row->line, stop_rules_set_row(scanner, list->section, row, instance, ranks)));
    }
    /* A list of some of the vertices must be seen to end: by its -1, or by the next keyword. */
    if (!list->closed && list->count < (size_t)instance->size &&
        last_line == scanner->line_number) {
        return SCAN_FAIL_AT(scanner, last_line,
                            "the %s is cut off: it must list every vertex, or end with -1",
                            stop_section_names[list->section]);
    }
    return list->section == STOP_RANKS
               ? ctsp__scanner_reject(scanner, list->line,
                                      ctsp_instance_set_ranks(instance, ranks, scanner->error))
               : CTSP_OK;
}

static ctsp_status stop_rules_build_times(const struct scanner *scanner,
                                          const struct stop_list *list, ctsp_instance *instance)
{
    if (list->count < (size_t)instance->size * (size_t)instance->size) {
        return SCAN_FAIL_AT(scanner, list->line,
                            "the TRAVEL_TIME_SECTION is cut off after %d times; it is a full "
                            "matrix of DIMENSION %d",
                            (int)list->count, instance->size);
    }
    return ctsp__scanner_reject(scanner, list->line,
                                ctsp_instance_set_times(instance, list->times, scanner->error));
}

static ctsp_status stop_rules_set(ctsp_instance *instance, enum stop_setting setting, double value,
                                  ctsp_error *error)
{
    if (setting != STOP_COMMON_SERVICE) {
        return setting == STOP_SPEED ? ctsp_instance_set_speed(instance, value, error)
                                     : ctsp_instance_set_late_cost(instance, value, error);
    }
    for (int32_t v = 0; v < instance->size; v++) {
        CTSP_TRY(ctsp_instance_set_service(instance, v, v == instance->start ? 0.0 : value, error));
    }
    return CTSP_OK;
}

ctsp_status ctsp__tsplib_build_stop_rules(struct scanner *scanner,
                                          const struct tsplib_stop_rules *rules,
                                          ctsp_instance *instance)
{
    if (rules->timed_line > 0 && rules->lists[STOP_WINDOWS].line == 0) {
        return SCAN_FAIL_AT(scanner, rules->timed_line,
                            "this TYPE needs a TIME_WINDOW_SECTION; is the file cut off?");
    }
    CTSP_TRY(rules->is_sop ? stop_rules_build_sop(scanner, rules, instance) : CTSP_OK);
    instance->timing.style = rules->style;
    for (int i = 0; i < STOP_TIME_ZERO; i++) {
        if (rules->setting_lines[i] > 0) {
            CTSP_TRY(ctsp__scanner_reject(scanner, rules->setting_lines[i],
                                          stop_rules_set(instance, (enum stop_setting)i,
                                                         rules->settings[i], scanner->error)));
        }
    }
    for (int i = 0; i < STOP_SECTIONS; i++) {
        if (rules->lists[i].line > 0) {
            CTSP_TRY(i == STOP_TIMES ? stop_rules_build_times(scanner, &rules->lists[i], instance)
                                     : stop_rules_build_rows(scanner, &rules->lists[i], instance));
        }
    }
    return CTSP_OK;
}

void ctsp__tsplib_write_stop_header(struct sink *sink, const ctsp_instance *instance)
{
    const struct timing *timing = &instance->timing;
    if (timing->speed != 1.0 || (timing->is_set && !timing->stops && !timing->matrix)) {
        ctsp__sink_print(sink, "%s : %g\n", stop_setting_names[STOP_SPEED], timing->speed);
    }
    if (timing->late_cost < INFINITY) {
        ctsp__sink_print(sink, "%s : %g\n", stop_setting_names[STOP_LATE_COST], timing->late_cost);
    }
    if (timing->style.form != TIME_AS_NUMBER) {
        ctsp__sink_print(sink, "%s : %s\n", stop_setting_names[STOP_TIME_ZERO],
                         instance_mention_time(instance, 0.0).text);
    }
}

void ctsp__tsplib_write_stop_sections(struct sink *sink, const ctsp_instance *instance)
{
    const struct timing *timing = &instance->timing;
    for (int section = 0; section < STOP_TIMES; section++) {
        if (section == STOP_RANKS ? !instance->ranks : !timing->stops) {
            continue;
        }
        ctsp__sink_print(sink, "%s\n", stop_section_names[section]);
        for (int32_t v = 0; v < instance->size && sink->status == CTSP_OK; v++) {
            struct stop_time stop = instance_stop_time(instance, v);
            if (section == STOP_WINDOWS) {
                ctsp__sink_print(sink, "%d %g %g\n", v + 1, stop.open, stop.close);
            } else if (section == STOP_SERVICES) {
                ctsp__sink_print(sink, "%d %g\n", v + 1, stop.service);
            } else if (instance->ranks[v] != CTSP_NO_RANK) {
                ctsp__sink_print(sink, "%d %d\n", v + 1, instance->ranks[v]);
            }
        }
        ctsp__sink_text(sink, section == STOP_RANKS ? "-1\n" : "");
    }
    size_t n = timing->matrix ? (size_t)instance->size : 0;
    if (n > 0) {
        ctsp__sink_print(sink, "%s\n", stop_section_names[STOP_TIMES]);
    }
    for (size_t cell = 0; cell < n * n && sink->status == CTSP_OK; cell++) {
        ctsp__sink_print(sink, "%g%s", timing->matrix[cell], (cell + 1) % n > 0 ? " " : "\n");
    }
}
