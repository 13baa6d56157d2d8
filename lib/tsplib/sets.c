/* The clusters of a TSPLIB file: rows of `set member ... -1`, one section for each level. */
#include "tsplib/tsplib.h"

#include "interchange/readers.h"
#include "text/number.h"

/* One level. The members of the innermost are vertices, and of the others the sets below. */
struct set_level {
    const struct tsplib_list *list;
    const struct names *below; /* NULL on the innermost level */
    struct names *sets;
    struct arena *arena; /* of `sets` */
    int32_t member_count;
    int32_t *set_of;  /* per member: the position of its set in the section */
    int32_t *numbers; /* per set, or NULL: its number in the file, for messages to call it by */
};

ctsp_status ctsp__tsplib_set(const struct tsplib_file *file, const struct names *sets,
                             struct tsplib_entry entry, int32_t *set)
{
    struct number_text name = ctsp__number_text(entry.value);
    *set = ctsp__names_find(sets, name.text, strlen(name.text));
    if (*set < 0) {
        return SCAN_FAIL_AT(file->scanner, entry.line, "unknown cluster %d", entry.value);
    }
    return CTSP_OK;
}

static ctsp_status sets_add_member(const struct tsplib_file *file, struct set_level *level,
                                   struct tsplib_entry entry)
{
    int32_t member = 0;
    CTSP_TRY(level->below ? ctsp__tsplib_set(file, level->below, entry, &member)
                          : ctsp__tsplib_vertex(file, entry, file->first_member, &member));
    const char *kind = level->below ? "cluster" : "vertex";
    int32_t set = level->sets->count - 1;
    int32_t earlier = level->set_of[member];
    if (earlier == set) {
        return SCAN_FAIL_AT(file->scanner, entry.line, "%s %d is repeated in cluster %s", kind,
                            entry.value, names_at(level->sets, set));
    }
    if (earlier >= 0) {
        return SCAN_FAIL_AT(file->scanner, entry.line, "%s %d is in both cluster %s and cluster %s",
                            kind, entry.value, names_at(level->sets, earlier),
                            names_at(level->sets, set));
    }
    level->set_of[member] = set;
    return CTSP_OK;
}

/* Reads the row that begins at entry *at, and moves past it. */
static ctsp_status sets_read_row(const struct tsplib_file *file, struct set_level *level,
                                 size_t *at)
{
    const struct scanner *scanner = file->scanner;
    const struct tsplib_list *list = level->list;
    struct tsplib_entry number = list->entries[(*at)++];
    int32_t expected = level->sets->count;
    int32_t set = ctsp__intern_number(level->sets, level->arena, number.value);
    if (set < 0) {
        return ctsp__fail_memory(scanner->error);
    }
    if (set != expected) {
        return SCAN_FAIL_AT(scanner, number.line, "cluster %d is repeated", number.value);
    }
    size_t first = *at;
    for (; *at < list->count && list->entries[*at].value != -1; ++*at) {
        CTSP_TRY(sets_add_member(file, level, list->entries[*at]));
    }
    if (*at == list->count) {
        return SCAN_FAIL_AT(scanner, list->entries[*at - 1].line,
                            "cluster %d is cut off: its row must end with -1", number.value);
    }
    if ((*at)++ == first) {
        return SCAN_FAIL_AT(scanner, number.line, "cluster %d is empty", number.value);
    }
    if (level->numbers) {
        level->numbers[set] = number.value;
    }
    return CTSP_OK;
}

static ctsp_status sets_check_cover(const struct tsplib_file *file, const struct set_level *level)
{
    for (int32_t member = 0; member < level->member_count; member++) {
        if (level->set_of[member] >= 0) {
            continue;
        }
        if (level->below) {
            return SCAN_FAIL_AT(file->scanner, level->list->line,
                                "cluster %s is in no cluster of this section",
                                names_at(level->below, member));
        }
        return SCAN_FAIL_AT(file->scanner, level->list->line, "vertex %d%s is in no cluster",
                            member + file->first_member,
                            file->first_member == 0 ? " (counting from 0)" : "");
    }
    return CTSP_OK;
}

