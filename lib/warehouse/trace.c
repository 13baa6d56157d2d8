#include "warehouse/trace.h"

#include "warehouse/steps.h"

#include <math.h>

/* Bends are not counted through a node with more walkways, which would take quadratic time. */
#define TRACE_MOST_WAYS 16

/* A node of a leg, and the length of the move that arrives there. */
struct trace_move {
    int32_t node;
    double length;
};

struct tracer {
    const ctsp_layout *layout;
    struct way_search search;
    const struct plan_point *origin; /* of the current leg */
    struct trace_move *moves;        /* of the current leg, last first */
    int32_t *bends; /* per arc of a settled node: the fewest on a shortest walk that comes in by it,
                       or -1 */
    struct step_list list;
};

/* The nodes by which one leaves or reaches a site, and how far each is. */
static void trace_doors(const struct floor_plan *plan, const struct layout_site *site, bool leaving,
                        struct trace_move doors[2])
{
    if (site->node >= 0) {
        doors[0] = doors[1] = (struct trace_move){site->node, 0};
        return;
    }
    const struct plan_walkway *way = &plan->walkways[site->walkway];
    doors[0] = (struct trace_move){way->from, fabs(site->point.y - plan->nodes[way->from].y)};
    doors[1] = (struct trace_move){way->to, fabs(site->point.y - plan->nodes[way->to].y)};
    if (way->one_way) {
        doors[leaving ? 0 : 1].length = INFINITY;
    }
}

/* The length of the walk that passes no node, or INFINITY. */
static double trace_direct(const struct floor_plan *plan, const struct layout_site *from,
                           const struct layout_site *to)
{
    if (from->walkway < 0 || from->walkway != to->walkway) {
        return INFINITY;
    }
    const struct plan_walkway *way = &plan->walkways[from->walkway];
    bool against = (to->point.y > from->point.y) != (way->to > way->from);
    return way->one_way && against ? INFINITY : fabs(to->point.y - from->point.y);
}

/* How to come to a node, and the bends up to and at it. */
struct trace_entry {
    struct trace_move from; /* the node before, or -1 at a source, and the move from there */
    int32_t bends;
};

/* Of the shortest walks to a settled node, the one with the fewest bends on to `next`. */
static struct trace_entry trace_best_entry(const struct tracer *tracer, int32_t node,
                                           const struct plan_point *next)
{
    const struct plan_point *nodes = tracer->layout->plan.nodes;
    const struct way_graph *graph = tracer->search.graph;
    struct step_heading onward = step_heading(&nodes[node], next);
    struct trace_entry best = {{-1, tracer->search.distance[node]}, INT32_MAX};
    if (tracer->search.via[node] < 0) {
        best.bends = !step_is_straight(step_heading(tracer->origin, &nodes[node]), onward);
        return best;
    }
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
        const struct way_arc *arc = &graph->arcs[i];
        int32_t bends = tracer->bends[i] +
                        !step_is_straight(step_heading(&nodes[arc->to], &nodes[node]), onward);
        if (tracer->bends[i] >= 0 && bends < best.bends) {
            best = (struct trace_entry){{arc->to, arc->back}, bends};
        }
    }
    return best;
}

/* Of the walkways that have no length only the search's own counts, or a walk could circle. */
static void trace_count_bends(struct tracer *tracer, int32_t node)
{
    const struct way_search *search = &tracer->search;
    const struct way_graph *graph = search->graph;
    int32_t via = search->via[node] < 0 ? -1 : graph->arcs[search->via[node]].walkway;
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
        const struct way_arc *arc = &graph->arcs[i];
        double before = search->distance[arc->to];
        if (arc->walkway != via &&
            (before >= search->distance[node] || before + arc->back != search->distance[node])) {
            tracer->bends[i] = -1;
        } else if (graph->first[arc->to + 1] - graph->first[arc->to] > TRACE_MOST_WAYS) {
            tracer->bends[i] = 0;
        } else {
            tracer->bends[i] =
                trace_best_entry(tracer, arc->to, &tracer->layout->plan.nodes[node]).bends;
        }
    }
}

