#include "picking/missed.h"

#include "interchange/readers.h"
#include "model/choices.h"
#include "model/cost.h"

#include <stdio.h>

/* The room in a message for the list of the other picks. */
#define MISSED_LIST_BYTES 230

/* How a message calls a vertex: by its ID, or else by its part in the list. */
static struct mention missed_mention(const ctsp_instance *instance, int32_t vertex)
{
    struct mention mention = {"the start"};
    if (instance->vertex_ids.count > 0) {
        mention = ctsp__mention_vertex(instance, vertex);
    } else if (plan_is_pick(instance, vertex)) {
        (void)snprintf(mention.text, sizeof mention.text, "picks[%ld]", (long)vertex - 1);
    } else if (vertex > 0) {
        mention = (struct mention){"the end"};
    }
    return mention;
}

static bool missed_leads(const ctsp_instance *instance, int32_t from, int32_t to)
{
    return from == to || ctsp__cost(instance, from, to) < INFINITY;
}

/* Whether the route can go on from a vertex to where it ends. */
static bool missed_leads_on(const struct pick_builder *builder, int32_t vertex)
{
    bool leads = builder->end_count == 0 &&
                 (builder->trip->open || missed_leads(builder->instance, vertex, builder->start));
    for (int32_t i = 0; i < builder->end_count && !leads; i++) {
        leads = missed_leads(builder->instance, vertex, builder->ends[i]);
    }
    return leads;
}

static void missed_explain_walk(const struct pick_builder *builder, int32_t vertex, ctsp_error *out)
{
    const ctsp_instance *instance = builder->instance;
    const char *bin = plan_bin(instance, vertex);
    const char *id = names_at(&instance->vertex_ids, vertex);
    bool there = missed_leads(instance, builder->start, vertex);
    bin = bin && (!id || strcmp(bin, id) != 0) ? bin : NULL;
    ctsp__error_set(
        out, CTSP_ERROR_INFEASIBLE, "no walk leads %s%s%s%s%s%.40s%s; check the %s",
        there ? "on" : "from ", there ? "" : missed_mention(instance, builder->start).text,
        there ? " from " : " to ", missed_mention(instance, vertex).text, bin ? " (" : "",
        bin ? bin : "", bin ? ")" : "",
        instance->picks->closures ? "blocks" : "layout's walkways and their directions");
}

static void missed_explain(const struct pick_builder *builder, const struct table *table,
                           struct missed_pick pick, ctsp_error *out)
{
    if (!pick.cause) {
        missed_explain_walk(builder, pick.vertex, out);
    } else if (table) {
        ctsp__error_set(out, CTSP_ERROR_FORMAT, "%s", pick.cause);
    } else {
        ctsp__error_set(out, CTSP_ERROR_INVALID, "picks[%ld]: %s", (long)pick.vertex - 1,
                        pick.cause);
    }
}

static int32_t missed_line(const struct pick_builder *builder, const struct table *table,
                           int32_t vertex)
{
    return table ? table_line(table, vertex - builder->first_pick) : 0;
}

/* Explains the first pick, and lists as many of the others as there is room for. */
static ctsp_status missed_fail(const struct pick_builder *builder, const struct table *table)
{
    char list[MISSED_LIST_BYTES + 128] = "";
    size_t used = 0;
    int32_t listed = 1;
    for (; listed < builder->missed_count && used < MISSED_LIST_BYTES - 60; listed++) {
        int32_t vertex = builder->missed[listed].vertex;
        const char *bin = plan_bin(builder->instance, vertex);
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%.40s",
                                 listed > 1 ? ", " : "; also unknown or out of reach: ",
                                 bin ? bin : missed_mention(builder->instance, vertex).text);
        if (table) {
            used += (size_t)snprintf(list + used, sizeof list - used, " (line %ld)",
                                     (long)missed_line(builder, table, vertex));
        }
    }
    if (listed < builder->missed_count) {
        (void)snprintf(list + used, sizeof list - used, ", and %ld more",
                       (long)(builder->missed_count - listed));
    }
    ctsp_error first;
    missed_explain(builder, table, builder->missed[0], &first);
    ctsp__error_set(builder->error, first.status, "%s%s", first.message, list);
    return table ? ctsp__scanner_blame(table->scanner,
                                       missed_line(builder, table, builder->missed[0].vertex),
                                       first.status)
                 : first.status;
}

/*
 * Adds the picks that are out of reach to those that are unknown. Only a trip that skips them needs
 * a way on from each: otherwise the caller may still open the route.
 */
