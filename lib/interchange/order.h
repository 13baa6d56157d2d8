/* Lists of vertices as they are being read: first their words, then what those stand for. */
#ifndef CTSP_INTERCHANGE_ORDER_H
#define CTSP_INTERCHANGE_ORDER_H

#include "model/instance.h"
#include "text/scanner.h"

struct order_word {
    size_t text; /* where it begins in the reader's */
    int32_t length;
    int32_t line;
    int32_t number; /* -1 unless it is a whole one, from 0 */
};

struct order_reader {
    struct scanner *scanner;
    const ctsp_instance *instance;
    int32_t *unknown; /* NULL if an unknown ID is an error */

    /* Is called with each list in `order`. Without it, that keeps the first. */
    ctsp_status (*use)(struct order_reader *reader);
    void *user;
    int32_t *order;
    int32_t count;
    int32_t lists;       /* so far */
    int32_t *lines;      /* per vertex: where it is listed, or 0 */
    int32_t last_line;   /* of the list */
    int32_t return_line; /* where the first vertex came again, or 0 */

    struct order_word *words;
    size_t word_count;
    char *text;
    size_t used;
};

static inline struct span order_word_text(const struct order_reader *reader, size_t index)
{
    return (struct span){reader->text + reader->words[index].text,
                         (size_t)reader->words[index].length};
}

/* The vertex with an ID, or -1. Where the instance has no IDs, that is its index. 7.0 is 7. */
int32_t ctsp__order_find(const ctsp_instance *instance, struct span id);

/* Gathers a word. */
ctsp_status ctsp__order_add(struct order_reader *reader, struct span word, int32_t line);

enum order_words {
    ORDER_IDS,
    ORDER_NUMBERS, /* of the vertices in the instance's order: from 1, or from 0 if there is a 0 */
    ORDER_IDS_OR_NUMBERS /* numbers if they are no IDs, and count each vertex */
};

/* Takes `count` of the words, from `first`, as one list. */
ctsp_status ctsp__order_take(struct order_reader *reader, size_t first, size_t count,
                             enum order_words kind);

/* Takes all of them so, and forgets them. */
ctsp_status ctsp__order_take_all(struct order_reader *reader, enum order_words kind);

#endif
