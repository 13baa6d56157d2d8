/* Setting choices, stock and ends. */
#include "model/choices.h"

#include "base/error.h"
#include "base/sort.h"

#include <inttypes.h>
#include <stdio.h>

struct choices *ctsp__choices_open(ctsp_instance *instance)
{
    if (!instance->choices) {
        instance->choices = CTSP_NEW(&instance->arena, struct choices, 1);
    }
    return instance->choices;
}

static void choices_drop_arrays(struct arena *arena, const struct choices *choices)
{
    ctsp__arena_drop(arena, choices->of);
    ctsp__arena_drop(arena, choices->labels);
    ctsp__arena_drop(arena, choices->held);
    ctsp__arena_drop(arena, choices->wanted);
}

/* An instance whose last choice has gone is an ordinary one again. */
static void choices_drop_if_empty(ctsp_instance *instance)
{
    struct choices *choices = instance->choices;
    if (choices->count == 0 && choices->end_count == 0 && !choices->roles) {
        choices_drop_arrays(&instance->arena, choices);
        ctsp__arena_drop(&instance->arena, choices);
        instance->choices = NULL;
    }
}

/* Makes `next` the instance's choices if all has gone well, or else releases it. */
static ctsp_status choices_replace(ctsp_instance *instance, struct choices next, ctsp_status status,
                                   ctsp_error *error)
{
    if (status == CTSP_OK && !ctsp__choices_open(instance)) {
        status = ctsp__fail_memory(error);
    }
    choices_drop_arrays(&instance->arena, status == CTSP_OK ? instance->choices : &next);
    if (status == CTSP_OK) {
        *instance->choices = next;
        choices_drop_if_empty(instance);
    }
    return status;
}

/* The instance's ends and roles, without any choices. */
static struct choices choices_cleared(const ctsp_instance *instance)
{
    const struct choices *old = instance->choices;
    return old ? (struct choices){.ends = old->ends,
                                  .end_count = old->end_count,
                                  .roles = old->roles}
               : (struct choices){0};
}

/* Numbers the labels that are not negative, in rising order. */
static bool choices_number(struct choices *choices, ctsp_instance *instance, const int32_t *labels)
{
    int32_t size = instance->size;
    struct keyed *items = CTSP_NEW_RAW(&instance->arena, struct keyed, 2 * size);
    choices->of = CTSP_NEW_RAW(&instance->arena, int32_t, size);
    choices->labels = CTSP_NEW_RAW(&instance->arena, int32_t, size);
    bool allocated = items && choices->of && choices->labels;
    if (allocated) {
        for (int32_t vertex = 0; vertex < size; vertex++) {
            items[vertex] = (struct keyed){labels[vertex], vertex, 0};
        }
        ctsp__sort(items, items + size, (size_t)size);
        for (int32_t i = 0; i < size; i++) {
            if (items[i].key >= 0 && (i == 0 || items[i].key != items[i - 1].key)) {
                choices->labels[choices->count++] = (int32_t)items[i].key;
            }
            choices->of[items[i].item] = choices->count - 1;
        }
    }
    ctsp__arena_drop(&instance->arena, items);
    return allocated;
}

ctsp_status ctsp_instance_set_choices(ctsp_instance *instance, const int32_t *choice,
                                      ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    struct choices next = choices_cleared(instance);
    bool complete = !choice || choices_number(&next, instance, choice);
    return choices_replace(instance, next, complete ? CTSP_OK : ctsp__fail_memory(error), error);
}

struct mention ctsp__mention_choice(const struct choices *choices, int32_t choice)
{
    struct mention mention;
    int32_t label = choices->labels ? choices->labels[choice] : choice;
    const char *id = names_at(&choices->ids, label);
    if (id) {
        (void)snprintf(mention.text, sizeof mention.text, "\"%.64s\"", id);
    } else {
        (void)snprintf(mention.text, sizeof mention.text, "%" PRId32, label);
    }
    return mention;
}

ctsp_status ctsp__choices_check_amounts(const struct choices *choices, const double *there,
                                        const char *where, ctsp_error *error)
{
    char text[400] = "";
    size_t used = 0;
    int32_t more = 0;
    for (int32_t choice = 0; choice < choices->count; choice++) {
        double wanted = choices->wanted[choice];
        if (there[choice] >= choices_enough(wanted)) {
            continue;
        }
        if (used > sizeof text / 2) {
            more++;
            continue;
        }
        used += (size_t)snprintf(text + used, sizeof text - used,
                                 "%sarticle %s is short by %.12g (%.12g wanted, %.12g %s)",
                                 used > 0 ? "; " : "", ctsp__mention_choice(choices, choice).text,
                                 wanted - there[choice], wanted, there[choice], where);
    }
    if (more > 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE, "%s; and %" PRId32 " more", text, more);
    }
    return used > 0 ? CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE, "%s", text) : CTSP_OK;
}

