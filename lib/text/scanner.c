#include "text/scanner.h"

#include "text/encoding.h"
#include "text/number.h"

#include <math.h>
#include <stdarg.h>

/* Of a longer name a message keeps the end, so that there is room for the cause. */
#define SCANNER_NAME_SHOWN 200

static void scanner_add_place(const struct scanner *scanner, int32_t line, ctsp_status status,
                              ctsp_error *error)
{
    size_t length = strlen(scanner->name);
    size_t hidden = length > SCANNER_NAME_SHOWN ? length - SCANNER_NAME_SHOWN : 0;
    ctsp__error_set(error, status, "%s%s%s%s: %s", hidden > 0 ? "..." : "", scanner->name + hidden,
                    line > 0 ? ":" : "", line > 0 ? ctsp__number_text(line).text : "",
                    error->message);
    error->line = line;
}

ctsp_status ctsp__scanner_blame(const struct scanner *scanner, int32_t line, ctsp_status status)
{
    if (status != CTSP_OK && scanner->error) {
        scanner_add_place(scanner, line, status, scanner->error);
    }
    return status;
}

void ctsp__scanner_report(const struct scanner *scanner, int32_t line, ctsp_status status,
                          const char *format, ...)
{
    if (!scanner->error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(scanner->error->message, sizeof scanner->error->message, format, arguments);
    va_end(arguments);
    (void)ctsp__scanner_blame(scanner, line, status);
}

ctsp_status ctsp__scanner_note(struct scanner *scanner, int32_t line, const char *format, ...)
{
    ctsp_error note;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note.message, sizeof note.message, format, arguments);
    va_end(arguments);
    scanner_add_place(scanner, line, CTSP_OK, &note);
    return ctsp__lines_add(&scanner->notes, note.message, &scanner->arena)
               ? CTSP_OK
               : ctsp__fail_memory(scanner->error);
}

/* Moves the unscanned bytes to the front of the buffer, and reads more behind them. */
static ctsp_status scanner_refill(struct scanner *scanner)
{
    if (scanner->next > 0) {
        scanner->filled -= scanner->next;
        memmove(scanner->buffer, scanner->buffer + scanner->next, scanner->filled);
        scanner->next = 0;
    }
    size_t size = scanner->filled + 2 * SOURCE_CHUNK;
    char *buffer = ctsp__arena_reserve(&scanner->arena, scanner->buffer,
                                       size > 4 * SOURCE_CHUNK ? size : 4 * SOURCE_CHUNK, 1);
    if (!buffer) {
        return ctsp__fail_memory(scanner->error);
    }
    scanner->buffer = buffer;
    scanner->filled += ctsp__source_read(&scanner->source, buffer + scanner->filled);
    return CTSP_OK;
}

static ctsp_status scanner_check_source(const struct scanner *scanner, int32_t line)
{
    const struct source *source = &scanner->source;
    if (source->status == CTSP_OK) {
        return CTSP_OK;
    }
    return SCAN_FAIL_AS(scanner, line, source->status, "cannot read: %s", source->fault);
}

static ctsp_status scanner_check_kind(const struct scanner *scanner)
{
    static const struct {
        const char *signature;
        const char *kind;
    } kinds[] = {
        {"PK\3\4", "a zip archive or a workbook (.xlsx, .ods); unpack it, or save it as CSV"},
        {"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"},
        {"\x1f\x8b", "compressed with gzip; unpack it first"},
        {"%PDF", "a PDF document"},
        {"\x89PNG", "a PNG picture"},
        {"<?xml", "XML"},
        {"<svg", "an SVG picture"},
        {"<!doctype", "a web page"},
        {"<html", "a web page"},
    };
    struct span top = ctsp__scanner_peek(scanner);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (ctsp__span_skip(&top, kinds[i].signature)) {
            return SCAN_FAIL_AT(scanner, 1, "the wrong kind of file: it is %s", kinds[i].kind);
        }
    }
    struct span rest = top;
    struct span first = top;
    (void)ctsp__span_next_line(&rest, &first);
    if (memchr(first.text, '\0', first.length)) {
        return SCAN_FAIL_AT(scanner, 1, "the wrong kind of file: it is binary, not text");
    }
    if (scanner->source.ended && ctsp__span_trim(top).length == 0) {
        CTSP_TRY(scanner_check_source(scanner, 1));
        return SCAN_FAIL_AT(scanner, 1, "the file is empty");
    }
    return CTSP_OK;
}

