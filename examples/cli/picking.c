#include "picking.h"

#include "notes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The option's file or standard input in *room, or NULL if it is not given. */
static const ctsp_input *input_of(const arguments *args, option_id id, ctsp_input *room)
{
    const char *path = arguments_text(args, id);
    if (path == NULL) {
        return NULL;
    }
    *room = strcmp(path, "-") == 0 ? ctsp_input_stream("stdin", stdin) : ctsp_input_file(path);
    return room;
}

exit_status picking_check(const arguments *args, ctsp_error *error)
{
    static const option_id need_layout[] = {
        OPTION_NODES,     OPTION_BINS,  OPTION_STOCK,         OPTION_FROM,
        OPTION_FROM_ZONE, OPTION_BLOCK, OPTION_BLOCK_WALKWAY, OPTION_SKIP_UNREACHABLE};
    static const option_id rivals[][2] = {{OPTION_FROM, OPTION_START},
                                          {OPTION_END_ANY, OPTION_END},
                                          {OPTION_ONE_PER_CLUSTER, OPTION_CHOICE_COLUMN},
                                          {OPTION_ONE_PER_CLUSTER, OPTION_STOCK}};
    for (size_t i = 0; i < sizeof need_layout / sizeof *need_layout; i++) {
        if (arguments_has(args, need_layout[i]) && !arguments_has(args, OPTION_LAYOUT)) {
            return fail_usage(error, "%s needs --layout FILE", options[need_layout[i]].name);
        }
    }
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        if (arguments_has(args, rivals[i][0]) && arguments_has(args, rivals[i][1])) {
            return fail_usage(error, "give %s or %s, not both", options[rivals[i][0]].name,
                              options[rivals[i][1]].name);
        }
    }
    ctsp_input room;
    const ctsp_input *stock = input_of(args, OPTION_STOCK, &room);
    if (args->command == FOR_BATCH && stock != NULL && stock->stream != NULL) {
        return fail_usage(error, "--stock is read once for each file, so it cannot be -");
    }
    return EXIT_DONE;
}

/* Reads FROM-TO. The command never sets a locale, so the decimal mark is a point. */
static bool parse_range(const char *range, double *from, double *to)
{
    char *end = NULL;
    if (range[strspn(range, "0123456789.-")] != '\0') {
        return false;
    }
    *from = strtod(range, &end);
    if (end == range || *end != '-' || end[1] == '-') {
        return false;
    }
    range = end + 1;
    *to = strtod(range, &end);
    return end != range && *end == '\0';
}

static ctsp_status block_aisle(const picking *self, const char *value, ctsp_error *error)
{
    double from = 0;
    double to = INFINITY;
    char name[256] = "";
    int32_t aisle = ctsp_layout_find_aisle(self->layout, value);
    const char *colon = aisle == 0 ? strrchr(value, ':') : NULL;
    if (colon != NULL) {
        if (!parse_range(colon + 1, &from, &to)) {
            return fail(error, CTSP_ERROR_INVALID, "write AISLE or AISLE:FROM-TO, such as 4:2-6");
        }
        (void)snprintf(name, sizeof name, "%.*s", (int)(colon - value), value);
        aisle = ctsp_layout_find_aisle(self->layout, name);
    }
    if (aisle == 0) {
        return fail(error, CTSP_ERROR_INVALID, "the layout has no aisle \"%.64s\"",
                    colon != NULL ? name : value);
    }
    return ctsp_trip_block_aisle(self->trip, aisle, from, to, error);
}

static ctsp_status apply_option(const picking *self, const argument *use, ctsp_error *error)
{
    switch (use->id) {
    case OPTION_START:
        return ctsp_trip_set_start(self->trip, use->text[0], error);
    case OPTION_FROM:
        return ctsp_trip_set_from(self->trip, (ctsp_location){use->text[0], 0, 0}, error);
    case OPTION_END_ANY:
        return ctsp_trip_add_end(self->trip, use->text[0], error);
    case OPTION_OPEN:
        return ctsp_trip_set_open(self->trip, true, error);
    case OPTION_BLOCK:
        return block_aisle(self, use->text[0], error);
    case OPTION_BLOCK_WALKWAY:
        return ctsp_trip_block_walkway(self->trip, use->text[0], use->text[1], error);
    case OPTION_SKIP_UNREACHABLE:
        return ctsp_trip_set_skip_unreachable(self->trip, true, error);
    default:
        return CTSP_OK;
    }
}

