#include "text/span.h"

char *ctsp__span_copy(struct span span, struct arena *arena)
{
    char *copy = CTSP_NEW(arena, char, span.length + 1);
    return copy ? memcpy(copy, span.text, span.length) : NULL;
}

bool ctsp__lines_add(char **lines, const char *more, struct arena *arena)
{
    size_t used = *lines ? strlen(*lines) + 1 : 0;
    char *text = more ? ctsp__arena_reserve(arena, *lines, used + strlen(more) + 1, 1) : NULL;
    if (text) {
        memset(text + used - (used > 0), '\n', 1);
        memcpy(text + used, more, strlen(more) + 1);
        *lines = text;
    }
    return text || !more;
}

struct span ctsp__span_fold(struct span span, struct fold_room *room)
{
    if (span.length > sizeof room->text) {
        return span;
    }
    for (size_t i = 0; i < span.length; i++) {
        room->text[i] = ascii_lower(span.text[i]);
    }
    span.text = room->text;
    return span;
}

bool ctsp__span_skip(struct span *span, const char *prefix)
{
    size_t at = 0;
    for (; prefix[at]; at++) {
        if (at == span->length || ascii_lower(span->text[at]) != ascii_lower(prefix[at])) {
            return false;
        }
    }
    *span = span_from(*span, at);
    return true;
}

bool ctsp__span_is(struct span span, const char *word)
{
    return ctsp__span_skip(&span, word) && span.length == 0;
}

bool ctsp__span_is_one_of(struct span span, const char *words)
{
    struct span rest = span_of(words);
    struct span word;
    while (ctsp__span_next_word(&rest, &word)) {
        size_t same = 0;
        while (same < word.length && word.length == span.length &&
               ascii_lower(word.text[same]) == ascii_lower(span.text[same])) {
            same++;
        }
        if (same == word.length) {
            return true;
        }
    }
    return false;
}

bool ctsp__span_ends_with(struct span span, const char *suffix)
{
    size_t length = strlen(suffix);
    return span.length >= length && ctsp__span_is(span_from(span, span.length - length), suffix);
}

/* The length of the blank at span.text[at], or 0. Control characters count, for DOS's Ctrl-Z. */
static size_t span_blank_at(struct span span, size_t at)
{
    /* No-break space, thin space, zero-width space, narrow no-break space, byte-order mark. */
    static const char *const wide[] = {"\xc2\xa0", "\xe2\x80\x89", "\xe2\x80\x8b", "\xe2\x80\xaf",
                                       "\xef\xbb\xbf"};
    unsigned char first = (unsigned char)span.text[at];
    if (first < 0x80) {
        return first <= ' ';
    }
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        struct span rest = span_from(span, at);
        if (ctsp__span_skip(&rest, wide[i])) {
            return strlen(wide[i]);
        }
    }
    return 0;
}

static struct span span_skip_blanks(struct span span)
{
    size_t blank = 0;
    while (span.length > 0 && (blank = span_blank_at(span, 0)) > 0) {
        span = span_from(span, blank);
    }
    return span;
}

struct span ctsp__span_trim(struct span span)
{
    if (span.length > 0 && (signed char)span.text[0] > ' ' &&
        (signed char)span.text[span.length - 1] > ' ') {
        return span;
    }
    span = span_skip_blanks(span);
    while (span.length > 0) {
        size_t last = span.length - 1;
        while (last > 0 && ((unsigned char)span.text[last] & 0xc0) == 0x80) {
            last--;
        }
        if (span_blank_at(span, last) != span.length - last) {
            break;
        }
        span.length = last;
    }
    return span;
}

bool ctsp__span_next_word(struct span *rest, struct span *word)
{
    struct span text = span_skip_blanks(*rest);
    size_t length = 0;
    while (length < text.length &&
           ((signed char)text.text[length] > ' ' || span_blank_at(text, length) == 0)) {
        length++;
    }
    *word = span_before(text, length);
    *rest = span_from(text, length);
    return length > 0;
}

bool ctsp__span_next_line(struct span *rest, struct span *line)
{
    if (rest->length == 0) {
        return false;
    }
    size_t length = 0;
    while (length < rest->length && rest->text[length] != '\n' && rest->text[length] != '\r') {
        length++;
    }
    *line = span_before(*rest, length);
    *rest = span_from(*rest, length);
    (void)ctsp__span_skip(rest, "\r");
    (void)ctsp__span_skip(rest, "\n");
    return true;
}

/* Takes the next letter or digit off `rest`, in lower case; 0 if there is none. */
static char span_next_letter(struct span *rest)
{
    while ((*rest = span_skip_blanks(*rest)).length > 0) {
        char c = rest->text[0];
        *rest = span_from(*rest, 1);
        if (ascii_is_letter(c) || ascii_is_digit(c) || (unsigned char)c >= 0x80) {
            return ascii_lower(c);
        }
    }
    return 0;
}

bool ctsp__span_resembles(struct span a, struct span b)
{
    for (;;) {
        char letter = span_next_letter(&a);
        if (letter != span_next_letter(&b)) {
            return false;
        }
        if (letter == 0) {
            return true;
        }
    }
}

bool ctsp__span_keyword(struct span line, struct span *key, struct span *value)
{
    line = span_skip_blanks(line);
    if (line.length == 0 || !ascii_is_letter(line.text[0])) {
        return false;
    }
    size_t length = 1;
    while (length < line.length &&
           (ascii_is_letter(line.text[length]) || ascii_is_digit(line.text[length]) ||
            line.text[length] == '_')) {
        length++;
    }
    *key = span_before(line, length);
    struct span rest = span_skip_blanks(span_from(line, length));
    if (!ctsp__span_skip(&rest, ":")) {
        (void)ctsp__span_skip(&rest, "=");
    }
    *value = ctsp__span_trim(rest);
    return true;
}
