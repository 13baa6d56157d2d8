#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

/* The length of the printable UTF-8 character at `text`, or 0 if there is none. */
static int error_character_length(const unsigned char *text)
{
    if (text[0] < 0x80) {
        return text[0] >= 0x20 && text[0] != 0x7f;
    }
    if (text[0] < 0xc2 || text[0] > 0xf4) {
        return 0;
    }
    int length = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
    uint32_t code = text[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3fU);
    }
    /* Below these a character is a control, or has a shorter form. */
    static const uint32_t least[] = {0xa0, 0x800, 0x10000};
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least[length - 2] && code <= 0x10ffff && !surrogate ? length : 0;
}

void ctsp__error_set(ctsp_error *error, ctsp_status status, const char *format, ...)
{
    if (!error) {
        return;
    }
    /* The arguments may point into the error itself. */
    ctsp_error fresh = {status, 0, ""};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    for (unsigned char *at = (unsigned char *)fresh.message; *at;) {
        int length = error_character_length(at);
        if (length == 0) {
            *at++ = '?';
        }
        at += length;
    }
    *error = fresh;
}

const char *ctsp_status_name(ctsp_status status)
{
    static const char *const names[] = {"ok",        "invalid", "memory",      "io",
                                        "format",    "limit",   "unsupported", "infeasible",
                                        "not_found", "callback"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}
