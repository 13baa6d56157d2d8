#include "clusters/cluster_tour.h"

#include <string.h>

void ctsp__itinerary_init(struct itinerary *itinerary, struct arena *arena,
                          const struct atlas *atlas)
{
    itinerary->atlas = atlas;
    ctsp__tour_init(&itinerary->tour, arena, &atlas->outline);
    itinerary->ports = CTSP_NEW(arena, struct port, atlas->outline.size);
}

void ctsp__itinerary_copy(struct itinerary *to, const struct itinerary *from)
{
    ctsp__tour_copy(&to->tour, &from->tour);
    memcpy(to->ports, from->ports, (size_t)from->tour.size * sizeof *to->ports);
    to->total = from->total;
}

void ctsp__itinerary_read(struct itinerary *itinerary, const struct tour *tour)
{
    const struct atlas *atlas = itinerary->atlas;
    for (int32_t i = 0, node = 0; i < itinerary->tour.size; i += 2) {
        struct pair gates = ctsp__tour_gates(tour, node);
        int32_t entry = 2 * atlas->problem->cluster_of[node];
        itinerary->tour.order[i] = entry;
        itinerary->tour.order[i + 1] = entry + 1;
        itinerary->ports[entry].gate = gates.first - itinerary_table(itinerary, entry)->first;
        itinerary->ports[entry + 1].gate = gates.second - itinerary_table(itinerary, entry)->first;
        node = tour_next(tour, gates.second);
    }
    ctsp__tour_adopt(&itinerary->tour);
    (void)ctsp__itinerary_measure(itinerary);
}

void ctsp__itinerary_write(const struct itinerary *itinerary, struct tour *tour)
{
    int32_t entry = itinerary_is_exit(itinerary, 0);
    for (int32_t filled = 0; filled < tour->size; entry = itinerary_across(itinerary, entry ^ 1)) {
        const struct path_table *table = itinerary_table(itinerary, entry);
        ctsp__path_table_read(table, itinerary->ports[entry].gate, itinerary->ports[entry ^ 1].gate,
                              tour->order + filled);
        filled += table->size;
    }
    ctsp__tour_adopt(tour);
}

static weight itinerary_measure_bridge(struct itinerary *itinerary, int32_t exit)
{
    int32_t entry = itinerary_across(itinerary, exit);
    weight length = problem_length(itinerary->atlas->problem, itinerary_node(itinerary, exit),
                                   itinerary_node(itinerary, entry));
    itinerary->ports[exit].length = itinerary->ports[entry].length = length;
    return length;
}

static int32_t itinerary_levels(const struct itinerary *itinerary, int32_t port)
{
    return problem_levels_apart(itinerary->atlas->problem, itinerary_node(itinerary, port),
                                itinerary_node(itinerary, itinerary_across(itinerary, port)));
}

bool ctsp__itinerary_rejoin(struct itinerary *itinerary, const struct itinerary *before,
                            const int32_t *ends, int count)
{
    int32_t more_levels = 0;
    for (int i = 0; itinerary->atlas->problem->depth > 1 && i < count; i++) {
        more_levels += itinerary_levels(itinerary, ends[i]) - itinerary_levels(before, ends[i]);
    }
    if (more_levels > 0 || !ctsp__tour_keeps_order(&itinerary->tour)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (itinerary_is_exit(before, ends[i])) {
            itinerary->total -= before->ports[ends[i]].length;
        }
        if (itinerary_is_exit(itinerary, ends[i])) {
            itinerary->total += itinerary_measure_bridge(itinerary, ends[i]);
        }
    }
    return true;
}

bool ctsp__itinerary_measure(struct itinerary *itinerary)
{
    itinerary->total = 0;
    for (int32_t port = 0; port < itinerary->tour.size; port += 2) {
        int32_t exit = port + !itinerary_is_exit(itinerary, port);
        weight path = itinerary_paths(itinerary, true, exit)[itinerary->ports[exit].gate];
        if (path == itinerary_table(itinerary, port)->unknown) {
            return false;
        }
        itinerary->total += path + itinerary_measure_bridge(itinerary, exit);
    }
    return true;
}
