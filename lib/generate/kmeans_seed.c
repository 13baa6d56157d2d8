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

static void seeding_update_leaf(struct seeding *seeding, struct branch node, struct spot centre)
{
    double total = 0;
    double heaviest = 0;
    for (int32_t i = node.first; i < node.first + node.count; i++) {
        double distance = spot_distance2(spot_of(&seeding->tree->sites[i].place), centre);
        double weight = distance < seeding->weight[i] ? distance : seeding->weight[i];
        seeding->weight[i] = weight;
        total += weight;
        heaviest = weight > heaviest ? weight : heaviest;
    }
    seeding->total[node.index] = total;
    seeding->heaviest[node.index] = heaviest;
}

static void seeding_update(struct seeding *seeding, struct branch node, struct spot centre)
{
    struct place place = {{centre.x, centre.y, 0.0}};
    if (box_distance2(&seeding->tree->boxes[node.index], &place) >= seeding->heaviest[node.index]) {
        return;
    }
    if (node.count <= KMEANS_LEAF) {
        seeding_update_leaf(seeding, node, centre);
        return;
    }
    struct branch left = branch_half(node, false);
    struct branch right = branch_half(node, true);
    seeding_update(seeding, left, centre);
    seeding_update(seeding, right, centre);
    seeding->total[node.index] = seeding->total[left.index] + seeding->total[right.index];
    seeding->heaviest[node.index] =
        fmax(seeding->heaviest[left.index], seeding->heaviest[right.index]);
}

static int32_t seeding_draw(const struct seeding *seeding, struct random *random)
{
    struct branch node = branch_root(seeding->tree);
    double rest = random_unit(random) * seeding->total[node.index];
    while (node.count > KMEANS_LEAF) {
        double left_total = seeding->total[branch_half(node, false).index];
        if (rest < left_total) {
            node = branch_half(node, false);
        } else {
            rest -= left_total;
            node = branch_half(node, true);
        }
    }
    int32_t drawn = node.first;
    while (drawn < node.first + node.count - 1 && rest >= seeding->weight[drawn]) {
        rest -= seeding->weight[drawn++];
    }
    return drawn;
}

bool ctsp__kmeans_seed(struct arena *scratch, const struct box_tree *tree, struct random *random,
                       int32_t k, struct spot *centres)
{
    int32_t nodes = box_tree_room(tree->count, tree->leaf);
    struct seeding seeding = {.tree = tree};
    seeding.weight = CTSP_NEW_RAW(scratch, double, tree->count);
    seeding.total = CTSP_NEW(scratch, double, nodes);
    seeding.heaviest = CTSP_NEW_RAW(scratch, double, nodes);
    if (scratch->failed) {
        return false;
    }
    for (int32_t i = 0; i < tree->count; i++) {
        seeding.weight[i] = INFINITY;
    }
    for (int32_t node = 0; node < nodes; node++) {
        seeding.heaviest[node] = INFINITY;
    }

    centres[0] = spot_of(&tree->sites[random_below(random, tree->count)].place);
    for (int32_t centre = 1; centre < k; centre++) {
        seeding_update(&seeding, branch_root(tree), centres[centre - 1]);
        centres[centre] = spot_of(&tree->sites[seeding_draw(&seeding, random)].place);
    }
    return true;
}
