#include "text/options.h"

#include "base/error.h"
#include "text/encoding.h"

ctsp_status ctsp_read_options_create(ctsp_read_options **out, ctsp_error *error)
{
    return ctsp_read_options_create_with(NULL, out, error);
}

ctsp_status ctsp_read_options_create_with(const ctsp_allocator *allocator, ctsp_read_options **out,
                                          ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "out");
    }
    *out = NULL;
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    struct arena arena = ctsp__arena(allocator);
    ctsp_read_options *options = CTSP_NEW(&arena, ctsp_read_options, 1);
    if (!options) {
        return ctsp__fail_memory(error);
    }
    options->arena = arena;
    *out = options;
    return CTSP_OK;
}

void ctsp_read_options_free(ctsp_read_options *options)
{
    if (options) {
        ctsp__arena_clear(&options->arena);
    }
}

static ctsp_status options_keep_name(ctsp_read_options *options, const char *name, char **kept,
                                     ctsp_error *error)
{
    if (!name) {
        return ctsp__fail_null(error, "the column's name");
    }
    char *copy = ctsp__arena_copy(&options->arena, name, strlen(name) + 1, 1);
    if (!copy) {
        return ctsp__fail_memory(error);
    }
    ctsp__arena_drop(&options->arena, *kept);
    *kept = copy;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_column(ctsp_read_options *options, ctsp_column column,
                                         const char *name, ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    if ((unsigned)column >= COLUMN_MEANINGS) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a ctsp_column", (int)column);
    }
    return options_keep_name(options, name, &options->columns[column], error);
}

ctsp_status ctsp_read_options_add_level(ctsp_read_options *options, const char *name,
                                        ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    if (options->level_count == CTSP_MAX_LEVELS - 1) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "clusters nest at most %d levels deep",
                         CTSP_MAX_LEVELS);
    }
    CTSP_TRY(options_keep_name(options, name, &options->levels[options->level_count], error));
    options->level_count++;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_windows(ctsp_read_options *options, bool windows,
                                          ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    options->windows = windows;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_metric(ctsp_read_options *options, ctsp_metric metric,
                                         ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    if ((unsigned)metric > CTSP_METRIC_TSPLIB_GEOM) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a ctsp_metric", (int)metric);
    }
    options->has_metric = true;
    options->metric = metric;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_encoding(ctsp_read_options *options, const char *name,
                                           ctsp_error *error)
{
    if (!options || !name) {
        return ctsp__fail_null(error, options ? "the encoding's name" : "the options");
    }
    const struct code_page *page = ctsp__code_page(name);
    if (page) {
        options->code_page = page;
        return CTSP_OK;
    }
    ctsp__error_set(
        error, CTSP_ERROR_UNSUPPORTED,
        "unknown encoding \"%.60s\"; UTF-16 and UTF-32 are detected, and the others are", name);
    for (size_t i = 0; error && (page = ctsp__code_page_at(i)) != NULL; i++) {
        ctsp__error_set(error, CTSP_ERROR_UNSUPPORTED, "%s %s", error->message, page->name);
    }
    return CTSP_ERROR_UNSUPPORTED;
}

ctsp_status ctsp_read_options_set_decimal_mark(ctsp_read_options *options, char mark,
                                               ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    if (mark != '.' && mark != ',') {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the decimal mark must be '.' or ','");
    }
    options->decimal_mark = mark;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_cluster_list(ctsp_read_options *options, ctsp_input list,
                                               ctsp_error *error)
{
    if (!options || !list.name) {
        return ctsp__fail_null(error, options ? "the cluster list" : "the options");
    }
    options->cluster_list = list;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_shape(ctsp_read_options *options, ctsp_shape shape,
                                        ctsp_error *error)
{
    if (!options) {
        return ctsp__fail_null(error, "the options");
    }
    if ((unsigned)shape > CTSP_SHAPE_EDGES) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a ctsp_shape", (int)shape);
    }
    options->shape = shape;
    return CTSP_OK;
}

/* `answer` is NULL if the options are. */
static ctsp_status options_answer(enum answer *answer, bool yes, ctsp_error *error)
{
    if (!answer) {
        return ctsp__fail_null(error, "the options");
    }
    *answer = yes ? ANSWER_YES : ANSWER_NO;
    return CTSP_OK;
}

ctsp_status ctsp_read_options_set_header(ctsp_read_options *options, bool header, ctsp_error *error)
{
    return options_answer(options ? &options->header : NULL, header, error);
}

ctsp_status ctsp_read_options_set_mirror(ctsp_read_options *options, bool mirror, ctsp_error *error)
{
    return options_answer(options ? &options->mirror : NULL, mirror, error);
}
