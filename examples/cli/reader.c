#include "reader.h"

#include "choices.h"
#include "notes.h"
#include "rules.h"
#include "schedule.h"

#include <ctsp/roads.h>
#include <math.h>
#include <string.h>

ctsp_input reader_input(const char *path)
{
    return strcmp(path, "-") == 0 ? ctsp_input_stream("stdin", stdin) : ctsp_input_file(path);
}

static const struct {
    option_id id;
    ctsp_column column;
} column_options[] = {
    {OPTION_ID_COLUMN, CTSP_COLUMN_ID},
    {OPTION_CLUSTER_COLUMN, CTSP_COLUMN_CLUSTER},
    {OPTION_CHOICE_COLUMN, CTSP_COLUMN_CHOICE},
    {OPTION_X_COLUMN, CTSP_COLUMN_X},
    {OPTION_Y_COLUMN, CTSP_COLUMN_Y},
    {OPTION_LAT_COLUMN, CTSP_COLUMN_LATITUDE},
    {OPTION_LON_COLUMN, CTSP_COLUMN_LONGITUDE},
    {OPTION_AISLE_COLUMN, CTSP_COLUMN_AISLE},
    {OPTION_POSITION_COLUMN, CTSP_COLUMN_POSITION},
    {OPTION_NODE_COLUMN, CTSP_COLUMN_NODE},
    {OPTION_FROM_COLUMN, CTSP_COLUMN_FROM},
    {OPTION_TO_COLUMN, CTSP_COLUMN_TO},
    {OPTION_COST_COLUMN, CTSP_COLUMN_COST},
    {OPTION_RANK_COLUMN, CTSP_COLUMN_RANK},
    {OPTION_OPEN_COLUMN, CTSP_COLUMN_OPEN},
    {OPTION_CLOSE_COLUMN, CTSP_COLUMN_CLOSE},
    {OPTION_WINDOW_COLUMN, CTSP_COLUMN_WINDOW},
    {OPTION_SERVICE_COLUMN, CTSP_COLUMN_SERVICE},
};

static ctsp_status apply_option(ctsp_read_options *to, const argument *use, ctsp_error *error)
{
    static const ctsp_metric metrics[] = {CTSP_METRIC_EUCLIDEAN, CTSP_METRIC_MANHATTAN,
                                          CTSP_METRIC_CHEBYSHEV, CTSP_METRIC_GREAT_CIRCLE};
    const char *value = use->text[0];
    for (size_t i = 0; i < sizeof column_options / sizeof *column_options; i++) {
        if (column_options[i].id == use->id) {
            return ctsp_read_options_set_column(to, column_options[i].column, value, error);
        }
    }
    switch (use->id) {
    case OPTION_CLUSTER_LIST:
        return ctsp_read_options_set_cluster_list(to, reader_input(value), error);
    case OPTION_METRIC:
        return ctsp_read_options_set_metric(to, metrics[use->whole[0]], error);
    case OPTION_LEVEL_COLUMN:
        return ctsp_read_options_add_level(to, value, error);
    case OPTION_WINDOWS:
        return ctsp_read_options_set_windows(to, true, error);
    case OPTION_SHAPE:
        return ctsp_read_options_set_shape(to, (ctsp_shape)(CTSP_SHAPE_POINTS + use->whole[0]),
                                           error);
    case OPTION_HEADER:
        return ctsp_read_options_set_header(to, use->whole[0] == 1, error);
    case OPTION_MIRROR:
        return ctsp_read_options_set_mirror(to, use->whole[0] == 1, error);
    case OPTION_ENCODING:
        return ctsp_read_options_set_encoding(to, value, error);
    case OPTION_DECIMAL:
        return ctsp_read_options_set_decimal_mark(to, ".,"[use->whole[0]], error);
    default:
        return CTSP_OK;
    }
}

