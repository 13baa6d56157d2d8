#include "names.h"

#include <stdlib.h>
#include <string.h>

ctsp_status names_add(names *self, const char *name, size_t length, ctsp_error *error)
{
    if (self->count == self->capacity) {
        size_t capacity = 2 * self->capacity + 16;
        char **items = realloc(self->items, capacity * sizeof *items);
        if (items == NULL) {
            return fail_memory(error);
        }
        self->items = items;
        self->capacity = capacity;
    }
    char *copy = calloc(length + 1, 1);
    if (copy == NULL) {
        return fail_memory(error);
    }
    self->items[self->count++] = memcpy(copy, name, length);
    return CTSP_OK;
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void names_sort(names *self)
{
    if (self->count == 0) {
        return;
    }
    qsort(self->items, self->count, sizeof *self->items, compare_names);
    size_t kept = 1;
    for (size_t i = 1; i < self->count; i++) {
        if (strcmp(self->items[i], self->items[kept - 1]) == 0) {
            free(self->items[i]);
        } else {
            self->items[kept++] = self->items[i];
        }
    }
    self->count = kept;
}

bool names_contain(const names *self, const char *name)
{
    return self->count > 0 &&
           bsearch(&name, self->items, self->count, sizeof *self->items, compare_names) != NULL;
}

void names_free(names *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->items[i]);
    }
    free(self->items);
}
