/* Whole numbers wide enough to convert exactly between decimal and binary fractions. */
#ifndef CTSP_TEXT_WIDE_H
#define CTSP_TEXT_WIDE_H

#include <stdbool.h>
#include <stdint.h>

/* Room for 800 decimal digits, or for 64 bits more than 5^1130. */
#define WIDE_LIMBS 96

struct wide {
    uint32_t limbs[WIDE_LIMBS]; /* least significant first */
    int count;
    bool inexact; /* the true value is a little larger: a remainder was dropped */
};

void ctsp__wide_set(struct wide *wide, uint64_t value);

/* wide = wide * factor + addend */
void ctsp__wide_multiply(struct wide *wide, uint32_t factor, uint32_t addend);

/* Multiplies by 2^twos * 5^fives, rounding down. Either power may be negative. */
void ctsp__wide_scale(struct wide *wide, int twos, int fives);

/* The number of bits up to the highest one that is set. */
int ctsp__wide_bits(const struct wide *wide);

/* The lowest 64 bits. */
uint64_t ctsp__wide_low(const struct wide *wide);

#endif
