/* Where the rules let an item go into a route. Gap g lies before the route's item g. */
#ifndef CTSP_CHOOSE_GAPS_H
#define CTSP_CHOOSE_GAPS_H

#include "choose/menu.h"

/* The precedences at each cluster or vertex: those before it as ~other, those after as other. */
struct gap_links {
    int32_t *first; /* NULL if there are none */
    int32_t *others;
};

struct gaps {
    const struct menu *menu;
    struct gap_links clusters, stops;
    signed char *cluster_side, *stop_side; /* scratch: -1 before the item, +1 after it */
    double *leave, *latest;                /* per place in the route, if there are deadlines */
    int32_t *vertices;                     /* scratch */
    bool *open;                            /* per gap: see ctsp__gaps_find() */
};

/* False if memory ran out. */
bool ctsp__gaps_init(struct gaps *gaps, const struct menu *menu, struct arena *arena);

/* The items before and after a gap. */
static inline struct pair gap_sides(const struct route *route, int32_t gap)
{
    return (struct pair){route->items[gap > 0 ? gap - 1 : route->count - 1],
                         route->items[gap < route->count ? gap : 0]};
}

/* The gaps that keep the fixed ends: from `first` to `second`. */
static inline struct pair gaps_between_ends(const struct menu *menu, const struct route *route)
{
    return (struct pair){(menu->hub >= 0) + (menu->start >= 0), route->count - (menu->end >= 0)};
}

/* Sets `open` for the gaps that keep the clusters together, the precedences, ranks and fixed edges.
 */
void ctsp__gaps_find(struct gaps *gaps, const struct route *route, int32_t item);

/* Times the route, after which ctsp__gap_is_timely() tells whether an item makes nothing late. */
void ctsp__gaps_time(struct gaps *gaps, const struct route *route);
bool ctsp__gap_is_timely(const struct gaps *gaps, const struct route *route, int32_t item,
                         int32_t gap);

/* What lateness and the caller's rules add to a route's length: a price, or a penalty. */
double ctsp__gaps_surcharge(const struct gaps *gaps, const struct route *route);

#endif
