#include "course/course.h"

#include "model/cost.h"
#include "model/schedule.h"

void ctsp__course_init(struct course *course, struct arena *arena, const ctsp_instance *instance,
                       int32_t most_stops, const struct sequence_strategy *strategy)
{
    size_t room = (size_t)most_stops + 2;
    *course = (struct course){.instance = instance, .strategy = strategy};
    course->soft = instance_prices_lateness(instance);
    course->has_edge_rules = instance_has_edge_rules(instance);
    course->vertex = CTSP_NEW_RAW(arena, int32_t, room);
    course->problem_node = CTSP_NEW_RAW(arena, int32_t, room);
    course->table = strategy->weight_table ? CTSP_NEW_RAW(arena, weight, room * room) : NULL;
    if (instance_has_deadlines(instance)) {
        course->times = CTSP_NEW_RAW(arena, struct stop_time, room);
        course->hops = strategy->hop_table ? CTSP_NEW_RAW(arena, double, room *room) : NULL;
    }
    for (int side = 0; side < 2; side++) {
        course->near[side] = CTSP_NEW_RAW(arena, struct neighbour, room * COURSE_NEAR);
        course->near_count[side] = CTSP_NEW_RAW(arena, uint8_t, room);
    }
}

double ctsp__course_measure_hop(const struct course *course, int32_t from, int32_t to)
{
    from = course->vertex[from];
    to = course->vertex[to];
    double time =
        from < 0 || to < 0 || from == to ? 0.0 : ctsp__travel_time(course->instance, from, to);
    return time < INFINITY ? time : 0.0; /* the weight rules such an edge out */
}

static void course_take_times(struct course *course)
{
    for (int32_t node = 0; node < course->size; node++) {
        struct stop_time time = instance_stop_time(course->instance, course->vertex[node]);
        /* Half of the check's tolerance, since sums are taken in another order here. */
        time.close = 0.5 * time.close + 0.5 * timing_deadline(time.close);
        course->times[node] = time;
    }
}

void ctsp__course_take_stops(struct course *course, int32_t count, const int32_t *vertices,
                             struct pair pinned)
{
    bool closed = !instance_is_path(course->instance);
    course->first_stop = !closed && !pinned.first;
    course->stop_count = count;
    course->size = course->first_stop + count;
    course->vertex[COURSE_HEAD] = -1;
    memcpy(course->vertex + course->first_stop, vertices, (size_t)count * sizeof *vertices);
    if (closed || !pinned.second || course->size == 1) {
        course->vertex[course->size++] = closed ? vertices[0] : -1;
    }
    if (course->times) {
        course_take_times(course);
    }
}

void ctsp__course_borrow_weights(struct course *course, const struct problem *problem)
{
    course->problem = problem;
    course->crossing = problem->scale.crossing;
    course->longest = problem->scale.longest;
    course->fixed_count = problem->rules.fixed ? course->instance->fixed_count : 0;
    course->per_cost = problem->scale.lift * problem->scale.factor;
    course->asymmetric = problem->asymmetric;
    course->clustered = problem->clusters.count - (problem->hub >= 0) > 1;
    for (int32_t node = 0; node < course->size; node++) {
        int32_t vertex = course->vertex[node];
        course->problem_node[node] = vertex < 0 ? problem->hub : problem->node_of[vertex];
    }
}

void ctsp__course_fill_row(struct course *course, int32_t node)
{
    size_t row = (size_t)node * (size_t)course->size;
    for (int32_t to = 0; course->table && course->problem && to < course->size; to++) {
        course->table[row + (size_t)to] =
            problem_weight(course->problem, course->problem_node[node], course->problem_node[to]);
    }
    for (int32_t to = 0; course->hops && to < course->size; to++) {
        course->hops[row + (size_t)to] = ctsp__course_measure_hop(course, node, to);
    }
}
