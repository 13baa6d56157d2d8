/* All that work on one thread needs to know of the solve that it is part of. */
#ifndef CTSP_BASE_WORKER_H
#define CTSP_BASE_WORKER_H

#include "base/error.h"

struct worker;

typedef ctsp_status (*worker_task_fn)(struct worker *worker, int32_t index, void *context);

struct worker {
    bool (*should_stop)(struct worker *self);
    /* Runs tasks 0 to count - 1, each with its thread's worker, and gives the lowest failure. */
    ctsp_status (*share_out)(struct worker *self, int32_t count, worker_task_fn task,
                             void *context);
    ctsp_error *error;
};

static inline bool worker_should_stop(struct worker *worker)
{
    return worker->should_stop(worker);
}

static inline ctsp_status worker_fail_memory(struct worker *worker)
{
    return ctsp__fail_memory(worker->error);
}

#endif
