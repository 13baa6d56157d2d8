/* Seeded instances. Only arithmetic and sqrt are used, which round alike on every platform. */
#include <ctsp/generate.h>

#include "base/error.h"
#include "generate/kmeans.h"
#include "model/instance.h"

#include <math.h>

#define SKETCH_SIDE 1e6

/* An instance in the making: each vertex has its cluster, and a style gives it a place. */
struct sketch {
    int32_t n, clusters;
    int32_t *cluster_of;
    struct spot *spots;
    struct random random;
    struct arena scratch;
};

static struct spot sketch_uniform(struct sketch *sketch, struct spot_box box)
{
    struct spot spot;
    spot.x = box.low.x + random_unit(&sketch->random) * (box.high.x - box.low.x);
    spot.y = box.low.y + random_unit(&sketch->random) * (box.high.y - box.low.y);
    return spot;
}

static struct spot sketch_anywhere(struct sketch *sketch)
{
    return sketch_uniform(sketch, (struct spot_box){{0, 0}, {SKETCH_SIDE, SKETCH_SIDE}});
}

/* The sum of twelve uniform numbers has variance 1, and is very nearly normal. */
static double sketch_normal(struct sketch *sketch)
{
    double sum = -6;
    for (int i = 0; i < 12; i++) {
        sum += random_unit(&sketch->random);
    }
    return sum;
}

/* The square is cut into rows of as near the same number of cells as can be, one per cluster. */
static struct spot_box sketch_cell(const struct sketch *sketch, int32_t rows, int32_t cluster)
{
    int32_t row = cluster % rows;
    int32_t column = cluster / rows;
    int32_t columns = (sketch->clusters - row + rows - 1) / rows;
    double width = SKETCH_SIDE / columns;
    double height = SKETCH_SIDE / rows;
    return (struct spot_box){{column * width, row * height},
                             {(column + 1) * width, (row + 1) * height}};
}

static void sketch_cells(struct sketch *sketch, int32_t rows)
{
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        struct spot_box cell = sketch_cell(sketch, rows, sketch->cluster_of[vertex]);
        sketch->spots[vertex] = sketch_uniform(sketch, cell);
    }
}

static void sketch_clouds(struct sketch *sketch, double deviation)
{
    struct spot *centres = CTSP_NEW_RAW(&sketch->scratch, struct spot, sketch->clusters);
    if (centres == NULL) {
        return;
    }
    for (int32_t cluster = 0; cluster < sketch->clusters; cluster++) {
        centres[cluster] = sketch_anywhere(sketch);
    }
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        struct spot spot = centres[sketch->cluster_of[vertex]];
        spot.x += deviation * sketch_normal(sketch);
        spot.y += deviation * sketch_normal(sketch);
        sketch->spots[vertex] = spot;
    }
}

/*
 * An island grows as a sunflower does: its i-th point lies sqrt(i) steps from the middle, turned
 * by the golden angle from the one before. A little noise stands in for placing them by hand.
 */
static void sketch_islands(struct sketch *sketch, int32_t rows)
{
    const struct spot turn = {-0.7373688780783197, 0.6754902942615238};
    struct spot *headings = CTSP_NEW_RAW(&sketch->scratch, struct spot, sketch->clusters);
    int32_t *placed = CTSP_NEW(&sketch->scratch, int32_t, sketch->clusters);
    if (sketch->scratch.failed) {
        return;
    }
    double step = 0.15 * SKETCH_SIDE / sqrt(sketch->n);
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        int32_t cluster = sketch->cluster_of[vertex];
        struct spot last = placed[cluster] == 0 ? turn : headings[cluster];
        struct spot heading = {last.x * turn.x - last.y * turn.y,
                               last.x * turn.y + last.y * turn.x};
        headings[cluster] = heading;
        double radius = step * sqrt(0.5 + placed[cluster]++);
        struct spot_box cell = sketch_cell(sketch, rows, cluster);
        struct spot low = {(cell.low.x + cell.high.x) / 2 + radius * heading.x,
                           (cell.low.y + cell.high.y) / 2 + radius * heading.y};
        struct spot high = {low.x + step, low.y + step};
        sketch->spots[vertex] = sketch_uniform(sketch, (struct spot_box){low, high});
    }
}

