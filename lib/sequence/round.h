/* A round of evolution among annealed routes. */
#ifndef CTSP_SEQUENCE_ROUND_H
#define CTSP_SEQUENCE_ROUND_H

#include "sequence/host.h"

struct round {
    double work;
    double deadline; /* on ctsp__clock(): if finite, the round is paced to end there instead */
    bool until_feasible;

    /* Feasible tours. The best routes of earlier rounds join `late`, or they would take over. */
    const ctsp_solution *const *tours;
    int32_t tour_count;
    bool late;

    /* Is given each best feasible tour as it is found; or NULL. */
    ctsp_status (*report)(ctsp_search *search, const ctsp_solution *tour);

    /* What came of it. */
    ctsp_solution *best; /* the caller's; marked as edited if it is not feasible */
    bool confirmed;      /* the population had matched the late tours, and then never beat them */
    double work_done;
};

/* The result depends on the search's random numbers, and not on its threads. */
ctsp_status ctsp__round_run(ctsp_search *search, struct round *round);

#endif
