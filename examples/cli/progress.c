#include "progress.h"

#include "disk.h"
#include "terminal.h"

#include <inttypes.h>
#include <math.h>

static const double seconds_between_lines = 0.1;

static void trace(progress *self, const ctsp_solution *best)
{
    if (self->trace != NULL && best != NULL && ctsp_solution_cost(best) < self->traced_cost) {
        self->traced_cost = ctsp_solution_cost(best);
        fprintf(self->trace, "%.6f,%" PRId64 ",%.17g\n", ctsp_solution_seconds(best),
                ctsp_solution_iterations(best), self->traced_cost);
    }
}

static void show(progress *self, const ctsp_solution *best)
{
    double seconds = ctsp_solution_seconds(best);
    if (seconds < self->next_shown) {
        return;
    }
    self->next_shown = seconds + seconds_between_lines;
    terminal_erase_line();
    fprintf(stderr, "%.1f s  iteration %" PRId64 "  cost %.10g", seconds,
            ctsp_solution_iterations(best), ctsp_solution_cost(best));
    if (ctsp_solution_lower_bound(best) > 0) {
        fprintf(stderr, "  bound %.10g", ctsp_solution_lower_bound(best));
    }
}

static bool on_progress(const ctsp_solution *best, void *user)
{
    progress *self = user;
    trace(self, best);
    if (self->live && best != NULL) {
        show(self, best);
    }
    return !terminal_interrupted();
}

ctsp_status progress_begin(progress *self, const arguments *args, ctsp_config *config,
                           ctsp_error *error)
{
    *self = (progress){.trace_path = arguments_text(args, OPTION_TRACE),
                       .traced_cost = INFINITY,
                       .live = terminal_is_present() && !arguments_has(args, OPTION_QUIET)};
    terminal_catch_interrupts();
    if (self->trace_path != NULL) {
        self->trace = disk_open(self->trace_path, "wb");
        if (self->trace == NULL) {
            return fail_file(error, "write", self->trace_path);
        }
        fputs("seconds,iterations,cost\n", self->trace);
    }
    return ctsp_config_set_progress(config, on_progress, self, error);
}

ctsp_status progress_end(progress *self, const ctsp_solution *best)
{
    if (self->live) {
        terminal_erase_line();
    }
    if (self->trace == NULL) {
        return CTSP_OK;
    }
    trace(self, best);
    bool failed = ferror(self->trace) != 0;
    if (fclose(self->trace) == 0 && !failed) {
        return CTSP_OK;
    }
    ctsp_error error;
    ctsp_status status = fail_file(&error, "write", self->trace_path);
    failure_print(&error);
    return status;
}