static bool missed_collect(struct pick_builder *builder)
{
    struct missed_pick *all =
        CTSP_NEW_RAW(builder->scratch, struct missed_pick, builder->pick_count);
    int32_t count = 0;
    for (int32_t i = 0, unknown = 0; all && i < builder->pick_count; i++) {
        int32_t vertex = builder->first_pick + i;
        if (unknown < builder->missed_count && builder->missed[unknown].vertex == vertex) {
            all[count++] = builder->missed[unknown++];
        } else if (!missed_leads(builder->instance, builder->start, vertex) ||
                   (builder->trip->skips && !missed_leads_on(builder, vertex))) {
            all[count++] = (struct missed_pick){vertex, NULL};
        }
    }
    builder->missed = all;
    builder->missed_count = count;
    return all != NULL;
}

/* Takes a bin that is out of reach off the list, if the rest of its choice makes up for it. */
static bool missed_excuse(struct pick_builder *builder, double **needs)
{
    ctsp_instance *instance = builder->instance;
    for (int32_t i = 0; i < builder->missed_count; i++) {
        if (!ctsp__choices_set_role(instance, builder->missed[i].vertex, ROLE_SKIPPED)) {
            return false;
        }
    }
    const struct choices *choices = instance->choices;
    *needs = ctsp__choices_needs(instance, builder->scratch);
    int32_t count = 0;
    for (int32_t i = 0; *needs && i < builder->missed_count; i++) {
        struct missed_pick pick = builder->missed[i];
        int32_t choice = pick.cause ? -1 : choices_of(choices, pick.vertex);
        if (choice >= 0 &&
            (*needs)[choice] >= choices_enough(choices->wanted ? choices->wanted[choice] : 1)) {
            choices->roles[pick.vertex] = ROLE_UNREACHABLE;
        } else {
            builder->missed[count++] = pick;
        }
    }
    builder->missed_count = count;
    return *needs != NULL;
}

static ctsp_status missed_note_all(const struct pick_builder *builder, struct table *table,
                                   const double *needs)
{
    ctsp_instance *instance = builder->instance;
    ctsp_error note;
    for (int32_t i = 0; i < builder->missed_count; i++) {
        int32_t vertex = builder->missed[i].vertex;
        missed_explain(builder, table, builder->missed[i], &note);
        if (table) {
            CTSP_TRY(ctsp__scanner_note(table->scanner, missed_line(builder, table, vertex),
                                        "skipped %s: %s", missed_mention(instance, vertex).text,
                                        note.message));
        } else if (!ctsp__lines_add(&instance->notes, note.message, &instance->arena)) {
            return ctsp__fail_memory(builder->error);
        }
    }
    if (table && instance_has_stock(instance) &&
        ctsp__choices_check_amounts(instance->choices, needs, "within reach", &note) != CTSP_OK) {
        CTSP_TRY(ctsp__scanner_note(table->scanner, 0, "%s", note.message));
    }
    return table ? ctsp__keep_notes(table->scanner, instance) : CTSP_OK;
}

ctsp_status ctsp__picks_settle_missed(struct pick_builder *builder, struct table *table)
{
    const ctsp_instance *instance = builder->instance;
    if (!instance->may_forbid && builder->missed_count == 0) {
        return CTSP_OK;
    }
    bool depot_is_cut_off = !missed_leads(instance, builder->start, 0);
    if (depot_is_cut_off || !missed_leads_on(builder, builder->start)) {
        missed_explain_walk(builder, depot_is_cut_off ? 0 : builder->ends[0], builder->error);
        return table ? ctsp__scanner_blame(table->scanner, 0, CTSP_ERROR_INFEASIBLE)
                     : CTSP_ERROR_INFEASIBLE;
    }
    double *needs = NULL;
    if (!missed_collect(builder) ||
        (builder->missed_count > 0 && !missed_excuse(builder, &needs))) {
        return ctsp__fail_memory(builder->error);
    }
    if (builder->missed_count == 0) {
        return CTSP_OK;
    }
    if (builder->trip->skips) {
        return missed_note_all(builder, table, needs);
    }
    if (table && instance_has_stock(instance) && !builder->missed[0].cause) {
        CTSP_TRY(ctsp__scanner_blame(
            table->scanner, 0,
            ctsp__choices_check_amounts(instance->choices, needs, "within reach", builder->error)));
    }
    return missed_fail(builder, table);
}

bool ctsp_instance_is_skipped(const ctsp_instance *instance, int32_t vertex)
{
    return instance_has_vertex(instance, vertex) && instance->choices &&
           choices_role(instance->choices, vertex) == ROLE_SKIPPED;
}
