/*
 * Orders the clusters under nesting, precedence and fixed ends.
 *
 * A unit is a cluster of any level. A precedence between two innermost clusters orders the two
 * sibling units that hold them, so a topological order of the units settles everything but one
 * case. On a closed tour the units around the anchor wrap: each of their other children is either
 * in front, just after the anchor, or at the back, just before the tour returns to it.
 *
 *     anchor, front of level 0, front of level 1, ... , back of level 1, back of level 0
 *
 * A child goes to the back only if a precedence forces it there.
 */
#include "base/error.h"
#include "base/sort.h"
#include "model/arrange.h"
#include "model/precedence.h"

struct sequence_unit {
    int32_t priority;
    int32_t waiting;   /* predecessors that have no rank yet */
    int32_t first_arc; /* the list of pairs that lead out of it; index + 1 */
    int32_t rank;
    int32_t front_pair; /* a pair that forces it to the front; index + 1 */
    bool at_back;
};

struct sequence_arc {
    int32_t from;
    int32_t to;
    int32_t next;
};

struct sequencer {
    const ctsp_instance *instance;
    const struct pair *pairs;
    int32_t pair_count;
    int32_t anchor; /* vertices, or -1 */
    int32_t end;
    int32_t *level_start; /* the first unit of each level */
    struct sequence_unit *units;
    struct sequence_arc *arcs; /* one per pair; from == to where it orders no siblings */
    struct keyed *items;
    ctsp_error *error;
};

static int32_t sequence_unit_of(const struct sequencer *s, int32_t level, int32_t cluster)
{
    return s->level_start[level] + s->instance->levels[level].of[cluster];
}

/* The outermost level that tells two clusters apart, or -1. */
static int32_t sequence_parting(const ctsp_instance *instance, int32_t a, int32_t b)
{
    int32_t level = instance->level_count - 1;
    while (level >= 0 && instance->levels[level].of[a] == instance->levels[level].of[b]) {
        level--;
    }
    return level;
}

/* The outermost level that tells a cluster from that of a vertex; above all if there is none. */
static int32_t sequence_parting_from(const struct sequencer *s, int32_t cluster, int32_t vertex)
{
    return vertex < 0 ? s->instance->level_count
                      : sequence_parting(s->instance, cluster, s->instance->cluster_of[vertex]);
}

static ctsp_status sequence_fail(const struct sequencer *s, int32_t pair, const char *cause,
                                 int32_t vertex)
{
    return CTSP_FAIL(s->error, CTSP_ERROR_INFEASIBLE,
                     "cluster %s must come before cluster %s, but %s vertex %s",
                     ctsp__mention_cluster(s->instance, 0, s->pairs[pair].first).text,
                     ctsp__mention_cluster(s->instance, 0, s->pairs[pair].second).text, cause,
                     ctsp__mention_vertex(s->instance, vertex).text);
}

static ctsp_status sequence_add_pair(struct sequencer *s, int32_t index)
{
    struct pair pair = s->pairs[index];
    bool closed = !instance_is_path(s->instance);
    int32_t level = sequence_parting(s->instance, pair.first, pair.second);
    int32_t first_side = sequence_parting_from(s, pair.first, s->anchor);
    int32_t second_side = sequence_parting_from(s, pair.second, s->anchor);
    if (second_side < (closed ? 0 : level)) {
        return sequence_fail(s, index, "the latter holds, or is grouped with, the start at",
                             s->anchor);
    }
    if (sequence_parting_from(s, pair.first, s->end) < level) {
        return sequence_fail(s, index, "the former holds, or is grouped with, the end at", s->end);
    }
    if (closed && second_side < level) {
        s->units[sequence_unit_of(s, second_side, pair.second)].at_back = true;
    } else if (first_side >= level) {
        int32_t from = sequence_unit_of(s, level, pair.first);
        int32_t to = sequence_unit_of(s, level, pair.second);
        s->arcs[index] = (struct sequence_arc){from, to, s->units[from].first_arc};
        s->units[from].first_arc = index + 1;
        s->units[to].waiting++;
    } else if (first_side >= 0) {
        s->units[sequence_unit_of(s, first_side, pair.first)].front_pair = index + 1;
    }
    return CTSP_OK;
}

/* Walks back along the arcs between unranked units, far enough to be on a cycle. */
static ctsp_status sequence_fail_cycle(const struct sequencer *s)
{
    int32_t arc = 0;
    for (int32_t i = 0; i < s->pair_count; i++) {
        if (s->arcs[i].from != s->arcs[i].to && s->units[s->arcs[i].from].waiting > 0) {
            s->units[s->arcs[i].to].first_arc = arc = i; /* now an arc that leads in */
        }
    }
    for (int32_t i = 0; i < s->pair_count; i++) {
        arc = s->units[s->arcs[arc].from].first_arc;
    }
    struct pair pair = s->pairs[arc];
    struct pair before = s->pairs[s->units[s->arcs[arc].from].first_arc];
    return CTSP_FAIL(s->error, CTSP_ERROR_INFEASIBLE,
                     "the rules on the order of clusters%s form a cycle, which includes %s before "
                     "%s and %s before %s",
                     s->instance->level_count > 1 ? " and their groups" : "",
                     ctsp__mention_cluster(s->instance, 0, before.first).text,
                     ctsp__mention_cluster(s->instance, 0, before.second).text,
                     ctsp__mention_cluster(s->instance, 0, pair.first).text,
                     ctsp__mention_cluster(s->instance, 0, pair.second).text);
}

