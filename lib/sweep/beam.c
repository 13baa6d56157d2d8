#include "sweep/beam.h"

#include "base/random.h"
#include "sweep/labels.h"

/* Where a label came from. */
struct beam_trace {
    int32_t parent, low, high;
};

struct beam {
    const struct shelves *shelves;
    struct labels labels;
    struct label *parents;
    int32_t parent_count;
    int32_t *rows[2];          /* what the parents lack, and room for the same of their children */
    struct beam_trace *traces; /* `width` for each step */

    uint64_t *keys; /* per article, for the hashes */
    int64_t *later; /* per article: the units that lie past the current step */

    /* The current step. */
    const struct sweep_step *step;
    const double *values; /* after it */
    int32_t *next;        /* per kind and state: the state after, or -1 */
    int32_t *useful;      /* of its spots, those that hold something for the current parent */
    int32_t *undo;        /* per shelf: what was taken from it */
};

/* A child in the making. `short_of` counts the articles that it would be too late for. */
struct beam_walker {
    struct label label;
    int32_t *lacks;
    int32_t short_of;
};

static void beam_take(const struct beam *beam, struct beam_walker *walker, int32_t spot)
{
    const struct shelves *shelves = beam->shelves;
    const struct shelf *past = shelves_at(shelves, beam->step, spot + 1);
    for (const struct shelf *shelf = shelves_at(shelves, beam->step, spot); shelf < past; shelf++) {
        int32_t article = shelf->article;
        int32_t lack = article >= 0 ? walker->lacks[article] : 0;
        int32_t taken = beam->undo[shelf - shelves->shelves] =
            lack < shelf->units ? lack : shelf->units;
        if (taken > 0) {
            walker->lacks[article] -= taken;
            walker->short_of -= lack > beam->later[article] && lack - taken <= beam->later[article];
            walker->label.debt -= shelves->prices[article] * taken;
            walker->label.hash -= beam->keys[article] * (uint64_t)taken;
            walker->label.lack -= taken;
        }
    }
}

/* Puts back what was taken at some of the useful spots. */
static void beam_put_back(const struct beam *beam, int32_t *lacks, int32_t first, int32_t past)
{
    const struct shelves *shelves = beam->shelves;
    for (int32_t i = first; i < past; i++) {
        const struct shelf *end = shelves_at(shelves, beam->step, beam->useful[i] + 1);
        for (const struct shelf *shelf = shelves_at(shelves, beam->step, beam->useful[i]);
             shelf < end; shelf++) {
            lacks[shelf->article >= 0 ? shelf->article : 0] += beam->undo[shelf - shelves->shelves];
        }
    }
}

static void beam_offer(struct beam *beam, const struct label *walked, int32_t kind, double cost,
                       int32_t low, int32_t high)
{
    int32_t state = beam->next[kind * beam->shelves->frontier->width + walked->state];
    if (state < 0) {
        return;
    }
    double promise = walked->cost + cost + walked->debt + beam->values[state];
    bool gives_up = walked->lack > 0 && state == FRONTIER_DONE &&
                    beam->step->slot > beam->shelves->sweep.rows && beam->step->parity == 0;
    if (promise < beam->labels.ceiling && !gives_up) {
        struct label label = *walked;
        label.cost += cost;
        label.promise = promise;
        label.state = state;
        label.low = low;
        label.high = high;
        ctsp__labels_add(&beam->labels, &label);
    }
}

/* Lists 0, the spots that are required or hold what a walker lacks, and the stretch's end. */
static int32_t beam_list_useful(const struct beam *beam, struct beam_walker *walker)
{
    const struct shelves *shelves = beam->shelves;
    const struct sweep_step *step = beam->step;
    int32_t count = 1;
    beam->useful[0] = 0;
    for (int32_t spot = 1; spot <= step->stretch.count; spot++) {
        bool useful = shelves->required[step->first_spot + spot - 1];
        const struct shelf *past = shelves_at(shelves, step, spot + 1);
        for (const struct shelf *shelf = shelves_at(shelves, step, spot); shelf < past; shelf++) {
            useful |= shelf->article >= 0 && walker->lacks[shelf->article] > 0;
        }
        beam->useful[count] = spot;
        count += useful;
    }
    beam->useful[count] = step->stretch.count + 1;
    return count;
}

/* Takes everything, which also tells what it is short of and the least that it can owe. */
static struct label beam_walk_through(struct beam *beam, struct beam_walker *walker, int32_t count,
                                      bool through)
{
    const struct stretch *stretch = &beam->step->stretch;
    struct beam_walker all = *walker;
    for (int32_t i = 1; i < count; i++) {
        beam_take(beam, &all, beam->useful[i]);
    }
    beam_put_back(beam, all.lacks, 1, count);
    walker->short_of = -all.short_of;
    for (int odd = 0; through && odd < 2; odd++) {
        struct stretch_option option = stretch_option_of(stretch, -1, -1, 0, odd);
        beam_offer(beam, &all.label, option.kind, option.cost, stretch->count, stretch->count + 1);
    }
    return all.label;
}

