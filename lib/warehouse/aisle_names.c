/* Aisles by their names. */
#include "warehouse/layout.h"

#include "text/number.h"

/* What a name is looked up by: "c" finds C, and "007" finds 7. */
static struct span aisle_key(struct span name, struct fold_room *room)
{
    while (name.length > 1 && name.text[0] == '0' && span_leading_digits(name) == name.length) {
        name = span_from(name, 1);
    }
    return ctsp__span_fold(name, room);
}

static ctsp_status aisle_add_name(ctsp_layout *layout, struct names *names, struct names *keys,
                                  const char *name, ctsp_error *error)
{
    if (!name || !name[0]) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "aisle %ld needs a name",
                         (long)keys->count + 1);
    }
    struct fold_room room;
    struct span key = aisle_key(span_of(name), &room);
    if (ctsp__names_find(keys, key.text, key.length) >= 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "two aisles are named \"%.64s\"", name);
    }
    if (ctsp__names_intern(keys, &layout->arena, key.text, key.length) < 0 ||
        ctsp__names_intern(names, &layout->arena, name, strlen(name)) < 0) {
        return ctsp__fail_memory(error);
    }
    return CTSP_OK;
}

ctsp_status ctsp_layout_set_aisle_names(ctsp_layout *layout, int32_t count,
                                        const char *const *names, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    CTSP_TRY(ctsp__aisle_check(layout, 1, error));
    if (!names) {
        return ctsp__fail_null(error, "the names");
    }
    if (count != layout->plan.aisles) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there are %ld names for %ld aisles",
                         (long)count, (long)layout->plan.aisles);
    }
    struct names kept = {0};
    struct names keys = {0};
    bool numeric = false;
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(aisle_add_name(layout, &kept, &keys, names[i], error));
        numeric = numeric || span_leading_digits(span_of(names[i])) == strlen(names[i]);
    }
    layout->plan.aisle_names = kept;
    layout->aisle_keys = keys;
    layout->has_numeric_names = numeric;
    return CTSP_OK;
}

ctsp_status ctsp__aisle_named(const ctsp_layout *layout, struct span name, int32_t *aisle,
                              ctsp_error *error)
{
    const struct floor_plan *plan = &layout->plan;
    CTSP_TRY(ctsp__aisle_check(layout, 1, error));
    struct fold_room room;
    struct span key = aisle_key(name, &room);
    int64_t number = 0;
    bool is_number = ctsp__parse_integer(name, &number);
    if (is_number && layout->has_numeric_names &&
        ctsp__names_find(&layout->aisle_keys, key.text, key.length) < 0) {
        /* A spreadsheet writes aisle 10 as 10.0. */
        key.length = span_leading_digits(key);
        key.length = key.length < name.length && key.text[key.length] == '.' ? key.length : 0;
    }
    *aisle = 1 + ctsp__names_find(&layout->aisle_keys, key.text, key.length);
    if (*aisle == 0 && is_number && !layout->has_numeric_names && number >= 1 &&
        number <= plan->aisles) {
        *aisle = (int32_t)number;
    }
    if (*aisle > 0) {
        return CTSP_OK;
    }
    if (plan->aisle_names.count > 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "there is no aisle \"%.*s\"; the layout has aisles %.30s to %.30s",
                         SPAN_SHOWN(name), names_at(&plan->aisle_names, 0),
                         names_at(&plan->aisle_names, plan->aisles - 1));
    }
    if (is_number || span_leading_digits(name) > 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "there is no aisle %.*s; the layout has aisles 1 to %ld", SPAN_SHOWN(name),
                         (long)plan->aisles);
    }
    return CTSP_FAIL(
        error, CTSP_ERROR_INVALID,
        "there is no aisle \"%.*s\"; the layout has aisles 1 to %ld, unless AISLE_NAMES names them",
        SPAN_SHOWN(name), (long)plan->aisles);
}

size_t ctsp__aisle_prefix(struct span name)
{
    size_t length = 0;
    while (length < name.length && !ascii_is_digit(name.text[length])) {
        length++;
    }
    struct span number = span_from(name, length);
    bool is_word = length > 0 && (ascii_is_letter(name.text[0]) || (name.text[0] & 0x80));
    return is_word && number.length > 0 && span_leading_digits(number) == number.length ? length
                                                                                        : 0;
}

int32_t ctsp_layout_find_aisle(const ctsp_layout *layout, const char *name)
{
    int32_t aisle = 0;
    if (!layout || !name) {
        return 0;
    }
    struct span text = span_of(name);
    text = span_from(text, layout->aisle_keys.count == 0 ? ctsp__aisle_prefix(text) : 0);
    return ctsp__aisle_named(layout, text, &aisle, NULL) == CTSP_OK ? aisle : 0;
}
