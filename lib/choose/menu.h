/*
 * What there is to choose from, for one end of the route.
 *
 * An item is a vertex that may be visited. The items of a choice are numbered together, and a
 * vertex that must be visited is a choice of its own. A path is closed by a hub, so every route is
 * a cycle.
 */
#ifndef CTSP_CHOOSE_MENU_H
#define CTSP_CHOOSE_MENU_H

#include "model/choices.h"

enum {
    MENU_BLOCK_SLOTS = 64,
    MENU_BLOCK_PROBES = 4
};

/*
 * The costs between two choices, kept together. A search that stays among neighbours finds these in
 * the processor's cache, where rows would each lie on a page of their own.
 */
struct cost_blocks {
    struct pair
        *slots; /* per choice, by hash: the other choice plus 1, and its place in the pool */
    double *pool;
    int32_t used, room;
};

struct menu {
    ctsp_instance view;      /* the instance, with this end */
    int32_t size, count;     /* items and choices */
    int32_t *first;          /* count + 1 of them: each choice's first item */
    int32_t *of;             /* per item: its choice */
    int32_t *vertex;         /* per item; -1 for the hub */
    int32_t *item;           /* per vertex, or -1 */
    double *held;            /* per item; no more than is needed */
    double *need;            /* per choice */
    int32_t widest;          /* the most items in a choice */
    int32_t hub, start, end; /* items, or -1. A closed tour has neither a hub nor an end */

    bool single; /* one item always meets its choice */
    bool symmetric;
    bool zoned;     /* an order of the items may split a cluster */
    bool ruled;     /* some other rule may forbid an order */
    double penalty; /* for a forbidden edge */
    double toll;    /* between the hub and what is not a fixed end; see ctsp__menu_set_toll() */

    double *table; /* rows from each item, and then, unless symmetric, to it; NULL if too large */
    bool *filled;  /* per row */
    struct cost_blocks *blocks; /* in place of the table, or NULL */
    double *spare;              /* without a table: room for two rows of a choice */
};

/* A cycle of items. It begins with the hub, or else with the start, if there is one. */
struct route {
    int32_t *items; /* with room for every item */
    int32_t count;
    double cost;
};

/* The rules must allow the end: see ctsp__choices_check_forced(). False if memory ran out. */
bool ctsp__menu_make(struct menu *menu, const ctsp_instance *instance, int32_t end,
                     struct arena *arena);

/* Lets the menu keep the costs that it is asked for, if all would fit. False if memory ran out. */
bool ctsp__menu_make_table(struct menu *menu, size_t most_bytes, struct arena *arena);

/* The same in blocks, for symmetric costs. A pointer to costs then lasts until the next is asked
 * for. */
bool ctsp__menu_make_blocks(struct menu *menu, size_t most_bytes, struct arena *arena);

/* Makes the hub keep to the fixed ends by its costs alone. Call it before asking for any. */
void ctsp__menu_set_toll(struct menu *menu);

double ctsp__menu_compute(const struct menu *menu, int32_t from, int32_t to);
const struct pair *ctsp__menu_fill_block(const struct menu *menu, int32_t from, int32_t to);
void ctsp__menu_fill(const struct menu *menu, int32_t row);
const double *ctsp__menu_compute_row(const struct menu *menu, int32_t item, int32_t choice,
                                     bool arriving);

static inline int32_t menu_width(const struct menu *menu, int32_t choice)
{
    return menu->first[choice + 1] - menu->first[choice];
}

static inline struct pair *menu_block_slot(const struct menu *menu, int32_t from, int32_t to)
{
    uint32_t hash = (uint32_t)to * UINT32_C(0x9e3779b1) / (UINT32_MAX / MENU_BLOCK_SLOTS + 1);
    struct pair *slots = &menu->blocks->slots[(size_t)from * MENU_BLOCK_SLOTS];
    for (uint32_t probe = 0; probe < MENU_BLOCK_PROBES; probe++) {
        struct pair *slot = &slots[hash ^ probe];
        if (slot->first == to + 1 || slot->first == 0) {
            return slot;
        }
    }
    return &slots[hash];
}

static inline const double *menu_block_row(const struct menu *menu, const struct pair *slot,
                                           int32_t item, int32_t choice)
{
    int32_t row = item - menu->first[menu->of[item]];
    return menu->blocks->pool + slot->second + (ptrdiff_t)row * menu_width(menu, choice);
}

static inline const double *menu_row(const struct menu *menu, int32_t row)
{
    if (!menu->filled[row]) {
        ctsp__menu_fill(menu, row);
    }
    return menu->table + (size_t)row * (size_t)menu->size;
}

static inline double menu_cost(const struct menu *menu, int32_t from, int32_t to)
{
    if (menu->blocks) {
        int32_t choice = menu->of[to];
        const struct pair *slot = menu_block_slot(menu, menu->of[from], choice);
        if (slot->first == choice + 1) {
            return menu_block_row(menu, slot, from, choice)[to - menu->first[choice]];
        }
    }
    return menu->table ? menu_row(menu, from)[to] : ctsp__menu_compute(menu, from, to);
}

/* The costs from an item to those of a choice, or `arriving` from them; valid until the next such.
 */
static inline const double *menu_costs(const struct menu *menu, int32_t item, int32_t choice,
                                       bool arriving)
{
    if (menu->blocks) {
        const struct pair *slot = menu_block_slot(menu, menu->of[item], choice);
        if (slot->first != choice + 1) {
            slot = ctsp__menu_fill_block(menu, menu->of[item], choice);
        }
        return menu_block_row(menu, slot, item, choice);
    }
    if (!menu->table) {
        return ctsp__menu_compute_row(menu, item, choice, arriving);
    }
    return menu_row(menu, item + (arriving && !menu->symmetric ? menu->size : 0)) +
           menu->first[choice];
}

/* The sum of the costs around a route. */
double ctsp__route_length(const struct menu *menu, const struct route *route);

void ctsp__route_assign(struct route *to, const struct route *from);

/* Lists a route's vertices from its start, and returns how many there are. */
int32_t ctsp__route_vertices(const struct menu *menu, const struct route *route, int32_t *vertices);

/* The route along some vertices, without those that are no item. */
void ctsp__route_from_vertices(const struct menu *menu, const int32_t *vertices, int32_t count,
                               struct route *route);

#endif
