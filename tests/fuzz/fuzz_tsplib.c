/* TSPLIB, .gtsp and .clt files. */
#include "fuzz/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* This first line keeps every mutation in TSPLIB's parser. */
    struct text text = {NULL, 0};
    text_add_string(&text, "TOUR_SECTION\n");
    text_add(&text, data, size);
    fuzz_instance((const uint8_t *)text.bytes, text.size, NULL);
    text_free(&text);
    return 0;
}