/* Tries the gaps from useful spot `low`, ever narrower, until one takes `least` to the ceiling. */
static void beam_try_gaps(struct beam *beam, struct beam_walker walker, int32_t low, int32_t count,
                          int32_t highest, double least)
{
    const struct sweep_step *step = beam->step;
    int32_t widest = low + 1;
    while (widest < count &&
           !beam->shelves->required[step->first_spot + beam->useful[widest] - 1]) {
        widest++;
    }
    int32_t high = count;
    for (; high > low && beam->useful[high] >= highest; high--) {
        if (high < count) {
            beam_take(beam, &walker, beam->useful[high]);
        }
        if (high > widest) {
            continue;
        }
        struct stretch_option option =
            stretch_option_of(&step->stretch, beam->useful[low], beam->useful[high], 0, false);
        if (least + option.cost >= beam->labels.ceiling) {
            high--;
            break;
        }
        if (walker.short_of == 0) {
            beam_offer(beam, &walker.label, option.kind, option.cost, beam->useful[low],
                       beam->useful[high]);
        }
    }
    beam_put_back(beam, walker.lacks, high + 1, count);
}

static void beam_expand(struct beam *beam, const struct label *parent, struct shelf_limits limits)
{
    const struct shelves *shelves = beam->shelves;
    int32_t width = shelves->frontier->width;
    struct beam_walker walker = {
        *parent, beam->rows[0] + (size_t)parent->row * (size_t)shelves->article_count, 0};
    int32_t count = beam_list_useful(beam, &walker);
    struct label all = beam_walk_through(beam, &walker, count, limits.through);
    double value = INFINITY;
    for (int32_t kind = 0; kind < frontier_kind(0, 0, true); kind++) {
        int32_t state = beam->next[kind * width + parent->state];
        value = state >= 0 && beam->values[state] < value ? beam->values[state] : value;
    }
    int32_t low = 0;
    for (; low < count && beam->useful[low] <= limits.lowest; low++) {
        if (low > 0) {
            beam_take(beam, &walker, beam->useful[low]);
        }
        beam_try_gaps(beam, walker, low, count, limits.highest, parent->cost + all.debt + value);
    }
    beam_put_back(beam, walker.lacks, 1, low);
}

static void beam_enter(struct beam *beam, int32_t index)
{
    const struct shelves *shelves = beam->shelves;
    const struct frontier *frontier = shelves->frontier;
    const struct sweep_step *step = beam->step = &shelves->sweep.steps[index];
    int32_t kinds = step->slot <= shelves->sweep.rows ? FRONTIER_KINDS : 3;
    beam->values = shelves_values(shelves, index + 1);
    memset(beam->next, -1, (size_t)(kinds * frontier->width) * sizeof *beam->next);
    for (int32_t kind = 0; kind < kinds; kind++) {
        const int32_t *list = &frontier->first[frontier_list(step->slot, kind, step->parity)];
        for (int32_t at = list[0]; at < list[1]; at++) {
            beam->next[kind * frontier->width + frontier->moves[at].from] = frontier->moves[at].to;
        }
    }
    const struct shelf *past = shelves_at(shelves, step, step->stretch.count + 1);
    for (const struct shelf *shelf = shelves_at(shelves, step, 1); shelf < past; shelf++) {
        beam->later[shelf->article >= 0 ? shelf->article : 0] -= shelf->units;
    }
}

/* Gives a label that was kept a row of its own. */
static void beam_settle(const struct beam *beam, struct label *label, int32_t row)
{
    const struct shelves *shelves = beam->shelves;
    size_t size = (size_t)shelves->article_count;
    int32_t *lacks = beam->rows[1] + (size_t)row * size;
    memcpy(lacks, beam->rows[0] + (size_t)label->row * size, size * sizeof *lacks);
    label->row = row;
    for (int side = 0; side < 2; side++) {
        const struct shelf *shelf = shelves_at(shelves, beam->step, side ? label->high : 1);
        const struct shelf *past =
            shelves_at(shelves, beam->step, 1 + (side ? beam->step->stretch.count : label->low));
        for (; shelf < past; shelf++) {
            int32_t *lack = &lacks[shelf->article >= 0 ? shelf->article : 0];
            *lack -= *lack < shelf->units ? *lack : shelf->units;
        }
    }
}

