#include "sweep/zones.h"

#include "model/cost.h"
#include "model/precedence.h"
#include "model/solution.h"
#include "sweep/programme.h"
#include "sweep/sweep.h"
#include "sweep/zone_paths.h"

#define ZONES_MOST 20
#define ZONES_MOST_STOPS 400
#define ZONES_MOST_CELLS 4e6
/* Nanoseconds: for each stop, about what a search would take; and in all, for a proof. */
#define ZONES_WORK_PER_STOP 6e4
#define ZONES_THOROUGH_WORK 2e9

/* The stops are numbered zone by zone. A row of costs is padded to an even length. */
struct zoning {
    const ctsp_instance *instance;
    struct zone zones[ZONES_MOST];
    int32_t first[ZONES_MOST + 1];
    uint32_t waits[ZONES_MOST]; /* the zones that must come before each */
    int32_t count, size;
    size_t stride;
    bool halves; /* a closed tour that may run either way is two halves from the start */
    int32_t *vertices;
    double *costs;    /* between stops, and in one more row from the start */
    double *leaving;  /* per subset of the zones and per stop: the shortest way through to it */
    double *arriving; /* per stop: the same on to it, after the current subset */
};

/* False unless the ends have clusters of their own, and there are few enough others. */
static bool zones_list(struct zoning *zoning, int32_t *zone_of)
{
    const ctsp_instance *instance = zoning->instance;
    int32_t end = instance->end >= 0 ? instance->end : instance->start;
    for (int32_t cluster = 0; cluster < instance->levels[0].count; cluster++) {
        bool is_end = cluster == instance->cluster_of[instance->start] ||
                      cluster == instance->cluster_of[end];
        zone_of[cluster] = is_end ? -1 : zoning->count;
        for (int32_t vertex = 0; !is_end && vertex < instance->size; vertex++) {
            zoning->vertices[zoning->size] = vertex;
            zoning->size += instance->cluster_of[vertex] == cluster;
        }
        if (!is_end && zoning->count == ZONES_MOST) {
            return false;
        }
        zoning->count += !is_end;
        zoning->first[zoning->count] = zoning->size;
    }
    zoning->stride = (size_t)zoning->size + (size_t)zoning->size % 2;
    return zoning->count > 0 && zoning->size + 1 + (end != instance->start) == instance->size;
}

static double zones_plan(struct zoning *zoning)
{
    double size = zoning->size;
    double work = 0;
    double inside = 0;
    for (int32_t i = 0; i < zoning->count; i++) {
        struct zone *zone = &zoning->zones[i];
        *zone = (struct zone){.instance = zoning->instance,
                              .vertices = zoning->vertices + zoning->first[i],
                              .count = zoning->first[i + 1] - zoning->first[i],
                              .stride = zoning->stride};
        work += ctsp__zone_plan(zone);
        inside += (double)zone->count * zone->count;
    }
    bool fits = ldexp(size, zoning->count) <= ZONES_MOST_CELLS;
    return fits ? work +
                      ldexp(size * size / 4 + inside / 2 + 2 * size, zoning->count - zoning->halves)
                : INFINITY;
}

static bool zones_measure(struct zoning *zoning, struct arena *arena)
{
    size_t stride = zoning->stride;
    size_t scratch = 0;
    for (int32_t i = 0; i < zoning->count; i++) {
        scratch =
            zone_scratch(&zoning->zones[i]) > scratch ? zone_scratch(&zoning->zones[i]) : scratch;
    }
    double *subsets = CTSP_NEW_RAW(arena, double, scratch);
    double *lengths = CTSP_NEW_RAW(arena, double, stride *stride);
    zoning->costs = CTSP_NEW(arena, double, (stride + 1) * stride);
    zoning->leaving = CTSP_NEW_RAW(arena, double, stride << zoning->count);
    zoning->arriving = CTSP_NEW_RAW(arena, double, stride);
    zoning->vertices[zoning->size] = zoning->instance->start;
    for (size_t from = 0; !arena->failed && from <= (size_t)zoning->size; from++) {
        for (size_t to = 0; to < (size_t)zoning->size; to++) {
            bool mirrors = to < from && from < (size_t)zoning->size && zoning->instance->symmetric;
            zoning->costs[from * stride + to] =
                mirrors ? zoning->costs[to * stride + from]
                        : ctsp__unchecked_cost(zoning->instance, zoning->vertices[from],
                                               zoning->vertices[to]);
        }
    }
    for (int32_t i = 0; !arena->failed && i < zoning->count; i++) {
        struct zone *zone = &zoning->zones[i];
        zone->costs = zoning->costs + (size_t)zoning->first[i] * (stride + 1);
        zone->scratch = subsets;
        zone->lengths = lengths;
        lengths += (size_t)zone->count * (size_t)zone->count;
        if (!ctsp__zone_measure(zone)) {
            return false;
        }
    }
    return !arena->failed;
}

