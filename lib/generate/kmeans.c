/*
 * Lloyd's algorithm, with the filtering of Kanungo and others: each box of the tree passes on to
 * its halves only the centres that may be nearest to one of its spots. A round then costs a few
 * distances per spot, however many centres there are.
 */
#include "generate/kmeans.h"

#include "base/sort.h"

enum {
    KMEANS_MOST_ROUNDS = 40
};

struct kmeans {
    struct box_tree tree;
    int32_t k;
    struct spot *centres;
    struct spot *sums; /* per centre */
    int32_t *sizes;    /* per centre */
    int32_t *label;    /* per spot, in the tree's order */
    bool changed;
};

/* A list of centres, with room after it for the lists of the levels below. */
struct kmeans_rivals {
    int32_t *items;
    int32_t count;
};

static int32_t kmeans_nearest(const struct kmeans *means, struct kmeans_rivals rivals,
                              struct spot spot)
{
    int32_t nearest = rivals.items[0];
    double least = spot_distance2(means->centres[nearest], spot);
    for (int32_t i = 1; i < rivals.count; i++) {
        double distance = spot_distance2(means->centres[rivals.items[i]], spot);
        nearest = distance < least ? rivals.items[i] : nearest;
        least = distance < least ? distance : least;
    }
    return nearest;
}

/* A rival that loses to the favourite at the corner that suits it best loses in the whole box. */
static struct kmeans_rivals kmeans_filter(const struct kmeans *means, struct kmeans_rivals rivals,
                                          const struct box *bounds)
{
    struct spot_box box = {spot_of(&bounds->low), spot_of(&bounds->high)};
    struct spot middle = {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
    struct kmeans_rivals kept = {rivals.items + rivals.count, 1};
    kept.items[0] = kmeans_nearest(means, rivals, middle);
    struct spot favourite = means->centres[kept.items[0]];
    for (int32_t i = 0; i < rivals.count; i++) {
        struct spot rival = means->centres[rivals.items[i]];
        struct spot corner = {rival.x > favourite.x ? box.high.x : box.low.x,
                              rival.y > favourite.y ? box.high.y : box.low.y};
        if (rivals.items[i] != kept.items[0] &&
            spot_distance2(rival, corner) < spot_distance2(favourite, corner)) {
            kept.items[kept.count++] = rivals.items[i];
        }
    }
    return kept;
}

static void kmeans_assign(struct kmeans *means, struct branch node, struct kmeans_rivals rivals)
{
    rivals = kmeans_filter(means, rivals, &means->tree.boxes[node.index]);
    if (rivals.count > 1 && node.count > KMEANS_LEAF) {
        kmeans_assign(means, branch_half(node, false), rivals);
        kmeans_assign(means, branch_half(node, true), rivals);
        return;
    }
    for (int32_t i = node.first; i < node.first + node.count; i++) {
        struct spot spot = spot_of(&means->tree.sites[i].place);
        int32_t centre = kmeans_nearest(means, rivals, spot);
        means->changed |= means->label[i] != centre;
        means->label[i] = centre;
        means->sums[centre].x += spot.x;
        means->sums[centre].y += spot.y;
        means->sizes[centre]++;
    }
}

static void kmeans_round(struct kmeans *means, int32_t *rival_stack)
{
    for (int32_t centre = 0; centre < means->k; centre++) {
        rival_stack[centre] = centre;
        means->sums[centre] = (struct spot){0, 0};
        means->sizes[centre] = 0;
    }
    means->changed = false;
    kmeans_assign(means, branch_root(&means->tree), (struct kmeans_rivals){rival_stack, means->k});
    for (int32_t centre = 0; centre < means->k; centre++) {
        struct spot sum = means->sums[centre];
        int32_t size = means->sizes[centre];
        if (size > 0) {
            means->centres[centre] = (struct spot){sum.x / size, sum.y / size};
        }
    }
}

/* Mostly it is duplicate points that leave a cluster empty; it takes a spot from a larger one. */
static void kmeans_fill_empty(struct kmeans *means)
{
    int32_t given = 0;
    for (int32_t centre = 0; centre < means->k; centre++) {
        if (means->sizes[centre] > 0) {
            continue;
        }
        while (means->sizes[means->label[given]] == 1) {
            given++;
        }
        means->sizes[means->label[given]]--;
        means->sizes[centre] = 1;
        means->label[given] = centre;
    }
}

/* The position on the Z-order curve: the bits of the column and of the row, interleaved. */
static int64_t kmeans_curve_key(struct spot spot, struct spot_box all)
{
    double side = fmax(all.high.x - all.low.x, all.high.y - all.low.y);
    int64_t column = slice_holding(spot.x - all.low.x, 0, side, INT32_MAX);
    int64_t row = slice_holding(spot.y - all.low.y, 0, side, INT32_MAX);
    int64_t key = 0;
    for (int bit = 0; bit < 31; bit++) {
        key |= ((column >> bit & 1) << 1 | (row >> bit & 1)) << 2 * bit;
    }
    return key;
}

/* The order of the spots decides which instance a seed gives, so it must stay that of the curve. */
static bool kmeans_plant(struct box_tree *tree, struct arena *arena, const struct spot *spots,
                         int32_t count)
{
    *tree = (struct box_tree){CTSP_NEW_RAW(arena, struct site, count), NULL, count, KMEANS_LEAF};
    tree->boxes = CTSP_NEW_RAW(arena, struct box, box_tree_room(count, KMEANS_LEAF));
    struct keyed *order = CTSP_NEW_RAW(arena, struct keyed, 2 * (size_t)count);
    if (arena->failed) {
        return false;
    }
    struct spot_box all = spot_box_around(spots, count);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        order[vertex] = (struct keyed){kmeans_curve_key(spots[vertex], all), vertex, 0};
    }
    ctsp__sort(order, order + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        struct spot spot = spots[order[i].item];
        tree->sites[i] = (struct site){{{spot.x, spot.y, 0.0}}, order[i].item, 0};
    }
    ctsp__arena_drop(arena, order);
    return ctsp__box_tree_build(NULL, tree, false);
}

bool ctsp__kmeans(struct arena *scratch, const struct spot *spots, int32_t n, int32_t k,
                  uint64_t seed, int32_t *labels)
{
    struct kmeans means = {.k = k};
    if (!kmeans_plant(&means.tree, scratch, spots, n)) {
        return false;
    }
    means.centres = CTSP_NEW_RAW(scratch, struct spot, k);
    means.sums = CTSP_NEW_RAW(scratch, struct spot, k);
    means.sizes = CTSP_NEW_RAW(scratch, int32_t, k);
    means.label = CTSP_NEW(scratch, int32_t, n);
    size_t lists = 2;
    for (int32_t count = n; count > KMEANS_LEAF; count -= count / 2) {
        lists++;
    }
    int32_t *rival_stack = CTSP_NEW_RAW(scratch, int32_t, (size_t)k * lists);
    struct random random = random_stream(seed, 0);
    if (scratch->failed || !ctsp__kmeans_seed(scratch, &means.tree, &random, k, means.centres)) {
        return false;
    }

    int32_t rounds = 0;
    do {
        kmeans_round(&means, rival_stack);
    } while (means.changed && ++rounds < KMEANS_MOST_ROUNDS);
    kmeans_fill_empty(&means);
    for (int32_t i = 0; i < n; i++) {
        labels[means.tree.sites[i].node] = means.label[i];
    }
    return true;
}
