/*
 * Orders the atoms of a precedence graph, clusters or stops, under nesting and fixed ends.
 *
 * A unit is an atom, or a cluster of any level above. A precedence between two atoms orders the two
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
#include "rules/arrange.h"
#include "rules/atoms.h"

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
    struct atoms atoms;
    int32_t level_start[CTSP_MAX_LEVELS + 2]; /* the first unit of each level */
    struct sequence_unit *units;
    struct sequence_arc *arcs; /* one per pair; from == to where it orders no siblings */
    struct keyed *items;
    ctsp_error *error;
};

static int32_t sequence_unit_of(const struct sequencer *s, int32_t level, int32_t atom)
{
    return s->level_start[level] + atoms_group(&s->atoms, level, atom);
}

/* The outermost level that tells two atoms apart, or -1; above all if `b` is none. */
static int32_t sequence_parting(const struct sequencer *s, int32_t a, int32_t b)
{
    int32_t level = s->atoms.level_count - (b >= 0);
    while (b >= 0 && level >= 0 &&
           atoms_group(&s->atoms, level, a) == atoms_group(&s->atoms, level, b)) {
        level--;
    }
    return level;
}

static ctsp_status sequence_add_pair(struct sequencer *s, int32_t index)
{
    const struct atoms *atoms = &s->atoms;
    struct pair pair = atoms->pairs[index];
    bool closed = !instance_is_path(atoms->instance);
    int32_t level = sequence_parting(s, pair.first, pair.second);
    int32_t first_side = sequence_parting(s, pair.first, atoms->anchor);
    int32_t second_side = sequence_parting(s, pair.second, atoms->anchor);
    if (second_side < (closed ? 0 : level)) {
        return ctsp__atoms_fail(atoms, index, ATOMS_AGAINST_START, s->error);
    }
    if (sequence_parting(s, pair.first, atoms->end) < level) {
        return ctsp__atoms_fail(atoms, index, ATOMS_AGAINST_END, s->error);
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

/* Walks back along the arcs between unranked units, far enough to be on a cycle, and round it. */
static ctsp_status sequence_fail_cycle(const struct sequencer *s)
{
    int32_t arc = 0;
    for (int32_t i = 0; i < s->atoms.pair_count; i++) {
        if (s->arcs[i].from != s->arcs[i].to && s->units[s->arcs[i].from].waiting > 0) {
            s->units[s->arcs[i].to].first_arc = arc = i; /* now an arc that leads in */
        }
    }
    for (int32_t i = 0; i < s->atoms.pair_count; i++) {
        arc = s->units[s->arcs[arc].from].first_arc;
    }
    size_t length = 0;
    int32_t first = arc;
    do {
        s->items[length++].item = arc;
        arc = s->units[s->arcs[arc].from].first_arc;
    } while (arc != first);
    return ctsp__atoms_fail_cycle(&s->atoms, s->items, length, s->error);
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
            return ctsp__atoms_fail(&s->atoms, unit->front_pair - 1, ATOMS_AT_BACK, s->error);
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
    const struct atoms *atoms = &s->atoms;
    for (int32_t unit = 0; unit < s->level_start[atoms->level_count]; unit++) {
        s->units[unit].priority = INT32_MAX;
    }
    for (int32_t level = 0; level < atoms->level_count; level++) {
        for (int32_t atom = 0; atom < atoms->count; atom++) {
            struct sequence_unit *unit = &s->units[sequence_unit_of(s, level, atom)];
            int32_t own = priority[atoms_real(atoms, atom)];
            unit->priority = own < unit->priority ? own : unit->priority;
        }
        if (atoms->end >= 0) {
            s->units[sequence_unit_of(s, level, atoms->end)].priority = INT32_MAX;
        }
        if (atoms->anchor >= 0) {
            s->units[sequence_unit_of(s, level, atoms->anchor)].priority = -1;
        }
    }
}

/* The key of one pass of the sort: a level's ranks, and last the place at the back. */
static int32_t sequence_key(const struct sequencer *s, int32_t pass, int32_t atom)
{
    int32_t levels = s->atoms.level_count;
    if (pass < levels) {
        return s->units[sequence_unit_of(s, pass, atom)].rank;
    }
    int32_t side = sequence_parting(s, atom, s->atoms.anchor);
    bool back = side >= 0 && side < levels && s->units[sequence_unit_of(s, side, atom)].at_back;
    return back ? levels - side : 0;
}

static ctsp_status sequence_check_ends(const struct sequencer *s)
{
    const ctsp_instance *instance = s->atoms.instance;
    if (s->atoms.anchor < 0 || s->atoms.end < 0 || s->atoms.are_stops) {
        return CTSP_OK;
    }
    int32_t shared = sequence_parting(s, s->atoms.end, s->atoms.anchor) + 1;
    if (shared < instance->level_count && instance->levels[shared].count > 1) {
        return CTSP_FAIL(s->error, CTSP_ERROR_INFEASIBLE,
                         "the start %s and the end %s are both in %s %s, which the path would "
                         "have to leave and enter again",
                         ctsp__mention_vertex(instance, instance->start).text,
                         ctsp__mention_vertex(instance, instance->end).text,
                         shared == 0 ? "cluster" : "the group around cluster",
                         ctsp__mention_cluster(instance, 0, s->atoms.end).text);
    }
    return CTSP_OK;
}

static ctsp_status sequence_run(struct sequencer *s, struct arena *arena, const int32_t *priority,
                                int32_t *sequence)
{
    const struct atoms *atoms = &s->atoms;
    int32_t count = atoms->real_count;
    for (int32_t level = 0; level < atoms->level_count; level++) {
        s->level_start[level + 1] = s->level_start[level] + atoms_group_count(atoms, level);
    }
    int32_t unit_count = s->level_start[atoms->level_count];
    s->units = CTSP_NEW(arena, struct sequence_unit, unit_count);
    s->arcs = CTSP_NEW(arena, struct sequence_arc, atoms->pair_count);
    s->items = CTSP_NEW_RAW(arena, struct keyed, unit_count + count);
    if (arena->failed) {
        return ctsp__fail_memory(s->error);
    }
    CTSP_TRY(sequence_check_ends(s));
    sequence_set_priorities(s, priority);
    for (int32_t i = 0; i < atoms->pair_count; i++) {
        CTSP_TRY(sequence_add_pair(s, i));
    }
    CTSP_TRY(sequence_rank_units(s, unit_count));
    for (int32_t pass = 0; pass <= atoms->level_count; pass++) {
        for (int32_t i = 0; i < count; i++) {
            int32_t atom = pass == 0 ? i : s->items[i].item;
            s->items[i] = (struct keyed){sequence_key(s, pass, atom), atom, 0};
        }
        ctsp__sort(s->items, s->items + count, (size_t)count);
    }
    for (int32_t i = 0; i < count; i++) {
        sequence[i] = s->items[i].item;
    }
    return CTSP_OK;
}

static ctsp_status sequence_atoms(const ctsp_instance *instance, bool are_stops,
                                  const int32_t *priority, int32_t *sequence, ctsp_error *error)
{
    struct sequencer sequencer = {.error = error};
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = ctsp__atoms_make(&sequencer.atoms, instance, are_stops, &arena)
                             ? sequence_run(&sequencer, &arena, priority, sequence)
                             : ctsp__fail_memory(error);
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp__sequence_clusters(const ctsp_instance *instance, const int32_t *priority,
                                    int32_t *sequence, ctsp_error *error)
{
    return sequence_atoms(instance, false, priority, sequence, error);
}

ctsp_status ctsp__sequence_stops(const ctsp_instance *instance, const int32_t *priority,
                                 int32_t *sequence, ctsp_error *error)
{
    return sequence_atoms(instance, true, priority, sequence, error);
}
