#include "formats/json.h"

#include "text/encoding.h"

static const char *json_skip_blanks(const char *at, int32_t *line)
{
    for (; *at && (unsigned char)*at <= ' '; at++) {
        *line += *at == '\n';
    }
    return at;
}

/* The end of a string or a word; NULL if a string has none in its line. */
static const char *json_scalar_end(const char *at)
{
    if (*at != '"') {
        while ((unsigned char)*at > ' ' && *at != ',' && *at != ':' && *at != '"' &&
               (*at | 0x20) != '{' && (*at | 0x20) != '}') {
            at++;
        }
        return at;
    }
    for (at++; *at != '"'; at++) {
        at += *at == '\\';
        if (*at == '\n' || *at == '\0') {
            return NULL;
        }
    }
    return at + 1;
}

enum json_due {
    JSON_VALUE,
    JSON_ITEM, /* a value or a key, or the closing bracket */
    JSON_COLON,
    JSON_COMMA /* or the closing bracket */
};

struct json_checker {
    char closing[JSON_MOST_DEPTH];
    int depth;
    enum json_due due;
};

/* Whether a token that begins with this character may come now. */
static bool json_accepts(struct json_checker *checker, char c)
{
    char closing = (char)(checker->depth > 0 ? checker->closing[checker->depth - 1] : 0);
    enum json_due due = checker->due;
    if (c == ',' || c == ':') {
        checker->due = c == ',' ? JSON_ITEM : JSON_VALUE;
        return due == (c == ',' ? JSON_COMMA : JSON_COLON);
    }
    if (c == '}' || c == ']') {
        checker->due = --checker->depth > 0 ? JSON_COMMA : JSON_ITEM;
        return c == closing && (due == JSON_ITEM || due == JSON_COMMA);
    }
    if (due == JSON_ITEM && closing == '}') {
        checker->due = JSON_COLON;
        return c == '"';
    }
    checker->due = JSON_COMMA;
    if (c == '{' || c == '[') {
        checker->closing[checker->depth++] = c == '{' ? '}' : ']';
        checker->due = JSON_ITEM;
    }
    return checker->depth > 0 && (due == JSON_VALUE || due == JSON_ITEM);
}

static ctsp_status json_check(const struct scanner *scanner, const char *at)
{
    struct json_checker checker = {{0}, 0, JSON_ITEM};
    int32_t line = 1;
    while (*(at = json_skip_blanks(at, &line))) {
        if (checker.depth == JSON_MOST_DEPTH && (*at == '{' || *at == '[')) {
            return SCAN_FAIL_AS(scanner, line, CTSP_ERROR_LIMIT,
                                "the JSON nests deeper than the limit of %d", JSON_MOST_DEPTH);
        }
        const char *end = json_scalar_end(at);
        if (!end) {
            return SCAN_FAIL_AT(scanner, line, "a JSON string is cut off");
        }
        struct span token = {at, (size_t)(end - at) + (end == at)};
        if (!json_accepts(&checker, *at)) {
            return SCAN_FAIL_AT(scanner, line, "the JSON is not valid: '%.*s' cannot stand here",
                                SPAN_SHOWN(token));
        }
        at += token.length;
    }
    return checker.depth > 0 ? SCAN_FAIL(scanner, "the JSON is cut off") : CTSP_OK;
}

ctsp_status ctsp__json_load(struct json_text *text, struct scanner *scanner)
{
    char *all = NULL;
    size_t used = 0;
    for (bool more = true; more;) {
        more = ctsp__scanner_next(scanner);
        CTSP_TRY(scanner->status);
        struct span line = ctsp__span_trim(scanner->line);
        line.length = json_is_comment(line) ? 0 : line.length;
        all = ctsp__arena_reserve(&scanner->arena, all, used + line.length + 2, 1);
        if (!all) {
            return ctsp__fail_memory(scanner->error);
        }
        memcpy(all + used, line.text, line.length);
        used += line.length;
        all[used++] = more ? '\n' : '\0';
    }
    *text = (struct json_text){scanner, {all, 1}, NULL};
    text->first.at = json_skip_blanks(all, &text->first.line);
    return json_check(scanner, all);
}

