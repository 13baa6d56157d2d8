/* Draws a puzzle: first an order of the vertices, then rules that this order keeps. */
#include "base/random.h"
#include "support/puzzle_stops.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct draw {
    struct puzzle *puzzle;
    struct random random;
    unsigned features;
    bool blind; /* some rules may ignore the planted order */
};

static void *zeroed(int32_t count, size_t size)
{
    void *block = calloc((size_t)count, size);
    if (!block) {
        abort();
    }
    return block;
}

static int32_t below(struct draw *draw, int32_t bound)
{
    return random_below(&draw->random, bound);
}

static bool one_in(struct draw *draw, int32_t chances)
{
    return below(draw, chances) == 0;
}

static bool has(const struct draw *draw, enum puzzle_feature feature)
{
    return (draw->features & (unsigned)feature) != 0;
}

static bool strays(struct draw *draw, int32_t chances)
{
    return draw->blind && one_in(draw, chances);
}

static void draw_ends(struct draw *draw)
{
    struct puzzle *puzzle = draw->puzzle;
    puzzle->start = puzzle->end = CTSP_NO_VERTEX;
    if (has(draw, PUZZLE_DEPOT) || (has(draw, PUZZLE_PATH) && one_in(draw, 3))) {
        puzzle->start = puzzle->planted[strays(draw, 5) ? below(draw, puzzle->n) : 0];
    }
    if (has(draw, PUZZLE_PATH) && one_in(draw, 2)) {
        puzzle->end = puzzle->planted[strays(draw, 5) ? below(draw, puzzle->n) : puzzle->n - 1];
    } else if (!has(draw, PUZZLE_PATH) && one_in(draw, 5)) {
        puzzle->end = puzzle->start;
    }
    puzzle->open = has(draw, PUZZLE_PATH) && (puzzle->end == CTSP_NO_VERTEX || one_in(draw, 2));
}

/* Cuts the planted order into runs, each a union of the level below. Labels rise, with gaps. */
static void draw_level(struct draw *draw, int32_t level)
{
    struct puzzle *puzzle = draw->puzzle;
    const int32_t *order = puzzle->planted;
    const int32_t *inner = level > 0 ? puzzle->labels[level - 1] : NULL;
    int32_t *labels = puzzle->labels[level] = zeroed(puzzle->n, sizeof *labels);
    int32_t run = inner ? 2 + below(draw, 2) : 1 + below(draw, 3 + puzzle->n / 12);
    bool single = !inner && one_in(draw, 12);
    bool lone_start = !inner && puzzle->start != CTSP_NO_VERTEX && one_in(draw, 2);
    bool lone_end = !inner && puzzle->end != CTSP_NO_VERTEX && one_in(draw, 2);
    labels[order[0]] = below(draw, 9) - 4;
    for (int32_t i = 1; i < puzzle->n; i++) {
        bool cut = (!single && one_in(draw, run)) || (lone_start && i == 1) ||
                   (lone_end && i == puzzle->n - 1);
        cut &= !inner || inner[order[i]] != inner[order[i - 1]];
        labels[order[i]] = labels[order[i - 1]] + (cut ? 1 + below(draw, 3) : 0);
    }
}

/* Lets the first run of a closed tour close it too, at one level and those around it. */
static void wrap_levels(struct draw *draw)
{
    struct puzzle *puzzle = draw->puzzle;
    const int32_t *order = puzzle->planted;
    for (int32_t level = below(draw, puzzle->level_count); level < puzzle->level_count; level++) {
        int32_t *labels = puzzle->labels[level];
        int32_t last = labels[order[puzzle->n - 1]];
        for (int32_t v = 0; v < puzzle->n; v++) {
            labels[v] = labels[v] == last ? labels[order[0]] : labels[v];
        }
    }
}

/* Labels rise along the planted order, so a precedence holds if it goes to a higher one. */
static void draw_precedences(struct draw *draw)
{
    struct puzzle *puzzle = draw->puzzle;
    for (int32_t left = 1 + below(draw, puzzle->n); left > 0; left--) {
        int32_t from = puzzle->labels[0][below(draw, puzzle->n)];
        int32_t to = puzzle->labels[0][below(draw, puzzle->n)];
        if (from < to || (from > to && strays(draw, 2))) {
            puzzle->precedences[puzzle->precedence_count++] = (struct puzzle_link){from, to, true};
        }
    }
}

