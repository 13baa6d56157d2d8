/* Pricing and making the moves of a caller's own local search. */
#include "search/mirror.h"
#include "tour/move_cost.h"
#include "tour/stop_rules.h"

#include <inttypes.h>

/*
 * The indices that a move changes. Those before `middle` trade places with those from it on; if the
 * stretch stays where it is, `middle` is `low`.
 */
struct moved_span {
    int32_t low, middle, high;
};

static struct moved_span moves_span(ctsp_move move)
{
    if (move.to < move.first) {
        return (struct moved_span){move.to, move.first, move.last};
    }
    return move.to > move.last + 1 ? (struct moved_span){move.first, move.last + 1, move.to - 1}
                                   : (struct moved_span){move.first, move.first, move.last};
}

static struct move moves_segments(const struct tour *tour, ctsp_move move, struct moved_span span)
{
    const int32_t *node = tour->order;
    struct move made = {1, {{node[span.high + 1], node[span.low - 1], false}}};
    move_append(&made, node[span.middle], node[span.high],
                move.reversed && span.middle == move.first);
    if (span.middle > span.low) {
        move_append(&made, node[span.low], node[span.middle - 1],
                    move.reversed && span.low == move.first);
    }
    return made;
}

/* Whether the mirror is right about the edge that leads to an index, from 0 to the size. */
static inline bool moves_see_edge(const struct mirror *mirror, const ctsp_solution *tour,
                                  int32_t index)
{
    int32_t before = (index > 0 ? index : tour->size) - 1;
    int32_t after = index < tour->size ? index : 0;
    return mirror->vertices[before] == tour->order[before] &&
           mirror->vertices[after] == tour->order[after];
}

/* Whether the rules about order, a path's ends among them, could object to a move. */
static bool moves_touch_order(const struct tour *tour, struct moved_span span)
{
    const struct problem *problem = tour->problem;
    int32_t last = problem->instance->size - 1;
    if (problem_has_fixed_end(problem) && (span.low == 0 || span.high == last)) {
        return true;
    }
    const int32_t *cluster_of = problem->clusters.of;
    int32_t cluster = cluster_of[tour->order[span.low]];
    bool wraps = cluster == cluster_of[tour->order[0]] && cluster == cluster_of[tour->order[last]];
    bool inside = cluster == cluster_of[tour->order[span.high]] && !wraps;
    return rules_reach_inside(problem) || (rules_limit_order(problem) && !inside);
}

/* The price of a move that lies within the tour. `stale` if the mirror proved to be so. */
static double moves_price(const struct mirror *mirror, const ctsp_solution *tour, ctsp_move move,
                          double limit, bool *stale)
{
    const struct problem *problem = mirror->tour.problem;
    const ctsp_instance *instance = problem->instance;
    struct moved_span span = moves_span(move);
    if (span.middle == span.low && (!move.reversed || span.low == span.high)) {
        return 0.0 < limit ? 0.0 : INFINITY;
    }
    if (span.low == 0 && problem->hub < 0) {
        return INFINITY;
    }
    bool priced = instance_prices_lateness(instance);
    *stale = !moves_see_edge(mirror, tour, span.low) ||
             !moves_see_edge(mirror, tour, span.middle) ||
             !moves_see_edge(mirror, tour, span.high + 1) ||
             (move.reversed && problem->asymmetric &&
              !mirror_shows(mirror, tour, move.first, move.last)) ||
             (priced && !mirror_shows(mirror, tour, 0, tour->size - 1));
    struct move segments = moves_segments(&mirror->tour, move, span);
    double price = *stale ? INFINITY : ctsp__move_cost(&mirror->tour, &segments);
    double late_cost = priced ? instance->timing.late_cost : 0.0;
    if (price - late_cost * mirror->late < limit && moves_touch_order(&mirror->tour, span)) {
        *stale = !mirror_shows(mirror, tour, 0, tour->size - 1);
        struct tour_reading reading = ctsp__tour_reading_forward(&mirror->tour, &segments);
        price = reading.allowed ? price + late_cost * (reading.late - mirror->late) : INFINITY;
    }
    return price < limit ? price : INFINITY;
}

/* With `making`, the mirror is then right about every index that the move changes. */
static ctsp_status moves_judge(ctsp_search *search, ctsp_solution *tour, ctsp_move move,
                               bool making, double *price, struct mirror **mirror)
{
    CTSP_TRY(ctsp__mirror_open(search, tour, mirror));
    if (move.first < 0 || move.first > move.last || move.last >= tour->size || move.to < 0 ||
        move.to > tour->size) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "a move of indices %" PRId32 " to %" PRId32 " to before index %" PRId32
                         " does not fit a tour of %" PRId32 " vertices",
                         move.first, move.last, move.to, tour->size);
    }
    struct moved_span span = moves_span(move);
    double limit = *price;
    bool stale = making && !mirror_shows(*mirror, tour, span.low, span.high);
    if (!stale) {
        *price = moves_price(*mirror, tour, move, limit, &stale);
    }
    if (stale) {
        CTSP_TRY(ctsp__mirror_reload(search, *mirror, tour));
        *price = moves_price(*mirror, tour, move, limit, &stale);
    }
    return CTSP_OK;
}

double ctsp_search_price_move(ctsp_search *search, ctsp_solution *tour, ctsp_move move,
                              double limit)
{
    struct mirror *mirror = NULL;
    if (search && isnan(limit)) {
        ctsp__error_set(&search->error, CTSP_ERROR_INVALID, "the limit must be a number");
        return NAN;
    }
    return moves_judge(search, tour, move, false, &limit, &mirror) == CTSP_OK ? limit : NAN;
}

ctsp_status ctsp_search_apply_move(ctsp_search *search, ctsp_solution *tour, ctsp_move move)
{
    struct mirror *mirror = NULL;
    double price = INFINITY;
    CTSP_TRY(moves_judge(search, tour, move, true, &price, &mirror));
    if (price == INFINITY) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "the move of indices %" PRId32 " to %" PRId32 " to before index %" PRId32
                         " would break a rule",
                         move.first, move.last, move.to);
    }
    struct moved_span span = moves_span(move);
    if (move.reversed) {
        ctsp__order_reverse(tour->order + move.first, move.last - move.first + 1);
    }
    if (span.middle > span.low) {
        ctsp__order_rotate(tour->order + span.low, span.high - span.low + 1,
                           span.middle - span.low);
    }
    ctsp__mirror_follow(mirror, tour, span.low, span.high);
    mirror_add_cost(search->run->instance, tour, price);
    return CTSP_OK;
}

int32_t ctsp_search_position(ctsp_search *search, ctsp_solution *tour, int32_t vertex)
{
    struct mirror *mirror = NULL;
    if (ctsp__mirror_open(search, tour, &mirror) != CTSP_OK ||
        ctsp__check_vertex(search->run->instance, vertex, &search->error) != CTSP_OK) {
        return -1;
    }
    const int32_t *position = &mirror->tour.position[search->problem->node_of[vertex]];
    return tour->order[*position] == vertex || ctsp__mirror_reload(search, mirror, tour) == CTSP_OK
               ? *position
               : -1;
}
