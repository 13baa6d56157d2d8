/* The articles' prices, by subgradient steps: dearer if the best paid walk finds too little. */
#include "sweep/shelves.h"

/* A step follows the mean of the last directions, in which the newest has this weight. */
#define PRICES_FRESHNESS 0.3
/* After this many rounds without a better bound, the steps shrink by this factor. */
#define PRICES_PATIENCE 6
#define PRICES_SHRINK 0.6
#define PRICES_LEAST_STEP 0.004

/* A way to walk a step: all but what lies between two spots, or everything if they are equal. */
struct priced_way {
    double cost; /* less the pay */
    int32_t kind;
    int32_t low, high;
};

struct pricer {
    struct shelves *shelves;
    struct priced_way *ways; /* the best of each kind, step by step */
    int32_t *first_ways;
    double *pay[2]; /* per spot of a stretch: for coming to it from below, and from above */
    double *lack, *direction, *best; /* per article */
};

/* `places` has, per kind, its index in `ways` plus 1. */
static void prices_offer(struct priced_way way, struct priced_way *ways, int32_t *count,
                         signed char *places)
{
    if (places[way.kind] == 0) {
        places[way.kind] = (signed char)++*count;
    } else if (ways[places[way.kind] - 1].cost <= way.cost) {
        return;
    }
    ways[places[way.kind] - 1] = way;
}

static void prices_sum_pay(const struct pricer *pricer, const struct sweep_step *step)
{
    const struct shelves *shelves = pricer->shelves;
    int32_t count = step->stretch.count;
    pricer->pay[0][0] = pricer->pay[1][count + 1] = 0;
    for (int32_t spot = 1; spot <= count; spot++) {
        double pay[2] = {0, 0};
        const struct shelf *past = shelves_at(shelves, step, spot + 1);
        for (const struct shelf *shelf = shelves_at(shelves, step, spot); shelf < past; shelf++) {
            double price = shelf->article >= 0 ? shelves->prices[shelf->article] : 0;
            pay[0] += price * shelf->fresh[0];
            pay[1] += price * shelf->fresh[1];
        }
        pricer->pay[0][spot] = pricer->pay[0][spot - 1] + pay[0];
        pricer->pay[1][spot] = pay[1];
    }
    for (int32_t spot = count; spot >= 1; spot--) {
        pricer->pay[1][spot] += pricer->pay[1][spot + 1];
    }
}

static struct priced_way prices_gap(const struct pricer *pricer, const struct stretch *stretch,
                                    int32_t low, int32_t high)
{
    struct stretch_option option = stretch_option_of(stretch, low, high, 0, false);
    return (struct priced_way){option.cost - pricer->pay[0][low] - pricer->pay[1][high],
                               option.kind, low, high};
}

/*
 * Between two required spots, a gap's cost is the sum of one for each of its ends. So one pass
 * finds the best, but for the two that reach the stretch's ends.
 */
static int32_t prices_stretch_ways(const struct pricer *pricer, int32_t index,
                                   struct priced_way *ways)
{
    const struct sweep_step *step = &pricer->shelves->sweep.steps[index];
    const struct stretch *stretch = &step->stretch;
    const bool *required = pricer->shelves->required + step->first_spot;
    struct shelf_limits limits = pricer->shelves->limits[index];
    signed char places[FRONTIER_KINDS] = {0};
    int32_t count = 0;
    prices_sum_pay(pricer, step);
    struct {
        double cost;
        int32_t low, high;
    } lower = {INFINITY, 0, 0}, both = lower, upper = lower;
    bool from_end = true;
    for (int32_t high = 1; high <= stretch->count + 1; high++) {
        bool is_last = high > stretch->count;
        double position = stretch_position(stretch, high);
        double cost =
            high >= limits.highest && !is_last ? -2 * position - pricer->pay[1][high] : INFINITY;
        if (from_end && cost < upper.cost) {
            upper.cost = cost;
            upper.high = high;
        }
        if (lower.cost + cost < both.cost) {
            both.cost = lower.cost + cost;
            both.low = lower.low;
            both.high = high;
        }
        if ((is_last || required[high - 1]) && both.cost < INFINITY) {
            prices_offer(prices_gap(pricer, stretch, both.low, both.high), ways, &count, places);
        }
        if (!is_last && required[high - 1]) {
            lower.cost = both.cost = INFINITY;
            from_end = false;
        }
        if (!is_last && high <= limits.lowest && 2 * position - pricer->pay[0][high] < lower.cost) {
            lower.cost = 2 * position - pricer->pay[0][high];
            lower.low = high;
        }
    }
    if (upper.cost < INFINITY) {
        prices_offer(prices_gap(pricer, stretch, 0, upper.high), ways, &count, places);
    }
    if (lower.cost < INFINITY) {
        prices_offer(prices_gap(pricer, stretch, lower.low, stretch->count + 1), ways, &count,
                     places);
    }
    if (from_end) {
        prices_offer(prices_gap(pricer, stretch, 0, stretch->count + 1), ways, &count, places);
    }
    for (int odd = 0; limits.through && odd < 2; odd++) {
        struct stretch_option option = stretch_option_of(stretch, -1, -1, 0, odd);
        ways[count++] = (struct priced_way){option.cost - pricer->pay[0][stretch->count],
                                            option.kind, stretch->count, stretch->count + 1};
    }
    return count;
}

