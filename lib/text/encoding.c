#include "text/encoding.h"

const struct code_page *ctsp__code_page(const char *name)
{
    const struct code_page *page = NULL;
    for (size_t i = 0; (page = ctsp__code_page_at(i)) != NULL; i++) {
        if (ctsp__span_resembles(span_of(name), span_of(page->name)) ||
            ctsp__span_resembles(span_of(name), span_of(page->alias))) {
            break;
        }
    }
    return page;
}

struct span ctsp__decode(const struct code_page *page, struct span text, char *out, bool *gap)
{
    struct span decoded = {out, 0};
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        uint32_t character = byte < 0x80 ? byte : page->upper[byte - 0x80];
        *gap |= character == 0;
        decoded.length += ctsp__put_utf8(out + decoded.length, character ? character : 0xfffd);
    }
    return decoded;
}

size_t ctsp__utf8_length(struct span text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char first = (unsigned char)text.text[0];
    if (first < 0x80) {
        return 1;
    }
    size_t length = (size_t)2 + (first >= 0xe0) + (first >= 0xf0);
    if (first < 0xc0 || first >= 0xf8 || length > text.length) {
        return 0;
    }
    uint32_t character = first & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        unsigned char next = (unsigned char)text.text[i];
        if ((next & 0xc0) != 0x80) {
            return 0;
        }
        character = character << 6 | (next & 0x3fU);
    }
    return character >= smallest[length] && unicode_is_character(character) ? length : 0;
}

bool ctsp__is_utf8(struct span text)
{
    size_t length = 0;
    while (text.length > 0 && (length = ctsp__utf8_length(text)) > 0) {
        text = span_from(text, length);
    }
    return text.length == 0;
}

size_t ctsp__put_utf8(char *out, uint32_t character)
{
    static const uint32_t marks[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = (size_t)1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--, character >>= 6) {
        out[i] = (char)(0x80 | (character & 0x3f));
    }
    out[0] = (char)(marks[length] | character);
    return length;
}
