/* Numbers as text, the same in every locale and on every platform. */
#ifndef CTSP_TEXT_NUMBER_H
#define CTSP_TEXT_NUMBER_H

#include "text/span.h"

#include <stdint.h>

/*
 * Reads all of `text` as a decimal number with an optional point and exponent, correctly rounded.
 * "inf", "nan" and overflow are numbers too, so the caller checks the range.
 */
bool ctsp__parse_number(struct span text, double *value);

/* Whether the text says infinity in words or as a sign, rather than by overflow. */
bool ctsp__spells_infinity(struct span text);

/* Reads a whole number of at most 2^53, which may be spelled 007, 7.0 or 7e0. */
bool ctsp__parse_integer(struct span text, int64_t *value);

struct number_text {
    char text[32];
};

/* The shortest text that reads back as `value`; whole numbers have no point. */
struct number_text ctsp__number_text(double value);

#endif
