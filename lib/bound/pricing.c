#include "bound/pricing.h"

#include "base/sort.h"

#include <string.h>

enum {
    PRICING_ARCS_PER_NODE = 2
};

static const int64_t PRICING_HOPELESS = -(INT64_C(1) << 61);

/* At some place the sweep enters or leaves a set, whose ranges then gain or lose its dual. */
struct pricing_event {
    int64_t dual;
    int32_t first, end;
    int32_t next;
};

/*
 * An arc is charged the dual of each set that it leaves or enters. So its ends pay for all of their
 * sets, and get a refund for those that they share. A sweep over the tails keeps the refunds by
 * head, as differences between neighbouring places: O(n^2 + the squares of the sets' ranges).
 */
struct pricing {
    struct network *network;
    struct relaxation *relaxation;
    const struct simplex *lp;
    int64_t *leaving, *entering; /* per place */
    int64_t *refund_steps;
    int64_t *credit; /* per head, for the current tail */
    int32_t *first_event;
    struct pricing_event *events;
    int32_t event_count;
    int32_t *in_relaxation; /* per head: one more than the last tail that has a column to it */
    int64_t base;           /* the rows' part of the bound */
};

static void pricing_add_event(struct pricing *pricing, int32_t place, struct pricing_event event)
{
    event.next = pricing->first_event[place];
    pricing->first_event[place] = pricing->event_count;
    pricing->events[pricing->event_count++] = event;
}

static void pricing_charge(struct pricing *pricing, const struct cut *cut, int64_t dual)
{
    const struct place_range *ranges = pricing->relaxation->rows.ranges;
    int32_t last = cut->first + cut->count;
    int64_t leaving = cut->way & CUT_LEAVING ? dual : 0;
    int64_t entering = cut->way & CUT_ENTERING ? dual : 0;
    for (int32_t i = cut->first; i < last && ranges[i].set != CUT_BARRED;) {
        int32_t end = ranges_set_end(ranges, i, last);
        int32_t refunded = ranges[last - 1].set == CUT_BARRED ? last : end;
        for (int32_t first = i; i < end; i++) {
            struct place_range range = ranges[i];
            int64_t refund = leaving + entering;
            pricing->leaving[range.first] += leaving;
            pricing->leaving[range.end] -= leaving;
            pricing->entering[range.first] += entering;
            pricing->entering[range.end] -= entering;
            pricing_add_event(pricing, range.first,
                              (struct pricing_event){refund, first, refunded, 0});
            pricing_add_event(pricing, range.end,
                              (struct pricing_event){-refund, first, refunded, 0});
        }
    }
}

/* Rounds the duals to whole numbers. False if sums of them could overflow. */
static bool pricing_take_duals(struct pricing *pricing)
{
    const struct cut_list *rows = &pricing->relaxation->rows;
    double magnitude = 0;
    memset(pricing->first_event, -1, ((size_t)pricing->network->size + 1) * sizeof(int32_t));
    for (int32_t r = 0; r < rows->count; r++) {
        const struct cut *cut = &rows->cuts[r];
        double dual = pricing->lp->duals[r];
        if (dual < 0 && cut->upper == CUT_UNBOUNDED) {
            continue;
        }
        int32_t limit = dual < 0 ? cut->upper : cut->lower;
        magnitude += fabs(dual) * (limit + 1); /* a cut has no more sets than that */
        if (!(magnitude < 0x1p60)) {
            return false;
        }
        int64_t whole = (int64_t)(dual < 0 ? dual - 0.5 : dual + 0.5);
        if (whole != 0) {
            pricing->base += whole * limit;
            pricing_charge(pricing, cut, whole);
        }
    }
    for (int32_t place = 0; place < pricing->network->size; place++) {
        pricing->leaving[place + 1] += pricing->leaving[place];
        pricing->entering[place + 1] += pricing->entering[place];
    }
    return true;
}

/* Moves the sweep on to a tail. A reduced length is then the length plus the head's credit. */
static void pricing_advance(struct pricing *pricing, int32_t from)
{
    const struct network *network = pricing->network;
    const struct place_range *ranges = pricing->relaxation->rows.ranges;
    int64_t *steps = pricing->refund_steps;
    int32_t first = network->directed ? 0 : from;
    if (from == 0) {
        memset(steps, 0, ((size_t)network->size + 1) * sizeof *steps);
    } else if (first > 0) {
        steps[first] += steps[first - 1];
    }
    for (int32_t e = pricing->first_event[from]; e >= 0; e = pricing->events[e].next) {
        const struct pricing_event *event = &pricing->events[e];
        for (int32_t i = event->first; i < event->end; i++) {
            steps[ranges[i].first > first ? ranges[i].first : first] += event->dual;
            steps[ranges[i].end > first ? ranges[i].end : first] -= event->dual;
        }
        pricing->lp->effort->work += 10 + 2.0 * (event->end - event->first);
    }
    int32_t arcs = network->start[from + 1] - network->start[from];
    int32_t end = arcs > 0 ? network->arcs[network->start[from + 1] - 1].to + 1 : first;
    int64_t refund = -pricing->leaving[from];
    int64_t *credit = pricing->credit;
    const int64_t *entering = pricing->entering;
    for (int32_t to = first; to < end; to++) {
        refund += steps[to];
        credit[to] = refund - entering[to];
    }
    pricing->lp->effort->work += 0.7 * (end - first) + 1.5 * arcs;
}