static ctsp_status choices_check_quantity(double amount, const char *array, int32_t index,
                                          ctsp_error *error)
{
    if (!(amount >= 0 && amount <= CTSP_MAX_VALUE)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "%s[%" PRId32 "] must be a number from 0 to 1e100", array, index);
    }
    return CTSP_OK;
}

/* `there` is zeroed, with one number for each article. */
static ctsp_status choices_check_stock(const struct choices *stock, int32_t size, double *there,
                                       ctsp_error *error)
{
    for (int32_t vertex = 0; vertex < size; vertex++) {
        int32_t article = stock->of[vertex];
        if (article >= stock->count) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "article[%" PRId32 "] is %" PRId32 ", but there are %" PRId32, vertex,
                             article, stock->count);
        }
        if (article >= 0) {
            CTSP_TRY(choices_check_quantity(stock->held[vertex], "held", vertex, error));
            there[article] += stock->held[vertex];
        }
    }
    for (int32_t article = 0; article < stock->count; article++) {
        CTSP_TRY(choices_check_quantity(stock->wanted[article], "wanted", article, error));
    }
    return ctsp__choices_check_amounts(stock, there, "in stock", error);
}

ctsp_status ctsp_instance_set_stock(ctsp_instance *instance, const int32_t *article,
                                    const double *held, int32_t article_count, const double *wanted,
                                    ctsp_error *error)
{
    if (!instance || !article || !held || (!wanted && article_count > 0)) {
        return ctsp__fail_null(error, instance ? "the stock's arrays" : "the instance");
    }
    if (article_count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there cannot be %" PRId32 " articles",
                         article_count);
    }
    struct arena *arena = &instance->arena;
    struct choices next = choices_cleared(instance);
    next.count = article_count;
    next.of = CTSP_NEW_RAW(arena, int32_t, instance->size);
    next.held = ctsp__arena_copy(arena, held, (size_t)instance->size, sizeof *held);
    next.wanted = CTSP_NEW_RAW(arena, double, article_count);
    double *there = CTSP_NEW(arena, double, article_count);
    bool allocated = next.of && next.held && next.wanted && there;
    ctsp_status status = allocated ? CTSP_OK : ctsp__fail_memory(error);
    if (allocated) {
        for (int32_t vertex = 0; vertex < instance->size; vertex++) {
            next.of[vertex] = article[vertex] < 0 ? -1 : article[vertex];
        }
        for (int32_t i = 0; i < article_count; i++) {
            next.wanted[i] = wanted[i];
        }
        status = choices_check_stock(&next, instance->size, there, error);
    }
    ctsp__arena_drop(arena, there);
    return choices_replace(instance, next, status, error);
}

int32_t ctsp_instance_choice(const ctsp_instance *instance, int32_t vertex)
{
    if (!instance_has_vertex(instance, vertex) || !instance->choices) {
        return CTSP_NO_CHOICE;
    }
    int32_t choice = choices_of(instance->choices, vertex);
    return choice >= 0 && instance->choices->labels ? instance->choices->labels[choice] : choice;
}

ctsp_status ctsp_instance_set_end_any(ctsp_instance *instance, int32_t count,
                                      const int32_t *vertices, ctsp_error *error)
{
    if (!instance || (!vertices && count > 0)) {
        return ctsp__fail_null(error, instance ? "the ends" : "the instance");
    }
    if (count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there cannot be %" PRId32 " ends", count);
    }
    CTSP_TRY(ctsp__check_vertices(instance, count, vertices, error));
    int32_t *ends =
        count > 1 ? ctsp__arena_copy(&instance->arena, vertices, (size_t)count, sizeof *vertices)
                  : NULL;
    if (count > 1 && (!ends || !ctsp__choices_open(instance))) {
        ctsp__arena_drop(&instance->arena, ends);
        return ctsp__fail_memory(error);
    }
    instance->end = count == 1 ? vertices[0] : CTSP_NO_VERTEX;
    instance->open = true;
    if (instance->choices) {
        ctsp__arena_drop(&instance->arena, instance->choices->ends);
        instance->choices->ends = ends;
        instance->choices->end_count = ends ? count : 0;
        choices_drop_if_empty(instance);
    }
    return CTSP_OK;
}

bool ctsp__choices_set_role(ctsp_instance *instance, int32_t vertex, enum vertex_role role)
{
    struct choices *choices = ctsp__choices_open(instance);
    if (choices && !choices->roles) {
        choices->roles = CTSP_NEW(&instance->arena, unsigned char, instance->size);
    }
    if (!choices || !choices->roles) {
        return false;
    }
    choices->roles[vertex] = (unsigned char)role;
    return true;
}

ctsp_status ctsp__refuse_choices(const ctsp_instance *instance, const char *what, ctsp_error *error)
{
    if (instance && instance->choices) {
        return CTSP_FAIL(error, CTSP_ERROR_UNSUPPORTED,
                         "%s needs a route through every vertex, and this instance has choices "
                         "among its vertices or its ends",
                         what);
    }
    return CTSP_OK;
}