/* The caller frees *out, even if it fails. */
static ctsp_status create_options(const arguments *args, ctsp_read_options **out, ctsp_error *error)
{
    ctsp_status status = ctsp_read_options_create(out, error);
    /* generate replaces the clusters, so a table's own are mere text, and may be blank. */
    if (status == CTSP_OK && args->command == FOR_GENERATE) {
        status = ctsp_read_options_set_column(*out, CTSP_COLUMN_CLUSTER, "", error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        status = apply_option(*out, &args->given[i], error);
    }
    return status;
}

static int count_standard_inputs(const arguments *args)
{
    int count = 0;
    for (int i = 0; i < args->operand_count; i++) {
        count += reader_input(args->operands[i]).stream != NULL;
    }
    for (int i = 0; i < args->given_count; i++) {
        const argument *use = &args->given[i];
        count += options[use->id].kind == VALUE_INPUT && reader_input(use->text[0]).stream != NULL;
    }
    return count;
}

exit_status reader_check(const arguments *args, ctsp_error *error)
{
    if (count_standard_inputs(args) > 1) {
        return fail_usage(error, "only one input can be - (standard input)");
    }
    const char *clusters = arguments_text(args, OPTION_CLUSTER_LIST);
    if (args->command == FOR_BATCH && clusters != NULL && reader_input(clusters).stream != NULL) {
        return fail_usage(error, "--clusters is read once for each file, so it cannot be -");
    }
    if (picking_check(args, error) != EXIT_DONE) {
        return EXIT_USAGE;
    }
    ctsp_read_options *tried = NULL;
    ctsp_status status = create_options(args, &tried, error);
    ctsp_read_options_free(tried);
    return status == CTSP_OK || status == CTSP_ERROR_MEMORY ? exit_status_of(status) : EXIT_USAGE;
}

ctsp_status reader_open(reader *self, const arguments *args, ctsp_error *error)
{
    *self = (reader){.args = args};
    ctsp_status status = create_options(args, &self->options, error);
    return status == CTSP_OK ? picking_open(&self->warehouse, args, self->options, error) : status;
}

void reader_close(reader *self)
{
    picking_close(&self->warehouse);
    ctsp_read_options_free(self->options);
}

ctsp_status reader_read(const reader *self, const char *path, ctsp_instance **out,
                        ctsp_error *error)
{
    ctsp_input input = reader_input(path);
    ctsp_status status =
        self->warehouse.layout == NULL
            ? ctsp_instance_read(input, self->options, out, error)
            : picking_read(&self->warehouse, self->args, input, self->options, out, error);
    if (status == CTSP_OK) {
        status = rules_apply(*out, input.name, self->args, error);
    }
    if (status == CTSP_OK && arguments_has(self->args, OPTION_REVISIT)) {
        status = ctsp_instance_allow_revisits(*out, error);
    }
    if (status == CTSP_OK) {
        const char *times = arguments_text(self->args, OPTION_TIMES);
        status = schedule_apply(*out, self->args, reader_input(times ? times : ""), error);
    }
    status = status == CTSP_OK ? choices_apply(*out, input.name, self->args, error) : status;
    return status == CTSP_OK ? picking_finish_zone(*out, self->args, error) : status;
}

/* Where roads are missing, the first vertices lack some. */
static bool lacks_roads(const ctsp_instance *instance)
{
    int32_t n = ctsp_instance_size(instance);
    for (int64_t at = 0; at < (int64_t)n * n && at < 10000000; at++) {
        if (ctsp_instance_cost(instance, (int32_t)(at / n), (int32_t)(at % n)) == HUGE_VAL) {
            return true;
        }
    }
    return false;
}

void reader_advise(const reader *self, const ctsp_instance *instance, ctsp_error *error)
{
    bool no_route = error->status == CTSP_ERROR_INFEASIBLE || error->status == CTSP_ERROR_NOT_FOUND;
    if (no_route && self->warehouse.layout == NULL && !arguments_has(self->args, OPTION_REVISIT) &&
        lacks_roads(instance)) {
        ctsp_error cause = *error;
        failure_set(error, cause.status, "%s; if the route may pass a stop again, add --revisit",
                    cause.message);
    }
}

void reader_print_notes(const reader *self, const ctsp_instance *instance)
{
    notes_print(self->args, ctsp_instance_notes(instance));
    schedule_note_speed(self->args, instance);
}

exit_status reader_run(const arguments *args, instance_fn use, ctsp_error *error)
{
    reader source;
    ctsp_instance *instance = NULL;
    ctsp_status status = reader_open(&source, args, error);
    if (status == CTSP_OK) {
        status = reader_read(&source, args->operands[0], &instance, error);
    }
    reader_print_notes(&source, instance);
    if (status == CTSP_OK) {
        status = use(&source, instance, error);
        reader_advise(&source, instance, error);
    }
    ctsp_instance_free(instance);
    reader_close(&source);
    return exit_status_of(status);
}
