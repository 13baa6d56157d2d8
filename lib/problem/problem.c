#include "problem/problem.h"

static weight problem_combine(const struct problem *problem, int32_t from, int32_t to, double cost)
{
    weight sum = problem->scale.breach;
    if (cost < INFINITY) {
        sum = problem_scale(problem, cost) - (problem_is_fixed(problem, from, to) ? sum : 0);
    }
    return sum + problem->scale.crossing * problem_levels_apart(problem, from, to);
}

weight ctsp__problem_weigh(const struct problem *problem, int32_t from, int32_t to)
{
    bool at_hub = from == problem->hub || to == problem->hub || from == to;
    return problem_combine(
        problem, from, to,
        at_hub ? 0.0
               : ctsp__cost(problem->instance, problem->vertex_of[from], problem->vertex_of[to]));
}
