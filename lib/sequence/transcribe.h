/* Iterative partial transcription (Moebius et al., 1999): a poor route may have good stretches. */
#ifndef CTSP_SEQUENCE_TRANSCRIBE_H
#define CTSP_SEQUENCE_TRANSCRIBE_H

#include "sequence/engine.h"

/*
 * Wherever the engine's route goes through the same nodes between the same two ends as `nodes`
 * does, and is lighter, copies that stretch. Returns the weight saved. That keeps clusters and
 * precedence, but heeds no other rule. O(size^2) at worst.
 */
weight ctsp__transcribe(struct engine *engine, int32_t *nodes);

#endif
