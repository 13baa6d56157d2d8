#include "evolve/assembly.h"

void ctsp__assembly_init(struct assembly *assembly, struct arena *arena,
                         const struct problem *problem)
{
    int32_t size = problem->size;
    *assembly = (struct assembly){.problem = problem};
    assembly->changes = CTSP_NEW_RAW(arena, struct link_change, size);
    assembly->changed = CTSP_NEW(arena, bool, size);
    assembly->segment_of = CTSP_NEW_RAW(arena, int32_t, size);
    assembly->mark = CTSP_NEW(arena, uint32_t, size);
    assembly->members = CTSP_NEW_RAW(arena, int32_t, size);
    assembly->cuts = CTSP_NEW_RAW(arena, struct keyed, 2 * size);
    assembly->segments = CTSP_NEW_RAW(arena, struct assembly_segment, size);
    assembly->leaders = CTSP_NEW_RAW(arena, int32_t, size);
}

/* Replaces one of a node's neighbours; `side` says which, if the problem is asymmetric. */
static inline void assembly_replace(struct assembly *assembly, int32_t node, int side, int32_t old,
                                    int32_t fresh)
{
    struct links *links = &assembly->links[node];
    if (!assembly->changed[node]) {
        assembly->changed[node] = true;
        assembly->changes[assembly->change_count++] = (struct link_change){node, *links};
    }
    links->to[assembly->problem->asymmetric ? side : links->to[0] != old] = fresh;
}

void ctsp__assembly_unlink(struct assembly *assembly, int32_t from, int32_t to)
{
    assembly_replace(assembly, from, 1, to, -1);
    assembly_replace(assembly, to, 0, from, -1);
}

void ctsp__assembly_link(struct assembly *assembly, int32_t from, int32_t to)
{
    assembly_replace(assembly, from, 1, -1, to);
    assembly_replace(assembly, to, 0, -1, from);
}

static bool assembly_has_edge(const struct assembly *assembly, int32_t from, int32_t to)
{
    const int32_t *links = assembly->links[from].to;
    return links[1] == to || (links[0] == to && !assembly->problem->asymmetric);
}

/* An earlier child of the same parents may have taken or added some of a cycle's edges. */
static bool assembly_fits(const struct assembly *assembly, const int32_t *nodes, int32_t length)
{
    for (int32_t i = 0; i < length; i += 2) {
        if (!assembly_has_edge(assembly, nodes[i], nodes[i + 1]) ||
            assembly_has_edge(assembly, nodes[i + 2 < length ? i + 2 : 0], nodes[i + 1])) {
            return false;
        }
    }
    return true;
}

static void assembly_swap_edges(struct assembly *assembly, const int32_t *nodes, int32_t length)
{
    const struct tour *parent = assembly->parent;
    for (int32_t i = 0; i < length; i += 2) {
        int32_t earlier = tour_next(parent, nodes[i]) == nodes[i + 1] ? nodes[i] : nodes[i + 1];
        assembly->cuts[assembly->cut_count++].key = parent->position[earlier];
        ctsp__assembly_unlink(assembly, nodes[i], nodes[i + 1]);
    }
    for (int32_t i = 0; i < length; i += 2) {
        ctsp__assembly_link(assembly, nodes[i + 2 < length ? i + 2 : 0], nodes[i + 1]);
    }
}

bool ctsp__assembly_swap(struct assembly *assembly, const struct ab_cycles *ab, int32_t head)
{
    assembly->cut_count = 0;
    for (int32_t i = head; i >= 0; i = ab->cycles[i].next) {
        const int32_t *nodes = ab->nodes + ab->cycles[i].first;
        if (!assembly_fits(assembly, nodes, ab->cycles[i].length)) {
            ctsp__assembly_drop(assembly);
            return false;
        }
        assembly_swap_edges(assembly, nodes, ab->cycles[i].length);
    }
    return true;
}

static void assembly_restore_links(struct assembly *assembly)
{
    for (int32_t i = 0; i < assembly->change_count; i++) {
        assembly->links[assembly->changes[i].node] = assembly->changes[i].before;
    }
}

static void assembly_forget_changes(struct assembly *assembly)
{
    for (int32_t i = 0; i < assembly->change_count; i++) {
        assembly->changed[assembly->changes[i].node] = false;
    }
    assembly->change_count = 0;
}

void ctsp__assembly_drop(struct assembly *assembly)
{
    assembly_restore_links(assembly);
    assembly_forget_changes(assembly);
}

/* The longest stretch of the parent between changed nodes: its last position, and its edges. */
static struct pair assembly_longest_unchanged(struct assembly *assembly)
{
    const struct tour *parent = assembly->parent;
    struct keyed *places = assembly->cuts;
    int32_t count = assembly->change_count;
    for (int32_t i = 0; i < count; i++) {
        places[i].key = parent->position[assembly->changes[i].node];
    }
    ctsp__sort(places, places + count, (size_t)count);
    struct pair longest = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        int64_t edges =
            places[i].key - (i > 0 ? places[i - 1].key : places[count - 1].key - parent->size);
        if (edges > longest.second) {
            longest = (struct pair){(int32_t)places[i].key, (int32_t)edges};
        }
    }
    return longest;
}

/* Rewrites the parent's order from the links, but for a stretch that stays in place. */
static void assembly_follow_links(struct assembly *assembly, struct pair staying)
{
    struct tour *tour = assembly->parent;
    const struct links *links = assembly->links;
    int32_t at = staying.first;
    int32_t node = tour->order[at];
    bool has_edges = staying.second > 1; /* a single edge may be one that has changed */
    int32_t previous = has_edges ? tour->order[at - 1] : links[node].to[0];
    for (int32_t left = tour->size - 1 - (has_edges ? staying.second : 0); left > 0; left--) {
        int32_t next = links[node].to[0] ^ links[node].to[1] ^ previous;
        at = at + 1 < tour->size ? at + 1 : 0;
        tour->order[at] = next;
        tour->position[next] = at;
        previous = node;
        node = next;
    }
    tour_wrap_ends(tour);
}

bool ctsp__assembly_keep(struct assembly *assembly)
{
    struct pair staying = assembly_longest_unchanged(assembly);
    assembly_follow_links(assembly, staying);
    bool kept = ctsp__tour_allowed(assembly->parent);
    if (!kept) {
        assembly_restore_links(assembly);
        assembly_follow_links(assembly, staying);
    }
    for (int32_t i = 0; !assembly->problem->asymmetric && i < assembly->change_count; i++) {
        int32_t *to = assembly->links[assembly->changes[i].node].to;
        ctsp__order_reverse(to, to[0] > to[1] ? 2 : 0);
    }
    assembly_forget_changes(assembly);
    return kept;
}
