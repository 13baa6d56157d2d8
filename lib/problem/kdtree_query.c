/* Asks a k-d tree for the nearest sites. */
#include "problem/kdtree.h"

enum kdtree_norm {
    KDTREE_SQUARES,
    KDTREE_SUM,
    KDTREE_LARGEST
};

struct hunt {
    const struct kdtree *kdtree;
    const struct query *query;
    struct found *found;
    int32_t count;
    double radius;
    int32_t own_cluster; /* -2 if it is welcome */
    int32_t leaves_left;
    enum kdtree_norm norm;
    struct place origin;
    struct place toward[NEIGHBOURS_MAX]; /* from the origin to each rival */
};

/* The index of the farthest find in a cluster, if that has its share; else -1. */
static int32_t hunt_full_share(const struct hunt *hunt, int32_t cluster)
{
    for (int32_t i = 0, left = hunt->query->per_cluster; left > 0 && i < hunt->count; i++) {
        if (hunt->found[i].cluster == cluster && --left == 0) {
            return i;
        }
    }
    return -1;
}

static void hunt_take(struct hunt *hunt, const struct site *site, double distance)
{
    int32_t at = hunt_full_share(hunt, site->cluster);
    if (at < 0) {
        at = hunt->count < hunt->query->capacity ? hunt->count++ : hunt->count - 1;
    } else if (distance >= hunt->found[at].distance) {
        return;
    }
    for (; at > 0 && hunt->found[at - 1].distance > distance; at--) {
        hunt->found[at] = hunt->found[at - 1];
    }
    hunt->found[at] = (struct found){distance, site->node, site->cluster};
    if (hunt->count == hunt->query->capacity) {
        hunt->radius = hunt->found[hunt->count - 1].distance;
    }
}

static bool hunt_wants(const struct hunt *hunt, const struct site *site)
{
    return site->cluster != hunt->own_cluster && site->node != hunt->query->node &&
           site->node != hunt->query->except;
}

static double hunt_length(const struct hunt *hunt, int32_t near, int32_t far)
{
    const struct problem *problem = hunt->kdtree->problem;
    int32_t from = hunt->query->incoming ? far : near;
    int32_t to = hunt->query->incoming ? near : far;
    if (problem->lookup.table) {
        return (double)problem_length(problem, from, to);
    }
    return ctsp__cost(problem->instance, problem->vertex_of[from], problem->vertex_of[to]);
}

static bool hunt_rival_is_nearer(const struct hunt *hunt, int32_t node, double distance)
{
    for (int32_t i = 0; i < hunt->query->rival_count; i++) {
        const struct found *rival = &hunt->query->rivals[i];
        if (rival->node == node || distance <= 0.0 ||
            (rival->distance > 0.0 && hunt_length(hunt, rival->node, node) <= distance)) {
            return true;
        }
    }
    return false;
}

static void hunt_by_scan(struct hunt *hunt)
{
    const struct kdtree *kdtree = hunt->kdtree;
    for (int32_t i = 0, at = hunt->query->hint; i < kdtree->tree.count; i++, at++) {
        at = at < kdtree->tree.count ? at : 0;
        const struct site *site = &kdtree->tree.sites[at];
        if (hunt_wants(hunt, site)) {
            double distance = hunt_length(hunt, hunt->query->node, site->node);
            if (distance < hunt->radius && !hunt_rival_is_nearer(hunt, site->node, distance)) {
                hunt_take(hunt, site, distance);
            }
        }
    }
}

static inline double hunt_norm(const struct hunt *hunt, double x, double y, double z)
{
    if (hunt->norm == KDTREE_SQUARES) {
        return x * x + y * y + z * z;
    }
    return hunt->norm == KDTREE_SUM ? fabs(x) + fabs(y) + fabs(z)
                                    : fmax(fabs(x), fmax(fabs(y), fabs(z)));
}

static inline double hunt_box_distance(const struct hunt *hunt, const struct box *box)
{
    return hunt_norm(hunt, box_gap(box, &hunt->origin, 0), box_gap(box, &hunt->origin, 1),
                     box_gap(box, &hunt->origin, 2));
}

/* Whether all of a box is at the origin, or past the plane halfway to some rival. */
static bool hunt_is_shadowed(const struct hunt *hunt, const struct place *low,
                             const struct place *high)
{
    double extent = 0.0;
    for (int axis = 0; axis < 3; axis++) {
        extent += fabs(low->at[axis] - hunt->origin.at[axis]) + (high->at[axis] - low->at[axis]);
    }
    for (int32_t i = 0; i < hunt->query->rival_count; i++) {
        double past = 0.0;
        for (int axis = 0; axis < 3; axis++) {
            double toward = hunt->toward[i].at[axis];
            double corner = (toward > 0.0 ? low : high)->at[axis] - hunt->origin.at[axis];
            past += toward * (corner - 0.5 * toward);
        }
        if (past > 0.0) {
            return true;
        }
    }
    return extent == 0.0;
}