ctsp_status ctsp__scanner_open(struct scanner *scanner, ctsp_input input,
                               const ctsp_read_options *options, const ctsp_allocator *allocator,
                               ctsp_error *error)
{
    static const ctsp_read_options defaults = {.columns = {NULL}};
    memset(scanner, 0, sizeof *scanner);
    scanner->line = span_of("");
    scanner->name = input.name;
    scanner->options = options ? options : &defaults;
    scanner->error = error;
    scanner->arena = ctsp__arena(allocator);
    if (!input.name) {
        return ctsp__fail_null(error, "the path, data or stream to read");
    }
    ctsp__source_open(&scanner->source, input, &scanner->arena);
    CTSP_TRY(scanner_check_source(scanner, 0));
    CTSP_TRY(scanner_refill(scanner));
    return scanner_check_kind(scanner);
}

void ctsp__scanner_close(struct scanner *scanner)
{
    ctsp__source_close(&scanner->source);
    ctsp__arena_clear(&scanner->arena);
}

/* Text that was copied from Markdown has a line such as ```csv above it, and ``` below. */
static bool scanner_is_fence(struct span line)
{
    if (line.length < 3 || line.text[0] != '`' || !ctsp__span_skip(&line, "```")) {
        return false;
    }
    while (line.length > 0 && (line.text[0] == '`' || ascii_is_letter(line.text[0]))) {
        line = span_from(line, 1);
    }
    return ctsp__span_trim(line).length == 0;
}

struct span ctsp__scanner_peek(const struct scanner *scanner)
{
    struct span top = {scanner->buffer, scanner->filled};
    struct span rest = top;
    struct span first;
    return ctsp__span_next_line(&rest, &first) && scanner_is_fence(first) ? rest : top;
}

void ctsp__scanner_prefer_utf8(struct scanner *scanner)
{
    /* The top of a file may end in the middle of a character. */
    struct span top = ctsp__scanner_peek(scanner);
    while (top.length > 0 && (unsigned char)top.text[top.length - 1] >= 0x80) {
        top.length--;
    }
    scanner->prefers_utf8 = ctsp__is_utf8(top);
}

/*
 * Western text hardly ever has three accented letters in a row, or a letter among four signs that
 * are not ASCII; other scripts nearly always do. Nor does it have the pairs that UTF-8 makes.
 */
static bool scanner_looks_western(struct span line)
{
    int letters = 0;
    int run = 0;
    for (size_t i = 0; i < line.length; i++) {
        unsigned char byte = (unsigned char)line.text[i];
        letters = byte >= 0xc0 ? letters + 1 : 0;
        run = byte > 0xa0 ? run + 1 : 0;
        size_t sequence = ctsp__utf8_length(span_from(line, i));
        if (letters >= 3 || (letters > 0 && run >= 4) || (sequence == 2 && byte <= 0xc3)) {
            return false;
        }
    }
    return true;
}

/* Makes UTF-8 of a line that is not ASCII. */
static ctsp_status scanner_decode_line(struct scanner *scanner)
{
    const struct code_page *page =
        scanner->source.unicode ? ctsp__code_page_at(CODE_PAGE_UTF8) : scanner->options->code_page;
    bool guessed = !page;
    bool may_be_utf8 =
        guessed || scanner->prefers_utf8 || page == ctsp__code_page_at(CODE_PAGE_UTF8);
    if (may_be_utf8 && ctsp__is_utf8(scanner->line)) {
        scanner->has_utf8 = true;
        return CTSP_OK;
    }
    char *out =
        ctsp__arena_reserve(&scanner->arena, scanner->converted, 3 * scanner->line.length, 1);
    if (!out) {
        return ctsp__fail_memory(scanner->error);
    }
    scanner->converted = out;
    bool garbled = guessed && !scanner_looks_western(scanner->line);
    page = guessed ? ctsp__code_page_at(CODE_PAGE_WESTERN) : page;
    scanner->line = ctsp__decode(page, scanner->line, out, &garbled);
    if (!guessed) {
        return garbled ? SCAN_FAIL(scanner, "the line is not valid %s", page->name) : CTSP_OK;
    }
    if (scanner->guessed_line == 0) {
        scanner->guessed_line = scanner->line_number;
    }
    if (garbled && scanner->garbled_line == 0) {
        scanner->garbled_line = scanner->line_number;
    }
    return CTSP_OK;
}

