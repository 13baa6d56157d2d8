#include "sweep/scattered.h"

#include "sweep/beam.h"

/* The first beam, at no prices, only gives them a length to aim at. */
#define SCATTERED_FIRST_WIDTH 4
#define SCATTERED_NARROW_WIDTH 24
/* The usual beam and its pricing take 1 to 4 ms. Few articles get a wider one, as it will prove. */
#define SCATTERED_WORK 8e6
#define SCATTERED_LEAST_WIDTH 100
#define SCATTERED_ROUNDS 50
/* What one beam may take: labels times the articles, shelves and steps that each has to meet. */
#define SCATTERED_MOST_WORK 3e8
/* What one beam or one pricing may take for each second that there is; there are up to seven. */
#define SCATTERED_WORK_A_SECOND 2e7
/* The most values of states that are kept. */
#define SCATTERED_MOST_VALUES 4e6

static bool scattered_search(struct shelves *shelves, const struct selection_advice *advice,
                             struct beam_result *result, struct arena *arena)
{
    const struct sweep *sweep = &shelves->sweep;
    double work =
        sweep->step_count * (10 + shelves->article_count / 8.0) + 10.0 * sweep->instance->size;
    double effort = advice->effort;
    double most = fmin(fmin(SCATTERED_MOST_WORK, SCATTERED_WORK * (4 + effort / 4)),
                       advice->seconds * SCATTERED_WORK_A_SECOND) /
                  work;
    double round_work =
        (double)sweep->step_count * shelves->frontier->width + sweep->instance->size;
    int32_t rounds = (int32_t)fmin(SCATTERED_ROUNDS * (effort > 1 ? 3 : 1),
                                   advice->seconds * SCATTERED_WORK_A_SECOND / round_work);
    if (most < SCATTERED_FIRST_WIDTH || rounds < 1) {
        return true;
    }
    double usual =
        fmax(SCATTERED_LEAST_WIDTH, SCATTERED_WORK / work / sqrt(shelves->article_count));
    double width = fmin(most, effort * usual * sqrt(shelves->frontier->width / 6.0));
    if (!ctsp__shelves_price(shelves, 0, 0, arena) ||
        (result->cost == INFINITY && !ctsp__beam_search(shelves, SCATTERED_FIRST_WIDTH, result))) {
        return false;
    }
    /* Narrow beams go first, since a shorter walk makes for better prices and prunes more. */
    const double widths[3] = {SCATTERED_NARROW_WIDTH, SCATTERED_LEAST_WIDTH, width};
    double priced = INFINITY;
    for (int pass = effort > 1 ? 2 : 0;
         pass < 3 && result->bound < result->cost && result->cost < INFINITY; pass++) {
        if (result->cost < priced && !ctsp__shelves_price(shelves, result->cost, rounds, arena)) {
            return false;
        }
        priced = result->cost;
        if (!ctsp__beam_search(shelves, 1 + (int32_t)fmin(widths[pass], width), result)) {
            return false;
        }
    }
    return true;
}

static bool scattered_advise(const ctsp_instance *instance, struct selection_advice *advice,
                             struct arena *arena)
{
    struct shelves shelves = {0};
    struct sweep *sweep = &shelves.sweep;
    if (!ctsp__sweep_begin(sweep, instance, arena)) {
        return false;
    }
    if (sweep->open || sweep->rows > FRONTIER_KEPT_ROWS) {
        return true;
    }
    shelves.frontier = &sweep->layout->frontiers[sweep->rows - 1];
    if (!ctsp__sweep_lay_steps(sweep, arena)) {
        return false;
    }
    if ((double)sweep->step_count * shelves.frontier->width > SCATTERED_MOST_VALUES) {
        return true;
    }
    struct beam_result result = {advice->known, 0, CTSP_NEW(arena, bool, sweep->spot_count)};
    if (!ctsp__shelves_fill(&shelves, arena) ||
        (shelves.article_count > 0 && !scattered_search(&shelves, advice, &result, arena))) {
        return false;
    }
    advice->cost = result.cost < advice->known ? result.cost : INFINITY;
    /* From the middle of an aisle, a walk may be shorter for touching no cross aisle. */
    bool touches = sweep->aisles[sweep->start] != sweep->aisles[sweep->end];
    for (int32_t row = 0; row < sweep->rows; row++) {
        touches = touches || sweep->layout->rows[sweep->first_row + row] == sweep->at[sweep->start];
    }
    advice->bound = touches && result.cost < INFINITY ? result.bound : 0;
    for (int32_t spot = 0; spot < sweep->spot_count; spot++) {
        for (int32_t i = sweep->first[spot]; i < sweep->first[spot + 1]; i++) {
            advice->passed[sweep->vertices[i]] = result.passed[spot];
        }
    }
    return true;
}

ctsp_status ctsp__scattered_select(const ctsp_instance *instance, struct selection_advice *advice,
                                   ctsp_error *error)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    advice->cost = INFINITY;
    advice->bound = 0;
    bool allocated = !ctsp__sweep_applies(instance) || instance->start < 0 ||
                     scattered_advise(instance, advice, &arena);
    ctsp__arena_clear(&arena);
    return allocated ? CTSP_OK : ctsp__fail_memory(error);
}
