/* The one internal form of an instance and its rules: a closed tour with integer weights. */
#ifndef CTSP_PROBLEM_PROBLEM_H
#define CTSP_PROBLEM_PROBLEM_H

#include "model/cost.h"
#include "problem/strategy.h"

#include <math.h>

/*
 * An edge's weight is the sum of:
 *
 * - its length: the cost times `lift` and `factor`, rounded;
 * - `breach` instead of a length if it is forbidden, and minus `breach` if it is fixed;
 * - `crossing` for each level of clusters that it crosses.
 *
 * `breach` outweighs the lengths of min(size, 64) edges, and `crossing`, a power of two, outweighs
 * twice all else on min(size, 64) edges. So a move of up to 64 edges that lowers the weight of a
 * tour with contiguous clusters keeps them contiguous. The weights of four whole tours can be
 * summed without overflow.
 *
 * A path is closed through one more node, the hub, which has a cluster of its own at every level
 * and edges of length 0. A fixed start or end is a fixed edge at the hub.
 *
 * Rules about order are not in the weights: see tour/rules.h.
 */
typedef int64_t weight;

struct neighbour {
    weight weight;
    int32_t node;
};

/*
 * A node's candidates: first those in its own cluster, then those outside, each part by rising
 * weight. Inside there are the NEIGHBOURS_NEAREST nearest, and a few far ones in directions that
 * those leave open. Outside there are the nearest few of each cluster nearby, if any. Fixed
 * partners are always listed.
 */
struct neighbour_list {
    const struct neighbour *inner, *outer, *end;
};

enum {
    NEIGHBOURS_NEAREST = 8,
    NEIGHBOURS_MAX = 20
};

struct neighbour_table {
    struct neighbour *entries; /* `stride` per node */
    uint8_t *counts;           /* per node: inner, then all */
    int32_t stride;
};

/* A point for the fast Euclidean path. */
struct planar_node {
    double x, y;
    int32_t cluster;
    int32_t special; /* 1 if it has a fixed edge; 2 for the hub */
};

/*
 * For operators that work cluster by cluster. Levels that rule out no tour (singletons, one
 * cluster, a repeat) are left out, so these can be coarser than the instance's. Each is a range of
 * nodes.
 */
struct problem_clusters {
    int32_t depth;      /* the levels that are left; 0 for a plain closed tour, with one cluster */
    int32_t base_level; /* the instance's level of these clusters; its level_count if it has none */
    int32_t count;
    int32_t *of;       /* per node */
    int32_t *start;    /* cluster c is nodes start[c] to start[c + 1] - 1 */
    int32_t *group_of; /* [level * count + c], numbered in node order; level 0 is c */
};

/* For tour/rules.h, the proofs, and whatever builds a tour from nothing. */
struct problem_rules {
    /* Counted from the root, `first` must come before `second`. Each stands for its cluster. */
    struct pair *precedences;
    int32_t precedence_count;
    bool oriented;     /* some rule tells a tour from its reverse */
    bool order_inside; /* some rule orders the nodes inside one cluster */

    struct fixed_edges *fixed; /* per node, or NULL; no headings unless `asymmetric` */
    int32_t fixed_count;
};

/* For whatever takes a weight apart, or compares it with a cost. */
struct problem_scale {
    double lift;    /* 1, unless all costs are tiny: see cost_lift() */
    double factor;  /* a power of two */
    bool exact;     /* no length was rounded, though some may be cut */
    weight longest; /* at least every length; costs above it are cut: see ceiling.h */
    weight breach;  /* 0 if no edge can be forbidden or fixed */
    weight crossing;
    weight spacing; /* the mean length to a node's second neighbour: a usual edge of a good tour */
    weight feasible_offset; /* a feasible tour's weight, less its length */
};

/* For problem_weight() and the scans. */
struct problem_lookup {
    weight *table;              /* size x size, for small problems; the diagonal is 0 */
    struct planar_node *planar; /* for unlifted Euclidean costs in the plane, or NULL */
};

struct problem {
    struct arena arena;
    const ctsp_instance *instance;
    int32_t size;       /* nodes: the vertices, renumbered, and then any hub */
    int32_t hub;        /* or -1 */
    int32_t root;       /* the hub, or the node of the anchor */
    int32_t *vertex_of; /* -1 for the hub */
    int32_t *node_of;
    bool asymmetric; /* weight(a, b) may differ from weight(b, a) */

