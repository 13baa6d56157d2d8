#include "reduce/spots.h"

#include "base/sort.h"
#include "reduce/derive.h"
#include "reduce/rough.h"

/* In usual lengths of a link between spots: of a hair, and of what it may change another cost by.
 */
#define SPOTS_HAIR 0.04
#define SPOTS_BLUR 0.5

struct spotter {
    struct worker *worker;
    const struct reduction_strategy *strategy;
    const ctsp_instance *instance;
    int32_t *order; /* rough */
    double *link;   /* per index: the cost between it and the one before; INFINITY between cells */
};

static bool spots_agree(const ctsp_instance *instance, struct pair twins, int32_t other,
                        double blur)
{
    for (int in = 0; other != twins.first && other != twins.second && in < 2; in++) {
        double a = ctsp__cost(instance, in ? other : twins.first, in ? twins.first : other);
        double b = ctsp__cost(instance, in ? other : twins.second, in ? twins.second : other);
        if (a != b && !(fabs(a - b) <= blur)) {
            return false;
        }
        if (ctsp_instance_is_symmetric(instance)) {
            break;
        }
    }
    return true;
}

/*
 * Whether the vertex at an index has the costs of the one before it: with all others, or else with
 * a few of those beside their spot, which begins at `first`, and a few from all over.
 */
static bool spots_are_alike(const struct spotter *spotter, int32_t first, int32_t index,
                            double blur, bool thorough)
{
    const ctsp_instance *instance = spotter->instance;
    const int32_t *order = spotter->order;
    struct pair twins = {order[index - 1], order[index]};
    int32_t n = instance->size;
    int32_t half = spotter->strategy->probes / 2;
    thorough |= n <= 4 * spotter->strategy->probes;
    for (int32_t i = 0; i < (thorough ? n : half); i++) {
        int32_t beside = i % 2 ? (index + 1 + i / 2) % n : (first + n - 1 - i / 2) % n;
        int32_t spread = (int32_t)((index + (int64_t)i * n / half) % n);
        if (!spots_agree(instance, twins, order[beside], blur) ||
            (!thorough && !spots_agree(instance, twins, spread, blur))) {
            return false;
        }
    }
    return true;
}

static bool spots_coincide(const struct spotter *spotter, int32_t first, int32_t index)
{
    const ctsp_instance *instance = spotter->instance;
    int32_t a = spotter->order[index - 1];
    int32_t b = spotter->order[index];
    if (instance->source == COST_FROM_POINTS) {
        return instance->x[a] == instance->x[b] && instance->y[a] == instance->y[b] &&
               (!instance->z || instance->z[a] == instance->z[b]) &&
               reduction_cell(instance, a) == reduction_cell(instance, b);
    }
    double link = spotter->link[index];
    return (link == 0.0 || link < instance->max_cost) &&
           ctsp__cost(instance, a, b) == ctsp__cost(instance, b, a) &&
           spots_are_alike(spotter, first, index, 0.0, link > 0.0);
}

static void spots_measure_links(const struct spotter *spotter)
{
    const ctsp_instance *instance = spotter->instance;
    spotter->link[0] = INFINITY;
    for (int32_t i = 1; i < instance->size; i++) {
        int32_t a = spotter->order[i - 1];
        int32_t b = spotter->order[i];
        bool mates = reduction_cell(instance, a) == reduction_cell(instance, b);
        spotter->link[i] = mates ? ctsp__cost(instance, a, b) : INFINITY;
        if (mates && !ctsp_instance_is_symmetric(instance)) {
            spotter->link[i] = fmax(spotter->link[i], ctsp__cost(instance, b, a));
        }
    }
}

/* The usual link between spots, if many links are mere hairs beside that; or else 0. */
static double spots_usual_link(const struct spotter *spotter, struct keyed *items)
{
    const struct reduction_strategy *strategy = spotter->strategy;
    const double *link = spotter->link;
    int32_t n = spotter->instance->size;
    int32_t count = 0;
    for (int32_t i = 0; i < n; i++) {
        items[count] = (struct keyed){keyed_from_double(link[i]) >> 40, i, 0};
        count += link[i] < spotter->instance->max_cost;
    }
    ctsp__sort(items, items + count, (size_t)count);
    double sum = 0.0;
    for (int32_t hairs = 1; hairs + strategy->least_spots <= count; hairs++) {
        double usual = link[items[(hairs + count) / 2].item];
        sum += link[items[hairs - 1].item];
        if (hairs >= strategy->hair_share * n && link[items[hairs].item] > SPOTS_HAIR * usual &&
            link[items[hairs - 1].item] <= SPOTS_HAIR * usual &&
            sum <= strategy->hair_length * usual * (n - hairs)) {
            return usual;
        }
    }
    return 0.0;
}

/* Cuts the rough order into exact spots, or given the usual link into near ones. */
static struct runs spots_cut(const struct spotter *spotter, struct arena *arena, double usual)
{
    int32_t n = spotter->instance->size;
    bool points = spotter->instance->source == COST_FROM_POINTS;
    struct runs runs = ctsp__runs(arena, n);
    for (int32_t i = 0, first = 0; !arena->failed && i < n; i++) {
        bool joins = i > 0 && (usual > 0.0 ? spotter->link[i] <= SPOTS_HAIR * usual
                                           : spots_coincide(spotter, first, i));
        if (joins && usual > 0.0 && !points) {
            joins = spots_are_alike(spotter, first, i, SPOTS_BLUR * usual, false);
        }
        first = joins ? first : i;
        runs_add(&runs, spotter->order[i], !joins);
        if (!points && worker_should_stop(spotter->worker)) {
            break;
        }
    }
    if (runs.count == n || arena->failed || runs.start[runs.count] < n) {
        ctsp__arena_drop(arena, runs.start);
        ctsp__arena_drop(arena, runs.members);
        runs = (struct runs){0, NULL, NULL};
    }
    return runs;
}

