/* The ctsp command: picks the subcommand, and turns its failure into a message. */
#include "commands.h"
#include "json.h"
#include "reader.h"

#include <limits.h>
#include <string.h>

typedef struct command {
    const char *name;
    const char *operands;
    const char *summary;
    exit_status (*run)(const arguments *args, ctsp_error *error);
    unsigned bit;
    int least_operands;
    int most_operands;
} command;

static const command commands[] = {
    {"solve", "FILE", "Find the cheapest route", command_solve, FOR_SOLVE, 1, 1},
    {"check", "FILE TOUR", "Say whether a tour is feasible, and what it costs", command_check,
     FOR_CHECK, 2, 2},
    {"info", "FILE", "Describe an instance", command_info, FOR_INFO, 1, 1},
    {"convert", "FILE OUT", "Write an instance as .gtsp, .csv, .lp or .tsp", command_convert,
     FOR_CONVERT, 2, 2},
    {"generate", "[FILE]", "Make an instance, or cluster the points in FILE", command_generate,
     FOR_GENERATE, 0, 1},
    {"merge", "FILE TOUR...", "Recombine tours into one at least as good", command_merge, FOR_MERGE,
     2, INT_MAX},
    {"batch", "[PATH]...", "Solve many files or folders, one JSON line each", command_batch,
     FOR_BATCH, 0, INT_MAX},
};
enum {
    COMMAND_COUNT = sizeof commands / sizeof *commands
};

static void print_overview(FILE *stream)
{
    fprintf(stream, "Usage: ctsp COMMAND [OPTION]...\n"
                    "Finds the cheapest route that visits each cluster's stops one after another.\n"
                    "\nCommands:\n");
    for (const command *entry = commands; entry < commands + COMMAND_COUNT; entry++) {
        fprintf(stream, "  %-8s %-13s %s\n", entry->name, entry->operands, entry->summary);
    }
    fprintf(stream, "\nFILE is CSV, JSON, GeoJSON or TSPLIB; - is standard input. For example:\n"
                    "  ctsp solve stops.csv --start depot --output route.svg\n"
                    "\nctsp COMMAND --help lists its options; ctsp --version gives the version.\n"
                    "Exit status: 0 done, 1 bad input or no feasible tour, 2 bad usage.\n");
}

static void print_help(const command *chosen)
{
    printf("Usage: ctsp %s %s [OPTION]...\n%s.\n", chosen->name, chosen->operands, chosen->summary);
    options_print(chosen->bit);
}

static const command *find_command(const char *name)
{
    for (const command *entry = commands; entry < commands + COMMAND_COUNT; entry++) {
        if (strcmp(entry->name, name) == 0) {
            return entry;
        }
    }
    return NULL;
}

static exit_status run_parsed(const command *chosen, const arguments *args, ctsp_error *error)
{
    if (arguments_has(args, OPTION_HELP)) {
        print_help(chosen);
        return EXIT_DONE;
    }
    if (args->operand_count < chosen->least_operands) {
        return fail_usage(error, "expected %s", chosen->operands);
    }
    if (args->operand_count > chosen->most_operands) {
        return fail_usage(error, "expected only %s, but \"%s\" follows", chosen->operands,
                          args->operands[chosen->most_operands]);
    }
    exit_status status = reader_check(args, error);
    return status == EXIT_DONE ? chosen->run(args, error) : status;
}

static void print_json_failure(const command *chosen, const ctsp_error *error)
{
    text object = {0};
    text_add(&object, chosen->bit == FOR_CHECK ? "{\"feasible\":false," : "{");
    json_add_failure(&object, error);
    text_add(&object, "}\n");
    text_print(&object, NULL);
}

static exit_status run(const command *chosen, int count, char **words)
{
    arguments args;
    ctsp_error error = {0};
    exit_status status = arguments_parse(&args, chosen->bit, count, words, &error);
    if (status == EXIT_DONE) {
        status = run_parsed(chosen, &args, &error);
    }
    if (status == EXIT_USAGE) {
        fprintf(stderr, "ctsp %s: %s\nSee: ctsp %s --help\n", chosen->name, error.message,
                chosen->name);
    } else if (error.status != CTSP_OK) {
        failure_print(&error);
        if (arguments_has(&args, OPTION_JSON)) {
            print_json_failure(chosen, &error);
        }
    }
    arguments_free(&args);
    return status;
}

static exit_status dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    const char *word = argv[1];
    if (strcmp(word, "--version") == 0) {
        printf("ctsp %s\n", ctsp_version());
        return EXIT_DONE;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        const command *topic = argc > 2 ? find_command(argv[2]) : NULL;
        if (topic != NULL) {
            print_help(topic);
        } else {
            print_overview(stdout);
        }
        return EXIT_DONE;
    }
    const command *chosen = find_command(word);
    if (chosen == NULL) {
        fprintf(stderr, "ctsp: unknown command \"%s\"\nSee: ctsp --help\n", word);
        return EXIT_USAGE;
    }
    return run(chosen, argc - 2, argv + 2);
}

exit_status command_main(int argc, char **argv)
{
    exit_status status = dispatch(argc, argv);
    if (status == EXIT_DONE && (fflush(stdout) != 0 || ferror(stdout))) {
        fprintf(stderr, "ctsp: cannot write to standard output\n");
        status = EXIT_FAILED;
    }
    return status;
}
