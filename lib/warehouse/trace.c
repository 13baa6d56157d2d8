#include "warehouse/trace.h"

#include "warehouse/layout.h"

#include <math.h>

/* Tangents of the angles up to which a move is no bend at all, is ahead, and is a turn back. */
#define TRACE_STRAIGHT 1e-9
#define TRACE_AHEAD 0.57735
#define TRACE_AROUND 0.02

/* Bends are not counted through a node with more walkways, which would take quadratic time. */
#define TRACE_MOST_WAYS 16

struct trace_heading {
    double dx, dy; /* both 0 if there is none */
};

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

    struct arena *arena; /* for the steps */
    ctsp_step *steps;    /* NULL once memory has run out */
    int32_t count;
    struct trace_heading heading;
};

static struct trace_heading trace_heading(const struct plan_point *from,
                                          const struct plan_point *to)
{
    return (struct trace_heading){to->x - from->x, to->y - from->y};
}

static double trace_dot(struct trace_heading a, struct trace_heading b)
{
    return a.dx * b.dx + a.dy * b.dy;
}

/* Positive if b points to the left of a. */
static double trace_cross(struct trace_heading a, struct trace_heading b)
{
    return a.dx * b.dy - a.dy * b.dx;
}

static bool trace_is_straight(struct trace_heading a, struct trace_heading b)
{
    return fabs(trace_cross(a, b)) < TRACE_STRAIGHT * trace_dot(a, b);
}

static ctsp_turn trace_turn(struct trace_heading before, struct trace_heading after)
{
    double along = trace_dot(before, after);
    double aside = trace_cross(before, after);
    if (fabs(aside) <= TRACE_AHEAD * along) {
        return CTSP_TURN_AHEAD;
    }
    if (fabs(aside) <= TRACE_AROUND * -along) {
        return CTSP_TURN_AROUND;
    }
    return aside > 0 ? CTSP_TURN_LEFT : CTSP_TURN_RIGHT;
}

/* Makes the last step arrive at a site. */
static void trace_arrive(struct tracer *tracer, const struct site *site)
{
    const ctsp_layout *layout = tracer->layout;
    ctsp_step *step = &tracer->steps[tracer->count - 1];
    step->x = site->point.x;
    step->y = site->point.y;
    step->floor = site->point.floor;
    if (layout->plan.aisles > 0) {
        step->aisle = (site->node >= 0 ? site->node : site->walkway) % layout->plan.aisles + 1;
        step->position = site->point.y;
    } else {
        step->node = names_at(&layout->names, layout->node_names[site->node]);
    }
}

static void trace_add_step(struct tracer *tracer, ctsp_turn turn, double length,
                           const struct site *to)
{
    tracer->steps = tracer->count == INT32_MAX
                        ? NULL
                        : ctsp__arena_reserve(tracer->arena, tracer->steps,
                                              (size_t)tracer->count + 1, sizeof *tracer->steps);
    if (tracer->steps) {
        tracer->steps[tracer->count++] =
            (ctsp_step){.length = length, .stop = CTSP_NO_VERTEX, .turn = turn};
        trace_arrive(tracer, to);
    }
}

/* Moves on to a neighbouring site: as more of the last step, if it goes straight on. */
static void trace_move(struct tracer *tracer, const struct site *to, double length)
{
    if (!tracer->steps) {
        return;
    }
    ctsp_step *last = &tracer->steps[tracer->count - 1];
    struct plan_point from = plan_step_point(last);
    struct trace_heading heading = trace_heading(&from, &to->point);
    bool on_the_spot = heading.dx == 0 && heading.dy == 0;
    bool last_was_level = last->turn != CTSP_TURN_UP && last->turn != CTSP_TURN_DOWN;

    if (to->point.floor != from.floor) {
        trace_add_step(tracer, to->point.floor > from.floor ? CTSP_TURN_UP : CTSP_TURN_DOWN, length,
                       to);
        tracer->heading = heading;
        return;
    }
    if (last->stop == CTSP_NO_VERTEX && last_was_level &&
        (on_the_spot || trace_is_straight(tracer->heading, heading))) {
        last->length += length;
        trace_arrive(tracer, to);
    } else {
        trace_add_step(tracer, trace_turn(tracer->heading, heading), length, to);
    }
    tracer->heading = on_the_spot ? tracer->heading : heading;
}

