#include "picking/stock.h"

#include "table/columns.h"
#include "table/dialect.h"
#include "table/extend.h"

#include <ctsp/warehouse.h>

#define STOCK_ARTICLE_COLUMNS                                                                      \
    "sku skuid skucode article articleid articleno articlenumber item itemid itemno itemnumber "   \
    "itemcode product productid productcode material materialno partno partnumber part reference"
#define STOCK_QUANTITY_COLUMNS                                                                     \
    "quantity qty available qtyavailable availableqty onhand qtyonhand onhandqty quantityonhand "  \
    "orderqty orderedqty qtyordered ordered stock amount count units pieces pcs"

struct stock_columns {
    int32_t article, quantity;
};

/* The order's columns that go with each bin of an article. */
struct stock_join {
    const struct table *order;
    const int32_t *columns;
    const int32_t *first_rows; /* per article */
    const int32_t *articles;   /* per row of the stock */
};

ctsp_status ctsp__stock_load_order(struct table *order, struct scanner *scanner)
{
    CTSP_TRY(ctsp__table_load(order, scanner));
    for (int32_t row = 0; row < order->row_count && row < DIALECT_TOP_ROWS; row++) {
        if (ctsp__table_seek_in(order, row, STOCK_ARTICLE_COLUMNS) >= 0 &&
            ctsp__table_seek_in(order, row, STOCK_QUANTITY_COLUMNS) >= 0) {
            return ctsp__table_set_header_or_empty(order, row);
        }
    }
    return ctsp__table_set_header_or_empty(order, ctsp__table_likely_header(order));
}

/* Only an order that is a bare list of articles may lack quantities: a guess would go unseen. */
static ctsp_status stock_find_columns(struct table *table, struct stock_columns *columns)
{
    columns->article = ctsp__table_seek(table, STOCK_ARTICLE_COLUMNS);
    columns->quantity = ctsp__table_seek(table, STOCK_QUANTITY_COLUMNS);
    if (options_name_column(table->scanner->options, CTSP_COLUMN_CHOICE)) {
        CTSP_TRY(ctsp__table_require(table, CTSP_COLUMN_CHOICE, &columns->article));
    } else if (columns->article < 0) {
        CTSP_TRY(ctsp__table_find_named(table, "sku", true, &columns->article));
    }
    table->uses[columns->article] = USE_TEXT;
    if (columns->quantity < 0 && table->column_count > 1) {
        CTSP_TRY(ctsp__table_find_named(table, "quantity", true, &columns->quantity));
    }
    if (columns->quantity >= 0) {
        table->uses[columns->quantity] = USE_NUMBER;
    }
    return CTSP_OK;
}

static ctsp_status stock_read_order(struct table *order, struct stock_columns columns,
                                    struct arena *arena, struct choices *found, int32_t *first_rows)
{
    for (int32_t row = 0; row < order->row_count; row++) {
        struct span name = table_cell(order, row, columns.article);
        double quantity = 1;
        if (name.length == 0) {
            return TABLE_FAIL(order, row, "the row names no article in column \"%.*s\"",
                              SPAN_SHOWN(table_cell(order, TABLE_HEADER, columns.article)));
        }
        if (columns.quantity >= 0) {
            CTSP_TRY(ctsp__table_number(order, row, columns.quantity, &quantity));
        }
        if (quantity < 0 || quantity > CTSP_MAX_LAYOUT_VALUE) {
            return TABLE_FAIL(order, row, "the quantity of \"%.*s\" must be from 0 to 1e12",
                              SPAN_SHOWN(name));
        }
        int32_t article = ctsp__names_intern(&found->ids, arena, name.text, name.length);
        if (article < 0) {
            return ctsp__fail_memory(order->scanner->error);
        }
        first_rows[article] = article == found->count ? row : first_rows[article];
        found->count = found->ids.count;
        found->wanted[article] += quantity;
    }
    return CTSP_OK;
}

/* What is left of a name without its letter case and a full stop at its end. */
static struct span stock_key(struct span name, struct fold_room *room)
{
    name.length -= name.length > 1 && name.text[name.length - 1] == '.';
    return ctsp__span_fold(name, room);
}

/* Notes the first bin that is passed over for what may be a slip of the hand. */
static ctsp_status stock_note_spelling(const struct table *stock, int32_t column,
                                       const struct names *ids)
{
    struct names keys = {0};
    struct fold_room room;
    for (int32_t article = 0; article < ids->count; article++) {
        struct span key = stock_key(span_of(names_at(ids, article)), &room);
        if (ctsp__names_intern(&keys, &stock->scanner->arena, key.text, key.length) < 0) {
            return ctsp__fail_memory(stock->scanner->error);
        }
    }
    for (int32_t row = 0; row < stock->row_count; row++) {
        struct span name = table_cell(stock, row, column);
        struct span key = stock_key(name, &room);
        if (ctsp__names_find(&keys, key.text, key.length) >= 0 &&
            ctsp__names_find(ids, name.text, name.length) < 0) {
            return ctsp__scanner_note(stock->scanner, table_line(stock, row),
                                      "\"%.*s\" was not taken for the ordered article that it "
                                      "resembles; if they are one, spell them alike",
                                      SPAN_SHOWN(name));
        }
    }
    return CTSP_OK;
}

