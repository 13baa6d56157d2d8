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

/* The slowest get few iterations; G5's ten are enough to fill the pool and relink it. */
static const struct entrant {
    ctsp_preset preset;
    int32_t iterations, seeds, threads;
    const char *name;
    ctsp_improve_fn two_opt; /* the textbook's, or NULL for the built-in callbacks */
} entrants[] = {{CTSP_PRESET_G1, 200, 2, 1, "built in", NULL},
                {CTSP_PRESET_G1, 200, 2, 2, "built in", NULL},
                {CTSP_PRESET_G1, 200, 2, 1, "textbook, first-improvement 2-opt", textbook_two_opt},
                {CTSP_PRESET_G1, 10, 1, 1, "built in", NULL},
                {CTSP_PRESET_G1, 10, 1, 1, "textbook", textbook_best_two_opt},
                {CTSP_PRESET_G5, 200, 2, 1, "built in", NULL},
                {CTSP_PRESET_G5, 200, 2, 2, "built in", NULL},
                {CTSP_PRESET_G5, 10, 1, 1, "built in", NULL},
                {CTSP_PRESET_G5, 10, 1, 1, "textbook", textbook_best_two_opt}};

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

static struct result run(const ctsp_instance *instance, struct textbook *book,
                         struct entrant entrant)
{
    ctsp_config *config = NULL;
    ctsp_error error;
    if (entrant.two_opt) {
        config = textbook_config(entrant.preset, entrant.two_opt, book);
    } else {
        check(ctsp_config_create(entrant.preset, &config, &error), &error);
    }
    check(ctsp_config_set_iterations(config, entrant.iterations, &error), &error);
    check(ctsp_config_set_threads(config, entrant.threads, &error), &error);
    struct result mean = {0.0, 0.0};
    for (int32_t seed = 1; seed <= entrant.seeds; seed++) {
        ctsp_solution *tour = NULL;
        check(ctsp_config_set_seed(config, (uint64_t)seed, &error), &error);
        check(ctsp_solve(instance, config, &tour, &error), &error);
        mean.seconds += ctsp_solution_seconds(tour) / entrant.seeds;
        mean.cost += ctsp_solution_cost(tour) / entrant.seeds;
        ctsp_solution_free(tour);
    }
    ctsp_config_free(config);
    return mean;
}

static void compare(const ctsp_instance *instance, struct textbook *book)
{
    puts("| pipeline | callbacks | iterations | seeds | threads | seconds | ms per iteration | "
         "time against built in, one thread | mean cost |");
    puts("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    double baseline = 0.0;
    for (size_t i = 0; i < sizeof entrants / sizeof *entrants; i++) {
        struct entrant entrant = entrants[i];
        struct result result = run(instance, book, entrant);
        baseline = !entrant.two_opt && entrant.threads == 1 ? result.seconds : baseline;
        printf("| G%d | %s | %d | %d | %d | %.3f | %.3f | %.2f | %.0f |\n", (int)entrant.preset,
               entrant.name, (int)entrant.iterations, (int)entrant.seeds, (int)entrant.threads,
               result.seconds, 1e3 * result.seconds / entrant.iterations, result.seconds / baseline,
               result.cost);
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
    compare(instance, book);
    textbook_free(book);
    ctsp_instance_free(instance);
    return 0;
}
