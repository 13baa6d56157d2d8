#include "relink/elite.h"

#include "base/error.h"
#include "base/invariant.h"
#include "model/choices.h"

#include <inttypes.h>
#include <string.h>

struct elite_seat {
    ctsp_solution *tour;
    int64_t entry; /* how many tours entered before this one */
};

struct ctsp_elite {
    struct arena arena; /* owns the pool */
    const ctsp_instance *instance;
    int32_t capacity;
    int32_t min_difference;
    int32_t size;
    int64_t entries;
    struct elite_seat *seats; /* the members by rising cost, then the vacant seats */
    int32_t *successor;       /* per vertex, in the tour on offer; -1 at the end of a path */
};

ctsp_solution *ctsp__blank_solutions(struct arena *arena, int32_t count, int32_t size)
{
    size_t each = sizeof(ctsp_solution) + (size_t)size * sizeof(int32_t);
    ctsp_solution *solutions = ctsp__arena_alloc_raw(arena, (size_t)count, each);
    if (!solutions) {
        return NULL;
    }
    memset(solutions, 0, (size_t)count * sizeof *solutions);
    int32_t *orders = (int32_t *)(solutions + count);
    for (int32_t i = 0; i < count; i++) {
        solutions[i].arena.allocator = arena->allocator;
        solutions[i].size = size;
        solutions[i].order = orders + (size_t)i * (size_t)size;
    }
    return solutions;
}

ctsp_status ctsp_elite_create(const ctsp_instance *instance, int32_t capacity,
                              int32_t min_difference, ctsp_elite **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the pool");
    }
    *out = NULL;
    CTSP_TRY(ctsp__refuse_choices(instance, "a pool", error));
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    if (capacity < 1 || min_difference < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "a pool needs a capacity of at least 1 and a minimum difference of at "
                         "least 0, not %" PRId32 " and %" PRId32,
                         capacity, min_difference);
    }
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    ctsp_elite *elite = CTSP_NEW(&arena, ctsp_elite, 1);
    struct elite_seat *seats = CTSP_NEW_RAW(&arena, struct elite_seat, capacity);
    int32_t *successor = CTSP_NEW_RAW(&arena, int32_t, instance->size);
    ctsp_solution *tours = ctsp__blank_solutions(&arena, capacity, instance->size);
    if (!elite || !seats || !successor || !tours) {
        ctsp__arena_clear(&arena);
        return ctsp__fail_memory(error);
    }
    for (int32_t i = 0; i < capacity; i++) {
        seats[i] = (struct elite_seat){&tours[i], 0};
    }
    *elite = (ctsp_elite){arena, instance, capacity, min_difference, 0, 0, seats, successor};
    *out = elite;
    return CTSP_OK;
}

ctsp_status ctsp__elite_create_like(const ctsp_elite *model, ctsp_elite **out, ctsp_error *error)
{
    int32_t difference = model->min_difference > 0 ? model->min_difference : 1;
    return ctsp_elite_create(model->instance, model->capacity, difference, out, error);
}

void ctsp__elite_clear(ctsp_elite *elite)
{
    elite->size = 0;
}

void ctsp_elite_free(ctsp_elite *elite)
{
    if (elite) {
        ctsp__arena_clear(&elite->arena);
    }
}

static void elite_note_edges(ctsp_elite *elite, const ctsp_solution *tour)
{
    const int32_t *order = tour->order;
    int32_t last = tour->size - 1;
    for (int32_t i = 0; i < last; i++) {
        elite->successor[order[i]] = order[i + 1];
    }
    elite->successor[order[last]] = instance_is_path(elite->instance) ? -1 : order[0];
}

