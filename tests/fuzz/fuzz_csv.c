/* Tables, encodings, and telling the format. A form feed begins a list of clusters. */
#include "fuzz/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ctsp_read_options *options = NULL;
    fuzz_expect(ctsp_read_options_create(&options, NULL) == CTSP_OK, "no options");
    const uint8_t *feed = size > 0 ? memchr(data, '\f', size) : NULL;
    if (feed) {
        size_t before = (size_t)(feed - data);
        ctsp_read_options_set_cluster_list(
            options, ctsp_input_memory("in", feed + 1, size - before - 1), NULL);
        size = before;
    }
    fuzz_instance(data, size, options);
    if (size % 4 == 0) {
        ctsp_read_options_set_encoding(options, "windows-1251", NULL);
        ctsp_read_options_set_decimal_mark(options, size % 8 == 0 ? ',' : '.', NULL);
        ctsp_read_options_set_column(options, CTSP_COLUMN_CLUSTER, "note", NULL);
        ctsp_read_options_add_level(options, "cluster", NULL);
        fuzz_instance(data, size, options);
    }
    if (size % 4 == 1) {
        ctsp_read_options_set_shape(options, (ctsp_shape)(size / 4 % 4), NULL);
        ctsp_read_options_set_header(options, size / 16 % 2, NULL);
        ctsp_read_options_set_mirror(options, size / 32 % 2, NULL);
        fuzz_instance(data, size, options);
    }
    if (size % 4 == 2) {
        ctsp_read_options_set_column(options, CTSP_COLUMN_LATITUDE, "2", NULL);
        ctsp_read_options_set_column(options, CTSP_COLUMN_LONGITUDE, "3", NULL);
        fuzz_instance(data, size, options);
    }
    ctsp_read_options_set_windows(options, true, NULL);
    ctsp_read_options_set_column(options, CTSP_COLUMN_RANK, size % 2 ? "fragility" : "", NULL);
    fuzz_instance(data, size, options);
    ctsp_read_options_free(options);
    return 0;
}
