/* Each word as a number, against the C library. */
#include "fuzz/fuzzing.h"
#include "text/number.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct span rest = {size > 0 ? (const char *)data : "", size};
    struct span word;
    struct text text = {NULL, 0};
    while (ctsp__span_next_word(&rest, &word)) {
        text.size = 0;
        text_add(&text, word.text, word.length);
        double ours = 0;
        bool parsed = ctsp__parse_number(word, &ours);
        if (strspn(text.bytes, "0123456789+-.eE") == text.size) {
            char *end = NULL;
            double theirs = strtod(text.bytes, &end);
            fuzz_expect(parsed == !*end && (!parsed || ours == theirs), text.bytes);
        }
        if (parsed && !isnan(ours)) {
            struct number_text printed = ctsp__number_text(ours);
            fuzz_expect(strtod(printed.text, NULL) == ours, printed.text);
        }
    }
    text_free(&text);
    return 0;
}
