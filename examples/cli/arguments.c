#include "arguments.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Reads the digits that `text` begins with. Returns what follows, or NULL. */
static const char *read_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    bool valid = isdigit((unsigned char)*text) && errno == 0 && *value >= least && *value <= most;
    return valid ? end : NULL;
}

static exit_status parse_whole(const option *entry, argument *use, ctsp_error *error)
{
    const char *rest = read_whole(use->text[0], entry->least, entry->most, &use->whole[0]);
    if (rest == NULL || *rest != '\0') {
        return fail_usage(error,
                          "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                          entry->name, entry->least, entry->most, use->text[0]);
    }
    return EXIT_DONE;
}

static exit_status parse_two_whole(const option *entry, argument *use, ctsp_error *error)
{
    const char *separator = strpbrk(entry->value, "x/");
    const char *rest = read_whole(use->text[0], 1, INT32_MAX, &use->whole[0]);
    bool separated = rest != NULL && *rest == *separator;
    rest = separated ? read_whole(rest + 1, 1, INT32_MAX, &use->whole[1]) : NULL;
    if (rest == NULL || *rest != '\0') {
        return fail_usage(error, "%s takes %s, two whole numbers from 1, not \"%s\"", entry->name,
                          entry->value, use->text[0]);
    }
    return EXIT_DONE;
}

static exit_status parse_real(const option *entry, argument *use, ctsp_error *error)
{
    char *end = NULL;
    use->real = strtod(use->text[0], &end);
    bool valid = end != use->text[0] && use->real >= 0;
    if (entry->kind == VALUE_FRACTION && strcmp(end, "%") == 0) {
        use->real /= 100;
        end++;
    }
    valid = valid && *end == '\0';
    if (entry->kind == VALUE_FRACTION && !(valid && use->real < 1)) {
        return fail_usage(error, "%s takes a fraction below 1, written as 0.01 or 1%%, not \"%s\"",
                          entry->name, use->text[0]);
    }
    if (!valid) {
        return fail_usage(error, "%s takes a number that is not negative, not \"%s\"", entry->name,
                          use->text[0]);
    }
    return EXIT_DONE;
}

static exit_status parse_choice(const option *entry, argument *use, ctsp_error *error)
{
    const char *typed = use->text[0];
    const char *choice = entry->value;
    for (use->whole[0] = 0; *choice != '\0'; use->whole[0]++) {
        size_t length = strcspn(choice, "|");
        size_t same = 0;
        while (same < length && tolower((unsigned char)typed[same]) == choice[same]) {
            same++;
        }
        if (same == length && typed[same] == '\0') {
            return EXIT_DONE;
        }
        choice += length + (choice[length] == '|');
    }
    return fail_usage(error, "%s takes one of %s, not \"%s\"", entry->name, entry->value, typed);
}

static exit_status parse_value(const option *entry, argument *use, ctsp_error *error)
{
    switch (entry->kind) {
    case VALUE_WHOLE:
        return parse_whole(entry, use, error);
    case VALUE_TWO_WHOLE:
        return parse_two_whole(entry, use, error);
    case VALUE_REAL:
    case VALUE_FRACTION:
        return parse_real(entry, use, error);
    case VALUE_CHOICE:
        return parse_choice(entry, use, error);
    default:
        return EXIT_DONE;
    }
}

static const char *spell_out(const char *word)
{
    static const char *const names[][2] = {{"-o", "--output"}, {"-q", "--quiet"}, {"-h", "--help"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(word, names[i][0]) == 0) {
            return names[i][1];
        }
    }
    return word;
}

static const option *find_option(unsigned command, const char *name, size_t length)
{
    for (const option *entry = options; entry < options + OPTION_COUNT; entry++) {
        if ((entry->commands & command) != 0 && strlen(entry->name) == length &&
            strncmp(entry->name, name, length) == 0) {
            return entry;
        }
    }
    return NULL;
}

/* Parses the option at **words, and moves on to its last value. NULL ends the words. */
static exit_status parse_option(unsigned command, char ***words, argument *use, ctsp_error *error)
{
    const char *word = spell_out(**words);
    size_t length = strcspn(word, "=");
    const option *entry = find_option(command, word, length);
    if (entry == NULL) {
        return fail_usage(error, "unknown option %.*s", (int)length, word);
    }
    use->id = (option_id)(entry - options);

    int wanted = (entry->kind != VALUE_NONE) + (entry->kind == VALUE_TWO_TEXTS);
    int found = 0;
    if (word[length] == '=') {
        use->text[found++] = word + length + 1;
    }
    while (found < wanted && (*words)[1] != NULL && strncmp((*words)[1], "--", 2) != 0) {
        use->text[found++] = *++*words;
    }
    if (found != wanted) {
        return fail_usage(error, "%s takes %s", entry->name, wanted ? entry->value : "no value");
    }
    return found ? parse_value(entry, use, error) : EXIT_DONE;
}

exit_status arguments_parse(arguments *self, unsigned command, int count, char **words,
                            ctsp_error *error)
{
    *self = (arguments){.command = command,
                        .given = calloc((size_t)count + 1, sizeof *self->given),
                        .operands = calloc((size_t)count + 1, sizeof *self->operands)};
    if (self->given == NULL || self->operands == NULL) {
        return exit_status_of(fail_memory(error));
    }
    bool options_ended = false;
    exit_status status = EXIT_DONE;
    for (; *words != NULL && status == EXIT_DONE; words++) {
        if (options_ended || **words != '-' || strcmp(*words, "-") == 0) {
            self->operands[self->operand_count++] = *words;
        } else if (strcmp(*words, "--") == 0) {
            options_ended = true;
        } else {
            status = parse_option(command, &words, &self->given[self->given_count++], error);
        }
    }
    return status;
}

void arguments_free(arguments *self)
{
    free(self->given);
    free(self->operands);
}

const argument *arguments_find(const arguments *self, option_id id)
{
    for (int i = self->given_count - 1; i >= 0; i--) {
        if (self->given[i].id == id) {
            return &self->given[i];
        }
    }
    return NULL;
}

bool arguments_has(const arguments *self, option_id id)
{
    return arguments_find(self, id) != NULL;
}

const char *arguments_text(const arguments *self, option_id id)
{
    const argument *use = arguments_find(self, id);
    return use != NULL ? use->text[0] : NULL;
}

uint64_t arguments_whole(const arguments *self, option_id id, uint64_t otherwise)
{
    const argument *use = arguments_find(self, id);
    return use != NULL ? use->whole[0] : otherwise;
}
