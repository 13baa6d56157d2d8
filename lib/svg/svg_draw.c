/* The marks and the text that pictures are made of. */
#include "svg/svg.h"

#include <string.h>

/* The bytes of the character at `text`, which is UTF-8. */
static size_t svg_character_size(const char *text)
{
    size_t size = 1;
    while (((unsigned char)text[size] & 0xc0) == 0x80) {
        size++;
    }
    return size;
}

/* What stands for a character that XML reserves or forbids; NULL for any other. */
static const char *svg_stand_in(const char *text)
{
    if ((unsigned char)*text < ' ' || strncmp(text, "\xef\xbf\xbe", 3) == 0 ||
        strncmp(text, "\xef\xbf\xbf", 3) == 0) {
        return " ";
    }
    switch (*text) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

void ctsp__svg_escape(struct sink *sink, const char *text, int32_t most)
{
    for (; *text && most > 0; most--) {
        size_t size = svg_character_size(text);
        const char *stand_in = svg_stand_in(text);
        ctsp__sink_bytes(sink, stand_in ? stand_in : text, stand_in ? strlen(stand_in) : size);
        text += size;
    }
    ctsp__sink_text(sink, *text ? "&#8230;" : "");
}

double ctsp__svg_text_width(const char *text, int32_t most, double size)
{
    double ems = 0;
    for (; *text && most > 0; most--) {
        bool wide = (unsigned char)*text >= 0xe3 || strchr("MWmw@", *text);
        ems += wide ? 1 : (*text >= 'A' && *text <= 'Z' ? 0.7 : 0.58);
        text += svg_character_size(text);
    }
    return (*text ? ems + 1 : ems) * size;
}

void ctsp__svg_path_to(struct sink *sink, const char *command, struct svg_point point)
{
    ctsp__sink_print(sink, "%s%g %g", command, svg_round(point.x), svg_round(point.y));
}

void ctsp__svg_arrow(struct sink *sink, struct svg_point from, struct svg_point to, double share,
                     double size, const char *colour)
{
    struct svg_point at = svg_toward(from, to, share);
    double half = size / 2 / svg_distance(from, to);
    double dx = (to.x - from.x) * half;
    double dy = (to.y - from.y) * half;
    ctsp__sink_print(sink, "<path fill=\"%s\" d=\"", colour);
    ctsp__svg_path_to(sink, "M", (struct svg_point){at.x + dx, at.y + dy});
    ctsp__svg_path_to(sink, "L", (struct svg_point){at.x - dx - 0.85 * dy, at.y - dy + 0.85 * dx});
    ctsp__svg_path_to(sink, "L", (struct svg_point){at.x - 0.55 * dx, at.y - 0.55 * dy});
    ctsp__svg_path_to(sink, "L", (struct svg_point){at.x - dx + 0.85 * dy, at.y - dy - 0.85 * dx});
    ctsp__sink_text(sink, "z\"/>\n");
}

void ctsp__svg_dot(struct sink *sink, struct svg_point at, double radius, const char *colour)
{
    ctsp__sink_print(sink, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\" fill=\"%s\"/>\n", svg_round(at.x),
                     svg_round(at.y), svg_round(radius), colour);
}

void ctsp__svg_badge(struct sink *sink, struct svg_point at, double radius, const char *colour,
                     int32_t number)
{
    double size = radius * (number < 100 ? 1.15 : 0.92);
    ctsp__sink_print(sink, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\" fill=\"%s\" stroke=\"#fff\"/>",
                     svg_round(at.x), svg_round(at.y), svg_round(radius), colour);
    ctsp__sink_print(sink,
                     "<text x=\"%g\" y=\"%g\" font-size=\"%g\" font-weight=\"bold\" fill=\"#fff\" "
                     "text-anchor=\"middle\">%d</text>\n",
                     svg_round(at.x), svg_round(at.y + 0.36 * size), svg_round(size), (int)number);
}

void ctsp__svg_terminal(struct sink *sink, struct svg_point at, bool start)
{
    ctsp__sink_print(sink,
                     "<g transform=\"translate(%g %g)\"><rect x=\"-10\" y=\"-10\" width=\"20\" "
                     "height=\"20\" rx=\"5\" fill=\"" SVG_DARK "\" stroke=\"#fff\" "
                     "stroke-width=\"1.5\"/><path fill=\"#fff\" d=\"%s\"/></g>\n",
                     svg_round(at.x), svg_round(at.y),
                     start ? "M-3.5-5l9 5-9 5z" : "M-4-4h8v8h-8z");
}
