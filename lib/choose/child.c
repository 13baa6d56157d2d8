#include "choose/child.h"

#include "base/disjoint.h"

/* The items are chosen again this far to each side of a new edge, as long as that takes no more
 * than this many costs. */
#define CHILD_REACH 2
#define CHILD_MOST_COSTS 400

bool ctsp__child_init(struct child *child, const struct menu *menu, const struct near_choices *near,
                      struct arena *arena)
{
    int32_t count = menu->count;
    *child = (struct child){.menu = menu, .near = near};
    child->order = CTSP_NEW_RAW(arena, int32_t, count);
    child->places = CTSP_NEW_RAW(arena, int32_t, count);
    child->changes = CTSP_NEW_RAW(arena, struct ring_change, count);
    child->changed = CTSP_NEW(arena, bool, count);
    child->cuts = CTSP_NEW_RAW(arena, struct keyed, 2 * count);
    child->roots = CTSP_NEW_RAW(arena, int32_t, count);
    child->sizes = CTSP_NEW_RAW(arena, int32_t, count);
    child->members = CTSP_NEW_RAW(arena, int32_t, count);
    child->inside = CTSP_NEW(arena, bool, count);
    return layers_init(&child->layers, menu, arena) && !arena->failed;
}

void ctsp__child_set_parent(struct child *child, struct ring *parent)
{
    child->ring = parent;
    for (int32_t place = 0, from = parent->stops[0].links[0], choice = 0;
         place < child->menu->count; place++) {
        int32_t next = ring_onward(parent, from, choice);
        child->order[place] = choice;
        child->places[choice] = place;
        from = choice;
        choice = next;
    }
}

static struct ring_stop *child_edit(struct child *child, int32_t choice)
{
    struct ring_stop *stop = &child->ring->stops[choice];
    if (!child->changed[choice]) {
        child->changed[choice] = true;
        child->changes[child->change_count++] = (struct ring_change){choice, *stop};
    }
    return stop;
}

static void child_relink(struct child *child, int32_t choice, int32_t old, int32_t link)
{
    struct ring_stop *stop = child_edit(child, choice);
    stop->links[stop->links[0] != old] = link;
}

void ctsp__child_undo(struct child *child)
{
    while (child->change_count > 0) {
        const struct ring_change *change = &child->changes[--child->change_count];
        child->ring->stops[change->choice] = change->stop;
        child->changed[change->choice] = false;
    }
}

static double child_cost(const struct child *child, int32_t a, int32_t b)
{
    return menu_cost(child->menu, child->ring->stops[a].item, child->ring->stops[b].item);
}

