/*
 * Routes 1,000 generated pick lists on one thread with default settings, and prints the latency
 * and the walk saved against two rules that pickers follow. Those keep the zones together too, and
 * are given the shortest walk from each pick to the next, which can only flatter S-shape.
 */
#include "base/clock.h"
#include "base/random.h"

#include <ctsp/ctsp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LISTS = 1000,
    SIZES = 6,
    KINDS = 2 * SIZES,
    MOST_LINES = 120
};
enum {
    AISLES = 24,
    SPACING = 300,
    BLOCKS = 3,
    BLOCK_LENGTH = 1500,
    SLOT = 100
};

static const int32_t sizes[SIZES] = {8, 15, 30, 50, 80, MOST_LINES};

struct list {
    int32_t lines;
    ctsp_location where[MOST_LINES];
    int32_t zone[MOST_LINES];
};

struct tally {
    int count;
    double build[LISTS / KINDS + 1], total[LISTS / KINDS + 1]; /* seconds */
    double walk, s_shape, nearest;
};

static void require(ctsp_status status, const ctsp_error *error)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "picking: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

/* Zones are twelve areas of six aisles by one block, or four kinds of goods stored anywhere. */
static void generate(struct list *list, struct random *random, bool by_area)
{
    for (int32_t line = 0; line < list->lines; line++) {
        int32_t aisle = random_below(random, AISLES);
        int32_t block = random_below(random, BLOCKS);
        int32_t slot = 1 + random_below(random, BLOCK_LENGTH / SLOT - 1);
        list->where[line] = (ctsp_location){NULL, aisle + 1, block * BLOCK_LENGTH + slot * SLOT};
        list->zone[line] = by_area ? aisle / 6 * BLOCKS + block : random_below(random, 4);
    }
}

/* A picker who follows a rule. Line i is vertex i + 1. */
struct picker {
    const struct list *list;
    const ctsp_instance *instance;
    int32_t order[MOST_LINES + 1];
    int32_t count;
    bool picked[MOST_LINES];
    ctsp_location at;
};

static void pick(struct picker *picker, int32_t line)
{
    picker->picked[line] = true;
    picker->order[picker->count++] = line + 1;
    picker->at = picker->list->where[line];
}

/* The nearest line that is left in a zone, or with -1 in any; -1 if there is none. */
static int32_t nearest_line(const struct picker *picker, int32_t zone)
{
    int32_t best = -1;
    double least = INFINITY;
    for (int32_t line = 0; line < picker->list->lines; line++) {
        double walk =
            ctsp_instance_cost(picker->instance, picker->order[picker->count - 1], line + 1);
        if (!picker->picked[line] && (zone < 0 || picker->list->zone[line] == zone) &&
            walk < least) {
            least = walk;
            best = line;
        }
    }
    return best;
}

static void pick_zone_nearest_first(struct picker *picker, int32_t zone)
{
    for (int32_t line = nearest_line(picker, zone); line >= 0; line = nearest_line(picker, zone)) {
        pick(picker, line);
    }
}

static bool is_in_block(const struct list *list, int32_t line, int32_t zone, int32_t block)
{
    return list->zone[line] == zone && (int32_t)list->where[line].position / BLOCK_LENGTH == block;
}

/* Takes a zone's picks in one block's stretch of an aisle; false if it has none. */
static bool pick_stretch(struct picker *picker, int32_t zone, int32_t block, int32_t aisle,
                         bool rising)
{
    const struct list *list = picker->list;
    int32_t before = picker->count;
    for (int32_t step = SLOT; step < BLOCK_LENGTH; step += SLOT) {
        int32_t position = block * BLOCK_LENGTH + (rising ? step : BLOCK_LENGTH - step);
        for (int32_t line = 0; line < list->lines; line++) {
            if (list->zone[line] == zone && list->where[line].aisle == aisle &&
                list->where[line].position == position) {
                pick(picker, line);
            }
        }
    }
    return picker->count > before;
}

/* Sweeps a block from its nearer side, up one aisle with picks and down the next. */
static void pick_block_in_s_shape(struct picker *picker, int32_t zone, int32_t block)
{
    int32_t first = AISLES;
    int32_t last = 1;
    for (int32_t line = 0; line < picker->list->lines; line++) {
        if (is_in_block(picker->list, line, zone, block)) {
            int32_t aisle = picker->list->where[line].aisle;
            first = aisle < first ? aisle : first;
            last = aisle > last ? aisle : last;
        }
    }
    bool rightward = 2 * picker->at.aisle <= first + last;
    bool rising = picker->at.position <= (block + 0.5) * BLOCK_LENGTH;
    for (int32_t i = 0; i <= last - first; i++) {
        if (pick_stretch(picker, zone, block, rightward ? first + i : last - i, rising)) {
            rising = !rising;
        }
    }
}