/* The nodes by which one leaves or reaches a site, and how far each is. */
static void trace_doors(const struct floor_plan *plan, const struct site *site, bool leaving,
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
static double trace_direct(const struct floor_plan *plan, const struct site *from,
                           const struct site *to)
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
    struct trace_heading onward = trace_heading(&nodes[node], next);
    struct trace_entry best = {{-1, tracer->search.distance[node]}, INT32_MAX};
    if (tracer->search.via[node] < 0) {
        best.bends = !trace_is_straight(trace_heading(tracer->origin, &nodes[node]), onward);
        return best;
    }
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
        const struct way_arc *arc = &graph->arcs[i];
        int32_t bends = tracer->bends[i] +
                        !trace_is_straight(trace_heading(&nodes[arc->to], &nodes[node]), onward);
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
static struct trace_move trace_search(struct tracer *tracer, const struct site *from,
                                      const struct site *to, double best)
{
    struct way_search *search = &tracer->search;
    struct trace_move doors[2];
    trace_doors(&tracer->layout->plan, from, true, doors);
    tracer->origin = &from->point;
    ctsp__way_search_restart(search);
    ctsp__way_search_seed(search, doors[0].node, doors[0].length);
    ctsp__way_search_seed(search, doors[1].node, doors[1].length);

    struct trace_move goal = {-1, best};
    trace_doors(&tracer->layout->plan, to, false, doors);
    for (;;) {
        int32_t node = ctsp__way_search_next(search);
        if (node < 0 || search->distance[node] >= best) {
            return goal;
        }
        trace_count_bends(tracer, node);
        for (int i = 0; i < 2; i++) {
            if (doors[i].node == node && search->distance[node] + doors[i].length < best) {
                best = search->distance[node] + doors[i].length;
                goal = doors[i];
            }
        }
    }
}

static void trace_leg(struct tracer *tracer, const struct site *from, const struct site *to)
{
    const struct floor_plan *plan = &tracer->layout->plan;
    if (site_is_same(from, to)) {
        trace_add_step(tracer, CTSP_TURN_STAY, 0, to);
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
            trace_move(tracer, &(struct site){plan->nodes[move.node], move.node, -1}, move.length);
        }
    }
    if (to->node < 0) {
        trace_move(tracer, to, goal.length);
    }
}

ctsp_step *ctsp__trace_walk(const ctsp_instance *instance, const int32_t *order,
                            struct arena *arena, int32_t *count)
{
    const struct site *sites = instance->picks->sites;
    struct arena scratch = ctsp__arena(&arena->allocator);
    struct tracer tracer = {.layout = instance->picks->layout, .arena = arena};
    tracer.moves = CTSP_NEW_RAW(&scratch, struct trace_move, tracer.layout->plan.node_count);
    tracer.bends = CTSP_NEW_RAW(&scratch, int32_t, 2 * tracer.layout->plan.walkway_count);
    if (tracer.moves && tracer.bends &&
        ctsp__way_search_init(&tracer.search, &tracer.layout->network.walkways, &scratch)) {
        trace_add_step(&tracer, CTSP_TURN_START, 0, &sites[order[0]]);
    }
    int32_t size = instance->size;
    int32_t legs = instance_is_path(instance) || size == 1 ? size - 1 : size;
    for (int32_t leg = 0; tracer.steps; leg++) {
        tracer.steps[tracer.count - 1].stop = order[leg % size];
        if (leg == legs) {
            break;
        }
        trace_leg(&tracer, &sites[order[leg]], &sites[order[(leg + 1) % size]]);
    }
    ctsp__arena_clear(&scratch);
    *count = tracer.count;
    return tracer.steps;
}
