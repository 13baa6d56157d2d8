/* A parsed command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "failure.h"
#include "options.h"

/* One use of an option. Its kind decides which of the values are set. */
typedef struct argument {
    option_id id;
    const char *text[2];
    uint64_t whole[2];
    double real;
} argument;

typedef struct arguments {
    unsigned command; /* its bit, such as FOR_SOLVE */
    argument *given;  /* in the order typed */
    int given_count;
    const char **operands;
    int operand_count;
} arguments;

/* Parses the words after the subcommand. Call arguments_free() even if it fails. */
exit_status arguments_parse(arguments *self, unsigned command, int count, char **words,
                            ctsp_error *error);

void arguments_free(arguments *self);

/* The last use of an option, or NULL. */
const argument *arguments_find(const arguments *self, option_id id);

bool arguments_has(const arguments *self, option_id id);

/* The value of the last use of an option, or NULL. */
const char *arguments_text(const arguments *self, option_id id);

/* The number or the choice of the last use of an option, or else `otherwise`. */
uint64_t arguments_whole(const arguments *self, option_id id, uint64_t otherwise);

#endif
