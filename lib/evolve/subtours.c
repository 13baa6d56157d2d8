#include "evolve/subtours.h"

#include <string.h>

static int32_t subtour_leader(const struct assembly *assembly, int32_t segment)
{
    struct assembly_segment *segments = assembly->segments;
    while (segments[segment].subtour != segment) {
        segment = segments[segment].subtour = segments[segments[segment].subtour].subtour;
    }
    return segment;
}

static void subtour_unite(struct assembly *assembly, int32_t first, int32_t second)
{
    struct assembly_segment *joining = &assembly->segments[subtour_leader(assembly, first)];
    struct assembly_segment *leading = &assembly->segments[subtour_leader(assembly, second)];
    if (joining != leading) {
        int32_t next = joining->next;
        joining->next = leading->next;
        leading->next = next;
        leading->size += joining->size;
        joining->subtour = leading->subtour;
    }
}

/* Segment i runs from just after cut i - 1 to cut i; the first wraps around the array. */
static struct pair subtour_segment_span(const struct assembly *assembly, int32_t segment)
{
    int32_t last = (int32_t)assembly->cuts[segment].key;
    int32_t first =
        1 + (int32_t)assembly->cuts[(segment > 0 ? segment : assembly->cut_count) - 1].key;
    return (struct pair){first, last};
}

static int32_t subtour_segment_at(const struct assembly *assembly, int32_t position)
{
    int32_t low = 0;
    for (int32_t high = assembly->cut_count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (assembly->cuts[middle].key < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < assembly->cut_count ? low : 0;
}

int32_t ctsp__subtours_find(struct assembly *assembly)
{
    const struct tour *parent = assembly->parent;
    ctsp__sort(assembly->cuts, assembly->cuts + assembly->cut_count, (size_t)assembly->cut_count);
    for (int32_t i = 0; i < assembly->cut_count; i++) {
        struct pair span = subtour_segment_span(assembly, i);
        int32_t size = span.second - span.first + 1 + (i == 0 ? parent->size : 0);
        assembly->segments[i] = (struct assembly_segment){i, size, i};
        assembly->segment_of[parent->order[span.first]] = i;
        assembly->segment_of[parent->order[span.second]] = i;
    }
    for (int32_t i = 0; i < assembly->change_count; i++) {
        int32_t node = assembly->changes[i].node;
        for (int side = 0; side < 2; side++) {
            int32_t other = assembly->links[node].to[side];
            if (other > node && assembly->changed[other]) {
                subtour_unite(assembly, assembly->segment_of[node], assembly->segment_of[other]);
            }
        }
    }
    int32_t count = 0;
    for (int32_t i = 0; i < assembly->cut_count; i++) {
        if (assembly->segments[i].subtour == i) {
            assembly->leaders[count++] = i;
        }
    }
    return count;
}

/*
 * Marks the nodes at these positions, and lists them: of a whole cluster only its gates, at the
 * back of `members`, and any others at the front. `listed` counts both kinds.
 */
static void subtour_mark_span(struct assembly *assembly, int32_t first, int32_t last,
                              struct pair *listed)
{
    const struct problem *problem = assembly->problem;
    const int32_t *order = assembly->parent->order;
    int32_t *back = assembly->members + problem->size - 1;
    uint32_t stamp = assembly->stamp;
    for (int32_t at = first; at <= last;) {
        int32_t cluster = problem->clusters.of[order[at]];
        const int32_t *range = problem->clusters.start + cluster;
        int32_t end = at + range[1] - range[0] - 1;
        if (end <= last && problem->clusters.of[order[end]] == cluster &&
            problem->clusters.of[order[at - 1]] != cluster) {
            for (int32_t node = range[0]; node < range[1]; node++) {
                assembly->mark[node] = stamp;
            }
            back[-listed->second] = order[at];
            listed->second += end > at;
            back[-listed->second++] = order[end];
            at = end + 1;
            continue;
        }
        for (; at <= last && order[at] >= range[0] && order[at] < range[1]; at++) {
            assembly->mark[order[at]] = stamp;
            assembly->members[listed->first++] = order[at];
        }
    }
}

/* Moves the leader of the smallest subtour to the end of the list, and returns it. */
static int32_t subtour_pick_smallest(struct assembly *assembly, int32_t left)
{
    int32_t *leaders = assembly->leaders;
    int32_t smallest = 0;
    for (int32_t i = 1; i < left; i++) {
        if (assembly->segments[leaders[i]].size < assembly->segments[leaders[smallest]].size) {
            smallest = i;
        }
    }
    int32_t leader = leaders[smallest];
    leaders[smallest] = leaders[left - 1];
    return leaders[left - 1] = leader;
}

struct pair ctsp__subtours_mark_smallest(struct assembly *assembly, int32_t left)
{
    int32_t leader = subtour_pick_smallest(assembly, left);
    /* The larger it is, the less often it is looked through. The cuts stand in for chance. */
    struct random random = {(uint64_t)assembly->cuts[0].key +
                            (uint64_t)assembly->segments[leader].size};
    if (random_below(&random, assembly->segments[leader].size) >=
        assembly->problem->strategy.population.scanned) {
        return (struct pair){0, 0};
    }
    int32_t size = assembly->parent->size;
    if (++assembly->stamp == 0) {
        memset(assembly->mark, 0, (size_t)size * sizeof *assembly->mark);
        assembly->stamp = 1;
    }
    struct pair listed = {0, 0};
    int32_t segment = leader;
    do {
        struct pair span = subtour_segment_span(assembly, segment);
        if (segment == 0) {
            subtour_mark_span(assembly, span.first, size - 1, &listed);
        }
        subtour_mark_span(assembly, segment == 0 ? 0 : span.first, span.second, &listed);
        segment = assembly->segments[segment].next;
    } while (segment != leader);
    return listed;
}

void ctsp__subtours_splice(struct assembly *assembly, int32_t left, const struct splice *splice)
{
    ctsp__assembly_unlink(assembly, splice->a, splice->b);
    ctsp__assembly_unlink(assembly, splice->d, splice->c);
    ctsp__assembly_link(assembly, splice->a, splice->c);
    ctsp__assembly_link(assembly, splice->d, splice->b);
    subtour_unite(assembly, assembly->leaders[left - 1],
                  subtour_segment_at(assembly, assembly->parent->position[splice->c]));
}
