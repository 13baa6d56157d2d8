/* A tour as .tour, and an instance with all of its rules as .gtsp. Vertices count from 1. */
#include "tsplib/write.h"

#include "base/sort.h"
#include "interchange/refuse.h"
#include "model/cost.h"

void ctsp__tsplib_write_name(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->name) {
        ctsp__sink_print(sink, "NAME : %s\n", instance->name);
    }
}

ctsp_status ctsp__write_tour(struct sink *sink, const ctsp_instance *instance,
                             const ctsp_solution *solution)
{
    ctsp__tsplib_write_name(sink, instance);
    ctsp__sink_print(sink, "COMMENT : Length = %g%s\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n",
                     solution->cost, instance_is_path(instance) ? ", as an open path" : "",
                     solution->size);
    for (int32_t i = 0; i < solution->size; i++) {
        ctsp__sink_print(sink, "%d\n", solution->order[i] + 1);
    }
    ctsp__sink_text(sink, "-1\nEOF\n");
    return CTSP_OK;
}

static void gtsp_write_coordinates(struct sink *sink, const ctsp_instance *instance)
{
    for (int32_t vertex = 0; vertex < instance->size && sink->status == CTSP_OK; vertex++) {
        ctsp__sink_print(sink, "%d %g %g", vertex + 1, instance->x[vertex], instance->y[vertex]);
        if (instance->z) {
            ctsp__sink_print(sink, " %g", instance->z[vertex]);
        }
        ctsp__sink_text(sink, "\n");
    }
}

void ctsp__tsplib_write_points(struct sink *sink, const ctsp_instance *instance)
{
    ctsp__sink_print(sink, "EDGE_WEIGHT_TYPE : %s\nNODE_COORD_SECTION\n",
                     ctsp__tsplib_metric_name(instance));
    gtsp_write_coordinates(sink, instance);
}

void ctsp__tsplib_write_matrix(struct sink *sink, const ctsp_instance *instance,
                               double (*weight)(int32_t from, int32_t to, const void *user),
                               const void *user)
{
    ctsp__sink_text(sink, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n"
                          "EDGE_WEIGHT_SECTION\n");
    for (int32_t from = 0; from < instance->size && sink->status == CTSP_OK; from++) {
        for (int32_t to = 0; to < instance->size; to++) {
            ctsp__sink_number(sink, from == to ? 0 : weight(from, to, user));
            ctsp__sink_text(sink, to + 1 < instance->size ? " " : "\n");
        }
    }
}

/* Writes a row of a section of pairs, and before the first one the heading. */
static void gtsp_write_pair(struct sink *sink, enum tsplib_section section, bool *begun,
                            struct pair pair)
{
    if (!*begun) {
        ctsp__sink_print(sink, "%s\n", ctsp__tsplib_section_name(section));
    }
    *begun = true;
    ctsp__sink_print(sink, "%d %d\n", pair.first + 1, pair.second + 1);
}

void ctsp__tsplib_write_fixed(struct sink *sink, const ctsp_instance *instance, bool one_way,
                              enum tsplib_section section)
{
    bool begun = false;
    for (int32_t vertex = 0; instance->fixed && vertex < instance->size; vertex++) {
        for (int slot = 0; slot < 2; slot++) {
            int32_t partner = instance->fixed[vertex].partner[slot];
            int32_t heading = instance->fixed[vertex].heading[slot];
            if (partner >= 0 && (one_way ? heading > 0 : heading == 0 && vertex < partner)) {
                gtsp_write_pair(sink, section, &begun, (struct pair){vertex, partner});
            }
        }
    }
    ctsp__sink_text(sink, begun ? "-1\n" : "");
}

static void gtsp_write_supers(struct sink *sink, int32_t level)
{
    for (int32_t i = 0; i < level; i++) {
        ctsp__sink_text(sink, "SUPER_");
    }
}

/* `members` and `spare` have room for every vertex. */
static void gtsp_write_sets(struct sink *sink, const ctsp_instance *instance, int32_t level,
                            struct keyed *members, struct keyed *spare)
{
    int32_t count = level == 0 ? instance->size : instance->levels[level - 1].count;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        int32_t member = level == 0 ? vertex : instance_group(instance, level - 1, vertex);
        members[member] = (struct keyed){instance_group(instance, level, vertex), member, 0};
    }
    ctsp__sort(members, spare, (size_t)count);
    gtsp_write_supers(sink, level);
    ctsp__sink_text(sink, "GTSP_SET_SECTION\n");
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || members[i].key != members[i - 1].key) {
            ctsp__sink_print(sink, "%s%d", i > 0 ? " -1\n" : "", (int)members[i].key + 1);
        }
        ctsp__sink_print(sink, " %d", members[i].item + 1);
    }
    ctsp__sink_text(sink, " -1\n");
}