/* The value at a place, after any blanks and a comma or a colon. */
static struct json json_from(const char *at, int32_t line)
{
    at = json_skip_blanks(at, &line);
    at = json_skip_blanks(at + (*at == ',' || *at == ':'), &line);
    return (struct json){*at && *at != '}' && *at != ']' ? at : NULL, line};
}

struct json ctsp__json_first(struct json container)
{
    if (!container.at || json_is_scalar(container)) {
        return (struct json){NULL, container.line};
    }
    return json_from(container.at + 1, container.line);
}

struct json ctsp__json_next(struct json value)
{
    const char *at = value.at;
    if (!at || json_is_scalar(value)) {
        return at ? json_from(json_scalar_end(at), value.line) : value;
    }
    int depth = 0;
    do {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        value.line += *at == '\n';
        at = *at == '"' ? json_scalar_end(at) : at + 1;
    } while (depth > 0);
    return json_from(at, value.line);
}

struct json ctsp__json_member(struct json object, const char *keys)
{
    struct json key =
        json_is(object, '{') ? ctsp__json_first(object) : (struct json){NULL, object.line};
    while (key.at && !ctsp__span_is_one_of(ctsp__json_raw(key), keys)) {
        key = ctsp__json_next(ctsp__json_next(key));
    }
    return ctsp__json_next(key);
}

int32_t ctsp__json_count(struct json array)
{
    int32_t count = 0;
    for (struct json item = ctsp__json_first(array); item.at && count < INT32_MAX;
         item = ctsp__json_next(item)) {
        count++;
    }
    return count;
}

struct span ctsp__json_raw(struct json value)
{
    if (!json_is_scalar(value)) {
        return span_of("");
    }
    size_t quotes = json_is(value, '"');
    return (struct span){value.at + quotes,
                         (size_t)(json_scalar_end(value.at) - value.at) - 2 * quotes};
}

/* Takes \uXXXX off the text and returns it; 0 if it is not there. */
static uint32_t json_take_unit(struct span *text)
{
    static const char hex[] = "0123456789abcdef";
    if (text->length < 6 || !ctsp__span_skip(text, "\\u")) {
        return 0;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < 4; i++) {
        const char *digit = strchr(hex, ascii_lower(text->text[i]));
        if (!digit) {
            return 0;
        }
        unit = unit << 4 | (uint32_t)(digit - hex);
    }
    *text = span_from(*text, 4);
    return unit;
}

/* Takes an escape off the text and returns its character; 0 if it is wrong. */
static uint32_t json_take_escape(struct span *text)
{
    static const char letters[] = "\"\\/bfnrt";
    static const unsigned char characters[] = "\"\\/\b\f\n\r\t";
    const char *letter = strchr(letters, text->text[1]);
    if (letter) {
        *text = span_from(*text, 2);
        return characters[letter - letters];
    }
    uint32_t unit = json_take_unit(text);
    return unicode_is_character(unit) ? unit : utf16_join(unit, json_take_unit(text));
}

ctsp_status ctsp__json_scalar(struct json_text *text, struct json value, struct span *scalar)
{
    struct scanner *scanner = text->scanner;
    struct span raw = ctsp__json_raw(value);
    if (!json_is(value, '"') || !memchr(raw.text, '\\', raw.length)) {
        *scalar = !json_is(value, '"') && ctsp__span_is(raw, "null") ? span_of("") : raw;
        return CTSP_OK;
    }
    char *out = ctsp__arena_reserve(&scanner->arena, text->unescaped, raw.length, 1);
    if (!out) {
        return ctsp__fail_memory(scanner->error);
    }
    text->unescaped = out;
    *scalar = (struct span){out, 0};
    for (struct span rest = raw; rest.length > 0;) {
        if (rest.text[0] != '\\') {
            out[scalar->length++] = rest.text[0];
            rest = span_from(rest, 1);
            continue;
        }
        uint32_t character = json_take_escape(&rest);
        if (character == 0) {
            return SCAN_FAIL_AT(scanner, value.line, "the JSON string \"%.*s\" has a wrong escape",
                                SPAN_SHOWN(raw));
        }
        scalar->length += ctsp__put_utf8(out + scalar->length, character);
    }
    return CTSP_OK;
}