/* Gives the clusters new labels, so that nothing but a fixed order follows the planted one. */
static void scramble_labels(struct draw *draw)
{
    struct puzzle *puzzle = draw->puzzle;
    int32_t mask = below(draw, 4 * puzzle->n);
    for (int32_t v = 0; v < puzzle->n; v++) {
        puzzle->labels[0][v] ^= mask;
    }
    for (int32_t i = 0; i < puzzle->precedence_count; i++) {
        puzzle->precedences[i].from ^= mask;
        puzzle->precedences[i].to ^= mask;
    }
}

static void draw_clusters(struct draw *draw)
{
    struct puzzle *puzzle = draw->puzzle;
    puzzle->level_count = has(draw, PUZZLE_NESTED) ? 2 + below(draw, PUZZLE_MAX_LEVELS - 1) : 1;
    draw_level(draw, 0);
    for (int32_t level = 1; level < puzzle->level_count; level++) {
        draw_level(draw, level);
    }
    if (!puzzle_is_path(puzzle) && one_in(draw, 2)) {
        wrap_levels(draw);
    }
    if (has(draw, PUZZLE_PRECEDENCE)) {
        draw_precedences(draw);
    }
    puzzle->ordered = has(draw, PUZZLE_ORDERED) && one_in(draw, 2);
    if (!puzzle->ordered || strays(draw, 3)) {
        scramble_labels(draw);
    }
}

static double draw_cost(struct draw *draw, int32_t style)
{
    switch (style) {
    case 0:
        return below(draw, 3);
    case 1:
        return below(draw, 10) + (one_in(draw, 2) ? 1e12 : 0);
    case 2:
        return random_unit(&draw->random) * 100;
    default:
        return 1 + below(draw, 1000);
    }
}

static double distance(const struct puzzle *puzzle, int32_t a, int32_t b)
{
    double dx = fabs(puzzle->x[a] - puzzle->x[b]);
    double dy = fabs(puzzle->y[a] - puzzle->y[b]);
    double straight = sqrt(dx * dx + dy * dy);
    if (puzzle->metric == CTSP_METRIC_MANHATTAN) {
        return dx + dy;
    }
    return puzzle->metric == CTSP_METRIC_TSPLIB_EUC ? floor(straight + 0.5) : straight;
}

static void draw_costs(struct draw *draw)
{
    static const ctsp_metric metrics[] = {CTSP_METRIC_EUCLIDEAN, CTSP_METRIC_MANHATTAN,
                                          CTSP_METRIC_TSPLIB_EUC};
    struct puzzle *puzzle = draw->puzzle;
    int32_t n = puzzle->n;
    int32_t style = has(draw, PUZZLE_HARSH_COSTS) ? below(draw, 2) : 2 + below(draw, 2);
    puzzle->symmetric = !has(draw, PUZZLE_ASYMMETRIC);
    puzzle->source = (enum puzzle_source)(puzzle->symmetric ? below(draw, 3) : 1 + below(draw, 2));
    puzzle->metric = metrics[style == 1 ? 1 : below(draw, 3)];
    for (int32_t v = 0; v < n; v++) {
        puzzle->x[v] = draw_cost(draw, style);
        puzzle->y[v] = draw_cost(draw, style);
    }
    for (int32_t a = 0; a < n; a++) {
        for (int32_t b = 0; b < a; b++) {
            double cost =
                puzzle->source == PUZZLE_POINTS ? distance(puzzle, a, b) : draw_cost(draw, style);
            puzzle->given[a * n + b] = cost;
            puzzle->given[b * n + a] = puzzle->symmetric ? cost : draw_cost(draw, style);
        }
    }
    memcpy(puzzle->costs, puzzle->given, (size_t)n * (size_t)n * sizeof *puzzle->costs);
}

/* `next` is each vertex's successor in the planted order, or -1. */
static void draw_fixed_edges(struct draw *draw, const int32_t *next)
{
    struct puzzle *puzzle = draw->puzzle;
    int32_t rarity = 2 + below(draw, 6);
    bool may_be_one_way = has(draw, PUZZLE_ASYMMETRIC) || one_in(draw, 3);
    /* Two vertices have one edge, and the library refuses to fix it in both directions. */
    for (int32_t from = puzzle->n == 2; from < puzzle->n; from++) {
        int32_t to = strays(draw, 3) ? below(draw, puzzle->n) : next[from];
        if (to >= 0 && to != from && one_in(draw, rarity)) {
            bool one_way = may_be_one_way && one_in(draw, 2);
            bool turned = !one_way && one_in(draw, 2);
            puzzle->fixed[puzzle->fixed_count++] =
                (struct puzzle_link){turned ? to : from, turned ? from : to, one_way};
        }
    }
}

