/* The workspace, against the oracle on a puzzle made of the route's stops alone. */
#include "base/random.h"
#include "support/faults.h"
#include "support/pipelines.h"
#include "support/testing.h"

#include <ctsp/ctsp.h>

#include <math.h>

enum {
    MOST = 90,
    MOST_LINKS = MOST * MOST
};

/* Vertex i of the part is stops[i] of the whole, and vertex 0 is its start. */
struct part {
    struct puzzle puzzle;
    const struct puzzle *whole;
    int32_t stops[MOST];
    double costs[MOST_LINKS], times[MOST_LINKS], windows[3][MOST];
    int32_t numbers[PUZZLE_MAX_LEVELS + 2][MOST];
    struct puzzle_link fixed[MOST], pairs[MOST_LINKS];
};

static int32_t part_index(const struct part *part, int32_t vertex)
{
    int32_t index = part->puzzle.n - 1;
    while (index >= 0 && part->stops[index] != vertex) {
        index--;
    }
    return index;
}

static int32_t part_links(const struct part *part, const struct puzzle_link *links, int32_t count,
                          struct puzzle_link *kept)
{
    int32_t found = 0;
    for (int32_t i = 0; i < count; i++) {
        struct puzzle_link link = {part_index(part, links[i].from), part_index(part, links[i].to),
                                   links[i].one_way};
        if (link.from >= 0 && link.to >= 0) {
            kept[found++] = link;
        }
    }
    return found;
}

static int32_t *part_numbers(const struct part *part, const int32_t *all, int32_t *kept)
{
    for (int32_t i = 0; all && i < part->puzzle.n; i++) {
        kept[i] = all[part->stops[i]];
    }
    return all ? kept : NULL;
}

/* One value for each stop, or with `square` for each pair of them. */
static double *part_values(const struct part *part, const double *all, bool square, double *kept)
{
    int32_t n = part->puzzle.n;
    for (int32_t i = 0; all && i < (square ? n * n : n); i++) {
        kept[i] = all[(square ? part->stops[i / n] * part->whole->n : 0) + part->stops[i % n]];
    }
    return all ? kept : NULL;
}

static const struct part *part_of(const struct puzzle *whole, int32_t count, const int32_t *stops)
{
    static struct part part;
    struct puzzle *puzzle = &part.puzzle;
    struct puzzle_stops *rules = &puzzle->stops;
    part.whole = whole;
    memcpy(part.stops, stops, (size_t)count * sizeof *stops);
    *puzzle = *whole;
    puzzle->n = count;
    puzzle->start = 0;
    puzzle->open = puzzle_is_path(whole);
    puzzle->end = puzzle->open ? part_index(&part, whole->end) : CTSP_NO_VERTEX;
    puzzle->costs = part_values(&part, whole->costs, true, part.costs);
    for (int32_t level = 0; level < whole->level_count; level++) {
        puzzle->labels[level] = part_numbers(&part, whole->labels[level], part.numbers[level + 2]);
    }
    puzzle->fixed_count = part_links(&part, whole->fixed, whole->fixed_count, part.fixed);
    puzzle->fixed = part.fixed;
    rules->pair_count = part_links(&part, rules->pairs, rules->pair_count, part.pairs);
    rules->pairs = rules->pairs ? part.pairs : NULL;
    rules->ranks = part_numbers(&part, rules->ranks, part.numbers[0]);
    rules->loads = part_numbers(&part, rules->loads, part.numbers[1]);
    rules->opens = part_values(&part, rules->opens, false, part.windows[0]);
    rules->closes = part_values(&part, rules->closes, false, part.windows[1]);
    rules->services = part_values(&part, rules->services, false, part.windows[2]);
    rules->times = part_values(&part, rules->times, true, part.times);
    return &part;
}

