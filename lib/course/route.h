/* A route through a course: a linked list that knows the order of its nodes, and can be undone. */
#ifndef CTSP_COURSE_ROUTE_H
#define CTSP_COURSE_ROUTE_H

#include "course/course.h"

#define ROUTE_OUT (-1) /* the key of a node that has been taken out */

struct route_link {
    int32_t next, previous;
    int64_t key; /* rises along the route, with room between for more nodes */
    weight step; /* of the edge to `next` */
    double hop;  /* its time, if the course has times */
};

/*
 * A node's summaries of the route up to it and from it on (Vidal et al., 2013). Under hard windows
 * lateness is time warp: a service that is late counts as begun at its close. So it is zero exactly
 * when the true lateness is, and two summaries join in constant time.
 */
struct summary {
    double leave;       /* when its service is done */
    double late_before; /* up to and with it */
    double latest;      /* the last arrival that adds nothing to `late_after` */
    double late_after;  /* the least time warp from it on */
};

/* The summaries before `to` and after `from` are right, those two included. */
struct marks {
    int32_t to, from;
};

struct linked_route {
    const struct course *course;
    struct route_link *links;
    weight weight;    /* of its edges, without the crossings that every route has */
    int32_t breaches; /* the forbidden edges that it uses, and the fixed ones that it lacks */
    int64_t work;     /* steps of a few nanoseconds, for budgets that do not depend on a clock */

    struct summary *summaries; /* brought up to date only as far as they are asked for */
    struct marks timed;

    /* The journal: each link as it was at the last commit. */
    struct route_link *saved;
    bool *is_saved;
    int32_t *touched;
    int32_t touched_count;
    weight saved_weight;
    int32_t saved_breaches;
    struct marks intact;
};

/* On failure it leaves arena->failed set. */
void ctsp__route_init(struct linked_route *route, struct arena *arena, const struct course *course,
                      int32_t most_stops);

/* From and to a list of all nodes. NULL stands for 0, 1, 2 ... Loading commits. O(size). */
void ctsp__route_load(struct linked_route *route, const int32_t *nodes);
void ctsp__route_list(const struct linked_route *route, int32_t *nodes);

/* Both take time in proportion to what has changed since the last of them. */
void ctsp__route_commit(struct linked_route *route);
void ctsp__route_undo(struct linked_route *route);

/* For assertions: whether it has every node, in an order that keeps precedence, and its weight. */
bool ctsp__route_is_sound(const struct linked_route *route);

void ctsp__route_remove(struct linked_route *route, int32_t node);
void ctsp__route_insert(struct linked_route *route, int32_t node, int32_t after);

/* For moves: says that the nodes between two others are about to change. */
void ctsp__route_disturb(struct linked_route *route, int32_t before, int32_t after);

/* For moves: makes `to` follow `from`, and leaves their keys to the caller. */
void ctsp__route_join(struct linked_route *route, int32_t from, int32_t to);

/* For moves: gives new keys to the `count` nodes from `first` to `last`. */
void ctsp__route_rekey(struct linked_route *route, int32_t first, int32_t last, int32_t count);

static inline int32_t route_next(const struct linked_route *route, int32_t node)
{
    return route->links[node].next;
}

static inline int32_t route_previous(const struct linked_route *route, int32_t node)
{
    return route->links[node].previous;
}

static inline int64_t route_key(const struct linked_route *route, int32_t node)
{
    return route->links[node].key;
}

static inline bool route_has(const struct linked_route *route, int32_t node)
{
    return route->links[node].key != ROUTE_OUT;
}

#endif
