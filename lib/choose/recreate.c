#include "choose/recreate.h"

#include <string.h>

struct best_gap {
    double detour;
    int32_t gap;
};

bool ctsp__recreation_init(struct recreation *work, struct chooser *chooser, struct arena *arena)
{
    const struct menu *menu = chooser->menu;
    *work = (struct recreation){.chooser = chooser, .heeds_time = true};
    work->route.items = CTSP_NEW_RAW(arena, int32_t, menu->size);
    work->visited = CTSP_NEW(arena, bool, menu->size);
    work->found = CTSP_NEW(arena, double, menu->count);
    work->detours = CTSP_NEW_RAW(arena, double, menu->widest);
    return ctsp__gaps_init(&work->gaps, menu, arena) && !arena->failed;
}

void ctsp__recreation_load(struct recreation *work, const struct route *route)
{
    const struct menu *menu = work->chooser->menu;
    for (int32_t i = 0; i < work->route.count; i++) {
        work->visited[work->route.items[i]] = false;
    }
    memset(work->found, 0, (size_t)menu->count * sizeof *work->found);
    ctsp__route_assign(&work->route, route);
    for (int32_t i = 0; i < route->count; i++) {
        work->visited[route->items[i]] = true;
        work->found[menu->of[route->items[i]]] += menu->held[route->items[i]];
    }
}

void ctsp__recreation_remove(struct recreation *work, int32_t place)
{
    const struct menu *menu = work->chooser->menu;
    int32_t *at = work->route.items + place;
    work->visited[*at] = false;
    work->found[menu->of[*at]] -= menu->held[*at];
    memmove(at, at + 1, (size_t)(--work->route.count - place) * sizeof *at);
}

static void recreation_place(struct recreation *work, int32_t item, int32_t gap)
{
    const struct menu *menu = work->chooser->menu;
    int32_t *at = work->route.items + gap;
    memmove(at + 1, at, (size_t)(work->route.count++ - gap) * sizeof *at);
    *at = item;
    work->visited[item] = true;
    work->found[menu->of[item]] += menu->held[item];
}

/* A gap that makes something late is a last resort. The route must have been timed. */
static struct best_gap recreation_best_gap(struct recreation *work, int32_t item)
{
    const struct menu *menu = work->chooser->menu;
    const struct route *route = &work->route;
    struct gaps *gaps = &work->gaps;
    struct best_gap best = {route->count > 0 ? INFINITY : 0, 0};
    struct pair range = gaps_between_ends(menu, route);
    if (gaps->open) {
        ctsp__gaps_find(gaps, route, item);
    }
    for (int32_t gap = range.first; route->count > 0 && gap <= range.second; gap++) {
        if (gaps->open && !gaps->open[gap]) {
            continue;
        }
        struct pair sides = gap_sides(route, gap);
        double detour = menu_cost(menu, sides.first, item) -
                        menu_cost(menu, sides.first, sides.second) +
                        (menu->symmetric ? menu_cost(menu, sides.second, item)
                                         : menu_cost(menu, item, sides.second));
        if (detour < best.detour && gaps->leave && work->heeds_time &&
            !ctsp__gap_is_timely(gaps, route, item, gap)) {
            detour += menu->penalty;
        }
        best = detour < best.detour ? (struct best_gap){detour, gap} : best;
    }
    return best;
}

bool ctsp__recreation_insert(struct recreation *work, int32_t item)
{
    if (work->gaps.leave) {
        ctsp__gaps_time(&work->gaps, &work->route);
    }
    struct best_gap best = recreation_best_gap(work, item);
    if (best.detour < INFINITY) {
        recreation_place(work, item, best.gap);
    }
    return best.detour < INFINITY;
}

/* Two at a time, which compilers turn into vector instructions. */
static void recreation_lower(double *restrict detours, const double *restrict there,
                             const double *restrict onward, double direct, int32_t count)
{
    int32_t i = 0;
    for (; i + 1 < count; i += 2) {
        double first = there[i] + onward[i] - direct;
        double second = there[i + 1] + onward[i + 1] - direct;
        detours[i] = first < detours[i] ? first : detours[i];
        detours[i + 1] = second < detours[i + 1] ? second : detours[i + 1];
    }
    if (i < count) {
        double detour = there[i] + onward[i] - direct;
        detours[i] = detour < detours[i] ? detour : detours[i];
    }
}

