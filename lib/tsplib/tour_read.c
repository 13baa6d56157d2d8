/* A TSPLIB .tour file, or several in a row. A vertex is its number, whatever its ID. */
#include "tsplib/tsplib.h"

/* Moves to a TOUR_SECTION, and gives what follows it on its line. */
static ctsp_status tour_skip_header(struct scanner *scanner, bool required, struct span *rest)
{
    struct span key;
    int32_t other_line = 0;
    while (ctsp__scanner_next(scanner)) {
        if (!ctsp__span_keyword(scanner->line, &key, rest)) {
            continue;
        }
        if (ctsp__span_is(key, "TOUR_SECTION")) {
            return CTSP_OK;
        }
        if (other_line == 0 &&
            (ctsp__span_ends_with(key, "_SECTION") || ctsp__span_is(key, "AISLES"))) {
            other_line = scanner->line_number;
        }
    }
    CTSP_TRY(scanner->status);
    if (!required) {
        return CTSP_OK;
    }
    if (other_line > 0) {
        return SCAN_FAIL_AT(scanner, other_line,
                            "the wrong kind of file: it has no TOUR_SECTION, so it is not a tour");
    }
    return SCAN_FAIL(scanner, "the file ends without its TOUR_SECTION; is it cut off?");
}

/* Each -1 ends a tour. Sets *ended at the EOF. */
static ctsp_status tour_read_line(struct order_reader *reader, struct span rest, bool *ended)
{
    struct scanner *scanner = reader->scanner;
    struct span word;
    while (!*ended && ctsp__span_next_word(&rest, &word) && word.text[0] != '#') {
        int32_t number = -1;
        *ended = ctsp__span_is(word, "EOF");
        CTSP_TRY(*ended ? CTSP_OK : ctsp__scanner_integer(scanner, word, "the vertex", &number));
        if (number != -1) {
            CTSP_TRY(ctsp__order_add(reader, word, scanner->line_number));
        } else if (reader->word_count > 0 || reader->lists == 0) {
            CTSP_TRY(ctsp__order_take_all(reader, ORDER_NUMBERS));
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp__order_read_tour(struct order_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    struct span rest = span_of("");
    CTSP_TRY(tour_skip_header(scanner, true, &rest));
    while (!scanner->ended) {
        bool ended = false;
        CTSP_TRY(tour_read_line(reader, rest, &ended));
        if (ended) {
            CTSP_TRY(tour_skip_header(scanner, false, &rest));
        } else {
            (void)ctsp__scanner_next(scanner);
            rest = scanner->line;
        }
    }
    CTSP_TRY(scanner->status);
    if (reader->word_count == 0 && reader->lists > 0) {
        return CTSP_OK;
    }
    if (reader->word_count < (size_t)reader->instance->size) {
        return SCAN_FAIL(scanner, "the tour is cut off after %d vertices: it must end with -1",
                         (int)reader->word_count);
    }
    return ctsp__order_take_all(reader, ORDER_NUMBERS);
}
