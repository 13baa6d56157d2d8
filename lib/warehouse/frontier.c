#include "warehouse/frontier.h"

#include "base/random.h"
#include "base/sort.h"

struct frontier_state {
    unsigned char use[FRONTIER_MOST_ROWS];
    unsigned char part[FRONTIER_MOST_ROWS]; /* the lowest row that it is joined to, or its own */
    bool done;
    unsigned char parity;
};

struct frontier_builder {
    struct arena *arena;
    int32_t rows;
    struct frontier_state *states;
    int32_t *numbers; /* per state: its number among those of its parity */
    int32_t count, counts[2];
    int32_t *slots; /* open addressing: a state's index + 1, or 0 */
    size_t slot_count;
    struct keyed *moves; /* the list and the state after, then the state before */
    size_t move_count;
};

/* The number of a state, which is added if it is new. */
static int32_t frontier_number(struct frontier_builder *builder, const struct frontier_state *state)
{
    uint64_t hash = state->done;
    for (int32_t row = 0; row < builder->rows; row++) {
        hash = hash << 5 | (uint64_t)(state->part[row] << 2 | state->use[row]);
    }
    for (hash = random_mix(hash);; hash++) {
        int32_t *slot = &builder->slots[hash & (builder->slot_count - 1)];
        if (*slot == 0) {
            builder->states[builder->count] = *state;
            builder->numbers[builder->count] = builder->counts[state->parity]++;
            *slot = ++builder->count;
        }
        if (memcmp(&builder->states[*slot - 1], state, sizeof *state) == 0) {
            return builder->numbers[*slot - 1];
        }
    }
}

static void frontier_meet(struct frontier_state *state, int32_t row, int32_t use)
{
    if (use != FRONTIER_NONE) {
        bool odd = (state->use[row] == FRONTIER_ODD) != (use == FRONTIER_ODD);
        state->use[row] = odd ? FRONTIER_ODD : FRONTIER_EVEN;
        state->parity ^= use == FRONTIER_ODD;
    }
}

static void frontier_rename(struct frontier_state *state, int32_t rows, int32_t old, int32_t part)
{
    for (int32_t row = 0; row < rows; row++) {
        state->part[row] = (unsigned char)(state->part[row] == old ? part : state->part[row]);
    }
}

/* These two return whether the move can be part of one connected walk. */
static bool frontier_walk_stretch(struct frontier_state *state, int32_t rows, int32_t stretch,
                                  int32_t kind)
{
    int32_t below = kind % 3;
    int32_t above = kind / 3 % 3;
    bool through = kind >= 9;
    if ((state->done && kind > 0) || (through && (below == 0 || above == 0)) ||
        (stretch == 0 && below > 0) || (stretch == rows && above > 0)) {
        return false;
    }
    frontier_meet(state, stretch - 1, below);
    frontier_meet(state, stretch, above);
    if (through) {
        int32_t a = state->part[stretch - 1];
        int32_t b = state->part[stretch];
        frontier_rename(state, rows, a > b ? a : b, a > b ? b : a);
    }
    return true;
}

/* The next aisle's crossing takes the place of this one, which must be left even. */
static bool frontier_cross(struct frontier_state *state, int32_t rows, int32_t row, int32_t use)
{
    if (use == state->use[row]) {
        return true;
    }
    if (use != FRONTIER_NONE || state->use[row] != FRONTIER_EVEN) {
        return false;
    }
    int32_t partner = -1;
    bool alone = true;
    state->use[row] = FRONTIER_NONE;
    for (int32_t other = rows - 1; other >= 0; other--) {
        alone = alone && state->use[other] == FRONTIER_NONE;
        partner = other != row && state->part[other] == state->part[row] ? other : partner;
    }
    if (partner >= 0) {
        frontier_rename(state, rows, state->part[row], partner);
    }
    state->part[row] = (unsigned char)row;
    state->done = alone;
    return alone || partner >= 0;
}

static bool frontier_add_moves(struct frontier_builder *builder, int32_t index)
{
    int32_t rows = builder->rows;
    size_t most = builder->move_count + (size_t)((2 * rows + 1) * FRONTIER_KINDS);
    struct keyed *moves = ctsp__arena_reserve(builder->arena, builder->moves, most, sizeof *moves);
    builder->moves = moves;
    for (int32_t slot = 0; moves && slot <= 2 * rows; slot++) {
        for (int32_t kind = 0; kind < (slot <= rows ? FRONTIER_KINDS : 3); kind++) {
            struct frontier_state state = builder->states[index];
            int64_t list = frontier_list(slot, kind, state.parity);
            if (slot <= rows ? frontier_walk_stretch(&state, rows, slot, kind)
                             : frontier_cross(&state, rows, slot - rows - 1, kind)) {
                moves[builder->move_count++] = (struct keyed){
                    list << 16 | frontier_number(builder, &state), builder->numbers[index], 0};
            }
        }
    }
    return moves != NULL;
}

/* Finds the states, breadth first, with every move from each. */
static bool frontier_explore(struct frontier_builder *builder)
{
    /* A row more makes fewer than six times the states. */
    size_t most = 4;
    for (int32_t row = 1; row < builder->rows; row++) {
        most *= 6;
    }
    for (builder->slot_count = 1; builder->slot_count < 2 * most;) {
        builder->slot_count *= 2;
    }
    builder->slots = CTSP_NEW(builder->arena, int32_t, builder->slot_count);
    builder->states = CTSP_NEW_RAW(builder->arena, struct frontier_state, most);
    builder->numbers = CTSP_NEW_RAW(builder->arena, int32_t, most);
    if (builder->arena->failed) {
        return false;
    }
    struct frontier_state state = {{0}, {0, 1, 2, 3, 4, 5, 6}, false, 0};
    (void)frontier_number(builder, &state);
    state.done = true;
    (void)frontier_number(builder, &state);
    for (int32_t index = 0; index < builder->count; index++) {
        if (!frontier_add_moves(builder, index)) {
            return false;
        }
    }
    return true;
}

static bool frontier_tabulate(struct frontier *frontier, const struct frontier_builder *builder,
                              struct arena *arena)
{
    int32_t lists = frontier_list(2 * builder->rows + 1, 0, 0);
    struct keyed *spare = CTSP_NEW_RAW(builder->arena, struct keyed, builder->move_count);
    frontier->rows = builder->rows;
    frontier->width = builder->counts[builder->counts[1] > builder->counts[0]];
    frontier->first = CTSP_NEW(arena, int32_t, lists + 1);
    frontier->moves = CTSP_NEW_RAW(arena, struct frontier_move, builder->move_count);
    if (!spare || !frontier->first || !frontier->moves) {
        return false;
    }
    ctsp__sort(builder->moves, spare, builder->move_count);
    for (size_t i = 0; i < builder->move_count; i++) {
        struct keyed move = builder->moves[i];
        frontier->moves[i] = (struct frontier_move){(uint16_t)move.item, (uint16_t)move.key};
        frontier->first[(move.key >> 16) + 1]++;
    }
    for (int32_t list = 0; list < lists; list++) {
        frontier->first[list + 1] += frontier->first[list];
    }
    return true;
}

bool ctsp__frontier_build(struct frontier *frontier, int32_t rows, struct arena *arena)
{
    struct arena scratch = ctsp__arena(&arena->allocator);
    struct frontier_builder builder = {.arena = &scratch, .rows = rows};
    bool built = frontier_explore(&builder) && frontier_tabulate(frontier, &builder, arena);
    ctsp__arena_clear(&scratch);
    return built;
}
