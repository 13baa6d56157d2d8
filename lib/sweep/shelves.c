#include "sweep/shelves.h"

#include "model/choices.h"

/* Gives each vertex its article and units. Articles that need nothing more get no number. */
static void shelves_stock(struct shelves *shelves, double *needs, int32_t *numbers)
{
    const struct sweep *sweep = &shelves->sweep;
    const ctsp_instance *instance = sweep->instance;
    const struct choices *choices = instance->choices;
    for (int32_t spot = 0; spot < sweep->spot_count; spot++) {
        for (int32_t i = sweep->first[spot]; i < sweep->first[spot + 1]; i++) {
            int32_t vertex = sweep->vertices[i];
            int32_t choice = choices_of(choices, vertex);
            bool is_stop = choices_role(choices, vertex) == ROLE_STOP;
            shelves->required[spot] |=
                choices_force(instance, instance->end, vertex) || (is_stop && choice < 0);
            shelves->shelves[i].article = -1;
            if (is_stop && choice >= 0 && needs[choice] > 0) {
                double share =
                    fmin(1, choices_held(choices, vertex) / choices_enough(needs[choice]));
                numbers[choice] = numbers[choice] > 0 ? numbers[choice] : ++shelves->article_count;
                shelves->shelves[i].article = numbers[choice] - 1;
                shelves->shelves[i].units = (int32_t)ceil(share * SHELVES_NEED - 1e-4);
            }
        }
    }
}

/* One way into a stretch is paid for no more of an article than is needed. `found` is zeroed. */
static void shelves_cap(const struct shelves *shelves, const struct sweep_step *step,
                        int32_t *found)
{
    int32_t first = shelves->sweep.first[step->first_spot];
    int32_t count = shelves->sweep.first[step->first_spot + step->stretch.count] - first;
    for (int side = 0; side < 2; side++) {
        for (int32_t i = 0; i < count; i++) {
            struct shelf *shelf = &shelves->shelves[first + (side ? count - 1 - i : i)];
            if (shelf->article >= 0) {
                int32_t lacking = SHELVES_NEED - found[shelf->article];
                shelf->fresh[side] = shelf->units < lacking ? shelf->units : lacking;
                found[shelf->article] += shelf->fresh[side];
            }
        }
        for (int32_t i = first; i < first + count; i++) {
            found[shelves->shelves[i].article >= 0 ? shelves->shelves[i].article : 0] = 0;
        }
    }
}

static struct shelf_limits shelves_limits(const struct stretch *stretch,
                                          const struct closures *closures)
{
    struct shelf_limits limits = {stretch->count, 1, true};
    for (int32_t piece = 0; piece <= stretch->count; piece++) {
        if (ctsp__stretch_is_closed(stretch, closures, piece)) {
            limits =
                (struct shelf_limits){limits.through ? piece : limits.lowest, piece + 1, false};
        }
    }
    return limits;
}

bool ctsp__shelves_fill(struct shelves *shelves, struct arena *arena)
{
    const struct sweep *sweep = &shelves->sweep;
    const ctsp_instance *instance = sweep->instance;
    int32_t count = instance->choices->count;
    double *needs = ctsp__choices_needs(instance, arena);
    int32_t *scratch = CTSP_NEW(arena, int32_t, 2 * count + 1);
    shelves->shelves = CTSP_NEW(arena, struct shelf, instance->size);
    shelves->required = CTSP_NEW(arena, bool, sweep->spot_count);
    shelves->limits = CTSP_NEW(arena, struct shelf_limits, sweep->step_count);
    shelves->prices = CTSP_NEW(arena, double, count);
    shelves->values = ctsp__arena_alloc(arena, (size_t)sweep->step_count + 1,
                                        (size_t)shelves->frontier->width * sizeof(double));
    if (arena->failed) {
        return false;
    }
    shelves_stock(shelves, needs, scratch);
    for (int32_t i = 0; i < sweep->step_count; i++) {
        const struct sweep_step *step = &sweep->steps[i];
        if (step->slot <= sweep->rows) {
            shelves_cap(shelves, step, scratch + count);
            shelves->limits[i] = shelves_limits(&step->stretch, instance->picks->closures);
        }
    }
    return true;
}