static void forbid(struct puzzle *puzzle, struct puzzle_link edge, bool by_call)
{
    int32_t cells[] = {edge.from * puzzle->n + edge.to, edge.to * puzzle->n + edge.from};
    for (int32_t i = 0; i < (edge.one_way ? 1 : 2); i++) {
        puzzle->costs[cells[i]] = INFINITY;
        puzzle->given[cells[i]] = by_call ? puzzle->given[cells[i]] : INFINITY;
    }
    if (by_call) {
        puzzle->forbidden[puzzle->forbidden_count++] = edge;
    }
}

static void draw_forbidden_edges(struct draw *draw, const int32_t *next)
{
    static const int32_t percentages[] = {5, 20, 50, 80};
    struct puzzle *puzzle = draw->puzzle;
    int32_t percentage = percentages[below(draw, 4)];
    bool by_call = puzzle->source == PUZZLE_POINTS || one_in(draw, 2);
    bool one_way = !puzzle->symmetric || (by_call && one_in(draw, 4));
    for (int32_t a = 0; a < puzzle->n; a++) {
        for (int32_t b = one_way ? 0 : a; b < puzzle->n; b++) {
            bool planted = next[a] == b || (!one_way && next[b] == a);
            if (a != b && below(draw, 100) < percentage && (!planted || strays(draw, 4))) {
                forbid(puzzle, (struct puzzle_link){a, b, one_way}, by_call);
            }
        }
    }
}

static struct puzzle *draw_puzzle(struct draw *draw, int32_t n)
{
    struct puzzle *puzzle = draw->puzzle = zeroed(1, sizeof *puzzle);
    puzzle->n = n;
    puzzle->x = zeroed(n, sizeof *puzzle->x);
    puzzle->y = zeroed(n, sizeof *puzzle->y);
    puzzle->given = zeroed(n * n, sizeof *puzzle->given);
    puzzle->costs = zeroed(n * n, sizeof *puzzle->costs);
    puzzle->precedences = zeroed(n, sizeof *puzzle->precedences);
    puzzle->fixed = zeroed(n, sizeof *puzzle->fixed);
    puzzle->forbidden = zeroed(n * n, sizeof *puzzle->forbidden);
    puzzle->planted = zeroed(n, sizeof *puzzle->planted);
    for (int32_t v = 0; v < n; v++) {
        puzzle->planted[v] = v;
    }
    random_shuffle(&draw->random, puzzle->planted, n);
    draw_ends(draw);
    draw_clusters(draw);
    draw_costs(draw);

    int32_t *next = zeroed(n, sizeof *next);
    for (int32_t i = 0; i < n; i++) {
        bool last = i == n - 1 && puzzle_is_path(puzzle);
        next[puzzle->planted[i]] = last ? -1 : puzzle->planted[(i + 1) % n];
    }
    if (has(draw, PUZZLE_FIXED)) {
        draw_fixed_edges(draw, next);
    }
    if (has(draw, PUZZLE_FORBIDDEN)) {
        draw_forbidden_edges(draw, next);
    }
    free(next);
    puzzle_stops_draw(puzzle, &draw->random, draw->features, draw->blind);
    return puzzle;
}

/*
 * A draw can miss: without a start, precedence counts from a vertex that the rules pick, and
 * not from where the planted order begins. Such a draw is repeated.
 */
static struct puzzle *draw_until_sound(uint64_t seed, int32_t n, unsigned features, bool blind)
{
    struct draw draw = {NULL, random_stream(seed, (uint64_t)n), 0, blind};
    draw.features = features & (unsigned)random_next(&draw.random);
    struct puzzle *puzzle = draw_puzzle(&draw, n);
    for (int misses = 1; !blind && puzzle_breach(puzzle, puzzle->planted); misses++) {
        /* Time and load count from there too, which on a long tour is seldom the planted start. */
        if (misses == 20 && draw.features > PUZZLE_EVERYTHING) {
            draw.features |= PUZZLE_DEPOT;
        }
        puzzle_free(puzzle);
        puzzle = draw_puzzle(&draw, n);
    }
    puzzle->seed = seed;
    return puzzle;
}

struct puzzle *puzzle_planted(uint64_t seed, int32_t n, unsigned features)
{
    return draw_until_sound(seed, n, features, false);
}

struct puzzle *puzzle_random(uint64_t seed, int32_t n, unsigned features)
{
    return draw_until_sound(seed, n, features, true);
}