static ctsp_status make_trip(picking *self, const arguments *args, ctsp_error *error)
{
    ctsp_status status = ctsp_trip_create(self->layout, &self->trip, error);
    if (status == CTSP_OK && arguments_has(args, OPTION_END)) {
        status = ctsp_trip_add_end(self->trip, arguments_text(args, OPTION_END), error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        const argument *use = &args->given[i];
        ctsp_error cause;
        status = apply_option(self, use, &cause);
        if (status != CTSP_OK) {
            failure_set(error, status, "%s %s: %s", options[use->id].name,
                        use->id == OPTION_BLOCK ? use->text[0] : "...", cause.message);
        }
    }
    return status;
}

ctsp_status picking_open(picking *self, const arguments *args, const ctsp_read_options *how,
                         ctsp_error *error)
{
    *self = (picking){NULL, NULL};
    ctsp_input rooms[3];
    if (input_of(args, OPTION_LAYOUT, &rooms[0]) == NULL) {
        return CTSP_OK;
    }
    ctsp_status status =
        ctsp_layout_read_tables(rooms[0], input_of(args, OPTION_NODES, &rooms[1]),
                                input_of(args, OPTION_BINS, &rooms[2]), how, &self->layout, error);
    return status == CTSP_OK ? make_trip(self, args, error) : status;
}

void picking_close(picking *self)
{
    ctsp_trip_free(self->trip);
    ctsp_layout_free(self->layout);
}

/* An error has room for only some of the picks that cannot be routed; skipping them notes all. */
static void list_all_missed(const picking *self, const arguments *args, ctsp_input input,
                            const ctsp_input *stock, const ctsp_read_options *how)
{
    picking skipping = {self->layout, NULL};
    ctsp_instance *instance = NULL;
    ctsp_error error;
    if (make_trip(&skipping, args, &error) == CTSP_OK &&
        ctsp_trip_set_skip_unreachable(skipping.trip, true, &error) == CTSP_OK &&
        ctsp_instance_read_trip(skipping.trip, input, stock, how, &instance, &error) == CTSP_OK) {
        notes_print(args, ctsp_instance_notes(instance));
    }
    ctsp_instance_free(instance);
    ctsp_trip_free(skipping.trip);
}

ctsp_status picking_read(const picking *self, const arguments *args, ctsp_input input,
                         const ctsp_read_options *how, ctsp_instance **out, ctsp_error *error)
{
    ctsp_input room;
    const ctsp_input *stock = input_of(args, OPTION_STOCK, &room);
    ctsp_status status = ctsp_instance_read_trip(self->trip, input, stock, how, out, error);
    size_t length = status != CTSP_OK ? strlen(error->message) : 0;
    bool cut_short = length > 5 && strcmp(error->message + length - 5, " more") == 0;
    if (cut_short && args->command != FOR_BATCH && input.stream == NULL &&
        (stock == NULL || stock->stream == NULL)) {
        list_all_missed(self, args, input, stock, how);
    }
    return status;
}

/* A zone that is only inferred gives way to the rules that were asked for. */
ctsp_status picking_finish_zone(ctsp_instance *instance, const arguments *args, ctsp_error *error)
{
    const char *name = arguments_text(args, OPTION_FROM_ZONE);
    int32_t zone = 0;
    if (name != NULL) {
        zone = ctsp_instance_find_cluster(instance, name);
        return zone >= 0 ? ctsp_instance_add_first_cluster(instance, zone, error) : CTSP_OK;
    }
    if (!ctsp_instance_start_zone(instance, &zone)) {
        return CTSP_OK;
    }
    ctsp_error cause;
    ctsp_status status = ctsp_instance_add_first_cluster(instance, zone, &cause);
    if (status == CTSP_OK || status == CTSP_ERROR_INFEASIBLE) {
        return CTSP_OK;
    }
    *error = cause;
    return status;
}