/* `edges` and `spare` have room for every forbidden edge. */
static void gtsp_write_forbidden(struct sink *sink, const ctsp_instance *instance,
                                 struct keyed *edges, struct keyed *spare)
{
    const struct edge_set *set = &instance->forbidden;
    size_t count = 0;
    for (size_t slot = 0; slot < set->slot_count; slot++) {
        uint64_t edge = set->slots[slot];
        if (edge != 0) {
            edges[count++] =
                (struct keyed){(int64_t)edge, (int32_t)(edge >> 32), (int32_t)(edge & UINT32_MAX)};
        }
    }
    ctsp__sort(edges, spare, count);
    for (int one_way = 0; one_way < 2; one_way++) {
        bool begun = false;
        for (size_t i = 0; i < count; i++) {
            struct pair edge = {edges[i].item, edges[i].extra};
            bool both = ctsp__edge_is_listed(set, edge.second, edge.first);
            if (one_way ? !both : both && edge.first < edge.second) {
                gtsp_write_pair(sink, one_way ? TSPLIB_FORBIDDEN_ONE_WAY : TSPLIB_FORBIDDEN, &begun,
                                edge);
            }
        }
        ctsp__sink_text(sink, begun ? "-1\n" : "");
    }
}

static void gtsp_write_header(struct sink *sink, const ctsp_instance *instance)
{
    ctsp__tsplib_write_name(sink, instance);
    ctsp__sink_print(sink, "TYPE : %s\nDIMENSION : %d\n",
                     ctsp_instance_is_symmetric(instance) ? "GTSP" : "AGTSP", instance->size);
    for (int32_t level = 0; level < instance->level_count; level++) {
        gtsp_write_supers(sink, level);
        ctsp__sink_print(sink, "GTSP_SETS : %d\n", instance->levels[level].count);
    }
    if (instance->end >= 0) {
        ctsp__sink_print(sink, "END_VERTEX : %d\n", instance->end + 1);
    }
    ctsp__sink_text(sink, instance->open ? "OPEN : YES\n" : "");
    ctsp__sink_text(sink, instance->ordered ? "ORDERED : YES\n" : "");
    ctsp__tsplib_write_stop_header(sink, instance);
}

static void gtsp_write_rules(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->start >= 0) {
        ctsp__sink_print(sink, "DEPOT_SECTION\n%d\n-1\n", instance->start + 1);
    }
    bool begun = false;
    for (int32_t i = 0; i < instance->precedence_count; i++) {
        gtsp_write_pair(sink, TSPLIB_PRECEDENCES, &begun, instance->precedences[i]);
    }
    ctsp__sink_text(sink, begun ? "-1\n" : "");
    begun = false;
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        gtsp_write_pair(sink, TSPLIB_STOP_PRECEDENCES, &begun, instance->stop_precedences[i]);
    }
    ctsp__sink_text(sink, begun ? "-1\n" : "");
    ctsp__tsplib_write_stop_sections(sink, instance);
    bool symmetric = ctsp_instance_is_symmetric(instance);
    ctsp__tsplib_write_fixed(sink, instance, false,
                             symmetric ? TSPLIB_FIXED : TSPLIB_FIXED_TWO_WAY);
    ctsp__tsplib_write_fixed(sink, instance, true, TSPLIB_FIXED_ONE_WAY);
}

static double gtsp_weight(int32_t from, int32_t to, const void *instance)
{
    return ctsp__cost(instance, from, to);
}

ctsp_status ctsp__write_gtsp(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->rule_count > 0) {
        return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED,
                         "no file can hold a rule that is a function of the caller's");
    }
    bool points = ctsp__tsplib_metric_name(instance) != NULL;
    if (!points) {
        CTSP_TRY(ctsp__refuse_size(sink, instance, "a matrix", CTSP_MAX_MATRIX_VERTICES));
    }
    size_t room = (size_t)instance->size + instance->forbidden.count;
    struct keyed *items = CTSP_NEW(&sink->arena, struct keyed, 2 * room);
    if (!items) {
        return ctsp__fail_memory(sink->error);
    }
    gtsp_write_header(sink, instance);
    if (points) {
        ctsp__tsplib_write_points(sink, instance);
    } else {
        ctsp__sink_text(sink, instance->x ? "DISPLAY_DATA_TYPE : TWOD_DISPLAY\n" : "");
        ctsp__tsplib_write_matrix(sink, instance, gtsp_weight, instance);
        if (instance->x) {
            ctsp__sink_text(sink, "DISPLAY_DATA_SECTION\n");
            gtsp_write_coordinates(sink, instance);
        }
    }
    for (int32_t level = 0; level < instance->level_count; level++) {
        gtsp_write_sets(sink, instance, level, items, items + room);
    }
    gtsp_write_rules(sink, instance);
    if (points) {
        gtsp_write_forbidden(sink, instance, items, items + room);
    }
    ctsp__sink_text(sink, "EOF\n");
    return CTSP_OK;
}