static ctsp_status sequence_rank_units(struct sequencer *s, int32_t unit_count)
{
    struct heap ready = {s->items, 0};
    for (int32_t unit = 0; unit < unit_count; unit++) {
        if (s->units[unit].waiting == 0) {
            ctsp__heap_push(&ready, (struct keyed){s->units[unit].priority, unit, 0});
        }
    }
    for (int32_t rank = 0; rank < unit_count; rank++) {
        if (ready.count == 0) {
            return sequence_fail_cycle(s);
        }
        struct sequence_unit *unit = &s->units[ctsp__heap_pop(&ready).item];
        if (unit->front_pair && unit->at_back) {
            return sequence_fail(s, unit->front_pair - 1,
                                 "another rule puts it last in the group around the start at",
                                 s->anchor);
        }
        unit->rank = rank;
        for (int32_t arc = unit->first_arc; arc; arc = s->arcs[arc - 1].next) {
            struct sequence_unit *later = &s->units[s->arcs[arc - 1].to];
            later->at_back |= unit->at_back;
            if (--later->waiting == 0) {
                ctsp__heap_push(&ready, (struct keyed){later->priority, s->arcs[arc - 1].to, 0});
            }
        }
    }
    return CTSP_OK;
}

static void sequence_set_priorities(struct sequencer *s, const int32_t *priority)
{
    const ctsp_instance *instance = s->instance;
    for (int32_t unit = 0; unit < s->level_start[instance->level_count]; unit++) {
        s->units[unit].priority = INT32_MAX;
    }
    for (int32_t level = 0; level < instance->level_count; level++) {
        for (int32_t cluster = 0; cluster < instance->levels[0].count; cluster++) {
            struct sequence_unit *unit = &s->units[sequence_unit_of(s, level, cluster)];
            unit->priority =
                priority[cluster] < unit->priority ? priority[cluster] : unit->priority;
        }
        if (s->end >= 0) {
            s->units[sequence_unit_of(s, level, instance->cluster_of[s->end])].priority = INT32_MAX;
        }
        if (s->anchor >= 0) {
            s->units[sequence_unit_of(s, level, instance->cluster_of[s->anchor])].priority = -1;
        }
    }
}

/* The key of one pass of the sort: a level's ranks, and last the place at the back. */
static int32_t sequence_key(const struct sequencer *s, int32_t pass, int32_t cluster)
{
    int32_t levels = s->instance->level_count;
    if (pass < levels) {
        return s->units[sequence_unit_of(s, pass, cluster)].rank;
    }
    int32_t side = sequence_parting_from(s, cluster, s->anchor);
    bool back = side >= 0 && side < levels && s->units[sequence_unit_of(s, side, cluster)].at_back;
    return back ? levels - side : 0;
}

static ctsp_status sequence_check_ends(const struct sequencer *s)
{
    const ctsp_instance *instance = s->instance;
    if (s->anchor < 0 || s->end < 0) {
        return CTSP_OK;
    }
    int32_t shared = sequence_parting_from(s, instance->cluster_of[s->end], s->anchor) + 1;
    if (shared < instance->level_count && instance->levels[shared].count > 1) {
        return CTSP_FAIL(s->error, CTSP_ERROR_INFEASIBLE,
                         "the start %s and the end %s are both in %s %s, which the path would "
                         "have to leave and enter again",
                         ctsp__mention_vertex(instance, s->anchor).text,
                         ctsp__mention_vertex(instance, s->end).text,
                         shared == 0 ? "cluster" : "the group around cluster",
                         ctsp__mention_cluster(instance, 0, instance->cluster_of[s->end]).text);
    }
    return CTSP_OK;
}

static ctsp_status sequence_run(struct sequencer *s, struct arena *arena, const int32_t *priority,
                                int32_t *sequence)
{
    const ctsp_instance *instance = s->instance;
    int32_t count = instance->levels[0].count;
    for (int32_t level = 0; level < instance->level_count; level++) {
        s->level_start[level + 1] = s->level_start[level] + instance->levels[level].count;
    }
    int32_t unit_count = s->level_start[instance->level_count];
    s->pairs = ctsp__precedences(instance, arena, &s->pair_count);
    s->anchor = ctsp__anchor(instance, s->pairs, s->pair_count, arena);
    s->end = instance_is_path(instance) ? instance->end : -1;
    s->units = CTSP_NEW(arena, struct sequence_unit, unit_count);
    s->arcs = CTSP_NEW(arena, struct sequence_arc, s->pair_count);
    s->items = CTSP_NEW_RAW(arena, struct keyed, unit_count + count);
    if (arena->failed) {
        return ctsp__fail_memory(s->error);
    }
    CTSP_TRY(sequence_check_ends(s));
    sequence_set_priorities(s, priority);
    for (int32_t i = 0; i < s->pair_count; i++) {
        CTSP_TRY(sequence_add_pair(s, i));
    }
    CTSP_TRY(sequence_rank_units(s, unit_count));
    for (int32_t pass = 0; pass <= instance->level_count; pass++) {
        for (int32_t i = 0; i < count; i++) {
            int32_t cluster = pass == 0 ? i : s->items[i].item;
            s->items[i] = (struct keyed){sequence_key(s, pass, cluster), cluster, 0};
        }
        ctsp__sort(s->items, s->items + count, (size_t)count);
    }
    for (int32_t i = 0; i < count; i++) {
        sequence[i] = s->items[i].item;
    }
    return CTSP_OK;
}

ctsp_status ctsp__sequence_clusters(const ctsp_instance *instance, const int32_t *priority,
                                    int32_t *sequence, ctsp_error *error)
{
    int32_t level_start[CTSP_MAX_LEVELS + 1] = {0};
    struct sequencer sequencer = {.instance = instance, .level_start = level_start, .error = error};
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = sequence_run(&sequencer, &arena, priority, sequence);
    ctsp__arena_clear(&arena);
    return status;
}
