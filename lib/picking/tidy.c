#include "picking/tidy.h"

#include "base/error.h"
#include "base/random.h"
#include "base/sort.h"
#include "model/floor_plan.h"

#include <stdlib.h>

struct tidy_line {
    double level;
    const char *bin;
    int32_t vertex;
};

/* Open addressing: the place in the tour at which each spot, zone and rank is first met. */
struct tidy_slot {
    int32_t vertex; /* plus 1; 0 if the slot is empty */
    int32_t rank;
    int32_t place;
};

struct tidier {
    const ctsp_instance *instance;
    struct tidy_slot *slots;
    size_t slot_count;
};

static int32_t tidy_first_place(const struct tidier *tidier, int32_t vertex, int32_t rank,
                                int32_t place)
{
    const ctsp_instance *instance = tidier->instance;
    const struct layout_site *site = &instance->picks->lines[vertex].site;
    uint64_t hash = random_mix((uint64_t)keyed_from_double(site->point.y + 0.0) +
                               ((uint64_t)instance->cluster_of[vertex] << 20) + (uint64_t)rank);
    for (hash = random_mix(hash ^ (uint64_t)keyed_from_double(site->point.x + 0.0));; hash++) {
        struct tidy_slot *slot = &tidier->slots[hash & (tidier->slot_count - 1)];
        if (slot->vertex == 0) {
            *slot = (struct tidy_slot){vertex + 1, rank, place};
            return place;
        }
        if (slot->rank == rank &&
            instance->cluster_of[slot->vertex - 1] == instance->cluster_of[vertex] &&
            site_is_same(&instance->picks->lines[slot->vertex - 1].site, site)) {
            return slot->place;
        }
    }
}

/* A line without a rank joins the first that has one. Returns whether any two are one stop. */
static bool tidy_find_stops(const struct tidier *tidier, int32_t count, const int32_t *order,
                            struct keyed *stops)
{
    const int32_t *ranks = tidier->instance->ranks;
    bool shared = false;
    for (int32_t i = 0; ranks && i < count; i++) {
        if (ranks[order[i]] != CTSP_NO_RANK) {
            (void)tidy_first_place(tidier, order[i], CTSP_NO_RANK,
                                   tidy_first_place(tidier, order[i], ranks[order[i]], i));
        }
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t place =
            tidy_first_place(tidier, order[i], ranks ? ranks[order[i]] : CTSP_NO_RANK, i);
        stops[i] = (struct keyed){place, order[i], 0};
        shared = shared || place != i;
    }
    return shared;
}

static int tidy_compare(const void *a, const void *b)
{
    const struct tidy_line *first = a;
    const struct tidy_line *second = b;
    if (first->level != second->level) {
        return first->level < second->level ? -1 : 1;
    }
    int by_bin = strcmp(first->bin, second->bin);
    return by_bin != 0 ? by_bin : first->vertex - second->vertex;
}

static void tidy_write(const ctsp_instance *instance, int32_t count, const struct keyed *stops,
                       struct tidy_line *lines, int32_t *order)
{
    for (int32_t first = 0, size = 0; first < count; first += size) {
        for (size = 0; first + size < count && stops[first + size].key == stops[first].key;
             size++) {
            int32_t vertex = stops[first + size].item;
            const char *bin = plan_bin(instance, vertex);
            lines[size] = (struct tidy_line){instance->picks->lines[vertex].site.level,
                                             bin ? bin : "", vertex};
        }
        if (size > 1) {
            qsort(lines, (size_t)size, sizeof *lines, tidy_compare);
        }
        for (int32_t i = 0; i < size; i++) {
            order[first + i] = lines[i].vertex;
        }
    }
}

ctsp_status ctsp__tidy_picks(const ctsp_instance *instance, int32_t count, int32_t *order,
                             ctsp_error *error)
{
    bool last_stays = instance_is_path(instance) && (instance->end >= 0 || instance->choices);
    count -= 1 + last_stays;
    order++;
    if (count < 2) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct tidier tidier = {instance, NULL, 1};
    while (tidier.slot_count < (size_t)count * (instance->ranks ? 4 : 2)) {
        tidier.slot_count *= 2;
    }
    tidier.slots = CTSP_NEW(&arena, struct tidy_slot, tidier.slot_count);
    struct keyed *stops = CTSP_NEW_RAW(&arena, struct keyed, 2 * count);
    struct tidy_line *lines = CTSP_NEW_RAW(&arena, struct tidy_line, count);
    bool allocated = !arena.failed;
    if (allocated && tidy_find_stops(&tidier, count, order, stops)) {
        ctsp__sort(stops, stops + count, (size_t)count);
        tidy_write(instance, count, stops, lines, order);
    }
    ctsp__arena_clear(&arena);
    return allocated ? CTSP_OK : ctsp__fail_memory(error);
}
