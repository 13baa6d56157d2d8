#include "course/relatives.h"

/* Lists, for each number up to `size`, the other ends of its pairs, in the order of the pairs. */
static void relatives_index(struct adjacency *lists, int32_t size, const struct pair *pairs,
                            int32_t count, enum course_side side)
{
    memset(lists->start, 0, ((size_t)size + 2) * sizeof *lists->start);
    for (int32_t i = 0; i < count; i++) {
        lists->start[(side == COURSE_AFTER ? pairs[i].first : pairs[i].second) + 2]++;
    }
    for (int32_t i = 0; i < size; i++) {
        lists->start[i + 2] += lists->start[i + 1];
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t owner = side == COURSE_AFTER ? pairs[i].first : pairs[i].second;
        lists->items[lists->start[owner + 1]++] = pairs[i].first + pairs[i].second - owner;
    }
}

static struct adjacency relatives_new_lists(struct arena *arena, int32_t size, int32_t count)
{
    struct adjacency lists = {CTSP_NEW_RAW(arena, int32_t, size + 2), NULL};
    lists.items = CTSP_NEW_RAW(arena, int32_t, count);
    return lists;
}

static int32_t *relatives_new_map(struct arena *arena, int32_t size)
{
    int32_t *map = CTSP_NEW_RAW(arena, int32_t, size);
    for (int32_t i = 0; map && i < size; i++) {
        map[i] = -1;
    }
    return map;
}

void ctsp__relatives_init(struct course *course, struct arena *arena, int32_t most_stops)
{
    const ctsp_instance *instance = course->instance;
    struct course_order_room *room = &course->room;
    int32_t nodes = most_stops + 2;
    int32_t clusters = instance->levels[0].count;
    int32_t count = instance->precedence_count + instance->stop_precedence_count +
                    (instance->ordered ? clusters - 1 : 0);
    course->kinds = instance->ranks ? 2 : count > 0;
    course->leader = CTSP_NEW_RAW(arena, int32_t, nodes);
    if (course->kinds == 0) {
        return;
    }
    room->after_cluster = relatives_new_lists(arena, clusters, instance->precedence_count);
    room->after_vertex =
        relatives_new_lists(arena, instance->size, instance->stop_precedence_count);
    room->node_of = relatives_new_map(arena, instance->size);
    room->leader_of = relatives_new_map(arena, clusters);
    room->pairs = CTSP_NEW_RAW(arena, struct pair, count);
    room->ranked = CTSP_NEW_RAW(arena, struct keyed, instance->ranks ? 2 * nodes : 0);
    room->by_rank = CTSP_NEW_RAW(arena, int32_t, instance->ranks ? nodes : 0);
    for (int side = 0; side < 2; side++) {
        room->lists[side] = relatives_new_lists(arena, nodes, count);
        for (int32_t kind = 0; kind < course->kinds; kind++) {
            course->relatives[kind][side] = CTSP_NEW_RAW(arena, struct node_list, nodes);
        }
    }
    if (course->strategy->closure) {
        course->later = CTSP_NEW_RAW(arena, uint64_t, (size_t)nodes * (size_t)(nodes / 64 + 1));
    }
    if (!arena->failed) {
        relatives_index(&room->after_cluster, clusters, instance->precedences,
                        instance->precedence_count, COURSE_AFTER);
        relatives_index(&room->after_vertex, instance->size, instance->stop_precedences,
                        instance->stop_precedence_count, COURSE_AFTER);
    }
}

/* Adds the pairs from a node to those that `map` has for the listed items; false if one is wrong.
 */
static bool relatives_gather(struct course *course, int32_t node, const struct adjacency *lists,
                             int32_t owner, const int32_t *map)
{
    bool in_order = true;
    for (int32_t i = lists->start[owner]; i < lists->start[owner + 1]; i++) {
        int32_t other = map[lists->items[i]];
        in_order &= other < 0 || other > node;
        if (other > node && node != COURSE_HEAD && other != course_tail(course)) {
            course->room.pairs[course->precedence_count++] = (struct pair){node, other};
        }
    }
    return in_order;
}

/* A fixed order links the clusters that the course has, but for an end that is alone in its own. */
static bool relatives_chain_clusters(struct course *course)
{
    const int32_t *cluster_of = course->instance->cluster_of;
    int32_t end = course->first_stop + course->stop_count;
    int32_t previous = -1;
    for (int32_t node = 1; node < end; node++) {
        previous = course->leader[node] == COURSE_HEAD ? COURSE_HEAD : previous;
    }
    bool in_order = true;
    for (int32_t node = 1; node < course_tail(course); node++) {
        if (course->leader[node] != node) {
            continue;
        }
        in_order &=
            previous < 0 || cluster_of[course->vertex[previous]] < cluster_of[course->vertex[node]];
        if (previous > COURSE_HEAD) {
            course->room.pairs[course->precedence_count++] = (struct pair){previous, node};
        }
        previous = node;
    }
    return in_order;
}

