#include "clusters/path_table.h"

void ctsp__path_table_init(struct path_table *table, struct arena *arena,
                           const struct problem *problem, int32_t cluster)
{
    int32_t size = problem_cluster_size(problem, cluster);
    int32_t cells = size * size * (problem->asymmetric ? 2 : 1);
    *table = (struct path_table){.problem = problem, .first = problem->clusters.start[cluster]};
    table->size = size;
    table->unknown = 2 * (problem->scale.breach + problem->scale.longest) * problem->size;
    size_t slots = path_table_slot(table, size - 1, size - 1) + 1;
    table->by_entry = CTSP_NEW_RAW(arena, weight, cells);
    table->paths = CTSP_NEW_RAW(arena, uint8_t, slots * (size_t)size);
    table->fresh = CTSP_NEW(arena, bool, slots);
    if (table->by_entry) {
        table->by_exit = table->by_entry + (cells - size * size);
        for (int32_t i = 0; i < cells; i++) {
            table->by_entry[i] = table->unknown;
        }
    }
}

void ctsp__path_table_learn(struct path_table *table, const struct tour *tour, struct pair gates)
{
    int32_t entry = gates.first - table->first;
    int32_t exit = gates.second - table->first;
    weight total = 0;
    for (int32_t node = gates.first; node != gates.second; node = tour_next(tour, node)) {
        total += problem_weight(table->problem, node, tour_next(tour, node));
    }
    if (total < path_table_row(table, false, entry)[exit]) {
        uint8_t *path = path_table_claim(table, entry, exit, total);
        for (int32_t i = 0, node = gates.first; i < table->size; i++) {
            path[i] = (uint8_t)(node - table->first);
            node = tour_next(tour, node);
        }
    }
}

void ctsp__path_table_read(const struct path_table *table, int32_t entry, int32_t exit,
                           int32_t *nodes)
{
    const uint8_t *path = path_table_path(table, entry, exit);
    for (int32_t i = 0; i < table->size; i++) {
        nodes[i] = table->first + path[path[0] == entry ? i : table->size - 1 - i];
    }
}
