/* Edge assembly (Nagata and Kobayashi, 2013): makes a child of a tour from a set of AB-cycles. */
#ifndef CTSP_EVOLVE_ASSEMBLY_H
#define CTSP_EVOLVE_ASSEMBLY_H

#include "base/sort.h"
#include "evolve/ab_cycles.h"

struct link_change {
    int32_t node;
    struct links before;
};

/* A stretch of the parent between two of the edges that the child lacks. */
struct assembly_segment {
    int32_t subtour; /* a segment of the same subtour; its own index for the one that leads */
    int32_t size;    /* of the subtour, if this one leads */
    int32_t next;    /* in a ring of the subtour's segments */
};

/* The child exists as changes to the parent's links, until it is kept or dropped. */
struct assembly {
    const struct problem *problem;
    struct tour *parent; /* its step must be 1 */
    struct links *links;
    struct link_change *changes; /* each node once */
    int32_t change_count;

    bool *changed;       /* per node */
    int32_t *segment_of; /* per node at the end of a segment */
    uint32_t *mark;      /* per node: `stamp` if it is in the subtour that is being joined */
    uint32_t stamp;
    int32_t *members;   /* of that subtour */
    struct keyed *cuts; /* the positions after which the parent is cut, rising */
    int32_t cut_count;
    struct assembly_segment *segments;
    int32_t *leaders;
};

/* On failure it leaves arena->failed set. */
void ctsp__assembly_init(struct assembly *assembly, struct arena *arena,
                         const struct problem *problem);

/* Swaps in the edges of the set that begins with one cycle. False if an earlier child took some. */
bool ctsp__assembly_swap(struct assembly *assembly, const struct ab_cycles *ab, int32_t head);

void ctsp__assembly_drop(struct assembly *assembly);

/* Makes the child the parent, unless it breaks a rule: then it is dropped. */
bool ctsp__assembly_keep(struct assembly *assembly);

/* Takes an edge out of the links, or puts one in. */
void ctsp__assembly_unlink(struct assembly *assembly, int32_t from, int32_t to);
void ctsp__assembly_link(struct assembly *assembly, int32_t from, int32_t to);

#endif
