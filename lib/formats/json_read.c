/* The tour in a JSON file. The other members are only stepped over. */
#include "formats/codecs.h"

#include "text/encoding.h"

/* A title or a column's name may begin with a bracket too, but not go on as JSON does. */
bool ctsp__is_json(const struct scanner *scanner)
{
    struct span top = ctsp__span_trim(ctsp__scanner_peek(scanner));
    if (!ctsp__span_skip(&top, "{") && !ctsp__span_skip(&top, "[")) {
        return false;
    }
    top = ctsp__span_trim(top);
    return top.length == 0 || strchr("\"{}[]0123456789", top.text[0]) != NULL;
}

struct json_tokens {
    struct scanner *scanner;
    struct span rest; /* of the current line; no token spans two */
    char kind;        /* a bracket, ':' or ','; '"' for a string; 'w' for a number or a word */
    struct span text; /* a string still has its escapes */
    char *unescaped;
};

static ctsp_status json_next(struct json_tokens *tokens)
{
    struct scanner *scanner = tokens->scanner;
    struct span *rest = &tokens->rest;
    while ((*rest = ctsp__span_trim(*rest)).length == 0) {
        if (!ctsp__scanner_next(scanner)) {
            CTSP_TRY(scanner->status);
            return SCAN_FAIL(scanner, "the JSON is cut off");
        }
        *rest = scanner->line;
    }
    size_t length = 1;
    tokens->kind = rest->text[0];
    if (tokens->kind == '"') {
        while (length < rest->length && rest->text[length] != '"') {
            length += rest->text[length] == '\\' ? 2 : 1;
        }
        if (length >= rest->length) {
            return SCAN_FAIL(scanner, "a JSON string is cut off");
        }
        tokens->text = span_from(span_before(*rest, length++), 1);
    } else if (!strchr("{}[]:,", tokens->kind)) {
        while (length < rest->length && !strchr("{}[]:,\" \t", rest->text[length])) {
            length++;
        }
        tokens->kind = 'w';
        tokens->text = span_before(*rest, length);
    }
    *rest = span_from(*rest, length);
    return CTSP_OK;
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

static ctsp_status json_unescape(struct json_tokens *tokens)
{
    struct scanner *scanner = tokens->scanner;
    char *out = ctsp__arena_reserve(&scanner->arena, tokens->unescaped, tokens->text.length + 1, 1);
    if (!out) {
        return ctsp__fail_memory(scanner->error);
    }
    tokens->unescaped = out;
    size_t length = 0;
    for (struct span rest = tokens->text; rest.length > 0;) {
        if (rest.text[0] != '\\') {
            out[length++] = rest.text[0];
            rest = span_from(rest, 1);
            continue;
        }
        uint32_t character = json_take_escape(&rest);
        if (character == 0) {
            return SCAN_FAIL(scanner, "the JSON string \"%.*s\" has a wrong escape",
                             SPAN_SHOWN(tokens->text));
        }
        length += ctsp__put_utf8(out + length, character);
    }
    tokens->text.text = out;
    tokens->text.length = length;
    return CTSP_OK;
}

/* Moves from the opening brace of an object to the first token of its "tour". */
static ctsp_status json_find_tour(struct json_tokens *tokens)
{
    bool named = false;
    for (int64_t depth = 1; depth > 0;) {
        CTSP_TRY(json_next(tokens));
        if (named && tokens->kind == ':') {
            return json_next(tokens);
        }
        named = depth == 1 && tokens->kind == '"' && ctsp__span_is(tokens->text, "tour");
        depth += tokens->kind == '{' || tokens->kind == '[';
        depth -= tokens->kind == '}' || tokens->kind == ']';
    }
    return SCAN_FAIL(tokens->scanner, "the wrong kind of file: the JSON object has no \"tour\"");
}

ctsp_status ctsp__order_read_json(struct order_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    struct json_tokens tokens = {scanner, span_of(""), 0, span_of(""), NULL};
    ctsp__scanner_prefer_utf8(scanner);
    CTSP_TRY(json_next(&tokens));
    if (tokens.kind == '{') {
        CTSP_TRY(json_find_tour(&tokens));
    }
    for (char before = '['; tokens.kind == before; before = ',') {
        CTSP_TRY(json_next(&tokens));
        if (tokens.kind == '"' || tokens.kind == 'w') {
            CTSP_TRY(tokens.kind == '"' ? json_unescape(&tokens) : CTSP_OK);
            CTSP_TRY(ctsp__order_add(reader, tokens.text, scanner->line_number));
            CTSP_TRY(json_next(&tokens));
        }
        if (tokens.kind == ']') {
            return CTSP_OK;
        }
    }
    return SCAN_FAIL(scanner, "the tour must be a JSON array of IDs");
}

ctsp_status ctsp__read_json(struct scanner *scanner, ctsp_instance **out)
{
    (void)out;
    return SCAN_FAIL_AT(scanner, 1,
                        "the wrong kind of file: it is JSON; an instance is a TSPLIB, .gtsp, "
                        ".clt or CSV file");
}
