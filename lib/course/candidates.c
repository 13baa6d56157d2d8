#include "course/candidates.h"

enum {
    CANDIDATES_OUTER = 12,      /* of COURSE_NEAR, where there are clusters */
    CANDIDATES_PER_CLUSTER = 2, /* of those */
    CANDIDATES_SPACING_RANK = 6
};

/* How much of the wait that an edge forces counts against it, in the costs of travelling as long.
 */
#define CANDIDATES_WAIT_SHARE 0.2

struct candidate_list {
    struct neighbour entries[COURSE_NEAR];
    int32_t count, room;
};

/* Puts an entry in place of the one at `slot`, or further up by its weight. */
static void candidates_sift(struct neighbour *entries, int32_t slot, struct neighbour entry)
{
    for (; slot > 0 && entries[slot - 1].weight > entry.weight; slot--) {
        entries[slot] = entries[slot - 1];
    }
    entries[slot] = entry;
}

static void candidates_offer(struct candidate_list *list, struct neighbour entry)
{
    if (list->count < list->room) {
        candidates_sift(list->entries, list->count++, entry);
    } else if (entry.weight < list->entries[list->count - 1].weight) {
        candidates_sift(list->entries, list->count - 1, entry);
    }
}

static int32_t candidates_cluster(const struct course *course, int32_t node)
{
    return course->vertex[node] < 0 ? -1 : course->instance->cluster_of[course->vertex[node]];
}

static void candidates_offer_outer(const struct course *course, struct candidate_list *list,
                                   struct neighbour entry)
{
    if (list->count == list->room && entry.weight >= list->entries[list->count - 1].weight) {
        return;
    }
    for (int32_t slot = 0, kin = 0; slot < list->count; slot++) {
        kin += candidates_cluster(course, list->entries[slot].node) ==
               candidates_cluster(course, entry.node);
        if (kin == CANDIDATES_PER_CLUSTER) {
            if (entry.weight < list->entries[slot].weight) {
                candidates_sift(list->entries, slot, entry);
            }
            return;
        }
    }
    candidates_offer(list, entry);
}

/* Inside a cluster, an edge between two ranked nodes stays in its rank or leads to the next. */
static bool candidates_keep_ranks(const struct course *course, int32_t from, int32_t to)
{
    if (course->vertex[from] < 0 || course->vertex[to] < 0 || to == course_tail(course) ||
        candidates_cluster(course, from) != candidates_cluster(course, to)) {
        return true;
    }
    const int32_t *ranks = course->instance->ranks;
    int32_t own = ranks[course->vertex[from]];
    int32_t other = ranks[course->vertex[to]];
    struct node_list next = course->relatives[1][COURSE_AFTER][from];
    return own == CTSP_NO_RANK || other == CTSP_NO_RANK || other == own ||
           (next.begin < next.end && other == ranks[course->vertex[*next.begin]]);
}

static bool candidates_keep_order(const struct course *course, int32_t from, int32_t to)
{
    if (course->kinds == 2 && !candidates_keep_ranks(course, from, to)) {
        return false;
    }
    if (!course->later || course->precedence_count == 0) {
        return true;
    }
    bool direct = !course_is_later(course, from, to);
    struct node_list after = course->relatives[0][COURSE_AFTER][from];
    for (const int32_t *other = after.begin; !direct && other < after.end; other++) {
        direct = *other == to;
    }
    return direct && !course_is_later(course, to, from);
}

/* What to add to an edge's weight for the wait that it forces; negative if it is always late. */
static weight candidates_wait(const struct course *course, int32_t from, int32_t to)
{
    struct stop_time tail = course->times[from];
    double way = tail.service + course_hop(course, from, to);
    if (tail.open + way > course->times[to].close && !course->soft) {
        return -1;
    }
    double wait = course->times[to].open - tail.close - way;
    if (wait <= 0.0 || course->instance->timing.matrix) {
        return 0;
    }
    wait *= CANDIDATES_WAIT_SHARE * course->instance->timing.speed * course->per_cost;
    return wait < (double)course->crossing / 8 ? (weight)wait : course->crossing / 8;
}

