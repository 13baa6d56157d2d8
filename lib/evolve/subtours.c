/*
 * Joins a child's subtours, smallest first, each by the cheapest exchange of one of its edges
 * (a,b) and an edge (c,d) of another for (a,c) and (b,d), where c is a neighbour of a. A subtour
 * of whole clusters is joined at its gates, to those of the clusters nearby.
 */
#include "evolve/assembly.h"

#include <string.h>

struct splice {
    int32_t a, b, c, d;
    weight loss;
};

static int32_t subtour_leader(const struct assembly *assembly, int32_t segment)
{
    struct assembly_segment *segments = assembly->segments;
    while (segments[segment].subtour != segment) {
        segment = segments[segment].subtour = segments[segments[segment].subtour].subtour;
    }
    return segment;
}

static void subtour_unite(struct assembly *assembly, int32_t first, int32_t second)
{
    struct assembly_segment *joining = &assembly->segments[subtour_leader(assembly, first)];
    struct assembly_segment *leading = &assembly->segments[subtour_leader(assembly, second)];
    if (joining != leading) {
        int32_t next = joining->next;
        joining->next = leading->next;
        leading->next = next;
        leading->size += joining->size;
        joining->subtour = leading->subtour;
    }
}

/* Segment i runs from just after cut i - 1 to cut i; the first wraps around the array. */
static struct pair subtour_segment_span(const struct assembly *assembly, int32_t segment)
{
    int32_t last = (int32_t)assembly->cuts[segment].key;
    int32_t first =
        1 + (int32_t)assembly->cuts[(segment > 0 ? segment : assembly->cut_count) - 1].key;
    return (struct pair){first, last};
}

static int32_t subtour_segment_at(const struct assembly *assembly, int32_t position)
{
    int32_t low = 0;
    for (int32_t high = assembly->cut_count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (assembly->cuts[middle].key < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < assembly->cut_count ? low : 0;
}

/* Returns how many subtours there are, and lists their leading segments. */
static int32_t subtour_find_all(struct assembly *assembly)
{
    const struct tour *parent = assembly->parent;
    for (int32_t i = 0; i < assembly->cut_count; i++) {
        struct pair span = subtour_segment_span(assembly, i);
        int32_t size = span.second - span.first + 1 + (i == 0 ? parent->size : 0);
        assembly->segments[i] = (struct assembly_segment){i, size, i};
        assembly->segment_of[parent->order[span.first]] = i;
        assembly->segment_of[parent->order[span.second]] = i;
    }
    for (int32_t i = 0; i < assembly->change_count; i++) {
        int32_t node = assembly->changes[i].node;
        for (int side = 0; side < 2; side++) {
            int32_t other = assembly->links[node].to[side];
            if (other > node && assembly->changed[other]) {
                subtour_unite(assembly, assembly->segment_of[node], assembly->segment_of[other]);
            }
        }
    }
    int32_t count = 0;
    for (int32_t i = 0; i < assembly->cut_count; i++) {
        if (assembly->segments[i].subtour == i) {
            assembly->leaders[count++] = i;
        }
    }
    return count;
}

/* Marks the nodes at these positions, and lists them; of a whole cluster, only its gates. */
static int32_t subtour_mark_span(struct assembly *assembly, int32_t first, int32_t last,
                                 int32_t count)
{
    const struct problem *problem = assembly->problem;
    const int32_t *order = assembly->parent->order;
    uint32_t stamp = assembly->stamp;
    for (int32_t at = first; at <= last;) {
        int32_t cluster = problem->clusters.of[order[at]];
        const int32_t *range = problem->clusters.start + cluster;
        int32_t end = at + range[1] - range[0] - 1;
        if (end > at && end <= last && problem->clusters.of[order[end]] == cluster &&
            problem->clusters.of[order[at - 1]] != cluster) {
            for (int32_t node = range[0]; node < range[1]; node++) {
                assembly->mark[node] = stamp;
            }
            assembly->members[count++] = order[at];
            assembly->members[count++] = order[end];
            at = end + 1;
            continue;
        }
        for (; at <= last && order[at] >= range[0] && order[at] < range[1]; at++) {
            assembly->mark[order[at]] = stamp;
            assembly->members[count++] = order[at];
        }
    }
    return count;
}

static int32_t subtour_mark(struct assembly *assembly, int32_t leader)
{
    int32_t size = assembly->parent->size;
    if (++assembly->stamp == 0) {
        memset(assembly->mark, 0, (size_t)size * sizeof *assembly->mark);
        assembly->stamp = 1;
    }
    int32_t count = 0;
    int32_t segment = leader;
    do {
        struct pair span = subtour_segment_span(assembly, segment);
        if (segment == 0) {
            count = subtour_mark_span(assembly, span.first, size - 1, count);
        }
        count = subtour_mark_span(assembly, segment == 0 ? 0 : span.first, span.second, count);
        segment = assembly->segments[segment].next;
    } while (segment != leader);
    return count;
}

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

static void subtour_try_outer(const struct assembly *assembly, int32_t count, struct splice *best)
{
    const struct problem *problem = assembly->problem;
    const int32_t *cluster_of = problem->clusters.of;
    for (int32_t i = 0; i < count; i++) {
        int32_t a = assembly->members[i];
        const int32_t *beside = assembly->links[a].to;
        if (cluster_of[beside[0]] == cluster_of[a] && cluster_of[beside[1]] == cluster_of[a]) {
            continue;
        }
        struct splice_end end = subtour_end(assembly, a);
        struct neighbour_list list = neighbours_of(&problem->out, a);
        for (const struct neighbour *c = list.outer; c < list.end; c++) {
            if (assembly->mark[c->node] != assembly->stamp &&
                (c == list.outer || cluster_of[c[-1].node] != cluster_of[c->node])) {
                struct pair gates = ctsp__tour_gates(assembly->parent, c->node);
                subtour_try_gate(assembly, &end, gates.first, best);
                subtour_try_gate(assembly, &end, gates.second, best);
            }
        }
    }
}

weight ctsp__join_subtours(struct assembly *assembly, weight gain)
{
    int32_t *leaders = assembly->leaders;
    for (int32_t left = subtour_find_all(assembly); left > 1; left--) {
        int32_t smallest = 0;
        for (int32_t i = 1; i < left; i++) {
            if (assembly->segments[leaders[i]].size < assembly->segments[leaders[smallest]].size) {
                smallest = i;
            }
        }
        struct splice best = {-1, -1, -1, -1, gain};
        int32_t count = subtour_mark(assembly, leaders[smallest]);
        if (!subtour_try_inner(assembly, count, &best)) {
            subtour_try_outer(assembly, count, &best);
        }
        if (best.a < 0) {
            return 0;
        }
        ctsp__assembly_unlink(assembly, best.a, best.b);
        ctsp__assembly_unlink(assembly, best.d, best.c);
        ctsp__assembly_link(assembly, best.a, best.c);
        ctsp__assembly_link(assembly, best.d, best.b);
        gain -= best.loss;
        subtour_unite(assembly, leaders[smallest],
                      subtour_segment_at(assembly, assembly->parent->position[best.c]));
        leaders[smallest] = leaders[left - 1];
    }
    return gain;
}