static void hunt_in_leaf(struct hunt *hunt, const struct site *sites, int32_t count)
{
    const double *origin = hunt->origin.at;
    hunt->leaves_left--;
    for (const struct site *site = sites; site < sites + count; site++) {
        const double *at = site->place.at;
        double distance = hunt_norm(hunt, at[0] - origin[0], at[1] - origin[1], at[2] - origin[2]);
        if (distance < hunt->radius && hunt_wants(hunt, site) &&
            !(hunt->query->rivals && hunt_is_shadowed(hunt, &site->place, &site->place))) {
            hunt_take(hunt, site, distance);
        }
    }
}

static bool hunt_enters(const struct hunt *hunt, const struct box *box, double distance)
{
    if (distance >= hunt->radius || box->cluster == hunt->own_cluster ||
        (hunt->leaves_left <= 0 && (hunt->count > 0 || hunt->query->rivals))) {
        return false;
    }
    int32_t farthest = box->cluster >= 0 ? hunt_full_share(hunt, box->cluster) : -1;
    return (farthest < 0 || distance < hunt->found[farthest].distance) &&
           !(hunt->query->rivals && hunt_is_shadowed(hunt, &box->low, &box->high));
}

static void hunt_in_box(struct hunt *hunt, struct branch branch)
{
    if (branch.count <= KDTREE_LEAF) {
        hunt_in_leaf(hunt, hunt->kdtree->tree.sites + branch.first, branch.count);
        return;
    }
    const struct box *halves = &hunt->kdtree->tree.boxes[branch_half(branch, false).index];
    double distance[2] = {hunt_box_distance(hunt, &halves[0]), hunt_box_distance(hunt, &halves[1])};
    bool half = distance[0] == distance[1] ? hunt->query->hint >= branch_half(branch, true).first
                                           : distance[1] < distance[0];
    for (int turn = 0; turn < 2; turn++, half = !half) {
        if (hunt_enters(hunt, &halves[half], distance[half])) {
            hunt_in_box(hunt, branch_half(branch, half));
        }
    }
}

static enum kdtree_norm hunt_norm_of(ctsp_metric metric)
{
    if (metric == CTSP_METRIC_MANHATTAN || metric == CTSP_METRIC_TSPLIB_MAN) {
        return KDTREE_SUM;
    }
    return metric == CTSP_METRIC_CHEBYSHEV || metric == CTSP_METRIC_TSPLIB_MAX ? KDTREE_LARGEST
                                                                               : KDTREE_SQUARES;
}

static struct place hunt_offset(const struct hunt *hunt, int32_t node)
{
    struct place offset = problem_place(hunt->kdtree->problem, node);
    for (int axis = 0; axis < 3; axis++) {
        offset.at[axis] -= hunt->origin.at[axis];
    }
    return offset;
}

/*
 * Notes where the rivals lie, and returns whether there is one in each quadrant: little can then be
 * nearer to the origin than to them all.
 */
static bool hunt_face_rivals(struct hunt *hunt)
{
    unsigned quadrants = 0;
    for (int32_t i = 0; i < hunt->query->rival_count; i++) {
        hunt->toward[i] = hunt_offset(hunt, hunt->query->rivals[i].node);
        const double *at = hunt->toward[i].at;
        if (at[0] != 0.0 && at[1] != 0.0 && at[2] == 0.0) {
            quadrants |= 1U << (2 * (at[0] > 0.0) + (at[1] > 0.0));
        }
    }
    return quadrants == 15;
}

int32_t ctsp__find(const struct kdtree *kdtree, const struct query *query, struct found *found)
{
    const struct problem *problem = kdtree->problem;
    struct hunt hunt;
    hunt.kdtree = kdtree;
    hunt.query = query;
    hunt.found = found;
    hunt.count = 0;
    hunt.radius = INFINITY;
    hunt.own_cluster = query->per_cluster ? problem->clusters.of[query->node] : -2;
    if (problem->instance->source != COST_FROM_POINTS) {
        if (query->yardstick) {
            hunt.radius = 2.0 * hunt_length(&hunt, query->node, query->yardstick->node);
        }
        hunt_by_scan(&hunt);
        return hunt.count;
    }
    hunt.leaves_left =
        query->per_cluster || query->rivals ? problem->strategy.neighbours.leaves : INT32_MAX;
    hunt.norm = hunt_norm_of(problem->instance->metric);
    hunt.origin = problem_place(problem, query->node);
    if (query->yardstick) {
        struct place offset = hunt_offset(&hunt, query->yardstick->node);
        hunt.radius = hunt_norm(&hunt, 2.0 * offset.at[0], 2.0 * offset.at[1], 2.0 * offset.at[2]);
    }
    if (!query->rivals || !hunt_face_rivals(&hunt)) {
        hunt_in_box(&hunt, branch_root(&kdtree->tree));
    }
    return hunt.count;
}
