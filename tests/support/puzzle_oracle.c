/* The rules of a route, restated as plainly as possible, and a search over every order. */
#include "support/puzzle_stops.h"

#include <math.h>
#include <string.h>

bool puzzle_is_path(const struct puzzle *puzzle)
{
    if (puzzle->end == CTSP_NO_VERTEX) {
        return puzzle->open;
    }
    return puzzle->end != puzzle->start;
}

bool puzzle_has_edge_rules(const struct puzzle *puzzle)
{
    bool found = puzzle->fixed_count > 0;
    for (int32_t i = 0; i < puzzle->n * puzzle->n; i++) {
        found |= isinf(puzzle->costs[i]) != 0;
    }
    return found;
}

static int32_t edge_count(const struct puzzle *puzzle)
{
    return puzzle_is_path(puzzle) || puzzle->n == 1 ? puzzle->n - 1 : puzzle->n;
}

static int32_t origin_of(const struct puzzle *puzzle, const int32_t *order);

double puzzle_cost(const struct puzzle *puzzle, const int32_t *order)
{
    double cost = 0;
    for (int32_t i = 0; i < edge_count(puzzle); i++) {
        cost += puzzle->costs[order[i] * puzzle->n + order[(i + 1) % puzzle->n]];
    }
    bool priced = puzzle->stops.opens && !isinf(puzzle->stops.late_cost) && !isinf(cost);
    return priced ? cost + puzzle->stops.late_cost *
                               puzzle_lateness(puzzle, order, origin_of(puzzle, order))
                  : cost;
}

bool puzzle_same_cost(double a, double b)
{
    return a == b || ((a != floor(a) || b != floor(b)) && fabs(a - b) <= 1e-9 * fmin(a, b));
}

static int32_t position_of(const struct puzzle *puzzle, const int32_t *order, int32_t vertex)
{
    int32_t position = 0;
    while (position < puzzle->n && order[position] != vertex) {
        position++;
    }
    return position;
}

static int32_t members_of(const struct puzzle *puzzle, const int32_t *labels, int32_t label)
{
    int32_t members = 0;
    for (int32_t v = 0; v < puzzle->n; v++) {
        members += labels[v] == label;
    }
    return members;
}

/* A cluster of k vertices is contiguous exactly when k - 1 of the route's edges lie inside it. */
static bool is_contiguous(const struct puzzle *puzzle, const int32_t *order, const int32_t *labels)
{
    for (int32_t v = 0; v < puzzle->n; v++) {
        int32_t inside = 0;
        for (int32_t i = 0; i < edge_count(puzzle); i++) {
            inside +=
                labels[order[i]] == labels[v] && labels[order[(i + 1) % puzzle->n]] == labels[v];
        }
        if (inside < members_of(puzzle, labels, labels[v]) - 1) {
            return false;
        }
    }
    return true;
}

static bool takes_edge(const struct puzzle *puzzle, const int32_t *order, int32_t from, int32_t to)
{
    int32_t position = position_of(puzzle, order, from);
    return position < edge_count(puzzle) && order[(position + 1) % puzzle->n] == to;
}

/* A start or an end that has a cluster to itself is left out of a fixed order. */
static bool takes_part_in_order(const struct puzzle *puzzle, int32_t vertex)
{
    return puzzle->ordered &&
           ((vertex != puzzle->start && vertex != puzzle->end) ||
            members_of(puzzle, puzzle->labels[0], puzzle->labels[0][vertex]) > 1);
}

static bool must_precede(const struct puzzle *puzzle, int32_t a, int32_t b)
{
    const int32_t *labels = puzzle->labels[0];
    for (int32_t i = 0; i < puzzle->precedence_count; i++) {
        if (puzzle->precedences[i].from == labels[a] && puzzle->precedences[i].to == labels[b]) {
            return true;
        }
    }
    return labels[a] < labels[b] && takes_part_in_order(puzzle, a) &&
           takes_part_in_order(puzzle, b);
}

static bool waits(const struct puzzle *puzzle, int32_t vertex, bool or_its_cluster)
{
    const int32_t *labels = puzzle->labels[0];
    for (int32_t other = 0; other < puzzle->n; other++) {
        if (must_precede(puzzle, other, vertex) || puzzle_stop_precedes(puzzle, other, vertex)) {
            return true;
        }
    }
    for (int32_t i = 0; or_its_cluster && i < puzzle->stops.pair_count; i++) {
        struct puzzle_link pair = puzzle->stops.pairs[i];
        if (labels[pair.to] == labels[vertex] && labels[pair.from] != labels[vertex]) {
            return true;
        }
    }
    return false;
}

/* Where a closed tour begins: at its start, or at the first vertex that waits for no other. */
static int32_t first_vertex(const struct puzzle *puzzle)
{
    if (puzzle->start != CTSP_NO_VERTEX) {
        return puzzle->start;
    }
    for (int32_t i = 0; i < 2 * puzzle->n; i++) {
        if (!waits(puzzle, i % puzzle->n, i < puzzle->n)) {
            return i % puzzle->n;
        }
    }
    return 0;
}