static ctsp_status sets_read_level(const struct tsplib_file *file, int32_t depth,
                                   struct set_level *level)
{
    const struct tsplib_list *list = &file->sets[depth];
    level->list = list;
    for (int32_t member = 0; member < level->member_count; member++) {
        level->set_of[member] = -1;
    }
    for (size_t at = 0; at < list->count;) {
        if (list->entries[at].value == -1) {
            at++;
        } else {
            CTSP_TRY(sets_read_row(file, level, &at));
        }
    }
    struct tsplib_entry declared = file->set_counts[depth];
    if (declared.line > 0 && declared.value != level->sets->count) {
        return SCAN_FAIL_AT(file->scanner,
                            list->count > 0 ? list->entries[list->count - 1].line : list->line,
                            "the section %s %d clusters, but line %d declares %d",
                            level->sets->count < declared.value ? "is cut off after" : "has",
                            level->sets->count, declared.line, declared.value);
    }
    return sets_check_cover(file, level);
}

/* Counts the levels, none of which may be promised and missing, or skipped. */
static ctsp_status sets_count_levels(const struct tsplib_file *file, int32_t *count)
{
    *count = 0;
    while (*count < CTSP_MAX_LEVELS && file->sets[*count].line > 0) {
        ++*count;
    }
    for (int32_t depth = *count; depth < CTSP_MAX_LEVELS; depth++) {
        if (file->sets[depth].line > 0) {
            return SCAN_FAIL_AT(file->scanner, file->sets[depth].line,
                                "this section groups clusters of a level that the file lacks");
        }
        int32_t promise = file->set_counts[depth].line;
        if (promise > 0 || (depth == 0 && file->clustered_line > 0)) {
            return SCAN_FAIL(file->scanner,
                             "the file ends without the section of clusters that line %d "
                             "announces; is it cut off?",
                             promise > 0 ? promise : file->clustered_line);
        }
    }
    return CTSP_OK;
}

static ctsp_status sets_nest(struct tsplib_file *file, int32_t level_count, int32_t *group)
{
    struct scanner *scanner = file->scanner;
    ctsp_instance *instance = file->instance;
    struct names *sets = CTSP_NEW(&scanner->arena, struct names, level_count);
    int32_t *set_of = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->cluster_ids.count);
    int32_t *numbers = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->cluster_ids.count);
    int32_t *labels = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->size);
    if (!sets || !set_of || !numbers || !labels) {
        return ctsp__fail_memory(scanner->error);
    }
    sets[0] = instance->cluster_ids;
    for (int32_t depth = 1; depth < level_count; depth++) {
        struct set_level level = {
            NULL,   &sets[depth - 1], &sets[depth], &scanner->arena, sets[depth - 1].count,
            set_of, numbers};
        CTSP_TRY(sets_read_level(file, depth, &level));
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            group[vertex] = set_of[group[vertex]];
            labels[vertex] = numbers[group[vertex]];
        }
        CTSP_TRY(ctsp__scanner_reject(scanner, level.list->line,
                                      ctsp_instance_add_level(instance, labels, scanner->error)));
    }
    return CTSP_OK;
}

ctsp_status ctsp__tsplib_build_clusters(struct tsplib_file *file)
{
    struct scanner *scanner = file->scanner;
    ctsp_instance *instance = file->instance;
    int32_t level_count = 0;
    CTSP_TRY(sets_count_levels(file, &level_count));
    int32_t *cluster = CTSP_NEW(&scanner->arena, int32_t, instance->size);
    if (!cluster) {
        return ctsp__fail_memory(scanner->error);
    }
    if (level_count > 0) {
        struct set_level level = {
            NULL, NULL, &instance->cluster_ids, &instance->arena, instance->size, cluster, NULL};
        CTSP_TRY(sets_read_level(file, 0, &level));
    } else if (ctsp__intern_number(&instance->cluster_ids, &instance->arena, 1) < 0) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(
        ctsp__scanner_reject(scanner, 0, ctsp__instance_finish(instance, cluster, scanner->error)));
    return level_count > 1 ? sets_nest(file, level_count, cluster) : CTSP_OK;
}
