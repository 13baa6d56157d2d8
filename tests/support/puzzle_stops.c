/* A puzzle's rules on single stops: how they are drawn, handed over and judged. */
#include "support/puzzle_stops.h"

#include <ctsp/schedule.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void *room_for(int32_t count, size_t size)
{
    void *block = calloc((size_t)count, size);
    if (!block) {
        abort();
    }
    return block;
}

static double time_between(const struct puzzle *puzzle, int32_t from, int32_t to)
{
    const struct puzzle_stops *stops = &puzzle->stops;
    int32_t cell = from * puzzle->n + to;
    if (from == to) {
        return 0;
    }
    return stops->times ? stops->times[cell] : puzzle->costs[cell] / stops->speed;
}

double puzzle_lateness(const struct puzzle *puzzle, const int32_t *order, int32_t origin)
{
    const struct puzzle_stops *stops = &puzzle->stops;
    int32_t n = puzzle->n;
    if (!stops->opens) {
        return 0;
    }
    double late = 0;
    double clock = stops->opens[order[origin]];
    for (int32_t i = 1; i < n + !puzzle_is_path(puzzle); i++) {
        int32_t from = order[(origin + i - 1) % n];
        int32_t to = order[(origin + i) % n];
        clock =
            fmax(stops->opens[to], clock + stops->services[from] + time_between(puzzle, from, to));
        late += clock > stops->closes[to] * (1 + 1e-14) ? clock - stops->closes[to] : 0;
    }
    return late;
}

static double overload(const struct puzzle *puzzle, int32_t count, const int32_t *order,
                       int32_t origin)
{
    double over = 0;
    for (int32_t i = 0, load = 0; puzzle->stops.loads && i < count; i++) {
        load += puzzle->stops.loads[order[(origin + i) % count]];
        over += fmax(0, load - puzzle->stops.capacity);
    }
    return over;
}

static double load_rule(int32_t count, const int32_t *order, void *puzzle)
{
    return overload(puzzle, count, order, 0);
}

bool puzzle_stop_precedes(const struct puzzle *puzzle, int32_t a, int32_t b)
{
    const struct puzzle_stops *stops = &puzzle->stops;
    for (int32_t i = 0; i < stops->pair_count; i++) {
        if (stops->pairs[i].from == a && stops->pairs[i].to == b) {
            return true;
        }
    }
    return stops->ranks && stops->ranks[a] >= 0 && stops->ranks[a] < stops->ranks[b] &&
           puzzle->labels[0][a] == puzzle->labels[0][b];
}

const char *puzzle_stops_breach(const struct puzzle *puzzle, const int32_t *order, int32_t origin)
{
    int32_t n = puzzle->n;
    for (int32_t i = 0; (puzzle->stops.pair_count > 0 || puzzle->stops.ranks) && i < n; i++) {
        for (int32_t j = 0; j < i; j++) {
            if (puzzle_stop_precedes(puzzle, order[(origin + i) % n], order[(origin + j) % n])) {
                return "stops are out of order";
            }
        }
    }
    if (isinf(puzzle->stops.late_cost) && puzzle_lateness(puzzle, order, origin) > 0) {
        return "a stop is late";
    }
    return overload(puzzle, n, order, origin) > 0 ? "the load is too great" : NULL;
}

static void draw_pairs(struct puzzle *puzzle, struct random *random, bool blind)
{
    struct puzzle_stops *stops = &puzzle->stops;
    stops->pairs = room_for(puzzle->n, sizeof *stops->pairs);
    for (int32_t left = 1 + random_below(random, puzzle->n); left > 0; left--) {
        int32_t a = random_below(random, puzzle->n);
        int32_t b = random_below(random, puzzle->n);
        bool swap = (a > b) != (blind && random_below(random, 8) == 0);
        if (a != b) {
            stops->pairs[stops->pair_count++] = (struct puzzle_link){
                puzzle->planted[swap ? b : a], puzzle->planted[swap ? a : b], true};
        }
    }
}

static void draw_ranks(struct puzzle *puzzle, struct random *random, bool blind)
{
    int32_t *ranks = puzzle->stops.ranks = room_for(puzzle->n, sizeof *ranks);
    for (int32_t i = 0, rank = 0; i < puzzle->n; i++) {
        rank += random_below(random, 3) == 0;
        int32_t own = blind && random_below(random, 6) == 0 ? random_below(random, 3) : rank;
        ranks[puzzle->planted[i]] = random_below(random, 4) == 0 ? CTSP_NO_RANK : own;
    }
}

