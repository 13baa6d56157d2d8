#include "bound/subsets.h"

#include <string.h>

static uint32_t subsets_all(const struct subsets *paths)
{
    return (UINT32_C(1) << paths->count) - 1;
}

/* The lengths of the paths through these blocks, by exit less paths->first. */
static uint64_t *subsets_row(const struct subsets *paths, uint32_t visited)
{
    return paths->length + (size_t)visited * (size_t)paths->width;
}

static uint64_t *subsets_reach(struct subsets *paths, uint32_t visited)
{
    uint64_t *row = subsets_row(paths, visited);
    if (!paths->reached[visited]) {
        paths->reached[visited] = true;
        for (int32_t i = 0; i < paths->width; i++) {
            row[i] = SUBSETS_NO_PATH;
        }
    }
    return row;
}

/* The nodes at which a path through some blocks can end, and its length. */
struct subsets_ends {
    int32_t count;
    int32_t node[SUBSETS_MAX_NODES];
    uint64_t length[SUBSETS_MAX_NODES];
};

/* Lists them: all, or only `only` if that is a node. */
static void subsets_list_ends(const struct subsets *paths, uint32_t visited, int32_t only,
                              struct subsets_ends *ends)
{
    const uint64_t *row = subsets_row(paths, visited);
    int32_t count = 0;
    int32_t end = only < 0 ? paths->width : only - paths->first + 1;
    for (int32_t i = only < 0 ? 0 : only - paths->first; i < end; i++) {
        ends->node[count] = paths->first + i;
        ends->length[count] = row[i];
        count += row[i] < SUBSETS_NO_PATH;
    }
    ends->count = count;
}

/*
 * The later end of a fixed edge must follow the earlier at once. Returns the node that must come
 * just before `block`, -1 if any may, or -2 if two must.
 */
static int32_t subsets_tied_node(const struct subsets *paths, uint32_t visited, int32_t block)
{
    bool closes =
        paths->closed && visited != 0 && (visited | UINT32_C(1) << block) == subsets_all(paths);
    uint32_t before = closes ? visited : visited | UINT32_C(1) << paths->count;
    uint32_t tied = paths->blocks[block].tied & before;
    if (tied & (tied - 1)) {
        return -2;
    }
    for (int32_t b = 0; tied; b++) {
        if (tied >> b & 1) {
            return paths->blocks[b].first;
        }
    }
    return -1;
}

static uint64_t subsets_arrival(const struct subsets *paths, const struct subsets_ends *ends,
                                int32_t entry)
{
    const uint64_t *arc = paths->arc + (size_t)entry * (size_t)paths->size;
    uint64_t best = SUBSETS_NO_PATH;
    for (int32_t i = 0; i < ends->count; i++) {
        uint64_t length = ends->length[i] + arc[ends->node[i]];
        best = length < best ? length : best;
    }
    return best;
}

static void subsets_append(struct subsets *paths, uint32_t visited, const struct subsets_ends *ends,
                           int32_t next)
{
    const struct block *block = &paths->blocks[next];
    for (int32_t entry = block->first; entry < block->end; entry++) {
        uint64_t arrival = subsets_arrival(paths, ends, entry);
        if (arrival < SUBSETS_NO_PATH) {
            const uint64_t *through = paths->through + (size_t)entry * (size_t)paths->size;
            uint64_t *row = subsets_reach(paths, visited | UINT32_C(1) << next);
            for (int32_t exit = block->first; exit < block->end; exit++) {
                uint64_t length = arrival + through[exit];
                uint64_t *best = &row[exit - paths->first];
                *best = length < *best ? length : *best;
            }
        }
    }
}

static void subsets_extend(struct subsets *paths, uint32_t visited)
{
    uint32_t open = subsets_all(paths) & ~visited;
    for (int32_t g = 0; g < paths->group_count; g++) {
        uint32_t group = paths->groups[g];
        if ((group & visited) && (group & ~visited)) {
            open &= group;
        }
    }
    struct subsets_ends ends;
    subsets_list_ends(paths, visited, -1, &ends);
    for (int32_t next = 0; open >> next; next++) {
        const struct block *block = &paths->blocks[next];
        if (!(open >> next & 1) || (block->waits_for & ~visited)) {
            continue;
        }
        int32_t tied = block->tied ? subsets_tied_node(paths, visited, next) : -1;
        if (tied == -1) {
            subsets_append(paths, visited, &ends, next);
        } else if (tied >= 0) {
            subsets_list_ends(paths, visited, tied, &ends);
            subsets_append(paths, visited, &ends, next);
            subsets_list_ends(paths, visited, -1, &ends);
        }
    }
}

bool ctsp__subsets_fill(struct subsets *paths, int32_t entry)
{
    uint32_t all = subsets_all(paths);
    const struct block *opening = &paths->blocks[paths->count];
    memset(paths->reached, 0, ((size_t)all + 1) * sizeof *paths->reached);
    uint64_t *row = subsets_reach(paths, 0);
    for (int32_t exit = opening->first; exit < opening->end; exit++) {
        row[exit - paths->first] = paths->through[entry * paths->size + exit];
    }
    for (uint32_t visited = 0; visited < all; visited++) {
        if (visited % 512 == 511 && ctsp_search_should_stop(paths->search)) {
            return false;
        }
        if (paths->reached[visited]) {
            subsets_extend(paths, visited);
        }
    }
    return true;
}

uint64_t ctsp__subsets_length(const struct subsets *paths, int32_t exit)
{
    uint32_t all = subsets_all(paths);
    return paths->reached[all] ? subsets_row(paths, all)[exit - paths->first] : SUBSETS_NO_PATH;
}

/* The arc into `block` on the cheapest path through `visited` that leaves `block` by `exit`. */
static struct pair subsets_last_arc(const struct subsets *paths, uint32_t visited, int32_t block,
                                    int32_t exit)
{
    struct subsets_ends ends = {0};
    struct pair arc = {0, 0};
    uint64_t best = SUBSETS_NO_PATH;
    subsets_list_ends(paths, visited, subsets_tied_node(paths, visited, block), &ends);
    for (int32_t entry = paths->blocks[block].first; entry < paths->blocks[block].end; entry++) {
        for (int32_t i = 0; i < ends.count; i++) {
            uint64_t length = ends.length[i] + paths->arc[entry * paths->size + ends.node[i]] +
                              paths->through[entry * paths->size + exit];
            if (length < best) {
                best = length;
                arc = (struct pair){ends.node[i], entry};
            }
        }
    }
    return arc;
}

void ctsp__subsets_trace(const struct subsets *paths, struct pair ends, struct pair *stretches)
{
    uint32_t visited = subsets_all(paths);
    int32_t exit = ends.second;
    for (int32_t place = paths->count; place > 0; place--) {
        int32_t block = subsets_block_of(paths, exit);
        visited &= ~(UINT32_C(1) << block);
        struct pair arc = subsets_last_arc(paths, visited, block, exit);
        stretches[place] = (struct pair){arc.second, exit};
        exit = arc.first;
    }
    stretches[0] = (struct pair){ends.first, exit};
}
