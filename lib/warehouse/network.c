#include "warehouse/network.h"

#include <math.h>

/* The table takes 50 MB and about half a second at these sizes. */
#define NETWORK_TABLE_JUNCTIONS 2500
#define NETWORK_TABLE_WORK 1e8

struct network_builder {
    struct way_network *network;
    const struct floor_plan *plan;
    struct plan_walkway *corridors;
    int32_t corridor_count, junction_count;
    bool *followed; /* per walkway */
};

/* Whether a node only passes one on: two walkways, both two-way or one-way in the same sense. */
static bool network_is_passage(const struct way_graph *graph, int32_t node)
{
    if (graph->first[node + 1] - graph->first[node] != 2) {
        return false;
    }
    const struct way_arc *arcs = &graph->arcs[graph->first[node]];
    return !isinf(arcs[0].out) == !isinf(arcs[1].back) &&
           !isinf(arcs[0].back) == !isinf(arcs[1].out);
}

static void network_add_junction(struct network_builder *builder, int32_t node)
{
    int32_t junction = builder->junction_count++;
    builder->network->spots[node] = (struct corridor_spot){0, 0, junction, junction, -1, 0, false};
}

/* The arc by which one leaves a passage after coming in along `arc`. */
static const struct way_arc *network_onward(const struct way_graph *graph,
                                            const struct way_arc *arc)
{
    const struct way_arc *arcs = &graph->arcs[graph->first[arc->to]];
    return arcs[0].walkway == arc->walkway ? &arcs[1] : &arcs[0];
}

/* Follows a corridor from its tail to the next junction, and places the nodes on the way. */
static void network_follow(struct network_builder *builder, int32_t node,
                           const struct way_arc *first)
{
    const struct way_graph *graph = &builder->network->walkways;
    struct corridor_spot *spots = builder->network->spots;
    const struct way_arc *arc = first;
    double length = arc->out;
    int32_t passages = 0;
    for (; spots[arc->to].tail < 0; passages++) {
        arc = network_onward(graph, arc);
        length += arc->out;
    }
    builder->followed[first->walkway] = builder->followed[arc->walkway] = true;

    struct corridor_spot spot = {.tail = spots[node].tail, .head = spots[arc->to].tail};
    spot.corridor = first->walkway;
    spot.one_way = isinf(first->back);
    spot.to_head = length;
    for (arc = first;; arc = network_onward(graph, arc), spot.rank++) {
        builder->network->pieces[arc->walkway] = (struct corridor_piece){spot, node};
        if (spot.rank == passages) {
            break;
        }
        spot.from_tail += arc->out;
        spot.to_head = length - spot.from_tail;
        node = arc->to;
        spots[node] = spot;
    }
    builder->corridors[builder->corridor_count++] =
        (struct plan_walkway){spot.tail, spot.head, length, spot.one_way};
}

static void network_follow_all(struct network_builder *builder, int32_t node)
{
    const struct way_graph *graph = &builder->network->walkways;
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
        const struct way_arc *arc = &graph->arcs[i];
        if (!builder->followed[arc->walkway] && !isinf(arc->out)) {
            network_follow(builder, node, arc);
        }
    }
}

static void network_find_corridors(struct network_builder *builder)
{
    const struct way_graph *graph = &builder->network->walkways;
    struct corridor_spot *spots = builder->network->spots;
    /* The far end of an endless aisle must not make the length of a corridor inexact. */
    for (int32_t node = 0; node < graph->size; node++) {
        spots[node] = (struct corridor_spot){.tail = -1};
        if (builder->plan->aisles > 0 || !network_is_passage(graph, node)) {
            network_add_junction(builder, node);
        }
    }
    for (int32_t node = 0; node < graph->size; node++) {
        if (spots[node].corridor < 0) {
            network_follow_all(builder, node);
        }
    }
    /* What is left are rings without a junction. */
    for (int32_t node = 0; node < graph->size; node++) {
        if (spots[node].tail < 0) {
            network_add_junction(builder, node);
            network_follow_all(builder, node);
        }
    }
}

