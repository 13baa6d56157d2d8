/* Contracts chains of fixed edges. */
#ifndef CTSP_REDUCE_CHAINS_H
#define CTSP_REDUCE_CHAINS_H

#include "problem/reduction.h"

/*
 * Fills in the runs of an empty reduction, if that is worth it. A chain with a direction becomes
 * one vertex. Another keeps its two ends, where either way through it costs the same. Every tour
 * of the whole is then a lifted one, and costs the same amount more. False if memory ran out.
 */
bool ctsp__contract_chains(const struct reduction_strategy *strategy, bool directed,
                           struct reduction *reduction);

#endif
