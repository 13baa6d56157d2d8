#include "solve/stop_proof.h"

#include "bound/search_effort.h"
#include "course/prefixes.h"
#include "model/schedule.h"
#include "model/stop_order.h"
#include "sequence/host.h"

#include <stdio.h>

#define STOP_PROOF_BLAME_WORK 2e7 /* for each try without a window, and ten times it in all */

/* A list of stops in a message, of which the first few are named. */
struct stop_names {
    char text[300];
    size_t used;
    int32_t count, named;
};

static void stop_names_add(struct stop_names *names, struct mention stop, const char *remark)
{
    if (names->count++ == names->named &&
        names->used + sizeof stop.text + 110 < sizeof names->text) {
        names->used +=
            (size_t)snprintf(names->text + names->used, sizeof names->text - names->used,
                             "%s%s (%.100s)", names->named++ > 0 ? ", " : "", stop.text, remark);
    }
}

static const char *stop_names_end(struct stop_names *names)
{
    if (names->count > names->named) {
        (void)snprintf(names->text + names->used, sizeof names->text - names->used, " and %d more",
                       (int)(names->count - names->named));
    }
    return names->text;
}

/* *work is what may be spent, and becomes what was. */
static ctsp_status stop_proof_ask(ctsp_search *search, const struct prefix_query *query,
                                  double *work, enum prefix_outcome *outcome)
{
    struct effort effort = search_effort(search, ctsp__arena(&search->arena.allocator));
    ctsp__effort_grant(&effort, *work, INFINITY);
    *outcome = ctsp__prefixes_solve(query, &effort);
    *work = effort.work;
    bool failed = effort.arena.failed;
    ctsp__arena_clear(&effort.arena);
    return failed ? search_fail_memory(search) : CTSP_OK;
}

/* Waives one window after another, and takes back each without which there would be a route. */
static ctsp_status stop_proof_blame(ctsp_search *search, struct prefix_query query, bool *waived,
                                    struct stop_names *names)
{
    const ctsp_instance *instance = search->run->instance;
    double work_left = 10 * STOP_PROOF_BLAME_WORK;
    query.waived = waived;
    for (int32_t v = 0; instance_has_hard_windows(instance) && v < instance->size; v++) {
        struct stop_time stop = instance_stop_time(instance, v);
        if (stop.open == 0.0 && stop.close == INFINITY) {
            continue;
        }
        double work = fmin(work_left, STOP_PROOF_BLAME_WORK);
        enum prefix_outcome outcome = PREFIXES_GAVE_UP;
        waived[v] = true;
        CTSP_TRY(stop_proof_ask(search, &query, &work, &outcome));
        work_left -= work;
        waived[v] = outcome == PREFIXES_FOUND_NONE;
        if (!waived[v]) {
            char window[2 * sizeof(struct time_text) + 8];
            (void)snprintf(
                window, sizeof window, "%s %s%s", instance_mention_time(instance, stop.open).text,
                stop.close < INFINITY ? "to " : "on",
                stop.close < INFINITY ? instance_mention_time(instance, stop.close).text : "");
            stop_names_add(names, ctsp__mention_vertex(instance, v), window);
        }
    }
    return CTSP_OK;
}

static ctsp_status stop_proof_fail(ctsp_search *search, const struct prefix_query *query)
{
    const ctsp_instance *instance = search->run->instance;
    struct stop_names names = {.used = 0};
    bool *waived = CTSP_NEW(&search->arena, bool, instance->size);
    CTSP_TRY(waived ? stop_proof_blame(search, *query, waived, &names)
                    : search_fail_memory(search));
    if (names.count == 0) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INFEASIBLE,
                         "%s allow no tour with the other rules: a complete search found none",
                         instance->rule_count > 0 ? "the caller's rules"
                                                  : "the forbidden and fixed edges");
    }
    return CTSP_FAIL(
        &search->error, CTSP_ERROR_INFEASIBLE,
        "no route%s keeps the window%s of stop%s %s; widen a window, or allow lateness at a "
        "price with --late-cost",
        search->run->course->clustered ? " with each cluster in one piece" : "",
        names.count > 1 ? "s" : "", names.count > 1 ? "s" : "", stop_names_end(&names));
}

