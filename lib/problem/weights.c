#include "problem/weights.h"

#include "model/cost.h"
#include "problem/ceiling.h"

enum {
    WEIGHTS_MOVE_EDGES = 64,
    WEIGHTS_TABLE_BAND = 32
};

ctsp_status ctsp__weights_pick_scale(struct worker *worker, struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    bool breachable = instance_has_edge_rules(instance) || problem_has_fixed_end(problem);
    weight edges = problem->size < WEIGHTS_MOVE_EDGES ? problem->size : WEIGHTS_MOVE_EDGES;
    /* In units of the longest length; rounding `crossing` up to a power of two may double it. */
    weight breach = breachable ? edges + 1 : 0;
    weight crossing = 2 * edges * (breachable ? 2 * breach : 1) + 1;
    weight room = INT64_MAX / 4 / problem->size / (2 * crossing * (problem->clusters.depth + 1));
    double limit = fmin((double)room, 0x1p52) - 1.0;

    double ceiling = instance->max_cost;
    if (!instance->integral || ceiling > limit) {
        CTSP_TRY(ctsp__find_ceiling(worker, instance, &ceiling));
    }
    problem->scale.exact = ceiling == 0.0 || (instance->integral && ceiling <= limit);
    problem->scale.lift = cost_lift(ceiling);
    problem->scale.factor = 1.0;
    double largest = ceiling * problem->scale.lift;
    if (!problem->scale.exact) {
        int exponent = 0;
        (void)frexp(limit / largest, &exponent);
        problem->scale.factor = ldexp(1.0, exponent - 1);
    }
    problem->scale.longest = (weight)(largest * problem->scale.factor) + 1;
    problem->scale.breach = breach * problem->scale.longest;
    problem->scale.crossing = 2;
    while (problem->scale.crossing < crossing * problem->scale.longest) {
        problem->scale.crossing *= 2;
    }
    for (size_t level = 1; level <= (size_t)problem->clusters.depth; level++) {
        int32_t groups =
            problem->clusters.group_of[level * (size_t)problem->clusters.count - 1] + 1;
        problem->scale.feasible_offset += problem->scale.crossing * groups;
    }
    return CTSP_OK;
}

bool ctsp__weights_are_planar(const struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    return instance->source == COST_FROM_POINTS && !instance->z && instance->forbidden.count == 0 &&
           problem->scale.lift == 1.0 &&
           (instance->metric == CTSP_METRIC_EUCLIDEAN ||
            (instance->metric == CTSP_METRIC_TSPLIB_EUC && problem->scale.exact));
}

static void weights_fill_planar(struct problem *problem)
{
    for (int32_t node = 0; node < problem->size; node++) {
        struct planar_node point = {0.0, 0.0, problem->clusters.of[node], 2};
        if (node != problem->hub) {
            struct place place = ctsp__place(problem->instance, problem->vertex_of[node]);
            point.x = place.at[0];
            point.y = place.at[1];
            point.special = problem->rules.fixed && problem->rules.fixed[node].partner[0] >= 0;
        }
        problem->lookup.planar[node] = point;
    }
}

struct weights_filling {
    const struct problem *problem;
    weight *table;
};

/* Fills a band of rows; unless the problem is asymmetric, up to the diagonal, and its mirror. */
static ctsp_status weights_fill_band(struct worker *worker, int32_t band, void *context)
{
    const struct weights_filling *filling = context;
    const struct problem *problem = filling->problem;
    size_t size = (size_t)problem->size;
    for (int32_t from = band * WEIGHTS_TABLE_BAND;
         from < (band + 1) * WEIGHTS_TABLE_BAND && from < problem->size; from++) {
        if (size > WEIGHTS_TABLE_BAND && worker_should_stop(worker)) {
            break;
        }
        for (int32_t to = 0; to < (problem->asymmetric ? problem->size : from); to++) {
            weight value = problem_weight(problem, from, to);
            filling->table[(size_t)from * size + (size_t)to] = value;
            if (!problem->asymmetric) {
                filling->table[(size_t)to * size + (size_t)from] = value;
            }
        }
        filling->table[(size_t)from * (size + 1)] = 0;
    }
    return CTSP_OK;
}

ctsp_status ctsp__weights_prepare(struct worker *worker, struct problem *problem)
{
    problem->scale.feasible_offset -= problem->scale.breach * problem->rules.fixed_count;
    if (problem->strategy.measures.planar) {
        problem->lookup.planar = CTSP_NEW_RAW(&problem->arena, struct planar_node, problem->size);
        if (!problem->lookup.planar) {
            return worker_fail_memory(worker);
        }
        weights_fill_planar(problem);
    }
    if (!problem->strategy.lookup.table) {
        return CTSP_OK;
    }
    struct weights_filling filling = {
        problem, CTSP_NEW_RAW(&problem->arena, weight, problem->size * problem->size)};
    if (!filling.table) {
        return worker_fail_memory(worker);
    }
    CTSP_TRY(worker->share_out(worker, (problem->size - 1) / WEIGHTS_TABLE_BAND + 1,
                               weights_fill_band, &filling));
    problem->lookup.table = filling.table;
    return CTSP_OK;
}
