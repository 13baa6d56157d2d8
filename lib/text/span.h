/* Pieces of UTF-8 text that need no NUL. Nothing here depends on the locale. */
#ifndef CTSP_TEXT_SPAN_H
#define CTSP_TEXT_SPAN_H

#include "base/memory.h"

#include <string.h>

struct span {
    const char *text;
    size_t length;
};

/* The arguments for "%.*s" in a message, cut to a length that leaves room for the cause. */
#define SPAN_SHOWN(span) (int)((span).length < 60 ? (span).length : 60), (span).text

static inline struct span span_of(const char *text)
{
    struct span span = {text, strlen(text)};
    return span;
}

static inline struct span span_before(struct span span, size_t at)
{
    span.length = at;
    return span;
}

static inline struct span span_from(struct span span, size_t at)
{
    span.text += at;
    span.length -= at;
    return span;
}

static inline bool span_equals(struct span a, struct span b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

static inline bool ascii_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline size_t span_leading_digits(struct span span)
{
    size_t count = 0;
    while (count < span.length && ascii_is_digit(span.text[count])) {
        count++;
    }
    return count;
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_is_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* A copy with a NUL; NULL if memory ran out. */
char *ctsp__span_copy(struct span span, struct arena *arena);

/* Appends lines to others. Either may be NULL. False if memory ran out. */
bool ctsp__lines_add(char **lines, const char *more, struct arena *arena);

struct fold_room {
    char text[128];
};

/* The span in lower case, in `room`; as it is if it does not fit. */
struct span ctsp__span_fold(struct span span, struct fold_room *room);

/* Whether the span is `word`, in any letter case. */
bool ctsp__span_is(struct span span, const char *word);

/* Whether it is one of these, which blanks part. */
bool ctsp__span_is_one_of(struct span span, const char *words);

/* Whether two names differ only in letter case, blanks and punctuation. */
bool ctsp__span_resembles(struct span a, struct span b);

/* Takes `prefix`, in any letter case, off the span if it is there. */
bool ctsp__span_skip(struct span *span, const char *prefix);

/* Whether the span ends in `suffix`, in any letter case. */
bool ctsp__span_ends_with(struct span span, const char *suffix);

/* Without the blanks at both ends; no-break and zero-width spaces are blanks too. */
struct span ctsp__span_trim(struct span span);

/* Takes the next run of non-blanks off `rest`; false if there is none. */
bool ctsp__span_next_word(struct span *rest, struct span *word);

/* Takes the next line off `rest`, without its end; false if there is none. */
bool ctsp__span_next_line(struct span *rest, struct span *line);

/*
 * Splits `KEY : value`, where the colon (or '=') and the value are optional, and trims the value.
 * A key is a letter, then letters, digits and '_'. False if the line does not begin with one.
 */
bool ctsp__span_keyword(struct span line, struct span *key, struct span *value);

#endif