/* Buffers the next line and the two bytes after it. *bits gathers the bits of its bytes. */
static ctsp_status scanner_measure_line(struct scanner *scanner, size_t *length, unsigned *bits)
{
    for (size_t at = 0;;) {
        const unsigned char *text = (const unsigned char *)scanner->buffer + scanner->next;
        size_t size = scanner->filled - scanner->next;
        unsigned seen = 0;
        while (at < size &&
               (text[at] > '\r' || (text[at] && text[at] != '\n' && text[at] != '\r'))) {
            seen |= text[at++];
        }
        *bits |= seen;
        *length = at;
        if (at < size && text[at] == '\0') {
            return SCAN_FAIL(scanner, "the line holds a NUL byte; the file is damaged or not text");
        }
        if (at > CTSP_MAX_LINE_LENGTH) {
            return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_LIMIT,
                                "the line is longer than the limit of %d bytes",
                                CTSP_MAX_LINE_LENGTH);
        }
        if (at + 1 < size || (at < size && scanner->source.ended)) {
            return CTSP_OK;
        }
        if (scanner->source.ended) {
            return scanner_check_source(scanner, scanner->line_number);
        }
        CTSP_TRY(scanner_refill(scanner));
    }
}

static bool scanner_advance(struct scanner *scanner)
{
    if (scanner->line_number == INT32_MAX) {
        scanner->status = SCAN_FAIL_AS(scanner, INT32_MAX, CTSP_ERROR_LIMIT, "too many lines");
        return false;
    }
    scanner->line_number++;
    size_t length = 0;
    unsigned bits = 0;
    scanner->status = scanner_measure_line(scanner, &length, &bits);
    if (scanner->status != CTSP_OK || scanner->next == scanner->filled) {
        scanner->line_number--;
        return false;
    }
    const char *text = scanner->buffer + scanner->next;
    size_t behind = scanner->filled - scanner->next - length;
    bool both = behind >= 2 && text[length] == '\r' && text[length + 1] == '\n';
    scanner->next += length + (behind > 0) + both;
    scanner->line.text = text;
    scanner->line.length = length;
    if (bits >= 0x80) {
        scanner->status = scanner_decode_line(scanner);
    }
    return scanner->status == CTSP_OK;
}

bool ctsp__scanner_next(struct scanner *scanner)
{
    scanner->ended = scanner->ended || !scanner_advance(scanner);
    if (scanner->ended || (!scanner->verbatim && scanner_is_fence(scanner->line))) {
        scanner->line = span_of("");
    }
    return !scanner->ended;
}

ctsp_status ctsp__scanner_check_encoding(struct scanner *scanner)
{
    if (scanner->guessed_line > 0 && scanner->has_utf8) {
        return SCAN_FAIL_AT(scanner, scanner->guessed_line,
                            "the line is not valid UTF-8, although others are; the file mixes "
                            "encodings, or is damaged");
    }
    if (scanner->garbled_line > 0) {
        return SCAN_FAIL_AT(
            scanner, scanner->garbled_line,
            "the text is neither valid UTF-8 nor Western; save the file as UTF-8, or "
            "set the encoding to its code page, such as windows-1251");
    }
    if (scanner->guessed_line == 0) {
        return CTSP_OK;
    }
    return ctsp__scanner_note(scanner, scanner->guessed_line,
                              "the text is not UTF-8, and was read as windows-1252; if letters "
                              "come out wrong, set the encoding");
}

ctsp_status ctsp__scanner_number(const struct scanner *scanner, struct span word, const char *what,
                                 double *value)
{
    if (!ctsp__parse_number(word, value)) {
        bool comma = memchr(word.text, ',', word.length) != NULL;
        return SCAN_FAIL(scanner, "%s \"%.*s\" is not a number%s", what, SPAN_SHOWN(word),
                         comma ? "; write decimals with a point, and blanks between numbers" : "");
    }
    if (!(fabs(*value) <= CTSP_MAX_VALUE)) {
        return SCAN_FAIL(scanner, "%s \"%.*s\" is not a finite number of at most 1e100", what,
                         SPAN_SHOWN(word));
    }
    return CTSP_OK;
}

ctsp_status ctsp__scanner_integer(const struct scanner *scanner, struct span word, const char *what,
                                  int32_t *value)
{
    int64_t whole = 0;
    if (!ctsp__parse_integer(word, &whole)) {
        return SCAN_FAIL(scanner, "%s \"%.*s\" is not a whole number", what, SPAN_SHOWN(word));
    }
    if (whole < -INT32_MAX || whole > INT32_MAX) {
        return SCAN_FAIL(scanner, "%s \"%.*s\" is out of range", what, SPAN_SHOWN(word));
    }
    *value = (int32_t)whole;
    return CTSP_OK;
}
