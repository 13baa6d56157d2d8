#include "clusters/path_cache.h"

#include "clusters/bridges.h"
#include "clusters/spread.h"

#define ATLAS_MOST_BYTES 2e8

enum {
    ATLAS_LEAST_CLUSTERS = 4,
    ATLAS_MOST_CLUSTERS = 1024
};

bool ctsp__atlas_suits(const struct problem *problem)
{
    if (problem->cluster_count < ATLAS_LEAST_CLUSTERS ||
        problem->cluster_count > ATLAS_MOST_CLUSTERS || problem->order_inside) {
        return false;
    }
    double bytes = 0.0;
    for (int32_t cluster = 0; cluster < problem->cluster_count; cluster++) {
        if (problem_cluster_size(problem, cluster) > PATH_TABLE_MOST_NODES) {
            return false;
        }
        bytes += ctsp__path_table_bytes(problem, cluster);
    }
    return bytes <= ATLAS_MOST_BYTES;
}

static void atlas_draw_outline(struct atlas *atlas)
{
    const struct problem *problem = atlas->problem;
    struct problem *outline = &atlas->outline;
    outline->size = 2 * atlas->count;
    outline->directed = problem->directed;
    outline->root = 2 * problem->cluster_of[problem->root];
    outline->precedence_count = problem->precedence_count;
    outline->precedences = CTSP_NEW(&atlas->arena, struct pair, problem->precedence_count);
    for (int32_t i = 0; outline->precedences && i < problem->precedence_count; i++) {
        struct pair pair = problem->precedences[i];
        outline->precedences[i] = (struct pair){2 * problem->cluster_of[pair.first],
                                                2 * problem->cluster_of[pair.second]};
    }
}

static ctsp_status atlas_build(ctsp_search *search, struct atlas *atlas)
{
    const struct problem *problem = atlas->problem;
    int32_t count = atlas->count;
    atlas_draw_outline(atlas);
    atlas->tables = CTSP_NEW(&atlas->arena, struct path_table, count);
    for (int32_t cluster = 0; !atlas->arena.failed && cluster < count; cluster++) {
        ctsp__path_table_init(&atlas->tables[cluster], &atlas->arena, problem, cluster);
    }
    for (int side = 0; side < 2; side++) {
        atlas->base[side] = CTSP_NEW(&atlas->arena, weight, problem->size);
        atlas->promise[side] = CTSP_NEW(&atlas->arena, weight, problem->size);
        atlas->near[side] = CTSP_NEW(&atlas->arena, struct atlas_near, count * ATLAS_NEAR);
    }
    atlas->near_count = count - 1 < ATLAS_NEAR ? count - 1 : ATLAS_NEAR;
    atlas->list_of = CTSP_NEW(&atlas->arena, int32_t, count * count);
    return atlas->arena.failed ? search_fail_memory(search)
                               : ctsp__bridges_want_nearest(search, atlas);
}

ctsp_status ctsp__atlas_create(ctsp_search *search, struct atlas **out)
{
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct atlas *atlas = CTSP_NEW(&arena, struct atlas, 1);
    *out = NULL;
    if (!atlas) {
        return search_fail_memory(search);
    }
    *atlas = (struct atlas){.arena = arena, .problem = search->problem, .list_count = 1};
    atlas->count = search->problem->cluster_count;
    ctsp_status status = atlas_build(search, atlas);
    if (status != CTSP_OK || ctsp_search_should_stop(search)) {
        ctsp__atlas_free(atlas);
        return status;
    }
    *out = atlas;
    return CTSP_OK;
}

void ctsp__atlas_free(struct atlas *atlas)
{
    if (atlas) {
        ctsp__arena_clear(&atlas->arena);
    }
}

void ctsp__atlas_learn(struct atlas *atlas, const struct tour *tour)
{
    for (int32_t cluster = 0; cluster < atlas->count; cluster++) {
        struct pair gates = ctsp__tour_gates(tour, atlas->tables[cluster].first);
        ctsp__path_table_learn(&atlas->tables[cluster], tour, gates);
        ctsp__bridges_want(atlas, cluster,
                           atlas->problem->cluster_of[tour_next(tour, gates.second)]);
    }
}

/* Half of the shortest edge by which a node can be a gate. */
static weight atlas_half_bridge(const struct problem *problem, int32_t node, bool is_exit)
{
    struct neighbour_list list = neighbours_of(is_exit ? &problem->out : &problem->in, node);
    for (const struct neighbour *next = list.outer; next < list.end; next++) {
        weight length = problem_strip(problem, next->weight);
        if (next->node != problem->hub && length >= 0) {
            return length / 2;
        }
    }
    return problem->longest;
}

static void atlas_set_bases(struct atlas *atlas, const struct path_table *table, bool of_exits)
{
    weight halves[PATH_TABLE_MOST_NODES];
    for (int32_t node = 0; node < table->size; node++) {
        halves[node] = atlas_half_bridge(atlas->problem, table->first + node, !of_exits);
    }
    for (int32_t gate = 0; gate < table->size; gate++) {
        const weight *paths = path_table_row(table, of_exits, gate);
        weight base = INT64_MAX;
        for (int32_t other = 0; other < table->size; other++) {
            base = paths[other] + halves[other] < base ? paths[other] + halves[other] : base;
        }
        atlas->base[of_exits][table->first + gate] = base;
    }
}

/* A gate's promise lies halfway between the least and the mean of what it adds to a price. */
static void atlas_set_promises(struct atlas *atlas, const struct path_table *table, bool of_exits)
{
    const weight *bases = atlas->base[!of_exits] + table->first;
    for (int32_t gate = 0; gate < table->size; gate++) {
        const weight *paths = path_table_row(table, of_exits, gate);
        weight least = table->unknown;
        weight sum = 0;
        weight known = 0;
        for (int32_t other = 0; other < table->size; other++) {
            if (paths[other] < table->unknown) {
                least = paths[other] - bases[other] < least ? paths[other] - bases[other] : least;
                sum += paths[other] - bases[other];
                known++;
            }
        }
        atlas->promise[of_exits][table->first + gate] =
            known > 0 ? (least + sum / known) / 2 : least;
    }
}

struct atlas_update {
    struct atlas *atlas;
    int64_t effort;
};

static ctsp_status atlas_update_cluster(ctsp_search *search, int32_t cluster, void *context)
{
    const struct atlas_update *update = context;
    struct path_table *table = &update->atlas->tables[cluster];
    if (table->has_fresh && !ctsp_search_should_stop(search)) {
        CTSP_TRY(ctsp__spread(search, table, update->effort * table->size));
        atlas_set_bases(update->atlas, table, false);
        atlas_set_bases(update->atlas, table, true);
        atlas_set_promises(update->atlas, table, false);
        atlas_set_promises(update->atlas, table, true);
    }
    return CTSP_OK;
}

ctsp_status ctsp__atlas_update(ctsp_search *search, struct atlas *atlas, int32_t effort)
{
    struct atlas_update update = {atlas, effort};
    CTSP_TRY(ctsp__parallel(search, atlas->count, atlas_update_cluster, &update));
    return ctsp__bridges_pick(search, atlas);
}
