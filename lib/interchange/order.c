#include "interchange/order.h"

#include "text/number.h"

int32_t ctsp__order_find(const ctsp_instance *instance, struct span id)
{
    const struct names *ids = &instance->vertex_ids;
    int32_t vertex = ctsp__names_find(ids, id.text, id.length);
    int64_t number = -1;
    if (vertex >= 0 || !ctsp__parse_integer(id, &number)) {
        return vertex;
    }
    if (ids->count == 0) {
        return number >= 0 && number < instance->size ? (int32_t)number : -1;
    }
    /* A program that keeps IDs as floating point adds ".0" to them, on either side. 007 is not 7.
     */
    struct number_text plain = ctsp__number_text((double)number);
    size_t length = strlen(plain.text);
    if (span_leading_digits(id) < id.length) {
        return ctsp__names_find(ids, plain.text, length);
    }
    memcpy(plain.text + length, ".0", 3);
    return length == id.length ? ctsp__names_find(ids, plain.text, length + 2) : -1;
}

ctsp_status ctsp__order_add(struct order_reader *reader, struct span word, int32_t line)
{
    struct arena *arena = &reader->scanner->arena;
    reader->words =
        ctsp__arena_reserve(arena, reader->words, reader->word_count + 1, sizeof *reader->words);
    reader->text = ctsp__arena_reserve(arena, reader->text, reader->used + word.length + 1, 1);
    if (!reader->words || !reader->text) {
        return ctsp__fail_memory(reader->scanner->error);
    }
    int64_t number = -1;
    bool counts = ctsp__parse_integer(word, &number) && number >= 0 && number <= INT32_MAX;
    reader->words[reader->word_count++] = (struct order_word){reader->used, (int32_t)word.length,
                                                              line, counts ? (int32_t)number : -1};
    memcpy(reader->text + reader->used, word.text, word.length);
    reader->used += word.length;
    return CTSP_OK;
}

static ctsp_status order_append(struct order_reader *reader, int32_t vertex, int32_t line)
{
    if (reader->return_line > 0) {
        line = reader->return_line;
        vertex = reader->order[0];
    } else if (reader->lines[vertex] == 0) {
        reader->lines[vertex] = line;
        reader->order[reader->count++] = vertex;
        return CTSP_OK;
    } else if (vertex == reader->order[0] && !instance_is_path(reader->instance)) {
        reader->return_line = line;
        return CTSP_OK;
    }
    return SCAN_FAIL_AT(reader->scanner, line, "vertex %s is repeated from line %d",
                        ctsp__mention_vertex(reader->instance, vertex).text, reader->lines[vertex]);
}

/* `base` is the number of the first vertex, or -1 if the word is an ID. */
static ctsp_status order_take_word(struct order_reader *reader, size_t index, int32_t base)
{
    const struct order_word *word = &reader->words[index];
    struct span text = order_word_text(reader, index);
    int32_t size = reader->instance->size;
    int32_t vertex = base < 0 ? ctsp__order_find(reader->instance, text) : word->number - base;
    if (vertex >= 0 && vertex < size) {
        return order_append(reader, vertex, word->line);
    }
    if (reader->unknown && (base < 0 || vertex >= 0)) {
        *reader->unknown += *reader->unknown < INT32_MAX;
        return CTSP_OK;
    }
    if (base < 0) {
        return SCAN_FAIL_AT(reader->scanner, word->line,
                            "unknown ID \"%.*s\": the instance has no such vertex",
                            SPAN_SHOWN(text));
    }
    return SCAN_FAIL_AT(reader->scanner, word->line,
                        "unknown vertex %.*s; here vertices count from %d to %d", SPAN_SHOWN(text),
                        base, size - 1 + base);
}

/* Whether the instance's IDs are only its vertices' numbers. */
static bool order_ids_count(const ctsp_instance *instance)
{
    int32_t base = ctsp__order_find(instance, span_of("0")) != 0;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        if (ctsp__order_find(instance, span_of(ctsp__number_text(vertex + base).text)) != vertex) {
            return false;
        }
    }
    return true;
}

static int32_t order_choose_base(const struct order_reader *reader, size_t first, size_t count,
                                 enum order_words kind)
{
    size_t size = (size_t)reader->instance->size;
    int32_t low = INT32_MAX;
    int32_t high = -1;
    size_t known = 0;
    for (size_t i = first; i < first + count && kind != ORDER_IDS; i++) {
        int32_t number = reader->words[i].number;
        low = number < low && (number >= 0 || kind != ORDER_NUMBERS) ? number : low;
        high = number > high ? number : high;
        known += kind != ORDER_NUMBERS &&
                 ctsp__order_find(reader->instance, order_word_text(reader, i)) >= 0;
    }
    if (kind == ORDER_NUMBERS) {
        return low != 0;
    }
    bool complete = (low == 0 || low == 1) && (size_t)(high - low) + 1 == size && count >= size &&
                    count <= size + 1;
    return complete && known < count && (known == 0 || order_ids_count(reader->instance)) ? low
                                                                                          : -1;
}

ctsp_status ctsp__order_take(struct order_reader *reader, size_t first, size_t count,
                             enum order_words kind)
{
    if (reader->lists > 0 && !reader->use) {
        return CTSP_OK;
    }
    while (reader->count > 0) {
        reader->lines[reader->order[--reader->count]] = 0;
    }
    reader->lists += reader->lists < INT32_MAX;
    reader->return_line = 0;
    reader->last_line =
        count > 0 ? reader->words[first + count - 1].line : reader->scanner->line_number;
    int32_t base = order_choose_base(reader, first, count, kind);
    for (size_t i = first; i < first + count; i++) {
        CTSP_TRY(order_take_word(reader, i, base));
    }
    return reader->use ? reader->use(reader) : CTSP_OK;
}

ctsp_status ctsp__order_take_all(struct order_reader *reader, enum order_words kind)
{
    size_t count = reader->word_count;
    reader->word_count = reader->used = 0;
    return ctsp__order_take(reader, 0, count, kind);
}
