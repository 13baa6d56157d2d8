#include "cuts/reshape.h"

#include <string.h>

enum {
    RESHAPE_MARGIN = 12 /* nodes that a tooth may gain, beyond doubling */
};

static const double RESHAPE_GAIN = 1e-3;

struct reshape {
    struct separation *separation;
    struct flow flow;
    struct comb comb;
    struct pair *roots; /* per tooth: inside and outside the handle */
    double *strength;   /* per tooth: of its root */
    int32_t *region;
};

static void reshape_read(struct reshape *reshape, const struct stretch *stretches, int32_t count)
{
    struct comb *comb = &reshape->comb;
    size_t size = (size_t)reshape->separation->support.size;
    memset(comb->in_handle, 0, size * sizeof *comb->in_handle);
    memset(comb->tooth, 0, size * sizeof *comb->tooth);
    comb->tooth_count = stretches[count - 1].set;
    for (const struct stretch *s = stretches; s < stretches + count; s++) {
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
static bool reshape_choose_roots(struct reshape *reshape)
{
    const struct graph *support = &reshape->separation->support;
    const struct comb *comb = &reshape->comb;
    int32_t rooted = 0;
    memset(reshape->strength, 0, ((size_t)comb->tooth_count + 1) * sizeof(double));
    for (int32_t i = 0; i < support->link_count; i++) {
        const struct link *link = &support->links[i];
        int32_t tooth = comb->tooth[link->from];
        bool inside = comb->in_handle[link->from];
        if (tooth > 0 && tooth == comb->tooth[link->to] && inside != comb->in_handle[link->to]) {
            double strength = link->value * (0.5 + random_unit(reshape->separation->random));
            rooted += reshape->strength[tooth] == 0;
            if (strength > reshape->strength[tooth]) {
                reshape->strength[tooth] = strength;
                reshape->roots[tooth] = inside ? (struct pair){link->from, link->to}
                                               : (struct pair){link->to, link->from};
            }
        }
    }
    reshape->separation->effort->work += 3.0 * support->link_count;
    return rooted == comb->tooth_count;
}

/* Returns the handle's crossings. */
static double reshape_handle(struct reshape *reshape)
{
    struct flow *flow = &reshape->flow;
    struct comb *comb = &reshape->comb;
    size_t size = (size_t)flow->graph->size;
    memset(flow->role, FLOW_FREE, size);
    for (int32_t t = 1; t <= comb->tooth_count; t++) {
        flow->side[t - 1] = reshape->roots[t].first;
        flow->role[reshape->roots[t].second] = FLOW_SINK;
    }
    double crossings = ctsp__flow_maximise(flow, comb->tooth_count, INFINITY);
    memset(comb->in_handle, 0, size * sizeof *comb->in_handle);
    for (int32_t i = 0; i < flow->side_count; i++) {
        comb->in_handle[flow->side[i]] = true;
    }
    return crossings;
}

/* Lets a tooth use the nodes that it had and a few around them, unless another has them now. */
static int32_t reshape_open_region(struct reshape *reshape, const struct stretch *stretches,
                                   int32_t count)
{
    const struct graph *graph = reshape->flow.graph;
    const int32_t *owner = reshape->comb.tooth;
    uint8_t *role = reshape->flow.role;
    int32_t size = 0;
    for (const struct stretch *s = stretches; s < stretches + count; s++) {
        for (int32_t node = s->first; node < s->end; node++) {
            if (owner[node] == 0 || owner[node] == s->set) {
                role[node] = FLOW_FREE;
                reshape->region[size++] = node;
            }
        }
    }
    for (int32_t i = 0, most = 2 * size + RESHAPE_MARGIN; i < size && size < most; i++) {
        int32_t node = reshape->region[i];
        for (int32_t h = graph->start[node]; h < graph->start[node + 1]; h++) {
            int32_t next = graph->halves[h].node;
            if (owner[next] == 0 && role[next] == FLOW_SINK) {
                role[next] = FLOW_FREE;
                reshape->region[size++] = next;
            }
        }
    }
    return size;
}

/* Returns the teeth's crossings. They grow anew from their roots, one after another. */
static double reshape_teeth(struct reshape *reshape, const struct stretch *stretches, int32_t count)
{
    struct flow *flow = &reshape->flow;
    struct comb *comb = &reshape->comb;
    double crossings = 0;
    memset(flow->role, FLOW_SINK, (size_t)flow->graph->size);
    memset(comb->tooth, 0, (size_t)flow->graph->size * sizeof *comb->tooth);
    for (int32_t t = 1; t <= comb->tooth_count; t++) {
        comb->tooth[reshape->roots[t].first] = comb->tooth[reshape->roots[t].second] = t;
    }
    for (int32_t i = stretches_set_end(stretches, 0, count), end; i < count; i = end) {
        int32_t tooth = stretches[i].set;
        end = stretches_set_end(stretches, i, count);
        int32_t size = reshape_open_region(reshape, stretches + i, end - i);
        flow->side[0] = reshape->roots[tooth].first;
        flow->side[1] = reshape->roots[tooth].second;
        crossings += ctsp__flow_maximise(flow, 2, INFINITY);
        for (int32_t j = 0; j < flow->side_count; j++) {
            comb->tooth[flow->side[j]] = tooth;
        }
        for (int32_t j = 0; j < size; j++) {
            flow->role[reshape->region[j]] = FLOW_SINK;
        }
    }
    return crossings;
}

void ctsp__separate_reshaped(struct separation *separation)
{
    const struct cut_list *list = &separation->model->rows;
    struct arena *arena = &separation->arena;
    int32_t size = separation->support.size;
    struct reshape reshape = {.separation = separation};
    reshape.comb.in_handle = CTSP_NEW(arena, bool, size);
    reshape.comb.tooth = CTSP_NEW(arena, int32_t, size);
    reshape.roots = CTSP_NEW(arena, struct pair, size);
    reshape.strength = CTSP_NEW(arena, double, size);
    reshape.region = CTSP_NEW(arena, int32_t, size);
    if (arena->failed || !ctsp__flow_init(&reshape.flow, separation->effort, arena,
                                          &separation->support, FLOW_BOTH_WAYS)) {
        return;
    }
    for (int32_t i = 0; i < list->count && !ctsp__effort_spent(separation->effort); i++) {
        const struct cut *cut = &list->cuts[i];
        if (list->stretches[cut->first + cut->count - 1].set <= 0 || cut->age > 0) {
            continue;
        }
        reshape_read(&reshape, list->stretches + cut->first, cut->count);
        if (reshape_choose_roots(&reshape)) {
            double crossings = reshape_handle(&reshape);
            crossings += reshape_teeth(&reshape, list->stretches + cut->first, cut->count);
            if (crossings < 3 * reshape.comb.tooth_count + 1 - RESHAPE_GAIN) {
                ctsp__offer_comb(separation, &reshape.comb, NULL);
            }
        }
    }
}
