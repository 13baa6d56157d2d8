#include "sweep/programme.h"

#include "base/invariant.h"
#include "sweep/sweep.h"

/* The costs of the states are kept for this many bytes of steps; others are computed again. */
#define PROGRAMME_KEPT_BYTES 4e6
/* Steps times states that take about a second, past which only a wish for a proof goes on. */
#define PROGRAMME_MOST_WORK 3e8
/* From this many spots on, building the tables for one row more takes less than a search. */
#define PROGRAMME_SPOTS_FOR_TABLES 100

/*
 * A layer has the least cost of each state after a step. On an open route it has two planes: before
 * the route's end has been placed, and after.
 */
struct programme {
    struct sweep *sweep;
    const struct frontier *frontier;
    int32_t planes;
    size_t layer_size;
    int32_t stride; /* the steps between two checkpoints */
    double *layers; /* stride + 1 of them */
    double *checkpoints;
};

struct programme_state {
    int32_t plane, number;
};

static int32_t programme_options(const struct programme *programme, const struct sweep_step *step,
                                 struct stretch_option options[STRETCH_MOST_OPTIONS])
{
    const struct sweep *sweep = programme->sweep;
    if (step->slot <= sweep->rows) {
        return ctsp__stretch_options(&step->stretch, sweep->instance->picks->closures, sweep->open,
                                     options);
    }
    int32_t count = sweep_crossing_uses(step);
    for (int32_t use = 0; use < count; use++) {
        options[use] = (struct stretch_option){.cost = sweep_crossing_cost(step, use), .kind = use};
    }
    return count;
}

static void programme_clear(const struct programme *programme, double *layer)
{
    for (size_t i = 0; i < programme->layer_size; i++) {
        layer[i] = INFINITY;
    }
}

static void programme_advance(const struct programme *programme, const struct sweep_step *step,
                              const double *before, double *after)
{
    const struct frontier *frontier = programme->frontier;
    struct stretch_option options[STRETCH_MOST_OPTIONS];
    int32_t count = programme_options(programme, step, options);
    programme_clear(programme, after);
    for (int32_t i = 0; i < count; i++) {
        int32_t ends = options[i].last > 0;
        double cost = options[i].cost;
        for (int32_t plane = 0; plane + ends < programme->planes; plane++) {
            const int32_t *list =
                &frontier->first[frontier_list(step->slot, options[i].kind, step->parity ^ plane)];
            const double *from = before + (size_t)plane * (size_t)frontier->width;
            double *to = after + (size_t)(plane + ends) * (size_t)frontier->width;
            const struct frontier_move *past = frontier->moves + list[1];
            for (const struct frontier_move *move = frontier->moves + list[0]; move < past;
                 move++) {
                double total = from[move->from] + cost;
                to[move->to] = total < to[move->to] ? total : to[move->to];
            }
        }
    }
}