/* Windows lie around the times of the planted order, from none at all to no slack. */
static void draw_windows(struct puzzle *puzzle, struct random *random, bool blind)
{
    struct puzzle_stops *stops = &puzzle->stops;
    int32_t n = puzzle->n;
    stops->opens = room_for(n, sizeof(double));
    stops->closes = room_for(n, sizeof(double));
    stops->services = room_for(n, sizeof(double));
    stops->speed = random_below(random, 2) ? 1 : 4;
    stops->times = random_below(random, 3) == 0 ? room_for(n * n, sizeof(double)) : NULL;
    for (int32_t cell = 0; stops->times && cell < n * n; cell++) {
        stops->times[cell] = random_below(random, 100);
    }
    int32_t slack = 1 + (1 << random_below(random, 12));
    double clock = 0;
    for (int32_t i = 0; i < n + !puzzle_is_path(puzzle); i++) {
        int32_t v = puzzle->planted[i % n];
        int32_t from = puzzle->planted[i > 0 ? i - 1 : 0];
        double way = time_between(puzzle, from, v);
        clock += i > 0 ? stops->services[from] + (isinf(way) ? 0 : way) : 0;
        if (i < n) {
            stops->services[v] = random_below(random, 2) * random_below(random, 20);
            stops->opens[v] = random_below(random, 3) == 0
                                  ? 0
                                  : fmax(0, floor(clock) + 10 - random_below(random, slack));
            clock = fmax(clock, stops->opens[v]);
        }
        double close = ceil(clock) + random_below(random, slack);
        if (blind && random_below(random, 2 * n) == 0) {
            close = floor(stops->opens[v] + (close - stops->opens[v]) * random_unit(random));
        }
        stops->closes[v] = random_below(random, 4) == 0 ? INFINITY : close;
    }
}

static void draw_loads(struct puzzle *puzzle, struct random *random, bool blind)
{
    struct puzzle_stops *stops = &puzzle->stops;
    stops->loads = room_for(puzzle->n, sizeof *stops->loads);
    for (int32_t i = 0, load = 0; i < puzzle->n; i++) {
        load += stops->loads[puzzle->planted[i]] = random_below(random, 11) - 5;
        stops->capacity = load > stops->capacity ? load : stops->capacity;
    }
    stops->capacity -= blind ? random_below(random, 3) : 0;
}

void puzzle_stops_draw(struct puzzle *puzzle, struct random *random, unsigned features, bool blind)
{
    puzzle->stops.late_cost = INFINITY;
    if (features & PUZZLE_STOP_PRECEDENCE) {
        draw_pairs(puzzle, random, blind);
    }
    if (features & PUZZLE_RANKS) {
        draw_ranks(puzzle, random, blind);
    }
    if (features & PUZZLE_WINDOWS) {
        draw_windows(puzzle, random, blind);
    }
    if ((features & PUZZLE_WINDOWS) && (features & PUZZLE_LATE_COST)) {
        puzzle->stops.late_cost = 0.25 * random_below(random, 12);
    }
    if (features & PUZZLE_CALLER_RULE) {
        draw_loads(puzzle, random, blind);
    }
}

ctsp_status puzzle_stops_add(const struct puzzle *puzzle, void *itself, ctsp_instance *instance,
                             ctsp_error *error)
{
    const struct puzzle_stops *stops = &puzzle->stops;
    ctsp_status status = ctsp_instance_set_ranks(instance, stops->ranks, error);
    for (int32_t i = 0; !status && i < stops->pair_count; i++) {
        status = ctsp_instance_add_stop_precedence(instance, stops->pairs[i].from,
                                                   stops->pairs[i].to, error);
    }
    for (int32_t v = 0; !status && stops->opens && v < puzzle->n; v++) {
        status = ctsp_instance_set_window(instance, v, stops->opens[v], stops->closes[v], error);
        status =
            status ? status : ctsp_instance_set_service(instance, v, stops->services[v], error);
    }
    if (!status && stops->opens) {
        status = ctsp_instance_set_speed(instance, stops->speed, error);
        status = status ? status : ctsp_instance_set_times(instance, stops->times, error);
        status = status ? status : ctsp_instance_set_late_cost(instance, stops->late_cost, error);
    }
    return !status && stops->loads ? ctsp_instance_add_rule(instance, load_rule, itself, error)
                                   : status;
}

void puzzle_stops_print(const struct puzzle *puzzle)
{
    const struct puzzle_stops *stops = &puzzle->stops;
    for (int32_t i = 0; i < stops->pair_count; i++) {
        fprintf(stderr, "  stop %d before %d\n", (int)stops->pairs[i].from,
                (int)stops->pairs[i].to);
    }
    for (int32_t v = 0; (stops->ranks || stops->opens || stops->loads) && v < puzzle->n; v++) {
        fprintf(stderr, "  stop %d: rank %d, load %d of %d", (int)v,
                stops->ranks ? (int)stops->ranks[v] : -1, stops->loads ? (int)stops->loads[v] : 0,
                (int)stops->capacity);
        if (stops->opens) {
            fprintf(stderr, ", %.15g to %.15g, service %g, late cost %g, speed %g", stops->opens[v],
                    stops->closes[v], stops->services[v], stops->late_cost,
                    stops->times ? 0 : stops->speed);
        }
        fputc('\n', stderr);
    }
}

void puzzle_stops_free(struct puzzle_stops *stops)
{
    free(stops->pairs);
    free(stops->ranks);
    free(stops->opens);
    free(stops->closes);
    free(stops->services);
    free(stops->times);
    free(stops->loads);
}
