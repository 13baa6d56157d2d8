#include "text/quote.h"

#include "text/encoding.h"
#include "text/number.h"

bool ctsp__is_formula(struct span text)
{
    while (text.length > 0 && text.text[0] == '\'') {
        text = span_from(text, 1);
    }
    return text.length > 0 && strchr("=+-@\t\r", text.text[0]) != NULL;
}

void ctsp__sink_csv_cell(struct sink *sink, const char *text)
{
    struct span rest = span_of(text);
    double number = 0;
    bool guarded =
        ctsp__is_formula(rest) && !(ctsp__parse_number(rest, &number) &&
                                    ascii_is_digit(text[rest.length - 1]) && text[0] == '-');
    /* The other delimiters too, so that no program splits the cell and finds a formula in it. */
    bool quoted = strpbrk(text, ",;|\t\"\r\n") != NULL;
    ctsp__sink_bytes(sink, "\"", quoted);
    ctsp__sink_bytes(sink, "'", guarded);
    for (const char *quote; (quote = strchr(text, '"')) != NULL; text = quote + 1) {
        ctsp__sink_bytes(sink, text, (size_t)(quote - text) + 1);
        ctsp__sink_text(sink, "\"");
    }
    ctsp__sink_text(sink, text);
    ctsp__sink_bytes(sink, "\"", quoted);
}

/* '<' is escaped too, so that the text cannot end a script element that it is pasted into. */
void ctsp__sink_json_string(struct sink *sink, const char *text)
{
    static const char hex[] = "0123456789abcdef";
    ctsp__sink_text(sink, "\"");
    for (struct span rest = span_of(text); rest.length > 0;) {
        unsigned char c = (unsigned char)rest.text[0];
        size_t length = ctsp__utf8_length(rest);
        if (length == 0) {
            ctsp__sink_text(sink, "\\ufffd");
            length = 1;
        } else if (c < ' ' || c == '<') {
            char escape[] = {'\\', 'u', '0', '0', hex[c >> 4], hex[c & 15]};
            ctsp__sink_bytes(sink, escape, sizeof escape);
        } else {
            ctsp__sink_bytes(sink, "\\", c == '"' || c == '\\');
            ctsp__sink_bytes(sink, rest.text, length);
        }
        rest = span_from(rest, length);
    }
    ctsp__sink_text(sink, "\"");
}
