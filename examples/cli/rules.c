#include "rules.h"

static bool is_rule(option_id id)
{
    return id >= OPTION_START && id <= OPTION_FORBID_ONE_WAY;
}

/* Finds the vertices or the clusters that a rule names. */
static ctsp_status find_named(const ctsp_instance *instance, const char *file, const argument *use,
                              int32_t named[2], ctsp_error *error)
{
    bool clusters = use->id == OPTION_PRECEDENCE;
    for (int i = 0; i < 2 && use->text[i] != NULL; i++) {
        named[i] = clusters ? ctsp_instance_find_cluster(instance, use->text[i])
                            : ctsp_instance_find_vertex(instance, use->text[i]);
        if (named[i] == -1) {
            bool is_stop = clusters && ctsp_instance_find_vertex(instance, use->text[i]) >= 0;
            return fail(error, CTSP_ERROR_INVALID, "%s: %s has no %s \"%s\"%s",
                        options[use->id].name, file, clusters ? "cluster" : "vertex", use->text[i],
                        is_stop ? "; that is a stop, which --before takes" : "");
        }
    }
    return CTSP_OK;
}

static ctsp_status apply_rule(ctsp_instance *instance, option_id id, const int32_t named[2],
                              ctsp_error *error)
{
    switch (id) {
    case OPTION_START:
        return ctsp_instance_set_start(instance, named[0], error);
    case OPTION_END:
        return ctsp_instance_set_end(instance, named[0], error);
    case OPTION_OPEN:
        return ctsp_instance_set_open(instance, true, error);
    case OPTION_ORDERED:
        return ctsp_instance_set_ordered(instance, true, error);
    case OPTION_PRECEDENCE:
        return ctsp_instance_add_precedence(instance, named[0], named[1], error);
    case OPTION_BEFORE:
        return ctsp_instance_add_stop_precedence(instance, named[0], named[1], error);
    case OPTION_FIX:
        return ctsp_instance_fix_edge(instance, named[0], named[1], CTSP_BOTH_WAYS, error);
    case OPTION_FIX_ONE_WAY:
        return ctsp_instance_fix_edge(instance, named[0], named[1], CTSP_ONE_WAY, error);
    case OPTION_FORBID:
        return ctsp_instance_forbid_edge(instance, named[0], named[1], CTSP_BOTH_WAYS, error);
    default:
        return ctsp_instance_forbid_edge(instance, named[0], named[1], CTSP_ONE_WAY, error);
    }
}

ctsp_status rules_apply(ctsp_instance *instance, const char *file, const arguments *args,
                        ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        const argument *use = &args->given[i];
        int32_t named[2] = {-1, -1};
        if (is_rule(use->id)) {
            status = find_named(instance, file, use, named, error);
            status = status == CTSP_OK ? apply_rule(instance, use->id, named, error) : status;
        }
    }
    return status;
}
