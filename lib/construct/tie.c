/*
 * First each chain of fixed edges gets a direction. A one-way edge or a route's end dictates it,
 * and of two chains that leave one cluster, one must lead in and the other out. Then the pieces in
 * each cluster are linked, with the one that leads in first, and so on upward, level by level.
 */
#include "construct/tie.h"

#include "base/disjoint.h"
#include "base/error.h"

#include <string.h>

/* A path of pieces, by its two ends; both are -1 while it is empty. */
struct strand {
    int32_t head, tail;
};

struct tie_group {
    struct strand opening, middle, closing;
};

struct tie {
    const ctsp_instance *instance;
    const int32_t *preferred;
    int32_t *rank;            /* per vertex, in `preferred` */
    int32_t *next, *previous; /* per vertex, or -1 */
    /* Item 2v + s says that v leads on by its slot s, and item 2n says what is true. */
    int32_t *claims;
    int32_t *port; /* per group: the claim that the tour leaves it by some edge, or -1 */
    struct tie_group *groups;
};

static int32_t tie_group_of(const ctsp_instance *instance, int32_t level, int32_t vertex)
{
    return level < instance->level_count ? instance_group(instance, level, vertex) : 0;
}

/* Records that two claims stand or fall together, unless the opposite is known. */
static void tie_equate(const struct tie *tie, int32_t a, int32_t b)
{
    if (disjoint_find(tie->claims, a) != disjoint_find(tie->claims, b ^ 1)) {
        disjoint_join(tie->claims, a, b);
        disjoint_join(tie->claims, a ^ 1, b ^ 1);
    }
}

static void tie_note_port(const struct tie *tie, int32_t group, int32_t leaves)
{
    if (tie->port[group] >= 0) {
        tie_equate(tie, leaves, tie->port[group] ^ 1);
    }
    tie->port[group] = leaves;
}

static void tie_orient_ports(const struct tie *tie, int32_t level)
{
    const ctsp_instance *instance = tie->instance;
    int32_t truth = 2 * instance->size;
    memset(tie->port, -1, (size_t)instance->levels[level].count * sizeof *tie->port);
    if (instance_is_path(instance) && instance->start >= 0) {
        tie_note_port(tie, instance_group(instance, level, instance->start), truth ^ 1);
    }
    if (instance_is_path(instance) && instance->end >= 0) {
        tie_note_port(tie, instance_group(instance, level, instance->end), truth);
    }
    for (int32_t claim = 0; claim < truth; claim++) {
        int32_t partner = instance->fixed[claim / 2].partner[claim % 2];
        int32_t group = instance_group(instance, level, claim / 2);
        if (partner >= 0 && group != instance_group(instance, level, partner)) {
            tie_note_port(tie, group, claim);
        }
    }
}

/* Writes the fixed edges to `next` and `previous`. */
static void tie_orient(const struct tie *tie)
{
    const ctsp_instance *instance = tie->instance;
    const struct fixed_edges *fixed = instance->fixed;
    int32_t truth = 2 * instance->size;
    for (int32_t claim = 0; claim < truth; claim++) {
        int32_t v = claim / 2;
        int32_t partner = fixed[v].partner[claim % 2];
        bool starts = instance_is_path(instance) && v == instance->start;
        bool ends = instance_is_path(instance) && v == instance->end;
        if (partner >= 0) {
            tie_equate(tie, claim, 2 * partner + (fixed[partner].partner[0] == v));
        }
        if (partner >= 0 && (fixed[v].heading[claim % 2] > 0 || starts || ends)) {
            tie_equate(tie, claim, truth ^ ends);
        }
    }
    for (int32_t level = 0; level < instance->level_count; level++) {
        tie_orient_ports(tie, level);
    }
    for (int32_t claim = 0; claim < truth; claim++) {
        int32_t partner = fixed[claim / 2].partner[claim % 2];
        if (partner < 0) {
            continue;
        }
        tie_equate(tie, claim, truth ^ (tie->rank[claim / 2] > tie->rank[partner]));
        if (disjoint_find(tie->claims, claim) == disjoint_find(tie->claims, truth)) {
            tie->next[claim / 2] = partner;
            tie->previous[partner] = claim / 2;
        }
    }
}

static void tie_append(const struct tie *tie, struct strand *strand, struct strand more)
{
    if (strand->head < 0) {
        *strand = more;
    } else if (more.head >= 0) {
        tie->next[strand->tail] = more.head;
        tie->previous[more.head] = strand->tail;
        strand->tail = more.tail;
    }
}

