/* Finding a spot by what people call it: a name, a bin code, or "aisle:position". */
#include "warehouse/layout.h"

#include "text/number.h"

enum code_field {
    CODE_ZONE,
    CODE_AISLE,
    CODE_POSITION,
    CODE_LEVEL,
    CODE_OTHER,
    CODE_FIELDS
};

static const char *const code_field_names[CODE_OTHER] = {"zone", "aisle", "position", "level"};

/* A piece of a pattern: some fixed text, or a {field}. */
struct code_piece {
    struct span text; /* empty for a field */
    enum code_field field;
    size_t width; /* 0 if it has none */
};

/* Takes the next piece off a pattern; false if that is not well formed. */
static bool code_next_piece(const char **pattern, struct code_piece *piece)
{
    const char *at = *pattern;
    *piece = (struct code_piece){{at, strcspn(at, "{}")}, CODE_OTHER, 0};
    *pattern += piece->text.length;
    if (piece->text.length > 0 || *at != '{') {
        return piece->text.length > 0;
    }
    struct span name = {at + 1, strcspn(at + 1, "{}:")};
    at = name.text + name.length;
    if (*at == ':') {
        for (at++; ascii_is_digit(*at) && piece->width < 100; at++) {
            piece->width = 10 * piece->width + (size_t)(*at - '0');
        }
    }
    for (int field = 0; field < CODE_OTHER; field++) {
        piece->field =
            ctsp__span_is(name, code_field_names[field]) ? (enum code_field)field : piece->field;
    }
    *pattern = at + 1;
    return *at == '}' && name.length > 0;
}

ctsp_status ctsp_layout_set_bin_code(ctsp_layout *layout, const char *pattern, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    if (!pattern) {
        return ctsp__fail_null(error, "the pattern");
    }
    int32_t counts[CODE_FIELDS] = {0};
    struct code_piece piece;
    for (const char *rest = pattern; *rest;) {
        if (!code_next_piece(&rest, &piece)) {
            return CTSP_FAIL(
                error, CTSP_ERROR_INVALID,
                "the bin code \"%.100s\" has a broken field; write {aisle} or {aisle:2}", pattern);
        }
        if (counts[piece.field]++ > 0 && piece.field != CODE_OTHER) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the bin code has {%s} twice",
                             code_field_names[piece.field]);
        }
    }
    if (layout->plan.aisles > 0 && (counts[CODE_AISLE] == 0 || counts[CODE_POSITION] == 0)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the bin code \"%.100s\" needs both {aisle} and {position}", pattern);
    }
    char *copy = ctsp__span_copy(span_of(pattern), &layout->arena);
    if (!copy) {
        return ctsp__fail_memory(error);
    }
    layout->bin_code = copy;
    return CTSP_OK;
}

static bool code_begins_with(struct span code, struct span text)
{
    size_t same = 0;
    while (same < code.length && same < text.length &&
           ascii_lower(code.text[same]) == ascii_lower(text.text[same])) {
        same++;
    }
    return same == text.length;
}

/* How much of a code a field without a width takes, given the pattern after it. */
static size_t code_field_length(struct span code, const char *after)
{
    struct span text = {after, strcspn(after, "{")};
    size_t length = *after ? 1 : code.length;
    while (length < code.length &&
           (text.length > 0 ? !code_begins_with(span_from(code, length), text)
                            : ascii_is_digit(code.text[length]) == ascii_is_digit(code.text[0]))) {
        length++;
    }
    return length;
}

/* Splits a code into its fields, of which those that the pattern lacks have no text. */
static bool code_split(const char *pattern, struct span code, struct span fields[CODE_FIELDS])
{
    memset(fields, 0, CODE_FIELDS * sizeof *fields);
    struct code_piece piece;
    while (pattern && *pattern && code_next_piece(&pattern, &piece)) {
        size_t length = piece.text.length + piece.width;
        length = length > 0 ? length : code_field_length(code, pattern);
        if (length == 0 || length > code.length || !code_begins_with(code, piece.text)) {
            return false;
        }
        fields[piece.field] = span_before(code, length);
        code = span_from(code, length);
    }
    return pattern && code.length == 0;
}

