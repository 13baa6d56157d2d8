/* Runs a fuzz target without libFuzzer: on each file named, and on cuts of it. */
#include "fuzz/fuzzing.h"

enum {
    CUTS = 64
};

/* A block of the exact size, so that a sanitizer sees a read past its end. */
static void replay(const char *bytes, size_t size)
{
    uint8_t *copy = malloc(size > 0 ? size : 1);
    fuzz_expect(copy != NULL, "out of memory");
    memcpy(copy, bytes, size);
    LLVMFuzzerTestOneInput(copy, size);
    free(copy);
}

int main(int count, char **paths)
{
    fuzz_expect(count > 1, "no files to replay");
    for (int i = 1; i < count; i++) {
        struct text text = text_of_file(paths[i]);
        fprintf(stderr, "%s\n", paths[i]);
        for (size_t cut = 0; cut < text.size && text.size < 4096; cut += 1 + text.size / CUTS) {
            replay(text.bytes, cut);
        }
        replay(text.bytes, text.size);
        text_free(&text);
    }
    return 0;
}