/* Two at a time, which compilers turn into vector instructions. */
static void zones_lower(double *restrict arriving, const double *restrict costs, double length,
                        size_t count)
{
    for (size_t i = 0; i < count; i += 2) {
        double first = length + costs[i];
        double second = length + costs[i + 1];
        arriving[i] = first < arriving[i] ? first : arriving[i];
        arriving[i + 1] = second < arriving[i + 1] ? second : arriving[i + 1];
    }
}

static void zones_arrive(const struct zoning *zoning, uint32_t set)
{
    size_t stride = zoning->stride;
    const double *leaving = zoning->leaving + set * stride;
    for (size_t stop = 0; stop < stride; stop++) {
        zoning->arriving[stop] =
            set == 0 ? zoning->costs[(size_t)zoning->size * stride + stop] : INFINITY;
    }
    for (int32_t i = 0; i < zoning->count; i++) {
        for (int32_t stop = zoning->first[i]; set >> i & 1 && stop < zoning->first[i + 1]; stop++) {
            if (leaving[stop] < INFINITY) {
                zones_lower(zoning->arriving, zoning->costs + (size_t)stop * stride, leaving[stop],
                            stride);
            }
        }
    }
}

/* The best stop to enter a zone by, after the current subset, in order to leave it by `exit`. */
static int32_t zones_entry(const struct zoning *zoning, int32_t index, int32_t exit, double *least)
{
    const struct zone *zone = &zoning->zones[index];
    const double *arriving = zoning->arriving + zoning->first[index];
    int32_t best = 0;
    double shortest = INFINITY;
    for (int32_t entry = 0; entry < zone->count; entry++) {
        double length = arriving[entry] + zone->lengths[entry * zone->count + exit];
        best = length < shortest ? entry : best;
        shortest = length < shortest ? length : shortest;
    }
    *least = shortest;
    return best;
}

static int32_t zones_in(uint32_t set)
{
    int32_t count = 0;
    for (; set > 0; set &= set - 1) {
        count++;
    }
    return count;
}

/* Fills `leaving` for the subsets of up to `most` zones. */
static void zones_sweep(const struct zoning *zoning, int32_t most)
{
    for (uint32_t set = 0; set < UINT32_C(1) << zoning->count; set++) {
        if (zones_in(set) >= most) {
            continue;
        }
        zones_arrive(zoning, set);
        for (int32_t i = 0; i < zoning->count; i++) {
            double *leaving =
                zoning->leaving + (set | UINT32_C(1) << i) * zoning->stride + zoning->first[i];
            for (int32_t exit = 0; !(set >> i & 1) && exit < zoning->zones[i].count; exit++) {
                (void)zones_entry(zoning, i, exit, &leaving[exit]);
                leaving[exit] = zoning->waits[i] & ~set ? INFINITY : leaving[exit];
            }
        }
    }
}

/* The stop of a subset at which it is best to leave it, given what `onward` costs from each. */
static int32_t zones_exit(const struct zoning *zoning, uint32_t set, const double *onward,
                          size_t step, double *least)
{
    int32_t best = -1;
    *least = INFINITY;
    for (int32_t i = 0; i < zoning->count; i++) {
        for (int32_t stop = zoning->first[i]; set >> i & 1 && stop < zoning->first[i + 1]; stop++) {
            double length =
                zoning->leaving[set * zoning->stride + (size_t)stop] + onward[(size_t)stop * step];
            best = length < *least ? stop : best;
            *least = length < *least ? length : *least;
        }
    }
    return best;
}

/* Writes the way through a subset that leaves it by `exit`, so that it ends just before `past`. */
static bool zones_retrace(const struct zoning *zoning, uint32_t set, int32_t exit, int32_t *past)
{
    while (set > 0) {
        int32_t index = 0;
        double length = 0;
        while (zoning->first[index + 1] <= exit) {
            index++;
        }
        set ^= UINT32_C(1) << index;
        zones_arrive(zoning, set);
        int32_t entry = zones_entry(zoning, index, exit - zoning->first[index], &length);
        past -= zoning->zones[index].count;
        if (!ctsp__zone_path(&zoning->zones[index], entry, exit - zoning->first[index], past)) {
            return false;
        }
        exit = zones_exit(zoning, set, zoning->costs + zoning->first[index] + entry, zoning->stride,
                          &length);
    }
    return true;
}

