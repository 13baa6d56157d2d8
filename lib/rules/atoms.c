#include "rules/atoms.h"

#include "base/error.h"
#include "model/precedence.h"
#include "model/stop_order.h"

#include <stdio.h>

enum {
    ATOMS_CYCLE_TEXT = 340 /* what a message has room for */
};

static void atoms_add_ranks(struct atoms *atoms, const struct keyed *ranked, int32_t count)
{
    const int32_t *cluster_of = atoms->instance->cluster_of;
    for (int32_t i = 0, first = 0, barrier = -1; i < count; i++) {
        int32_t vertex = ranked[i].item;
        if (ranked[i].key != ranked[first].key) {
            barrier = cluster_of[vertex] == cluster_of[ranked[first].item] ? atoms->count++ : -1;
            if (barrier >= 0) {
                atoms->barriers[barrier - atoms->real_count] =
                    (struct pair){ranked[first].item, vertex};
            }
            for (; barrier >= 0 && first < i; first++) {
                atoms->pairs[atoms->pair_count++] = (struct pair){ranked[first].item, barrier};
            }
            first = i;
        }
        if (barrier >= 0) {
            atoms->pairs[atoms->pair_count++] = (struct pair){barrier, vertex};
        }
    }
}

static bool atoms_split_clusters(struct atoms *atoms, struct arena *arena)
{
    const ctsp_instance *instance = atoms->instance;
    const struct pair *between_clusters = atoms->pairs;
    int32_t ranked_count = 0;
    const struct keyed *ranked = ctsp__ranked_vertices(instance, arena, &ranked_count);
    int32_t *member = CTSP_NEW_RAW(arena, int32_t, instance->levels[0].count);
    atoms->barriers = CTSP_NEW_RAW(arena, struct pair, ranked_count);
    atoms->pairs = CTSP_NEW_RAW(
        arena, struct pair, atoms->pair_count + instance->stop_precedence_count + 2 * ranked_count);
    if (arena->failed) {
        return false;
    }
    for (int32_t v = 0; v < instance->size; v++) {
        member[instance->cluster_of[v]] = v;
    }
    if (atoms->anchor >= 0) {
        member[instance->cluster_of[atoms->anchor]] = atoms->anchor;
    }
    for (int32_t i = 0; i < atoms->pair_count; i++) {
        atoms->pairs[i] =
            (struct pair){member[between_clusters[i].first], member[between_clusters[i].second]};
    }
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        atoms->pairs[atoms->pair_count++] = instance->stop_precedences[i];
    }
    atoms_add_ranks(atoms, ranked, ranked_count);
    return true;
}

bool ctsp__atoms_make(struct atoms *atoms, const ctsp_instance *instance, bool are_stops,
                      struct arena *arena)
{
    *atoms = (struct atoms){.instance = instance, .are_stops = are_stops};
    atoms->count = atoms->real_count = are_stops ? instance->size : instance->levels[0].count;
    atoms->level_count = instance->level_count + are_stops;
    atoms->pairs = ctsp__precedences(instance, arena, &atoms->pair_count);
    atoms->cluster_pair_count = atoms->pair_count;
    atoms->anchor = ctsp__anchor(instance, atoms->pairs, atoms->pair_count, arena);
    atoms->anchor_vertex = atoms->anchor;
    atoms->end = instance_is_path(instance) ? instance->end : -1;
    if (are_stops) {
        return !arena->failed && atoms_split_clusters(atoms, arena);
    }
    atoms->anchor = atoms->anchor < 0 ? -1 : instance->cluster_of[atoms->anchor];
    atoms->end = atoms->end < 0 ? -1 : instance->cluster_of[atoms->end];
    return !arena->failed;
}

/* One side of a pair. A barrier is called by a vertex that lies beyond it. */
static struct mention atoms_mention(const struct atoms *atoms, int32_t pair, bool second)
{
    const ctsp_instance *instance = atoms->instance;
    int32_t atom = second ? atoms->pairs[pair].second : atoms->pairs[pair].first;
    if (pair < atoms->cluster_pair_count) {
        return ctsp__mention_cluster(instance, 0,
                                     atoms->are_stops ? instance->cluster_of[atom] : atom);
    }
    if (second && atom >= atoms->real_count) {
        atom = atoms->barriers[atom - atoms->real_count].second;
    }
    return ctsp__mention_vertex(instance, atoms_real(atoms, atom));
}

static bool atoms_is_rank(const struct atoms *atoms, int32_t pair)
{
    return pair >= atoms->cluster_pair_count + atoms->instance->stop_precedence_count;
}

ctsp_status ctsp__atoms_fail(const struct atoms *atoms, int32_t pair, enum atoms_obstacle obstacle,
                             ctsp_error *error)
{
    static const char *const causes[2][3] = {
        {"the latter holds, or is grouped with, the start at vertex",
         "the former holds, or is grouped with, the end at vertex",
         "another rule puts it last in the group around the start at vertex"},
        {"the latter is, or has to stay with, the start at stop",
         "the former is, or has to stay with, the end at stop",
         "another rule puts it last in the cluster around the start at stop"}};
    bool of_stops = pair >= atoms->cluster_pair_count;
    const char *kind = of_stops ? "stop" : "cluster";
    int32_t vertex = obstacle == ATOMS_AGAINST_END ? atoms->instance->end : atoms->anchor_vertex;
    return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE, "%s %s must come before %s %s%s, but %s %s",
                     kind, atoms_mention(atoms, pair, false).text, kind,
                     atoms_mention(atoms, pair, true).text,
                     atoms_is_rank(atoms, pair) ? " by rank" : "", causes[of_stops][obstacle],
                     ctsp__mention_vertex(atoms->instance, vertex).text);
}

ctsp_status ctsp__atoms_fail_cycle(const struct atoms *atoms, const struct keyed *cycle,
                                   size_t length, ctsp_error *error)
{
    char text[ATOMS_CYCLE_TEXT + 2 * sizeof(struct mention) + 40] = "";
    size_t used = 0;
    bool is_chain = true; /* each pair begins at the atom where the last one ended */
    for (size_t i = length; i-- > 0;) {
        int32_t pair = cycle[i].item;
        int32_t next = cycle[(i + length - 1) % length].item;
        is_chain &= atoms->pairs[pair].second == atoms->pairs[next].first;
        if (atoms->pairs[pair].first < atoms->real_count && used <= ATOMS_CYCLE_TEXT) {
            bool by_rank = atoms_is_rank(atoms, pair);
            const char *kind =
                atoms->are_stops && pair < atoms->cluster_pair_count ? "cluster " : "";
            used += (size_t)snprintf(
                text + used, sizeof text - used, "%s%s%s before %s%s%s", used > 0 ? ", " : "", kind,
                atoms_mention(atoms, pair, false).text, kind,
                atoms_mention(atoms, by_rank ? next : pair, true).text, by_rank ? " by rank" : "");
        }
    }
    const char *what = is_chain ? "clusters" : "clusters and their groups";
    if (atoms->are_stops) {
        what = is_chain ? "stops" : "stops, with each cluster in one piece,";
    }
    return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                     "the rules on the order of %s form a cycle: %.*s%s", what, ATOMS_CYCLE_TEXT,
                     text, used > ATOMS_CYCLE_TEXT ? " ..." : "");
}
