/* Hands a puzzle to the library, prints it, and releases it. */
#include "support/puzzle.h"

#include "support/puzzle_stops.h"
#include "support/testing.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static double given_cost(int32_t from, int32_t to, void *user)
{
    const struct puzzle *puzzle = user;
    return puzzle->given[from * puzzle->n + to];
}

static void *as_user(const struct puzzle *puzzle)
{
    union {
        const struct puzzle *read_only;
        void *user;
    } self = {puzzle};
    return self.user;
}

static ctsp_status create(const struct puzzle *puzzle, const ctsp_allocator *allocator,
                          ctsp_instance **out, ctsp_error *error)
{
    const int32_t *labels = puzzle->labels[0];
    switch (puzzle->source) {
    case PUZZLE_POINTS:
        return ctsp_instance_from_points_with(allocator, puzzle->n, puzzle->x, puzzle->y, labels,
                                              puzzle->metric, out, error);
    case PUZZLE_MATRIX:
        return ctsp_instance_from_matrix_with(allocator, puzzle->n, puzzle->given, labels, out,
                                              error);
    default:
        return ctsp_instance_from_function_with(allocator, puzzle->n, given_cost, as_user(puzzle),
                                                puzzle->symmetric, labels, out, error);
    }
}

static ctsp_direction direction_of(struct puzzle_link edge)
{
    return edge.one_way ? CTSP_ONE_WAY : CTSP_BOTH_WAYS;
}

static ctsp_status add_rules(const struct puzzle *puzzle, ctsp_instance *instance,
                             ctsp_error *error)
{
    ctsp_status status = ctsp_instance_set_start(instance, puzzle->start, error);
    status = status ? status : ctsp_instance_set_end(instance, puzzle->end, error);
    status = status ? status : ctsp_instance_set_open(instance, puzzle->open, error);
    status = status ? status : ctsp_instance_set_ordered(instance, puzzle->ordered, error);
    for (int32_t level = 1; !status && level < puzzle->level_count; level++) {
        status = ctsp_instance_add_level(instance, puzzle->labels[level], error);
    }
    for (int32_t i = 0; !status && i < puzzle->precedence_count; i++) {
        struct puzzle_link pair = puzzle->precedences[i];
        status = ctsp_instance_add_precedence(instance, pair.from, pair.to, error);
    }
    for (int32_t i = 0; !status && i < puzzle->fixed_count; i++) {
        struct puzzle_link edge = puzzle->fixed[i];
        status = ctsp_instance_fix_edge(instance, edge.from, edge.to, direction_of(edge), error);
    }
    for (int32_t i = 0; !status && i < puzzle->forbidden_count; i++) {
        struct puzzle_link edge = puzzle->forbidden[i];
        status = ctsp_instance_forbid_edge(instance, edge.from, edge.to, direction_of(edge), error);
    }
    return status;
}

ctsp_status puzzle_instance(const struct puzzle *puzzle, const ctsp_allocator *allocator,
                            ctsp_instance **out, ctsp_error *error)
{
    ctsp_status status = create(puzzle, allocator, out, error);
    status = status ? status : add_rules(puzzle, *out, error);
    status = status ? status : puzzle_stops_add(puzzle, as_user(puzzle), *out, error);
    if (status != CTSP_OK) {
        ctsp_instance_free(*out);
        *out = NULL;
    }
    return status;
}

static void print_numbers(const char *title, const int32_t *numbers, int32_t count)
{
    fprintf(stderr, "  %s:", title);
    for (int32_t i = 0; i < count; i++) {
        fprintf(stderr, " %" PRId32, numbers[i]);
    }
    fputc('\n', stderr);
}

static void print_links(const char *title, const struct puzzle_link *links, int32_t count)
{
    fprintf(stderr, "  %s:", title);
    for (int32_t i = 0; i < count; i++) {
        fprintf(stderr, " %" PRId32 "%c%" PRId32, links[i].from, links[i].one_way ? '>' : '=',
                links[i].to);
    }
    fputc('\n', stderr);
}

static void print_puzzle(const struct puzzle *puzzle)
{
    static const char *const sources[] = {"points", "matrix", "function"};
    int32_t n = puzzle->n;
    fprintf(stderr,
            "puzzle %" PRIu64 ": %" PRId32 " vertices, %s %s, %s%s, start %" PRId32 ", end %" PRId32
            "\n",
            puzzle->seed, n, puzzle->symmetric ? "symmetric" : "asymmetric",
            sources[puzzle->source], puzzle->ordered ? "ordered " : "",
            puzzle_is_path(puzzle) ? "path" : "tour", puzzle->start, puzzle->end);
    for (int32_t level = 0; level < puzzle->level_count; level++) {
        print_numbers("labels", puzzle->labels[level], n);
    }
    print_numbers("planted", puzzle->planted, n);
    print_links("precedences", puzzle->precedences, puzzle->precedence_count);
    print_links("fixed", puzzle->fixed, puzzle->fixed_count);
    puzzle_stops_print(puzzle);
    for (int32_t i = 0; n <= PUZZLE_MAX_BRUTE_FORCE && i < n * n; i++) {
        fprintf(stderr, " %13.13g%s", puzzle->costs[i], i % n == n - 1 ? "\n" : "");
    }
}

void puzzle_expect(bool holds, const struct puzzle *puzzle, const char *complaint)
{
    if (!holds) {
        print_puzzle(puzzle);
        fail_msg("%s", complaint);
    }
}

void puzzle_free(struct puzzle *puzzle)
{
    for (int32_t level = 0; level < puzzle->level_count; level++) {
        free(puzzle->labels[level]);
    }
    puzzle_stops_free(&puzzle->stops);
    free(puzzle->x);
    free(puzzle->y);
    free(puzzle->given);
    free(puzzle->costs);
    free(puzzle->precedences);
    free(puzzle->fixed);
    free(puzzle->forbidden);
    free(puzzle->planted);
    free(puzzle);
}