static void candidates_pick_side(struct course *course, int32_t node, enum course_side side)
{
    struct candidate_list inner = {.room =
                                       COURSE_NEAR - (course->clustered ? CANDIDATES_OUTER : 0)};
    struct candidate_list outer = {.room = CANDIDATES_OUTER};
    bool after = side == COURSE_AFTER;
    for (int32_t other = after; other < course->size - !after; other++) {
        int32_t from = after ? node : other;
        int32_t to = after ? other : node;
        weight wait = course->times ? candidates_wait(course, from, to) : 0;
        struct neighbour entry = {course_weight(course, from, to) + wait, other};
        bool is_outer = course->clustered && course_crosses(course, entry.weight);
        if (other == node || wait < 0 ||
            (!is_outer && inner.count == inner.room &&
             entry.weight >= inner.entries[inner.count - 1].weight) ||
            !candidates_keep_order(course, from, to)) {
            continue;
        }
        if (is_outer) {
            candidates_offer_outer(course, &outer, entry);
        } else {
            candidates_offer(&inner, entry);
        }
    }
    struct neighbour *near = course->near[side] + (size_t)node * COURSE_NEAR;
    for (int32_t i = 0; i < inner.count + outer.count; i++) {
        int32_t other = (i < inner.count ? inner.entries[i] : outer.entries[i - inner.count]).node;
        weight exact = course_weight(course, after ? node : other, after ? other : node);
        candidates_sift(near, i, (struct neighbour){exact, other});
    }
    course->near_count[side][node] = (uint8_t)(inner.count + outer.count);
}

void ctsp__candidates_pick(struct course *course, int32_t node)
{
    candidates_pick_side(course, node, COURSE_BEFORE);
    candidates_pick_side(course, node, COURSE_AFTER);
}

void ctsp__candidates_borrow(struct course *course, int32_t *node_of)
{
    const struct problem *problem = course->problem;
    for (int side = 0; side < 2; side++) {
        /* A node that is both ends is the head before a node, and the tail after it. */
        int32_t unfit = side == COURSE_AFTER ? COURSE_HEAD : course_tail(course);
        memset(node_of, -1, (size_t)problem->size * sizeof *node_of);
        for (int32_t node = 0; node < course->size; node++) {
            if (node != unfit) {
                node_of[course->problem_node[node]] = node;
            }
        }
        for (int32_t node = 0; node < course->size; node++) {
            struct neighbour_list list = neighbours_of(
                side == COURSE_AFTER ? &problem->out : &problem->in, course->problem_node[node]);
            struct neighbour *near = course->near[side] + (size_t)node * COURSE_NEAR;
            int32_t count = 0;
            for (const struct neighbour *at = list.inner; at < list.end && count < COURSE_NEAR;
                 at++) {
                if (node_of[at->node] >= 0) {
                    candidates_sift(near, count++,
                                    (struct neighbour){at->weight, node_of[at->node]});
                }
            }
            course->near_count[side][node] = (uint8_t)count;
        }
    }
}

/* The lengths of a node's first few usable edges, in rising order. */
static struct candidate_list candidates_shortest(const struct course *course, int32_t node)
{
    struct candidate_list list = {.room = CANDIDATES_SPACING_RANK};
    const struct neighbour *near = course_near(course, COURSE_AFTER, node);
    for (int32_t i = 0; i < course->near_count[COURSE_AFTER][node]; i++) {
        weight length = course_length(course, near[i].weight);
        if (length >= 0 && length <= course->longest && course->vertex[near[i].node] >= 0) {
            candidates_offer(&list, (struct neighbour){length, near[i].node});
        }
    }
    return list;
}

void ctsp__candidates_measure(struct course *course)
{
    double spread = 0.0;
    double length = 0.0;
    double time = 0.0;
    for (int32_t node = course->first_stop; node < course_tail(course); node++) {
        struct candidate_list list = candidates_shortest(course, node);
        if (list.count > 0) {
            struct neighbour last = list.entries[list.count - 1];
            spread += (double)(last.weight - list.entries[0].weight);
            length += (double)last.weight;
            time += course->times ? course_hop(course, node, last.node) : 0.0;
        }
    }
    for (int32_t node = 0; course->times && time == 0.0 && node < course->size; node++) {
        time += course->times[node].service * course->size;
    }
    course->spacing = (spread > 0.0 ? spread : length + 1.0) / course->size;
    course->per_time = time > 0.0 ? fmin((length + 1.0) / time, 1e100) : course->spacing;
}
