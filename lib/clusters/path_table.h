/* The best known path through one cluster, for each entry and each exit. */
#ifndef CTSP_CLUSTERS_PATH_TABLE_H
#define CTSP_CLUSTERS_PATH_TABLE_H

#include "base/sort.h"
#include "tour/tour.h"

enum {
    PATH_TABLE_MOST_NODES = 256
};

/* Here a node counts from the first of its cluster, and so fits a byte. */
struct path_table {
    const struct problem *problem;
    int32_t first; /* node */
    int32_t size;
    weight unknown;   /* the weight where there is no path yet: more than any two tours differ by */
    weight *by_entry; /* [entry * size + exit] */
    weight *by_exit;  /* [exit * size + entry]; the same array unless the problem is asymmetric */
    uint8_t *paths;   /* by slot, each from either of its ends */
    bool *fresh;      /* by slot: the path has not been varied yet */
    bool has_fresh;
};

/* Makes an empty table. On failure it leaves arena->failed set. */
void ctsp__path_table_init(struct path_table *table, struct arena *arena,
                           const struct problem *problem, int32_t cluster);

/* Takes the path between two gates of a tour, if it is better than the known one. */
void ctsp__path_table_learn(struct path_table *table, const struct tour *tour, struct pair gates);

/* Writes a known path as nodes of the problem. */
void ctsp__path_table_read(const struct path_table *table, int32_t entry, int32_t exit,
                           int32_t *nodes);

/* The weights of the paths from one gate, by their other gate. */
static inline const weight *path_table_row(const struct path_table *table, bool is_exit,
                                           int32_t gate)
{
    return (is_exit ? table->by_exit : table->by_entry) + (ptrdiff_t)gate * table->size;
}

/* A cluster's nearest node to an outside one, and their distance. */
static inline struct keyed path_table_facing(const struct path_table *table, int32_t outside)
{
    struct keyed best = {INT64_MAX, table->first, 0};
    for (int32_t node = table->first; node < table->first + table->size; node++) {
        weight length = problem_length(table->problem, outside, node);
        best = length < best.key ? (struct keyed){length, node, 0} : best;
    }
    return best;
}

static inline size_t path_table_slot(const struct path_table *table, int32_t entry, int32_t exit)
{
    int32_t high = entry > exit ? entry : exit;
    int32_t slot = table->problem->asymmetric ? entry * table->size + exit
                                              : high * (high + 1) / 2 + (entry + exit - high);
    return (size_t)slot;
}

static inline uint8_t *path_table_path(const struct path_table *table, int32_t entry, int32_t exit)
{
    return table->paths + path_table_slot(table, entry, exit) * (size_t)table->size;
}

/* Notes a better path's weight, and returns where its nodes are to be written. */
static inline uint8_t *path_table_claim(struct path_table *table, int32_t entry, int32_t exit,
                                        weight total)
{
    table->by_entry[entry * table->size + exit] = total;
    table->by_exit[exit * table->size + entry] = total;
    table->fresh[path_table_slot(table, entry, exit)] = table->has_fresh = true;
    return path_table_path(table, entry, exit);
}

#endif
