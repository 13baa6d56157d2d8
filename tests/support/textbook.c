#include "support/textbook.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct textbook {
    int32_t n;
    int32_t *clusters;
    double *costs; /* with ten times the largest added between clusters */
    double noise;  /* a smaller gain may be rounding */
};

struct textbook *textbook_create(const ctsp_instance *instance)
{
    int32_t n = ctsp_instance_size(instance);
    struct textbook *book = malloc(sizeof *book);
    double *costs = malloc((size_t)n * (size_t)n * sizeof *costs);
    int32_t *clusters = malloc((size_t)n * sizeof *clusters);
    if (!book || !costs || !clusters) {
        free(book);
        free(clusters);
        free(costs);
        return NULL;
    }
    double largest = 0.0;
    double *cost = costs;
    for (int32_t a = 0; a < n; a++) {
        clusters[a] = ctsp_instance_cluster(instance, a);
        for (int32_t b = 0; b < n; b++, cost++) {
            *cost = a == b ? 0.0 : ctsp_instance_cost(instance, a, b);
            largest = *cost > largest ? *cost : largest;
        }
    }
    double penalty = largest > 0.0 ? 10.0 * largest : 1.0;
    cost = costs;
    for (int32_t a = 0; a < n; a++) {
        for (int32_t b = 0; b < n; b++, cost++) {
            *cost += clusters[a] != clusters[b] ? penalty : 0.0;
        }
    }
    *book = (struct textbook){n, clusters, costs, 1e-9 * penalty};
    return book;
}

void textbook_free(struct textbook *book)
{
    if (book) {
        free(book->clusters);
        free(book->costs);
        free(book);
    }
}

static inline double cost_of(const struct textbook *book, int32_t a, int32_t b)
{
    return book->costs[(size_t)a * (size_t)book->n + (size_t)b];
}

static inline int32_t following(const int32_t *order, int32_t count, int32_t i)
{
    return order[i + 1 < count ? i + 1 : 0];
}

static inline int32_t preceding(const int32_t *order, int32_t count, int32_t i)
{
    return order[i > 0 ? i - 1 : count - 1];
}

static inline double detour(const struct textbook *book, int32_t a, int32_t vertex, int32_t b)
{
    return cost_of(book, vertex, a) + cost_of(book, vertex, b) - cost_of(book, a, b);
}

static void insert_cheapest(const struct textbook *book, int32_t *order, int32_t count,
                            int32_t vertex)
{
    int32_t place = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        double added = detour(book, order[i], vertex, following(order, count, i));
        if (added < least) {
            least = added;
            place = i + 1;
        }
    }
    memmove(order + place + 1, order + place, (size_t)(count - place) * sizeof *order);
    order[place] = vertex;
}

static void take_out(int32_t *order, int32_t count, int32_t i)
{
    memmove(order + i, order + i + 1, (size_t)(count - i - 1) * sizeof *order);
}

ctsp_status textbook_nearest_insertion(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t n = book->n;
    double *distance = ctsp_search_scratch(search, (size_t)n * sizeof *distance);
    int32_t *waiting = ctsp_search_scratch(search, (size_t)n * sizeof *waiting);
    int32_t *candidates = ctsp_search_scratch(search, (size_t)n * sizeof *candidates);
    if (!distance || !waiting || !candidates) {
        return CTSP_ERROR_MEMORY;
    }
    for (int32_t v = 0; v < n; v++) {
        distance[v] = INFINITY;
        waiting[v] = v;
    }
    int32_t *order = ctsp_search_edit(search, tour);
    double alpha = ctsp_search_alpha(search);
    double limit = INFINITY;
    for (int32_t left = n; left > 0;) {
        int32_t count = 0;
        for (int32_t i = 0; i < left; i++) {
            candidates[count] = i;
            count += distance[waiting[i]] <= limit;
        }
        int32_t drawn = candidates[ctsp_search_random(search, count)];
        int32_t vertex = waiting[drawn];
        insert_cheapest(book, order, n - left, vertex);
        waiting[drawn] = waiting[--left];
        double least = INFINITY;
        double most = 0.0;
        for (int32_t i = 0; i < left; i++) {
            double *known = &distance[waiting[i]];
            double cost = cost_of(book, vertex, waiting[i]);
            *known = cost < *known ? cost : *known;
            least = *known < least ? *known : least;
            most = *known > most ? *known : most;
        }
        limit = least + alpha * (most - least);
    }
    return CTSP_OK;
}

