/* For the other parts of a puzzle: its rules on single stops. */
#ifndef CTSP_TESTS_PUZZLE_STOPS_H
#define CTSP_TESTS_PUZZLE_STOPS_H

#include "base/random.h"
#include "support/puzzle.h"

void puzzle_stops_draw(struct puzzle *puzzle, struct random *random, unsigned features, bool blind);

/* `itself` is the puzzle, for the caller's rule. */
ctsp_status puzzle_stops_add(const struct puzzle *puzzle, void *itself, ctsp_instance *instance,
                             ctsp_error *error);

void puzzle_stops_print(const struct puzzle *puzzle);
void puzzle_stops_free(struct puzzle_stops *stops);

/* Whether a precedence between stops, or their ranks, put one before the other. */
bool puzzle_stop_precedes(const struct puzzle *puzzle, int32_t a, int32_t b);

/* Both read the order from index `origin`, and round to it again. */
const char *puzzle_stops_breach(const struct puzzle *puzzle, const int32_t *order, int32_t origin);
double puzzle_lateness(const struct puzzle *puzzle, const int32_t *order, int32_t origin);

#endif
