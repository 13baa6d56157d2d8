/*
 * G1 and G5 on one instance: the built-in callbacks against the textbook's full scans in the same
 * pipeline, and two threads against one. Prints a Markdown table.
 */
#include "support/textbook.h"

#include <ctsp/io.h>
#include <ctsp/operators.h>
#include <ctsp/solve.h>

#include <stdio.h>
#include <stdlib.h>

enum {
    ITERATIONS = 200
};

struct entrant {
    const char *name;
    int32_t threads;
    ctsp_improve_fn two_opt; /* the textbook's, or NULL for the built-in callbacks */
};

struct result {
    double seconds, cost;
};

static void check(ctsp_status status, const ctsp_error *error)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "grasp_speed: %s\n", error->message);
        exit(1);
    }
}

/* The textbook's G5 keeps the built-in RC3, and so gets its walks at the library's speed. */
static ctsp_config *textbook_config(ctsp_preset preset, ctsp_improve_fn two_opt,
                                    struct textbook *book)
{
    ctsp_config *config = NULL;
    ctsp_error error;
    check(
        ctsp_config_create(preset == CTSP_PRESET_G5 ? preset : CTSP_PRESET_EMPTY, &config, &error),
        &error);
    check(ctsp_config_set_construct(config, textbook_nearest_insertion, book, &error), &error);
    if (preset == CTSP_PRESET_G5) {
        const ctsp_improve_fn scans[] = {textbook_one_shift, textbook_drop_cheap, textbook_two_swap,
                                         two_opt};
        for (size_t i = 0; i < sizeof scans / sizeof *scans; i++) {
            check(ctsp_config_add_neighbourhood(config, scans[i], book, &error), &error);
        }
    } else {
        check(ctsp_config_add_improve(config, two_opt, book, &error), &error);
    }
    return config;
}

static struct result run(const ctsp_instance *instance, struct textbook *book, ctsp_preset preset,
                         struct entrant entrant, int32_t seeds)
{
    ctsp_config *config = NULL;
    ctsp_error error;
    if (entrant.two_opt) {
        config = textbook_config(preset, entrant.two_opt, book);
    } else {
        check(ctsp_config_create(preset, &config, &error), &error);
    }
    check(ctsp_config_set_iterations(config, ITERATIONS, &error), &error);
    check(ctsp_config_set_threads(config, entrant.threads, &error), &error);
    struct result mean = {0.0, 0.0};
    for (int32_t seed = 1; seed <= seeds; seed++) {
        ctsp_solution *tour = NULL;
        check(ctsp_config_set_seed(config, (uint64_t)seed, &error), &error);
        check(ctsp_solve(instance, config, &tour, &error), &error);
        mean.seconds += ctsp_solution_seconds(tour) / seeds;
        mean.cost += ctsp_solution_cost(tour) / seeds;
        ctsp_solution_free(tour);
    }
    ctsp_config_free(config);
    return mean;
}

static void compare(const ctsp_instance *instance, struct textbook *book, ctsp_preset preset)
{
    static const struct entrant entrants[] = {
        {"built in", 1, NULL},
        {"built in", 2, NULL},
        {"textbook", 1, textbook_best_two_opt},
        {"textbook, first-improvement 2-opt", 1, textbook_two_opt}};
    double baseline = 0.0;
    for (size_t i = 0; i < sizeof entrants / sizeof *entrants; i++) {
        bool slow = entrants[i].two_opt == textbook_best_two_opt ||
                    (entrants[i].two_opt && preset == CTSP_PRESET_G5);
        int32_t seeds = slow ? 1 : 5;
        struct result result = run(instance, book, preset, entrants[i], seeds);
        baseline = i == 0 ? result.seconds : baseline;
        printf("| G%d | %s | %d | %d | %.3f | %.3f | %.2f | %.0f |\n", (int)preset,
               entrants[i].name, (int)entrants[i].threads, (int)seeds, result.seconds,
               1e3 * result.seconds / ITERATIONS, result.seconds / baseline, result.cost);
        fflush(stdout);
    }
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: grasp_speed INSTANCE\n", stderr);
        return 2;
    }
    ctsp_instance *instance = NULL;
    ctsp_error error;
    check(ctsp_instance_read_file(argv[1], &instance, &error), &error);
    struct textbook *book = textbook_create(instance);
    if (!book) {
        fputs("grasp_speed: out of memory\n", stderr);
        return 1;
    }
    puts("| pipeline | callbacks | threads | seeds | seconds | ms per iteration | times the first "
         "row | mean cost |");
    puts("|---|---|--:|--:|--:|--:|--:|--:|");
    compare(instance, book, CTSP_PRESET_G1);
    compare(instance, book, CTSP_PRESET_G5);
    textbook_free(book);
    ctsp_instance_free(instance);
    return 0;
}