/* The first of a list's moves that leads to a state or a later one. */
static int32_t programme_first_move(const struct frontier *frontier, const int32_t *list,
                                    int32_t state)
{
    int32_t low = list[0];
    for (int32_t high = list[1]; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (frontier->moves[middle].to < state) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Finds the option by which a step came to a state, and returns the state that it came from. */
static struct programme_state programme_retreat(const struct programme *programme,
                                                struct sweep_step *step, const double *before,
                                                struct programme_state state)
{
    const struct frontier *frontier = programme->frontier;
    struct stretch_option options[STRETCH_MOST_OPTIONS];
    struct programme_state best = state;
    double least = INFINITY;
    int32_t count = programme_options(programme, step, options);
    for (int32_t i = 0; i < count; i++) {
        int32_t plane = state.plane - (options[i].last > 0);
        if (plane < 0) {
            continue;
        }
        const int32_t *list =
            &frontier->first[frontier_list(step->slot, options[i].kind, step->parity ^ plane)];
        for (int32_t move = programme_first_move(frontier, list, state.number);
             move < list[1] && frontier->moves[move].to == state.number; move++) {
            int32_t from = frontier->moves[move].from;
            double total = before[plane * frontier->width + from] + options[i].cost;
            if (total < least) {
                least = total;
                best = (struct programme_state){plane, from};
                step->taken = options[i];
            }
        }
    }
    CTSP_ASSERT(least < INFINITY);
    return best;
}

/* Fills the layers from a checkpoint on, and returns how many steps that took. */
static int32_t programme_fill(const struct programme *programme, int32_t checkpoint)
{
    size_t size = programme->layer_size;
    int32_t first = checkpoint * programme->stride;
    int32_t count = programme->sweep->step_count - first;
    count = count < programme->stride ? count : programme->stride;
    double *layer = programme->layers;
    memcpy(layer, programme->checkpoints + (size_t)checkpoint * size, size * sizeof *layer);
    for (int32_t i = 0; i < count; i++, layer += size) {
        programme_advance(programme, &programme->sweep->steps[first + i], layer, layer + size);
    }
    return count;
}

/* If it `retraces`, leaves in each step the option that it takes, unless the cost is INFINITY. */
static double programme_sweep(const struct programme *programme, int32_t checkpoint_count,
                              bool retraces)
{
    size_t size = programme->layer_size;
    int32_t count = 0;
    programme_clear(programme, programme->checkpoints);
    programme->checkpoints[FRONTIER_EMPTY] = 0;
    for (int32_t i = 0; i < checkpoint_count; i++) {
        count = programme_fill(programme, i);
        memcpy(programme->checkpoints + (size_t)(i + 1) * size,
               programme->layers + (size_t)count * size, size * sizeof(double));
    }
    struct programme_state state = {programme->planes - 1, FRONTIER_DONE};
    double cost =
        programme->layers[(size_t)count * size +
                          (size_t)(state.plane * programme->frontier->width + state.number)];
    for (int32_t i = checkpoint_count - 1; retraces && cost < INFINITY && i >= 0; i--) {
        count = i + 1 < checkpoint_count ? programme_fill(programme, i) : count;
        while (count-- > 0) {
            state = programme_retreat(programme,
                                      &programme->sweep->steps[i * programme->stride + count],
                                      programme->layers + (size_t)count * size, state);
        }
    }
    return cost;
}

/* False if memory ran out. */
static bool programme_route(const ctsp_instance *instance, bool thorough, int32_t *order,
                            double *cost, struct arena *arena)
{
    struct sweep sweep;
    if (!ctsp__sweep_begin(&sweep, instance, arena)) {
        return false;
    }
    int32_t most_rows = thorough
                            ? FRONTIER_MOST_ROWS
                            : FRONTIER_KEPT_ROWS + (sweep.spot_count >= PROGRAMME_SPOTS_FOR_TABLES);
    if (ctsp__sweep_in_line(&sweep, order, cost) || sweep.rows > most_rows) {
        return true;
    }
    struct frontier own;
    struct programme programme = {.sweep = &sweep, .frontier = &own, .planes = 1 + sweep.open};
    if (sweep.rows <= FRONTIER_KEPT_ROWS) {
        programme.frontier = &sweep.layout->frontiers[sweep.rows - 1];
    } else if (!ctsp__frontier_build(&own, sweep.rows, arena)) {
        return false;
    }
    if (!ctsp__sweep_lay_steps(&sweep, arena)) {
        return false;
    }
    programme.layer_size = (size_t)programme.planes * (size_t)programme.frontier->width;
    double steps = sweep.step_count;
    if (!thorough && steps * (double)programme.layer_size > PROGRAMME_MOST_WORK) {
        return true;
    }
    size_t bytes = programme.layer_size * sizeof(double);
    programme.stride =
        (int32_t)fmax(ceil(sqrt(steps)), fmin(steps, PROGRAMME_KEPT_BYTES / (double)bytes));
    int32_t checkpoint_count = (sweep.step_count + programme.stride - 1) / programme.stride;
    programme.layers = ctsp__arena_alloc_raw(arena, (size_t)programme.stride + 1, bytes);
    programme.checkpoints = ctsp__arena_alloc_raw(arena, (size_t)checkpoint_count + 1, bytes);
    if (arena->failed) {
        return false;
    }
    *cost = programme_sweep(&programme, checkpoint_count, order != NULL);
    return *cost == INFINITY || !order || ctsp__sweep_follow(&sweep, order, arena);
}

bool ctsp__programme_run(const ctsp_instance *instance, bool thorough, int32_t *order, double *cost)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    *cost = INFINITY;
    bool allocated = programme_route(instance, thorough, order, cost, &arena);
    ctsp__arena_clear(&arena);
    return allocated;
}
