#include "choose/menu.h"

#include "model/cost.h"

#include <string.h>

/* Gives each vertex its choice in `item`, or -1, and each choice its need. */
static void menu_assign_choices(struct menu *menu, double *needs, int32_t *numbers)
{
    const ctsp_instance *view = &menu->view;
    const struct choices *choices = view->choices;
    for (int32_t vertex = 0; vertex < view->size; vertex++) {
        int32_t choice = choices_of(choices, vertex);
        if (choice >= 0 && choices_force(view, view->end, vertex)) {
            double held = choices_held(choices, vertex);
            needs[choice] = held >= choices_enough(needs[choice]) ? 0 : needs[choice] - held;
        }
    }
    for (int32_t vertex = 0; vertex < view->size; vertex++) {
        int32_t choice = choices_of(choices, vertex);
        bool is_stop = choices_role(choices, vertex) == ROLE_STOP;
        menu->item[vertex] = -1;
        if (choices_force(view, view->end, vertex) || (is_stop && choice < 0)) {
            menu->need[menu->count] = 1;
            menu->item[vertex] = menu->count++;
        } else if (is_stop && needs[choice] > 0 && choices_held(choices, vertex) > 0) {
            if (numbers[choice] == 0) {
                menu->need[menu->count] = needs[choice];
                numbers[choice] = ++menu->count;
            }
            menu->item[vertex] = numbers[choice] - 1;
        }
    }
}

static void menu_list_items(struct menu *menu)
{
    const ctsp_instance *view = &menu->view;
    for (int32_t vertex = 0; vertex < view->size; vertex++) {
        menu->first[menu->item[vertex] + 1] += menu->item[vertex] >= 0;
    }
    for (int32_t choice = 0; choice < menu->count; choice++) {
        int32_t width = menu->first[choice + 1];
        menu->widest = width > menu->widest ? width : menu->widest;
        menu->first[choice + 1] = menu->size;
        menu->size += width;
    }
    for (int32_t vertex = 0; vertex < view->size; vertex++) {
        int32_t choice = menu->item[vertex];
        if (choice >= 0) {
            int32_t item = menu->item[vertex] = menu->first[choice + 1]++;
            bool free =
                choices_of(view->choices, vertex) >= 0 && !choices_force(view, view->end, vertex);
            menu->of[item] = choice;
            menu->vertex[item] = vertex;
            menu->held[item] =
                free ? fmin(choices_held(view->choices, vertex), menu->need[choice]) : 1;
            menu->single = menu->single && menu->held[item] >= choices_enough(menu->need[choice]);
        }
    }
}

static void menu_set_ends(struct menu *menu)
{
    const ctsp_instance *view = &menu->view;
    bool path = instance_is_path(view);
    menu->start = view->start >= 0 ? menu->item[view->start] : -1;
    menu->end = path && view->end >= 0 ? menu->item[view->end] : -1;
    menu->hub = path ? menu->size++ : -1;
    if (path) {
        menu->of[menu->hub] = menu->count;
        menu->vertex[menu->hub] = -1;
        menu->held[menu->hub] = menu->need[menu->count] = 1;
        menu->first[++menu->count] = menu->size;
    }
}

/*
 * A cluster can be split if it may have two stops, and something that is no fixed end lies outside
 * it. `sole` is zeroed, with a number for each cluster.
 */
static bool menu_may_split(const struct menu *menu, int32_t level, int32_t *sole)
{
    int32_t large = -1;
    for (int32_t item = 0; item < menu->size - (menu->hub >= 0); item++) {
        int32_t group = instance_group(&menu->view, level, menu->vertex[item]);
        if (sole[group] > 0 && (sole[group] != menu->of[item] + 1 || !menu->single)) {
            large = group;
        }
        sole[group] = menu->of[item] + 1;
    }
    for (int32_t item = 0; large >= 0 && item < menu->size - (menu->hub >= 0); item++) {
        if (item != menu->start && item != menu->end &&
            instance_group(&menu->view, level, menu->vertex[item]) != large) {
            return true;
        }
    }
    return false;
}

bool ctsp__menu_make(struct menu *menu, const ctsp_instance *instance, int32_t end,
                     struct arena *arena)
{
    int32_t room = instance->size + 2;
    *menu = (struct menu){.view = *instance, .single = true, .widest = 1};
    menu->view.end = end;
    menu->first = CTSP_NEW(arena, int32_t, room);
    menu->of = CTSP_NEW_RAW(arena, int32_t, room);
    menu->vertex = CTSP_NEW_RAW(arena, int32_t, room);
    menu->item = CTSP_NEW_RAW(arena, int32_t, room);
    menu->held = CTSP_NEW_RAW(arena, double, room);
    menu->need = CTSP_NEW_RAW(arena, double, room);
    int32_t *scratch = CTSP_NEW(arena, int32_t, room + instance->choices->count);
    double *needs = ctsp__choices_needs(instance, arena);
    if (arena->failed) {
        return false;
    }
    menu_assign_choices(menu, needs, scratch);
    menu_list_items(menu);
    menu_set_ends(menu);
    for (int32_t level = 0; level < instance->level_count && !menu->zoned; level++) {
        memset(scratch, 0, (size_t)instance->levels[level].count * sizeof *scratch);
        menu->zoned = menu_may_split(menu, level, scratch);
    }
    menu->ruled = instance->ordered || instance->precedence_count > 0 || instance->fixed ||
                  instance_has_stop_rules(instance);
    menu->symmetric = ctsp_instance_is_symmetric(instance);
    menu->penalty = 2 * (instance->max_cost + 1) * menu->size;
    return true;
}

