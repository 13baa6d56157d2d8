/* What an instance holds. */
#ifndef CTSP_MODEL_INSTANCE_H
#define CTSP_MODEL_INSTANCE_H

#include "base/memory.h"
#include "base/names.h"
#include "model/timing.h"

#include <ctsp/route.h>

#include <math.h>

enum cost_source {
    COST_FROM_POINTS,
    COST_FROM_MATRIX,
    COST_FROM_FUNCTION
};

/* One level of clusters. They count from 0, in the order of their labels. */
struct level {
    int32_t count;
    int32_t *labels; /* per cluster of this level: the caller's label */
    int32_t *of;     /* per innermost cluster: the cluster of this level that holds it */
};

struct pair {
    int32_t first;
    int32_t second;
};

/* The fixed edges at one vertex. */
struct fixed_edges {
    int32_t partner[2]; /* -1 where there is none; slot 0 fills first */
    int32_t heading[2]; /* +1 must lead to the partner, -1 must come from it, 0 either */
};

/* Directed edges, by open addressing. An entry is from << 32 | to, or 0 when empty. */
struct edge_set {
    uint64_t *slots;
    size_t slot_count;
    size_t count;
};

struct caller_rule {
    ctsp_rule_fn measure;
    void *user;
};

struct ctsp_instance {
    struct arena arena; /* owns the instance and all that it points to */
    int32_t size;

    enum cost_source source;
    ctsp_metric metric;
    double *x, *y; /* beside a matrix they are only for pictures, and may be NULL */
    double *z;     /* NULL unless the points have three dimensions */
    double *matrix;
    uint16_t *next_hop; /* with revisits: at [to * size + from], the way on; otherwise NULL */
    ctsp_cost_fn function;
    void *function_user;
    const ctsp_instance *whole; /* of a part (see part.h): the instance that has its costs */
    const int32_t *origin;      /* per vertex of a part: the vertex of the whole */

    /* Facts about the source of costs, without `forbidden`. */
    double max_cost; /* at least every finite cost; for a sampled function, an estimate */
    bool integral;   /* every finite cost is known to be a whole number */
    bool symmetric;  /* see also ctsp_instance_is_symmetric() */
    bool may_forbid; /* some cost is, or may be, INFINITY */
    bool surveyed;   /* its maker knew these facts, and filled them in */

    int32_t level_count;
    int32_t *cluster_of;  /* per vertex: its cluster in levels[0] */
    struct level *levels; /* innermost first */

    int32_t start, end; /* as they were set; see instance_is_path() */
    bool open;
    bool ordered;
    int32_t precedence_count;
    struct pair *precedences;  /* clusters of levels[0]; see ctsp__precedences() */
    struct fixed_edges *fixed; /* per vertex, or NULL */
    int32_t fixed_count;
    bool fixed_one_way;
    struct edge_set forbidden;
    size_t forbidden_one_way; /* entries whose opposite is not forbidden */

    /* The rules on single stops: see instance_has_stop_rules(). */
    struct pair *stop_precedences; /* vertices */
    int32_t stop_precedence_count;
    int32_t rule_count;
    int32_t *ranks; /* per vertex, or NULL if none has one */
    struct timing timing;
    struct caller_rule *rules;

    struct choices *choices; /* see choices.h; NULL if every route visits every vertex */
    const struct specialist *specialist; /* see specialist.h; NULL for most instances */

    /* What readers leave. Cluster IDs go by label, which readers number from 0. */
    char *name;
    char *notes; /* see ctsp_instance_notes() */
    struct names vertex_ids;
    struct names cluster_ids;
    struct source_rows *rows; /* lib/table: the input's own columns, or NULL */
    struct pick_sites *picks; /* lib/warehouse: where the vertices are in a layout, or NULL */
};

static inline bool instance_has_vertex(const ctsp_instance *instance, int32_t vertex)
{
    return instance && vertex >= 0 && vertex < instance->size;
}

static inline bool instance_is_path(const ctsp_instance *instance)
{
    return instance->end >= 0 ? instance->end != instance->start : instance->open;
}

/* The cluster of `level` that holds a vertex. */
static inline int32_t instance_group(const ctsp_instance *instance, int32_t level, int32_t vertex)
{
    return instance->levels[level].of[instance->cluster_of[vertex]];
}

