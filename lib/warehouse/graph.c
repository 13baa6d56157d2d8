#include "warehouse/graph.h"

#include <math.h>

bool ctsp__way_graph_build(struct way_graph *graph, struct arena *arena, int32_t size,
                           const struct plan_walkway *walkways, int32_t count)
{
    int32_t *first = CTSP_NEW(arena, int32_t, size + 1);
    struct way_arc *arcs = CTSP_NEW_RAW(arena, struct way_arc, 2 * count);
    if (!first || !arcs) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        first[walkways[i].from]++;
        first[walkways[i].to]++;
    }
    for (int32_t node = 0; node < size; node++) {
        first[node + 1] += first[node];
    }
    /* Each list fills from its end, which leaves first[] at the starts. */
    for (int32_t i = count - 1; i >= 0; i--) {
        const struct plan_walkway *way = &walkways[i];
        double against = way->one_way ? INFINITY : way->length;
        arcs[--first[way->from]] = (struct way_arc){way->length, against, way->to, i};
        arcs[--first[way->to]] = (struct way_arc){against, way->length, way->from, i};
    }
    *graph = (struct way_graph){size, first, arcs};
    return true;
}

bool ctsp__way_search_init(struct way_search *search, const struct way_graph *graph,
                           struct arena *arena)
{
    *search = (struct way_search){.graph = graph};
    search->distance = CTSP_NEW_RAW(arena, double, graph->size);
    search->via = CTSP_NEW_RAW(arena, int32_t, graph->size);
    search->reached = CTSP_NEW_RAW(arena, int32_t, graph->size);
    /* A walkway can shorten a distance only once: from whichever end is settled first. */
    search->heap.items = CTSP_NEW_RAW(arena, struct keyed, graph->first[graph->size] / 2 + 2);
    if (!search->distance || !search->via || !search->reached || !search->heap.items) {
        return false;
    }
    for (int32_t node = 0; node < graph->size; node++) {
        search->distance[node] = INFINITY;
    }
    return true;
}

void ctsp__way_search_restart(struct way_search *search)
{
    while (search->reached_count > 0) {
        search->distance[search->reached[--search->reached_count]] = INFINITY;
    }
    search->heap.count = 0;
}

static void way_search_reach(struct way_search *search, int32_t node, double distance, int32_t via)
{
    if (distance < search->distance[node]) {
        if (isinf(search->distance[node])) {
            search->reached[search->reached_count++] = node;
        }
        search->distance[node] = distance;
        search->via[node] = via;
        ctsp__heap_push(&search->heap, (struct keyed){keyed_from_double(distance), node, 0});
    }
}

void ctsp__way_search_seed(struct way_search *search, int32_t node, double distance)
{
    way_search_reach(search, node, distance, -1);
}

int32_t ctsp__way_search_next(struct way_search *search)
{
    while (search->heap.count > 0) {
        struct keyed nearest = ctsp__heap_pop(&search->heap);
        /* Otherwise a shorter walk to it was found later. */
        if (nearest.key == keyed_from_double(search->distance[nearest.item])) {
            return nearest.item;
        }
    }
    return -1;
}

void ctsp__way_search_expand(struct way_search *search, int32_t node)
{
    const struct way_graph *graph = search->graph;
    double distance = search->distance[node];
    for (int32_t arc = graph->first[node]; arc < graph->first[node + 1]; arc++) {
        way_search_reach(search, graph->arcs[arc].to, distance + graph->arcs[arc].out, arc);
    }
}

void ctsp__way_search_settle(struct way_search *search, const bool *wanted, int32_t count)
{
    while (count > 0) {
        int32_t node = ctsp__way_search_next(search);
        if (node < 0) {
            return;
        }
        ctsp__way_search_expand(search, node);
        count -= wanted[node];
    }
}
