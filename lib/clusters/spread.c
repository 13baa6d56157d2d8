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

#include <string.h>

enum {
    SPREAD_POLL = 64,
    SPREAD_BUCKETS = 256,
    SPREAD_BUCKETS_PER_EDGE = 4 /* of the cluster's usual length */
};

/* A fresh path that waits in a bucket. */
struct spread_job {
    int32_t next; /* in the bucket, from 1 */
    uint8_t entry, exit;
};

struct spread_near {
    int32_t count;
    uint8_t nodes[NEIGHBOURS_MAX];
};

struct spreader {
    struct arena arena;
    struct path_table *table;
    /* Fresh paths are varied by rising weight, roughly. */
    weight origin; /* what the first bucket stands for */
    double buckets_per_weight;
    int32_t buckets[SPREAD_BUCKETS];
    int32_t lowest; /* no bucket before this holds a job */
    struct spread_job *jobs;
    int32_t job_count, job_room;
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
    if (spreader->job_count == spreader->job_room) {
        int32_t room = 2 * spreader->job_room + spreader->table->size * spreader->table->size;
        struct spread_job *jobs =
            ctsp__arena_reserve(&spreader->arena, spreader->jobs, (size_t)room, sizeof *jobs);
        if (!jobs) {
            return;
        }
        spreader->jobs = jobs;
        spreader->job_room = room;
    }
    double at = (double)(path_table_row(spreader->table, false, entry)[exit] - spreader->origin) *
                    spreader->buckets_per_weight +
                SPREAD_BUCKETS / 4.0;
    at = at > 0.0 ? at : 0.0;
    int32_t bucket = at < SPREAD_BUCKETS - 1 ? (int32_t)at : SPREAD_BUCKETS - 1;
    spreader->jobs[spreader->job_count++] =
        (struct spread_job){spreader->buckets[bucket], (uint8_t)entry, (uint8_t)exit};
    spreader->buckets[bucket] = spreader->job_count;
    spreader->lowest = bucket < spreader->lowest ? bucket : spreader->lowest;
}

/* NULL if none waits. */
static const struct spread_job *spread_dequeue(struct spreader *spreader)
{
    for (; spreader->lowest < SPREAD_BUCKETS; spreader->lowest++) {
        int32_t *first = &spreader->buckets[spreader->lowest];
        if (*first > 0) {
            const struct spread_job *job = &spreader->jobs[*first - 1];
            *first = job->next;
            return job;
        }
    }
    return NULL;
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
    uint8_t beyond[NEIGHBOURS_MAX + 1] = {0}; /* gathered without branches */
    int32_t count = 0;
    for (int32_t i = 0; i < near->count; i++) {
        beyond[count] = view->place[near->nodes[i]];
        count += beyond[count] > u;
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t v = beyond[i];
        weight total = looped + from_x[nodes[v]] - view->edge[v];
        if (total < view->known[nodes[v - 1]]) {
            spread_keep(view, total, (struct pair[]){{0, u - 1}, {v, end}, {u, v - 1}}, 3);
        }
        if (v == end) {
            continue;
        }
        total = twisted + from_x[nodes[v]] -
                (view->edge[v + 1] + view->turning[v + 1] - view->turning[v]);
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

static void spread_measure(struct spreader *spreader)
{
    const struct path_table *table = spreader->table;
    const struct problem *problem = table->problem;
    double usual = 1.0;
    for (int32_t node = 0; node < table->size; node++) {
        struct neighbour_list list = neighbours_of(&problem->out, table->first + node);
        weight length = list.inner[list.outer - list.inner > 1].weight;
        usual +=
            length > 0 && length <= problem->scale.longest ? (double)length / table->size : 0.0;
    }
    spreader->buckets_per_weight = SPREAD_BUCKETS_PER_EDGE / usual;
}

static void spread_run(ctsp_search *search, struct spreader *spreader, struct spread_view *views,
                       int64_t budget)
{
    struct path_table *table = spreader->table;
    spreader->origin = table->unknown;
    for (int32_t cell = 0; cell < table->size * table->size; cell++) {
        weight total = table->by_entry[cell];
        spreader->origin = total < spreader->origin ? total : spreader->origin;
    }
    for (int32_t entry = 0; entry < table->size; entry++) {
        for (int32_t exit = 0; exit < (table->problem->asymmetric ? table->size : entry); exit++) {
            if (table->fresh[path_table_slot(table, entry, exit)]) {
                spread_enqueue(spreader, entry, exit);
            }
        }
    }
    const struct spread_job *job = NULL;
    while ((job = spread_dequeue(spreader)) && budget > 0 && !spreader->arena.failed) {
        bool *fresh = &table->fresh[path_table_slot(table, job->entry, job->exit)];
        if (*fresh) {
            *fresh = false;
            spread_vary(spreader, job->entry, job->exit, views);
            budget = budget % SPREAD_POLL == 0 && ctsp_search_should_stop(search) ? 0 : budget - 1;
        }
    }
    table->has_fresh = job || spreader->arena.failed;
}

ctsp_status ctsp__spread(ctsp_search *search, struct path_table *table, int64_t budget)
{
    if (!table->has_fresh || table->size == 1) {
        table->has_fresh = false;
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
        spread_measure(&spreader);
        spread_run(search, &spreader, views, budget);
    }
    ctsp_status status = spreader.arena.failed ? search_fail_memory(search) : CTSP_OK;
    ctsp__arena_clear(&spreader.arena);
    return status;
}