static bool zones_route_whole(const struct zoning *zoning, int32_t *order, double *cost)
{
    const ctsp_instance *instance = zoning->instance;
    uint32_t all = (UINT32_C(1) << zoning->count) - 1;
    int32_t end = instance_is_path(instance) ? instance->end : instance->start;
    zones_sweep(zoning, zoning->count);
    for (int32_t stop = 0; stop < zoning->size; stop++) {
        zoning->arriving[stop] =
            end >= 0 ? ctsp__unchecked_cost(instance, zoning->vertices[stop], end) : 0;
    }
    int32_t exit = zones_exit(zoning, all, zoning->arriving, 1, cost);
    order[instance->size - 1] = end;
    return exit < 0 || zones_retrace(zoning, all, exit, order + 1 + zoning->size);
}

/* Of two halves with as many zones, the first is taken to have the first zone. */
static bool zones_route_halves(const struct zoning *zoning, int32_t *order, double *cost)
{
    uint32_t all = (UINT32_C(1) << zoning->count) - 1;
    uint32_t best = 0;
    int32_t turn = -1;
    zones_sweep(zoning, (zoning->count + 1) / 2);
    for (uint32_t set = 1; set < all; set++) {
        if (zones_in(set) == zoning->count / 2 && (zoning->count % 2 || set % 2)) {
            double length = 0;
            zones_arrive(zoning, set);
            int32_t stop = zones_exit(zoning, all ^ set, zoning->arriving, 1, &length);
            if (length < *cost) {
                *cost = length;
                best = set;
                turn = stop;
            }
        }
    }
    int32_t first_half = 0;
    for (int32_t i = 0; i < zoning->count; i++) {
        first_half += best >> i & 1 ? zoning->zones[i].count : 0;
    }
    double length = 0;
    if (turn < 0) {
        return true;
    }
    if (!zones_retrace(zoning, all ^ best, turn, order + 1 + zoning->size)) {
        return false;
    }
    ctsp__order_reverse(order + 1 + first_half, zoning->size - first_half);
    return zones_retrace(zoning, best,
                         zones_exit(zoning, best, zoning->costs + turn, zoning->stride, &length),
                         order + 1 + first_half);
}

/* False if memory ran out. */
static bool zones_route(const ctsp_instance *instance, bool thorough, int32_t *order, double *cost,
                        struct arena *arena)
{
    struct zoning zoning = {.instance = instance,
                            .vertices = CTSP_NEW_RAW(arena, int32_t, instance->size + 1)};
    int32_t *zone_of = CTSP_NEW_RAW(arena, int32_t, instance->levels[0].count);
    int32_t pair_count = 0;
    const struct pair *pairs = ctsp__precedences(instance, arena, &pair_count);
    if (arena->failed || !zones_list(&zoning, zone_of)) {
        return !arena->failed;
    }
    zoning.halves =
        instance->symmetric && !instance_is_path(instance) && pair_count == 0 && zoning.count > 1;
    for (int32_t i = 0; i < pair_count; i++) {
        if (zone_of[pairs[i].first] >= 0 && zone_of[pairs[i].second] >= 0) {
            zoning.waits[zone_of[pairs[i].second]] |= UINT32_C(1) << zone_of[pairs[i].first];
        }
    }
    if (zones_plan(&zoning) >
        (thorough ? ZONES_THOROUGH_WORK : ZONES_WORK_PER_STOP * instance->size)) {
        return true;
    }
    bool allocated =
        zones_measure(&zoning, arena) && (zoning.halves ? zones_route_halves(&zoning, order, cost)
                                                        : zones_route_whole(&zoning, order, cost));
    order[0] = instance->start;
    return allocated;
}

ctsp_status ctsp__zones_solve(const ctsp_instance *instance, bool thorough, int32_t *order,
                              double *cost, ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    bool allocated = true;
    *cost = INFINITY;
    if (ctsp__sweep_applies(instance)) {
        allocated = ctsp__programme_run(instance, thorough, order, cost);
    } else if (instance->start >= 0 && instance->size <= ZONES_MOST_STOPS &&
               !instance_has_stop_rules(instance)) {
        allocated = zones_route(instance, thorough, order, cost, &arena);
    }
    ctsp__arena_clear(&arena);
    return allocated ? CTSP_OK : ctsp__fail_memory(error);
}
