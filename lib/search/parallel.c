/* Runs tasks on a solve's threads, with results that do not depend on how many there are. */
#include "search/search.h"

struct parallel_job {
    struct run *run;
    search_task_fn task;
    void *context;
    uint64_t seed;
    int64_t iteration;
    bool improving;
};

static void parallel_serve(void *context, int32_t index, int32_t member)
{
    const struct parallel_job *job = context;
    ctsp_search *search = job->run->searches[member];
    if (search->failure != CTSP_OK && search->failed_task < index) {
        return;
    }
    /* A thread may meet a lower task after one that failed, and only the lowest failure counts. */
    ctsp_error earlier;
    bool has_failed = search->failure != CTSP_OK;
    if (has_failed) {
        earlier = search->error;
        search->error.message[0] = '\0';
    }
    search->iteration = job->iteration;
    search->improving = job->improving;
    search->random = random_stream(job->seed, (uint64_t)index);
    ctsp_status status = job->task(search, index, job->context);
    if (status != CTSP_OK) {
        search->failure = status;
        search->failed_task = index;
    } else if (has_failed) {
        search->error = earlier;
    }
}

static ctsp_status parallel_on_team(ctsp_search *search, int32_t count, struct parallel_job *job)
{
    struct run *run = search->run;
    run->in_parallel = true;
    ctsp__team_run(run->team, count, parallel_serve, job);
    run->in_parallel = false;
    ctsp_status status = CTSP_OK;
    int32_t first_failed = count;
    for (int32_t member = 0; member < run->thread_count; member++) {
        ctsp_search *other = run->searches[member];
        if (other->failure != CTSP_OK && other->failed_task < first_failed) {
            first_failed = other->failed_task;
            status = other->failure;
            search->error = other->error;
        }
        other->failure = CTSP_OK;
    }
    return status;
}

ctsp_status ctsp__parallel(ctsp_search *search, int32_t count, search_task_fn task, void *context)
{
    struct run *run = search->run;
    struct parallel_job job = {run, task, context, 0, search->iteration, search->improving};
    job.seed = random_next(&search->random);
    struct random resumed = search->random;
    ctsp_status status = CTSP_OK;
    if (count > 1 && run->thread_count > 1 && !run->in_parallel) {
        status = parallel_on_team(search, count, &job);
    } else {
        for (int32_t index = 0; status == CTSP_OK && index < count; index++) {
            search->random = random_stream(job.seed, (uint64_t)index);
            status = task(search, index, context);
        }
    }
    search->random = resumed;
    search->iteration = job.iteration;
    return status;
}

struct parallel_work {
    worker_task_fn task;
    void *context;
};

static ctsp_status parallel_do_work(ctsp_search *search, int32_t index, void *context)
{
    const struct parallel_work *work = context;
    return work->task(&search->worker, index, work->context);
}

static ctsp_status parallel_share_out(struct worker *self, int32_t count, worker_task_fn task,
                                      void *context)
{
    struct parallel_work work = {task, context};
    return ctsp__parallel((ctsp_search *)self, count, parallel_do_work, &work);
}

static bool parallel_should_stop(struct worker *self)
{
    return ctsp_search_should_stop((ctsp_search *)self);
}

struct worker ctsp__search_worker(ctsp_search *search)
{
    return (struct worker){parallel_should_stop, parallel_share_out, &search->error};
}
