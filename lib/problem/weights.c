#include "problem/weights.h"

#include "model/cost.h"

enum {
    WEIGHTS_MOVE_EDGES = 64,
    WEIGHTS_TABLE_BAND = 32
};

void ctsp__weights_pick_scale(struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    bool breachable = instance_has_edge_rules(instance) || problem_has_fixed_end(problem);
    weight edges = problem->size < WEIGHTS_MOVE_EDGES ? problem->size : WEIGHTS_MOVE_EDGES;
    /* In units of the longest length; rounding `crossing` up to a power of two may double it. */
    weight breach = breachable ? edges + 1 : 0;
    weight crossing = 2 * edges * (breachable ? 2 * breach : 1) + 1;
    weight room = INT64_MAX / 4 / problem->size / (2 * crossing * (problem->depth + 1));
    double limit = fmin((double)room, 0x1p52) - 1.0;

    problem->exact =
        instance->max_cost == 0.0 || (instance->integral && instance->max_cost <= limit);
    problem->lift = cost_lift(instance->max_cost);
    problem->scale = 1.0;
    double largest = instance->max_cost * problem->lift;
    if (!problem->exact) {
        int exponent = 0;
        (void)frexp(limit / largest, &exponent);
        problem->scale = ldexp(1.0, exponent - 1);
    }
    problem->longest = (weight)(largest * problem->scale) + 1;
    problem->breach = breach * problem->longest;
    problem->crossing = 2;
    while (problem->crossing < crossing * problem->longest) {
        problem->crossing *= 2;
    }
    for (size_t level = 1; level <= (size_t)problem->depth; level++) {
        int32_t groups = problem->group_of[level * (size_t)problem->cluster_count - 1] + 1;
        problem->feasible_offset += problem->crossing * groups;
    }
}

bool ctsp__weights_are_planar(const struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    return instance->source == COST_FROM_POINTS && !instance->z && instance->forbidden.count == 0 &&
           problem->lift == 1.0 &&
           (instance->metric == CTSP_METRIC_EUCLIDEAN ||
            (instance->metric == CTSP_METRIC_TSPLIB_EUC && problem->exact));
}

static void weights_fill_planar(struct problem *problem)
{
    for (int32_t node = 0; node < problem->size; node++) {
        struct planar_node point = {0.0, 0.0, problem->cluster_of[node], 2};
        if (node != problem->hub) {
            struct place place = ctsp__place(problem->instance, problem->vertex_of[node]);
            point.x = place.at[0];
            point.y = place.at[1];
            point.special = problem->fixed && problem->fixed[node].partner[0] >= 0;
        }
        problem->planar[node] = point;
    }
}

struct weights_filling {
    const struct problem *problem;
    weight *table;
};

/* Fills a band of rows; unless the problem is directed, up to the diagonal, and its mirror. */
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
        for (int32_t to = 0; to < (problem->directed ? problem->size : from); to++) {
            weight value = problem_weight(problem, from, to);
            filling->table[(size_t)from * size + (size_t)to] = value;
            if (!problem->directed) {
                filling->table[(size_t)to * size + (size_t)from] = value;
            }
        }
        filling->table[(size_t)from * (size + 1)] = 0;
    }
    return CTSP_OK;
}

ctsp_status ctsp__weights_prepare(struct worker *worker, struct problem *problem)
{
    problem->feasible_offset -= problem->breach * problem->fixed_count;
    if (problem->strategy.measures.planar) {
        problem->planar = CTSP_NEW_RAW(&problem->arena, struct planar_node, problem->size);
        if (!problem->planar) {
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
    problem->table = filling.table;
    return CTSP_OK;
}
