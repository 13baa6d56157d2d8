/* A list of distinct texts, with look-up by text. */
#ifndef CTSP_BASE_NAMES_H
#define CTSP_BASE_NAMES_H

#include "base/memory.h"

/* All zero is the empty list. Give it the same arena each time. */
struct names {
    int32_t count;
    char *text;      /* the names, each with its NUL */
    size_t *offsets; /* count + 1 of them, into `text` */
    int32_t *slots;  /* open addressing: index + 1, or 0 */
    size_t slot_count;
};

/* The index of a name, or -1. `text` needs no NUL. */
int32_t ctsp__names_find(const struct names *names, const char *text, size_t length);

/* The index of a name, which is appended if it is new; -1 if memory ran out. */
int32_t ctsp__names_intern(struct names *names, struct arena *arena, const char *text,
                           size_t length);

/* NULL if there is no such index. The text moves when the list grows. */
static inline const char *names_at(const struct names *names, int32_t index)
{
    return index >= 0 && index < names->count ? names->text + names->offsets[index] : NULL;
}

#endif
