/* The subtours that a set of AB-cycles leaves in a child, to be joined one by one, smallest first.
 */
#ifndef CTSP_EVOLVE_SUBTOURS_H
#define CTSP_EVOLVE_SUBTOURS_H

#include "evolve/assembly.h"

/* Exchanges an edge (a,b) of one subtour and an edge (d,c) of another for (a,c) and (d,b). */
struct splice {
    int32_t a, b, c, d;
    weight loss;
};

/* Returns how many there are. */
int32_t ctsp__subtours_find(struct assembly *assembly);

/*
 * Marks the nodes of the smallest of the `left` subtours, and lists them. `first` counts those at
 * the front of `members`; `second` counts the gates that stand for whole clusters. Of a very
 * large subtour it may list none.
 */
struct pair ctsp__subtours_mark_smallest(struct assembly *assembly, int32_t left);

static inline const int32_t *subtour_gates(const struct assembly *assembly, struct pair listed)
{
    return assembly->members + assembly->parent->size - listed.second;
}

/* Joins the marked subtour to another. */
void ctsp__subtours_splice(struct assembly *assembly, int32_t left, const struct splice *splice);

#endif
