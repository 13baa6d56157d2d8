/*
 * The GRASP callbacks as a textbook has them: full scans over a penalised cost matrix, written on
 * the public API alone. They serve as oracles and as the baseline for speed. They know closed
 * tours with symmetric costs and one level of clusters.
 */
#ifndef CTSP_TESTS_TEXTBOOK_H
#define CTSP_TESTS_TEXTBOOK_H

#include <ctsp/search.h>

/* Each callback takes one of these as its user data. */
struct textbook;

/* NULL if memory ran out. O(n^2). */
struct textbook *textbook_create(const ctsp_instance *instance);
void textbook_free(struct textbook *book);

ctsp_status textbook_nearest_insertion(ctsp_search *search, ctsp_solution *tour, void *user);

/* First improvement, in sweeps over all pairs. */
ctsp_status textbook_two_opt(ctsp_search *search, ctsp_solution *tour, void *user);
ctsp_status textbook_one_shift(ctsp_search *search, ctsp_solution *tour, void *user);
ctsp_status textbook_two_swap(ctsp_search *search, ctsp_solution *tour, void *user);

/* Best improvement: one scan for each move. */
ctsp_status textbook_best_two_opt(ctsp_search *search, ctsp_solution *tour, void *user);
ctsp_status textbook_drop_cheap(ctsp_search *search, ctsp_solution *tour, void *user);

#endif
