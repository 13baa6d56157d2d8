/* The cheapest paths through a few blocks of nodes, by dynamic programming over their subsets. */
#ifndef CTSP_BOUND_SUBSETS_H
#define CTSP_BOUND_SUBSETS_H

#include "search/search.h"

enum {
    SUBSETS_MAX_BLOCKS = 22,
    SUBSETS_MAX_NODES = 128,
    SUBSETS_BITS = 62 /* of the longest path */
};

#define SUBSETS_NO_PATH (UINT64_C(1) << SUBSETS_BITS)

/* A range of nodes that a path goes through in one stretch. Sets of blocks are bit masks. */
struct block {
    int32_t first, end;
    uint32_t waits_for;
    uint32_t tied; /* the blocks that must be next to it; all of these are single nodes */
};

/* Paths begin with blocks[count], which is in no mask. */
struct subsets {
    ctsp_search *search;
    int32_t size;            /* of the problem */
    const uint64_t *arc;     /* [to * size + from] */
    const uint64_t *through; /* [entry * size + exit]: the cheapest path through their block */
    struct block blocks[SUBSETS_MAX_BLOCKS + 1];
    int32_t count;
    uint32_t groups[2 * SUBSETS_MAX_BLOCKS]; /* sets that must be finished once they are begun */
    int32_t group_count;
    bool closed; /* the last block is next to the opening one */

    int32_t first, width; /* the range of nodes that the blocks cover */
    uint64_t *length;     /* [visited * width + exit - first] */
    bool *reached;        /* per set of visited blocks */
};

/* Finds the cheapest path from `entry` to every exit. False if the search was told to stop. */
bool ctsp__subsets_fill(struct subsets *paths, int32_t entry);

/* The length of the path through every block that ends at `exit`; SUBSETS_NO_PATH if there is none.
 */
uint64_t ctsp__subsets_length(const struct subsets *paths, int32_t exit);

/* Writes the entry and the exit of each block on that path, in order. */
void ctsp__subsets_trace(const struct subsets *paths, struct pair ends, struct pair *stretches);

static inline int32_t subsets_block_of(const struct subsets *paths, int32_t node)
{
    int32_t block = 0;
    while (node < paths->blocks[block].first || node >= paths->blocks[block].end) {
        block++;
    }
    return block;
}

#endif
