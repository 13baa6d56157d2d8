#include "problem/only_order.h"

bool ctsp__only_order(const struct problem *problem, struct arena *arena, int32_t *sequence)
{
    int32_t count = problem->clusters.count;
    const struct problem_rules *rules = &problem->rules;
    const ctsp_instance *instance = problem->instance;
    const int32_t *of = problem->clusters.of;
    int32_t *waiting = CTSP_NEW(arena, int32_t, count);
    int32_t *first_pair = CTSP_NEW(arena, int32_t, count); /* plus 1, as is the next */
    int32_t *next_pair = CTSP_NEW_RAW(arena, int32_t, rules->precedence_count);
    if (arena->failed) {
        return false;
    }
    bool path = problem->hub >= 0;
    int32_t start = path && instance->start >= 0 ? of[problem->node_of[instance->start]] : -1;
    int32_t end = path && instance->end >= 0 ? of[problem->node_of[instance->end]] : -1;
    for (int32_t i = 0; i < rules->precedence_count; i++) {
        int32_t before = of[rules->precedences[i].first];
        if (before != start) {
            waiting[of[rules->precedences[i].second]]++;
            next_pair[i] = first_pair[before];
            first_pair[before] = i + 1;
        }
    }
    int32_t placed = 0;
    sequence[placed++] = of[problem->root];
    sequence[placed] = start;
    placed += start >= 0;
    int32_t taken = placed;
    for (int32_t c = 0; c < count; c++) {
        if (waiting[c] == 0 && c != sequence[0] && c != start && c != end) {
            sequence[placed++] = c;
        }
    }
    for (; taken + 1 == placed; taken++) {
        for (int32_t i = first_pair[sequence[taken]]; i > 0; i = next_pair[i - 1]) {
            int32_t c = of[rules->precedences[i - 1].second];
            if (--waiting[c] == 0 && c != end) {
                sequence[placed++] = c;
            }
        }
    }
    sequence[placed] = end;
    return taken + (end >= 0) == count;
}