/* Whether precedence leaves no order but that of the course's nodes. */
static bool stop_proof_is_rigid(const struct course *course)
{
    bool rigid = course->kinds > 0;
    for (int32_t node = 1; rigid && node + 1 < course_tail(course); node++) {
        rigid = false;
        for (int32_t kind = 0; kind < course->kinds; kind++) {
            struct node_list after = course->relatives[kind][COURSE_AFTER][node];
            for (const int32_t *other = after.begin; !rigid && other < after.end; other++) {
                rigid = *other == node + 1;
            }
        }
    }
    return rigid;
}

static ctsp_status stop_proof_run(ctsp_search *search, double work, ctsp_solution *tour)
{
    struct run *run = search->run;
    struct prefix_query query = {run->course, run->has_best ? run->best->cost : INFINITY, NULL,
                                 tour->order};
    enum prefix_outcome outcome = PREFIXES_GAVE_UP;
    const struct course *course = run->course;
    memcpy(tour->order, course->vertex + course->first_stop,
           (size_t)tour->size * sizeof *tour->order);
    if (stop_proof_is_rigid(course) && ctsp__solution_check(run->instance, tour, NULL) == CTSP_OK) {
        outcome = PREFIXES_FOUND;
    } else {
        CTSP_TRY(stop_proof_ask(search, &query, &work, &outcome));
    }
    if (outcome == PREFIXES_FOUND) {
        CTSP_TRY(ctsp__solution_check(run->instance, tour, &search->error));
        ctsp__record(run, tour);
    }
    if (outcome != PREFIXES_GAVE_UP && run->has_best) {
        ctsp__record_bound(run, run->best->cost, true);
    }
    return outcome == PREFIXES_FOUND_NONE && !run->has_best ? stop_proof_fail(search, &query)
                                                            : CTSP_OK;
}

ctsp_status ctsp__prove_by_labels(ctsp_search *search, double work)
{
    if (!search->run->course || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    ctsp_solution *tour = ctsp__solution_new(&search->arena.allocator, search->run->instance->size);
    ctsp_status status = tour ? stop_proof_run(search, work, tour) : search_fail_memory(search);
    ctsp_solution_free(tour);
    return status;
}

ctsp_status ctsp__fail_not_found(ctsp_search *search, ctsp_solution *fallback)
{
    const ctsp_instance *instance = search->run->instance;
    int32_t *order = fallback->order;
    (void)ctsp__host_best_attempt(search->run, order);
    struct stop_names late = {.used = 0};
    ctsp_visit visit = {0.0, 0.0, 0.0, 0.0};
    for (int32_t i = 0; instance_has_hard_windows(instance) && i <= instance->size; i++) {
        visit = ctsp__visit(instance, instance->size, order, i, visit);
        if (visit.lateness > 0.0 && visit.lateness < INFINITY) {
            char remark[sizeof(struct time_text) + 24];
            (void)snprintf(remark, sizeof remark, "%sby %s",
                           i < instance->size ? "" : "on the return, ",
                           ctsp__time_text(&instance->timing.style, visit.lateness, true).text);
            stop_names_add(&late, ctsp__mention_vertex(instance, order[i % instance->size]),
                           remark);
        }
    }
    if (late.count > 0) {
        return CTSP_FAIL(
            &search->error, CTSP_ERROR_NOT_FOUND,
            "found no route that is on time, though there may be one; the best attempt "
            "was late at stop%s %s; allow more time, or lateness at a price with --late-cost",
            late.count > 1 ? "s" : "", stop_names_end(&late));
    }
    return CTSP_FAIL(&search->error, CTSP_ERROR_NOT_FOUND,
                     "found no tour that %s, though there may be one; allow more time, or give an "
                     "initial tour",
                     ctsp__rule_excess(instance, instance->size, order) > 0.0
                         ? "keeps the caller's rules"
                         : "avoids every forbidden edge and uses every fixed one");
}
