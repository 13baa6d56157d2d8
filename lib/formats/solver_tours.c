/*
 * Tours as other solvers write them. GLNS has a line `Tour : [1, 5, 3]`. The others are bare lists:
 *
 *     Concorde's .sol    its edges      GA-EAX, with the length    a tour to a line
 *     4                  4 4            4 140                      1 2 3 4
 *     0 1 2 3            0 1 30 ...     1 2 3 4                    1 3 2 4
 */
#include "formats/codecs.h"

/* What follows the bracket, if the line is GLNS's tour. */
static bool glns_find_tour(struct span line, struct span *list)
{
    struct span key;
    if (!ctsp__span_keyword(line, &key, list) || !ctsp__span_is(key, "Tour")) {
        return false;
    }
    if (ctsp__span_skip(list, "Ordering")) {
        *list = ctsp__span_trim(*list);
        (void)ctsp__span_skip(list, ":");
        *list = ctsp__span_trim(*list);
    }
    (void)ctsp__span_skip(list, "Int64");
    return ctsp__span_skip(list, "[");
}

bool ctsp__is_glns_tour(const struct scanner *scanner)
{
    struct span top = ctsp__scanner_peek(scanner);
    struct span line;
    struct span list;
    while (ctsp__span_next_line(&top, &line)) {
        if (glns_find_tour(line, &list)) {
            return true;
        }
    }
    return false;
}

static ctsp_status glns_take(struct order_reader *reader, struct span list)
{
    struct scanner *scanner = reader->scanner;
    for (;;) {
        list = ctsp__span_trim(list);
        size_t digits = span_leading_digits(list);
        if (digits > 0) {
            CTSP_TRY(ctsp__order_add(reader, span_before(list, digits), scanner->line_number));
            list = span_from(list, digits);
        } else if (ctsp__span_skip(&list, "]")) {
            return ctsp__order_take_all(reader, ORDER_NUMBERS);
        } else if (!ctsp__span_skip(&list, ",")) {
            return SCAN_FAIL(scanner, "the tour is cut off, or is no list of numbers");
        }
    }
}

ctsp_status ctsp__order_read_glns(struct order_reader *reader)
{
    struct span list;
    while (ctsp__scanner_next(reader->scanner)) {
        CTSP_TRY(glns_find_tour(reader->scanner->line, &list) ? glns_take(reader, list) : CTSP_OK);
    }
    CTSP_TRY(reader->scanner->status);
    return reader->lists > 0 ? CTSP_OK : SCAN_FAIL(reader->scanner, "the file has no tour");
}

/* The words of a bare list that are still to be taken. */
struct list_rest {
    struct order_reader *reader;
    size_t at, end;
};

static size_t list_line_length(const struct list_rest *rest, size_t at)
{
    size_t end = at;
    while (end < rest->end && rest->reader->words[end].line == rest->reader->words[at].line) {
        end++;
    }
    return end - at;
}

/* Whether the words are the instance's IDs, once each but for a return to the first. */
static bool list_is_whole_tour(const struct list_rest *rest)
{
    const struct order_reader *reader = rest->reader;
    size_t count = rest->end - rest->at;
    size_t size = (size_t)reader->instance->size;
    bool returns =
        count == size + 1 &&
        span_equals(order_word_text(reader, rest->at), order_word_text(reader, rest->end - 1)) &&
        (list_line_length(rest, rest->at) > 1 || list_line_length(rest, rest->at + 1) == 1);
    for (size_t at = rest->at; at < rest->end && (count == size || returns); at++) {
        if (ctsp__order_find(reader->instance, order_word_text(reader, at)) < 0) {
            return false;
        }
    }
    return count == size || returns;
}

/* The words in each of `count` lines from `at`, if they all are two vertices and perhaps a cost; or
 * 0. */
static size_t list_edge_width(const struct list_rest *rest, size_t at, size_t count)
{
    const struct order_word *words = rest->reader->words;
    size_t width = list_line_length(rest, at);
    for (size_t edge = 0; edge < count; edge++, at += width) {
        if (width < 2 || width > 3 || list_line_length(rest, at) != width || words[at].number < 0 ||
            words[at + 1].number < 0) {
            return 0;
        }
    }
    return count >= 3 ? width : 0;
}

/* Notes the two words that are next to each vertex, plus 1. False if there is no room for them. */
static bool list_link_edges(const struct list_rest *rest, size_t count, size_t width,
                            size_t (*next)[2])
{
    for (size_t at = rest->at; at < rest->at + count * width; at += width) {
        for (size_t side = 0; side < 2; side++) {
            size_t vertex = (size_t)rest->reader->words[at + side].number;
            if (vertex > count || next[vertex][1] > 0) {
                return false;
            }
            next[vertex][next[vertex][0] > 0] = at + (1 - side) + 1;
        }
    }
    return true;
}