/* The cost of a route, or INFINITY if it breaks a rule. */
static double judged(const struct puzzle *whole, int32_t count, const int32_t *stops, bool by_rules)
{
    const struct puzzle *puzzle = &part_of(whole, count, stops)->puzzle;
    int32_t order[MOST];
    for (int32_t i = 0; i < count; i++) {
        order[i] = i;
    }
    return by_rules && puzzle_breach(puzzle, order) ? INFINITY : puzzle_cost(puzzle, order);
}

struct trial_case {
    struct puzzle *puzzle;
    ctsp_instance *instance;
    ctsp_workspace *workspace;
    struct faults faults;
    int64_t allocations;
    struct random random;
};

static void case_open(struct trial_case *c, uint64_t seed, int32_t n)
{
    unsigned features = PUZZLE_WITH_STOP_RULES & (seed % 3 ? (unsigned)random_mix(seed) : ~0U);
    c->puzzle = puzzle_planted(seed, n, features);
    c->random = random_stream(seed, 9);
    faults_init(&c->faults);
    assert_ok(puzzle_instance(c->puzzle, &c->faults.allocator, &c->instance, NULL));
    assert_ok(ctsp_workspace_create(c->instance, n, &c->workspace, NULL));
    c->allocations = c->faults.calls;
}

static void case_close(struct trial_case *c)
{
    assert_int_equal(c->faults.calls, c->allocations);
    ctsp_workspace_free(c->workspace);
    ctsp_instance_free(c->instance);
    puzzle_free(c->puzzle);
    assert_int_equal(c->faults.blocks, 0);
}

/* Some stops in their planted order. The last of those is never the start, as it may be the end. */
static void case_draw(struct trial_case *c, int32_t count, int32_t *stops)
{
    int32_t n = c->puzzle->n - (count == 1);
    for (int32_t i = 0, wanted = count; wanted > 0; i++) {
        if (random_below(&c->random, n - i) < wanted) {
            stops[count - wanted--] = c->puzzle->planted[i];
        }
    }
}

/* Returns the cost that the workspace reached, or INFINITY. */
static double case_improve(struct trial_case *c, int32_t count, const int32_t *given, int32_t kicks)
{
    const struct puzzle *puzzle = c->puzzle;
    int32_t stops[MOST];
    size_t bytes = (size_t)count * sizeof *stops;
    double before = judged(puzzle, count, given, true);
    double cost = 0.0;
    memcpy(stops, given, bytes);
    ctsp_status status = ctsp_workspace_improve(c->workspace, count, stops, kicks, &cost, NULL);
    if (status != CTSP_OK) {
        puzzle_expect(status == CTSP_ERROR_NOT_FOUND && before == INFINITY && cost == INFINITY &&
                          memcmp(stops, given, bytes) == 0,
                      puzzle, "a wrong failure");
        return cost;
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t index = 0;
        while (index < count && stops[index] != given[i]) {
            index++;
        }
        puzzle_expect(index < count && (i > 0 || index == 0), puzzle, "other stops came back");
    }
    double after = judged(puzzle, count, stops, true);
    puzzle_expect(after < INFINITY, puzzle, "the route breaks a rule");
    puzzle_expect(fabs(after - cost) <= 1e-9 * after, puzzle, "the cost is wrong");
    puzzle_expect(after <= before * (1 + 1e-12), puzzle, "the route got worse");
    return cost;
}

