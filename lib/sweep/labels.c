#include "sweep/labels.h"

#include <math.h>
#include <string.h>

/* Trimming sorts the promises only into this many bands. */
#define LABELS_BANDS 128
#define LABELS_LEAST_SLOTS 32

bool ctsp__labels_init(struct labels *labels, int32_t width, struct arena *arena)
{
    *labels = (struct labels){.width = width, .dropped = INFINITY};
    labels->items = CTSP_NEW_RAW(arena, struct label, 2 * width);
    labels->slots = CTSP_NEW_RAW(arena, int32_t, 16 * (size_t)width + LABELS_LEAST_SLOTS);
    return labels->items && labels->slots;
}

static int32_t *labels_slot(const struct labels *labels, const struct label *label)
{
    uint64_t hash = (label->hash + (uint64_t)label->state) * UINT64_C(0x9e3779b97f4a7c15);
    for (hash >>= 32;; hash++) {
        int32_t *slot = &labels->slots[hash & (labels->slot_count - 1)];
        if (*slot == 0 || (labels->items[*slot - 1].hash == label->hash &&
                           labels->items[*slot - 1].state == label->state)) {
            return slot;
        }
    }
}

/* Indexes the labels in enough slots for `count`. */
static void labels_index(struct labels *labels, int32_t count)
{
    for (labels->slot_count = LABELS_LEAST_SLOTS; labels->slot_count < 4 * (size_t)count;) {
        labels->slot_count *= 2;
    }
    memset(labels->slots, 0, labels->slot_count * sizeof *labels->slots);
    for (int32_t i = 0; i < labels->count; i++) {
        *labels_slot(labels, &labels->items[i]) = i + 1;
    }
}

void ctsp__labels_restart(struct labels *labels, double ceiling)
{
    int32_t last_count = labels->count;
    labels->count = 0;
    labels->ceiling = ceiling;
    labels_index(labels, last_count);
}

void ctsp__labels_trim(struct labels *labels)
{
    if (labels->count <= labels->width) {
        return;
    }
    double least = INFINITY;
    double most = -INFINITY;
    for (int32_t i = 0; i < labels->count; i++) {
        double promise = labels->items[i].promise;
        least = promise < least ? promise : least;
        most = promise > most ? promise : most;
    }
    double scale = most - least > 1e-200 ? (LABELS_BANDS - 1) / (most - least) : 0;
    int32_t sizes[LABELS_BANDS] = {0};
    for (int32_t i = 0; i < labels->count; i++) {
        sizes[(int32_t)((labels->items[i].promise - least) * scale)]++;
    }
    int32_t last = 0;
    int32_t room = labels->width;
    for (; sizes[last] <= room; last++) {
        room -= sizes[last];
    }
    int32_t count = 0;
    for (int32_t i = 0; i < labels->count; i++) {
        double promise = labels->items[i].promise;
        int32_t band = (int32_t)((promise - least) * scale);
        if (band < last || (band == last && room-- > 0)) {
            labels->items[count++] = labels->items[i];
        } else {
            labels->ceiling = promise < labels->ceiling ? promise : labels->ceiling;
        }
    }
    labels->count = count;
    labels->dropped = fmin(labels->dropped, labels->ceiling);
}

void ctsp__labels_add(struct labels *labels, const struct label *label)
{
    int32_t *slot = labels_slot(labels, label);
    if (*slot > 0 && labels->items[*slot - 1].cost <= label->cost) {
        return;
    }
    *slot = *slot > 0 ? *slot : ++labels->count;
    labels->items[*slot - 1] = *label;
    if (labels->count == 2 * labels->width) {
        ctsp__labels_trim(labels);
        labels_index(labels, labels->count);
    } else if (2 * (size_t)labels->count > labels->slot_count) {
        labels_index(labels, labels->count);
    }
}
