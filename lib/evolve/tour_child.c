/*
 * A subtour is joined by the cheapest splice whose c is a neighbour of its a. A subtour of whole
 * clusters is joined at its gates, to those of the clusters nearby.
 */
#include "evolve/tour_child.h"

#include "evolve/subtours.h"

/* A node of the subtour, and the weights of its edges from the previous node and to the next. */
struct splice_end {
    int32_t node;
    weight edges[2];
};

static inline struct splice_end subtour_end(const struct assembly *assembly, int32_t a)
{
    const int32_t *beside = assembly->links[a].to;
    struct splice_end end = {a,
                             {problem_weight(assembly->problem, beside[0], a),
                              problem_weight(assembly->problem, a, beside[1])}};
    return end;
}

/* Tries the ways of adding the edge from a to c, of the given weight. */
static inline void subtour_try(const struct assembly *assembly, const struct splice_end *a,
                               struct neighbour c, struct splice *best)
{
    const struct problem *problem = assembly->problem;
    const int32_t *beside_a = assembly->links[a->node].to;
    const int32_t *beside_c = assembly->links[c.node].to;
    for (int j = 0; j < 2 - problem->asymmetric; j++) {
        weight opened = c.weight - problem_weight(problem, beside_c[j], c.node);
        for (int i = problem->asymmetric; i < 2; i++) {
            weight loss = opened - a->edges[i] + problem_weight(problem, beside_c[j], beside_a[i]);
            if (loss < best->loss) {
                *best = (struct splice){a->node, beside_a[i], c.node, beside_c[j], loss};
            }
        }
    }
}

/* Returns whether any neighbour in a member's own cluster lies outside the subtour. */
static bool subtour_try_inner(const struct assembly *assembly, int32_t count, struct splice *best)
{
    const uint32_t *mark = assembly->mark;
    uint32_t stamp = assembly->stamp;
    bool splits_a_cluster = false;
    for (int32_t i = 0; i < count; i++) {
        struct neighbour_list list = neighbours_of(&assembly->problem->out, assembly->members[i]);
        uint32_t outside = 0; /* a bit for each neighbour, gathered without branches */
        for (const struct neighbour *c = list.outer; c > list.inner; c--) {
            outside = 2 * outside + (mark[c[-1].node] != stamp);
        }
        if (outside == 0) {
            continue;
        }
        splits_a_cluster = true;
        struct splice_end a = subtour_end(assembly, assembly->members[i]);
        weight longer = a.edges[0] > a.edges[1] ? a.edges[0] : a.edges[1];
        for (const struct neighbour *c = list.inner; outside && c->weight - longer < best->loss;
             c++, outside /= 2) {
            if (outside % 2) {
                subtour_try(assembly, &a, *c, best);
            }
        }
    }
    return splits_a_cluster;
}

static void subtour_try_gate(const struct assembly *assembly, const struct splice_end *a, int32_t c,
                             struct splice *best)
{
    if (assembly->mark[c] != assembly->stamp) {
        struct neighbour edge = {problem_weight(assembly->problem, a->node, c), c};
        subtour_try(assembly, a, edge, best);
    }
}

static void subtour_try_outer(const struct assembly *assembly, const int32_t *members,
                              int32_t count, struct splice *best)
{
    const struct problem *problem = assembly->problem;
    const int32_t *cluster_of = problem->clusters.of;
    for (int32_t i = 0; i < count; i++) {
        int32_t a = members[i];
        struct neighbour_list list = neighbours_of(&problem->out, a);
        const struct neighbour *c = list.outer;
        while (c < list.end && assembly->mark[c->node] == assembly->stamp) {
            c++;
        }
        const int32_t *beside = assembly->links[a].to;
        if (c == list.end ||
            (cluster_of[beside[0]] == cluster_of[a] && cluster_of[beside[1]] == cluster_of[a])) {
            continue;
        }
        struct splice_end end = subtour_end(assembly, a);
        weight longer = end.edges[0] > end.edges[1] ? end.edges[0] : end.edges[1];
        /* One of a splice's two new edges accounts for at most half of its loss. */
        for (int32_t tried = -1;
             c < list.end && (c->weight - longer) * (2 - problem->asymmetric) < best->loss; c++) {
            if (assembly->mark[c->node] != assembly->stamp && cluster_of[c->node] != tried) {
                struct pair gates = ctsp__tour_gates(assembly->parent, c->node);
                tried = cluster_of[c->node];
                subtour_try_gate(assembly, &end, gates.first, best);
                subtour_try_gate(assembly, &end, gates.second, best);
            }
        }
    }
}

weight ctsp__assemble(struct assembly *assembly, const struct ab_cycles *ab, int32_t head)
{
    weight gain = ab->cycles[head].gain;
    if (gain <= 0 || !ctsp__assembly_swap(assembly, ab, head)) {
        return 0;
    }
    for (int32_t left = ctsp__subtours_find(assembly); left > 1; left--) {
        struct splice best = {-1, -1, -1, -1, gain};
        struct pair listed = ctsp__subtours_mark_smallest(assembly, left);
        if (!subtour_try_inner(assembly, listed.first, &best)) {
            subtour_try_outer(assembly, assembly->members, listed.first, &best);
            subtour_try_outer(assembly, subtour_gates(assembly, listed), listed.second, &best);
        }
        if (best.a < 0) {
            ctsp__assembly_drop(assembly);
            return 0;
        }
        ctsp__subtours_splice(assembly, left, &best);
        gain -= best.loss;
    }
    return gain;
}