static void short_routes_keep_every_rule_and_kicks_find_the_optimum(void **state)
{
    int32_t feasible = 0;
    int32_t mended = 0;
    int32_t missed = 0;
    int32_t lost = 0;
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct trial_case c;
        case_open(&c, seed, 9 + (int32_t)(seed % 8));
        for (int round = 0; round < 4; round++) {
            int32_t stops[MOST];
            int32_t count = 1 + random_below(&c.random, 8);
            case_draw(&c, count, stops);
            random_shuffle(&c.random, stops + 1, round % 2 ? count - 1 : 0);
            double optimum = puzzle_optimum(&part_of(c.puzzle, count, stops)->puzzle, NULL);
            (void)case_improve(&c, count, stops, 0);
            double cost = case_improve(&c, count, stops, 20);
            feasible += optimum < INFINITY;
            mended += cost < INFINITY && judged(c.puzzle, count, stops, true) == INFINITY;
            lost += cost == INFINITY && optimum < INFINITY;
            missed += cost > optimum * (1 + 1e-9);
        }
        case_close(&c);
    }
    print_message("%d feasible: %d mended, %d not optimal, %d not found\n", (int)feasible,
                  (int)mended, (int)missed, (int)lost);
    assert_true(mended > 200 && missed * 100 <= feasible && lost * 300 <= feasible);
}

/* On both sides of the sizes at which neighbours are picked in another way. */
static void long_routes_keep_every_rule(void **state)
{
    static const int32_t counts[] = {24, 25, 26, 27, 40, 63, 64, 65, MOST};
    int32_t gained = 0;
    (void)state;
    for (uint64_t seed = 0; seed < 90; seed++) {
        struct trial_case c;
        int32_t count = counts[seed / 10];
        int32_t stops[MOST];
        case_open(&c, seed, count);
        case_draw(&c, count, stops);
        gained += case_improve(&c, count, stops, 5) < judged(c.puzzle, count, stops, true);
        random_shuffle(&c.random, stops + 1, count - 1);
        (void)case_improve(&c, count, stops, 0);
        case_close(&c);
    }
    assert_true(gained > 60);
}

/* Returns whether the vertex found a place. */
static bool case_insert(struct trial_case *c, int32_t count, const int32_t *stops, int32_t vertex)
{
    int32_t position = 0;
    double extra = 0.0;
    ctsp_status status =
        ctsp_workspace_insertion(c->workspace, count, stops, vertex, &position, &extra, NULL);
    double least = INFINITY;
    double chosen = INFINITY;
    for (int32_t index = 1; index <= count; index++) {
        int32_t route[MOST];
        for (int32_t i = 0; i <= count; i++) {
            route[i] = i == index ? vertex : stops[i - (i > index)];
        }
        double cost = judged(c->puzzle, count + 1, route, true);
        least = fmin(least, cost);
        chosen = index == position ? cost : chosen;
    }
    if (least == INFINITY) {
        puzzle_expect(status == CTSP_ERROR_INFEASIBLE && position == -1 && extra == INFINITY,
                      c->puzzle, "a place where there is none");
        return false;
    }
    double before = judged(c->puzzle, count, stops, false);
    puzzle_expect(status == CTSP_OK && chosen <= least * (1 + 1e-9), c->puzzle, "a wrong place");
    puzzle_expect(before == INFINITY ? extra == -INFINITY
                                     : fabs(before + extra - least) <= 1e-9 * (before + least),
                  c->puzzle, "a wrong price");
    return true;
}

static void an_insertion_is_the_cheapest_that_keeps_the_rules(void **state)
{
    int32_t outcomes[2] = {0, 0};
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct trial_case c;
        case_open(&c, seed, 9 + (int32_t)(seed % 8));
        for (int round = 0; round < 8; round++) {
            int32_t stops[MOST] = {0};
            int32_t count = 1 + random_below(&c.random, c.puzzle->n - 1);
            case_draw(&c, count + 1, stops);
            int32_t taken = 1 + random_below(&c.random, count);
            int32_t vertex = stops[taken];
            memmove(stops + taken, stops + taken + 1, (size_t)(count - taken) * sizeof *stops);
            outcomes[case_insert(&c, count, stops, vertex)]++;
        }
        case_close(&c);
    }
    assert_true(outcomes[true] > 1000 && outcomes[false] > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_routes_keep_every_rule_and_kicks_find_the_optimum),
        cmocka_unit_test(long_routes_keep_every_rule),
        cmocka_unit_test(an_insertion_is_the_cheapest_that_keeps_the_rules)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