/* Whether the tour on offer lacks fewer of a member's edges than the minimum difference. */
static bool elite_is_too_like(const ctsp_elite *elite, int32_t rank)
{
    const int32_t *order = elite->seats[rank].tour->order;
    int32_t n = elite->instance->size;
    int32_t edges = instance_is_path(elite->instance) ? n - 1 : n;
    bool directed = instance_is_directed(elite->instance);
    int32_t difference = 0;
    for (int32_t i = 0; i < edges && difference < elite->min_difference; i++) {
        int32_t from = order[i];
        int32_t to = order[i + 1 < n ? i + 1 : 0];
        difference += elite->successor[from] != to && (directed || elite->successor[to] != from);
    }
    return difference < elite->min_difference;
}

static void elite_evict(ctsp_elite *elite, int32_t rank)
{
    struct elite_seat *seats = elite->seats;
    struct elite_seat vacant = seats[rank];
    elite->size--;
    memmove(seats + rank, seats + rank + 1, (size_t)(elite->size - rank) * sizeof *seats);
    seats[elite->size] = vacant;
}

static void elite_seat(ctsp_elite *elite, const ctsp_solution *tour)
{
    struct elite_seat *seats = elite->seats;
    int32_t rank = elite->size++;
    struct elite_seat seat = {seats[rank].tour, elite->entries++};
    ctsp__solution_assign(seat.tour, tour);
    for (; rank > 0 && tour->cost < seats[rank - 1].tour->cost; rank--) {
        seats[rank] = seats[rank - 1];
    }
    seats[rank] = seat;
}

void ctsp__elite_admit(ctsp_elite *elite, const ctsp_solution *tour)
{
    CTSP_ASSERT(!tour->edited);
    if (elite->size == elite->capacity && tour->cost >= elite->seats[elite->size - 1].tour->cost) {
        return;
    }
    if (elite->size > 0) {
        bool best = tour->cost < elite->seats[0].tour->cost;
        elite_note_edges(elite, tour);
        for (int32_t rank = elite->size - 1; rank >= 0; rank--) {
            if (elite_is_too_like(elite, rank)) {
                if (!best) {
                    return;
                }
                elite_evict(elite, rank);
            }
        }
    }
    if (elite->size == elite->capacity) {
        elite_evict(elite, elite->size - 1);
    }
    elite_seat(elite, tour);
}

ctsp_status ctsp_elite_offer(ctsp_elite *elite, const ctsp_solution *tour, bool *entered,
                             ctsp_error *error)
{
    if (entered) {
        *entered = false;
    }
    if (!elite || !tour) {
        return ctsp__fail_null(error, elite ? "the tour" : "the pool");
    }
    /* A solution does not know its instance, so its order is checked and costed afresh. */
    ctsp_solution *checked = NULL;
    CTSP_TRY(ctsp_solution_create(elite->instance, tour->size, tour->order, &checked, error));
    int64_t entries = elite->entries;
    ctsp__elite_admit(elite, checked);
    ctsp_solution_free(checked);
    if (entered) {
        *entered = elite->entries > entries;
    }
    return CTSP_OK;
}

int32_t ctsp_elite_size(const ctsp_elite *elite)
{
    return elite ? elite->size : 0;
}

const ctsp_solution *ctsp_elite_member(const ctsp_elite *elite, int32_t rank)
{
    return elite && rank >= 0 && rank < elite->size ? elite->seats[rank].tour : NULL;
}

void ctsp__elite_copy_members(const ctsp_elite *elite, ctsp_solution *copies)
{
    for (int32_t rank = 0; rank < elite->size; rank++) {
        ctsp__solution_assign(&copies[rank], elite->seats[rank].tour);
    }
}

const ctsp_instance *ctsp__elite_instance(const ctsp_elite *elite)
{
    return elite->instance;
}

int64_t ctsp__elite_entries(const ctsp_elite *elite)
{
    return elite->entries;
}

bool ctsp__elite_is_renewed(const ctsp_elite *elite, int64_t entries)
{
    for (int32_t rank = 0; rank < elite->size; rank++) {
        if (elite->seats[rank].entry < entries) {
            return false;
        }
    }
    return elite->size == elite->capacity;
}
