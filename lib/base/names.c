#include "base/names.h"

#include "base/random.h"

#include <string.h>

static size_t names_length(const struct names *names, int32_t index)
{
    return names->offsets[index + 1] - names->offsets[index] - 1;
}

/* The slot that holds the name, or the empty one where it belongs. */
static int32_t *names_slot(const struct names *names, const char *text, size_t length)
{
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) {
        hash = random_mix(hash + (unsigned char)text[i]);
    }
    for (;; hash++) {
        int32_t *slot = &names->slots[hash & (names->slot_count - 1)];
        if (*slot == 0 || (names_length(names, *slot - 1) == length &&
                           memcmp(names->text + names->offsets[*slot - 1], text, length) == 0)) {
            return slot;
        }
    }
}

int32_t ctsp__names_find(const struct names *names, const char *text, size_t length)
{
    return names->count > 0 ? *names_slot(names, text, length) - 1 : -1;
}

static bool names_grow_slots(struct names *names, struct arena *arena)
{
    size_t slot_count = names->slot_count ? 4 * names->slot_count : 16;
    int32_t *slots = CTSP_NEW(arena, int32_t, slot_count);
    if (!slots) {
        return false;
    }
    ctsp__arena_drop(arena, names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (int32_t i = 0; i < names->count; i++) {
        *names_slot(names, names->text + names->offsets[i], names_length(names, i)) = i + 1;
    }
    return true;
}

int32_t ctsp__names_intern(struct names *names, struct arena *arena, const char *text,
                           size_t length)
{
    size_t count = (size_t)names->count;
    if (2 * count >= names->slot_count && !names_grow_slots(names, arena)) {
        return -1;
    }
    int32_t *slot = names_slot(names, text, length);
    if (*slot != 0) {
        return *slot - 1;
    }
    size_t used = count > 0 ? names->offsets[count] : 0;
    char *all = ctsp__arena_reserve(arena, names->text, used + length + 1, 1);
    if (!all) {
        return -1;
    }
    names->text = all;
    size_t *offsets = ctsp__arena_reserve(arena, names->offsets, count + 2, sizeof *offsets);
    if (!offsets) {
        return -1;
    }
    names->offsets = offsets;
    memcpy(all + used, text, length);
    all[used + length] = '\0';
    offsets[count] = used;
    offsets[count + 1] = used + length + 1;
    *slot = ++names->count;
    return names->count - 1;
}
