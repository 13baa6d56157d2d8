#include "support/reading.h"

#include "support/testing.h"

ctsp_instance *read_instance(ctsp_input input, const ctsp_read_options *options)
{
    ctsp_instance *instance = NULL;
    ctsp_error error;
    if (ctsp_instance_read(input, options, &instance, &error) != CTSP_OK) {
        fail_msg("%s\n%.*s", error.message, (int)(input.size < 600 ? input.size : 600),
                 input.data ? (const char *)input.data : "");
    }
    require(instance);
    return instance;
}

void assert_reads_as(const ctsp_instance *expected, ctsp_input input,
                     const ctsp_read_options *options)
{
    ctsp_instance *instance = read_instance(input, options);
    const char *difference = instance_difference(expected, instance);
    difference = difference ? difference : id_difference(expected, instance);
    if (difference) {
        fail_msg("%s differs in\n%.*s", difference, (int)(input.size < 600 ? input.size : 600),
                 input.data ? (const char *)input.data : "");
    }
    ctsp_instance_free(instance);
}

void assert_names(const ctsp_error *error, ctsp_status status, struct bad_file bad)
{
    char place[32] = "in: ";
    if (bad.line > 0) {
        snprintf(place, sizeof place, "in:%d: ", bad.line);
    }
    if (error->status != status || error->line != bad.line ||
        strncmp(error->message, place, strlen(place)) != 0 || !strstr(error->message, bad.words)) {
        fail_msg("expected %s, %s%s; got %s, %s; for\n%.600s", ctsp_status_name(status), place,
                 bad.words, ctsp_status_name(error->status), error->message, bad.text);
    }
}

void assert_refused(struct bad_file bad, const ctsp_read_options *options, ctsp_status status)
{
    ctsp_instance *instance = NULL;
    ctsp_error error = {CTSP_OK, 0, ""};
    ctsp_status returned = ctsp_instance_read(string_input(bad.text), options, &instance, &error);
    assert_names(&error, status, bad);
    assert_int_equal(returned, status);
    assert_null(instance);
    assert_int_equal(ctsp_instance_read(string_input(bad.text), options, &instance, NULL), status);
}