static bool relatives_gather_all(struct course *course)
{
    struct course_order_room *room = &course->room;
    const int32_t *cluster_of = course->instance->cluster_of;
    int32_t end = course->first_stop + course->stop_count;
    for (int32_t node = end - 1; node >= course->first_stop; node--) {
        room->node_of[course->vertex[node]] = node;
        room->leader_of[cluster_of[course->vertex[node]]] = node;
    }
    bool in_order = true;
    for (int32_t node = course->first_stop; node < end; node++) {
        int32_t vertex = course->vertex[node];
        in_order &= relatives_gather(course, node, &room->after_vertex, vertex, room->node_of);
        int32_t leader = room->leader_of[cluster_of[vertex]];
        if (leader == node) {
            in_order &= relatives_gather(course, node, &room->after_cluster, cluster_of[vertex],
                                         room->leader_of);
        } else if (course->instance->precedence_count > 0 || course->instance->ordered) {
            course->leader[node] = leader;
            course->has_leaders = true;
        }
    }
    for (int32_t node = course->first_stop; node < end; node++) {
        room->node_of[course->vertex[node]] = -1;
        room->leader_of[cluster_of[course->vertex[node]]] = -1;
    }
    return in_order && (!course->instance->ordered || relatives_chain_clusters(course));
}

/*
 * Drops each pair that follows from others. Where a node's successors are taken by rising number,
 * any other way to one of them leads through an earlier one.
 */
static void relatives_reduce(struct course *course)
{
    struct course_order_room *room = &course->room;
    struct adjacency *lists = room->lists;
    relatives_index(&lists[COURSE_BEFORE], course->size, room->pairs, course->precedence_count,
                    COURSE_BEFORE);
    for (int32_t node = 0, i = 0; node < course->size; node++) {
        for (; i < lists[COURSE_BEFORE].start[node + 1]; i++) {
            room->pairs[i] = (struct pair){lists[COURSE_BEFORE].items[i], node};
        }
    }
    relatives_index(&lists[COURSE_AFTER], course->size, room->pairs, course->precedence_count,
                    COURSE_AFTER);
    size_t words = (size_t)course->size / 64 + 1;
    course->words = (int32_t)words;
    course->precedence_count = 0;
    memset(course->later, 0, (size_t)course->size * words * sizeof *course->later);
    for (int32_t node = course->size - 1; node >= 0; node--) {
        uint64_t *later = course->later + (size_t)node * words;
        for (int32_t i = lists[COURSE_AFTER].start[node]; i < lists[COURSE_AFTER].start[node + 1];
             i++) {
            int32_t other = lists[COURSE_AFTER].items[i];
            if (course_is_later(course, node, other)) {
                continue;
            }
            room->pairs[course->precedence_count++] = (struct pair){node, other};
            for (size_t word = 0; word < words; word++) {
                later[word] |= course->later[(size_t)other * words + word];
            }
            later[other / 64] |= UINT64_C(1) << other % 64;
        }
    }
}

/* The end of the run of nodes that share the cluster and the rank of the one at `first`. */
static int32_t relatives_rank_end(const struct keyed *ranked, int32_t count, int32_t first)
{
    int32_t end = first;
    while (end < count && ranked[end].key == ranked[first].key) {
        end++;
    }
    return end;
}

static bool relatives_take_ranks(struct course *course)
{
    const ctsp_instance *instance = course->instance;
    struct keyed *ranked = course->room.ranked;
    int32_t *nodes = course->room.by_rank;
    int32_t count = 0;
    for (int32_t node = 0; node < course->size; node++) {
        course->relatives[1][COURSE_BEFORE][node] = (struct node_list){nodes, nodes};
        course->relatives[1][COURSE_AFTER][node] = (struct node_list){nodes, nodes};
    }
    for (int32_t node = course->first_stop; node < course->first_stop + course->stop_count;
         node++) {
        int32_t vertex = course->vertex[node];
        if (instance->ranks[vertex] != CTSP_NO_RANK) {
            int64_t key = (int64_t)instance->cluster_of[vertex] << 32 | instance->ranks[vertex];
            ranked[count++] = (struct keyed){key, node, 0};
        }
    }
    ctsp__sort(ranked, ranked + count, (size_t)count);
    bool in_order = true;
    for (int32_t lower = 0, first = 0; first < count;) {
        int32_t end = relatives_rank_end(ranked, count, first);
        bool follows = first > 0 && ranked[lower].key >> 32 == ranked[first].key >> 32;
        in_order &= !follows || ranked[first - 1].item < ranked[first].item;
        for (int32_t i = follows ? lower : first; i < end; i++) {
            nodes[i] = ranked[i].item;
            if (follows) {
                course->relatives[1][i < first ? COURSE_AFTER : COURSE_BEFORE][nodes[i]] =
                    i < first ? (struct node_list){nodes + first, nodes + end}
                              : (struct node_list){nodes + lower, nodes + first};
            }
        }
        lower = first;
        first = end;
    }
    return in_order;
}

bool ctsp__relatives_load(struct course *course)
{
    course->precedence_count = 0;
    course->has_leaders = false;
    if (course->kinds == 0) {
        return true;
    }
    for (int32_t node = 0; node < course->size; node++) {
        course->leader[node] = node;
    }
    if (!relatives_gather_all(course)) {
        return false;
    }
    if (course->later) {
        relatives_reduce(course);
    }
    for (int side = 0; side < 2; side++) {
        struct adjacency *lists = &course->room.lists[side];
        relatives_index(lists, course->size, course->room.pairs, course->precedence_count,
                        (enum course_side)side);
        for (int32_t node = 0; node < course->size; node++) {
            course->relatives[0][side][node] = (struct node_list){
                lists->items + lists->start[node], lists->items + lists->start[node + 1]};
        }
    }
    return course->kinds == 1 || relatives_take_ranks(course);
}
