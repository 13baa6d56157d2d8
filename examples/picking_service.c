/*
 * A picking service: threads take orders from a queue and route them through one shared layout.
 * Each order has a deadline, and each thread a quota of memory that the library cannot exceed.
 */
#include <ctsp/ctsp.h>

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    THREADS = 4,
    ORDERS = 200,
    MOST_LINES = 40,
    AISLES = 16,
    QUOTA = 32 << 20
};
enum zone {
    HEAVY,
    BOXED,
    FRAGILE,
    ZONES
};

struct order {
    int32_t lines;
    ctsp_location where[MOST_LINES];
    int32_t zone[MOST_LINES];
    double deadline; /* seconds */

    double metres; /* the answer */
    int32_t turns;
};

struct service {
    const ctsp_layout *layout;
    struct order orders[ORDERS];
    int next_order;
    pthread_mutex_t lock;
};

/* A solve uses one thread unless asked, so a worker's own allocator needs no lock. */
struct worker {
    struct service *service;
    pthread_t thread;
    size_t bytes_in_use;
    int failures;
};

union block_header {
    size_t size;
    long double alignment;
};

static void *allocate_within_quota(void *user, size_t size)
{
    struct worker *worker = user;
    if (size > QUOTA - worker->bytes_in_use) {
        return NULL; /* the order fails with CTSP_ERROR_MEMORY, and the service carries on */
    }
    union block_header *header = malloc(sizeof *header + size);
    if (!header) {
        return NULL;
    }
    header->size = size;
    worker->bytes_in_use += size;
    return header + 1;
}

static void release_to_quota(void *user, void *block)
{
    struct worker *worker = user;
    union block_header *header = (union block_header *)block - 1;
    worker->bytes_in_use -= header->size;
    free(header);
}

static bool has_zone(const struct order *order, enum zone zone)
{
    for (int32_t line = 0; line < order->lines; line++) {
        if (order->zone[line] == (int32_t)zone) {
            return true;
        }
    }
    return false;
}

/* From the depot to the packing station, a zone at a time, with nothing heavy on top of glass. */
static bool route_order(const ctsp_layout *layout, const ctsp_allocator *allocator,
                        struct order *order, ctsp_error *error)
{
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_solution *route = NULL;
    ctsp_walk *walk = NULL;
    bool mixed = has_zone(order, HEAVY) && has_zone(order, FRAGILE);
    bool routed =
        ctsp_instance_from_picks_with(allocator, layout, order->lines, order->where, order->zone,
                                      NULL, "packing", &instance, error) == CTSP_OK &&
        (!mixed || ctsp_instance_add_precedence(instance, HEAVY, FRAGILE, error) == CTSP_OK) &&
        ctsp_config_create_with(allocator, CTSP_PRESET_AUTO, &config, error) == CTSP_OK &&
        ctsp_config_set_time_limit(config, order->deadline, error) == CTSP_OK &&
        ctsp_solve(instance, config, &route, error) == CTSP_OK &&
        ctsp_walk_create(instance, route, &walk, error) == CTSP_OK;

    /* These steps would go to the picker's scanner. Line i of the order is stop i + 1. */
    for (int32_t i = 0; routed && i < ctsp_walk_size(walk); i++) {
        const ctsp_step *step = ctsp_walk_step(walk, i);
        order->metres += step->length;
        order->turns += step->turn == CTSP_TURN_LEFT || step->turn == CTSP_TURN_RIGHT;
    }
    ctsp_walk_free(walk);
    ctsp_solution_free(route);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return routed;
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct service *service = worker->service;
    ctsp_allocator allocator = {allocate_within_quota, release_to_quota, worker};
    for (;;) {
        pthread_mutex_lock(&service->lock);
        int number = service->next_order++;
        pthread_mutex_unlock(&service->lock);
        if (number >= ORDERS) {
            return NULL;
        }
        ctsp_error error;
        if (!route_order(service->layout, &allocator, &service->orders[number], &error)) {
            fprintf(stderr, "order %d: %s\n", number, error.message);
            worker->failures++;
        }
    }
}

static int32_t draw(uint32_t *state, int32_t bound)
{
    *state = *state * 1664525U + 1013904223U;
    return (int32_t)(*state >> 16) % bound;
}

static void make_up_orders(struct order *orders)
{
    uint32_t state = 1;
    for (struct order *order = orders; order < orders + ORDERS; order++) {
        order->lines = 1 + draw(&state, MOST_LINES);
        order->deadline = order->lines <= 20 ? 0.002 : 0.005;
        for (int32_t line = 0; line < order->lines; line++) {
            order->where[line].aisle = 1 + draw(&state, AISLES);
            order->where[line].position = 0.5 * draw(&state, 45);
            order->zone[line] = draw(&state, ZONES);
        }
    }
}

/* Returns whether every order was routed, and all memory came back. */
static bool serve(struct service *service)
{
    struct worker workers[THREADS] = {0};
    int started = 0;
    for (; started < THREADS; started++) {
        workers[started].service = service;
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0) {
            break;
        }
    }
    bool served = started > 0;
    for (int i = 0; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
        served = served && workers[i].failures == 0 && workers[i].bytes_in_use == 0;
    }
    return served;
}

int main(void)
{
    static struct service service = {.lock = PTHREAD_MUTEX_INITIALIZER};
    const double cross_aisles[] = {0, 11, 22};
    const ctsp_location depot = {.aisle = 1, .position = 0};
    const ctsp_location packing = {.aisle = AISLES, .position = 0};
    ctsp_layout *layout;
    ctsp_error error;
    if (ctsp_layout_create_aisles(AISLES, 3.0, 3, cross_aisles, 0, &layout, &error) != CTSP_OK ||
        ctsp_layout_add_place(layout, "packing", packing, &error) != CTSP_OK ||
        ctsp_layout_finish(layout, depot, &error) != CTSP_OK) {
        fprintf(stderr, "%s\n", error.message);
        ctsp_layout_free(layout);
        return EXIT_FAILURE;
    }
    service.layout = layout;
    make_up_orders(service.orders);
    bool served = serve(&service);
    ctsp_layout_free(layout);

    double metres = 0;
    double turns = 0;
    for (int i = 0; i < ORDERS; i++) {
        metres += service.orders[i].metres;
        turns += service.orders[i].turns;
    }
    printf("%d orders, with on average %.0f m and %.0f turns\n", ORDERS, metres / ORDERS,
           turns / ORDERS);
    return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