static void sketch_kmeans(struct sketch *sketch)
{
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        sketch->spots[vertex] = sketch_anywhere(sketch);
    }
    ctsp__kmeans(&sketch->scratch, sketch->spots, sketch->n, sketch->clusters,
                 random_next(&sketch->random), sketch->cluster_of);
}

/* Every cluster gets one vertex, and the others fall at random. */
static void sketch_deal_clusters(struct sketch *sketch)
{
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        sketch->cluster_of[vertex] =
            vertex < sketch->clusters ? vertex : random_below(&sketch->random, sketch->clusters);
    }
    random_shuffle(&sketch->random, sketch->cluster_of, sketch->n);
}

/* A lack of memory shows in sketch->scratch. */
static void sketch_draw(struct sketch *sketch, ctsp_style style)
{
    double clusters_across = sqrt(sketch->clusters);
    sketch_deal_clusters(sketch);
    switch (style) {
    case CTSP_STYLE_KMEANS:
        sketch_kmeans(sketch);
        break;
    case CTSP_STYLE_CLOUDS:
        sketch_clouds(sketch, SKETCH_SIDE / sqrt(sketch->n));
        break;
    case CTSP_STYLE_ISLANDS:
        sketch_islands(sketch, (int32_t)clusters_across);
        break;
    case CTSP_STYLE_STRIPS:
        sketch_cells(sketch, sketch->clusters > 1 ? 2 : 1);
        break;
    case CTSP_STYLE_OVERLAPPING:
        sketch_clouds(sketch, SKETCH_SIDE / (5 * clusters_across));
        break;
    case CTSP_STYLE_GRID:
        sketch_cells(sketch, (int32_t)clusters_across);
        break;
    }
}

static ctsp_status sketch_into(struct sketch *sketch, ctsp_style style, ctsp_instance *instance,
                               ctsp_error *error)
{
    sketch->cluster_of = CTSP_NEW_RAW(&sketch->scratch, int32_t, sketch->n);
    sketch->spots = CTSP_NEW_RAW(&sketch->scratch, struct spot, sketch->n);
    if (!sketch->scratch.failed) {
        sketch_draw(sketch, style);
    }
    instance->source = COST_FROM_POINTS;
    instance->metric = CTSP_METRIC_TSPLIB_EUC;
    instance->x = CTSP_NEW_RAW(&instance->arena, double, sketch->n);
    instance->y = CTSP_NEW_RAW(&instance->arena, double, sketch->n);
    if (sketch->scratch.failed || instance->arena.failed) {
        return ctsp__fail_memory(error);
    }
    for (int32_t vertex = 0; vertex < sketch->n; vertex++) {
        instance->x[vertex] = floor(sketch->spots[vertex].x);
        instance->y[vertex] = floor(sketch->spots[vertex].y);
    }
    return ctsp__instance_finish(instance, sketch->cluster_of, error);
}

ctsp_status ctsp_generate_with(const ctsp_allocator *allocator, ctsp_style style, int32_t n,
                               int32_t clusters, uint64_t seed, ctsp_instance **out,
                               ctsp_error *error)
{
    if (out == NULL) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    if (style < CTSP_STYLE_KMEANS || style > CTSP_STYLE_GRID) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there is no style %d; they go from 1 to 6",
                         (int)style);
    }
    CTSP_TRY(ctsp__check_cluster_count(n, clusters, error));
    ctsp_instance *instance = NULL;
    CTSP_TRY(ctsp__instance_begin(allocator, n, &instance, error));

    struct sketch sketch = {.n = n, .clusters = clusters};
    sketch.random = random_stream(seed, (uint64_t)style);
    sketch.scratch = ctsp__arena(allocator);
    ctsp_status status = sketch_into(&sketch, style, instance, error);
    ctsp__arena_clear(&sketch.scratch);
    if (status != CTSP_OK) {
        ctsp_instance_free(instance);
        return status;
    }
    *out = instance;
    return CTSP_OK;
}

ctsp_status ctsp_generate(ctsp_style style, int32_t n, int32_t clusters, uint64_t seed,
                          ctsp_instance **out, ctsp_error *error)
{
    return ctsp_generate_with(NULL, style, n, clusters, seed, out, error);
}
