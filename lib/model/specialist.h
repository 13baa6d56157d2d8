/* What an instance's maker can do for a solve, because it knows where the costs come from. */
#ifndef CTSP_MODEL_SPECIALIST_H
#define CTSP_MODEL_SPECIALIST_H

#include "model/instance.h"

/* A walk that passes enough vertices to meet an instance's choices. */
struct selection_advice {
    double effort;  /* asked for: 1 is the usual, and more takes about so many times as long */
    double seconds; /* about the most that it may take, as it does not watch the clock */
    double known;   /* the cost to beat, or INFINITY */
    bool *passed;   /* per vertex */
    double cost;    /* INFINITY if it found nothing better, or cannot advise */
    double bound;   /* that no route can beat */
};

/*
 * A specialist need not know the instance's rules, since whatever it proposes is checked against
 * them. Its calls fail only for memory.
 */
struct specialist {
    /*
     * Finds the cheapest tour as if the ends and some others were the only rules, so that its cost
     * is a lower bound under all. Sets *cost to INFINITY if it cannot, or if that is not worth the
     * time; `thorough` allows it more.
     */
    ctsp_status (*relax)(const ctsp_instance *instance, bool thorough, int32_t *order, double *cost,
                         ctsp_error *error);

    /* The same for an instance with choices and one end, though it may prove less. */
    ctsp_status (*select)(const ctsp_instance *instance, struct selection_advice *advice,
                          ctsp_error *error);

    /* Rearranges a tour to read better, at no more cost. Its ends stay. */
    ctsp_status (*tidy)(const ctsp_instance *instance, int32_t count, int32_t *order,
                        ctsp_error *error);
};

#endif
