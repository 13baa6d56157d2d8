/*
 * A step turns a path into one that ends elsewhere. With t the last node and u a neighbour of it:
 *
 *     turn    s .. u [a .. t]          ->   s .. u [t .. a]
 *     loop    s .. x [u .. b][v .. t]  ->   s .. x [v .. t][u .. b]
 *     twist   s .. x [u .. v][b .. t]  ->   s .. x [v .. u][t .. b]
 *     reopen  [u .. b][v .. t]         ->   [v .. t][u .. b]
 *
 * Every step is tried at both ends of a path, and each result is kept if it is the best for its two
 * ends. So the table holds all of Lin and Kernighan's chains at once, and a gain in one path
 * spreads to the others. In small clusters nearly all of them end up optimal.
 */
#include "clusters/spread.h"

#include "base/sort.h"

enum {
    SPREAD_POLL = 64
};

struct spread_near {
    int32_t count;
    uint8_t nodes[NEIGHBOURS_MAX];
};

struct spreader {
    struct arena arena;
    struct path_table *table;
    struct heap heap; /* of fresh paths: weight, entry, exit */
    /* Each as a path is read from its entry, and from its exit. */
    weight *weights[2];          /* [earlier * size + later] */
    struct spread_near *near[2]; /* per node: good ones to read next */
};

/* The path that is being varied, read from one of its ends. A place is an index into `nodes`. */
struct spread_view {
    struct spreader *spreader;
    const struct spread_view *opposite;
    bool from_exit;
    int32_t end; /* the last place */
    weight total;
    const weight *known; /* per last node: the best path from the first */
    uint8_t nodes[PATH_TABLE_MOST_NODES];
    uint8_t place[PATH_TABLE_MOST_NODES];
    weight edge[PATH_TABLE_MOST_NODES];    /* per place: the edge that leads to it */
    weight turning[PATH_TABLE_MOST_NODES]; /* and what it costs to turn all edges up to there */
};

static const weight *spread_row(const struct spread_view *view, bool outward, int32_t node)
{
    return view->spreader->weights[view->from_exit == outward] + (ptrdiff_t)node * (view->end + 1);
}

static void spread_enqueue(struct spreader *spreader, int32_t entry, int32_t exit)
{
    struct heap *heap = &spreader->heap;
    struct keyed *items =
        ctsp__arena_reserve(&spreader->arena, heap->items, heap->count + 1, sizeof *items);
    if (items) {
        heap->items = items;
        weight total = path_table_row(spreader->table, false, entry)[exit];
        ctsp__heap_push(heap, (struct keyed){total, entry, exit});
    }
}

/* Keeps the path that is made of some stretches, each from one place to another. */
static void spread_keep(const struct spread_view *view, weight total, const struct pair *stretches,
                        int count)
{
    int32_t first = view->nodes[stretches[0].first];
    int32_t last = view->nodes[stretches[count - 1].second];
    int32_t entry = view->from_exit ? last : first;
    int32_t exit = view->from_exit ? first : last;
    uint8_t *out = path_table_claim(view->spreader->table, entry, exit, total);
    for (int i = 0; i < count; i++) {
        int32_t from = stretches[i].first;
        int32_t to = stretches[i].second;
        size_t length = (size_t)(from <= to ? to - from : from - to) + 1;
        memcpy(out, from <= to ? view->nodes + from : view->opposite->nodes + (view->end - from),
               length);
        out += length;
    }
    spread_enqueue(view->spreader, entry, exit);
}

