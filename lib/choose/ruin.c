#include "choose/ruin.h"

#include "base/sort.h"
#include "choose/recreate.h"

/* The clock is read once in this many insertions of a choice. */
#define RUIN_CLOCK_PERIOD 32

struct ruiner {
    struct recreation work;
    struct route current;
    struct keyed *open; /* the choices to meet again, twice the room */
    int32_t open_count;
    int32_t ticks;
    bool stopped;
};

static void ruin_remove(struct ruiner *ruiner, int32_t place)
{
    const struct menu *menu = ruiner->work.chooser->menu;
    int32_t item = ruiner->work.route.items[place];
    if (recreation_may_remove(menu, item)) {
        ruiner->open[ruiner->open_count++].item = menu->of[item];
        ctsp__recreation_remove(&ruiner->work, place);
    }
}

static void ruin_stretch(struct ruiner *ruiner, int32_t count)
{
    struct route *route = &ruiner->work.route;
    int32_t place = random_below(&ruiner->work.chooser->random, route->count);
    for (; count > 0 && route->count > 0; count--) {
        place = (place + route->count - 1) % route->count;
        ruin_remove(ruiner, place);
    }
}

static void ruin_around(struct ruiner *ruiner, int32_t centre, int32_t count)
{
    const struct menu *menu = ruiner->work.chooser->menu;
    struct route *route = &ruiner->work.route;
    for (; count > 0; count--) {
        int32_t nearest = -1;
        double least = INFINITY;
        for (int32_t i = 0; i < route->count; i++) {
            double cost = menu_cost(menu, route->items[i], centre);
            if (cost < least && recreation_may_remove(menu, route->items[i])) {
                least = cost;
                nearest = i;
            }
        }
        if (nearest >= 0) {
            ruin_remove(ruiner, nearest);
        }
    }
}

/* The cheapest insertion would never take the route to a new part of the map, so chance does. */
static void ruin_force(struct ruiner *ruiner)
{
    struct recreation *work = &ruiner->work;
    const struct menu *menu = work->chooser->menu;
    struct random *random = &work->chooser->random;
    int32_t choice = ruiner->open[random_below(random, ruiner->open_count)].item;
    int32_t item = menu->first[choice] + random_below(random, menu_width(menu, choice));
    if (!work->visited[item]) {
        (void)ctsp__recreation_insert(work, item);
    }
}

static void ruin_some(struct ruiner *ruiner)
{
    struct chooser *chooser = ruiner->work.chooser;
    struct random *random = &chooser->random;
    struct route *route = &ruiner->work.route;
    int32_t count = 1 + random_below(random, chooser->tuning.most_ruined);
    int32_t kind = random_below(random, 8);
    if (kind < 3) {
        ruin_stretch(ruiner, count);
    } else if (kind < 6) {
        ruin_stretch(ruiner, (count + 1) / 2);
        ruin_stretch(ruiner, (count + 1) / 2);
    } else if (kind == 6) {
        ruin_around(ruiner, route->items[random_below(random, route->count)], count);
    } else {
        for (; count > 0 && route->count > 0; count--) {
            ruin_remove(ruiner, random_below(random, route->count));
        }
    }
    if (ruiner->open_count > 0 && random_below(random, 3) == 0) {
        ruin_force(ruiner);
    }
}

/* Half of the time the narrow choices go first, since the wide ones can fall in with them. */
static bool ruin_recreate(struct ruiner *ruiner)
{
    struct recreation *work = &ruiner->work;
    struct chooser *chooser = work->chooser;
    const struct menu *menu = chooser->menu;
    bool narrow_first = random_below(&chooser->random, 2);
    work->noise = random_below(&chooser->random, 2) ? chooser->tuning.noise : 0;
    work->heeds_time = !instance_prices_lateness(&menu->view) || random_below(&chooser->random, 2);
    for (int32_t i = 0; i < ruiner->open_count; i++) {
        int64_t width = narrow_first ? menu_width(menu, ruiner->open[i].item) : 1;
        ruiner->open[i].key = width * (1024 + random_below(&chooser->random, 1024));
    }
    ctsp__sort(ruiner->open, ruiner->open + ruiner->open_count, (size_t)ruiner->open_count);
    for (int32_t i = 0; i < ruiner->open_count; i++) {
        if (++ruiner->ticks == RUIN_CLOCK_PERIOD) {
            ruiner->ticks = 0;
            ruiner->stopped = chooser->should_stop(chooser->user);
        }
        if (ruiner->stopped || !ctsp__recreation_meet(work, ruiner->open[i].item)) {
            return false;
        }
    }
    work->route.cost = ctsp__route_length(menu, &work->route);
    return true;
}