bool ctsp__menu_make_table(struct menu *menu, size_t most_bytes, struct arena *arena)
{
    size_t rows = (size_t)menu->size * (menu->symmetric ? 1 : 2);
    if ((double)rows * menu->size * sizeof(double) <= (double)most_bytes) {
        menu->table = CTSP_NEW_RAW(arena, double, rows *(size_t)menu->size);
        menu->filled = CTSP_NEW(arena, bool, rows);
    }
    menu->spare = CTSP_NEW_RAW(arena, double, 2 * menu->widest);
    return !arena->failed;
}

bool ctsp__menu_make_blocks(struct menu *menu, size_t most_bytes, struct arena *arena)
{
    double wanted = (double)MENU_BLOCK_SLOTS * menu->size * menu->size / menu->count;
    double room = fmax(fmin(wanted, (double)most_bytes / sizeof(double)),
                       (double)menu->widest * menu->widest);
    menu->blocks = CTSP_NEW(arena, struct cost_blocks, 1);
    if (menu->blocks) {
        menu->blocks->slots = CTSP_NEW(arena, struct pair, (size_t)menu->count * MENU_BLOCK_SLOTS);
        menu->blocks->pool = CTSP_NEW_RAW(arena, double, room);
        menu->blocks->room = (int32_t)room;
    }
    return !arena->failed;
}

/* A pool that is full starts afresh. */
const struct pair *ctsp__menu_fill_block(const struct menu *menu, int32_t from, int32_t to)
{
    struct cost_blocks *blocks = menu->blocks;
    if (menu_width(menu, from) * menu_width(menu, to) > blocks->room - blocks->used) {
        memset(blocks->slots, 0, (size_t)menu->count * MENU_BLOCK_SLOTS * sizeof *blocks->slots);
        blocks->used = 0;
    }
    struct pair *slot = menu_block_slot(menu, from, to);
    *slot = (struct pair){to + 1, blocks->used};
    for (int32_t a = menu->first[from]; a < menu->first[from + 1]; a++) {
        for (int32_t b = menu->first[to]; b < menu->first[to + 1]; b++) {
            blocks->pool[blocks->used++] = ctsp__menu_compute(menu, a, b);
        }
    }
    return slot;
}

/* More than any one route costs. */
void ctsp__menu_set_toll(struct menu *menu)
{
    double length = 0;
    for (int32_t choice = 1; choice < menu->count && menu->hub >= 0; choice++) {
        length += ctsp__menu_compute(menu, menu->first[choice - 1], menu->first[choice]);
    }
    menu->toll = menu->start >= 0 || menu->end >= 0 ? 3 * length + 1 : 0;
}

double ctsp__menu_compute(const struct menu *menu, int32_t from, int32_t to)
{
    if (from == to) {
        return 0;
    }
    if (from == menu->hub || to == menu->hub) {
        int32_t other = from == menu->hub ? to : from;
        return other == menu->start || other == menu->end ? 0 : menu->toll;
    }
    double cost = ctsp__cost(&menu->view, menu->vertex[from], menu->vertex[to]);
    return cost < INFINITY ? cost : menu->penalty;
}

void ctsp__menu_fill(const struct menu *menu, int32_t row)
{
    double *costs = menu->table + (size_t)row * (size_t)menu->size;
    for (int32_t item = 0; item < menu->size; item++) {
        costs[item] = row < menu->size ? ctsp__menu_compute(menu, row, item)
                                       : ctsp__menu_compute(menu, item, row - menu->size);
    }
    menu->filled[row] = true;
}

const double *ctsp__menu_compute_row(const struct menu *menu, int32_t item, int32_t choice,
                                     bool arriving)
{
    double *costs = menu->spare + (arriving ? menu->widest : 0);
    for (int32_t i = 0, other = menu->first[choice]; other < menu->first[choice + 1];
         i++, other++) {
        costs[i] = ctsp__menu_compute(menu, arriving ? other : item, arriving ? item : other);
    }
    return costs;
}

double ctsp__route_length(const struct menu *menu, const struct route *route)
{
    double length = 0;
    for (int32_t i = 0; i < route->count; i++) {
        length += menu_cost(menu, route->items[i > 0 ? i - 1 : route->count - 1], route->items[i]);
    }
    return length;
}

void ctsp__route_assign(struct route *to, const struct route *from)
{
    memcpy(to->items, from->items, (size_t)from->count * sizeof *to->items);
    to->count = from->count;
    to->cost = from->cost;
}

int32_t ctsp__route_vertices(const struct menu *menu, const struct route *route, int32_t *vertices)
{
    int32_t skipped = menu->hub >= 0;
    for (int32_t i = skipped; i < route->count; i++) {
        vertices[i - skipped] = menu->vertex[route->items[i]];
    }
    return route->count - skipped;
}

void ctsp__route_from_vertices(const struct menu *menu, const int32_t *vertices, int32_t count,
                               struct route *route)
{
    route->count = 0;
    if (menu->hub >= 0) {
        route->items[route->count++] = menu->hub;
    }
    for (int32_t i = 0; i < count; i++) {
        if (menu->item[vertices[i]] >= 0) {
            route->items[route->count++] = menu->item[vertices[i]];
        }
    }
    route->cost = ctsp__route_length(menu, route);
}
