#include "tour/tour.h"

#include <string.h>

void ctsp__tour_init(struct tour *tour, struct arena *arena, const struct problem *problem)
{
    int32_t spare =
        problem->instance && instance_has_stop_rules(problem->instance) ? 2 * problem->size : 0;
    int32_t *block = CTSP_NEW_RAW(arena, int32_t, 2 * problem->size + 2 + spare);
    tour->problem = problem;
    tour->size = problem->size;
    tour->step = 1;
    tour->order = block ? block + 1 : NULL;
    tour->position = block ? block + problem->size + 2 : NULL;
    tour->spare = block ? tour->position + problem->size : NULL;
}

void ctsp__tour_adopt(struct tour *tour)
{
    int32_t size = tour->size;
    for (int32_t i = 0; i < size; i++) {
        tour->position[tour->order[i]] = i;
    }
    tour->step = 1;
    tour_wrap_ends(tour);
}

void ctsp__tour_copy(struct tour *to, const struct tour *from)
{
    memcpy(to->order - 1, from->order - 1, (2 * (size_t)from->size + 2) * sizeof *to->order);
    to->step = from->step;
}

void ctsp__tour_read(struct tour *tour, const int32_t *vertices)
{
    const struct problem *problem = tour->problem;
    tour->order[tour->size - 1] = problem->hub;
    for (int32_t i = 0; i < problem->instance->size; i++) {
        tour->order[i] = problem->node_of[vertices[i]];
    }
    ctsp__tour_adopt(tour);
}

/* Reverses `count` entries from index `low` upward, wrapping at the end of the array. */
static void tour_reverse_entries(struct tour *tour, int32_t low, int32_t count)
{
    int32_t *order = tour->order;
    int32_t *position = tour->position;
    int32_t size = tour->size;
    int32_t high = low + count - 1;
    for (int32_t swaps = count / 2; swaps > 0;) {
        low -= low >= size ? size : 0;
        high += high < 0 ? size : 0;
        high -= high >= size ? size : 0;
        int32_t run = swaps < size - low ? swaps : size - low;
        run = run < high + 1 ? run : high + 1;
        for (swaps -= run; run > 0; run--, low++, high--) {
            int32_t a = order[low];
            int32_t b = order[high];
            order[low] = b;
            order[high] = a;
            position[b] = low;
            position[a] = high;
        }
    }
    tour_wrap_ends(tour);
}

void ctsp__tour_reverse(struct tour *tour, int32_t first, int32_t last)
{
    int32_t count = tour_steps(tour, first, last) + 1;
    int32_t low = tour->position[tour->step > 0 ? first : last];
    if (2 * count <= tour->size) {
        tour_reverse_entries(tour, low, count);
    } else {
        tour_reverse_entries(tour, (low + count) % tour->size, tour->size - count);
        tour->step = -tour->step;
    }
}

void ctsp__tour_swap(struct tour *tour, int32_t a, int32_t b)
{
    int32_t at = tour->position[a];
    tour->position[a] = tour->position[b];
    tour->position[b] = at;
    tour->order[tour->position[a]] = a;
    tour->order[at] = b;
    tour_wrap_ends(tour);
}

weight ctsp__tour_weight(const struct tour *tour)
{
    weight sum = 0;
    for (int32_t i = 0; tour->size > 1 && i < tour->size; i++) {
        sum += problem_weight(tour->problem, tour->order[i], tour->order[i + tour->step]);
    }
    return sum;
}

bool ctsp__tour_is_sound(const struct tour *tour)
{
    const struct problem *problem = tour->problem;
    int64_t crossings = 0;
    for (int32_t i = 0; i < tour->size; i++) {
        if (tour->position[tour->order[i]] != i) {
            return false;
        }
        crossings += problem_levels_apart(problem, tour->order[i], tour->order[i + 1]);
    }
    return tour->order[-1] == tour->order[tour->size - 1] &&
           tour->order[tour->size] == tour->order[0] &&
           crossings * problem->scale.crossing -
                   problem->rules.fixed_count * problem->scale.breach ==
               problem->scale.feasible_offset;
}

struct pair ctsp__tour_gates(const struct tour *tour, int32_t node)
{
    const struct problem *problem = tour->problem;
    int32_t cluster = problem->clusters.of[node];
    int32_t size = problem_cluster_size(problem, cluster);
    int32_t low = tour->position[node];
    /* No stride is long enough to pass over the other clusters and land in this one again. */
    for (int32_t others = tour->size - size, stride = size - 1 < others ? size - 1 : others;
         stride > 0;) {
        int32_t lower = low - stride + (low < stride ? tour->size : 0);
        if (problem->clusters.of[tour->order[lower]] == cluster) {
            low = lower;
        } else {
            stride /= 2;
        }
    }
    int32_t high = low + size - 1 - (low + size > tour->size ? tour->size : 0);
    return (struct pair){tour->order[tour->step > 0 ? low : high],
                         tour->order[tour->step > 0 ? high : low]};
}
