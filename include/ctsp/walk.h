/* The walk through a warehouse that a tour stands for, turn by turn. */
#ifndef CTSP_WALK_H
#define CTSP_WALK_H

#include <ctsp/route.h>
#include <ctsp/solution.h>

CTSP_BEGIN_DECLS

/** A list of steps. It refers to its layout, which must outlive it, and to nothing else. */
typedef struct ctsp_walk ctsp_walk;

/** How a step begins. Left and right assume that x grows to the east and y to the north. */
typedef enum ctsp_turn {
    CTSP_TURN_START = 0,  /**< No move: the step only says where the walk begins. */
    CTSP_TURN_AHEAD = 1,  /**< Within 30 degrees of the last heading, or there is none yet. */
    CTSP_TURN_LEFT = 2,   /**< More than 30 degrees to the left. */
    CTSP_TURN_RIGHT = 3,  /**< More than 30 degrees to the right. */
    CTSP_TURN_AROUND = 4, /**< Back the way one came. */
    CTSP_TURN_UP = 5,     /**< To a higher floor. */
    CTSP_TURN_DOWN = 6,   /**< To a lower floor. */
    CTSP_TURN_STAY = 7    /**< No move: the next stop is at the same spot. */
} ctsp_turn;

/**
 * Turn, go straight for `length`, and arrive. The walk owns it. It may gain members at its end, so
 * reach each step through ctsp_walk_step().
 */
typedef struct ctsp_step {
    double length;    /**< The lengths of all steps add up to the tour's cost. */
    double x, y;      /**< Where the step arrives. */
    double position;  /**< Among parallel aisles, the position that it arrives at; else 0. */
    const char *node; /**< In a walkway graph, the node or bin that it arrives at; else NULL. */
    int32_t aisle;    /**< Among parallel aisles, the aisle that it arrives in; else 0. */
    int32_t floor;    /**< The floor that it arrives on. */
    int32_t stop;     /**< The vertex to visit on arrival, or CTSP_NO_VERTEX at a mere corner. */
    ctsp_turn turn;
} ctsp_step;

/**
 * Traces a tour of a pick list's instance through its layout. Step 0 is the start, and on a
 * closed tour the last step returns to it. Among equally short walks it prefers few turns.
 * O(nodes), and for each leg a search: along its shortest walks if the layout has its table.
 *
 * Fails with CTSP_ERROR_INVALID if the instance is no pick list, or the solution does not fit it.
 * Release *out with ctsp_walk_free().
 */
CTSP_API ctsp_status ctsp_walk_create(const ctsp_instance *instance, const ctsp_solution *solution,
                                      ctsp_walk **out, ctsp_error *error);

/** Releases a walk. Accepts NULL. */
CTSP_API void ctsp_walk_free(ctsp_walk *walk);

/** The number of steps. */
CTSP_API int32_t ctsp_walk_size(const ctsp_walk *walk);

/** A step, counted from 0, or NULL if there is no such step. */
CTSP_API const ctsp_step *ctsp_walk_step(const ctsp_walk *walk, int32_t index);

/** A short static name for a turn, such as "left". */
CTSP_API const char *ctsp_turn_name(ctsp_turn turn);

/** What else a step may have to say. */
typedef enum ctsp_step_text {
    CTSP_STEP_DIRECTION = 0,  /**< Where there is no heading to turn from, such as "north". */
    CTSP_STEP_AISLE_NAME = 1, /**< If the layout names its aisles. */
    CTSP_STEP_BIN = 2         /**< At a stop whose line names one. */
} ctsp_step_text;

/** One of a step's texts, which lives as long as its `node` would; NULL if there is none. */
CTSP_API const char *ctsp_walk_text(const ctsp_walk *walk, int32_t index, ctsp_step_text text);

CTSP_END_DECLS

#endif