/* The subtour that has a choice. Piece i ends at cut i. */
static int32_t child_subtour(const struct child *child, int32_t choice)
{
    int32_t low = 0;
    for (int32_t high = child->cut_count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (child->cuts[middle].key < child->places[choice]) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return disjoint_find(child->roots, low < child->cut_count ? low : 0);
}

/* Returns whether they were two subtours. */
static bool child_unite(struct child *child, int32_t a, int32_t b)
{
    a = child_subtour(child, a);
    b = child_subtour(child, b);
    child->roots[a] = b;
    child->sizes[b] += a != b ? child->sizes[a] : 0;
    return a != b;
}

/* Exchanges the edges, and returns how many subtours that leaves. */
static int32_t child_exchange(struct child *child, const struct ring_swap *swaps, int32_t count)
{
    int32_t size = child->menu->count;
    child->cut_count = count;
    for (int32_t i = 0; i < count; i++) {
        int32_t a = child->places[swaps[i].from];
        int32_t b = child->places[swaps[i].via];
        child->cuts[i] = (struct keyed){(a + 1) % size == b ? a : b, 0, 0};
        child_relink(child, swaps[i].from, swaps[i].via, -1);
        child_relink(child, swaps[i].via, swaps[i].from, -1);
    }
    ctsp__sort(child->cuts, child->cuts + child->cut_count, (size_t)child->cut_count);
    for (int32_t i = 0; i < child->cut_count; i++) {
        int64_t before =
            i > 0 ? child->cuts[i - 1].key : child->cuts[child->cut_count - 1].key - size;
        child->roots[i] = i;
        child->sizes[i] = (int32_t)(child->cuts[i].key - before);
    }
    int32_t subtours = child->cut_count;
    for (int32_t i = 0; i < count; i++) {
        child_relink(child, swaps[i].via, -1, swaps[i].to);
        child_relink(child, swaps[i].to, -1, swaps[i].via);
        subtours -= child_unite(child, swaps[i].via, swaps[i].to);
    }
    return subtours;
}

/* Replaces the edges (a,b) and (c,d) by (a,c) and (b,d). */
struct child_join {
    double cost;
    int32_t a, b, c, d;
};

/* `own` has the costs of the two edges at a. */
static void child_weigh_join(const struct child *child, int32_t a, const double own[2], int32_t c,
                             struct child_join *best)
{
    const struct ring_stop *stops = child->ring->stops;
    double across = child_cost(child, a, c);
    for (int other = 0; other < 2; other++) {
        int32_t d = stops[c].links[other];
        double opened = across - child_cost(child, c, d);
        for (int side = 0; side < 2; side++) {
            /* Of a join's two new edges, one is shorter than the old one beside it, plus half the
             * cost. */
            if (best->cost == INFINITY || across - own[side] < best->cost / 2 ||
                opened < best->cost / 2) {
                int32_t b = stops[a].links[side];
                double cost = opened - own[side] + child_cost(child, b, d);
                *best = cost < best->cost ? (struct child_join){cost, a, b, c, d} : *best;
            }
        }
    }
}

/* Weighs the joins from a choice to its near ones outside the subtour, or with `any` to all. */
static void child_weigh_joins(const struct child *child, int32_t a, bool any,
                              struct child_join *best)
{
    const int32_t *list = near_choices_of(child->near, a);
    const double *distances = child->near->distances + (list - child->near->lists);
    double own[2] = {-1, -1};
    for (int32_t i = 0; i < (any ? child->menu->count : child->near->count); i++) {
        int32_t c = any ? i : list[i];
        if (child->inside[c]) {
            continue;
        }
        for (int side = 0; side < 2 && own[1] < 0; side++) {
            own[side] = child_cost(child, a, child->ring->stops[a].links[side]);
        }
        if (!any && distances[i] - (own[0] > own[1] ? own[0] : own[1]) >= best->cost / 2) {
            return;
        }
        child_weigh_join(child, a, own, c, best);
    }
}

static void child_join_smallest(struct child *child)
{
    int32_t smallest = -1;
    for (int32_t i = 0; i < child->cut_count; i++) {
        if (child->roots[i] == i && (smallest < 0 || child->sizes[i] < child->sizes[smallest])) {
            smallest = i;
        }
    }
    int32_t count = child->sizes[smallest];
    int32_t choice = child->order[child->cuts[smallest].key];
    for (int32_t i = 0, from = child->ring->stops[choice].links[0]; i < count; i++) {
        child->members[i] = choice;
        child->inside[choice] = true;
        choice = ring_onward(child->ring, from, choice);
        from = child->members[i];
    }
    struct child_join best = {INFINITY, 0, 0, 0, 0};
    for (int32_t i = 0; i < count; i++) {
        child_weigh_joins(child, child->members[i], false, &best);
    }
    if (best.cost == INFINITY) {
        child_weigh_joins(child, choice, true, &best);
    }
    for (int32_t i = 0; i < count; i++) {
        child->inside[child->members[i]] = false;
    }
    child_relink(child, best.a, best.b, best.c);
    child_relink(child, best.b, best.a, best.d);
    child_relink(child, best.c, best.d, best.a);
    child_relink(child, best.d, best.c, best.b);
    (void)child_unite(child, best.a, best.c);
}

static void child_choose_items(struct child *child, int32_t a, int32_t b)
{
    const struct menu *menu = child->menu;
    int64_t costs = (int64_t)menu_width(menu, a) * menu_width(menu, b);
    int32_t reach = costs * (2 * CHILD_REACH - 1) <= CHILD_MOST_COSTS ? CHILD_REACH : 1;
    int32_t choices[2 * CHILD_REACH + 2];
    int32_t items[2 * CHILD_REACH + 2];
    choices[reach] = a;
    choices[reach + 1] = b;
    for (int32_t i = 1; i <= reach; i++) {
        choices[reach - i] =
            ring_onward(child->ring, choices[reach - i + 2], choices[reach - i + 1]);
        choices[reach + i + 1] =
            ring_onward(child->ring, choices[reach + i - 1], choices[reach + i]);
    }
    for (int32_t i = 0; i < 2 * reach + 2; i++) {
        items[i] = child->ring->stops[choices[i]].item;
    }
    if (costs <= CHILD_MOST_COSTS) {
        (void)ctsp__layers_choose(&child->layers, items[0], items + 1, 2 * reach,
                                  items[2 * reach + 1]);
    } else {
        (void)ctsp__layers_choose(&child->layers, items[0], items + 1, 1, items[2]);
        (void)ctsp__layers_choose(&child->layers, items[1], items + 2, 1, items[3]);
    }
    for (int32_t i = 1; i <= 2 * reach; i++) {
        if (items[i] != child->ring->stops[choices[i]].item) {
            child_edit(child, choices[i])->item = items[i];
        }
    }
}

/* The cost of the edges at the changed choices; one between two of them is met twice. */
static double child_changed_cost(const struct child *child)
{
    double cost = 0;
    for (int32_t i = 0; i < 2 * child->change_count; i++) {
        int32_t choice = child->changes[i / 2].choice;
        int32_t other = child->ring->stops[choice].links[i % 2];
        cost += !child->changed[other] || choice < other ? child_cost(child, choice, other) : 0;
    }
    return cost;
}

static void child_swap_changes(struct child *child)
{
    for (int32_t i = 0; i < child->change_count; i++) {
        struct ring_stop stop = child->changes[i].stop;
        child->changes[i].stop = child->ring->stops[child->changes[i].choice];
        child->ring->stops[child->changes[i].choice] = stop;
    }
}

void ctsp__child_make(struct child *child, const struct ring *donor, const struct ring_swap *swaps,
                      int32_t count)
{
    int32_t subtours = child_exchange(child, swaps, count);
    for (int32_t i = 0; i < count; i++) {
        child->ring->stops[swaps[i].from].item = donor->stops[swaps[i].from].item;
        child->ring->stops[swaps[i].via].item = donor->stops[swaps[i].via].item;
    }
    for (; subtours > 1; subtours--) {
        child_join_smallest(child);
    }
    for (int32_t i = 0, past = 2 * child->change_count; i < past; i++) {
        const struct ring_change *change = &child->changes[i / 2];
        int32_t other = child->ring->stops[change->choice].links[i % 2];
        if (change->choice < other && !ring_stop_has(&change->stop, other)) {
            child_choose_items(child, change->choice, other);
        }
    }
    double after = child_changed_cost(child);
    child_swap_changes(child);
    child->gain = child_changed_cost(child) - after;
    child_swap_changes(child);
}
