/* A course: some stops of an instance with all the rules among them, as the engine reads them. */
#ifndef CTSP_COURSE_COURSE_H
#define CTSP_COURSE_COURSE_H

#include "base/sort.h"
#include "problem/problem.h"

/* Some nodes, side by side in memory. Many nodes may share one list. */
struct node_list {
    const int32_t *begin, *end;
};

enum course_side {
    COURSE_BEFORE,
    COURSE_AFTER
};

enum {
    COURSE_HEAD = 0,
    COURSE_NEAR = 24 /* the most neighbours on each side of a node */
};

/* Lists by number, as ranges of one array. */
struct adjacency {
    int32_t *start, *items;
};

/* What ctsp__relatives_load() works with. */
struct course_order_room {
    struct adjacency after_vertex, after_cluster; /* the instance's precedences */
    int32_t *node_of;                             /* per vertex; -1 between loads */
    int32_t *leader_of;                           /* per cluster; likewise */
    struct pair *pairs;
    struct adjacency lists[2];
    struct keyed *ranked;
    int32_t *by_rank;
};

/*
 * A route runs from the head, node 0, through every other node to the tail, the last. On a closed
 * tour both are the start; at a free end of a path they are no vertex. The nodes are numbered in an
 * order that keeps clusters and precedence.
 *
 * Weights are as in struct problem: clusters, fixed edges and forbidden ones are in them.
 */
struct course {
    const ctsp_instance *instance;
    const struct sequence_strategy *strategy;
    int32_t size;
    int32_t *vertex;                /* per node, or -1 */
    int32_t first_stop, stop_count; /* the nodes that a solution lists */

    weight *table;                 /* size x size, or NULL */
    const struct problem *problem; /* where the weights are if there is no table */
    int32_t *problem_node;
    weight crossing;
    weight longest; /* a length above it is a forbidden edge, one below 0 a fixed one */
    bool has_edge_rules;
    int32_t fixed_count;
    double per_cost; /* the weight of one unit of cost */
    bool asymmetric;
    bool clustered;

    /*
     * relatives[kind][side][node] must come on that side of the node. Kind 0 is by precedence,
     * without what follows from the rest; kind 1, the next rank. A cluster's leader stands for it.
     */
    struct node_list *relatives[2][2];
    int32_t kinds;   /* how many of them are in use */
    int32_t *leader; /* per node */
    bool has_leaders;
    int32_t precedence_count;
    uint64_t *later; /* per node, `words` of bits: all that precedence puts after it; or NULL */
    int32_t words;

    struct stop_time *times; /* per node; NULL if lateness does not matter */
    double *hops;            /* size x size, or NULL */
    bool soft;               /* lateness has a price, and carries on */

    /* Good nodes to come just before and just after each node, by rising weight. */
    struct neighbour *near[2];
    uint8_t *near_count[2];
    double spacing;  /* how much heavier a node's sixth neighbour is than its first, on average */
    double per_time; /* the weight that a unit of time goes with on such edges */

    struct course_order_room room;
};

/* Makes room for up to `most_stops`. On failure it leaves arena->failed set. */
void ctsp__course_init(struct course *course, struct arena *arena, const ctsp_instance *instance,
                       int32_t most_stops, const struct sequence_strategy *strategy);

/*
 * Loading takes no memory. First come the stops, with `pinned.first` if the first
 * must stay first and `pinned.second` likewise for the last of a path.
 */
void ctsp__course_take_stops(struct course *course, int32_t count, const int32_t *vertices,
                             struct pair pinned);

/* Then the weights, here those of a problem; and then relatives.h and candidates.h. */
void ctsp__course_borrow_weights(struct course *course, const struct problem *problem);

/* Fills a node's row of each table. O(size). */
void ctsp__course_fill_row(struct course *course, int32_t node);

double ctsp__course_measure_hop(const struct course *course, int32_t from, int32_t to);

static inline int32_t course_tail(const struct course *course)
{
    return course->size - 1;
}

static inline weight course_weight(const struct course *course, int32_t from, int32_t to)
{
    return course->table ? course->table[(size_t)from * (size_t)course->size + (size_t)to]
                         : problem_weight(course->problem, course->problem_node[from],
                                          course->problem_node[to]);
}

/* The time on an edge. */
static inline double course_hop(const struct course *course, int32_t from, int32_t to)
{
    return course->hops ? course->hops[(size_t)from * (size_t)course->size + (size_t)to]
                        : ctsp__course_measure_hop(course, from, to);
}

/* Whether a weight, or a change of weight, includes a way from one cluster to another. */
static inline bool course_crosses(const struct course *course, weight sum)
{
    return sum >= course->crossing / 2;
}

/* A weight without its crossings. */
static inline weight course_length(const struct course *course, weight sum)
{
    uint64_t half = (uint64_t)course->crossing / 2;
    return (weight)(((uint64_t)sum + half) & (2 * half - 1)) - (weight)half;
}

static inline bool course_is_later(const struct course *course, int32_t node, int32_t other)
{
    return course->later[(size_t)node * (size_t)course->words + (size_t)other / 64] >> other % 64 &
           1;
}

static inline const struct neighbour *course_near(const struct course *course,
                                                  enum course_side side, int32_t node)
{
    return course->near[side] + (size_t)node * COURSE_NEAR;
}

#endif