static void pick_zone_in_s_shape(struct picker *picker, int32_t zone)
{
    bool from_front = picker->at.position <= BLOCKS * BLOCK_LENGTH / 2.0;
    for (int32_t i = 0; i < BLOCKS; i++) {
        pick_block_in_s_shape(picker, zone, from_front ? i : BLOCKS - 1 - i);
    }
}

/* The checked walk of a picker who always goes on to the nearest zone. */
static double walk_by_rule(const struct list *list, const ctsp_instance *instance,
                           void (*pick_zone)(struct picker *, int32_t))
{
    struct picker picker = {.list = list, .instance = instance, .count = 1, .at = {NULL, 1, 0}};
    while (picker.count <= list->lines) {
        pick_zone(&picker, list->zone[nearest_line(&picker, -1)]);
    }
    ctsp_error error;
    ctsp_solution *route;
    require(ctsp_solution_create(instance, picker.count, picker.order, &route, &error), &error);
    double walk = ctsp_solution_cost(route);
    ctsp_solution_free(route);
    return walk;
}

static void measure(const ctsp_layout *layout, const ctsp_config *config, const struct list *list,
                    struct tally *tally)
{
    ctsp_error error;
    ctsp_instance *instance;
    ctsp_solution *route;
    double began = ctsp__clock();
    require(ctsp_instance_from_picks(layout, list->lines, list->where, list->zone, NULL, NULL,
                                     &instance, &error),
            &error);
    tally->build[tally->count] = ctsp__clock() - began;
    require(ctsp_solve(instance, config, &route, &error), &error);
    tally->total[tally->count++] = ctsp__clock() - began;

    tally->walk += ctsp_solution_cost(route);
    tally->s_shape += walk_by_rule(list, instance, pick_zone_in_s_shape);
    tally->nearest += walk_by_rule(list, instance, pick_zone_nearest_first);
    ctsp_solution_free(route);
    ctsp_instance_free(instance);
}

static int compare_seconds(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* By nearest rank, in milliseconds. */
static double percentile(double *seconds, int count, int percent)
{
    qsort(seconds, (size_t)count, sizeof *seconds, compare_seconds);
    return 1e3 * seconds[(count * percent + 99) / 100 - 1];
}

static void report(struct tally *tallies)
{
    puts("| lines | zones | lists | median ms | 99th percentile ms | building, median ms "
         "| saved on S-shape | saved on nearest neighbour |");
    puts("|--:|---|--:|--:|--:|--:|--:|--:|");
    for (int kind = 0; kind < KINDS; kind++) {
        struct tally *tally = &tallies[kind];
        printf(
            "| %d | %s | %d | %.3f | %.3f | %.3f | %.1f%% | %.1f%% |\n", (int)sizes[kind / 2],
            kind % 2 ? "goods" : "areas", tally->count, percentile(tally->total, tally->count, 50),
            percentile(tally->total, tally->count, 99), percentile(tally->build, tally->count, 50),
            100 * (1 - tally->walk / tally->s_shape), 100 * (1 - tally->walk / tally->nearest));
    }
}

int main(void)
{
    static struct tally tallies[KINDS];
    const double cross[BLOCKS + 1] = {0, BLOCK_LENGTH, 2 * BLOCK_LENGTH, 3 * BLOCK_LENGTH};
    ctsp_error error;
    ctsp_layout *layout;
    ctsp_config *config;
    require(ctsp_layout_create_aisles(AISLES, SPACING, BLOCKS + 1, cross, 0, &layout, &error),
            &error);
    require(ctsp_layout_finish(layout, (ctsp_location){NULL, 1, 0}, &error), &error);
    require(ctsp_config_create(CTSP_PRESET_AUTO, &config, &error), &error);
    for (int number = 0; number < LISTS; number++) {
        int kind = number % KINDS;
        struct random random = random_stream(1, (uint64_t)number);
        struct list list = {.lines = sizes[kind / 2]};
        generate(&list, &random, kind % 2 == 0);
        measure(layout, config, &list, &tallies[kind]);
    }
    report(tallies);
    ctsp_config_free(config);
    ctsp_layout_free(layout);
    return EXIT_SUCCESS;
}
