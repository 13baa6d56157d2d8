/*
 * Annealing alone settles the details of a route well and its outline badly, so a round founds a
 * population by short runs of it, and then breeds. A child is one member with a stretch of another
 * grafted in, annealed around its new edges. It takes the place of the worst member, unless it is
 * close to one: then it competes with that. What counts as close shrinks to nothing over the round,
 * so the population keeps different outlines for as long as there is time to develop them.
 */
#include "sequence/round.h"

#include "base/clock.h"
#include "sequence/trial.h"

enum {
    ROUND_LEAST_SIZE = 4,    /* fewer would only copy each other, and are better off as one */
    ROUND_RESUMING_SIZE = 8, /* a smaller population is founded on the best tour too */
    ROUND_DRAFTED = 4,       /* one founder in so many begins as the run's draft */
    ROUND_BATCH = 16         /* children that are made at the same time */
};

#define ROUND_URGENCY 100.0  /* times the usual price of lateness, where being on time is all */
#define ROUND_LATE_ENTRY 0.7 /* how far into the breeding late tours join */

struct member {
    struct result result;
    struct breach_prices prices;
    int64_t work; /* that making it took */
    bool is_made;
};

struct breeding {
    struct round *round;
    const struct course *course;
    const struct breeding_strategy *strategy;
    struct member *members, *children;
    int32_t size;
    int32_t given;         /* the first members, which begin as the round's tours */
    int32_t first_founder; /* of the running batch */
    double progress;
    int32_t worst;
    int32_t *next; /* per node: its successor in the child that is being compared */
    struct score best;
    bool has_best;
};

static bool round_is_better(const struct breeding *breeding, const struct member *member,
                            const struct member *other)
{
    return ctsp__score_is_better(breeding->course, member->result.score, other->result.score);
}

static struct host *round_host(ctsp_search *search, const struct breeding *breeding)
{
    struct host *host = ctsp__host(search);
    if (host && breeding->round->tour_count > 0) {
        ctsp__engine_calibrate(&host->engine, breeding->round->tours[0]->cost);
    }
    return host;
}

/* The tour that a founder begins as, or NULL. */
static const ctsp_solution *round_origin(const struct run *run, const struct breeding *breeding,
                                         const struct member *member)
{
    ptrdiff_t index = member - breeding->members;
    if (index < breeding->given) {
        return breeding->round->tours[index];
    }
    return index % ROUND_DRAFTED == 0 ? run->draft : NULL;
}

static ctsp_status round_found(ctsp_search *search, int32_t index, void *context)
{
    const struct breeding *breeding = context;
    const struct breeding_strategy *strategy = breeding->strategy;
    const struct round *round = breeding->round;
    struct member *member = &breeding->members[breeding->first_founder + index];
    struct host *host = round_host(search, breeding);
    if (!host) {
        return search_fail_memory(search);
    }
    struct engine *engine = &host->engine;
    int64_t work = engine->route.work;
    bool alone = breeding->size == 1;
    struct cooling cooling = {round->work * (alone ? 1.0 : strategy->founding) / breeding->size, 0,
                              alone ? 2.0 * strategy->warm : strategy->hot,
                              alone ? 0.5 * strategy->cold : strategy->warm, round->until_feasible};
    const ctsp_solution *origin = round_origin(search->run, breeding, member);
    if (origin) {
        ctsp__host_read(host, origin, member->result.nodes);
        ctsp__engine_load(engine, member->result.nodes);
        if (!alone || origin == search->run->draft) {
            cooling.from = strategy->warm;
            cooling.to = strategy->cold;
        }
    } else if (round->until_feasible && breeding->course->times && member == breeding->members) {
        /* The nodes are numbered by when they are due, which under tight windows is nearly right.
         */
        ctsp__engine_load(engine, NULL);
        engine->prices.late *= breeding->course->soft ? 1.0 : ROUND_URGENCY;
    } else {
        ctsp__trial_build(engine);
    }
    ctsp__anneal(engine, cooling, &member->result);
    member->prices = engine->prices;
    member->work = engine->route.work - work;
    return CTSP_OK;
}

/* Whether annealing its few new edges could make a child good enough to stay. */
static bool round_has_hope(const struct breeding *breeding, const struct engine *engine)
{
    struct score worst = breeding->members[breeding->worst].result.score;
    return !score_is_feasible(breeding->course, worst) ||
           (double)(engine->route.weight - worst.weight) - engine->prices.late * worst.late <=
               (2.0 + 0.5 * engine->focus_count) * engine->spacing;
}

