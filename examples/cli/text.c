#include "text.h"

#include <stdlib.h>
#include <string.h>

bool text_write(const void *data, size_t size, void *self)
{
    text *to = self;
    if (!to->failed && (to->bytes == NULL || size >= to->capacity - to->size)) {
        size_t capacity = 2 * (to->size + size) + 64;
        char *bytes = to->size + size < SIZE_MAX / 4 ? realloc(to->bytes, capacity) : NULL;
        to->failed = bytes == NULL;
        if (bytes != NULL) {
            to->bytes = bytes;
            to->capacity = capacity;
        }
    }
    if (to->failed) {
        return false;
    }
    memcpy(to->bytes + to->size, data, size);
    to->size += size;
    to->bytes[to->size] = '\0';
    return true;
}

void text_add(text *self, const char *string)
{
    text_write(string, strlen(string), self);
}

void text_add_number(text *self, double number)
{
    char digits[32];
    int precision = 15;
    do {
        snprintf(digits, sizeof digits, "%.*g", precision++, number);
    } while (precision <= 17 && strtod(digits, NULL) != number);
    text_add(self, digits);
}

bool text_read_line(text *self, FILE *stream)
{
    self->size = 0;
    for (int next = getc(stream); next != EOF; next = getc(stream)) {
        char byte = (char)next;
        if (!text_write(&byte, 1, self) || byte == '\n') {
            break;
        }
    }
    return self->size > 0 && !self->failed;
}

ctsp_status text_print(text *self, ctsp_error *error)
{
    bool failed = self->failed;
    if (!failed && self->size > 0) {
        fwrite(self->bytes, 1, self->size, stdout);
    }
    text_free(self);
    return failed && error != NULL ? fail_memory(error) : CTSP_OK;
}

void text_free(text *self)
{
    free(self->bytes);
    *self = (text){0};
}