/* A bin whose count has gone below 0 holds nothing. */
static ctsp_status stock_keep_rows(struct table *stock, struct stock_columns columns,
                                   struct choices *found, double *there)
{
    int32_t count = 0;
    for (int32_t row = 0; row < stock->row_count; row++) {
        struct span name = table_cell(stock, row, columns.article);
        int32_t article = ctsp__names_find(&found->ids, name.text, name.length);
        found->of[row] = article >= 0 && found->wanted[article] > 0 ? article : -1;
        if (found->of[row] >= 0) {
            CTSP_TRY(ctsp__table_number(stock, row, columns.quantity, &found->held[row]));
        }
    }
    for (int32_t row = 0; row < stock->row_count; row++) {
        if (found->held[row] > 0) {
            stock->rows[count] = stock->rows[row];
            found->of[count] = found->of[row];
            found->held[count++] = fmin(found->held[row], CTSP_MAX_VALUE);
            there[found->of[row]] += found->held[row];
        }
    }
    stock->row_count = count;
    return CTSP_OK;
}

static struct span stock_joined_cell(const struct table *stock, int32_t row, int32_t added,
                                     const void *user)
{
    const struct stock_join *join = user;
    (void)stock;
    return table_cell(join->order,
                      row == TABLE_HEADER ? row : join->first_rows[join->articles[row]],
                      join->columns[added]);
}

/* What would say where a pick is, or what it is called, stays the stock's to say. */
static bool stock_may_join(const struct table *order, int32_t column, const struct table *stock)
{
    struct span name = table_cell(order, TABLE_HEADER, column);
    unsigned meanings = ctsp__column_meanings(order->scanner->options, name);
    bool free = order->uses[column] == USE_CARRIED &&
                (meanings & (1U << CTSP_COLUMN_ID | 1U << CTSP_COLUMN_AISLE |
                             1U << CTSP_COLUMN_POSITION | 1U << CTSP_COLUMN_NODE)) == 0;
    for (int32_t other = 0; free && other < stock->column_count; other++) {
        free = !ctsp__span_resembles(name, table_cell(stock, TABLE_HEADER, other));
    }
    return free;
}

ctsp_status ctsp__stock_match(struct table *order, struct table *stock, struct choices *found)
{
    struct arena *arena = &stock->scanner->arena;
    struct stock_columns asked;
    struct stock_columns kept;
    CTSP_TRY(stock_find_columns(order, &asked));
    CTSP_TRY(stock_find_columns(stock, &kept));
    if (kept.quantity < 0) {
        CTSP_TRY(ctsp__table_find_named(stock, "quantity", true, &kept.quantity));
    }
    *found = (struct choices){.of = CTSP_NEW(arena, int32_t, stock->row_count)};
    found->held = CTSP_NEW(arena, double, stock->row_count);
    found->wanted = CTSP_NEW(arena, double, order->row_count);
    double *there = CTSP_NEW(arena, double, order->row_count);
    int32_t *first_rows = CTSP_NEW(arena, int32_t, order->row_count);
    int32_t *columns = CTSP_NEW(arena, int32_t, order->column_count);
    if (arena->failed) {
        return ctsp__fail_memory(stock->scanner->error);
    }
    CTSP_TRY(stock_read_order(order, asked, arena, found, first_rows));
    CTSP_TRY(stock_note_spelling(stock, kept.article, &found->ids));
    CTSP_TRY(stock_keep_rows(stock, kept, found, there));
    CTSP_TRY(ctsp__scanner_blame(
        order->scanner, 0,
        ctsp__choices_check_amounts(found, there, "in stock", order->scanner->error)));
    int32_t count = 0;
    for (int32_t column = 0; column < order->column_count; column++) {
        columns[count] = column;
        count += stock_may_join(order, column, stock);
    }
    struct stock_join join = {order, columns, first_rows, found->of};
    return count > 0 ? ctsp__table_extend(stock, count, stock_joined_cell, &join) : CTSP_OK;
}

ctsp_status ctsp__stock_apply(const struct choices *found, int32_t count, ctsp_instance *instance,
                              struct scanner *scanner)
{
    int32_t *articles = CTSP_NEW(&scanner->arena, int32_t, instance->size);
    double *held = CTSP_NEW(&scanner->arena, double, instance->size);
    if (!articles || !held) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        int32_t row = vertex - (instance->size - count);
        articles[vertex] = row >= 0 ? found->of[row] : CTSP_NO_CHOICE;
        held[vertex] = row >= 0 ? found->held[row] : 0;
    }
    CTSP_TRY(ctsp_instance_set_stock(instance, articles, held, found->count, found->wanted,
                                     scanner->error));
    for (int32_t article = 0; article < found->count; article++) {
        const char *name = names_at(&found->ids, article);
        if (ctsp__names_intern(&instance->choices->ids, &instance->arena, name, strlen(name)) < 0) {
            return ctsp__fail_memory(scanner->error);
        }
    }
    return CTSP_OK;
}
