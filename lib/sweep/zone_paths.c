#include "sweep/zone_paths.h"

#include "sweep/programme.h"
#include "sweep/sweep.h"

/* The most stops whose subsets are gone through. */
#define ZONE_MOST_SUBSET_STOPS 18

double ctsp__zone_plan(struct zone *zone)
{
    const struct pick_sites *picks = zone->instance->picks;
    double count = zone->count;
    double subsets =
        count > ZONE_MOST_SUBSET_STOPS ? INFINITY : ldexp(count * count * count, zone->count - 3);
    zone->sweeps = false;
    if (!sweep_takes(picks->layout) || picks->closures || zone->count < 8) {
        return subsets;
    }
    struct plan_point low = picks->lines[zone->vertices[0]].site.point;
    struct plan_point high = low;
    for (int32_t i = 1; i < zone->count; i++) {
        struct plan_point at = picks->lines[zone->vertices[i]].site.point;
        low = (struct plan_point){fmin(low.x, at.x), fmin(low.y, at.y), 0};
        high = (struct plan_point){fmax(high.x, at.x), fmax(high.y, at.y), 0};
    }
    int32_t rows = ctsp__sweep_rows(picks->layout, low.y, high.y).second;
    if (rows > FRONTIER_KEPT_ROWS) {
        return subsets;
    }
    double steps = fmin(count, 1 + (high.x - low.x) / picks->plan->spacing) * (2 * rows - 1);
    double one = 1000 + 100 * count + steps * (100 + 6 * picks->layout->frontiers[rows - 1].width);
    zone->sweeps = one * count * (count - 1) / 2 < subsets;
    return zone->sweeps ? one * count * (count - 1) / 2 : subsets;
}

/* The stop that a bit stands for, in the subsets of all but the entry. */
static int32_t zone_stop(int32_t entry, int32_t bit)
{
    return bit + (bit >= entry);
}

/* Fills the scratch: for each subset and each last stop in it, the shortest path from the entry. */
static void zone_fill_subsets(const struct zone *zone, int32_t entry)
{
    int32_t bits = zone->count - 1;
    double into[ZONE_MOST_SUBSET_STOPS][ZONE_MOST_SUBSET_STOPS];
    for (int32_t to = 0; to < bits; to++) {
        for (int32_t from = 0; from < bits; from++) {
            into[to][from] = zone->costs[(size_t)zone_stop(entry, from) * zone->stride +
                                         (size_t)zone_stop(entry, to)];
        }
    }
    for (size_t set = 1; set < (size_t)1 << bits; set++) {
        int32_t members[ZONE_MOST_SUBSET_STOPS];
        int32_t count = 0;
        for (int32_t bit = 0; bit < bits; bit++) {
            members[count] = bit;
            count += (int32_t)(set >> bit & 1);
        }
        for (int32_t i = 0; i < count; i++) {
            int32_t last = members[i];
            double *before = zone->scratch + (set ^ (size_t)1 << last) * (size_t)bits;
            double least =
                count > 1
                    ? INFINITY
                    : zone->costs[(size_t)entry * zone->stride + (size_t)zone_stop(entry, last)];
            before[last] = INFINITY;
            for (int32_t j = 0; j < count; j++) {
                double length = before[members[j]] + into[last][members[j]];
                least = length < least ? length : least;
            }
            zone->scratch[set * (size_t)bits + (size_t)last] = least;
        }
    }
}

/* The zone as a pick list of its own, of which `order` then has the stops. */
static bool zone_sweep(const struct zone *zone, struct pair ends, struct pick_line *lines,
                       int32_t *order, double *length)
{
    struct pick_sites picks = *zone->instance->picks;
    picks.lines = lines;
    ctsp_instance list = {.arena = zone->instance->arena,
                          .size = zone->count,
                          .start = ends.first,
                          .end = ends.second,
                          .picks = &picks};
    return ctsp__programme_run(&list, false, order, length);
}

static struct pick_line *zone_lines(const struct zone *zone, struct arena *arena)
{
    struct pick_line *lines = CTSP_NEW_RAW(arena, struct pick_line, zone->count);
    for (int32_t i = 0; lines && i < zone->count; i++) {
        lines[i] = zone->instance->picks->lines[zone->vertices[i]];
    }
    return lines;
}

static bool zone_measure_by_sweeps(const struct zone *zone)
{
    struct arena arena = ctsp__arena(&zone->instance->arena.allocator);
    struct pick_line *lines = zone_lines(zone, &arena);
    bool allocated = lines != NULL;
    for (int32_t entry = 0; entry < zone->count; entry++) {
        for (int32_t exit = 0; allocated && exit < entry; exit++) {
            double *length = &zone->lengths[entry * zone->count + exit];
            allocated = zone_sweep(zone, (struct pair){entry, exit}, lines, NULL, length);
            zone->lengths[exit * zone->count + entry] = *length;
        }
    }
    ctsp__arena_clear(&arena);
    return allocated;
}

bool ctsp__zone_measure(const struct zone *zone)
{
    int32_t count = zone->count;
    for (int32_t stop = 0; stop < count; stop++) {
        zone->lengths[stop * count + stop] = count > 1 ? INFINITY : 0;
    }
    if (zone->sweeps) {
        return zone_measure_by_sweeps(zone);
    }
    bool symmetric = zone->instance->symmetric;
    const double *whole = zone->scratch + (((size_t)1 << (count - 1)) - 1) * (size_t)(count - 1);
    for (int32_t entry = symmetric; entry < count; entry++) {
        zone_fill_subsets(zone, entry);
        for (int32_t bit = 0; bit < (symmetric ? entry : count - 1); bit++) {
            zone->lengths[entry * count + zone_stop(entry, bit)] = whole[bit];
            if (symmetric) {
                zone->lengths[bit * count + entry] = whole[bit];
            }
        }
    }
    return true;
}

static void zone_retrace(const struct zone *zone, int32_t entry, int32_t exit, int32_t *order)
{
    int32_t bits = zone->count - 1;
    size_t set = ((size_t)1 << bits) - 1;
    zone_fill_subsets(zone, entry);
    order[0] = entry;
    for (int32_t place = bits, last = exit - (exit > entry); place > 0; place--) {
        order[place] = zone_stop(entry, last);
        set ^= (size_t)1 << last;
        double least = INFINITY;
        for (int32_t bit = 0; bit < bits; bit++) {
            double length = set >> bit & 1
                                ? zone->scratch[set * (size_t)bits + (size_t)bit] +
                                      zone->costs[(size_t)zone_stop(entry, bit) * zone->stride +
                                                  (size_t)order[place]]
                                : INFINITY;
            last = length < least ? bit : last;
            least = length < least ? length : least;
        }
    }
}

bool ctsp__zone_path(const struct zone *zone, int32_t entry, int32_t exit, int32_t *order)
{
    bool allocated = true;
    if (zone->sweeps) {
        struct arena arena = ctsp__arena(&zone->instance->arena.allocator);
        struct pick_line *lines = zone_lines(zone, &arena);
        double length = 0;
        allocated = lines && zone_sweep(zone, (struct pair){entry, exit}, lines, order, &length);
        ctsp__arena_clear(&arena);
    } else {
        zone_retrace(zone, entry, exit, order);
    }
    for (int32_t i = 0; allocated && i < zone->count; i++) {
        order[i] = zone->vertices[order[i]];
    }
    return allocated;
}