static int32_t origin_of(const struct puzzle *puzzle, const int32_t *order)
{
    return puzzle_is_path(puzzle) ? 0 : position_of(puzzle, order, first_vertex(puzzle));
}

/* Compares the vertices at which the route reaches each cluster for the first time. */
static bool keeps_precedence(const struct puzzle *puzzle, const int32_t *order)
{
    int32_t n = puzzle->n;
    const int32_t *labels = puzzle->labels[0];
    int32_t origin = origin_of(puzzle, order);
    for (int32_t i = 1; i < n; i++) {
        int32_t later = order[(origin + i) % n];
        bool reached_before = labels[later] == labels[order[(origin + i - 1) % n]] ||
                              labels[later] == labels[order[origin]];
        for (int32_t j = 0; j < i && !reached_before; j++) {
            if (must_precede(puzzle, later, order[(origin + j) % n])) {
                return false;
            }
        }
    }
    return true;
}

const char *puzzle_breach(const struct puzzle *puzzle, const int32_t *order)
{
    int32_t n = puzzle->n;
    for (int32_t v = 0; v < n; v++) {
        if (position_of(puzzle, order, v) == n) {
            return "a vertex is missing";
        }
    }
    if (puzzle_is_path(puzzle) && puzzle->start != CTSP_NO_VERTEX && order[0] != puzzle->start) {
        return "the start is wrong";
    }
    if (puzzle_is_path(puzzle) && puzzle->end != CTSP_NO_VERTEX && order[n - 1] != puzzle->end) {
        return "the end is wrong";
    }
    if (isinf(puzzle_cost(puzzle, order))) {
        return "a forbidden edge is used";
    }
    for (int32_t i = 0; i < puzzle->fixed_count; i++) {
        struct puzzle_link edge = puzzle->fixed[i];
        if (!takes_edge(puzzle, order, edge.from, edge.to) &&
            (edge.one_way || !takes_edge(puzzle, order, edge.to, edge.from))) {
            return "a fixed edge is missing";
        }
    }
    for (int32_t level = 0; level < puzzle->level_count; level++) {
        if (!is_contiguous(puzzle, order, puzzle->labels[level])) {
            return "a cluster is split";
        }
    }
    bool has_order = puzzle->ordered || puzzle->precedence_count > 0;
    if (has_order && !keeps_precedence(puzzle, order)) {
        return "clusters are out of order";
    }
    return puzzle_stops_breach(puzzle, order, origin_of(puzzle, order));
}

struct brute_force {
    const struct puzzle *puzzle;
    int32_t order[PUZZLE_MAX_BRUTE_FORCE];
    int32_t best[PUZZLE_MAX_BRUTE_FORCE];
    double best_cost;
};

/* Whether the vertex at `placed` comes back to a cluster that is closed for good. */
static bool reenters(const struct brute_force *search, int32_t placed)
{
    const int32_t *labels = search->puzzle->labels[0];
    int32_t label = labels[search->order[placed]];
    for (int32_t i = 1; i < placed; i++) {
        if (labels[search->order[i]] == label) {
            return label != labels[search->order[0]] && label != labels[search->order[placed - 1]];
        }
    }
    return false;
}

static void try_every_order(struct brute_force *search, int32_t placed, double so_far)
{
    const struct puzzle *puzzle = search->puzzle;
    int32_t *order = search->order;
    if (placed == puzzle->n && puzzle_cost(puzzle, order) < search->best_cost &&
        !puzzle_breach(puzzle, order)) {
        search->best_cost = puzzle_cost(puzzle, order);
        memcpy(search->best, order, sizeof search->best);
    }
    for (int32_t i = placed; i < puzzle->n; i++) {
        int32_t vertex = order[i];
        order[i] = order[placed];
        order[placed] = vertex;
        double leg = placed > 0 ? puzzle->costs[order[placed - 1] * puzzle->n + vertex] : 0;
        if (so_far + leg < search->best_cost && !reenters(search, placed)) {
            try_every_order(search, placed + 1, so_far + leg);
        }
        order[placed] = order[i];
        order[i] = vertex;
    }
}

double puzzle_optimum(const struct puzzle *puzzle, int32_t *best)
{
    struct brute_force search = {.puzzle = puzzle, .best_cost = INFINITY};
    if (puzzle->n > PUZZLE_MAX_BRUTE_FORCE) {
        return NAN;
    }
    int32_t first = puzzle->start == CTSP_NO_VERTEX ? 0 : puzzle->start;
    for (int32_t i = 0; i < puzzle->n; i++) {
        search.order[i] = (first + i) % puzzle->n;
    }
    bool any_first = puzzle_is_path(puzzle) && puzzle->start == CTSP_NO_VERTEX;
    try_every_order(&search, any_first ? 0 : 1, 0);
    if (best) {
        memcpy(best, search.best, (size_t)puzzle->n * sizeof *best);
    }
    return search.best_cost;
}
