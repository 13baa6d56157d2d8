#include "choose/cycles.h"

#include "base/invariant.h"

bool ctsp__cycles_init(struct cycles *cycles, struct chooser *chooser, struct arena *arena)
{
    size_t count = (size_t)chooser->menu->count;
    *cycles = (struct cycles){.chooser = chooser};
    cycles->swaps = CTSP_NEW_RAW(arena, struct ring_swap, count);
    cycles->ends = CTSP_NEW(arena, int32_t, count + 1);
    cycles->turns = CTSP_NEW_RAW(arena, int32_t, count);
    cycles->gathered = CTSP_NEW_RAW(arena, struct ring_swap, count);
    cycles->left[0] = CTSP_NEW_RAW(arena, struct ring_stop, count);
    cycles->left[1] = CTSP_NEW_RAW(arena, struct ring_stop, count);
    cycles->trail = CTSP_NEW_RAW(arena, int32_t, 2 * count + 1);
    cycles->seen = CTSP_NEW_RAW(arena, int32_t, 2 * count);
    cycles->owners = CTSP_NEW_RAW(arena, int32_t, 2 * count);
    cycles->takers = CTSP_NEW_RAW(arena, int32_t, count);
    if (arena->failed) {
        return false;
    }
    memset(cycles->seen, -1, 2 * count * sizeof *cycles->seen);
    return true;
}

/* Follows one of a parent's edges that are left, and returns where it leads; -1 if there is none.
 */
static int32_t cycles_follow(struct cycles *cycles, struct ring_stop *left, int32_t choice)
{
    int32_t *links = left[choice].links;
    int side = links[0] < 0 || (links[1] >= 0 && random_below(&cycles->chooser->random, 2));
    int32_t next = links[side];
    if (next >= 0) {
        links[side] = -1;
        left[next].links[left[next].links[0] != choice] = -1;
    }
    return next;
}

/* Makes a cycle of the trail between two places that have the same choice and parity. */
static void cycles_cut_off(struct cycles *cycles, int32_t first, int32_t last)
{
    const int32_t *trail = cycles->trail;
    int32_t used = cycles->ends[cycles->count];
    for (int32_t i = first; i < last; i++) {
        int32_t *owners = &cycles->owners[2 * (size_t)trail[i]];
        owners[owners[0] >= 0] = cycles->count;
        cycles->seen[2 * trail[i] + i % 2] = -1;
        if (i % 2 == 0) {
            cycles->swaps[used++] = (struct ring_swap){trail[i], trail[i + 1],
                                                       trail[i + 2 <= last ? i + 2 : first + 1]};
        }
    }
    cycles->takers[cycles->count] = -1;
    cycles->ends[++cycles->count] = used;
}

/* Walks on the two parents' edges by turns, and cuts off a cycle whenever the walk closes one. */
static void cycles_trace(struct cycles *cycles, int32_t choice)
{
    for (int32_t length = 0; choice >= 0; length++) {
        int32_t earlier = cycles->seen[2 * choice + length % 2];
        cycles->trail[length] = choice;
        if (earlier >= 0) {
            cycles_cut_off(cycles, earlier, length);
            length = earlier;
        }
        int32_t next = cycles_follow(cycles, cycles->left[length % 2], choice);
        CTSP_ASSERT(next >= 0 || length == 0);
        cycles->seen[2 * choice + length % 2] = next >= 0 ? length : -1;
        choice = next;
    }
}

void ctsp__cycles_find(struct cycles *cycles, const struct ring *parent, const struct ring *donor)
{
    int32_t count = cycles->chooser->menu->count;
    for (int32_t choice = 0; choice < count; choice++) {
        const struct ring_stop *a = &parent->stops[choice];
        const struct ring_stop *b = &donor->stops[choice];
        for (int side = 0; side < 2; side++) {
            cycles->left[0][choice].links[side] =
                ring_stop_has(b, a->links[side]) ? -1 : a->links[side];
            cycles->left[1][choice].links[side] =
                ring_stop_has(a, b->links[side]) ? -1 : b->links[side];
        }
    }
    cycles->count = 0;
    memset(cycles->owners, -1, 2 * (size_t)count * sizeof *cycles->owners);
    for (int32_t i = 0, first = random_below(&cycles->chooser->random, count); i < count; i++) {
        cycles_trace(cycles, i + first - (i + first < count ? 0 : count));
    }
    for (int32_t i = 0; i < cycles->count; i++) {
        cycles->turns[i] = i;
    }
    random_shuffle(&cycles->chooser->random, cycles->turns, cycles->count);
}

static int32_t cycles_take(struct cycles *cycles, int32_t cycle, int32_t turn, int32_t count)
{
    int32_t length = cycle >= 0 ? cycles->ends[cycle + 1] - cycles->ends[cycle] : 0;
    int32_t most =
        count > 0 ? cycles->chooser->tuning.most_joined : cycles->chooser->tuning.most_swaps;
    if (length == 0 || cycles->takers[cycle] == turn || count + length > most) {
        return count;
    }
    cycles->takers[cycle] = turn;
    memcpy(cycles->gathered + count, cycles->swaps + cycles->ends[cycle],
           (size_t)length * sizeof *cycles->swaps);
    return count + length;
}

int32_t ctsp__cycles_gather(struct cycles *cycles, const struct ring *parent, int32_t turn)
{
    int32_t count = cycles_take(cycles, cycles->turns[turn], turn, 0);
    int32_t reach = random_below(&cycles->chooser->random, 3);
    for (int32_t i = 0; reach > 0 && i < 2 * count; i++) {
        int32_t choice = i % 2 ? cycles->gathered[i / 2].via : cycles->gathered[i / 2].from;
        const int32_t touched[3] = {choice, parent->stops[choice].links[0],
                                    parent->stops[choice].links[1]};
        for (int32_t j = 0; j < (reach > 1 ? 6 : 2); j++) {
            count = cycles_take(cycles, cycles->owners[2 * touched[j / 2] + j % 2], turn, count);
        }
    }
    return count;
}
