#include "picking/trace.h"

#include "model/choices.h"
#include "model/solution.h"
#include "picking/steps.h"
#include "warehouse/closures.h"

#include <math.h>

/* Bends are not counted through a node with more walkways, which would take quadratic time. */
#define TRACE_MOST_WAYS 16

struct tracer {
    const ctsp_layout *layout;
    const struct closures *closures;
    struct way_search search;
    const struct plan_point *origin; /* of the current leg */
    struct site_door *moves;         /* the current leg's nodes, last first, and the move to each */
    int32_t *bends; /* per arc of a settled node: the fewest on a shortest walk that comes in by it,
                       or -1 */
    struct step_list list;
};

/* How to come to a node, and the bends up to and at it. */
struct trace_entry {
    struct site_door from; /* the node before, or -1 at a source, and the move from there */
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
static struct site_door trace_search(struct tracer *tracer, const struct layout_site *from,
                                     const struct layout_site *to, double best)
{
    struct way_search *search = &tracer->search;
    struct site_door doors[2];
    ctsp__site_doors(&tracer->layout->plan, tracer->closures, from, true, doors);
    tracer->origin = &from->point;
    ctsp__way_search_restart(search);
    ctsp__way_search_seed(search, doors[0].node, doors[0].length);
    ctsp__way_search_seed(search, doors[1].node, doors[1].length);

    /* Where there is a table, it keeps the search to the nodes of the shortest walks. */
    const struct way_network *network = &tracer->layout->network;
    struct corridor_spot source = ctsp__network_spot(network, &tracer->layout->plan, from);
    struct corridor_spot target = ctsp__network_spot(network, &tracer->layout->plan, to);
    bool guided = network->table && !tracer->closures;
    double longest =
        guided ? ctsp__network_distance(network, &source, &target) + network->rounding : 0;

    struct site_door goal = {-1, best};
    ctsp__site_doors(&tracer->layout->plan, tracer->closures, to, false, doors);
    for (;;) {
        int32_t node = ctsp__way_search_next(search);
        if (node < 0 || search->distance[node] >= best) {
            return goal;
        }
        trace_count_bends(tracer, node);
        if (!guided || search->distance[node] +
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
    struct site_door goal =
        trace_search(tracer, from, to, ctsp__site_direct(plan, tracer->closures, from, to));
    int32_t count = 0;
    const struct plan_point *next = &to->point;
    for (int32_t node = goal.node; node >= 0;) {
        struct site_door back = trace_best_entry(tracer, node, next).from;
        tracer->moves[count++] = (struct site_door){node, back.length};
        next = &plan->nodes[node];
        node = back.node;
    }
    while (count > 0) {
        struct site_door move = tracer->moves[--count];
        if (move.node != from->node) {
            struct layout_site site = layout_node_site(plan, move.node);
            ctsp__steps_move(&tracer->list, &site, move.length);
        }
    }
    if (to->node < 0) {
        ctsp__steps_move(&tracer->list, to, goal.length);
    }
}

/* A walk may outlive its instance, so it gets a copy of the bins' names. */
static void trace_legs(struct tracer *tracer, const ctsp_instance *instance,
                       const ctsp_solution *solution)
{
    const struct pick_line *lines = instance->picks->lines;
    const struct names *bins = &instance->picks->bins;
    const char *text = bins->count > 0 ? ctsp__arena_copy(tracer->list.arena, bins->text,
                                                          bins->offsets[bins->count], 1)
                                       : "";
    const int32_t *order = solution->order;
    int32_t size = solution->size;
    ctsp_instance ended = ctsp__instance_as_ended(instance, solution);
    int32_t legs = instance_is_path(&ended) || size == 1 ? size - 1 : size;
    if (text) {
        ctsp__steps_add(&tracer->list, CTSP_TURN_START, 0, &lines[order[0]].site);
    }
    for (int32_t leg = 0; tracer->list.steps; leg++) {
        const struct pick_line *line = &lines[order[leg % size]];
        struct plan_step *last = &tracer->list.steps[tracer->list.count - 1];
        last->told.stop = order[leg % size];
        last->bin = line->bin >= 0 ? text + bins->offsets[line->bin] : NULL;
        if (leg == legs) {
            break;
        }
        trace_leg(tracer, &line->site, &lines[order[(leg + 1) % size]].site);
    }
}

struct plan_step *ctsp__trace_walk(const ctsp_instance *instance, const ctsp_solution *solution,
                                   struct arena *arena, int32_t *count)
{
    struct arena scratch = ctsp__arena(&arena->allocator);
    struct tracer tracer = {.layout = instance->picks->layout,
                            .closures = instance->picks->closures};
    const struct way_graph *graph =
        tracer.closures ? &tracer.closures->graph : &tracer.layout->network.walkways;
    tracer.list = (struct step_list){.layout = tracer.layout, .arena = arena};
    tracer.moves = CTSP_NEW_RAW(&scratch, struct site_door, tracer.layout->plan.node_count);
    tracer.bends = CTSP_NEW_RAW(&scratch, int32_t, 2 * tracer.layout->plan.walkway_count);
    if (tracer.moves && tracer.bends && ctsp__way_search_init(&tracer.search, graph, &scratch)) {
        trace_legs(&tracer, instance, solution);
    }
    ctsp__arena_clear(&scratch);
    *count = tracer.list.count;
    return tracer.list.steps;
}
