/* Towns: generated instances with the awkward features of real input, and their easy twins. */
#ifndef CTSP_TESTS_TOWNS_H
#define CTSP_TESTS_TOWNS_H

#include <ctsp/route.h>

enum town_form {
    TOWN_POINTS,
    TOWN_MATRIX,
    TOWN_FUNCTION
};

/* Addresses lie in a square of side 10,000. A field that is 0 adds nothing. */
struct town_plan {
    const char *name;
    enum town_form form;
    int32_t addresses;
    bool random;   /* the costs are drawn at random, and have no geometry */
    bool open;     /* a path from stop 0 */
    bool strokes;  /* two addresses are the ends of a stroke with a direction */
    int32_t zone;  /* addresses in a cluster; 0 for one cluster */
    double unit;   /* of the costs, which are then not rounded to whole numbers */
    double slope;  /* each direction of a road is dearer by up to this share */
    double fixed;  /* the share of a planted tour's edges that are fixed */
    double closed; /* the share of the roads that are missing, but for the planted tour's */
    int32_t roads; /* only about so many of the nearest can be reached */

    /* What the twin does without, besides strokes. */
    int32_t parcels;       /* stops at an address, on average */
    double hair;           /* how far they may lie from it */
    double no_road;        /* the cost of a missing road */
    double twin_no_road;   /* and what the twin says instead */
    double arrival, leave; /* the most that is added to a column; to a row */
    double service;        /* added to every cost */
};

struct town {
    struct town_plan plan;
    uint64_t seed;
    int32_t size;
    int32_t *address; /* per stop */
    int32_t *cluster;
    double *x, *y;     /* per stop */
    int32_t *follower; /* per address: the next on the planted tour, or -1 */
    double surcharge;  /* what every closed tour costs more than the twin's */
    ctsp_instance *instance;
};

/* The allocator, which may be NULL, is for the instance. */
struct town *town_new(struct town_plan plan, uint64_t seed, const ctsp_allocator *allocator);

/* The town that has the same best cost, but for the surcharge, and nothing awkward. */
struct town *town_twin(struct town_plan plan, uint64_t seed);

void town_free(struct town *town);

/* How often a tour comes back to an address that it has left. */
int32_t town_returns(const struct town *town, const int32_t *order);

#endif