/* Sets each item's least detour. Without rules, a gap at a time serves the whole choice. */
static void recreation_weigh(struct recreation *work, int32_t choice)
{
    const struct menu *menu = work->chooser->menu;
    const struct route *route = &work->route;
    int32_t first = menu->first[choice];
    int32_t width = menu_width(menu, choice);
    double *detours = work->detours;
    bool one_by_one = work->gaps.open || route->count == 0;
    if (work->gaps.leave) {
        ctsp__gaps_time(&work->gaps, route);
    }
    for (int32_t i = 0; i < width; i++) {
        detours[i] = one_by_one && !work->visited[first + i]
                         ? recreation_best_gap(work, first + i).detour
                         : INFINITY;
    }
    struct pair range = gaps_between_ends(menu, route);
    for (int32_t gap = range.first; !one_by_one && gap <= range.second; gap++) {
        struct pair sides = gap_sides(route, gap);
        double direct = menu_cost(menu, sides.first, sides.second);
        const double *there = menu_costs(menu, sides.first, choice, false);
        const double *onward = menu_costs(menu, sides.second, choice, true);
        recreation_lower(detours, there, onward, direct, width);
    }
}

/* The item with the least detour for what it adds, or -1. Chance breaks ties. */
static int32_t recreation_pick(struct recreation *work, int32_t choice)
{
    const struct menu *menu = work->chooser->menu;
    struct random *random = &work->chooser->random;
    double lacking = menu->need[choice] - work->found[choice];
    int32_t width = menu_width(menu, choice);
    int32_t best = -1;
    double least = INFINITY;
    recreation_weigh(work, choice);
    for (int32_t left = width, i = random_below(random, width); left > 0; left--) {
        int32_t item = menu->first[choice] + i;
        double score = work->detours[i];
        score *= menu->held[item] < lacking ? lacking / menu->held[item] : 1;
        if (score < least && !work->visited[item]) {
            score += fabs(score) * work->noise * random_unit(random);
            best = score < least ? item : best;
            least = score < least ? score : least;
        }
        i = i + 1 < width ? i + 1 : 0;
    }
    return best;
}

double ctsp__recreation_saving(const struct recreation *work, int32_t place)
{
    const struct menu *menu = work->chooser->menu;
    int32_t item = work->route.items[place];
    int32_t before = gap_sides(&work->route, place).first;
    int32_t after = gap_sides(&work->route, place + 1).second;
    return menu_cost(menu, before, item) + menu_cost(menu, item, after) -
           menu_cost(menu, before, after);
}

/* The place of the stop that a choice can do without and that saves most, or -1. */
static int32_t recreation_surplus(const struct recreation *work, int32_t choice)
{
    const struct menu *menu = work->chooser->menu;
    const struct route *route = &work->route;
    double spare = work->found[choice] - choices_enough(menu->need[choice]);
    int32_t best = -1;
    double most = -INFINITY;
    for (int32_t i = 0; work->found[choice] > menu->need[choice] && i < route->count; i++) {
        int32_t item = route->items[i];
        if (menu->of[item] == choice && menu->held[item] <= spare) {
            double saving = ctsp__recreation_saving(work, i);
            best = saving > most ? i : best;
            most = saving > most ? saving : most;
        }
    }
    return best;
}

bool ctsp__recreation_meet(struct recreation *work, int32_t choice)
{
    const struct menu *menu = work->chooser->menu;
    while (work->found[choice] < choices_enough(menu->need[choice])) {
        int32_t item =
            menu_width(menu, choice) > 1 ? recreation_pick(work, choice) : menu->first[choice];
        if (item < 0 || work->visited[item] || !ctsp__recreation_insert(work, item)) {
            return false;
        }
    }
    for (int32_t place; (place = recreation_surplus(work, choice)) >= 0;) {
        ctsp__recreation_remove(work, place);
    }
    return true;
}
