/* The settings that a config starts with. */
#ifndef CTSP_SOLVE_DEFAULTS_H
#define CTSP_SOLVE_DEFAULTS_H

enum {
    DEFAULT_ITERATIONS = 200,
    DEFAULT_POOL_CAPACITY = 10,
    DEFAULT_POOL_DIFFERENCE = 3,
    DEFAULT_ALPHA_COUNT = 10,
    DEFAULT_ALPHA_PERIOD = 20,
    DEFAULT_WALK_SAMPLES = 2
};

#define DEFAULT_ALPHAS                                                                             \
    {                                                                                              \
        0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0                                           \
    }

#endif
