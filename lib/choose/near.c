#include "choose/near.h"

/* The moves and choosing the items take turns this often. */
#define NEAR_ROUNDS 4
/* A stop may move beside so many of its nearest choices. */
#define NEAR_RELOCATIONS 6

/* The least cost from the first `count` items of a choice to another, or with `most` the largest.
 */
static double near_distance(const struct menu *menu, int32_t a, int32_t count, int32_t b, bool most)
{
    double found = most ? 0 : INFINITY;
    for (int32_t from = menu->first[a]; from < menu->first[a] + count; from++) {
        for (int32_t to = menu->first[b]; to < menu->first[b + 1]; to++) {
            double cost = ctsp__menu_compute(menu, from, to);
            found = (cost < found) != most ? cost : found;
        }
    }
    return found;
}

static void near_offer(int32_t *list, double *distances, int32_t count, int32_t other,
                       double distance)
{
    int32_t i = count - 1;
    if (distance >= distances[i]) {
        return;
    }
    for (; i > 0 && distances[i - 1] > distance; i--) {
        list[i] = list[i - 1];
        distances[i] = distances[i - 1];
    }
    list[i] = other;
    distances[i] = distance;
}

bool ctsp__near_choices_find(struct near_choices *near, struct chooser *chooser,
                             struct arena *arena)
{
    const struct menu *menu = chooser->menu;
    int32_t count = chooser->tuning.near < menu->count ? chooser->tuning.near : menu->count - 1;
    size_t width = (size_t)count;
    int32_t *lists = CTSP_NEW(arena, int32_t, (size_t)menu->count * width);
    double *distances = CTSP_NEW_RAW(arena, double, (size_t)menu->count *width);
    double *radii = CTSP_NEW_RAW(arena, double, menu->count);
    *near = (struct near_choices){count, NULL, NULL, CTSP_NEW_RAW(arena, int32_t, menu->count)};
    if (arena->failed) {
        return false;
    }
    for (size_t i = 0; i < (size_t)menu->count * width; i++) {
        distances[i] = INFINITY;
    }
    for (int32_t a = 0; a < menu->count; a++) {
        if (chooser->should_stop(chooser->user)) {
            return true;
        }
        radii[a] = near_distance(menu, a, 1, a, true);
        for (int32_t b = a - 1; b >= 0; b--) {
            /* The triangle inequality passes over most pairs; where it fails, a list is only
             * poorer. */
            double least =
                ctsp__menu_compute(menu, menu->first[a], menu->first[b]) - radii[a] - radii[b];
            if (least < distances[(size_t)(a + 1) * width - 1] ||
                least < distances[(size_t)(b + 1) * width - 1]) {
                double distance = near_distance(menu, a, menu_width(menu, a), b, false);
                near_offer(lists + (size_t)a * width, distances + (size_t)a * width, count, b,
                           distance);
                near_offer(lists + (size_t)b * width, distances + (size_t)b * width, count, a,
                           distance);
            }
        }
    }
    near->distances = distances;
    near->lists = lists;
    return true;
}

static void near_swap(const struct near_choices *near, const struct menu *menu, int32_t *items,
                      int32_t a, int32_t b)
{
    int32_t item = items[a];
    items[a] = items[b];
    items[b] = item;
    near->places[menu->of[items[a]]] = a;
    near->places[menu->of[items[b]]] = b;
}

/* The place of the next stop: often the nearest that is left, and sometimes the one after it. */
static int32_t near_next(const struct near_choices *near, struct chooser *chooser,
                         const struct route *route, int32_t done)
{
    const struct menu *menu = chooser->menu;
    int32_t last = route->items[done - 1];
    const int32_t *list = near_choices_of(near, menu->of[last]);
    int32_t next = -1;
    for (int32_t i = 0; i < near->count; i++) {
        if (near->places[list[i]] >= done) {
            next = near->places[list[i]];
            if (random_below(&chooser->random, 2)) {
                break;
            }
        }
    }
    double least = INFINITY;
    for (int32_t place = next < 0 ? done : route->count; place < route->count; place++) {
        double cost = menu_cost(menu, last, route->items[place]);
        next = cost < least ? place : next;
        least = cost < least ? cost : least;
    }
    return next;
}

