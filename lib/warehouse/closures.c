#include "warehouse/closures.h"

#include <math.h>

struct closures *ctsp__closures_new(const struct way_network *network,
                                    const struct floor_plan *plan, const struct plan_block *blocks,
                                    int32_t count, struct arena *arena)
{
    const struct way_graph *graph = &network->walkways;
    int32_t arc_count = graph->first[graph->size];
    struct closures *closures = CTSP_NEW(arena, struct closures, 1);
    int32_t *first = CTSP_NEW_RAW(arena, int32_t, plan->walkway_count);
    int32_t *next = CTSP_NEW_RAW(arena, int32_t, count);
    struct way_arc *arcs = ctsp__arena_copy(arena, graph->arcs, (size_t)arc_count, sizeof *arcs);
    if (!closures || !first || !next || !arcs) {
        return NULL;
    }
    for (int32_t walkway = 0; walkway < plan->walkway_count; walkway++) {
        first[walkway] = -1;
    }
    for (int32_t i = 0; i < count; i++) {
        next[i] = first[blocks[i].walkway];
        first[blocks[i].walkway] = i;
    }
    for (int32_t i = 0; i < arc_count; i++) {
        if (first[arcs[i].walkway] >= 0) {
            arcs[i].out = arcs[i].back = INFINITY;
        }
    }
    *closures = (struct closures){blocks, first, next, {graph->size, graph->first, arcs}};
    return closures;
}

bool ctsp__closures_cut(const struct closures *closures, int32_t walkway, double a, double b)
{
    for (int32_t i = closures ? closures->first[walkway] : -1; i >= 0; i = closures->next[i]) {
        const struct plan_block *block = &closures->blocks[i];
        if (fmin(a, b) < block->high && fmax(a, b) > block->low) {
            return true;
        }
    }
    return false;
}

void ctsp__site_doors(const struct floor_plan *plan, const struct closures *closures,
                      const struct layout_site *site, bool leaving, struct site_door doors[2])
{
    if (site->node >= 0) {
        doors[0] = doors[1] = (struct site_door){site->node, 0};
        return;
    }
    const struct plan_walkway *way = &plan->walkways[site->walkway];
    for (int side = 0; side < 2; side++) {
        int32_t node = side == 0 ? way->from : way->to;
        const struct plan_point *end = &plan->nodes[node];
        bool closed = (way->one_way && leaving == (side == 0)) ||
                      ctsp__closures_cut(closures, site->walkway, site->point.y, end->y);
        doors[side] = (struct site_door){
            node, closed ? INFINITY : ctsp__walkway_part(plan, site->walkway, &site->point, end)};
    }
}

double ctsp__site_direct(const struct floor_plan *plan, const struct closures *closures,
                         const struct layout_site *from, const struct layout_site *to)
{
    if (from->walkway < 0 || from->walkway != to->walkway) {
        return INFINITY;
    }
    const struct plan_walkway *way = &plan->walkways[from->walkway];
    const struct plan_point *tail = &plan->nodes[way->from];
    const struct plan_point *head = &plan->nodes[way->to];
    double ahead = (to->point.x - from->point.x) * (head->x - tail->x) +
                   (to->point.y - from->point.y) * (head->y - tail->y);
    bool closed =
        (way->one_way && ahead < 0) ||
        (ahead != 0 && ctsp__closures_cut(closures, from->walkway, from->point.y, to->point.y));
    return closed ? INFINITY : ctsp__walkway_part(plan, from->walkway, &from->point, &to->point);
}

bool ctsp__closures_matrix(const struct pick_sites *picks, bool symmetric, int32_t count,
                           double *matrix, struct arena *scratch)
{
    const struct closures *closures = picks->closures;
    size_t size = (size_t)count;
    struct way_search search;
    struct site_door *entries = CTSP_NEW_RAW(scratch, struct site_door, 2 * size);
    bool *wanted = CTSP_NEW(scratch, bool, closures->graph.size);
    if (!entries || !wanted || !ctsp__way_search_init(&search, &closures->graph, scratch)) {
        return false;
    }
    int32_t wanted_count = 0;
    for (size_t i = 0; i < size; i++) {
        ctsp__site_doors(picks->plan, closures, &picks->lines[i].site, false, &entries[2 * i]);
        for (size_t door = 2 * i; door < 2 * i + 2; door++) {
            wanted_count += !wanted[entries[door].node];
            wanted[entries[door].node] = true;
        }
    }
    for (size_t from = 0; from < size; from++) {
        const struct layout_site *site = &picks->lines[from].site;
        struct site_door exits[2];
        ctsp__site_doors(picks->plan, closures, site, true, exits);
        ctsp__way_search_restart(&search);
        ctsp__way_search_seed(&search, exits[0].node, exits[0].length);
        ctsp__way_search_seed(&search, exits[1].node, exits[1].length);
        ctsp__way_search_settle(&search, wanted, wanted_count);
        for (size_t to = 0; to < size; to++) {
            const struct site_door *doors = &entries[2 * to];
            /* Summed the other way round, a walk could differ in its last bit. */
            matrix[from * size + to] =
                symmetric && to < from
                    ? matrix[to * size + from]
                    : fmin(ctsp__site_direct(picks->plan, closures, site, &picks->lines[to].site),
                           fmin(search.distance[doors[0].node] + doors[0].length,
                                search.distance[doors[1].node] + doors[1].length));
        }
    }
    return true;
}