/* Of reversing order[i + 1 .. j]. */
static inline double two_opt_gain(const struct textbook *book, const int32_t *order, int32_t i,
                                  int32_t j)
{
    int32_t d = following(order, book->n, j);
    return cost_of(book, order[i], order[i + 1]) + cost_of(book, order[j], d) -
           cost_of(book, order[i], order[j]) - cost_of(book, order[i + 1], d);
}

static void exchange(int32_t *order, int32_t i, int32_t j)
{
    int32_t vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
}

static void reverse(int32_t *order, int32_t first, int32_t last)
{
    for (; first < last; first++, last--) {
        exchange(order, first, last);
    }
}

ctsp_status textbook_two_opt(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t *order = ctsp_search_edit(search, tour);
    for (bool gained = true; gained;) {
        gained = false;
        for (int32_t i = 0; i < book->n; i++) {
            for (int32_t j = i + 2; j < book->n; j++) {
                if (two_opt_gain(book, order, i, j) > book->noise) {
                    reverse(order, i + 1, j);
                    gained = true;
                }
            }
        }
    }
    return CTSP_OK;
}

ctsp_status textbook_best_two_opt(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t *order = ctsp_search_edit(search, tour);
    for (;;) {
        double best = book->noise;
        int32_t first = 0;
        int32_t last = 0;
        for (int32_t i = 0; i < book->n; i++) {
            for (int32_t j = i + 2; j < book->n; j++) {
                double gain = two_opt_gain(book, order, i, j);
                if (gain > best) {
                    best = gain;
                    first = i + 1;
                    last = j;
                }
            }
        }
        if (last == 0) {
            return CTSP_OK;
        }
        reverse(order, first, last);
    }
}

static double saving_at(const struct textbook *book, const int32_t *order, int32_t i)
{
    return detour(book, preceding(order, book->n, i), order[i], following(order, book->n, i));
}

/* The first index after which order[i] costs less than where it is, or -1. */
static int32_t better_place(const struct textbook *book, const int32_t *order, int32_t i)
{
    double saving = saving_at(book, order, i) - book->noise;
    for (int32_t j = 0; j < book->n; j++) {
        int32_t next = following(order, book->n, j);
        if (j != i && next != order[i] && detour(book, order[j], order[i], next) < saving) {
            return j;
        }
    }
    return -1;
}

ctsp_status textbook_one_shift(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t *order = ctsp_search_edit(search, tour);
    for (bool gained = true; gained;) {
        gained = false;
        for (int32_t i = 0; i < book->n; i++) {
            int32_t after = better_place(book, order, i);
            for (int32_t k = i; k < after; k++) {
                exchange(order, k, k + 1);
            }
            for (int32_t k = i; after >= 0 && k > after + 1; k--) {
                exchange(order, k, k - 1);
            }
            gained = gained || after >= 0;
        }
    }
    return CTSP_OK;
}

ctsp_status textbook_drop_cheap(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t *order = ctsp_search_edit(search, tour);
    for (;;) {
        int32_t dropped = -1;
        double most = -INFINITY;
        for (int32_t i = 0; i < book->n; i++) {
            double saving = saving_at(book, order, i);
            if (saving > most && better_place(book, order, i) >= 0) {
                most = saving;
                dropped = i;
            }
        }
        if (dropped < 0) {
            return CTSP_OK;
        }
        int32_t vertex = order[dropped];
        take_out(order, book->n, dropped);
        insert_cheapest(book, order, book->n - 1, vertex);
    }
}

/* The edges at two indices. One between them counts twice, but a swap leaves it as it is. */
static double cost_around(const struct textbook *book, const int32_t *order, int32_t i, int32_t j)
{
    return cost_of(book, order[i], preceding(order, book->n, i)) +
           cost_of(book, order[i], following(order, book->n, i)) +
           cost_of(book, order[j], preceding(order, book->n, j)) +
           cost_of(book, order[j], following(order, book->n, j));
}

static bool swap_if_better(const struct textbook *book, int32_t *order, int32_t i, int32_t j)
{
    double before = cost_around(book, order, i, j);
    exchange(order, i, j);
    if (before - cost_around(book, order, i, j) > book->noise) {
        return true;
    }
    exchange(order, i, j);
    return false;
}

ctsp_status textbook_two_swap(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const struct textbook *book = user;
    int32_t *order = ctsp_search_edit(search, tour);
    for (bool gained = true; gained;) {
        gained = false;
        for (int32_t i = 0; i < book->n; i++) {
            for (int32_t j = i + 1; j < book->n; j++) {
                if (book->clusters[order[i]] == book->clusters[order[j]]) {
                    gained = swap_if_better(book, order, i, j) || gained;
                }
            }
        }
    }
    return CTSP_OK;
}
