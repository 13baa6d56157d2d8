#include "choose/gaps.h"

#include "model/schedule.h"
#include "model/solution.h"
#include "model/stop_order.h"

static void gaps_link(struct gap_links *links, const struct pair *pairs, int32_t pair_count,
                      int32_t size, struct arena *arena)
{
    if (pair_count == 0) {
        return;
    }
    links->first = CTSP_NEW(arena, int32_t, size + 1);
    links->others = CTSP_NEW_RAW(arena, int32_t, 2 * (size_t)pair_count);
    if (arena->failed) {
        return;
    }
    for (int32_t i = 0; i < pair_count; i++) {
        links->first[pairs[i].first]++;
        links->first[pairs[i].second]++;
    }
    for (int32_t i = 0; i < size; i++) {
        links->first[i + 1] += links->first[i];
    }
    for (int32_t i = 0; i < pair_count; i++) {
        links->others[--links->first[pairs[i].first]] = pairs[i].second;
        links->others[--links->first[pairs[i].second]] = ~pairs[i].first;
    }
}

bool ctsp__gaps_init(struct gaps *gaps, const struct menu *menu, struct arena *arena)
{
    const ctsp_instance *view = &menu->view;
    *gaps = (struct gaps){.menu = menu};
    if (!menu->zoned && !menu->ruled) {
        return true;
    }
    gaps_link(&gaps->clusters, view->precedences, view->precedence_count, view->levels[0].count,
              arena);
    gaps_link(&gaps->stops, view->stop_precedences, view->stop_precedence_count, view->size, arena);
    gaps->cluster_side = CTSP_NEW(arena, signed char, view->levels[0].count);
    gaps->stop_side = CTSP_NEW(arena, signed char, view->size);
    gaps->vertices = CTSP_NEW_RAW(arena, int32_t, menu->size);
    gaps->open = CTSP_NEW_RAW(arena, bool, menu->size + 1);
    if (instance_has_deadlines(view)) {
        gaps->leave = CTSP_NEW_RAW(arena, double, menu->size + 1);
        gaps->latest = CTSP_NEW_RAW(arena, double, menu->size + 1);
    }
    return !arena->failed;
}

static void gaps_mark(const struct gap_links *links, int32_t at, signed char *side, bool set)
{
    for (int32_t i = links->first ? links->first[at] : 0; links->first && i < links->first[at + 1];
         i++) {
        int32_t other = links->others[i];
        side[other < 0 ? ~other : other] = (signed char)(other < 0 ? -set : set);
    }
}

/* Negative if `other` must come before `vertex`, positive if after it. */
static int gaps_side(const struct gaps *gaps, int32_t vertex, int32_t other)
{
    const ctsp_instance *view = &gaps->menu->view;
    int32_t cluster = view->cluster_of[vertex];
    int32_t others = view->cluster_of[other];
    int32_t home = view->start >= 0 ? view->cluster_of[view->start] : -1;
    if (gaps->stop_side[other] != 0) {
        return gaps->stop_side[other];
    }
    if (cluster == others) {
        bool ranked = view->ranks && view->ranks[vertex] >= 0 && view->ranks[other] >= 0;
        return ranked ? (view->ranks[other] > view->ranks[vertex]) -
                            (view->ranks[other] < view->ranks[vertex])
                      : 0;
    }
    /* The start's cluster is reached first, even where the route comes back to it. */
    if (cluster == home || others == home || other == view->end) {
        return 0;
    }
    return view->ordered ? others - cluster : gaps->cluster_side[others];
}

static struct pair gaps_in_order(struct gaps *gaps, const struct route *route, int32_t vertex)
{
    const struct menu *menu = gaps->menu;
    struct pair range = gaps_between_ends(menu, route);
    gaps_mark(&gaps->clusters, menu->view.cluster_of[vertex], gaps->cluster_side, true);
    gaps_mark(&gaps->stops, vertex, gaps->stop_side, true);
    for (int32_t i = menu->hub >= 0; i < route->count; i++) {
        int side = gaps_side(gaps, vertex, menu->vertex[route->items[i]]);
        range.first = side < 0 && i + 1 > range.first ? i + 1 : range.first;
        range.second = side > 0 && i < range.second ? i : range.second;
    }
    gaps_mark(&gaps->clusters, menu->view.cluster_of[vertex], gaps->cluster_side, false);
    gaps_mark(&gaps->stops, vertex, gaps->stop_side, false);
    return range;
}

