#include "reduce/gather.h"

struct gathering {
    const ctsp_instance *instance;
    const struct runs *spots;
    ctsp_solution *tour, *trial;
    double most; /* that a tour may cost */
    int32_t *spot_of;
    int32_t *visits; /* per spot: how often the tour comes to it */
    int32_t *host;   /* per spot: the vertex that the others are to join, or -1 */
    int32_t *guests; /* per spot, as its members are laid out: those others, in the tour's order */
    int32_t *guest_count;
};

static bool gather_is_pinned(const ctsp_instance *instance, int32_t vertex)
{
    return vertex == instance->start || vertex == instance->end ||
           (instance->fixed && instance->fixed[vertex].partner[0] >= 0);
}

static bool gather_is_guest(const struct gathering *g, int32_t vertex)
{
    int32_t host = g->host[g->spot_of[vertex]];
    return host >= 0 && host != vertex && !gather_is_pinned(g->instance, vertex);
}

/*
 * For the spot `only`, or all if that is -1, makes a pinned stop the host; failing that the first,
 * or if `late` the last.
 */
static void gather_pick_hosts(const struct gathering *g, int32_t only, bool late)
{
    const int32_t *order = g->tour->order;
    for (int32_t spot = 0; spot < g->spots->count; spot++) {
        g->host[spot] = -1;
        g->guest_count[spot] = 0;
    }
    for (int32_t i = 0; i < g->tour->size; i++) {
        int32_t spot = g->spot_of[order[i]];
        int32_t *host = &g->host[spot];
        if (g->visits[spot] > 1 && (only < 0 || spot == only) &&
            (*host < 0 || gather_is_pinned(g->instance, order[i]) + late >
                              gather_is_pinned(g->instance, *host))) {
            *host = order[i];
        }
    }
    for (int32_t i = 0; i < g->tour->size; i++) {
        int32_t spot = g->spot_of[order[i]];
        if (gather_is_guest(g, order[i])) {
            g->guests[g->spots->start[spot] + g->guest_count[spot]++] = order[i];
        }
    }
}

/* Whether the guests of the host at an index go in front of it. */
static bool gather_goes_before(const struct gathering *g, int32_t index, bool late)
{
    const ctsp_instance *instance = g->instance;
    int32_t host = g->tour->order[index];
    int32_t next = g->tour->order[(index + 1) % instance->size];
    if (!gather_is_pinned(instance, host)) {
        return late;
    }
    return (instance_is_path(instance) && host == instance->end) ||
           (instance->fixed && fixed_edges_lead_to(&instance->fixed[host], next));
}

/* CTSP_ERROR_INVALID says that the tour stays as it is. */
static ctsp_status gather_try(const struct gathering *g, int32_t only, bool late)
{
    gather_pick_hosts(g, only, late);
    int32_t *written = g->trial->order;
    for (int32_t i = 0; i < g->tour->size; i++) {
        int32_t vertex = g->tour->order[i];
        int32_t spot = g->spot_of[vertex];
        int32_t guests = g->host[spot] == vertex ? g->guest_count[spot] : 0;
        int32_t before = guests > 0 && gather_goes_before(g, i, late) ? guests : 0;
        for (int32_t k = 0; !gather_is_guest(g, vertex) && k <= guests; k++) {
            *written++ = k == before ? vertex : g->guests[g->spots->start[spot] + k - (k > before)];
        }
    }
    CTSP_TRY(ctsp__solution_check(g->instance, g->trial, NULL));
    if (g->trial->cost > g->most) {
        return CTSP_ERROR_INVALID;
    }
    ctsp__solution_assign(g->tour, g->trial);
    return CTSP_OK;
}

/* Tries all parted spots at once, and then one by one. */
static ctsp_status gather_run(const struct gathering *g, double work)
{
    const struct runs *spots = g->spots;
    const int32_t *order = g->tour->order;
    for (int32_t spot = 0; spot < spots->count; spot++) {
        for (int32_t i = spots->start[spot]; i < spots->start[spot + 1]; i++) {
            g->spot_of[spots->members[i]] = spot;
        }
    }
    bool parted = false;
    for (int32_t i = 0; i < g->tour->size; i++) {
        int32_t spot = g->spot_of[order[i]];
        g->visits[spot] += i == 0 || spot != g->spot_of[order[i - 1]];
        parted |= g->visits[spot] > 1;
    }
    ctsp_status status = parted ? gather_try(g, -1, false) : CTSP_OK;
    if (status != CTSP_ERROR_INVALID) {
        return status;
    }
    for (int32_t spot = 0; spot < spots->count && work > 0 && status != CTSP_ERROR_MEMORY; spot++) {
        if (g->visits[spot] > 1) {
            status = gather_try(g, spot, false);
            status = status == CTSP_ERROR_INVALID ? gather_try(g, spot, true) : status;
            work -= g->tour->size;
        }
    }
    return status;
}

bool ctsp__gather_spots(const struct reduction_strategy *strategy, const ctsp_instance *instance,
                        const struct runs *spots, double slack, ctsp_solution *tour)
{
    if (spots->count == 0) {
        return true;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct gathering g = {.instance = instance, .spots = spots, .tour = tour};
    g.trial = ctsp__solution_new(&arena.allocator, instance->size);
    g.most = tour->cost + slack * tour->cost;
    g.spot_of = CTSP_NEW(&arena, int32_t, instance->size);
    g.guests = CTSP_NEW_RAW(&arena, int32_t, instance->size);
    g.visits = CTSP_NEW(&arena, int32_t, spots->count);
    g.host = CTSP_NEW_RAW(&arena, int32_t, spots->count);
    g.guest_count = CTSP_NEW_RAW(&arena, int32_t, spots->count);
    bool sound =
        g.trial && !arena.failed && gather_run(&g, strategy->gathering_work) != CTSP_ERROR_MEMORY;
    ctsp_solution_free(g.trial);
    ctsp__arena_clear(&arena);
    return sound;
}