static void beam_advance(struct beam *beam, int32_t index, double ceiling)
{
    struct labels *labels = &beam->labels;
    beam_enter(beam, index);
    const struct sweep_step *step = beam->step;
    bool is_stretch = step->slot <= beam->shelves->sweep.rows;
    ctsp__labels_restart(labels, ceiling);
    for (int32_t i = 0; i < beam->parent_count; i++) {
        struct label *parent = &beam->parents[i];
        parent->parent = i;
        if (is_stretch && parent->promise < labels->ceiling) {
            beam_expand(beam, parent, beam->shelves->limits[index]);
        }
        for (int32_t use = 0; !is_stretch && use < sweep_crossing_uses(step); use++) {
            beam_offer(beam, parent, use, sweep_crossing_cost(step, use), 0, 1);
        }
    }
    ctsp__labels_trim(labels);
    struct beam_trace *traces = beam->traces + (size_t)index * (size_t)labels->width;
    for (int32_t i = 0; i < labels->count; i++) {
        struct label *label = &labels->items[i];
        traces[i] = (struct beam_trace){label->parent, label->low, label->high};
        if (step->stretch.count > 0) {
            beam_settle(beam, label, i);
        }
    }
    if (step->stretch.count > 0) {
        int32_t *rows = beam->rows[0];
        beam->rows[0] = beam->rows[1];
        beam->rows[1] = rows;
    }
    struct label *children = labels->items;
    labels->items = beam->parents;
    beam->parents = children;
    beam->parent_count = labels->count;
}

static bool beam_init(struct beam *beam, int32_t width, struct arena *arena)
{
    const struct shelves *shelves = beam->shelves;
    const struct sweep *sweep = &shelves->sweep;
    size_t count = (size_t)shelves->article_count;
    beam->parents = CTSP_NEW_RAW(arena, struct label, 2 * width);
    beam->rows[0] = CTSP_NEW_RAW(arena, int32_t, (size_t)width * count);
    beam->rows[1] = CTSP_NEW_RAW(arena, int32_t, (size_t)width * count);
    beam->traces =
        CTSP_NEW_RAW(arena, struct beam_trace, (size_t)width * (size_t)sweep->step_count);
    beam->keys = CTSP_NEW_RAW(arena, uint64_t, count);
    beam->later = CTSP_NEW(arena, int64_t, count);
    beam->next = CTSP_NEW_RAW(arena, int32_t, (size_t)shelves->frontier->width * FRONTIER_KINDS);
    beam->useful = CTSP_NEW_RAW(arena, int32_t, sweep->spot_count + 2);
    beam->undo = CTSP_NEW_RAW(arena, int32_t, sweep->instance->size);
    if (!ctsp__labels_init(&beam->labels, width, arena) || arena->failed) {
        return false;
    }
    struct label first = {
        .promise = shelves->bound, .lack = (int64_t)count * SHELVES_NEED, .state = FRONTIER_EMPTY};
    for (size_t article = 0; article < count; article++) {
        beam->keys[article] = random_mix(article + 1) | 1;
        beam->rows[0][article] = SHELVES_NEED;
        first.debt += shelves->prices[article] * SHELVES_NEED;
    }
    for (int32_t i = 0; i < sweep->instance->size; i++) {
        const struct shelf *shelf = &shelves->shelves[i];
        beam->later[shelf->article >= 0 ? shelf->article : 0] += shelf->units;
    }
    beam->parents[beam->parent_count++] = first;
    return true;
}

static void beam_retrace(const struct beam *beam, bool *passed)
{
    const struct sweep *sweep = &beam->shelves->sweep;
    for (int32_t index = sweep->step_count - 1, at = 0; index >= 0; index--) {
        const struct sweep_step *step = &sweep->steps[index];
        struct beam_trace trace =
            beam->traces[(size_t)index * (size_t)beam->labels.width + (size_t)at];
        for (int32_t spot = 1; spot <= step->stretch.count; spot++) {
            passed[step->first_spot + spot - 1] = spot <= trace.low || spot >= trace.high;
        }
        at = trace.parent;
    }
}

bool ctsp__beam_search(const struct shelves *shelves, int32_t width, struct beam_result *result)
{
    const ctsp_instance *instance = shelves->sweep.instance;
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct beam beam = {.shelves = shelves};
    bool allocated = beam_init(&beam, width, &arena);
    /* Among whole numbers, a better walk is shorter by 1 at least. */
    double ceiling =
        instance->integral && result->cost < 1e9 ? result->cost - 0.99 : result->cost * (1 - 1e-11);
    for (int32_t index = 0; allocated && index < shelves->sweep.step_count && beam.parent_count > 0;
         index++) {
        beam_advance(&beam, index, ceiling);
    }
    if (allocated && beam.parent_count > 0) {
        result->cost = beam.parents[0].cost;
        beam_retrace(&beam, result->passed);
    }
    if (allocated) {
        double dropped = beam.labels.dropped * (1 - 1e-11);
        result->bound =
            fmax(result->bound, fmin(result->cost, instance->integral ? ceil(dropped) : dropped));
    }
    ctsp__arena_clear(&arena);
    return allocated;
}