/* Beside its cluster if the route has that; otherwise between two others. */
static void gaps_keep_together(struct gaps *gaps, const struct route *route, int32_t vertex,
                               int32_t level)
{
    const struct menu *menu = gaps->menu;
    int32_t *groups = gaps->vertices;
    int32_t own = instance_group(&menu->view, level, vertex);
    bool present = false;
    bool several = false;
    for (int32_t i = 0; i < route->count; i++) {
        int32_t other = menu->vertex[route->items[i]];
        groups[i] = other < 0 ? -1 : instance_group(&menu->view, level, other);
        present = present || groups[i] == own;
        several = several || groups[i] != groups[0];
    }
    for (int32_t gap = 0; several && gap <= route->count; gap++) {
        int32_t before = groups[gap > 0 ? gap - 1 : route->count - 1];
        int32_t after = groups[gap < route->count ? gap : 0];
        gaps->open[gap] &= present ? before == own || after == own : before != after;
    }
}

void ctsp__gaps_find(struct gaps *gaps, const struct route *route, int32_t item)
{
    const struct menu *menu = gaps->menu;
    const struct fixed_edges *fixed = menu->view.fixed;
    int32_t vertex = menu->vertex[item];
    struct pair range =
        menu->ruled ? gaps_in_order(gaps, route, vertex) : gaps_between_ends(menu, route);
    for (int32_t gap = 0; gap <= route->count; gap++) {
        gaps->open[gap] = gap >= range.first && gap <= range.second;
        if (fixed && route->count > 2) {
            struct pair sides = gap_sides(route, gap);
            int32_t before = menu->vertex[sides.first];
            int32_t after = menu->vertex[sides.second];
            gaps->open[gap] &=
                before < 0 || after < 0 || !fixed_edges_lead_to(&fixed[before], after);
        }
    }
    for (int32_t level = 0; menu->zoned && level < menu->view.level_count; level++) {
        gaps_keep_together(gaps, route, vertex, level);
    }
}

/* No time passes on the way to the hub or from it. */
static double gaps_travel(const struct menu *menu, int32_t from, int32_t to)
{
    return from == to || from == menu->hub || to == menu->hub
               ? 0
               : ctsp__travel_time(&menu->view, menu->vertex[from], menu->vertex[to]);
}

static struct stop_time gaps_window(const struct menu *menu, int32_t item)
{
    return instance_stop_time(&menu->view, menu->vertex[item]);
}

void ctsp__gaps_time(struct gaps *gaps, const struct route *route)
{
    const struct menu *menu = gaps->menu;
    const int32_t *items = route->items;
    for (int32_t i = 0; i < route->count; i++) {
        struct stop_time window = gaps_window(menu, items[i]);
        double arrival = i > 0 ? gaps->leave[i - 1] + gaps_travel(menu, items[i - 1], items[i]) : 0;
        gaps->leave[i] = fmax(arrival, window.open) + window.service;
    }
    gaps->latest[route->count] = route->count > 0 ? gaps_window(menu, items[0]).close : INFINITY;
    for (int32_t i = route->count - 1; i >= 0; i--) {
        struct stop_time window = gaps_window(menu, items[i]);
        double onward = gaps_travel(menu, items[i], items[(i + 1) % route->count]);
        gaps->latest[i] = fmin(window.close, gaps->latest[i + 1] - onward - window.service);
    }
}

bool ctsp__gap_is_timely(const struct gaps *gaps, const struct route *route, int32_t item,
                         int32_t gap)
{
    const struct menu *menu = gaps->menu;
    struct stop_time window = gaps_window(menu, item);
    double start = window.open;
    if (gap > 0) {
        start = fmax(start, gaps->leave[gap - 1] + gaps_travel(menu, route->items[gap - 1], item));
    }
    return start <= timing_deadline(window.close) &&
           start + window.service + gaps_travel(menu, item, route->items[gap % route->count]) <=
               timing_deadline(gaps->latest[gap]);
}

double ctsp__gaps_surcharge(const struct gaps *gaps, const struct route *route)
{
    const struct menu *menu = gaps->menu;
    const ctsp_instance *view = &menu->view;
    if (!gaps->leave && view->rule_count == 0) {
        return 0;
    }
    int32_t *vertices = gaps->vertices;
    int32_t count = ctsp__route_vertices(menu, route, vertices);
    int32_t anchor = 0;
    for (int32_t i = 1; menu->hub < 0 && menu->start < 0 && i < count; i++) {
        anchor = vertices[i] < vertices[anchor] ? i : anchor;
    }
    ctsp__order_rotate(vertices, count, anchor);
    double lateness = gaps->leave ? ctsp__lateness(view, count, vertices) : 0;
    double price = instance_prices_lateness(view) ? view->timing.late_cost * lateness : 0;
    double excess =
        ctsp__rule_excess(view, count, vertices) + (instance_has_hard_windows(view) ? lateness : 0);
    return fmin(price + (excess > 0 ? menu->penalty * (1 + excess) : 0), 1e300);
}
