/* A growing string. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "failure.h"

/* Start from {0}. Running out of memory sets `failed`, so that one check at the end will do. */
typedef struct text {
    char *bytes; /* ends in a zero byte, once anything was added */
    size_t size;
    size_t capacity;
    bool failed;
} text;

/* A ctsp_write_fn, whose `self` is a text. */
bool text_write(const void *data, size_t size, void *self);

void text_add(text *self, const char *string);

/* Adds the fewest digits, from 15, that read back as the same number. */
void text_add_number(text *self, double number);

/* Replaces the text with a stream's next line, its line feed included. False at the end. */
bool text_read_line(text *self, FILE *stream);

/* Writes the text to standard output, and frees it. `error` may be NULL. */
ctsp_status text_print(text *self, ctsp_error *error);

void text_free(text *self);

#endif
