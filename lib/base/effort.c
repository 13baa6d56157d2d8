#include "base/effort.h"

#include "base/clock.h"

#include <math.h>

static const double EFFORT_POLL_WORK = 2e4;

void ctsp__effort_grant(struct effort *effort, double work, double deadline)
{
    effort->limit = effort->work + work;
    effort->deadline = deadline;
    effort->next_poll = effort->work;
    effort->stopped = false;
}

bool ctsp__effort_spent(struct effort *effort)
{
    if (!effort->stopped && effort->work >= effort->next_poll) {
        effort->next_poll = effort->work + EFFORT_POLL_WORK;
        effort->stopped = effort->should_stop(effort->owner) ||
                          (effort->deadline < INFINITY && ctsp__clock() >= effort->deadline);
    }
    return effort->stopped || effort->work >= effort->limit || effort->arena.failed;
}