static void spread_try_turns(const struct spread_view *view)
{
    const uint8_t *nodes = view->nodes;
    int32_t end = view->end;
    const weight *to_t = spread_row(view, false, nodes[end]);
    weight turned = view->total + view->turning[end];
    for (int32_t a = 1; a < end; a++) {
        weight total = turned + to_t[nodes[a - 1]] - view->edge[a] - view->turning[a];
        if (total < view->known[nodes[a]]) {
            spread_keep(view, total, (struct pair[]){{0, a - 1}, {end, a}}, 2);
        }
    }
    /* Where edges are one-way, the whole path turned round is another path. */
    if (turned < path_table_row(view->spreader->table, view->from_exit, nodes[end])[nodes[0]]) {
        spread_keep(view, turned, (struct pair[]){{end, 0}}, 1);
    }
}

static void spread_try_loops(const struct spread_view *view, int32_t u)
{
    const uint8_t *nodes = view->nodes;
    int32_t end = view->end;
    const weight *from_x = spread_row(view, true, nodes[u - 1]);
    const struct spread_near *near = &view->spreader->near[view->from_exit][nodes[u - 1]];
    weight open = view->total - view->edge[u];
    weight looped = open + spread_row(view, true, nodes[end])[nodes[u]];
    weight twisted = open + spread_row(view, false, nodes[end])[nodes[u]] + view->turning[end] -
                     view->turning[u];
    for (int32_t i = 0; i < near->count; i++) {
        int32_t v = view->place[near->nodes[i]];
        if (v <= u) {
            continue;
        }
        weight total = looped + from_x[nodes[v]] - view->edge[v];
        if (total < view->known[nodes[v - 1]]) {
            spread_keep(view, total, (struct pair[]){{0, u - 1}, {v, end}, {u, v - 1}}, 3);
        }
        if (v == end) {
            continue;
        }
        total = twisted + from_x[nodes[v]] - spread_row(view, true, nodes[v + 1])[nodes[v]];
        if (total < view->known[nodes[v + 1]]) {
            spread_keep(view, total, (struct pair[]){{0, u - 1}, {v, u}, {end, v + 1}}, 3);
        }
    }
}

static void spread_try_reopening(const struct spread_view *view)
{
    const uint8_t *nodes = view->nodes;
    int32_t end = view->end;
    weight cycle = view->total + spread_row(view, true, nodes[end])[nodes[0]];
    for (int32_t v = 1; v <= end; v++) {
        weight total = cycle - view->edge[v];
        if (total <
            path_table_row(view->spreader->table, view->from_exit, nodes[v])[nodes[v - 1]]) {
            spread_keep(view, total, (struct pair[]){{v, end}, {0, v - 1}}, 2);
        }
    }
}

static void spread_try_steps(const struct spread_view *view)
{
    const struct spread_near *near = &view->spreader->near[view->from_exit][view->nodes[view->end]];
    bool directed = view->spreader->table->problem->asymmetric;
    int32_t loops = view->spreader->table->problem->strategy.plans.loop_neighbours;
    spread_try_turns(view);
    for (int32_t i = 0; i < near->count; i++) {
        int32_t u = view->place[near->nodes[i]];
        if (u == 0) {
            spread_try_reopening(view);
        } else if (i < loops && (u < view->end - 1 || directed)) {
            spread_try_loops(view, u);
        }
    }
}

static weight spread_sum(const weight *edges, int32_t count)
{
    weight sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += edges[i];
    }
    return sum;
}

static void spread_vary(struct spreader *spreader, int32_t entry, int32_t exit,
                        struct spread_view *views)
{
    const struct path_table *table = spreader->table;
    const uint8_t *path = path_table_path(table, entry, exit);
    int32_t end = table->size - 1;
    struct spread_view *stored = &views[path[0] != entry];
    struct spread_view *reversed = &views[path[0] == entry];
    const weight *weights = spreader->weights[stored->from_exit];
    for (int32_t i = 0; i <= end; i++) {
        stored->nodes[i] = reversed->nodes[end - i] = path[i];
        stored->place[path[i]] = (uint8_t)i;
        reversed->place[path[i]] = (uint8_t)(end - i);
    }
    for (int32_t i = 1; i <= end; i++) {
        stored->edge[i] = reversed->edge[end + 1 - i] = weights[path[i - 1] * (end + 1) + path[i]];
    }
    CTSP_ASSERT(spread_sum(stored->edge + 1, end) == path_table_row(table, false, entry)[exit]);
    for (struct spread_view *view = views; view < views + 2; view++) {
        view->total = path_table_row(table, false, entry)[exit];
        view->known = path_table_row(table, view->from_exit, view->nodes[0]);
        for (int32_t i = 1; table->problem->asymmetric && i <= end; i++) {
            view->turning[i] = view->turning[i - 1] - view->edge[i] +
                               spread_row(view, true, view->nodes[i])[view->nodes[i - 1]];
        }
    }
    spread_try_steps(&views[0]);
    spread_try_steps(&views[1]);
}