ctsp_status ctsp__find_spots(struct worker *worker, const struct reduction_strategy *strategy,
                             const ctsp_instance *instance, struct arena *arena,
                             struct spots *spots)
{
    int32_t n = instance->size;
    struct arena scratch = ctsp__arena(&arena->allocator);
    *spots = (struct spots){{0, NULL, NULL}, {0, NULL, NULL}};
    bool promising =
        !strategy->screened || ctsp__count_crowded(instance, &scratch) >= strategy->least_share * n;
    struct spotter spotter = {worker, strategy, instance, NULL, NULL};
    if (promising) {
        spotter.order = CTSP_NEW_RAW(&scratch, int32_t, n);
        spotter.link = CTSP_NEW_RAW(&scratch, double, n);
    }
    if (promising && !scratch.failed &&
        ctsp__rough_order(worker, instance, &scratch, spotter.order) &&
        !worker_should_stop(worker)) {
        spots_measure_links(&spotter);
        spots->exact = spots_cut(&spotter, arena, 0.0);
        struct keyed *items = CTSP_NEW_RAW(&scratch, struct keyed, 2 * n);
        double usual = items ? spots_usual_link(&spotter, items) : 0.0;
        if (usual > 0.0) {
            spots->near = spots_cut(&spotter, arena, usual);
        }
    }
    bool failed = scratch.failed || arena->failed;
    ctsp__arena_clear(&scratch);
    return failed ? worker_fail_memory(worker) : CTSP_OK;
}

/* Marks the vertices that must stay on their own. */
static void spots_single_out(const ctsp_instance *instance, bool *alone)
{
    for (int32_t v = 0; instance->fixed && v < instance->size; v++) {
        alone[v] = instance->fixed[v].partner[0] >= 0;
    }
    for (size_t i = 0; instance->source == COST_FROM_POINTS && i < instance->forbidden.slot_count;
         i++) {
        uint64_t edge = instance->forbidden.slots[i];
        if (edge != 0) {
            alone[edge >> 32] = alone[(uint32_t)edge] = true;
        }
    }
    if (instance_is_path(instance) && instance->end >= 0) {
        alone[instance->end] = true;
    }
}

/* Adds the runs of one spot. The start leads its own. */
static void spots_add(struct reduction *reduction, const int32_t *members, int32_t size,
                      const bool *alone)
{
    struct runs *runs = &reduction->runs;
    int32_t first = runs->start[runs->count];
    for (int32_t i = 0, at = first; i < size; i++) {
        if (!alone[members[i]]) {
            runs_add(runs, members[i], at == first);
            if (members[i] == reduction->whole->start) {
                runs->members[at] = runs->members[first];
                runs->members[first] = members[i];
            }
            at++;
        }
    }
    for (int32_t i = 0; i < size; i++) {
        if (alone[members[i]]) {
            runs_add(runs, members[i], true);
        }
    }
}

bool ctsp__merge_spots(const struct reduction_strategy *strategy, const struct runs *spots,
                       struct reduction *reduction)
{
    int32_t n = reduction->whole->size;
    if (spots->count == 0) {
        return true;
    }
    bool *alone = CTSP_NEW(&reduction->arena, bool, n);
    struct runs *runs = &reduction->runs;
    *runs = ctsp__runs(&reduction->arena, n);
    if (reduction->arena.failed) {
        return false;
    }
    spots_single_out(reduction->whole, alone);
    for (int32_t spot = 0; spot < spots->count; spot++) {
        spots_add(reduction, spots->members + spots->start[spot], runs_size(spots, spot), alone);
    }
    int32_t largest = 0;
    for (int32_t run = 0; run < runs->count; run++) {
        largest = runs_size(runs, run) > largest ? runs_size(runs, run) : largest;
    }
    bool crowded = largest >= strategy->crowd && !strategy->screened;
    if (largest == 1 || (!crowded && n - runs->count < strategy->least_share * n)) {
        runs->count = 0;
    }
    return true;
}

/* What `first` and `second` together fall short of `direct` by, as a share; with no rounding at 0.
 */
static double spots_saving(double direct, double first, double second)
{
    double longer = fmax(first, second);
    double shorter = fmin(first, second);
    if (direct <= longer) {
        return 0.0;
    }
    /* The first difference is exact up to twice `longer`, and beyond that the result is above 0. */
    return direct == INFINITY ? 1.0 : fmax(0.0, (direct - longer - shorter) / direct);
}

double ctsp__spots_shortcut(const struct reduction *reduction)
{
    const ctsp_instance *whole = reduction->whole;
    const struct runs *runs = &reduction->runs;
    double most = 0.0;
    for (int32_t via = 0; via < runs->count; via++) {
        const int32_t *members = runs->members + runs->start[via];
        if (runs_size(runs, via) == 1) {
            continue;
        }
        if (ctsp__cost(whole, members[0], members[1]) > 0.0) {
            return 1.0;
        }
        for (int32_t a = 0; a < runs->count; a++) {
            int32_t from = runs_first(runs, a);
            double in = a == via ? INFINITY : ctsp__cost(whole, from, members[0]);
            for (int32_t b = 0; in < INFINITY && b < runs->count; b++) {
                int32_t to = runs_first(runs, b);
                if (b != a && b != via) {
                    most = fmax(most, spots_saving(ctsp__cost(whole, from, to), in,
                                                   ctsp__cost(whole, members[0], to)));
                }
            }
        }
    }
    return most;
}