/* Keeps the lowest few in order. */
static void pricing_consider(struct keyed *best, struct keyed arc)
{
    for (int i = 0; i < PRICING_ARCS_PER_NODE; i++) {
        if (arc.key < best[i].key) {
            struct keyed worse = best[i];
            best[i] = arc;
            arc = worse;
        }
    }
}

/* Returns the sum of the negative reduced lengths at a tail, and adds the best of their arcs. */
static int64_t pricing_scan(struct pricing *pricing, int32_t from)
{
    const struct network *network = pricing->network;
    const struct graph *graph = &pricing->relaxation->graph;
    struct keyed best[PRICING_ARCS_PER_NODE];
    int64_t sum = 0;
    for (int i = 0; i < PRICING_ARCS_PER_NODE; i++) {
        best[i] = (struct keyed){-(int64_t)pricing->lp->tolerance, -1, 0};
    }
    for (int32_t h = graph->start[from]; h < graph->start[from + 1]; h++) {
        if (graph->halves[h].arc % 2 == 0) {
            pricing->in_relaxation[graph->halves[h].node] = from + 1;
        }
    }
    for (int32_t i = network->start[from]; i < network->start[from + 1]; i++) {
        const struct live_arc *arc = &network->arcs[i];
        int64_t reduced = (int64_t)arc->length + pricing->credit[arc->to];
        if (reduced < 0) {
            sum = sum + reduced > PRICING_HOPELESS ? sum + reduced : PRICING_HOPELESS;
            if (pricing->in_relaxation[arc->to] != from + 1) {
                pricing_consider(best, (struct keyed){reduced, i, 0});
            }
        }
    }
    for (int i = 0; i < PRICING_ARCS_PER_NODE && best[i].item >= 0; i++) {
        const struct live_arc *arc = &network->arcs[best[i].item];
        ctsp__relaxation_add_column(pricing->relaxation, from, arc->to, arc->length);
    }
    return sum;
}

/* A tour that uses an arc is longer than the bound by at least the arc's reduced length. */
static void pricing_eliminate(struct pricing *pricing, int64_t gap)
{
    struct network *network = pricing->network;
    int32_t kept = 0;
    for (int32_t from = 0; from < network->size; from++) {
        pricing_advance(pricing, from);
        int32_t i = network->start[from];
        network->start[from] = kept;
        for (; i < network->start[from + 1]; i++) {
            struct live_arc arc = network->arcs[i];
            network->arcs[kept] = arc;
            kept += (int64_t)arc.length + pricing->credit[arc.to] < gap;
        }
    }
    network->start[network->size] = kept;
}

static int64_t pricing_sweep(struct pricing *pricing, int64_t cutoff)
{
    int64_t bound = pricing->base;
    for (int32_t from = 0; from < pricing->network->size; from++) {
        pricing_advance(pricing, from);
        bound += pricing_scan(pricing, from);
        if (bound < PRICING_HOPELESS || ctsp__effort_spent(pricing->lp->effort)) {
            return PRICING_HOPELESS;
        }
    }
    if (bound > pricing->relaxation->bound) {
        pricing->relaxation->bound = bound;
        if (bound < cutoff && cutoff < INT64_MAX && cutoff - bound < cutoff / 8) {
            pricing_eliminate(pricing, cutoff - bound);
        }
    }
    return bound;
}

/* False if memory ran out, or the duals are too large. */
static bool pricing_begin(struct pricing *pricing, struct arena *scratch)
{
    int32_t places = pricing->network->size + 1;
    pricing->leaving = CTSP_NEW(scratch, int64_t, 4 * places);
    pricing->first_event = CTSP_NEW(scratch, int32_t, 2 * places);
    pricing->events =
        CTSP_NEW_RAW(scratch, struct pricing_event, 2 * pricing->relaxation->rows.range_count);
    if (scratch->failed) {
        return false;
    }
    pricing->entering = pricing->leaving + places;
    pricing->refund_steps = pricing->entering + places;
    pricing->credit = pricing->refund_steps + places;
    pricing->in_relaxation = pricing->first_event + places;
    return pricing_take_duals(pricing);
}

struct prices ctsp__price(struct network *network, struct relaxation *relaxation,
                          const struct simplex *lp, int64_t cutoff)
{
    struct arena scratch = ctsp__arena_within(&lp->effort->arena);
    struct pricing pricing = {.network = network, .relaxation = relaxation, .lp = lp};
    int32_t columns = relaxation->graph.link_count;
    int64_t bound =
        pricing_begin(&pricing, &scratch) ? pricing_sweep(&pricing, cutoff) : PRICING_HOPELESS;
    ctsp__arena_clear(&scratch);
    return (struct prices){bound, relaxation->graph.link_count - columns};
}

int64_t ctsp__reduce_lengths(struct network *network, struct relaxation *relaxation,
                             const struct simplex *lp, int64_t *reduced)
{
    struct arena scratch = ctsp__arena_within(&lp->effort->arena);
    struct pricing pricing = {.network = network, .relaxation = relaxation, .lp = lp};
    bool ready = pricing_begin(&pricing, &scratch);
    for (int32_t from = 0; ready && from < network->size; from++) {
        pricing_advance(&pricing, from);
        for (int32_t i = network->start[from]; i < network->start[from + 1]; i++) {
            reduced[i] = (int64_t)network->arcs[i].length + pricing.credit[network->arcs[i].to];
        }
    }
    ctsp__arena_clear(&scratch);
    return pricing.base;
}
