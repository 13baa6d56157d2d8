/*
 * A small fleet solver. Vans with a load limit serve a town's stops from one depot, and each van
 * finishes a zone before it enters the next. The solver decides which van takes which stop; a
 * workspace orders each route, and prices each insertion.
 */
#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    STOPS = 241, /* stop 0 is the depot */
    GRID = 5,    /* zones along each side of the town */
    VANS = 12,
    VAN_LOAD = 75,
    ROUNDS = 1500,
    MOST_MOVED = 16
};

struct van {
    int32_t count;
    int32_t stops[VAN_LOAD + 1]; /* each takes at least one parcel */
    double cost;
};

struct fleet {
    struct van vans[VANS];
};

struct town {
    double x[STOPS], y[STOPS];
    int32_t zone[STOPS];
    int parcels[STOPS];
    uint32_t random;
    ctsp_instance *instance;
    ctsp_workspace *workspace;
};

static ctsp_error error;

static void must(ctsp_status status)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
}

static int32_t draw(struct town *town, int32_t bound)
{
    town->random = town->random * 1664525U + 1013904223U;
    return (int32_t)((town->random >> 8) % (uint32_t)bound);
}

/* Our own rule: the parcels on a route above what a van holds. */
static double overload(int32_t count, const int32_t *order, void *user)
{
    const struct town *town = user;
    int load = 0;
    for (int32_t i = 0; i < count; i++) {
        load += town->parcels[order[i]];
    }
    return load > VAN_LOAD ? load - VAN_LOAD : 0;
}

static void town_open(struct town *town)
{
    town->x[0] = town->y[0] = 5.0;
    town->zone[0] = -1;
    for (int32_t stop = 1; stop < STOPS; stop++) {
        town->x[stop] = draw(town, 1000) / 100.0;
        town->y[stop] = draw(town, 1000) / 100.0;
        town->zone[stop] =
            (int32_t)(town->x[stop] * GRID / 10) * GRID + (int32_t)(town->y[stop] * GRID / 10);
        town->parcels[stop] = 1 + draw(town, 5);
    }
    must(ctsp_instance_from_points(STOPS, town->x, town->y, town->zone, CTSP_METRIC_MANHATTAN,
                                   &town->instance, &error));
    must(ctsp_instance_add_rule(town->instance, overload, town, &error));
    must(ctsp_workspace_create(town->instance, VAN_LOAD + 1, &town->workspace, &error));
}

static void van_order(const struct town *town, struct van *van, int32_t kicks)
{
    must(
        ctsp_workspace_improve(town->workspace, van->count, van->stops, kicks, &van->cost, &error));
}

static double fleet_cost(const struct fleet *fleet)
{
    double cost = 0.0;
    for (int i = 0; i < VANS; i++) {
        cost += fleet->vans[i].cost;
    }
    return cost;
}

/* The usual plan: fill one van after another, zone by zone, and order each route well. */
static void fleet_fill(struct town *town, struct fleet *fleet)
{
    for (int i = 0; i < VANS; i++) {
        fleet->vans[i] = (struct van){.count = 1};
    }
    struct van *van = fleet->vans;
    int load = 0;
    for (int32_t zone = 0; zone < GRID * GRID; zone++) {
        for (int32_t stop = 1; stop < STOPS; stop++) {
            if (town->zone[stop] == zone) {
                bool full = load + town->parcels[stop] > VAN_LOAD;
                van += full;
                load = (full ? 0 : load) + town->parcels[stop];
                van->stops[van->count++] = stop;
            }
        }
    }
    for (int i = 0; i < VANS; i++) {
        van_order(town, &fleet->vans[i], fleet->vans[i].count);
    }
}

/* Takes out some stops that lie near a random one, and returns how many. */
static int32_t fleet_ruin(struct town *town, struct fleet *fleet, int32_t *out, bool *changed)
{
    int32_t centre = 1 + draw(town, STOPS - 1);
    double reach = 0.5 + draw(town, 150) / 100.0;
    int32_t count = 0;
    for (int i = 0; i < VANS; i++) {
        struct van *van = &fleet->vans[i];
        int32_t kept = 1;
        for (int32_t j = 1; j < van->count; j++) {
            int32_t stop = van->stops[j];
            if (count < MOST_MOVED && ctsp_instance_cost(town->instance, centre, stop) < reach) {
                out[count++] = stop;
                changed[i] = true;
            } else {
                van->stops[kept++] = stop;
            }
        }
        van->count = kept;
    }
    return count;
}

/* Gives a stop to the van that it costs least, and returns that van; or -1 if all are full. */
static int fleet_insert(const struct town *town, struct fleet *fleet, int32_t stop)
{
    int best = -1;
    int32_t place = 0;
    double least = INFINITY;
    for (int i = 0; i < VANS; i++) {
        int32_t position = 0;
        double extra = 0.0;
        if (ctsp_workspace_insertion(town->workspace, fleet->vans[i].count, fleet->vans[i].stops,
                                     stop, &position, &extra, NULL) == CTSP_OK &&
            extra < least) {
            best = i;
            place = position;
            least = extra;
        }
    }
    if (best >= 0) {
        struct van *van = &fleet->vans[best];
        memmove(van->stops + place + 1, van->stops + place,
                (size_t)(van->count++ - place) * sizeof stop);
        van->stops[place] = stop;
    }
    return best;
}

/* One round of ruin and recreate, which is kept unless it costs `allowed` more. */
static void fleet_round(struct town *town, struct fleet *fleet, double allowed)
{
    struct fleet trial = *fleet;
    bool changed[VANS] = {false};
    int32_t out[MOST_MOVED];
    for (int32_t left = fleet_ruin(town, &trial, out, changed); left > 0; left--) {
        int32_t pick = draw(town, left);
        int van = fleet_insert(town, &trial, out[pick]);
        if (van < 0) {
            return;
        }
        changed[van] = true;
        out[pick] = out[left - 1];
    }
    for (int i = 0; i < VANS; i++) {
        if (changed[i]) {
            van_order(town, &trial.vans[i], 0);
        }
    }
    if (fleet_cost(&trial) < fleet_cost(fleet) + allowed) {
        *fleet = trial;
    }
}

int main(void)
{
    static struct town town;
    static struct fleet fleet;
    town_open(&town);
    fleet_fill(&town, &fleet);
    double before = fleet_cost(&fleet);
    for (int round = 0; round < ROUNDS; round++) {
        fleet_round(&town, &fleet, 1.0 - (double)round / ROUNDS);
    }
    int32_t served = 0;
    bool overloaded = false;
    for (int i = 0; i < VANS; i++) {
        struct van *van = &fleet.vans[i];
        van_order(&town, van, van->count);
        served += van->count - 1;
        overloaded |= overload(van->count, van->stops, &town) > 0;
        if (van->count > 1) {
            printf("van %2d: %2d stops, %4.1f km\n", i + 1, (int)van->count - 1, van->cost);
        }
    }
    double after = fleet_cost(&fleet);
    printf("%.1f km when vans are filled zone by zone, %.1f km now: saved %.1f%%\n", before, after,
           100.0 * (1.0 - after / before));
    ctsp_workspace_free(town.workspace);
    ctsp_instance_free(town.instance);
    return served != STOPS - 1 || overloaded || after >= before;
}
