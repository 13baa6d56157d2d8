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

/* The length of the well-formed UTF-8 character at `bytes`, or 0. */
static size_t character_length(const unsigned char *bytes)
{
    static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80) {
        return 1;
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 0;
    }
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned long code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void text_add_json_string(text *self, const char *string)
{
    if (string == NULL) {
        text_add(self, "null");
        return;
    }
    text_add(self, "\"");
    for (const unsigned char *at = (const unsigned char *)string; *at != '\0';) {
        size_t length = character_length(at);
        if (length == 0 || *at < ' ' || *at == 0x7F) {
            char escape[8];
            snprintf(escape, sizeof escape, "\\u%s%02x", length == 0 ? "dc" : "00", *at);
            text_add(self, escape);
            at++;
        } else {
            text_add(self, *at == '"' || *at == '\\' ? "\\" : "");
            text_write(at, length, self);
            at += length;
        }
    }
    text_add(self, "\"");
}

void text_add_json_failure(text *self, const ctsp_error *error)
{
    text_add(self, "\"status\":");
    text_add_json_string(self, ctsp_status_name(error->status));
    text_add(self, ",\"error\":");
    text_add_json_string(self, error->message);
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