    struct problem_clusters clusters;
    struct problem_rules rules;
    struct problem_scale scale;
    struct problem_lookup lookup;
    struct neighbour_table out, in; /* by weight(node, other) and weight(other, node) */
    struct strategy strategy;
};

/* The weight of an edge between different nodes, computed from the instance. */
weight ctsp__problem_weigh(const struct problem *problem, int32_t from, int32_t to);

/* The length that stands for a finite cost. */
static inline weight problem_scale(const struct problem *problem, double cost)
{
    double scaled = cost * problem->scale.lift * problem->scale.factor;
    if (scaled >= (double)problem->scale.longest) {
        return problem->scale.longest;
    }
    return (weight)(problem->scale.exact ? scaled : scaled + 0.5);
}

/* The cost that a length stands for. */
static inline double problem_unscale(const struct problem *problem, double length)
{
    return length / problem->scale.factor / problem->scale.lift;
}

static inline weight problem_weight(const struct problem *problem, int32_t from, int32_t to)
{
    if (problem->lookup.table) {
        return problem->lookup.table[(size_t)from * (size_t)problem->size + (size_t)to];
    }
    if (problem->lookup.planar) {
        const struct planar_node *a = &problem->lookup.planar[from];
        const struct planar_node *b = &problem->lookup.planar[to];
        bool inner = a->cluster == b->cluster;
        if (a->special + b->special < 2 && (inner || problem->clusters.depth == 1)) {
            double dx = a->x - b->x;
            double dy = a->y - b->y;
            weight length = (weight)(sqrt(dx * dx + dy * dy) * problem->scale.factor + 0.5);
            return inner ? length : length + problem->scale.crossing;
        }
    }
    return ctsp__problem_weigh(problem, from, to);
}

/* A sum or difference of up to 64 weights, without its crossings. */
static inline weight problem_strip(const struct problem *problem, weight sum)
{
    uint64_t half = (uint64_t)problem->scale.crossing / 2;
    return (weight)(((uint64_t)sum + half) & (2 * half - 1)) - (weight)half;
}

/* The weight of an edge, without its crossings. */
static inline weight problem_length(const struct problem *problem, int32_t from, int32_t to)
{
    return problem_strip(problem, problem_weight(problem, from, to));
}

/* Of a node other than the hub, where the costs come from points. */
static inline struct place problem_place(const struct problem *problem, int32_t node)
{
    if (problem->lookup.planar) {
        struct place place = {
            {problem->lookup.planar[node].x, problem->lookup.planar[node].y, 0.0}};
        return place;
    }
    return ctsp__place(problem->instance, problem->vertex_of[node]);
}

static inline int32_t problem_cluster_size(const struct problem *problem, int32_t cluster)
{
    return problem->clusters.start[cluster + 1] - problem->clusters.start[cluster];
}

/* The number of levels that an edge crosses. */
static inline int32_t problem_levels_apart(const struct problem *problem, int32_t a, int32_t b)
{
    const int32_t *groups = problem->clusters.group_of;
    int32_t levels = 0;
    for (; levels < problem->clusters.depth &&
           groups[problem->clusters.of[a]] != groups[problem->clusters.of[b]];
         groups += problem->clusters.count) {
        levels++;
    }
    return levels;
}

static inline bool problem_has_fixed_end(const struct problem *problem)
{
    return problem->hub >= 0 && problem->size > 2 &&
           (problem->instance->start >= 0 || problem->instance->end >= 0);
}

static inline bool problem_is_fixed(const struct problem *problem, int32_t from, int32_t to)
{
    return problem->rules.fixed && fixed_edges_lead_to(&problem->rules.fixed[from], to);
}

static inline bool problem_is_forbidden(const struct problem *problem, int32_t from, int32_t to)
{
    return problem->scale.breach > 0 && problem_length(problem, from, to) > problem->scale.longest;
}

static inline struct neighbour_list neighbours_of(const struct neighbour_table *table, int32_t node)
{
    const struct neighbour *first = table->entries + (size_t)node * (size_t)table->stride;
    const uint8_t *counts = table->counts + 2 * (size_t)node;
    struct neighbour_list list = {first, first + counts[0], first + counts[1]};
    return list;
}

#endif
