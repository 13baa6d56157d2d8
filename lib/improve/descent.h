/* The loop that 2-opt, 1-Shift, DropCheap and 2-Swap share. */
#ifndef CTSP_IMPROVE_DESCENT_H
#define CTSP_IMPROVE_DESCENT_H

#include "base/sort.h"
#include "problem/nearby.h"
#include "search/search.h"
#include "tour/journal.h"
#include "tour/rules.h"

enum descent_action {
    DESCENT_NONE,
    DESCENT_REVERSE, /* the stretch that runs forward from a to b */
    DESCENT_SHIFT,   /* a, to just after b */
    DESCENT_SWAP,    /* a and b */
    DESCENT_SHIFTS,  /* the first a of descent->shifts, one after another */
    DESCENT_ACTIONS
};

enum {
    DESCENT_MAX_SHIFTS = 3
};

struct descent_move {
    enum descent_action action;
    int32_t a, b;
    weight merit; /* the gain, unless the neighbourhood ranks its moves by something else */
};

/* The weights at a node. Its two sides are told apart by a node, so a reversal leaves them true. */
struct descent_links {
    int32_t previous, next; /* when they were weighed */
    weight inward, onward;
    weight saving; /* from taking the node out of the tour */
};

struct descent;

/*
 * The best move that is found from a node. Every move that gains must be found from some node:
 * a pass over all nodes that finds nothing then proves a local optimum. DESCENT_SHIFTS are exempt.
 */
typedef struct descent_move (*descent_find_fn)(struct descent *descent, int32_t node);

struct descent {
    ctsp_search *search;
    const struct problem *problem;
    struct tour *tour;
    struct journal journal;
    struct nearby nearby;
    struct heap waiting; /* nodes at which a move was found, by falling merit */
    bool *is_waiting;
    uint8_t *settled; /* per node, a bit per action: none was found since its links changed */
    struct descent_links *links;            /* per node */
    int64_t version;                        /* changes whenever the tour does */
    int64_t optimal[DESCENT_ACTIONS];       /* the last version that no such move could improve */
    struct pair shifts[DESCENT_MAX_SHIFTS]; /* of the last find: a node, and the one to follow */
    bool stopped;
    void *state; /* the neighbourhood's */
};

struct descent_neighbourhood {
    enum descent_action action;
    descent_find_fn find;
    bool best_first; /* make the best known move, rather than the first that is found */
    state_create_fn create_state; /* may be NULL */
};

/* The body of an improvement callback: makes the neighbourhood's moves until none gains. */
ctsp_status ctsp__descend(ctsp_search *search, ctsp_solution *solution,
                          const struct descent_neighbourhood *neighbourhood);

/*
 * The same for several neighbourhoods in order, returning to the first after each gain. At most one
 * of them may have a state.
 */
ctsp_status ctsp__descend_in_turn(ctsp_search *search, ctsp_solution *solution, int32_t count,
                                  const struct descent_neighbourhood *const *neighbourhoods);

/* Whether a move keeps the rules about order. False, too, once the search must stop. */
bool ctsp__descent_allows(struct descent *descent, struct descent_move move);

/* The weight of the tour's edge between a node and one of the two beside it. */
static inline weight descent_edge(const struct descent *descent, int32_t node, int32_t beside)
{
    const struct descent_links *links = &descent->links[node];
    return beside == links->next ? links->onward : links->inward;
}

/* What a move must beat. A gain that rounding to weights could explain does not count. */
static inline struct descent_move descent_no_move(const struct descent *descent)
{
    struct descent_move none = {DESCENT_NONE, 0, 0, descent->problem->scale.exact ? 0 : 4};
    return none;
}

/* Takes a move if it is better and keeps the rules; all but those about order show in its gain. */
static inline void descent_consider(struct descent *descent, struct descent_move *best,
                                    struct descent_move move)
{
    if (move.merit > best->merit &&
        (!rules_limit_order(descent->problem) || ctsp__descent_allows(descent, move))) {
        *best = move;
    }
}

#endif