/* Follows edges, which may come in any order, from the first. The tour takes the place of their
 * words. */
static ctsp_status list_take_edges(struct list_rest *rest, size_t count, size_t width)
{
    struct order_reader *reader = rest->reader;
    struct arena *arena = &reader->scanner->arena;
    size_t(*next)[2] = ctsp__arena_alloc(arena, count + 1, sizeof *next);
    struct order_word *tour = CTSP_NEW(arena, struct order_word, count);
    if (!next || !tour) {
        return ctsp__fail_memory(reader->scanner->error);
    }
    const struct order_word *words = reader->words;
    tour[0] = words[rest->at];
    size_t length = 1;
    size_t step = list_link_edges(rest, count, width, next) ? rest->at + 2 : 0;
    while (step > 0 && length < count && words[step - 1].number != tour[0].number) {
        const size_t *both = next[words[step - 1].number];
        tour[length] = words[step - 1];
        step = both[words[both[0] - 1].number == tour[length - 1].number];
        length++;
    }
    if (step == 0 || length < count || words[step - 1].number != tour[0].number) {
        return SCAN_FAIL_AT(reader->scanner, tour[length - 1].line,
                            "the edges do not form one tour");
    }
    size_t first = rest->at;
    memcpy(reader->words + first, tour, count * sizeof *tour);
    ctsp__arena_drop(arena, next);
    ctsp__arena_drop(arena, tour);
    rest->at += count * width;
    return ctsp__order_take(reader, first, count, ORDER_NUMBERS);
}

/* Whether `count` words from `at` count from 0, as Concorde's do. */
static bool list_counts_from_zero(const struct list_rest *rest, size_t at, size_t count)
{
    bool zero = false;
    for (size_t i = at; i < at + count; i++) {
        int32_t number = rest->reader->words[i].number;
        if (number < 0 || (size_t)number >= count) {
            return false;
        }
        zero |= number == 0;
    }
    return zero;
}

static ctsp_status list_take_words(struct list_rest *rest, size_t skipped, size_t count,
                                   enum order_words kind)
{
    rest->at += skipped + count;
    return ctsp__order_take(rest->reader, rest->at - count, count, kind);
}

/* Takes a tour that a line with its size announces, if there is one. */
static ctsp_status list_take_announced(struct list_rest *rest, size_t header)
{
    const struct order_reader *reader = rest->reader;
    const struct order_word *first = &reader->words[rest->at];
    size_t count = (size_t)first->number;
    size_t body = rest->at + header;
    size_t width =
        header == 2 && first[1].number == first->number ? list_edge_width(rest, body, count) : 0;
    if (width > 0) {
        rest->at = body;
        return list_take_edges(rest, count, width);
    }
    bool fits = body + count == rest->end ||
                (count < rest->end - body && reader->words[body + count].number == first->number);
    if (fits && list_counts_from_zero(rest, body, count)) {
        return list_take_words(rest, header, count, ORDER_NUMBERS);
    }
    if (first->number != reader->instance->size) {
        return CTSP_OK;
    }
    if (rest->end - body < count && list_line_length(rest, body) > 2) {
        return SCAN_FAIL_AT(reader->scanner, reader->words[rest->end - 1].line,
                            "the tour is cut off: line %d announces %d vertices", first->line,
                            first->number);
    }
    return fits ? list_take_words(rest, header, count, ORDER_IDS_OR_NUMBERS) : CTSP_OK;
}

static ctsp_status list_take_one(struct list_rest *rest)
{
    size_t size = (size_t)rest->reader->instance->size;
    size_t first = rest->at;
    size_t count = rest->end - first;
    size_t line = list_line_length(rest, first);
    if (list_is_whole_tour(rest)) {
        return list_take_words(rest, 0, count, ORDER_IDS);
    }
    if (line <= 2 && line < count && rest->reader->words[first].number > 0) {
        CTSP_TRY(list_take_announced(rest, line));
    }
    if (rest->at > first) {
        return CTSP_OK;
    }
    if (size >= 3 && (line == size || line == size + 1) && count >= line + size) {
        return list_take_words(rest, 0, line, ORDER_IDS_OR_NUMBERS);
    }
    size_t width = list_edge_width(rest, first, size);
    return width > 0 ? list_take_edges(rest, size, width)
                     : list_take_words(rest, 0, count, ORDER_IDS_OR_NUMBERS);
}

ctsp_status ctsp__order_take_list(struct order_reader *reader)
{
    struct list_rest rest = {reader, 0, reader->word_count};
    while (rest.at < rest.end) {
        CTSP_TRY(list_take_one(&rest));
    }
    reader->word_count = reader->used = 0;
    return CTSP_OK;
}
