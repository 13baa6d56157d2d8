#include "table/angles.h"

#include "text/number.h"

#include <math.h>

/* No spelling of a point is longer, and trying each place to split it takes the square of this. */
#define ANGLES_LONGEST_POINT 120

static bool angles_skip_any(struct span *text, const char *marks)
{
    struct span rest = span_of(marks);
    struct span mark;
    while (ctsp__span_next_word(&rest, &mark)) {
        if (mark.length <= text->length && span_equals(span_before(*text, mark.length), mark)) {
            *text = ctsp__span_trim(span_from(*text, mark.length));
            return true;
        }
    }
    return false;
}

/* Takes a number without a sign off the text. Its decimal mark is a point or a comma. */
static bool angles_take_number(struct span *text, double *value)
{
    char digits[ANGLES_LONGEST_POINT];
    size_t length = 0;
    for (; length < text->length && length < sizeof digits; length++) {
        char c = text->text[length];
        bool inside = length > 0 && length + 1 < text->length;
        bool mark = c == ',' && inside && ascii_is_digit(text->text[length + 1]);
        bool exponent = inside && (c == 'e' || (text->text[length - 1] == 'e' && strchr("+-", c)));
        if (!ascii_is_digit(c) && c != '.' && !mark && !exponent) {
            break;
        }
        digits[length] = (char)(mark ? '.' : c);
    }
    if (length == 0 || !ctsp__parse_number((struct span){digits, length}, value)) {
        return false;
    }
    *text = ctsp__span_trim(span_from(*text, length));
    return *value <= CTSP_MAX_VALUE;
}

/* Takes N, S, E or W off one end of the text, and returns it in lower case; 0 if there is none. */
static char angles_take_letter(struct span *text)
{
    for (int end = 0; end < 2 && text->length > 1; end++) {
        char letter = ascii_lower(text->text[end ? text->length - 1 : 0]);
        if (letter && strchr("nsew", letter)) {
            *text =
                ctsp__span_trim(end ? span_before(*text, text->length - 1) : span_from(*text, 1));
            return letter;
        }
    }
    return 0;
}

static bool angles_parse(struct span text, double *degrees, enum angle_axis *axis, bool *marked)
{
    static const char *const units[] = {"\xc2\xb0 \xc2\xba \xcb\x9a", "' \xe2\x80\xb2 \xe2\x80\x99",
                                        "\" '' \xe2\x80\xb3 \xe2\x80\x9d"};
    text = ctsp__span_trim(text);
    char letter = angles_take_letter(&text);
    bool negative = !letter && angles_skip_any(&text, "- \xe2\x88\x92");
    if (!negative) {
        (void)angles_skip_any(&text, "+");
    }
    if (!angles_take_number(&text, degrees)) {
        return false;
    }
    *marked = angles_skip_any(&text, units[0]) || letter;
    double part = *degrees;
    for (int unit = 1; unit < 3 && *marked && text.length > 0; unit++) {
        if (part != floor(part) || !angles_take_number(&text, &part) || part >= 60) {
            return false;
        }
        *degrees += part / (unit == 1 ? 60 : 3600);
        (void)angles_skip_any(&text, units[unit]);
    }
    *degrees = negative || letter == 's' || letter == 'w' ? -*degrees : *degrees;
    *axis = letter == 'n' || letter == 's' ? AXIS_LATITUDE : AXIS_LONGITUDE;
    *axis = letter ? *axis : AXIS_UNKNOWN;
    /* "2530 S 500 E" is an address. */
    return text.length == 0 && (!letter || fabs(*degrees) <= (*axis == AXIS_LATITUDE ? 90 : 180));
}

bool ctsp__parse_angle(struct span text, double *degrees, enum angle_axis *axis)
{
    bool marked = false;
    return angles_parse(text, degrees, axis, &marked);
}

/* Reads the two sides of the character at `at`, which must be spelt alike. */
static bool angles_split(struct span text, size_t at, struct point_cell *point)
{
    enum angle_axis second = AXIS_UNKNOWN;
    bool marked = false;
    return angles_parse(span_before(text, at), &point->first, &point->axis, &point->in_degrees) &&
           angles_parse(span_from(text, at + 1), &point->second, &second, &marked) &&
           marked == point->in_degrees &&
           (point->axis == AXIS_UNKNOWN ? second == AXIS_UNKNOWN
                                        : second != AXIS_UNKNOWN && second != point->axis);
}

/* Takes the brackets off a text that stands in them. */
static bool angles_unwrap(struct span *text)
{
    static const char brackets[] = "([{)]}";
    const char *opening = text->length > 2 ? memchr(brackets, text->text[0], 3) : NULL;
    if (!opening || text->text[text->length - 1] != opening[3]) {
        return false;
    }
    *text = ctsp__span_trim(span_from(span_before(*text, text->length - 1), 1));
    return true;
}

/* Takes the word off well-known text, with any reference system. */
static bool angles_skip_word(struct span *text)
{
    if (ctsp__span_skip(text, "SRID=")) {
        *text = span_from(*text, span_leading_digits(*text));
        (void)ctsp__span_skip(text, ";");
    }
    bool found = ctsp__span_skip(text, "POINT");
    *text = ctsp__span_trim(*text);
    (void)(found && angles_skip_any(text, "Z z"));
    return found;
}

static int32_t angles_count(struct span text, char c)
{
    int32_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += text.text[i] == c;
    }
    return count;
}

bool ctsp__parse_point(struct span text, struct point_cell *point)
{
    if (text.length > ANGLES_LONGEST_POINT) {
        return false;
    }
    bool geo = ctsp__span_skip(&text, "geo:");
    point->x_first = angles_skip_word(&text);
    bool wrapped = angles_unwrap(&text);
    /* A third number, in well-known text or after geo:, is a height. */
    char parting = geo ? ',' : ' ';
    if ((geo || point->x_first) && angles_count(text, parting) == 2) {
        while (text.text[--text.length] != parting) {
        }
    }
    int32_t splits = 0;
    for (size_t at = 1; at + 1 < text.length; at++) {
        struct point_cell tried = *point;
        bool first_blank = text.text[at] == ' ' && text.text[at - 1] != ' ';
        if ((first_blank || strchr(",;/|", text.text[at])) && angles_split(text, at, &tried)) {
            *point = tried;
            splits++;
        }
    }
    if (splits != 1) {
        return false;
    }
    point->axis = geo ? AXIS_LATITUDE : point->axis;
    point->is_evident = geo || wrapped || point->in_degrees || angles_count(text, '.') == 2 ||
                        angles_count(text, ',') >= 2;
    return true;
}
