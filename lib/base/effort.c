#include "base/effort.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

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

static void *effort_borrow(void *parent, size_t size)
{
    return ctsp__arena_alloc_raw(parent, size, 1);
}

static void effort_give_back(void *parent, void *block)
{
    ctsp__arena_drop(parent, block);
}

struct arena ctsp__arena_within(struct arena *parent)
{
    ctsp_allocator allocator = {effort_borrow, effort_give_back, parent};
    return ctsp__arena(&allocator);
}

bool ctsp__grow(struct arena *arena, void *address, size_t count, size_t size)
{
    void *array;
    memcpy((void *)&array, address, sizeof array);
    array = ctsp__arena_reserve(arena, array, count, size);
    if (array) {
        memcpy(address, (void *)&array, sizeof array);
    }
    return array != NULL;
}
