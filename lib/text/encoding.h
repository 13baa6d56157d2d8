/* UTF-8, and the code pages that become it. */
#ifndef CTSP_TEXT_ENCODING_H
#define CTSP_TEXT_ENCODING_H

#include "text/span.h"

#include <stdint.h>

struct code_page {
    const char *name;
    const char *alias;
    uint16_t upper[128]; /* the characters of bytes 0x80 to 0xff, or 0; all 0 for UTF-8 */
};

/* The code page with this name or a usual other spelling of it, or NULL. */
const struct code_page *ctsp__code_page(const char *name);

/* Where UTF-8 and Windows-1252 stand among the code pages. */
#define CODE_PAGE_UTF8 0
#define CODE_PAGE_WESTERN 3

/* The code pages one by one, and then NULL. */
const struct code_page *ctsp__code_page_at(size_t index);

/*
 * Writes `text` as UTF-8 to `out`, which has room for three times its length, and returns it.
 * Sets *gap if a byte has no meaning in the code page.
 */
struct span ctsp__decode(const struct code_page *page, struct span text, char *out, bool *gap);

/* The length of the UTF-8 character that a span, not empty, begins with; 0 if it is broken. */
size_t ctsp__utf8_length(struct span text);

bool ctsp__is_utf8(struct span text);

/* Writes one character as up to four bytes, and counts them. */
size_t ctsp__put_utf8(char *out, uint32_t character);

/* False for a surrogate, and past the end of Unicode. */
static inline bool unicode_is_character(uint32_t value)
{
    return value < 0xd800 || (value >= 0xe000 && value <= 0x10ffff);
}

/* The character that two surrogates stand for, or 0 if they are no pair. */
static inline uint32_t utf16_join(uint32_t high, uint32_t low)
{
    bool pair = high >= 0xd800 && high < 0xdc00 && low >= 0xdc00 && low < 0xe000;
    return pair ? 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00) : 0;
}

#endif
