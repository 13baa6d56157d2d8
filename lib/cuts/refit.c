#include "cuts/refit.h"

#include <string.h>

enum {
    REFIT_MARGIN = 12 /* nodes that a tooth may gain, beyond doubling */
};

static const double REFIT_GAIN = 1e-3;

struct refit {
    struct separation *separation;
    struct flow flow;
    struct comb comb;
    struct pair *roots; /* per tooth: inside and outside the handle */
    double *strength;   /* per tooth: of its root */
    int32_t *region;
};

static void refit_read(struct refit *refit, const struct place_range *ranges, int32_t count)
{
    struct comb *comb = &refit->comb;
    size_t size = (size_t)refit->separation->support.size;
    memset(comb->in_handle, 0, size * sizeof *comb->in_handle);
    memset(comb->tooth, 0, size * sizeof *comb->tooth);
    comb->tooth_count = ranges[count - 1].set;
    for (const struct place_range *s = ranges; s < ranges + count; s++) {
        for (int32_t node = s->first; node < s->end; node++) {
            if (s->set == 0) {
                comb->in_handle[node] = true;
            } else {
                comb->tooth[node] = s->set;
            }
        }
    }
}

/* Picks a strong link in each tooth at random. False if one has none. */
static bool refit_choose_roots(struct refit *refit)
{
    const struct graph *support = &refit->separation->support;
    const struct comb *comb = &refit->comb;
    int32_t rooted = 0;
    memset(refit->strength, 0, ((size_t)comb->tooth_count + 1) * sizeof(double));
    for (int32_t i = 0; i < support->link_count; i++) {
        const struct link *link = &support->links[i];
        int32_t tooth = comb->tooth[link->from];
        bool inside = comb->in_handle[link->from];
        if (tooth > 0 && tooth == comb->tooth[link->to] && inside != comb->in_handle[link->to]) {
            double strength = link->value * (0.5 + random_unit(refit->separation->random));
            rooted += refit->strength[tooth] == 0;
            if (strength > refit->strength[tooth]) {
                refit->strength[tooth] = strength;
                refit->roots[tooth] = inside ? (struct pair){link->from, link->to}
                                             : (struct pair){link->to, link->from};
            }
        }
    }
    refit->separation->effort->work += 3.0 * support->link_count;
    return rooted == comb->tooth_count;
}

/* Returns the handle's crossings. */
static double refit_handle(struct refit *refit)
{
    struct flow *flow = &refit->flow;
    struct comb *comb = &refit->comb;
    size_t size = (size_t)flow->graph->size;
    memset(flow->role, FLOW_FREE, size);
    for (int32_t t = 1; t <= comb->tooth_count; t++) {
        flow->side[t - 1] = refit->roots[t].first;
        flow->role[refit->roots[t].second] = FLOW_SINK;
    }
    double crossings = ctsp__flow_maximise(flow, comb->tooth_count, INFINITY);
    memset(comb->in_handle, 0, size * sizeof *comb->in_handle);
    for (int32_t i = 0; i < flow->side_count; i++) {
        comb->in_handle[flow->side[i]] = true;
    }
    return crossings;
}

/* Lets a tooth use the nodes that it had and a few around them, unless another has them now. */
static int32_t refit_open_region(struct refit *refit, const struct place_range *ranges,
                                 int32_t count)
{
    const struct graph *graph = refit->flow.graph;
    const int32_t *owner = refit->comb.tooth;
    uint8_t *role = refit->flow.role;
    int32_t size = 0;
    for (const struct place_range *s = ranges; s < ranges + count; s++) {
        for (int32_t node = s->first; node < s->end; node++) {
            if (owner[node] == 0 || owner[node] == s->set) {
                role[node] = FLOW_FREE;
                refit->region[size++] = node;
            }
        }
    }
    for (int32_t i = 0, most = 2 * size + REFIT_MARGIN; i < size && size < most; i++) {
        int32_t node = refit->region[i];
        for (int32_t h = graph->start[node]; h < graph->start[node + 1]; h++) {
            int32_t next = graph->halves[h].node;
            if (owner[next] == 0 && role[next] == FLOW_SINK) {
                role[next] = FLOW_FREE;
                refit->region[size++] = next;
            }
        }
    }
    return size;
}

/* Returns the teeth's crossings. They grow anew from their roots, one after another. */
static double refit_teeth(struct refit *refit, const struct place_range *ranges, int32_t count)
{
    struct flow *flow = &refit->flow;
    struct comb *comb = &refit->comb;
    double crossings = 0;
    memset(flow->role, FLOW_SINK, (size_t)flow->graph->size);
    memset(comb->tooth, 0, (size_t)flow->graph->size * sizeof *comb->tooth);
    for (int32_t t = 1; t <= comb->tooth_count; t++) {
        comb->tooth[refit->roots[t].first] = comb->tooth[refit->roots[t].second] = t;
    }
    for (int32_t i = ranges_set_end(ranges, 0, count), end; i < count; i = end) {
        int32_t tooth = ranges[i].set;
        end = ranges_set_end(ranges, i, count);
        int32_t size = refit_open_region(refit, ranges + i, end - i);
        flow->side[0] = refit->roots[tooth].first;
        flow->side[1] = refit->roots[tooth].second;
        crossings += ctsp__flow_maximise(flow, 2, INFINITY);
        for (int32_t j = 0; j < flow->side_count; j++) {
            comb->tooth[flow->side[j]] = tooth;
        }
        for (int32_t j = 0; j < size; j++) {
            flow->role[refit->region[j]] = FLOW_SINK;
        }
    }
    return crossings;
}

void ctsp__separate_refitted(struct separation *separation)
{
    const struct cut_list *list = &separation->relaxation->rows;
    struct arena *arena = &separation->arena;
    int32_t size = separation->support.size;
    struct refit refit = {.separation = separation};
    refit.comb.in_handle = CTSP_NEW(arena, bool, size);
    refit.comb.tooth = CTSP_NEW(arena, int32_t, size);
    refit.roots = CTSP_NEW(arena, struct pair, size);
    refit.strength = CTSP_NEW(arena, double, size);
    refit.region = CTSP_NEW(arena, int32_t, size);
    if (arena->failed || !ctsp__flow_init(&refit.flow, separation->effort, arena,
                                          &separation->support, FLOW_BOTH_WAYS)) {
        return;
    }
    for (int32_t i = 0; i < list->count && !ctsp__effort_spent(separation->effort); i++) {
        const struct cut *cut = &list->cuts[i];
        if (list->ranges[cut->first + cut->count - 1].set <= 0 || cut->age > 0) {
            continue;
        }
        refit_read(&refit, list->ranges + cut->first, cut->count);
        if (refit_choose_roots(&refit)) {
            double crossings = refit_handle(&refit);
            crossings += refit_teeth(&refit, list->ranges + cut->first, cut->count);
            if (crossings < 3 * refit.comb.tooth_count + 1 - REFIT_GAIN) {
                ctsp__offer_comb(separation, &refit.comb, NULL);
            }
        }
    }
}