/* The first insertions knew nothing of the later ones, so a route that comes close makes them
 * again. */
static bool ruin_reconsider(struct ruiner *ruiner)
{
    struct recreation *work = &ruiner->work;
    const struct menu *menu = work->chooser->menu;
    work->noise = 0;
    for (int32_t i = 0; i < ruiner->open_count; i++) {
        int32_t choice = ruiner->open[i].item;
        if (i > 0 && choice == ruiner->open[i - 1].item) {
            continue;
        }
        for (int32_t place = work->route.count - 1; place >= 0; place--) {
            if (menu->of[work->route.items[place]] == choice &&
                ctsp__recreation_saving(work, place) > 0) {
                ctsp__recreation_remove(work, place);
            }
        }
        if (!ctsp__recreation_meet(work, choice)) {
            return false;
        }
    }
    work->route.cost = ctsp__route_length(menu, &work->route);
    return true;
}

/* Insertion knows nothing of making fixed edges, only of keeping them. */
static bool ruin_construct(struct ruiner *ruiner)
{
    const struct menu *menu = ruiner->work.chooser->menu;
    int32_t ends[3] = {menu->hub, menu->start, menu->end};
    struct route first = {ends, 0, 0};
    for (int32_t i = 0; i < 3; i++) {
        ends[first.count] = ends[i];
        first.count += ends[i] >= 0;
    }
    ctsp__recreation_load(&ruiner->work, &first);
    for (ruiner->open_count = 0; ruiner->open_count < menu->count; ruiner->open_count++) {
        ruiner->open[ruiner->open_count].item = ruiner->open_count;
    }
    if (menu->view.fixed || !ruin_recreate(ruiner)) {
        return false;
    }
    ctsp__route_assign(&ruiner->current, &ruiner->work.route);
    return true;
}

/* The threshold for a worse route falls to nothing in the course of a run. */
static void ruin_anneal(struct ruiner *ruiner, struct route *best)
{
    struct recreation *work = &ruiner->work;
    struct chooser *chooser = work->chooser;
    const struct menu *menu = chooser->menu;
    struct route *current = &ruiner->current;
    double edge = INFINITY;
    current->cost = ctsp__route_length(menu, current) + ctsp__gaps_surcharge(&work->gaps, current);
    for (int32_t left = chooser->tuning.iterations; left >= 0; left--) {
        if (best->count == 0 || current->cost < best->cost) {
            ctsp__route_assign(best, current);
        }
        if (ruiner->stopped || left == 0) {
            return;
        }
        double toll = menu->start >= 0 && menu->end >= 0 ? 0 : menu->toll;
        edge = fmin(edge, (best->cost - toll) / best->count);
        double limit = current->cost + chooser->tuning.heat * edge * left /
                                           chooser->tuning.iterations *
                                           random_unit(&chooser->random);
        ctsp__recreation_load(work, current);
        ruiner->open_count = 0;
        ruin_some(ruiner);
        bool complete = ruin_recreate(ruiner);
        if (complete && work->route.cost != current->cost &&
            work->route.cost <= limit + chooser->tuning.closeness * edge) {
            complete = ruin_reconsider(ruiner);
        }
        if (complete && work->route.cost <= limit) {
            work->route.cost += ctsp__gaps_surcharge(&work->gaps, &work->route);
            if (work->route.cost <= limit) {
                ctsp__route_assign(current, &work->route);
            }
        }
    }
}

bool ctsp__ruin_and_recreate(struct chooser *chooser, struct route *best)
{
    const struct menu *menu = chooser->menu;
    struct arena arena = ctsp__arena(&menu->view.arena.allocator);
    struct ruiner ruiner = {.current = {CTSP_NEW_RAW(&arena, int32_t, menu->size), 0, 0}};
    ruiner.open = CTSP_NEW(&arena, struct keyed, 2 * menu->size);
    bool allocated = ctsp__recreation_init(&ruiner.work, chooser, &arena);
    if (allocated && best->count > 0) {
        best->cost = ctsp__route_length(menu, best) + ctsp__gaps_surcharge(&ruiner.work.gaps, best);
    }
    for (int32_t run = 0; allocated && run < chooser->tuning.runs && !ruiner.stopped; run++) {
        /* The first run takes up the route that there is, and the others try their own luck. */
        if ((run == 0 && best->count > 0) || !ruin_construct(&ruiner)) {
            ctsp__route_assign(&ruiner.current, best);
        }
        if (ruiner.current.count > 0) {
            ruin_anneal(&ruiner, best);
        }
    }
    ctsp__arena_clear(&arena);
    return allocated;
}
