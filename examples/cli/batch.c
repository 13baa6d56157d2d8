/* ctsp batch PATH... */
#include "batch_files.h"
#include "batch_log.h"
#include "commands.h"
#include "output.h"
#include "reader.h"
#include "settings.h"
#include "terminal.h"
#include "workers.h"

#include <string.h>

typedef struct batch {
    reader source;
    ctsp_config *config;
    names waiting; /* the files to solve */
    size_t skipped;
    bool quiet;
    bool live;

    /* The workers change these, under their lock. */
    batch_log log;
    size_t taken;
    size_t solved;
    size_t failed;
    ctsp_error log_failure;
} batch;

/* Of this shard's files, lines up those that the log lacks. */
static ctsp_status line_up(batch *self, const arguments *args, const names *files,
                           ctsp_error *error)
{
    const argument *shard = arguments_find(args, OPTION_SHARD);
    size_t first = shard != NULL ? (size_t)shard->whole[0] - 1 : 0;
    size_t step = shard != NULL ? (size_t)shard->whole[1] : 1;
    ctsp_status status = CTSP_OK;
    for (size_t i = first; i < files->count && status == CTSP_OK; i += step) {
        const char *file = files->items[i];
        if (batch_log_has(&self->log, file)) {
            self->skipped++;
        } else {
            status = names_add(&self->waiting, file, strlen(file), error);
        }
    }
    return status;
}

static void print_counts(const batch *self)
{
    fprintf(stderr, "%zu of %zu solved, %zu failed, %zu skipped as done", self->solved,
            self->waiting.count, self->failed, self->skipped);
}

/* The next file to solve, or NULL when it is time to stop. */
static const char *take_file(batch *self)
{
    workers_lock();
    bool more = self->taken < self->waiting.count && self->log_failure.status == CTSP_OK &&
                !terminal_interrupted();
    const char *file = more ? self->waiting.items[self->taken++] : NULL;
    workers_unlock();
    return file;
}

/* `failure` is NULL for a file that was solved, and `best` for one that was not. */
static void record(batch *self, const char *file, const ctsp_instance *instance,
                   const ctsp_solution *best, const text *line, const ctsp_error *failure)
{
    workers_lock();
    if (self->live) {
        terminal_erase_line();
    }
    if (self->log_failure.status == CTSP_OK &&
        batch_log_append(&self->log, line, &self->log_failure) == CTSP_OK) {
        self->solved += failure == NULL;
        self->failed += failure != NULL;
    }
    reader_print_notes(&self->source, instance);
    if (failure == NULL) {
        output_note_missing_bound(self->source.args, file, best);
    } else if (!self->quiet) {
        failure_print(failure);
    }
    if (self->live) {
        print_counts(self);
    }
    workers_unlock();
}

static void solve_file(batch *self, const char *file)
{
    ctsp_instance *instance = NULL;
    ctsp_solution *best = NULL;
    ctsp_error failure = {0};
    text line = {0};
    ctsp_status status = reader_read(&self->source, file, &instance, &failure);
    if (status == CTSP_OK) {
        status = ctsp_solve(instance, self->config, &best, &failure);
        reader_advise(&self->source, instance, &failure);
    }
    if (status == CTSP_OK) {
        status = batch_log_format_result(&line, file, instance, best, &failure);
    }
    if (status != CTSP_OK) {
        batch_log_format_failure(&line, file, &failure);
        record(self, file, instance, NULL, &line, &failure);
    } else if (ctsp_solution_stop_reason(best) != CTSP_STOP_CANCELLED) {
        /* A search that was cut short is left to the rerun. */
        record(self, file, instance, best, &line, NULL);
    }
    text_free(&line);
    ctsp_solution_free(best);
    ctsp_instance_free(instance);
}

static void *work(void *user)
{
    for (const char *file = take_file(user); file != NULL; file = take_file(user)) {
        solve_file(user, file);
    }
    return NULL;
}

static bool until_interrupted(const ctsp_solution *best, void *user)
{
    (void)best;
    (void)user;
    return !terminal_interrupted();
}

/* One file for each thread; with fewer files than threads, each search gets several. */
static ctsp_status run_workers(batch *self, const arguments *args, ctsp_error *error)
{
    int threads = workers_count((int)arguments_whole(args, OPTION_THREADS, 0));
    int workers = self->waiting.count < (size_t)threads ? (int)self->waiting.count : threads;
    ctsp_status status = ctsp_config_set_progress(self->config, until_interrupted, NULL, error);
    if (status == CTSP_OK && workers > 1) {
        status = ctsp_config_set_threads(self->config, threads / workers, error);
    }
    if (status == CTSP_OK) {
        terminal_catch_interrupts();
        workers_run(workers, work, self);
    }
    if (self->live) {
        terminal_erase_line();
    }
    if (status == CTSP_OK && !self->quiet) {
        print_counts(self);
        fputc('\n', stderr);
    }
    if (status == CTSP_OK && self->log_failure.status != CTSP_OK) {
        *error = self->log_failure;
        status = error->status;
    }
    return status;
}

static ctsp_status run(batch *self, const arguments *args, ctsp_error *error)
{
    names files = {0};
    ctsp_status status = reader_open(&self->source, args, error);
    if (status == CTSP_OK) {
        status = settings_create(args, &self->config, error);
    }
    if (status == CTSP_OK) {
        status = batch_files_collect(args, &files, error);
    }
    if (status == CTSP_OK) {
        status = batch_log_open(&self->log, arguments_text(args, OPTION_RESULTS), error);
    }
    if (status == CTSP_OK) {
        status = line_up(self, args, &files, error);
    }
    names_free(&files);
    return status == CTSP_OK ? run_workers(self, args, error) : status;
}

exit_status command_batch(const arguments *args, ctsp_error *error)
{
    const argument *shard = arguments_find(args, OPTION_SHARD);
    if (shard != NULL && shard->whole[0] > shard->whole[1]) {
        return fail_usage(error, "--shard K/N needs a K from 1 to N");
    }
    if (args->operand_count == 0 && !arguments_has(args, OPTION_LIST)) {
        return fail_usage(error, "expected files, folders or --list FILE");
    }
    batch self = {.quiet = arguments_has(args, OPTION_QUIET)};
    self.live = !self.quiet && terminal_is_present();
    bool all_solved = run(&self, args, error) == CTSP_OK && self.solved == self.waiting.count;
    batch_log_close(&self.log);
    names_free(&self.waiting);
    ctsp_config_free(self.config);
    reader_close(&self.source);
    return all_solved ? EXIT_DONE : EXIT_FAILED;
}
