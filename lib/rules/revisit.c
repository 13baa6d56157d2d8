/* Costs as shortest paths: Dijkstra's method toward each vertex in turn, against the edges. */
#include "base/error.h"
#include "base/sort.h"
#include "model/cost.h"

#include <ctsp/roads.h>

#include <math.h>

/* Of vertices x edges: some seconds. */
#define REVISIT_MOST_STEPS 1e10

struct revisit_graph {
    size_t n;
    size_t *first; /* per vertex, and one more: where the edges that enter it begin */
    int32_t *from;
    double *cost;
    double *distance; /* per vertex: to the current one */
    struct heap heap;
};

/* Counts the edges, or once there is room, lists them. */
static size_t revisit_list_edges(const ctsp_instance *instance, struct revisit_graph *graph)
{
    size_t count = 0;
    for (int32_t to = 0;
         to < instance->size && (double)count * instance->size <= REVISIT_MOST_STEPS; to++) {
        for (int32_t from = 0; from < instance->size; from++) {
            double cost = from == to ? INFINITY : ctsp__cost(instance, from, to);
            if (cost < INFINITY && graph) {
                graph->from[count] = from;
                graph->cost[count] = cost;
            }
            count += cost < INFINITY;
        }
        if (graph) {
            graph->first[to + 1] = count;
        }
    }
    return count;
}

/* Of equal ways the first stays, so an edge that is no detour is kept. */
static void revisit_search(struct revisit_graph *graph, int32_t target, uint16_t *next_hop)
{
    double *distance = graph->distance;
    for (size_t vertex = 0; vertex < graph->n; vertex++) {
        distance[vertex] = INFINITY;
        next_hop[vertex] = (uint16_t)target;
    }
    distance[target] = 0;
    ctsp__heap_push(&graph->heap, (struct keyed){0, target, 0});
    while (graph->heap.count > 0) {
        struct keyed nearest = ctsp__heap_pop(&graph->heap);
        double here = distance[nearest.item];
        size_t end = nearest.key == keyed_from_double(here) ? graph->first[nearest.item + 1] : 0;
        for (size_t edge = graph->first[nearest.item]; edge < end; edge++) {
            int32_t from = graph->from[edge];
            if (here + graph->cost[edge] < distance[from]) {
                distance[from] = here + graph->cost[edge];
                next_hop[from] = (uint16_t)nearest.item;
                ctsp__heap_push(&graph->heap,
                                (struct keyed){keyed_from_double(distance[from]), from, 0});
            }
        }
    }
}

static void revisit_fill(const ctsp_instance *instance, struct revisit_graph *graph, double *matrix,
                         uint16_t *next_hop)
{
    size_t n = graph->n;
    bool symmetric = ctsp_instance_is_symmetric(instance);
    for (size_t to = 0; to < n; to++) {
        revisit_search(graph, (int32_t)to, next_hop + to * n);
        for (size_t from = 0; from < n; from++) {
            /* A sum taken from the other end may differ in its last bit. */
            double cost = symmetric && from < to ? matrix[to * n + from] : graph->distance[from];
            matrix[from * n + to] =
                cost > CTSP_MAX_VALUE && cost < INFINITY ? CTSP_MAX_VALUE : cost;
        }
    }
}

static ctsp_status revisit_adopt(ctsp_instance *instance, struct arena *scratch, size_t edges,
                                 ctsp_error *error)
{
    size_t n = (size_t)instance->size;
    struct revisit_graph graph = {n,
                                  CTSP_NEW(scratch, size_t, n + 1),
                                  CTSP_NEW_RAW(scratch, int32_t, edges),
                                  CTSP_NEW_RAW(scratch, double, edges),
                                  CTSP_NEW_RAW(scratch, double, n),
                                  {CTSP_NEW_RAW(scratch, struct keyed, edges + 1), 0}};
    double *matrix = CTSP_NEW_RAW(&instance->arena, double, n *n);
    uint16_t *next_hop = CTSP_NEW_RAW(&instance->arena, uint16_t, n * n);
    if (scratch->failed || !matrix || !next_hop) {
        ctsp__arena_drop(&instance->arena, matrix);
        ctsp__arena_drop(&instance->arena, next_hop);
        instance->arena.failed = false;
        return ctsp__fail_memory(error);
    }
    (void)revisit_list_edges(instance, &graph);
    revisit_fill(instance, &graph, matrix, next_hop);
    ctsp__arena_drop(&instance->arena, instance->matrix);
    ctsp__arena_drop(&instance->arena, instance->forbidden.slots);
    instance->source = COST_FROM_MATRIX;
    instance->matrix = matrix;
    instance->next_hop = next_hop;
    instance->z = NULL;
    instance->forbidden = (struct edge_set){NULL, 0, 0};
    instance->forbidden_one_way = 0;
    instance->may_forbid = instance->surveyed = false;
    return ctsp__survey_costs(instance, error);
}

ctsp_status ctsp_instance_allow_revisits(ctsp_instance *instance, ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if ((instance->source == COST_FROM_POINTS || instance->next_hop || instance->picks) &&
        instance->forbidden.count == 0) {
        return CTSP_OK;
    }
    if (instance->picks || instance->next_hop || instance->timing.matrix) {
        return CTSP_FAIL(error, CTSP_ERROR_UNSUPPORTED, "revisits cannot be allowed %s",
                         instance->timing.matrix
                             ? "beside a matrix of times"
                             : "again: the costs are shortest paths already, and one is forbidden");
    }
    size_t edges =
        instance->size <= CTSP_MAX_MATRIX_VERTICES ? revisit_list_edges(instance, NULL) : SIZE_MAX;
    if ((double)edges * instance->size > REVISIT_MOST_STEPS) {
        return CTSP_FAIL(
            error, CTSP_ERROR_LIMIT,
            "revisits have the limits of %d vertices, and of 10^10 for vertices x edges",
            CTSP_MAX_MATRIX_VERTICES);
    }
    struct arena scratch = ctsp__arena(&instance->arena.allocator);
    ctsp_status status = revisit_adopt(instance, &scratch, edges, error);
    ctsp__arena_clear(&scratch);
    return status;
}

int32_t ctsp_instance_next_hop(const ctsp_instance *instance, int32_t from, int32_t to)
{
    if (!(ctsp_instance_cost(instance, from, to) < INFINITY)) {
        return CTSP_NO_VERTEX;
    }
    return instance->next_hop
               ? instance->next_hop[(size_t)to * (size_t)instance->size + (size_t)from]
               : to;
}