/* Reverses the places from `first` on to `last`, or else all the others. */
static void near_reverse(const struct near_choices *near, const struct menu *menu,
                         struct route *route, int32_t first, int32_t last)
{
    int32_t size = route->count;
    int32_t length = (last - first + size) % size + 1;
    if (2 * length > size) {
        first = last + 1;
        length = size - length;
    }
    for (int32_t i = 0; i < length / 2; i++) {
        near_swap(near, menu, route->items, (first + i) % size, (first + length - 1 - i) % size);
    }
}

/* Makes the first 2-opt move that gains and takes away the edge from a place, by `step`. */
static bool near_two_opt(const struct near_choices *near, const struct menu *menu,
                         struct route *route, int32_t place, int32_t step)
{
    int32_t size = route->count;
    int32_t a = route->items[place];
    int32_t b = route->items[(place + step) % size];
    const int32_t *list = near_choices_of(near, menu->of[a]);
    double old = menu_cost(menu, a, b);
    for (int32_t i = 0; i < near->count; i++) {
        int32_t other = near->places[list[i]];
        int32_t c = route->items[other];
        int32_t d = route->items[(other + step) % size];
        double added = menu_cost(menu, a, c);
        if (added < old && d != a &&
            added + menu_cost(menu, b, d) < (old + menu_cost(menu, c, d)) * (1 - 1e-12)) {
            near_reverse(near, menu, route, step == 1 ? (place + 1) % size : place,
                         step == 1 ? other : (other + step) % size);
            return true;
        }
    }
    return false;
}

/* Moves the stop at a place to a gap beside a near choice, as any of its items, if that gains. */
static bool near_relocate(const struct near_choices *near, const struct menu *menu,
                          struct route *route, int32_t place)
{
    int32_t size = route->count;
    int32_t *items = route->items;
    int32_t choice = menu->of[items[place]];
    int32_t before = items[(place + size - 1) % size];
    int32_t after = items[(place + 1) % size];
    double through = menu_cost(menu, before, items[place]) + menu_cost(menu, items[place], after);
    double least = through * (1 - 1e-12) - menu_cost(menu, before, after);
    struct pair best = {-1, -1}; /* the place to follow, and the item */
    for (int32_t i = 0; i < 2 * NEAR_RELOCATIONS && i < 2 * near->count && least > 0; i++) {
        int32_t at =
            (near->places[near_choices_of(near, choice)[i / 2]] + (i % 2) * (size - 1)) % size;
        int32_t next = (at + 1) % size;
        double direct = menu_cost(menu, items[at], items[next]);
        for (int32_t item = menu->first[choice];
             at != place && next != place && item < menu->first[choice + 1]; item++) {
            double detour =
                menu_costs(menu, items[at], choice, false)[item - menu->first[choice]] - direct;
            detour += menu_costs(menu, items[next], choice, true)[item - menu->first[choice]];
            best = detour < least ? (struct pair){at, item} : best;
            least = detour < least ? detour : least;
        }
    }
    if (best.first < 0) {
        return false;
    }
    items[place] = best.second;
    bool forward = (best.first - place + size) % size <= size / 2;
    while (place != (forward ? best.first : (best.first + 1) % size)) {
        int32_t next = (place + (forward ? 1 : size - 1)) % size;
        near_swap(near, menu, items, place, next);
        place = next;
    }
    return true;
}

void ctsp__near_route(const struct near_choices *near, struct chooser *chooser,
                      const struct layers *layers, struct route *route)
{
    const struct menu *menu = chooser->menu;
    route->count = menu->count;
    for (int32_t choice = 0; choice < menu->count; choice++) {
        route->items[choice] =
            menu->first[choice] + random_below(&chooser->random, menu_width(menu, choice));
        near->places[choice] = choice;
    }
    near_swap(near, menu, route->items, 0, random_below(&chooser->random, menu->count));
    for (int32_t done = 1; done < menu->count; done++) {
        near_swap(near, menu, route->items, done, near_next(near, chooser, route, done));
    }
    for (int32_t round = 0; round < NEAR_ROUNDS; round++) {
        for (bool gained = true; gained && !chooser->should_stop(chooser->user);) {
            gained = false;
            for (int32_t place = 0; place < route->count; place++) {
                gained |= near_two_opt(near, menu, route, place, 1) ||
                          near_two_opt(near, menu, route, place, route->count - 1) ||
                          (round > 0 && near_relocate(near, menu, route, place));
            }
        }
        ctsp__layers_choose_all(layers, route, false);
    }
}
