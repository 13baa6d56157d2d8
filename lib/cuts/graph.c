#include "cuts/graph.h"

#include <string.h>

bool ctsp__graph_index(struct graph *graph, struct arena *arena)
{
    if (!CTSP_GROW(arena, graph->start, graph->size + 2) ||
        !CTSP_GROW(arena, graph->halves, 2 * graph->link_count)) {
        return false;
    }
    int32_t *start = graph->start;
    memset(start, 0, ((size_t)graph->size + 2) * sizeof *start);
    for (int32_t i = 0; i < graph->link_count; i++) {
        start[graph->links[i].from + 2]++;
        start[graph->links[i].to + 2]++;
    }
    for (int32_t node = 0; node < graph->size; node++) {
        start[node + 2] += start[node + 1];
    }
    for (int32_t i = 0; i < graph->link_count; i++) {
        const struct link *link = &graph->links[i];
        graph->halves[start[link->from + 1]++] = (struct half_link){link->to, 2 * i};
        graph->halves[start[link->to + 1]++] = (struct half_link){link->from, 2 * i + 1};
    }
    return true;
}

bool ctsp__graph_merge(const struct graph *graph, const int32_t *part_of, int32_t part_count,
                       struct arena *arena, struct graph *merged)
{
    struct link *links = CTSP_NEW_RAW(arena, struct link, graph->link_count);
    int32_t *newest = CTSP_NEW_RAW(arena, int32_t, part_count + graph->link_count);
    if (!links || !newest) {
        return false;
    }
    /* Each part has a chain of its links to higher parts. */
    int32_t *older = newest + part_count;
    int32_t count = 0;
    memset(newest, -1, (size_t)part_count * sizeof *newest);
    for (int32_t i = 0; i < graph->link_count; i++) {
        const struct link *link = &graph->links[i];
        int32_t a = part_of ? part_of[link->from] : link->from;
        int32_t b = part_of ? part_of[link->to] : link->to;
        struct link joined = {a < b ? a : b, a < b ? b : a, link->value};
        int32_t twin = newest[joined.from];
        while (twin >= 0 && links[twin].to != joined.to) {
            twin = older[twin];
        }
        if (twin >= 0) {
            links[twin].value += joined.value;
        } else if (a != b) {
            older[count] = newest[joined.from];
            newest[joined.from] = count;
            links[count++] = joined;
        }
    }
    *merged = (struct graph){part_count, count, links, NULL, NULL};
    return ctsp__graph_index(merged, arena);
}
