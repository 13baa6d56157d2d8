#include "workspace/weigh.h"

#include <string.h>

/* The weights are those of struct problem, at a scale of their own. */
static int32_t weigh_pick_scale(ctsp_workspace *workspace, double ceiling)
{
    struct course *course = &workspace->course;
    int32_t depth = 0;
    for (int32_t level = 0; level < workspace->instance->level_count; level++) {
        depth += workspace->levels[level].binds;
    }
    weight edges = course->size < 64 ? course->size : 64;
    weight spread =
        2 * edges * (instance_has_edge_rules(course->instance) ? 2 * (edges + 1) : 1) + 1;
    course->crossing = INT64_C(1) << 60;
    for (int64_t sum = (int64_t)course->size * (depth + 1); sum > 0; sum /= 2) {
        course->crossing /= 2;
    }
    int exponent = 0;
    ceiling = fmax(ceiling, 1e-280);
    weight limit = course->crossing / spread - 1;
    (void)frexp((double)limit / ceiling, &exponent);
    course->per_cost = ldexp(1.0, exponent - 1);
    course->longest = (weight)(ceiling * course->per_cost) + 1;
    course->clustered = depth > 0;
    course->asymmetric = instance_is_directed(workspace->instance);
    return depth;
}

static inline weight weigh_length(const struct course *course, double cost)
{
    double scaled = cost * course->per_cost;
    return (weight)(scaled < (double)course->longest ? scaled : (double)course->longest);
}

static weight weigh_breach(const struct course *course)
{
    return ((course->size < 64 ? course->size : 64) + 1) * course->longest;
}

/* Most of the time goes on waiting for the big matrix, least if the reads are close together. */
static void weigh_gather(const struct course *course)
{
    const ctsp_instance *instance = course->instance;
    const int32_t *vertex = course->vertex;
    int32_t count = course->stop_count;
    for (int32_t from = 0; from < count; from++) {
        const double *costs = instance->matrix + (size_t)vertex[from] * (size_t)instance->size;
        weight *row = course->table + (size_t)from * (size_t)course->size;
        for (int32_t to = 0; to < count; to++) {
            memcpy(&row[to], &costs[vertex[to]], sizeof *costs);
        }
        row[from] = 0; /* the diagonal may hold anything */
    }
}

static void weigh_from_matrix(const struct course *course)
{
    const struct course scale = {.per_cost = course->per_cost, .longest = course->longest};
    int32_t count = course->stop_count;
    weight forbidden = weigh_breach(course);
    weigh_gather(course);
    for (int32_t from = 0; from < count; from++) {
        weight *row = course->table + (size_t)from * (size_t)course->size;
        for (int32_t to = 0; to < count; to++) {
            double cost = 0.0;
            memcpy(&cost, &row[to], sizeof cost);
            row[to] = cost < INFINITY ? weigh_length(&scale, cost) : forbidden;
        }
    }
}

static void weigh_from_any(const struct course *course)
{
    size_t size = (size_t)course->size;
    for (size_t from = 0; from < (size_t)course->stop_count; from++) {
        for (size_t to = 0; to < (size_t)course->stop_count; to++) {
            weight *length = &course->table[from * size + to];
            if (to == from || (to < from && !course->asymmetric)) {
                *length = to == from ? 0 : course->table[to * size + from];
                continue;
            }
            double cost = ctsp__cost(course->instance, course->vertex[from], course->vertex[to]);
            *length = cost < INFINITY ? weigh_length(course, cost) : weigh_breach(course);
        }
    }
}

static void weigh_fixed_edges(struct course *course)
{
    const struct fixed_edges *fixed = course->instance->fixed;
    int32_t ends = 0;
    for (int32_t from = 0; fixed && from < course->stop_count; from++) {
        const struct fixed_edges *edges = &fixed[course->vertex[from]];
        weight *row = course->table + (size_t)from * (size_t)course->size;
        for (int32_t to = 0; edges->partner[0] >= 0 && to < course->stop_count; to++) {
            int32_t vertex = course->vertex[to];
            ends += (edges->partner[0] == vertex) + (edges->partner[1] == vertex);
            if (fixed_edges_lead_to(edges, vertex) && row[to] <= course->longest) {
                row[to] -= weigh_breach(course);
            }
        }
    }
    course->fixed_count = ends / 2;
}

/* Most routes meet none of their instance's edge rules, and are searched faster for it. */
static bool weigh_meets_edge_rules(const struct course *course)
{
    bool meets = course->fixed_count > 0;
    for (int32_t from = 0; !meets && from < course->stop_count; from++) {
        const weight *row = course->table + (size_t)from * (size_t)course->size;
        for (int32_t to = 0; to < course->stop_count; to++) {
            meets |= row[to] > course->longest;
        }
    }
    return meets;
}

static void weigh_crossings(ctsp_workspace *workspace, int32_t level)
{
    const struct course *course = &workspace->course;
    int32_t *group = workspace->group;
    int32_t count = course->stop_count;
    weight crossing = course->crossing;
    for (int32_t node = 0; node < count; node++) {
        group[node] = instance_group(course->instance, level, course->vertex[node]);
    }
    for (int32_t from = 0; from < count; from++) {
        weight *row = course->table + (size_t)from * (size_t)course->size;
        for (int32_t to = 0, own = group[from]; to < count; to++) {
            row[to] += group[to] != own ? crossing : 0;
        }
    }
}

/* A tail that is no stop is the start again, or else a group of its own at no distance. */
static void weigh_tail(const struct course *course, int32_t depth)
{
    size_t tail = (size_t)course_tail(course);
    bool closed = course->vertex[tail] >= 0;
    for (size_t node = 0; node <= tail; node++) {
        weight *row = course->table + node * (tail + 1);
        course->table[tail * (tail + 1) + node] = closed ? course->table[node] : 0;
        row[tail] = closed ? row[COURSE_HEAD] : depth * course->crossing;
    }
}

void ctsp__workspace_weigh(ctsp_workspace *workspace, double ceiling)
{
    const ctsp_instance *instance = workspace->instance;
    struct course *course = &workspace->course;
    int32_t depth = weigh_pick_scale(workspace, ceiling);
    if (instance->source == COST_FROM_MATRIX && !instance->whole &&
        instance->forbidden.count == 0) {
        weigh_from_matrix(course);
    } else {
        weigh_from_any(course);
    }
    weigh_fixed_edges(course);
    course->has_edge_rules = instance_has_edge_rules(instance) && weigh_meets_edge_rules(course);
    for (int32_t level = 0; level < instance->level_count; level++) {
        if (workspace->levels[level].binds) {
            weigh_crossings(workspace, level);
        }
    }
    if (course->size > course->stop_count) {
        weigh_tail(course, depth);
    }
    for (int32_t node = 0; course->hops && node < course->size; node++) {
        ctsp__course_fill_row(course, node);
    }
}
