#include "choose/layers.h"

/* A closed tour takes a shortest path from each item of one choice, up to this many. */
#define LAYERS_MOST_SOURCES 16

/* Reaches each item of the choice of `current` from `count` items, with the costs `before`. */
static void layers_advance(const struct layers *layers, int32_t first, int32_t count,
                           const double *before, int32_t current)
{
    const struct menu *menu = layers->menu;
    int32_t choice = menu->of[current];
    int32_t width = menu_width(menu, choice);
    double *costs = layers->costs + menu->first[choice];
    for (int32_t i = 0; i < width; i++) {
        costs[i] = INFINITY;
    }
    for (int32_t from = 0; from < count; from++) {
        const double *row = menu_costs(menu, first + from, choice, false);
        for (int32_t i = 0; i < width; i++) {
            double cost = before[from] + row[i];
            costs[i] = cost < costs[i] ? cost : costs[i];
        }
    }
    for (int32_t i = 0; (menu->zoned || menu->ruled) && width > 1 && i < width; i++) {
        if (menu->view.cluster_of[menu->vertex[menu->first[choice] + i]] !=
            menu->view.cluster_of[menu->vertex[current]]) {
            costs[i] = INFINITY;
        }
    }
}

double ctsp__layers_choose(const struct layers *layers, int32_t from, int32_t *items, int32_t count,
                           int32_t to)
{
    const struct menu *menu = layers->menu;
    const double none = 0;
    const double *before = &none;
    int32_t width = 1;
    for (int32_t i = 0; i < count; i++) {
        layers_advance(layers, from, width, before, items[i]);
        from = menu->first[menu->of[items[i]]];
        width = menu_width(menu, menu->of[items[i]]);
        before = layers->costs + from;
    }
    double total = count > 0 ? INFINITY : menu_cost(menu, from, to);
    for (int32_t i = count - 1; i >= 0; to = items[i--]) {
        int32_t choice = menu->of[items[i]];
        int32_t first = menu->first[choice];
        const double *onward = menu_costs(menu, to, choice, true);
        double least = layers->costs[items[i]] + onward[items[i] - first];
        for (int32_t item = first; item < menu->first[choice + 1]; item++) {
            if (layers->costs[item] + onward[item - first] < least) {
                least = layers->costs[item] + onward[item - first];
                items[i] = item;
            }
        }
        total = i == count - 1 ? least : total;
    }
    return total;
}

void ctsp__layers_choose_all(const struct layers *layers, struct route *route, bool exact)
{
    const struct menu *menu = layers->menu;
    int32_t *items = route->items;
    int32_t choice = menu->of[items[0]];
    int32_t best = items[0];
    double least = INFINITY;
    bool tries = exact && !menu->zoned && menu_width(menu, choice) <= LAYERS_MOST_SOURCES;
    for (int32_t item = menu->first[choice]; tries && item < menu->first[choice + 1]; item++) {
        double cost = ctsp__layers_choose(layers, item, items + 1, route->count - 1, item);
        best = cost < least ? item : best;
        least = fmin(least, cost);
    }
    items[0] = best;
    route->cost = ctsp__layers_choose(layers, best, items + 1, route->count - 1, best);
}
