#include "json.h"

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

void json_add_string(text *self, const char *string)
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

void json_add_failure(text *self, const ctsp_error *error)
{
    text_add(self, "\"status\":");
    json_add_string(self, ctsp_status_name(error->status));
    text_add(self, ",\"error\":");
    json_add_string(self, error->message);
}