/* The last node of a walk between two sites that is shorter than `best`; node -1 if none is. */
static struct trace_move trace_search(struct tracer *tracer, const struct layout_site *from,
                                      const struct layout_site *to, double best)
{
    struct way_search *search = &tracer->search;
    struct trace_move doors[2];
    trace_doors(&tracer->layout->plan, from, true, doors);
    tracer->origin = &from->point;
    ctsp__way_search_restart(search);
    ctsp__way_search_seed(search, doors[0].node, doors[0].length);
    ctsp__way_search_seed(search, doors[1].node, doors[1].length);

    /* Where there is a table, it keeps the search to the nodes of the shortest walks. */
    const struct way_network *network = &tracer->layout->network;
    struct corridor_spot source = ctsp__network_spot(network, &tracer->layout->plan, from);
    struct corridor_spot target = ctsp__network_spot(network, &tracer->layout->plan, to);
    double longest =
        network->table ? ctsp__network_distance(network, &source, &target) + network->rounding : 0;

    struct trace_move goal = {-1, best};
    trace_doors(&tracer->layout->plan, to, false, doors);
    for (;;) {
        int32_t node = ctsp__way_search_next(search);
        if (node < 0 || search->distance[node] >= best) {
            return goal;
        }
        trace_count_bends(tracer, node);
        if (!network->table ||
            search->distance[node] +
                    ctsp__network_distance(network, &network->spots[node], &target) <=
                longest) {
            ctsp__way_search_expand(search, node);
        }
        for (int i = 0; i < 2; i++) {
            if (doors[i].node == node && search->distance[node] + doors[i].length < best) {
                best = search->distance[node] + doors[i].length;
                goal = doors[i];
            }
        }
    }
}

static void trace_leg(struct tracer *tracer, const struct layout_site *from,
                      const struct layout_site *to)
{
    const struct floor_plan *plan = &tracer->layout->plan;
    if (site_is_same(from, to)) {
        ctsp__steps_add(&tracer->list, CTSP_TURN_STAY, 0, to);
        return;
    }
    struct trace_move goal = trace_search(tracer, from, to, trace_direct(plan, from, to));
    int32_t count = 0;
    const struct plan_point *next = &to->point;
    for (int32_t node = goal.node; node >= 0;) {
        struct trace_move back = trace_best_entry(tracer, node, next).from;
        tracer->moves[count++] = (struct trace_move){node, back.length};
        next = &plan->nodes[node];
        node = back.node;
    }
    while (count > 0) {
        struct trace_move move = tracer->moves[--count];
        if (move.node != from->node) {
            ctsp__steps_move(&tracer->list,
                             &(struct layout_site){plan->nodes[move.node], move.node, -1},
                             move.length);
        }
    }
    if (to->node < 0) {
        ctsp__steps_move(&tracer->list, to, goal.length);
    }
}

ctsp_step *ctsp__trace_walk(const ctsp_instance *instance, const int32_t *order,
                            struct arena *arena, int32_t *count)
{
    const struct layout_site *sites = instance->picks->sites;
    struct arena scratch = ctsp__arena(&arena->allocator);
    struct tracer tracer = {.layout = instance->picks->layout};
    tracer.list = (struct step_list){.layout = tracer.layout, .arena = arena};
    tracer.moves = CTSP_NEW_RAW(&scratch, struct trace_move, tracer.layout->plan.node_count);
    tracer.bends = CTSP_NEW_RAW(&scratch, int32_t, 2 * tracer.layout->plan.walkway_count);
    if (tracer.moves && tracer.bends &&
        ctsp__way_search_init(&tracer.search, &tracer.layout->network.walkways, &scratch)) {
        ctsp__steps_add(&tracer.list, CTSP_TURN_START, 0, &sites[order[0]]);
    }
    int32_t size = instance->size;
    int32_t legs = instance_is_path(instance) || size == 1 ? size - 1 : size;
    for (int32_t leg = 0; tracer.list.steps; leg++) {
        tracer.list.steps[tracer.list.count - 1].stop = order[leg % size];
        if (leg == legs) {
            break;
        }
        trace_leg(&tracer, &sites[order[leg]], &sites[order[(leg + 1) % size]]);
    }
    ctsp__arena_clear(&scratch);
    *count = tracer.list.count;
    return tracer.list.steps;
}
