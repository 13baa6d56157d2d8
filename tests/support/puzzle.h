/*
 * Puzzles: random instances under any mix of route rules, and an oracle for them.
 *
 * A puzzle describes its rules in plain arrays. The oracle reads only those, never the library.
 */
#ifndef CTSP_TESTS_PUZZLE_H
#define CTSP_TESTS_PUZZLE_H

#include <ctsp/route.h>

/* What a puzzle may hold. Each allowed feature is drawn with about even chance. */
enum puzzle_feature {
    PUZZLE_PLAIN = 0,                 /* clusters and symmetric costs, on a closed tour */
    PUZZLE_ASYMMETRIC = 1 << 0,       /* one-way costs; edge rules may then be one-way too */
    PUZZLE_FORBIDDEN = 1 << 1,        /* from a few edges to nearly all */
    PUZZLE_FIXED = 1 << 2,            /* with and without a direction */
    PUZZLE_DEPOT = 1 << 3,            /* a start, alone in its cluster or not */
    PUZZLE_PATH = 1 << 4,             /* with a fixed start, a fixed end, both or neither */
    PUZZLE_ORDERED = 1 << 5,          /* clusters in the order of their labels */
    PUZZLE_PRECEDENCE = 1 << 6,       /* some clusters before others */
    PUZZLE_NESTED = 1 << 7,           /* up to PUZZLE_MAX_LEVELS levels */
    PUZZLE_HARSH_COSTS = 1 << 8,      /* ties, zeros, and 1e12 beside small costs */
    PUZZLE_EVERYTHING = (1 << 9) - 1, /* but for the rules on single stops, which follow */
    PUZZLE_STOP_PRECEDENCE = 1 << 9,
    PUZZLE_RANKS = 1 << 10,
    PUZZLE_WINDOWS = 1 << 11,     /* with service times, and a speed or a matrix of times */
    PUZZLE_LATE_COST = 1 << 12,   /* for those windows */
    PUZZLE_CALLER_RULE = 1 << 13, /* a limit on a load that rises and falls */
    PUZZLE_WITH_STOP_RULES = (1 << 14) - 1
};

enum {
    PUZZLE_MAX_LEVELS = 4,
    PUZZLE_MAX_BRUTE_FORCE = 9
};

enum puzzle_source {
    PUZZLE_POINTS,
    PUZZLE_MATRIX,
    PUZZLE_FUNCTION
};

/* An edge between two vertices, or a precedence between two cluster labels. */
struct puzzle_link {
    int32_t from;
    int32_t to;
    bool one_way;
};

/* Each array is NULL if the puzzle lacks that rule. */
struct puzzle_stops {
    struct puzzle_link *pairs;
    int32_t *ranks, *loads;
    int32_t pair_count, capacity;
    double *opens, *closes, *services, *times;
    double speed, late_cost;
};

struct puzzle {
    uint64_t seed;
    int32_t n;
    enum puzzle_source source;
    ctsp_metric metric;
    bool symmetric; /* of `given` */
    double *x, *y;
    double *given; /* n x n, as the instance gets them; may hold INFINITY */
    double *costs; /* `given`, with INFINITY at the `forbidden` edges too */

    int32_t level_count;
    int32_t *labels[PUZZLE_MAX_LEVELS]; /* per vertex; innermost first */

    int32_t start, end; /* or CTSP_NO_VERTEX */
    bool open;
    bool ordered;
    int32_t precedence_count, fixed_count, forbidden_count;
    struct puzzle_link *precedences, *fixed, *forbidden;
    struct puzzle_stops stops;

    int32_t *planted; /* the order that the rules were drawn around */
};

/* A puzzle of n vertices whose `planted` order is feasible. O(n^2). */
struct puzzle *puzzle_planted(uint64_t seed, int32_t n, unsigned features);

/* The same, but some rules are drawn blindly: they may contradict each other. */
struct puzzle *puzzle_random(uint64_t seed, int32_t n, unsigned features);

void puzzle_free(struct puzzle *puzzle);

/*
 * Hands the puzzle, which must outlive the instance, to the library. The allocator may be NULL.
 * Contradictory fixed edges make this fail with CTSP_ERROR_INFEASIBLE.
 */
ctsp_status puzzle_instance(const struct puzzle *puzzle, const ctsp_allocator *allocator,
                            ctsp_instance **out, ctsp_error *error);

/* Unless the claim holds, prints the puzzle and fails the test with the complaint. */
void puzzle_expect(bool holds, const struct puzzle *puzzle, const char *complaint);

bool puzzle_is_path(const struct puzzle *puzzle);

/* Whether any edge is fixed or forbidden. */
bool puzzle_has_edge_rules(const struct puzzle *puzzle);

/* The first rule that n vertices in this order break, or NULL. A closed tour begins anywhere. */
const char *puzzle_breach(const struct puzzle *puzzle, const int32_t *order);

/* The sum of the costs along an order, and of any lateness that has a price. */
double puzzle_cost(const struct puzzle *puzzle, const int32_t *order);

/* Whether two costs differ by no more than the rounding of a sum. Whole numbers must be equal. */
bool puzzle_same_cost(double a, double b);

/*
 * The least cost of a feasible tour, or INFINITY, for up to PUZZLE_MAX_BRUTE_FORCE vertices.
 * Writes such a tour to `best` unless that is NULL.
 */
double puzzle_optimum(const struct puzzle *puzzle, int32_t *best);

#endif
