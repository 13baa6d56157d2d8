/* A list of strings, which it owns. Start from {0}. */
#ifndef CLI_NAMES_H
#define CLI_NAMES_H

#include "failure.h"

typedef struct names {
    char **items;
    size_t count;
    size_t capacity;
} names;

/* Appends a copy of the first `length` bytes of `name`. */
ctsp_status names_add(names *self, const char *name, size_t length, ctsp_error *error);

/* Sorts the list by its bytes, and drops repeats. */
void names_sort(names *self);

/* Searches a sorted list. */
bool names_contain(const names *self, const char *name);

void names_free(names *self);

#endif