/* Follows the links from a vertex for as long as they stay in its group: forward, or backward. */
static int32_t tie_far_end(const struct tie *tie, int32_t level, int32_t vertex, bool forward)
{
    const int32_t *link = forward ? tie->next : tie->previous;
    int32_t group = tie_group_of(tie->instance, level, vertex);
    while (link[vertex] >= 0 && tie_group_of(tie->instance, level, link[vertex]) == group) {
        vertex = link[vertex];
    }
    return vertex;
}

/* Links the pieces in each group, in the preferred order of their heads, or if `late` their tails.
 */
static void tie_link_level(const struct tie *tie, int32_t level, bool late)
{
    const ctsp_instance *instance = tie->instance;
    bool path = instance_is_path(instance);
    int32_t count = level < instance->level_count ? instance->levels[level].count : 1;
    int32_t *far_end = tie->claims; /* per vertex that stands for its piece; else -1 */
    memset(tie->groups, -1, (size_t)count * sizeof *tie->groups);
    for (int32_t v = 0; v < instance->size; v++) {
        int32_t beyond = late ? tie->next[v] : tie->previous[v];
        bool is_end =
            beyond < 0 || tie_group_of(instance, level, beyond) != tie_group_of(instance, level, v);
        far_end[v] = is_end ? tie_far_end(tie, level, v, !late) : -1;
    }
    for (int32_t i = 0; i < instance->size; i++) {
        int32_t v = tie->preferred[i];
        struct strand piece = {late ? far_end[v] : v, late ? v : far_end[v]};
        struct tie_group *group = &tie->groups[tie_group_of(instance, level, v)];
        if (far_end[v] < 0) {
            continue;
        }
        if (tie->previous[piece.head] >= 0 || (path && piece.head == instance->start)) {
            group->opening = piece;
        } else if (tie->next[piece.tail] >= 0 || (path && piece.tail == instance->end)) {
            group->closing = piece;
        } else {
            tie_append(tie, &group->middle, piece);
        }
    }
    for (struct tie_group *group = tie->groups; group < tie->groups + count; group++) {
        if (group->opening.head < 0 || tie->next[group->opening.tail] < 0) {
            tie_append(tie, &group->opening, group->middle);
            tie_append(tie, &group->opening, group->closing);
        }
    }
}

/* Where the edges allow no such order, what this writes is no permutation. */
static void tie_write(const struct tie *tie, bool late, int32_t *order)
{
    int32_t n = tie->instance->size;
    for (int32_t i = 0; i < 2 * n + 2; i++) {
        tie->claims[i] = i;
        tie->next[i / 2] = tie->previous[i / 2] = -1;
    }
    tie_orient(tie);
    for (int32_t level = 0; level <= tie->instance->level_count; level++) {
        tie_link_level(tie, level, late);
    }
    int32_t at = tie->groups[0].opening.head >= 0 ? tie->groups[0].opening.head : 0;
    for (int32_t i = 0; i < n; i++) {
        order[i] = at;
        at = tie->next[at] >= 0 ? tie->next[at] : at;
    }
}

ctsp_status ctsp__tie_fixed_edges(const ctsp_instance *instance, ctsp_solution *solution,
                                  ctsp_error *error)
{
    int32_t n = instance->size;
    if (instance->fixed_count == 0) {
        return CTSP_ERROR_INVALID;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct tie tie = {.instance = instance, .preferred = solution->order};
    tie.rank = CTSP_NEW_RAW(&arena, int32_t, n);
    tie.next = CTSP_NEW_RAW(&arena, int32_t, n + 1);
    tie.previous = CTSP_NEW_RAW(&arena, int32_t, n + 1);
    tie.claims = CTSP_NEW_RAW(&arena, int32_t, 2 * n + 2);
    tie.port = CTSP_NEW_RAW(&arena, int32_t, instance->levels[0].count);
    tie.groups = CTSP_NEW_RAW(&arena, struct tie_group, instance->levels[0].count);
    ctsp_solution *trial = ctsp__solution_new(&arena.allocator, n);
    ctsp_status status = trial && !arena.failed ? CTSP_ERROR_INVALID : CTSP_ERROR_MEMORY;
    for (int32_t i = 0; tie.rank && i < n; i++) {
        tie.rank[solution->order[i]] = i;
    }
    for (int late = 0; late < 2 && status == CTSP_ERROR_INVALID; late++) {
        tie_write(&tie, late, trial->order);
        status = ctsp__solution_check(instance, trial, NULL);
    }
    if (status == CTSP_OK) {
        ctsp__solution_assign(solution, trial);
    }
    ctsp_solution_free(trial);
    ctsp__arena_clear(&arena);
    return status == CTSP_ERROR_MEMORY ? ctsp__fail_memory(error) : status;
}
