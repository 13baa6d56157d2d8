/*
 * The one JSON parser. It checks the whole text once and keeps it; a value is a place in that
 * text, so stepping over one takes time in its length.
 */
#ifndef CTSP_FORMATS_JSON_H
#define CTSP_FORMATS_JSON_H

#include "text/scanner.h"

#define JSON_MOST_DEPTH 200

struct json {
    const char *at; /* its first character; NULL for none */
    int32_t line;
};

struct json_text {
    struct scanner *scanner; /* whose memory it has */
    struct json first;       /* more may follow, as in JSON Lines */
    char *unescaped;
};

/* Whether a trimmed line is a comment, as people add them by hand. */
static inline bool json_is_comment(struct span line)
{
    return line.length > 0 &&
           (line.text[0] == '#' || (line.length > 1 && line.text[0] == '/' && line.text[1] == '/'));
}

/* Reads the rest of the input. Comments, words such as NaN, and a comma before a bracket pass. */
ctsp_status ctsp__json_load(struct json_text *text, struct scanner *scanner);

/* `opening` is '{', '[' or '"'. */
static inline bool json_is(struct json value, char opening)
{
    return value.at && *value.at == opening;
}

static inline bool json_is_scalar(struct json value)
{
    return value.at && *value.at != '{' && *value.at != '[';
}

/* The first item of an array, or the first key of an object. These accept none, and may give it. */
struct json ctsp__json_first(struct json container);

/* What follows in the same container: after a key its value, and after that the next key. */
struct json ctsp__json_next(struct json value);

/* The value of the first member that has one of these keys, in any letter case. */
struct json ctsp__json_member(struct json object, const char *keys);

int32_t ctsp__json_count(struct json array);

/* A word, or a string with its escapes; empty for anything else. */
struct span ctsp__json_raw(struct json value);

/* The same without escapes, and empty for null. It is valid until the next call. */
ctsp_status ctsp__json_scalar(struct json_text *text, struct json value, struct span *scalar);

#endif
