#include "choose/breed.h"

#include "choose/cycles.h"
#include "model/solution.h"

/* Edges are counted in at most this many cells. Two that share one only blur the entropy. */
#define BREED_MOST_CELLS ((size_t)1 << 23)

struct brood {
    struct chooser *chooser;
    struct child child;
    struct ring *rings;
    int32_t *turns;
    int32_t size;

    uint16_t *cells; /* how many routes have each edge */
    size_t cell_count;
    double *steps; /* per count: what one more adds to count x log(count) */

    struct cycles cycles;
    struct ring_change *kept; /* the best child so far */
};

static uint16_t *breed_cell(const struct brood *brood, int32_t a, int32_t b)
{
    size_t edge = (size_t)a * (size_t)brood->chooser->menu->count + (size_t)b;
    return &brood->cells[edge & (brood->cell_count - 1)];
}

/* The series of atanh needs no libm, whose last bits differ between platforms. */
static void breed_fill_steps(struct brood *brood)
{
    double logarithm = 0; /* of count */
    for (int32_t count = 1; count <= brood->size; count++) {
        double x = 1.0 / (2 * count + 1);
        double more = 2 * x * (1 + x * x * (1.0 / 3 + x * x * (1.0 / 5 + x * x / 7)));
        brood->steps[count] = logarithm + (count + 1) * more;
        logarithm += more;
    }
}

/* What a choice's change of links takes from the population's entropy; it counts them if asked. */
static double breed_compare(struct brood *brood, int32_t choice, const struct ring_stop *old,
                            const struct ring_stop *now, bool counts)
{
    double loss = 0;
    for (int side = 0; side < 2; side++) {
        if (choice < now->links[side] && !ring_stop_has(old, now->links[side])) {
            uint16_t *cell = breed_cell(brood, choice, now->links[side]);
            loss += brood->steps[*cell < brood->size ? *cell : brood->size];
            *cell = (uint16_t)(*cell + counts);
        }
        if (choice < old->links[side] && !ring_stop_has(now, old->links[side])) {
            uint16_t *cell = breed_cell(brood, choice, old->links[side]);
            loss -= brood->steps[*cell > 0 && *cell <= brood->size ? *cell - 1 : brood->size];
            *cell = (uint16_t)(*cell - counts);
        }
    }
    return loss;
}

/* Replaces a parent by the child that gains most for the variety that it costs, if any gains. */
static bool breed_pair(struct brood *brood, struct ring *parent, const struct ring *donor)
{
    struct child *child = &brood->child;
    ctsp__cycles_find(&brood->cycles, parent, donor);
    ctsp__child_set_parent(child, parent);
    double best = 0;
    double gain = 0;
    int32_t kept = 0;
    for (int32_t i = 0; i < brood->cycles.count && i < brood->chooser->tuning.children; i++) {
        int32_t count = ctsp__cycles_gather(&brood->cycles, parent, i);
        if (count == 0) {
            continue;
        }
        ctsp__child_make(child, donor, brood->cycles.gathered, count);
        double loss = 0;
        bool gains = child->gain > 1e-13 * parent->cost;
        for (int32_t j = 0; gains && j < child->change_count; j++) {
            int32_t choice = child->changes[j].choice;
            loss += breed_compare(brood, choice, &child->changes[j].stop, &parent->stops[choice],
                                  false);
        }
        if (gains && child->gain / fmax(loss, 1e-6) > best) {
            best = child->gain / fmax(loss, 1e-6);
            gain = child->gain;
            for (kept = 0; kept < child->change_count; kept++) {
                int32_t choice = child->changes[kept].choice;
                brood->kept[kept] = (struct ring_change){choice, parent->stops[choice]};
            }
        }
        ctsp__child_undo(child);
    }
    for (int32_t i = 0; i < kept; i++) {
        struct ring_stop *stop = &parent->stops[brood->kept[i].choice];
        (void)breed_compare(brood, brood->kept[i].choice, stop, &brood->kept[i].stop, true);
        *stop = brood->kept[i].stop;
    }
    parent->cost -= gain;
    return kept > 0;
}

