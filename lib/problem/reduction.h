/* A reduction: a smaller problem, a way to project a tour onto it, and a way to lift one back. */
#ifndef CTSP_PROBLEM_REDUCTION_H
#define CTSP_PROBLEM_REDUCTION_H

#include "problem/translate.h"

/* Lists of vertices: run r is members[start[r]] to members[start[r + 1] - 1]. */
struct runs {
    int32_t count;
    int32_t *start;
    int32_t *members;
};

/*
 * Each vertex of the smaller instance stands for a run of the whole's, which a lifted tour visits
 * one after another. It has the costs of the run's first vertex, its delegate, unless the fields
 * below say otherwise.
 *
 * There are two ways to make one. Some vertices of a problem, each a run of its own, become a
 * problem by ctsp__reduction_begin() and ctsp__reduction_finish(). All vertices of an instance
 * become another instance in lib/reduce. Release either also after a failure, and do not move it.
 */
struct reduction {
    struct arena arena;
    const ctsp_instance *whole;
    ctsp_instance *instance;
    struct runs runs;

    struct problem *problem; /* NULL if the worker had to stop */
    retune_fn retune;

    /* Each of these arrays may be NULL. All but the first are per run. */
    int32_t *run_of;
    int32_t *exit;        /* the vertex whose costs onward it has */
    int32_t *facing;      /* the run that it must end beside, and so may be turned for; or -1 */
    double *row, *column; /* what is taken off each cost from it, and off each cost to it */
    bool mirrored;        /* that leaves the costs symmetric, but for rounding */
    bool exact;           /* a tour is a best one if the tour that it was lifted from is */
};

/* A reduction of `whole` that has nothing in it yet. */
struct reduction ctsp__reduction(const ctsp_instance *whole);

/*
 * Makes `instance`: a closed tour of the delegates, with the whole's clusters and precedences. They
 * are listed as some tour of the whole visits them. The caller then sets its ends and fixed edges.
 */
ctsp_status ctsp__reduction_begin(struct worker *worker, const struct problem *whole, int32_t count,
                                  const int32_t *delegates, struct reduction *reduction);

ctsp_status ctsp__reduction_finish(struct worker *worker, struct reduction *reduction);

void ctsp__reduction_release(struct reduction *reduction);

/*
 * Writes the runs in the order in which `count` vertices of the whole reach their delegates. The
 * result may break rules. Without `run_of`, those must be the delegates as they were listed.
 */
void ctsp__reduction_project(const struct reduction *reduction, const int32_t *whole_order,
                             int32_t count, int32_t *order);

/* Writes the vertices of the whole that `count` of the smaller instance's stand for. */
void ctsp__reduction_lift(const struct reduction *reduction, const int32_t *order, int32_t count,
                          int32_t *whole_order);

/* Room for runs of `size` vertices in all, with none yet. On failure arena->failed is set. */
struct runs ctsp__runs(struct arena *arena, int32_t size);

static inline int32_t runs_size(const struct runs *runs, int32_t run)
{
    return runs->start[run + 1] - runs->start[run];
}

static inline int32_t runs_first(const struct runs *runs, int32_t run)
{
    return runs->members[runs->start[run]];
}

/* Adds a vertex to the last run, or as the first of a new one. */
static inline void runs_add(struct runs *runs, int32_t vertex, bool opens)
{
    int32_t end = runs->start[runs->count];
    runs->count += opens;
    runs->members[end] = vertex;
    runs->start[runs->count] = end + 1;
}

#endif