struct span ctsp__layout_zone_of(const ctsp_layout *layout, const char *code)
{
    struct span fields[CODE_FIELDS];
    return code_split(layout->bin_code, span_of(code), fields) ? fields[CODE_ZONE]
                                                               : (struct span){NULL, 0};
}

double ctsp__layout_level(struct span text)
{
    if (text.length == 1 && ascii_is_letter(text.text[0])) {
        return ascii_lower(text.text[0]) - 'a' + 1;
    }
    char plain[24];
    text = text.text ? span_from(text, ctsp__aisle_prefix(text)) : span_of("");
    size_t length = text.length < sizeof plain ? text.length : 0;
    for (size_t i = 0; i < length; i++) {
        plain[i] = (char)(text.text[i] == ',' ? '.' : text.text[i]);
    }
    double value = 0;
    bool known = length > 0 && ctsp__parse_number((struct span){plain, length}, &value);
    return known && fabs(value) <= CTSP_MAX_LAYOUT_VALUE ? value : 0;
}

static ctsp_status locate_code(const ctsp_layout *layout, const struct span fields[CODE_FIELDS],
                               struct layout_site *site, ctsp_error *error)
{
    int32_t aisle = 0;
    double position = 0;
    CTSP_TRY(ctsp__aisle_named(layout, fields[CODE_AISLE], &aisle, error));
    if (!ctsp__parse_number(fields[CODE_POSITION], &position)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "its position \"%.*s\" is not a number",
                         SPAN_SHOWN(fields[CODE_POSITION]));
    }
    CTSP_TRY(ctsp__aisle_locate(layout, aisle, position, site, error));
    site->level = ctsp__layout_level(fields[CODE_LEVEL]);
    return CTSP_OK;
}

/* A name that the layout does not have. */
static ctsp_status locate_among_aisles(const ctsp_layout *layout, const char *name,
                                       struct layout_site *site, ctsp_error *error)
{
    struct span fields[CODE_FIELDS];
    const char *colon = strrchr(name, ':');
    if (!code_split(layout->bin_code, span_of(name), fields)) {
        if (!colon) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "the layout has no place named \"%.64s\"%s%.100s", name,
                             layout->bin_code ? ", and that is no code of the form " : "",
                             layout->bin_code ? layout->bin_code : "");
        }
        struct span aisle = {name, (size_t)(colon - name)};
        fields[CODE_AISLE] =
            span_from(aisle, layout->aisle_keys.count == 0 ? ctsp__aisle_prefix(aisle) : 0);
        fields[CODE_POSITION] = span_of(colon + 1);
        fields[CODE_LEVEL] = (struct span){NULL, 0};
    }
    ctsp_error cause;
    if (locate_code(layout, fields, site, &cause) != CTSP_OK) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "\"%.64s\": %s", name, cause.message);
    }
    return CTSP_OK;
}

ctsp_status ctsp__layout_locate(const ctsp_layout *layout, ctsp_location where,
                                struct layout_site *site, ctsp_error *error)
{
    if (!where.name) {
        return ctsp__aisle_locate(layout, where.aisle, where.position, site, error);
    }
    int32_t index = ctsp__names_find(&layout->names, where.name, strlen(where.name));
    if (index < 0 && layout->plan.aisles > 0) {
        return locate_among_aisles(layout, where.name, site, error);
    }
    if (index < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the layout has no node or place named \"%.64s\"", where.name);
    }
    *site = layout->named[index];
    struct span fields[CODE_FIELDS];
    if (site->level == 0 && code_split(layout->bin_code, span_of(where.name), fields)) {
        site->level = ctsp__layout_level(fields[CODE_LEVEL]);
    }
    return CTSP_OK;
}