static bool network_fill_table(struct way_network *network, struct arena *scratch)
{
    const struct way_graph *graph = &network->corridors;
    size_t size = (size_t)graph->size;
    if (size > NETWORK_TABLE_JUNCTIONS ||
        (double)graph->size * graph->first[size] > NETWORK_TABLE_WORK) {
        return true;
    }
    struct way_search search;
    network->table = CTSP_NEW_RAW(&network->arena, double, size *size);
    if (!network->table || !ctsp__way_search_init(&search, graph, scratch)) {
        return false;
    }
    for (int32_t junction = 0; junction < graph->size; junction++) {
        ctsp__way_search_restart(&search);
        ctsp__way_search_seed(&search, junction, 0);
        for (int32_t next; (next = ctsp__way_search_next(&search)) >= 0;) {
            ctsp__way_search_expand(&search, next);
        }
        memcpy(network->table + (size_t)junction * size, search.distance, size * sizeof(double));
    }
    return true;
}

bool ctsp__network_build(struct way_network *network, const struct floor_plan *plan,
                         const ctsp_allocator *allocator)
{
    *network =
        (struct way_network){.arena = ctsp__arena(allocator), .symmetric = true, .integral = true};
    for (int32_t i = 0; i < plan->walkway_count; i++) {
        network->symmetric = network->symmetric && !plan->walkways[i].one_way;
        network->integral =
            network->integral && plan->walkways[i].length == floor(plan->walkways[i].length);
        network->rounding += 1e-9 * plan->walkways[i].length;
    }
    struct arena scratch = ctsp__arena(allocator);
    struct network_builder builder = {.network = network, .plan = plan};
    builder.corridors = CTSP_NEW_RAW(&scratch, struct plan_walkway, plan->walkway_count);
    builder.followed = CTSP_NEW(&scratch, bool, plan->walkway_count);
    network->spots = CTSP_NEW_RAW(&network->arena, struct corridor_spot, plan->node_count);
    network->pieces = CTSP_NEW_RAW(&network->arena, struct corridor_piece, plan->walkway_count);

    bool built = builder.corridors && builder.followed && network->spots && network->pieces &&
                 ctsp__way_graph_build(&network->walkways, &network->arena, plan->node_count,
                                       plan->walkways, plan->walkway_count);
    if (built) {
        network_find_corridors(&builder);
        built = ctsp__way_graph_build(&network->corridors, &network->arena, builder.junction_count,
                                      builder.corridors, builder.corridor_count) &&
                network_fill_table(network, &scratch);
    }
    ctsp__arena_clear(&scratch);
    if (!built) {
        ctsp__arena_clear(&network->arena);
    }
    return built;
}

static double network_straight_line(const struct plan_point *a, const struct plan_point *b)
{
    return sqrt((a->x - b->x) * (a->x - b->x) + (a->y - b->y) * (a->y - b->y));
}

double ctsp__walkway_part(const struct floor_plan *plan, int32_t walkway,
                          const struct plan_point *a, const struct plan_point *b)
{
    if (plan->aisles > 0) {
        return fabs(a->x - b->x) + fabs(a->y - b->y);
    }
    const struct plan_walkway *way = &plan->walkways[walkway];
    double part = network_straight_line(a, b);
    double whole = network_straight_line(&plan->nodes[way->from], &plan->nodes[way->to]);
    return way->length == whole ? part : way->length * (part / whole);
}

struct corridor_spot ctsp__network_spot(const struct way_network *network,
                                        const struct floor_plan *plan,
                                        const struct layout_site *site)
{
    if (site->node >= 0) {
        return network->spots[site->node];
    }
    const struct corridor_piece *piece = &network->pieces[site->walkway];
    double along = ctsp__walkway_part(plan, site->walkway, &plan->nodes[piece->node], &site->point);
    struct corridor_spot spot = piece->spot;
    spot.from_tail += along;
    spot.to_head = along < spot.to_head ? spot.to_head - along : 0;
    return spot;
}
