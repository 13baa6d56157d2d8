/*
 * k-means++ (Arthur and Vassilvitskii) draws each centre with a chance proportional to a spot's
 * weight, its squared distance to the centres so far. Each node of the tree keeps the sum of its
 * weights, to guide the draw, and the largest, so that a new centre visits only the boxes in
 * which it can lower one.
 */
#include "generate/kmeans.h"

#include <math.h>

struct seeding {
    const struct box_tree *tree;
    double *weight;   /* per spot */
    double *total;    /* per node */
    double *heaviest; /* per node */
};

static double seeding_clamp(double value, double low, double high)
{
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

static void seeding_update_leaf(struct seeding *seeding, struct box_node node, struct spot centre)
{
    double total = 0;
    double heaviest = 0;
    for (int32_t i = node.begin; i < node.end; i++) {
        double distance = spot_distance2(seeding->tree->spots[i], centre);
        double weight = distance < seeding->weight[i] ? distance : seeding->weight[i];
        seeding->weight[i] = weight;
        total += weight;
        heaviest = weight > heaviest ? weight : heaviest;
    }
    seeding->total[node.index] = total;
    seeding->heaviest[node.index] = heaviest;
}

static void seeding_update(struct seeding *seeding, struct box_node node, struct spot centre)
{
    struct spot_box box = seeding->tree->boxes[node.index];
    struct spot nearest = {seeding_clamp(centre.x, box.low.x, box.high.x),
                           seeding_clamp(centre.y, box.low.y, box.high.y)};
    if (spot_distance2(nearest, centre) >= seeding->heaviest[node.index]) {
        return;
    }
    if (box_is_leaf(node)) {
        seeding_update_leaf(seeding, node, centre);
        return;
    }
    struct box_node left = box_left(node);
    struct box_node right = box_right(node);
    seeding_update(seeding, left, centre);
    seeding_update(seeding, right, centre);
    seeding->total[node.index] = seeding->total[left.index] + seeding->total[right.index];
    seeding->heaviest[node.index] =
        fmax(seeding->heaviest[left.index], seeding->heaviest[right.index]);
}

static int32_t seeding_draw(const struct seeding *seeding, struct random *random)
{
    struct box_node node = box_root(seeding->tree);
    double rest = random_unit(random) * seeding->total[node.index];
    while (!box_is_leaf(node)) {
        double left_total = seeding->total[box_left(node).index];
        if (rest < left_total) {
            node = box_left(node);
        } else {
            rest -= left_total;
            node = box_right(node);
        }
    }
    int32_t drawn = node.begin;
    while (drawn < node.end - 1 && rest >= seeding->weight[drawn]) {
        rest -= seeding->weight[drawn++];
    }
    return drawn;
}

bool ctsp__kmeans_seed(struct arena *scratch, const struct box_tree *tree, struct random *random,
                       int32_t k, struct spot *centres)
{
    int32_t nodes = (int32_t)1 << tree->height;
    struct seeding seeding = {.tree = tree};
    seeding.weight = CTSP_NEW_RAW(scratch, double, tree->size);
    seeding.total = CTSP_NEW(scratch, double, nodes);
    seeding.heaviest = CTSP_NEW_RAW(scratch, double, nodes);
    if (scratch->failed) {
        return false;
    }
    for (int32_t i = 0; i < tree->size; i++) {
        seeding.weight[i] = INFINITY;
    }
    for (int32_t node = 0; node < nodes; node++) {
        seeding.heaviest[node] = INFINITY;
    }

    centres[0] = tree->spots[random_below(random, tree->size)];
    for (int32_t centre = 1; centre < k; centre++) {
        seeding_update(&seeding, box_root(tree), centres[centre - 1]);
        centres[centre] = tree->spots[seeding_draw(&seeding, random)];
    }
    return true;
}