static bool breed_init(struct brood *brood, const struct near_choices *near, struct arena *arena)
{
    const struct menu *menu = brood->chooser->menu;
    size_t count = (size_t)menu->count;
    for (brood->cell_count = 1;
         brood->cell_count < count * count && brood->cell_count < BREED_MOST_CELLS;) {
        brood->cell_count *= 2;
    }
    brood->rings = CTSP_NEW(arena, struct ring, brood->size);
    struct ring_stop *stops = CTSP_NEW_RAW(arena, struct ring_stop, count * (size_t)brood->size);
    brood->turns = CTSP_NEW_RAW(arena, int32_t, brood->size);
    brood->cells = CTSP_NEW(arena, uint16_t, brood->cell_count);
    brood->steps = CTSP_NEW(arena, double, brood->size + 1);
    brood->kept = CTSP_NEW_RAW(arena, struct ring_change, count);
    if (!ctsp__cycles_init(&brood->cycles, brood->chooser, arena) ||
        !ctsp__child_init(&brood->child, menu, near, arena)) {
        return false;
    }
    for (int32_t i = 0; i < brood->size; i++) {
        brood->rings[i].stops = stops + (size_t)i * count;
        brood->turns[i] = i;
    }
    breed_fill_steps(brood);
    return true;
}

/* Makes a ring the route, in place of whatever it was. */
static void breed_admit(struct brood *brood, struct ring *ring, const struct route *route,
                        bool is_new)
{
    const int32_t *of = brood->chooser->menu->of;
    const struct ring_stop none = {{-1, -1}, -1};
    ring->cost = route->cost;
    for (int32_t i = 0; i < route->count; i++) {
        int32_t item = route->items[i];
        int32_t before = route->items[(i + route->count - 1) % route->count];
        struct ring_stop stop = {{of[before], of[route->items[(i + 1) % route->count]]}, item};
        (void)breed_compare(brood, of[item], is_new ? &none : &ring->stops[of[item]], &stop, true);
        ring->stops[of[item]] = stop;
    }
}

/* The population stays smaller if it has to stop, but has one route at least. */
static void breed_populate(struct brood *brood, struct route *route)
{
    struct chooser *chooser = brood->chooser;
    int32_t size = 0;
    for (; size < brood->size && (size == 0 || !chooser->should_stop(chooser->user)); size++) {
        ctsp__near_route(brood->child.near, chooser, &brood->child.layers, route);
        breed_admit(brood, &brood->rings[size], route, true);
    }
    brood->size = size;
}

static struct ring *breed_evolve(struct brood *brood)
{
    struct chooser *chooser = brood->chooser;
    struct ring *best = brood->rings;
    for (int32_t i = 1; i < brood->size; i++) {
        best = brood->rings[i].cost < best->cost ? &brood->rings[i] : best;
    }
    /* A generation in which nobody gains uses up a quarter of the patience. */
    for (int32_t waited = 0; waited < chooser->tuning.patience;) {
        double record = best->cost;
        bool gained = false;
        random_shuffle(&chooser->random, brood->turns, brood->size);
        for (int32_t i = 0; i < brood->size; i++) {
            if (chooser->should_stop(chooser->user)) {
                return best;
            }
            struct ring *parent = &brood->rings[brood->turns[i]];
            gained |= breed_pair(brood, parent, &brood->rings[brood->turns[(i + 1) % brood->size]]);
            best = parent->cost < best->cost ? parent : best;
        }
        waited = best->cost < record ? 0 : waited + (gained ? 1 : chooser->tuning.patience / 4 + 1);
    }
    return best;
}

/* Writes a ring from its hub or its start, and toward the start of a path. */
static void breed_read(struct brood *brood, struct ring *ring, struct route *route)
{
    const struct menu *menu = brood->chooser->menu;
    int32_t anchor = menu->hub >= 0 ? menu->hub : menu->start;
    ctsp__child_set_parent(&brood->child, ring);
    for (int32_t i = 0; i < menu->count; i++) {
        route->items[i] = ring->stops[brood->child.order[i]].item;
    }
    ctsp__order_rotate(route->items, menu->count,
                       anchor >= 0 ? brood->child.places[menu->of[anchor]] : 0);
    if (menu->hub >= 0 &&
        (route->items[1] == menu->end || route->items[menu->count - 1] == menu->start)) {
        ctsp__order_reverse(route->items + 1, menu->count - 1);
    }
    ctsp__layers_choose_all(&brood->child.layers, route, true);
}

bool ctsp__breed(struct chooser *chooser, const struct near_choices *near,
                 const struct route *champion, struct route *best)
{
    struct arena arena = ctsp__arena(&chooser->menu->view.arena.allocator);
    struct brood brood = {.chooser = chooser, .size = chooser->tuning.population};
    bool allocated = breed_init(&brood, near, &arena);
    if (allocated) {
        breed_populate(&brood, best);
        struct ring *fittest = breed_evolve(&brood);
        /* An earlier champion would only take over a young population. */
        if (champion->count > 0 && brood.size > 1) {
            breed_admit(&brood, &brood.rings[fittest == brood.rings], champion, false);
            fittest = breed_evolve(&brood);
        }
        breed_read(&brood, fittest, best);
    }
    ctsp__arena_clear(&arena);
    return allocated;
}