/* Fills in the values from the last step back, and returns the bound. */
static double prices_sweep(const struct pricer *pricer)
{
    const struct shelves *shelves = pricer->shelves;
    const struct frontier *frontier = shelves->frontier;
    const struct sweep *sweep = &shelves->sweep;
    for (size_t i = 0; i < (size_t)(sweep->step_count + 1) * (size_t)frontier->width; i++) {
        shelves->values[i] = INFINITY;
    }
    shelves_values(shelves, sweep->step_count)[FRONTIER_DONE] = 0;
    for (int32_t index = sweep->step_count - 1; index >= 0; index--) {
        const struct sweep_step *step = &sweep->steps[index];
        struct priced_way *ways = pricer->ways + pricer->first_ways[index + 1];
        int32_t count = step->slot <= sweep->rows ? prices_stretch_ways(pricer, index, ways)
                                                  : sweep_crossing_uses(step);
        pricer->first_ways[index] = pricer->first_ways[index + 1] + count;
        double *before = shelves_values(shelves, index);
        const double *after = before + frontier->width;
        for (int32_t i = 0; i < count; i++) {
            if (step->slot > sweep->rows) {
                ways[i] = (struct priced_way){sweep_crossing_cost(step, i), i, 0, 1};
            }
            const int32_t *list =
                &frontier->first[frontier_list(step->slot, ways[i].kind, step->parity)];
            for (int32_t at = list[0]; at < list[1]; at++) {
                struct frontier_move move = frontier->moves[at];
                double total = after[move.to] + ways[i].cost;
                before[move.from] = total < before[move.from] ? total : before[move.from];
            }
        }
    }
    double bound = shelves->values[FRONTIER_EMPTY];
    for (int32_t article = 0; article < shelves->article_count; article++) {
        bound += shelves->prices[article] * SHELVES_NEED;
    }
    return bound;
}

static void prices_collect(const struct pricer *pricer, const struct shelf *first,
                           const struct shelf *past, int side)
{
    for (const struct shelf *shelf = first; shelf < past; shelf++) {
        if (shelf->article >= 0) {
            pricer->lack[shelf->article] -= shelf->fresh[side] * (1.0 / SHELVES_NEED);
        }
    }
}

/* Follows the best paid walk, and notes what share of each article it lacks. */
static void prices_follow(const struct pricer *pricer)
{
    const struct shelves *shelves = pricer->shelves;
    const struct frontier *frontier = shelves->frontier;
    for (int32_t article = 0; article < shelves->article_count; article++) {
        pricer->lack[article] = 1;
    }
    for (int32_t index = 0, state = FRONTIER_EMPTY; index < shelves->sweep.step_count; index++) {
        const struct sweep_step *step = &shelves->sweep.steps[index];
        const double *before = shelves_values(shelves, index);
        const struct priced_way *way = pricer->ways + pricer->first_ways[index + 1];
        int32_t next = -1;
        for (; next < 0; way += next < 0) {
            next =
                frontier_next(frontier, frontier_list(step->slot, way->kind, step->parity), state);
            next = next >= 0 && before[frontier->width + next] + way->cost == before[state] ? next
                                                                                            : -1;
        }
        state = next;
        prices_collect(pricer, shelves_at(shelves, step, 1),
                       shelves_at(shelves, step, way->low + 1), 0);
        prices_collect(pricer, shelves_at(shelves, step, way->high),
                       shelves_at(shelves, step, step->stretch.count + 1), 1);
    }
}

/* Polyak's step, which would close `gap` if the bound were linear. */
static void prices_step(const struct pricer *pricer, double gap, double freshness)
{
    const struct shelves *shelves = pricer->shelves;
    double norm = 1e-3;
    for (int32_t article = 0; article < shelves->article_count; article++) {
        double *direction = &pricer->direction[article];
        *direction += freshness * (pricer->lack[article] - *direction);
        *direction = *direction < 0 && shelves->prices[article] == 0 ? 0 : *direction;
        norm += *direction * *direction;
    }
    for (int32_t article = 0; article < shelves->article_count; article++) {
        double price =
            shelves->prices[article] + gap / norm / SHELVES_NEED * pricer->direction[article];
        shelves->prices[article] = price > 0 ? price : 0;
    }
}

bool ctsp__shelves_price(struct shelves *shelves, double known, int32_t rounds, struct arena *arena)
{
    const struct sweep *sweep = &shelves->sweep;
    size_t count = (size_t)shelves->article_count;
    struct pricer pricer = {.shelves = shelves};
    pricer.ways =
        CTSP_NEW_RAW(arena, struct priced_way, (size_t)sweep->step_count * FRONTIER_KINDS);
    pricer.first_ways = CTSP_NEW(arena, int32_t, sweep->step_count + 1);
    pricer.pay[0] = CTSP_NEW_RAW(arena, double, sweep->spot_count + 2);
    pricer.pay[1] = CTSP_NEW_RAW(arena, double, sweep->spot_count + 2);
    pricer.lack = CTSP_NEW(arena, double, count);
    pricer.direction = CTSP_NEW(arena, double, count);
    pricer.best = ctsp__arena_copy(arena, shelves->prices, count, sizeof(double));
    if (arena->failed) {
        return false;
    }
    double scale = 0.5;
    double whole = sweep->instance->integral ? 0.98 : 0;
    shelves->bound = -INFINITY;
    for (int32_t round = 0, waited = 0;
         round < rounds && shelves->bound < known - whole && scale > PRICES_LEAST_STEP; round++) {
        double bound = prices_sweep(&pricer);
        if (bound > shelves->bound) {
            shelves->bound = bound;
            memcpy(pricer.best, shelves->prices, count * sizeof(double));
            waited = 0;
        } else if (++waited >= PRICES_PATIENCE) {
            scale *= PRICES_SHRINK;
            waited = 0;
        }
        prices_follow(&pricer);
        prices_step(&pricer, scale * (known - shelves->bound), round > 0 ? PRICES_FRESHNESS : 1);
    }
    memcpy(shelves->prices, pricer.best, count * sizeof(double));
    shelves->bound = prices_sweep(&pricer);
    return true;
}