static ctsp_status round_child(ctsp_search *search, int32_t index, void *context)
{
    const struct breeding *breeding = context;
    const struct breeding_strategy *strategy = breeding->strategy;
    struct member *child = &breeding->children[index];
    struct host *host = round_host(search, breeding);
    if (!host) {
        return search_fail_memory(search);
    }
    struct engine *engine = &host->engine;
    int32_t first = random_below(&engine->random, breeding->size);
    int32_t second =
        (first + 1 + random_below(&engine->random, breeding->size - 1)) % breeding->size;
    const struct member *parent = &breeding->members[first];
    int64_t work = engine->route.work;
    engine->prices = parent->prices;
    engine->late = parent->result.score.late;
    engine->excess = parent->result.score.excess;
    ctsp__route_load(&engine->route, parent->result.nodes);
    child->is_made = !ctsp__engine_must_stop(engine) &&
                     ctsp__trial_cross(engine, breeding->members[second].result.nodes) &&
                     round_has_hope(breeding, engine);
    if (child->is_made) {
        double heat = ctsp__anneal_between(strategy->warm, strategy->cold, breeding->progress);
        struct cooling cooling = {strategy->education * (2 + engine->focus_count), 0, heat,
                                  0.5 * heat, breeding->round->until_feasible};
        ctsp__anneal(engine, cooling, &child->result);
        child->prices = engine->prices;
    }
    child->work = engine->route.work - work;
    return CTSP_OK;
}

static void round_find_worst(struct breeding *breeding)
{
    for (int32_t i = 0; i < breeding->size; i++) {
        if (round_is_better(breeding, &breeding->members[breeding->worst], &breeding->members[i])) {
            breeding->worst = i;
        }
    }
}

/* Whether a member has fewer than `limit` edges that the child in `next` lacks. */
static bool round_is_close(const struct breeding *breeding, const struct member *member,
                           int32_t limit)
{
    const int32_t *nodes = member->result.nodes;
    int32_t i = 0;
    for (; i < course_tail(breeding->course) && limit > 0; i++) {
        limit -= breeding->next[nodes[i]] != nodes[i + 1];
    }
    breeding->round->work_done += i / 6.0;
    return limit > 0;
}

static void round_admit(struct breeding *breeding, struct member *child)
{
    struct member *loser = &breeding->members[breeding->worst];
    if (!round_is_better(breeding, child, loser)) {
        return;
    }
    int32_t size = breeding->course->size;
    for (int32_t i = 0; i + 1 < size; i++) {
        breeding->next[child->result.nodes[i]] = child->result.nodes[i + 1];
    }
    int32_t limit = 1 + (int32_t)(breeding->strategy->distance * size * (1.0 - breeding->progress));
    bool has_rival = false;
    for (struct member *member = breeding->members; member < breeding->members + breeding->size;
         member++) {
        if (round_is_close(breeding, member, limit)) {
            if (!round_is_better(breeding, child, member)) {
                return;
            }
            loser = !has_rival || round_is_better(breeding, loser, member) ? member : loser;
            has_rival = true;
        }
    }
    struct member replaced = *loser;
    *loser = *child;
    *child = replaced;
    round_find_worst(breeding);
}

/* Counts a new member's work, and hands it on if it is the best yet. */
static ctsp_status round_note(ctsp_search *search, struct breeding *breeding, struct host *host,
                              const struct member *member)
{
    struct round *round = breeding->round;
    round->work_done += (double)member->work;
    if (!member->is_made ||
        (breeding->has_best &&
         !ctsp__score_is_better(breeding->course, member->result.score, breeding->best))) {
        return CTSP_OK;
    }
    breeding->has_best = true;
    breeding->best = member->result.score;
    round->confirmed = false;
    CTSP_TRY(ctsp__host_write(host, &member->result, round->best, &search->error));
    return round->report && !round->best->edited ? round->report(search, round->best) : CTSP_OK;
}

static bool round_is_over(ctsp_search *search, const struct breeding *breeding)
{
    const struct round *round = breeding->round;
    return breeding->has_best &&
           ((round->until_feasible && !round->best->edited) || ctsp_search_should_stop(search));
}

