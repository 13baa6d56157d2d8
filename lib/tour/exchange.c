#include "tour/exchange.h"

#include "tour/rules.h"

#include <stdlib.h>

bool ctsp__exchange_allowed(const struct tour *tour, const struct exchange *exchange)
{
    /* For each shape, the segments after t0 by their ends in `t`: negative if reversed. */
    static const int8_t joins[][4] = {[EXCHANGE_REVERSE] = {-1, -3, 0, 0},
                                      [EXCHANGE_TWICE] = {5, 3, -1, -4},
                                      [EXCHANGE_SWAP] = {5, 2, 1, 4},
                                      [EXCHANGE_TURN_BOTH] = {-1, -5, -4, -2},
                                      {-2, -5, 1, 3}}; /* twice, with t4 beyond t2 */
    const int32_t *t = exchange->t;
    bool forward = tour_next(tour, t[0]) == t[1];
    bool beyond = exchange->shape == EXCHANGE_TWICE &&
                  !tour_between(tour, t[forward ? 1 : 3], t[4], t[forward ? 3 : 1]);
    const int8_t *join = joins[beyond ? EXCHANGE_TURN_BOTH + 1 : exchange->shape];
    struct move move = {0};
    for (int i = 0; i < 2; i++) {
        const int8_t *ends = join + (forward == (i == 0) ? 0 : 2);
        if (ends[0] != 0) {
            move_append(&move, t[abs(ends[!forward])], t[abs(ends[forward])], ends[0] < 0);
        }
    }
    int32_t far = t[exchange->shape >= EXCHANGE_SWAP ? 3 : 2 + 2 * beyond];
    move_append(&move, forward ? far : t[0], forward ? t[0] : far, false);
    return ctsp__move_allowed(tour, &move);
}

/* Reverses b..c, in a tour that reads a b ... c in one of its directions. */
static void exchange_flip(struct tour *tour, struct journal *journal, int32_t a, int32_t b,
                          int32_t c)
{
    bool forward = tour_next(tour, a) == b;
    journal_reverse(journal, tour, forward ? b : c, forward ? c : b);
}

void ctsp__exchange_make(struct tour *tour, struct journal *journal,
                         const struct exchange *exchange)
{
    const int32_t *t = exchange->t;
    if (exchange->shape == EXCHANGE_SWAP) {
        exchange_flip(tour, journal, t[0], t[1], t[2]);
        exchange_flip(tour, journal, t[0], t[2], t[5]);
        exchange_flip(tour, journal, t[2], t[4], t[1]);
    } else if (exchange->shape == EXCHANGE_TURN_BOTH) {
        exchange_flip(tour, journal, t[0], t[1], t[5]);
        exchange_flip(tour, journal, t[1], t[4], t[2]);
    } else {
        exchange_flip(tour, journal, t[0], t[1], t[3]);
        if (exchange->shape == EXCHANGE_TWICE) {
            exchange_flip(tour, journal, t[0], t[3], t[5]);
        }
    }
}
