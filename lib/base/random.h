/* Random numbers that are the same on every platform (SplitMix64). */
#ifndef CTSP_BASE_RANDOM_H
#define CTSP_BASE_RANDOM_H

#include <stdint.h>

struct random {
    uint64_t state;
};

/* Scrambles a number; also a good hash. */
static inline uint64_t random_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

/* One of many independent streams of a seed, so that tasks can run in any order. */
static inline struct random random_stream(uint64_t seed, uint64_t stream)
{
    struct random random = {random_mix(random_mix(seed + 1) + stream)};
    return random;
}

static inline uint64_t random_next(struct random *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return random_mix(random->state);
}

/* From 0 to bound - 1. */
static inline int32_t random_below(struct random *random, int32_t bound)
{
    return (int32_t)(((random_next(random) >> 32) * (uint64_t)bound) >> 32);
}

/* In [0, 1). */
static inline double random_unit(struct random *random)
{
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(struct random *random, int32_t *items, int32_t count)
{
    for (int32_t i = count - 1; i > 0; i--) {
        int32_t j = random_below(random, i + 1);
        int32_t item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}

#endif