static void spread_equip(struct spreader *spreader, bool from_exit)
{
    const struct problem *problem = spreader->table->problem;
    int32_t first = spreader->table->first;
    int32_t size = spreader->table->size;
    weight *weights = CTSP_NEW(&spreader->arena, weight, size * size);
    struct spread_near *near = CTSP_NEW(&spreader->arena, struct spread_near, size);
    spreader->weights[from_exit] = spreader->weights[1] = weights;
    spreader->near[from_exit] = spreader->near[1] = near;
    for (int32_t a = 0; !spreader->arena.failed && a < size; a++) {
        for (int32_t b = 0; b < size; b++) {
            weights[a * size + b] = from_exit || (b < a && !problem->asymmetric)
                                        ? spreader->weights[0][b * size + a]
                                        : problem_weight(problem, first + a, first + b);
        }
        struct neighbour_list list =
            neighbours_of(from_exit ? &problem->in : &problem->out, first + a);
        for (const struct neighbour *next = list.inner; next < list.outer; next++) {
            near[a].nodes[near[a].count++] = (uint8_t)(next->node - first);
        }
    }
}

static void spread_run(ctsp_search *search, struct spreader *spreader, struct spread_view *views,
                       int64_t budget)
{
    struct path_table *table = spreader->table;
    for (int32_t entry = 0; entry < table->size; entry++) {
        for (int32_t exit = 0; exit < (table->problem->asymmetric ? table->size : entry); exit++) {
            if (table->fresh[path_table_slot(table, entry, exit)]) {
                spread_enqueue(spreader, entry, exit);
            }
        }
    }
    while (budget > 0 && spreader->heap.count > 0 && !spreader->arena.failed) {
        struct keyed next = ctsp__heap_pop(&spreader->heap);
        bool *fresh = &table->fresh[path_table_slot(table, next.item, next.extra)];
        if (*fresh) {
            *fresh = false;
            spread_vary(spreader, next.item, next.extra, views);
            budget = budget % SPREAD_POLL == 0 && ctsp_search_should_stop(search) ? 0 : budget - 1;
        }
    }
    table->has_fresh = spreader->heap.count > 0 || spreader->arena.failed;
}

ctsp_status ctsp__spread(ctsp_search *search, struct path_table *table, int64_t budget)
{
    if (!table->has_fresh || table->size == 1) {
        return CTSP_OK;
    }
    struct spreader spreader = {.arena = ctsp__arena(&search->arena.allocator), .table = table};
    struct spread_view *views = CTSP_NEW(&spreader.arena, struct spread_view, 2);
    spread_equip(&spreader, false);
    if (table->problem->asymmetric) {
        spread_equip(&spreader, true);
    }
    if (views && !spreader.arena.failed) {
        for (int i = 0; i < 2; i++) {
            views[i].spreader = &spreader;
            views[i].opposite = &views[!i];
            views[i].from_exit = i;
            views[i].end = table->size - 1;
        }
        spread_run(search, &spreader, views, budget);
    }
    ctsp_status status = spreader.arena.failed ? search_fail_memory(search) : CTSP_OK;
    ctsp__arena_clear(&spreader.arena);
    return status;
}
