/* Fixed and forbidden edges. */
#include "base/error.h"
#include "base/random.h"
#include "model/cost.h"

static uint64_t *edges_slot(const struct edge_set *set, uint64_t entry)
{
    for (uint64_t hash = random_mix(entry);; hash++) {
        uint64_t *slot = &set->slots[hash & (set->slot_count - 1)];
        if (*slot == 0 || *slot == entry) {
            return slot;
        }
    }
}

static uint64_t edges_entry(int32_t from, int32_t to)
{
    return (uint64_t)from << 32 | (uint64_t)to;
}

bool ctsp__edge_is_listed(const struct edge_set *set, int32_t from, int32_t to)
{
    return set->count > 0 && *edges_slot(set, edges_entry(from, to)) != 0;
}

/* Makes room for two more entries. */
static bool edges_make_room(struct edge_set *set, struct arena *arena)
{
    if (2 * (set->count + 2) <= set->slot_count) {
        return true;
    }
    struct edge_set larger = {NULL, set->slot_count ? 2 * set->slot_count : 16, set->count};
    larger.slots = CTSP_NEW(arena, uint64_t, larger.slot_count);
    if (!larger.slots) {
        return false;
    }
    for (size_t i = 0; i < set->slot_count; i++) {
        if (set->slots[i] != 0) {
            *edges_slot(&larger, set->slots[i]) = set->slots[i];
        }
    }
    ctsp__arena_drop(arena, set->slots);
    *set = larger;
    return true;
}

static void edges_forbid_one_way(ctsp_instance *instance, int32_t tail, int32_t head)
{
    uint64_t *slot = edges_slot(&instance->forbidden, edges_entry(tail, head));
    if (*slot != 0) {
        return;
    }
    *slot = edges_entry(tail, head);
    instance->forbidden.count++;
    if (ctsp__edge_is_listed(&instance->forbidden, head, tail)) {
        instance->forbidden_one_way--;
    } else {
        instance->forbidden_one_way++;
    }
}

static ctsp_status edges_check(const ctsp_instance *instance, int32_t from, int32_t to,
                               ctsp_direction direction, ctsp_error *error)
{
    CTSP_TRY(ctsp__check_vertex(instance, from, error));
    CTSP_TRY(ctsp__check_vertex(instance, to, error));
    if (from == to) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "an edge cannot join vertex %s to itself",
                         ctsp__mention_vertex(instance, from).text);
    }
    if (direction != CTSP_BOTH_WAYS && direction != CTSP_ONE_WAY) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a direction", (int)direction);
    }
    return CTSP_OK;
}

ctsp_status ctsp_instance_forbid_edge(ctsp_instance *instance, int32_t from, int32_t to,
                                      ctsp_direction direction, ctsp_error *error)
{
    CTSP_TRY(edges_check(instance, from, to, direction, error));
    if (!edges_make_room(&instance->forbidden, &instance->arena)) {
        return ctsp__fail_memory(error);
    }
    edges_forbid_one_way(instance, from, to);
    if (direction == CTSP_BOTH_WAYS) {
        edges_forbid_one_way(instance, to, from);
    }
    return CTSP_OK;
}

/* The slot of `partner` at a vertex, or else a free one, or else 2. */
static int edges_fixed_slot(const struct fixed_edges *edges, int32_t partner)
{
    int slot = 0;
    while (slot < 2 && edges->partner[slot] >= 0 && edges->partner[slot] != partner) {
        slot++;
    }
    return slot;
}

static ctsp_status edges_check_room(const ctsp_instance *instance, int32_t vertex, int32_t partner,
                                    int32_t heading, ctsp_error *error)
{
    const struct fixed_edges *edges = &instance->fixed[vertex];
    int slot = edges_fixed_slot(edges, partner);
    if (slot == 2) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                         "vertex %s cannot have fixed edges to three others: %s, %s and %s",
                         ctsp__mention_vertex(instance, vertex).text,
                         ctsp__mention_vertex(instance, edges->partner[0]).text,
                         ctsp__mention_vertex(instance, edges->partner[1]).text,
                         ctsp__mention_vertex(instance, partner).text);
    }
    if (heading != 0 && edges->heading[slot] == -heading) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                         "the edge between vertex %s and vertex %s is fixed in both directions",
                         ctsp__mention_vertex(instance, vertex).text,
                         ctsp__mention_vertex(instance, partner).text);
    }
    if (heading != 0 && edges->heading[1 - slot] == heading) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                         "fixed edges make vertex %s come directly %s both vertex %s and vertex %s",
                         ctsp__mention_vertex(instance, vertex).text,
                         heading > 0 ? "before" : "after",
                         ctsp__mention_vertex(instance, edges->partner[1 - slot]).text,
                         ctsp__mention_vertex(instance, partner).text);
    }
    return CTSP_OK;
}

/* Returns whether the edge is new. */
static bool edges_attach(struct fixed_edges *edges, int32_t partner, int32_t heading)
{
    int slot = edges->partner[0] >= 0 && edges->partner[0] != partner;
    bool is_new = edges->partner[slot] < 0;
    edges->partner[slot] = partner;
    if (heading != 0) {
        edges->heading[slot] = heading;
    }
    return is_new;
}

struct fixed_edges *ctsp__fixed_edges_new(struct arena *arena, int32_t count)
{
    struct fixed_edges *fixed = CTSP_NEW_RAW(arena, struct fixed_edges, count);
    for (int32_t i = 0; fixed && i < count; i++) {
        fixed[i] = (struct fixed_edges){{-1, -1}, {0, 0}};
    }
    return fixed;
}

bool ctsp__fixed_edges_join(struct fixed_edges *fixed, int32_t from, int32_t to, int32_t heading)
{
    edges_attach(&fixed[to], from, -heading);
    return edges_attach(&fixed[from], to, heading);
}

ctsp_status ctsp_instance_fix_edge(ctsp_instance *instance, int32_t from, int32_t to,
                                   ctsp_direction direction, ctsp_error *error)
{
    CTSP_TRY(edges_check(instance, from, to, direction, error));
    if (!instance->fixed) {
        instance->fixed = ctsp__fixed_edges_new(&instance->arena, instance->size);
        if (!instance->fixed) {
            return ctsp__fail_memory(error);
        }
    }
    int32_t heading = direction == CTSP_ONE_WAY;
    CTSP_TRY(edges_check_room(instance, from, to, heading, error));
    CTSP_TRY(edges_check_room(instance, to, from, -heading, error));
    instance->fixed_count += ctsp__fixed_edges_join(instance->fixed, from, to, heading);
    instance->fixed_one_way |= direction == CTSP_ONE_WAY;
    return CTSP_OK;
}

bool ctsp_instance_fixed_edge(const ctsp_instance *instance, int32_t vertex, int32_t index,
                              int32_t *from, int32_t *to, ctsp_direction *direction)
{
    if (!instance_has_vertex(instance, vertex) || !instance->fixed || index < 0 || index > 1) {
        return false;
    }
    int32_t partner = instance->fixed[vertex].partner[index];
    int32_t heading = instance->fixed[vertex].heading[index];
    if (partner < 0 || !from || !to || !direction) {
        return false;
    }
    *from = heading < 0 ? partner : vertex;
    *to = heading < 0 ? vertex : partner;
    *direction = heading == 0 ? CTSP_BOTH_WAYS : CTSP_ONE_WAY;
    return true;
}