/* The levels at which two vertices lie in different groups. */
static inline int32_t instance_apart(const ctsp_instance *instance, int32_t a, int32_t b)
{
    int32_t levels = instance->cluster_of[a] != instance->cluster_of[b];
    while (levels > 0 && levels < instance->level_count &&
           instance_group(instance, levels, a) != instance_group(instance, levels, b)) {
        levels++;
    }
    return levels;
}

/* Whether a tour and its reverse can differ in cost, or in the edge rules that they keep. */
static inline bool instance_is_directed(const ctsp_instance *instance)
{
    return !ctsp_instance_is_symmetric(instance) || instance->fixed_one_way;
}

/* Whether a tour with contiguous clusters in a valid order can still be infeasible. */
static inline bool instance_has_edge_rules(const ctsp_instance *instance)
{
    return instance->may_forbid || instance->forbidden.count > 0 || instance->fixed_count > 0;
}

static inline bool instance_orders_stops(const ctsp_instance *instance)
{
    return instance->stop_precedence_count > 0 || instance->ranks;
}

/* Whether being late makes a tour infeasible, or dearer. */
static inline bool instance_has_deadlines(const ctsp_instance *instance)
{
    return instance->timing.deadline_count > 0 && instance->timing.late_cost > 0.0;
}

static inline bool instance_has_hard_windows(const ctsp_instance *instance)
{
    return instance->timing.deadline_count > 0 && instance->timing.late_cost == INFINITY;
}

static inline bool instance_prices_lateness(const ctsp_instance *instance)
{
    return instance_has_deadlines(instance) && !instance_has_hard_windows(instance);
}

/* Whether a rule reads the route stop by stop from its start, so that its direction matters. */
static inline bool instance_has_stop_rules(const ctsp_instance *instance)
{
    return instance_orders_stops(instance) || instance_has_deadlines(instance) ||
           instance->rule_count > 0;
}

/*
 * Building an instance in steps, for readers that fill its arrays themselves:
 * ctsp__instance_begin(), then set `source` and its fields with memory from the instance's arena,
 * then ctsp__instance_finish(). After a failure the caller frees the instance.
 */
ctsp_status ctsp__instance_begin(const ctsp_allocator *allocator, int32_t n, ctsp_instance **out,
                                 ctsp_error *error);

/* Checks the costs, learns the facts about them, and sets the clusters from their labels. */
ctsp_status ctsp__instance_finish(ctsp_instance *instance, const int32_t *cluster,
                                  ctsp_error *error);

/* Makes the innermost level from one label per vertex, or NULL. False if memory ran out. */
bool ctsp__set_clusters(ctsp_instance *instance, const int32_t *labels);

/* The innermost cluster with this label, or -1. */
int32_t ctsp__cluster_with_label(const ctsp_instance *instance, int32_t label);

/* An array of `count` vertices without fixed edges; NULL if memory ran out. */
struct fixed_edges *ctsp__fixed_edges_new(struct arena *arena, int32_t count);

/* Records an edge at both of its ends, which must have room. Returns whether it is new. */
bool ctsp__fixed_edges_join(struct fixed_edges *fixed, int32_t from, int32_t to, int32_t heading);

/* Whether going from a vertex with these edges to `next` uses one of them. */
static inline bool fixed_edges_lead_to(const struct fixed_edges *edges, int32_t next)
{
    return (edges->partner[0] == next && edges->heading[0] >= 0) ||
           (edges->partner[1] == next && edges->heading[1] >= 0);
}

/* Fails unless there is an instance, and it has the vertex. */
ctsp_status ctsp__check_vertex(const ctsp_instance *instance, int32_t vertex, ctsp_error *error);

/* The same for each of `count` vertices. */
ctsp_status ctsp__check_vertices(const ctsp_instance *instance, int32_t count,
                                 const int32_t *vertices, ctsp_error *error);

/* How a message calls a vertex or a cluster: by its ID where it has one. */
struct mention {
    char text[72];
};

struct mention ctsp__mention_vertex(const ctsp_instance *instance, int32_t vertex);
struct mention ctsp__mention_cluster(const ctsp_instance *instance, int32_t level, int32_t cluster);

#endif
