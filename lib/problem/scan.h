/* Scans over a run of nodes. Every instruction set gives the same results. */
#ifndef CTSP_PROBLEM_SCAN_H
#define CTSP_PROBLEM_SCAN_H

#include "problem/problem.h"

/* Marks a place in a row that the scans leave alone. */
#define SCAN_SKIP INT64_MIN

struct scan_extent {
    weight least, most;
};

struct scan_kernels {
    /* Writes the length from one point to each of `count` others, plus `extra`. */
    void (*measure)(const struct planar_node *from, const struct planar_node *to, int32_t count,
                    double scale, weight extra, weight *row);

    /* Lists the places in a row that hold less than `bound`, and returns how many. */
    int32_t (*below)(const weight *row, int32_t count, weight bound, int32_t *places);

    /* Lowers each key to the row's weight if that is less, and returns the extent of the keys. */
    struct scan_extent (*relax)(weight *keys, const weight *row, int32_t count);
};

const struct scan_kernels *ctsp__scan_plain(void);

/* The fastest kernels that this CPU can run. */
const struct scan_kernels *ctsp__scan_fastest(void);

/*
 * The weights from a node to nodes `first` to `first + count - 1`: either in the problem's table
 * or in `buffer`. The weight to the node itself is 0.
 */
const weight *ctsp__scan_row(const struct scan_kernels *kernels, const struct problem *problem,
                             int32_t from, int32_t first, int32_t count, weight *buffer);

#endif
