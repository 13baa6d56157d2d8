/* The rules on order as one graph, and its contradictions in the user's terms. */
#ifndef CTSP_RULES_ATOMS_H
#define CTSP_RULES_ATOMS_H

#include "base/sort.h"
#include "model/instance.h"

/*
 * The atoms are the innermost clusters, or else the vertices. Among vertices, one member stands for
 * a cluster in a precedence, and a barrier, an atom that is no vertex, lies between each rank of a
 * cluster and the next: that takes a pair or two for each vertex, and not one for each two.
 */
struct atoms {
    const ctsp_instance *instance;
    bool are_stops;
    int32_t count, real_count; /* the barriers come last */
    int32_t level_count;       /* level 0 is the atoms themselves */
    int32_t anchor, end;       /* atoms, or -1 */
    int32_t anchor_vertex;
    struct pair *pairs; /* first those between clusters */
    int32_t pair_count, cluster_pair_count;
    struct pair *barriers; /* per barrier: a vertex of the rank before it, and one after */
};

/* False if memory ran out. */
bool ctsp__atoms_make(struct atoms *atoms, const ctsp_instance *instance, bool are_stops,
                      struct arena *arena);

/* The atom, or for a barrier a vertex before it. */
static inline int32_t atoms_real(const struct atoms *atoms, int32_t atom)
{
    return atom < atoms->real_count ? atom : atoms->barriers[atom - atoms->real_count].first;
}

static inline int32_t atoms_group(const struct atoms *atoms, int32_t level, int32_t atom)
{
    if (!atoms->are_stops) {
        return atoms->instance->levels[level].of[atom];
    }
    return level == 0 ? atom : instance_group(atoms->instance, level - 1, atoms_real(atoms, atom));
}

static inline int32_t atoms_group_count(const struct atoms *atoms, int32_t level)
{
    return level == 0 ? atoms->count : atoms->instance->levels[level - atoms->are_stops].count;
}

/* Why a pair cannot hold. */
enum atoms_obstacle {
    ATOMS_AGAINST_START,
    ATOMS_AGAINST_END,
    ATOMS_AT_BACK
};

/* Both fail with CTSP_ERROR_INFEASIBLE. The `item`s of a cycle are its pairs, listed backward. */
ctsp_status ctsp__atoms_fail(const struct atoms *atoms, int32_t pair, enum atoms_obstacle obstacle,
                             ctsp_error *error);
ctsp_status ctsp__atoms_fail_cycle(const struct atoms *atoms, const struct keyed *cycle,
                                   size_t length, ctsp_error *error);

#endif