static ctsp_status round_take_late(ctsp_search *search, struct breeding *breeding,
                                   struct host *host)
{
    struct round *round = breeding->round;
    struct member *child = breeding->children;
    for (int32_t i = breeding->given; i < round->tour_count; i++) {
        ctsp__host_read(host, round->tours[i], child->result.nodes);
        ctsp__engine_load(&host->engine, child->result.nodes);
        *child = (struct member){{child->result.nodes, engine_score(&host->engine)},
                                 breeding->members[0].prices,
                                 0,
                                 true};
        bool same = !ctsp__score_is_better(breeding->course, child->result.score, breeding->best) &&
                    !ctsp__score_is_better(breeding->course, breeding->best, child->result.score);
        CTSP_TRY(round_note(search, breeding, host, child));
        round->confirmed = same;
        round_admit(breeding, child);
    }
    breeding->given = round->tour_count;
    return CTSP_OK;
}

static ctsp_status round_generations(ctsp_search *search, struct breeding *breeding,
                                     struct host *host)
{
    struct round *round = breeding->round;
    double first_work = round->work_done;
    double began = round->deadline < INFINITY ? ctsp__clock() : 0.0;
    int32_t batch = breeding->size < ROUND_BATCH ? breeding->size : ROUND_BATCH;
    round_find_worst(breeding);
    while (breeding->progress < 1.0 && !round_is_over(search, breeding)) {
        CTSP_TRY(breeding->progress < ROUND_LATE_ENTRY ? CTSP_OK
                                                       : round_take_late(search, breeding, host));
        CTSP_TRY(ctsp__parallel(search, batch, round_child, breeding));
        for (struct member *child = breeding->children; child < breeding->children + batch;
             child++) {
            CTSP_TRY(round_note(search, breeding, host, child));
            if (child->is_made) {
                round_admit(breeding, child);
            }
        }
        breeding->progress = round->deadline < INFINITY
                                 ? (ctsp__clock() - began) / fmax(round->deadline - began, 1e-9)
                                 : (round->work_done - first_work) /
                                       (round->work * (1.0 - breeding->strategy->founding));
    }
    return CTSP_OK;
}

static ctsp_status round_play(ctsp_search *search, struct breeding *breeding, struct host *host)
{
    while (breeding->first_founder < breeding->size && !round_is_over(search, breeding)) {
        int32_t count = breeding->size - breeding->first_founder;
        int32_t most = breeding->round->until_feasible ? 1 : ROUND_BATCH;
        count = count < most ? count : most;
        CTSP_TRY(ctsp__parallel(search, count, round_found, breeding));
        for (; count > 0; count--) {
            CTSP_TRY(
                round_note(search, breeding, host, &breeding->members[breeding->first_founder++]));
        }
    }
    return breeding->size > 1 && !round_is_over(search, breeding)
               ? round_generations(search, breeding, host)
               : CTSP_OK;
}

static int32_t round_size(const struct breeding *breeding)
{
    const struct round *round = breeding->round;
    double size = breeding->strategy->size_factor * sqrt(round->work / breeding->course->size);
    size = fmin(size, breeding->strategy->most_size);
    size = size < ROUND_LEAST_SIZE || breeding->course->size <= 3 ? 1.0 : size;
    return !round->late && size < round->tour_count ? round->tour_count : (int32_t)size;
}

ctsp_status ctsp__round_run(ctsp_search *search, struct round *round)
{
    const struct course *course = search->run->course;
    struct breeding breeding = {
        .round = round, .course = course, .strategy = &course->strategy->breeding};
    breeding.size = round_size(&breeding);
    breeding.given = !round->late ? round->tour_count
                                  : round->tour_count > 0 && breeding.size < ROUND_RESUMING_SIZE;
    int32_t count = breeding.size + (breeding.size == 1 ? 0 : ROUND_BATCH);
    struct arena arena = ctsp__arena(&search->arena.allocator);
    struct host *host = ctsp__host(search);
    int32_t *nodes = CTSP_NEW_RAW(&arena, int32_t, (size_t)(count + 1) * (size_t)course->size);
    breeding.members = CTSP_NEW(&arena, struct member, count);
    ctsp_status status = host && nodes && breeding.members ? CTSP_OK : search_fail_memory(search);
    if (status == CTSP_OK) {
        for (int32_t i = 0; i < count; i++, nodes += course->size) {
            breeding.members[i].result.nodes = nodes;
            breeding.members[i].is_made = true;
        }
        breeding.children = breeding.members + breeding.size;
        breeding.next = nodes;
        status = round_play(search, &breeding, host);
    }
    ctsp__arena_clear(&arena);
    return status;
}
