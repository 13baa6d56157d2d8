/* A TSPLIB .tour file. A vertex is its number from 1, whatever its ID. */
#include "tsplib/tsplib.h"

/* Moves to the TOUR_SECTION, and gives what follows it on its line. */
static ctsp_status tour_skip_header(struct scanner *scanner, struct span *rest)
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
    if (other_line > 0) {
        return SCAN_FAIL_AT(scanner, other_line,
                            "the wrong kind of file: it has no TOUR_SECTION, so it is not a tour");
    }
    return SCAN_FAIL(scanner, "the file ends without its TOUR_SECTION; is it cut off?");
}

ctsp_status ctsp__order_read_tour(struct order_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    struct span rest = span_of("");
    CTSP_TRY(tour_skip_header(scanner, &rest));
    bool closed = false;
    do {
        struct span word;
        while (ctsp__span_next_word(&rest, &word) && word.text[0] != '#') {
            int32_t number = 0;
            if (ctsp__span_is(word, "EOF")) {
                return CTSP_OK;
            }
            CTSP_TRY(ctsp__scanner_integer(scanner, word, "the vertex", &number));
            if (closed && number != -1) {
                return SCAN_FAIL(scanner, "a second tour begins here; the file must hold one");
            }
            closed = number == -1;
            CTSP_TRY(closed ? CTSP_OK : ctsp__order_add_numbered(reader, number));
        }
        (void)ctsp__scanner_next(scanner);
        rest = scanner->line;
    } while (!scanner->ended);
    CTSP_TRY(scanner->status);
    if (!closed && reader->count < reader->instance->size) {
        return SCAN_FAIL(scanner, "the tour is cut off after %d vertices: it must end with -1",
                         reader->count);
    }
    return CTSP_OK;
}
