#include "tour/precedence.h"

static inline int32_t precedence_position(const struct tour *tour, const struct move *move,
                                          int32_t node)
{
    return move ? move_position(move, tour, node) : tour->position[node] * tour->step;
}

/* `origin` is the root's position. */
static inline bool precedence_is_forward(const struct tour *tour, const struct move *move,
                                         int32_t origin, struct pair pair)
{
    int32_t first = precedence_position(tour, move, pair.first);
    int32_t second = precedence_position(tour, move, pair.second);
    return (first < origin) == (second < origin) ? first <= second : second < origin;
}

bool ctsp__precedence_runs_forward(const struct tour *tour)
{
    const struct problem *problem = tour->problem;
    return precedence_is_forward(tour, NULL, precedence_position(tour, NULL, problem->root),
                                 problem->rules.precedences[0]);
}

bool ctsp__precedence_holds(const struct tour *tour, const struct move *move)
{
    const struct problem *problem = tour->problem;
    int32_t origin = precedence_position(tour, move, problem->root);
    bool forward = true;
    for (int32_t i = 0; i < problem->rules.precedence_count; i++) {
        if (precedence_is_forward(tour, move, origin, problem->rules.precedences[i]) != forward) {
            if (i > 0 || problem->asymmetric) {
                return false;
            }
            forward = false;
        }
    }
    return true;
}
