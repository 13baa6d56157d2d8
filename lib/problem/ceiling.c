#include "problem/ceiling.h"

#include "base/disjoint.h"
#include "base/sort.h"
#include "model/cost.h"

enum {
    CEILING_BANDS = 512, /* each of four binary exponents */
    CEILING_SAMPLED_ROWS = 3
};

/* The positive, finite costs of one order of magnitude; both are 0 if there are none. */
struct band {
    double least, most;
};

struct ceiling_survey {
    struct worker *worker;
    const ctsp_instance *instance;
    struct band *bands;
};

static int ceiling_band(double cost)
{
    return (int)(keyed_from_double(cost) >> 54);
}

static void ceiling_read_row(const struct ceiling_survey *survey, int32_t from, int32_t end)
{
    for (int32_t to = 0; to < end; to++) {
        double cost = to == from ? 0.0 : ctsp__cost(survey->instance, from, to);
        if (cost > 0.0 && cost < INFINITY) {
            struct band *band = &survey->bands[ceiling_band(cost)];
            band->least = band->most == 0.0 || cost < band->least ? cost : band->least;
            band->most = cost > band->most ? cost : band->most;
        }
    }
}

/* More than any tour of a band's edges, and of cheaper ones. */
static double ceiling_over(const struct ceiling_survey *survey, int band)
{
    return survey->bands[band].most * (survey->instance->size + 1.0);
}

static bool ceiling_sees_gap(const struct ceiling_survey *survey)
{
    double above = survey->instance->max_cost;
    for (int band = CEILING_BANDS - 1; band >= 0; band--) {
        if (survey->bands[band].most > 0.0) {
            if (ceiling_over(survey, band) < above) {
                return true;
            }
            above = survey->bands[band].least;
        }
    }
    return false;
}

/* Whether the edges up to a cost join nine tenths of the vertices. Mere hairs would not. */
static bool ceiling_spans(const struct ceiling_survey *survey, double most, int32_t *parent)
{
    int32_t n = survey->instance->size;
    int32_t *size = parent + n;
    for (int32_t v = 0; v < n; v++) {
        parent[v] = v;
        size[v] = 1;
    }
    for (int32_t from = 0; from < n && !worker_should_stop(survey->worker); from++) {
        for (int32_t to = 0; to < n; to++) {
            if (to == from || ctsp__cost(survey->instance, from, to) > most) {
                continue;
            }
            int32_t a = disjoint_find(parent, from);
            int32_t b = disjoint_find(parent, to);
            if (disjoint_join(parent, a, b) && (size[a] = size[b] += size[a]) >= 0.9 * n) {
                return true;
            }
        }
    }
    return false;
}

/* Cutting makes the edges above a gap equal. That does no harm if they are, or are not needed. */
static double ceiling_choose(const struct ceiling_survey *survey, int32_t *parent)
{
    double ceiling = survey->instance->max_cost;
    struct band above = {INFINITY, 0.0};
    for (int band = CEILING_BANDS - 1; band >= 0; band--) {
        if (survey->bands[band].most == 0.0) {
            continue;
        }
        double over = ceiling_over(survey, band);
        if (over < above.least && over < ceiling) {
            if (above.most - above.least > survey->bands[band].most &&
                !ceiling_spans(survey, survey->bands[band].most, parent)) {
                break;
            }
            ceiling = over;
        }
        above.least = survey->bands[band].least;
        above.most = fmax(above.most, survey->bands[band].most);
    }
    return ceiling;
}

ctsp_status ctsp__find_ceiling(struct worker *worker, const ctsp_instance *instance,
                               double *ceiling)
{
    int32_t n = instance->size;
    *ceiling = instance->max_cost;
    if (instance->source == COST_FROM_POINTS) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct ceiling_survey survey = {worker, instance, CTSP_NEW(&arena, struct band, CEILING_BANDS)};
    for (int32_t row = 0; survey.bands && row < CEILING_SAMPLED_ROWS; row++) {
        ceiling_read_row(&survey, (int32_t)((int64_t)row * n / CEILING_SAMPLED_ROWS), n);
    }
    bool doubtful = survey.bands && ceiling_sees_gap(&survey);
    int32_t *parent = doubtful ? CTSP_NEW_RAW(&arena, int32_t, 2 * n) : NULL;
    for (int32_t from = 0; parent && from < n && !worker_should_stop(worker); from++) {
        ceiling_read_row(&survey, from, ctsp_instance_is_symmetric(instance) ? from : n);
    }
    if (parent) {
        *ceiling = ceiling_choose(&survey, parent);
    }
    bool failed = arena.failed;
    ctsp__arena_clear(&arena);
    return failed ? worker_fail_memory(worker) : CTSP_OK;
}
