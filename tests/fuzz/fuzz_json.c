/* JSON as an instance: as it is, and inside what routers and maps put around it. */
#include "fuzz/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const frames[][2] = {
        {"[", "]"},
        {"{", "}"},
        {"{\"sources\":[{\"location\":[1,2]},{\"location\":[3,4]}],\"durations\":[[", "]]}"},
        {"{\"features\":[{\"geometry\":{\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4]]},"
         "\"properties\":{",
         "}}]}"},
    };
    for (size_t i = 0; i < sizeof frames / sizeof *frames; i++) {
        struct text text = {NULL, 0};
        text_add_string(&text, frames[i][0]);
        text_add(&text, size > 0 ? (const void *)data : "", size);
        text_add_string(&text, frames[i][1]);
        fuzz_instance((const uint8_t *)text.bytes, text.size, NULL);
        text_free(&text);
    }
    return 0;
}
