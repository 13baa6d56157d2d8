#include "cuts/flow.h"

#include <string.h>

static const double FLOW_ZERO = 1e-7;

bool ctsp__flow_init(struct flow *flow, struct effort *effort, struct arena *arena,
                     const struct graph *graph, enum flow_capacity capacity)
{
    *flow = (struct flow){.effort = effort, .graph = graph};
    flow->role = CTSP_NEW(arena, uint8_t, graph->size);
    flow->side = CTSP_NEW(arena, int32_t, 3 * graph->size + graph->link_count);
    flow->capacity = CTSP_NEW_RAW(arena, double, 4 * graph->link_count);
    flow->is_used = CTSP_NEW(arena, bool, graph->link_count);
    if (!flow->role || !flow->side || !flow->capacity || !flow->is_used) {
        return false;
    }
    flow->came_by = flow->side + graph->size;
    flow->visit = flow->came_by + graph->size;
    flow->used = flow->visit + graph->size;
    flow->residual = flow->capacity + 2 * (size_t)graph->link_count;
    for (int32_t arc = 0; arc < 2 * graph->link_count; arc++) {
        double value = graph->links[arc / 2].value;
        value = capacity == FLOW_FRACTION && value > 0.5 ? 1 - value : value;
        value = value < 0 || (capacity == FLOW_ONE_WAY && arc % 2) ? 0 : value;
        flow->capacity[arc] = flow->residual[arc] = value;
    }
    return true;
}

/* Searches breadth first, and returns the sink that it reaches, or -1. */
static int32_t flow_find_path(struct flow *flow, int32_t sources)
{
    const struct graph *graph = flow->graph;
    int32_t visit = ++flow->visit_count;
    int32_t count = sources;
    int32_t sink = -1;
    for (int32_t i = 0; i < sources; i++) {
        flow->visit[flow->side[i]] = visit;
        flow->came_by[flow->side[i]] = -1;
    }
    for (int32_t i = 0; i < count && sink < 0; i++) {
        for (int32_t h = graph->start[flow->side[i]]; h < graph->start[flow->side[i] + 1]; h++) {
            struct half_link half = graph->halves[h];
            if (flow->visit[half.node] != visit && flow->residual[half.arc] > FLOW_ZERO &&
                flow->role[half.node] != FLOW_BARRED) {
                flow->visit[half.node] = visit;
                flow->came_by[half.node] = half.arc;
                flow->side[count++] = half.node;
                sink = flow->role[half.node] == FLOW_SINK ? half.node : sink;
            }
        }
    }
    flow->side_count = count;
    flow->effort->work += 20 + 15.0 * count;
    return sink;
}

static int32_t flow_arc_before(const struct flow *flow, int32_t arc)
{
    const struct link *link = &flow->graph->links[arc / 2];
    return flow->came_by[arc % 2 ? link->to : link->from];
}

double ctsp__flow_maximise(struct flow *flow, int32_t sources, double limit)
{
    double total = 0;
    int32_t used_count = 0;
    for (int32_t sink; total < limit && (sink = flow_find_path(flow, sources)) >= 0;) {
        double amount = INFINITY;
        for (int32_t arc = flow->came_by[sink]; arc >= 0; arc = flow_arc_before(flow, arc)) {
            amount = flow->residual[arc] < amount ? flow->residual[arc] : amount;
        }
        for (int32_t arc = flow->came_by[sink]; arc >= 0; arc = flow_arc_before(flow, arc)) {
            flow->residual[arc] -= amount;
            flow->residual[arc ^ 1] += amount;
            if (!flow->is_used[arc / 2]) {
                flow->is_used[arc / 2] = true;
                flow->used[used_count++] = arc;
            }
        }
        total += amount;
    }
    for (int32_t i = 0; i < used_count && !flow->cumulative; i++) {
        int32_t arc = flow->used[i];
        flow->is_used[arc / 2] = false;
        flow->residual[arc] = flow->capacity[arc];
        flow->residual[arc ^ 1] = flow->capacity[arc ^ 1];
    }
    return total;
}

/* Gusfield's step: separates a node from its parent, and moves what is on its side below it. */
static void flow_split(struct flow *flow, int32_t node, int32_t *parent, double *weights)
{
    int32_t sink = parent[node];
    flow->side[0] = node;
    flow->role[sink] = FLOW_SINK;
    double value = ctsp__flow_maximise(flow, 1, INFINITY);
    flow->role[sink] = FLOW_FREE;
    for (int32_t i = 1; i < flow->side_count; i++) {
        parent[flow->side[i]] = parent[flow->side[i]] == sink ? node : parent[flow->side[i]];
    }
    weights[node] = value;
    if (value == 0) {
        parent[node] = -1;
    } else if (parent[sink] >= 0 && flow_on_source_side(flow, parent[sink])) {
        parent[node] = parent[sink];
        parent[sink] = node;
        weights[node] = weights[sink];
        weights[sink] = value;
    }
}

/* `spare` has room for two numbers per node. */
static void flow_arrange_tree(struct cut_tree *tree, const int32_t *parent, int32_t count,
                              int32_t *spare)
{
    int32_t *waiting = spare; /* children yet to be counted; later, the next place for a child */
    int32_t *upward = spare + count;
    int32_t listed = 0;
    memset(waiting, 0, (size_t)count * sizeof *waiting);
    for (int32_t node = 0; node < count; node++) {
        tree->size[node] = 1;
        if (parent[node] >= 0) {
            waiting[parent[node]]++;
        }
    }
    for (int32_t first = 0; first < count; first++) {
        for (int32_t node = first; node >= 0 && waiting[node] == 0; node = parent[node]) {
            waiting[node] = -1;
            upward[listed++] = node;
            if (parent[node] >= 0) {
                tree->size[parent[node]] += tree->size[node];
                waiting[parent[node]]--;
            }
        }
    }
    for (int32_t next_root = 0; listed > 0;) {
        int32_t node = upward[--listed];
        int32_t *place = parent[node] >= 0 ? &waiting[parent[node]] : &next_root;
        tree->nodes[*place] = node;
        waiting[node] = *place + 1;
        *place += tree->size[node];
    }
}

bool ctsp__cut_tree(struct flow *flow, struct arena *arena, struct cut_tree *tree)
{
    int32_t count = flow->graph->size;
    int32_t *parent = CTSP_NEW(arena, int32_t, 5 * count);
    tree->weight = CTSP_NEW(arena, double, count);
    if (!parent || !tree->weight) {
        return false;
    }
    tree->nodes = parent + count;
    tree->size = tree->nodes + count;
    parent[0] = -1;
    for (int32_t node = 1; node < count; node++) {
        if (ctsp__effort_spent(flow->effort)) {
            return false;
        }
        flow_split(flow, node, parent, tree->weight);
    }
    flow_arrange_tree(tree, parent, count, tree->size + count);
    return true;
}
