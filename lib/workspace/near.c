/*
 * Sorting a few dozen numbers by comparisons spends its time on branches that cannot be foreseen.
 * So each edge gets a small key of its own, and its rank is the count of the smaller keys. That is
 * more work, but has no branch, and compilers do several lanes of it at once.
 */
#include "workspace/near.h"

#include "course/candidates.h"

enum {
    NEAR_LANES = 8,
    NEAR_LEAN = 14,
    NEAR_NODE_BITS = 6,
    NEAR_LENGTH_BITS = 22, /* which leaves three for the levels that an edge crosses */
    NEAR_MOST_LEVELS = 6,
    NEAR_OUTER_KEY = 1 << (NEAR_NODE_BITS + NEAR_LENGTH_BITS),
    NEAR_NO_KEY = 7 * NEAR_OUTER_KEY
};

static int near_bits(weight number)
{
    int exponent = 0;
    (void)frexp((double)number, &exponent);
    return exponent;
}

static void near_rank(const int32_t *restrict keys, int32_t size, int32_t *restrict nodes)
{
    for (int32_t first = 0; first < size; first += NEAR_LANES) {
        int32_t ranks[NEAR_LANES] = {0};
        for (int32_t other = 0; other < size; other++) {
            for (int32_t lane = 0; lane < NEAR_LANES / 2; lane++) {
                ranks[lane] += keys[other] < keys[first + lane];
                ranks[4 + lane] += keys[other] < keys[first + 4 + lane];
            }
        }
        for (int32_t lane = 0; lane < NEAR_LANES && first + lane < size; lane++) {
            nodes[ranks[lane]] = first + lane;
        }
    }
}

static void near_list(struct course *course, enum course_side side, int32_t node, int32_t *keys,
                      int32_t most)
{
    int32_t unfit = side == COURSE_AFTER ? COURSE_HEAD : course_tail(course);
    int32_t nodes[NEAR_MOST_NODES];
    keys[node] = NEAR_NO_KEY + node;
    keys[unfit] = NEAR_NO_KEY + unfit;
    near_rank(keys, course->size, nodes);
    int32_t count = course->size - 1 - (node != unfit);
    /* Half of the list is kept for other clusters. */
    int32_t skipped = 0;
    while (course->clustered && most + skipped < count &&
           keys[nodes[most / 2 + skipped]] < NEAR_OUTER_KEY) {
        skipped++;
    }
    count = count < most ? count : most;
    size_t size = (size_t)course->size;
    struct neighbour *near = course->near[side] + (size_t)node * COURSE_NEAR;
    const weight *weights = course->table + (size_t)node * (side == COURSE_AFTER ? size : 1);
    size_t stride = side == COURSE_AFTER ? 1 : size;
    for (int32_t i = 0; i < count; i++) {
        int32_t other = nodes[i < most / 2 ? i : i + skipped];
        near[i] = (struct neighbour){weights[(size_t)other * stride], other};
    }
    course->near_count[side][node] = (uint8_t)count;
}

static void near_pick_short(struct course *course, int32_t *keys, bool lean)
{
    size_t size = (size_t)course->size;
    int32_t *inward = keys + NEAR_KEY_ROOM / 2;
    int level_shift = near_bits(course->crossing) - 1;
    int length_shift = near_bits(course->longest) - NEAR_LENGTH_BITS;
    weight length_mask = course->crossing - 1;
    for (size_t from = 0; from < size; from++) {
        const weight *row = course->table + from * size;
        for (size_t to = 0; to < size; to++) {
            int32_t key = (int32_t)(row[to] >> level_shift << NEAR_LENGTH_BITS |
                                    (row[to] & length_mask) >> length_shift)
                          << NEAR_NODE_BITS;
            keys[from * NEAR_MOST_NODES + to] = key + (int32_t)to;
            inward[to * NEAR_MOST_NODES + from] = key + (int32_t)from;
        }
    }
    int32_t most = lean ? NEAR_LEAN : COURSE_NEAR;
    for (int32_t node = 0; node < course->size; node++) {
        size_t row = (size_t)node * NEAR_MOST_NODES;
        near_list(course, COURSE_AFTER, node, keys + row, most);
        course->near_count[COURSE_BEFORE][node] = 0;
        /* A descent needs these only to turn a stretch, which seldom pays one-way. */
        if (!lean || !course->asymmetric) {
            near_list(course, COURSE_BEFORE, node, inward + row, most);
        }
    }
}

void ctsp__near_pick(struct course *course, int32_t *keys, bool lean)
{
    /* Where the lists cannot hold every node, they must leave out those that a rule keeps away. */
    bool ruled = (course->times || course->precedence_count > 0) && course->size > COURSE_NEAR + 2;
    if (course->size <= NEAR_MOST_NODES && !ruled && !course->has_edge_rules &&
        course->instance->level_count <= NEAR_MOST_LEVELS) {
        near_pick_short(course, keys, lean);
        return;
    }
    for (int32_t node = 0; node < course->size; node++) {
        ctsp__candidates_pick(course, node);
    }
}
