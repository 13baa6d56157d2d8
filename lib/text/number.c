#include "text/number.h"

#include "text/wide.h"

#include <float.h>
#include <math.h>

/* No halfway point between two doubles has more than 768 digits, so later ones only break ties. */
#define NUMBER_DIGITS_KEPT 790
#define NUMBER_EXACT_LIMIT (UINT64_C(1) << 53)

/* The double nearest to digits * 10^exponent, for digits above 0 and a value within range. */
static double number_round(struct wide *digits, int exponent)
{
    /* Scale by 10^exponent / 2^shift, which leaves 57 to 62 bits. 2.3219 is log2(5). */
    int twos = 60 - ctsp__wide_bits(digits) - exponent * 23219 / 10000;
    int shift = exponent - twos;
    ctsp__wide_scale(digits, twos, exponent);
    uint64_t bits = ctsp__wide_low(digits);
    int excess = ctsp__wide_bits(digits) - DBL_MANT_DIG;
    if (shift + excess < -1074) {
        excess = -1074 - shift;
    }
    if (excess > 63) {
        return 0;
    }
    uint64_t half = UINT64_C(1) << (excess - 1);
    uint64_t rest = bits & (2 * half - 1);
    bits >>= excess;
    bits += rest > half || (rest == half && (digits->inexact || (bits & 1)));
    return ldexp((double)bits, shift + excess);
}

static double number_from_decimal(uint64_t digits, int exponent)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    /* Both operands are exact, so the one operation rounds correctly (Clinger). */
    if (FLT_EVAL_METHOD == 0 && digits <= NUMBER_EXACT_LIMIT && exponent >= -22 && exponent <= 22) {
        double whole = (double)(int64_t)digits;
        return exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent];
    }
    struct wide wide;
    ctsp__wide_set(&wide, digits);
    return number_round(&wide, exponent);
}

/* The digits of a number, with its point, and the power of ten of the last of them. */
struct number_parts {
    struct span digits;
    uint64_t value; /* of the digits, if at most 19 of them are significant */
    int64_t significant;
    int64_t exponent;
};

static double number_from_long_decimal(const struct number_parts *parts)
{
    struct wide wide;
    ctsp__wide_set(&wide, 0);
    int64_t kept = 0;
    for (size_t i = 0; i < parts->digits.length; i++) {
        char c = parts->digits.text[i];
        if (c != '.' && kept < NUMBER_DIGITS_KEPT) {
            ctsp__wide_multiply(&wide, 10, (uint32_t)(c - '0'));
            kept += wide.count > 0;
        } else if (c != '.' && c != '0') {
            wide.inexact = true;
        }
    }
    return number_round(&wide, (int)(parts->exponent + parts->significant - kept));
}

/* Takes a sign off the text, and says whether it was a minus, the typographer's included. */
static bool number_take_sign(struct span *text)
{
    if (text->length == 0 || ascii_is_digit(text->text[0]) || ctsp__span_skip(text, "+")) {
        return false;
    }
    return ctsp__span_skip(text, "-") || ctsp__span_skip(text, "\xe2\x88\x92");
}

static bool number_add_exponent(struct span text, int64_t *exponent)
{
    if (!ctsp__span_skip(&text, "e")) {
        return false;
    }
    bool negative = number_take_sign(&text);
    int64_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!ascii_is_digit(text.text[i])) {
            return false;
        }
        if (value < INT32_MAX) {
            value = 10 * value + (text.text[i] - '0');
        }
    }
    *exponent += negative ? -value : value;
    return text.length > 0;
}

static bool number_split(struct span text, struct number_parts *parts)
{
    struct number_parts found = {text, 0, 0, 0};
    bool point = false;
    size_t at = 0;
    for (; at < text.length; at++) {
        char c = text.text[at];
        if (ascii_is_digit(c)) {
            found.value = 10 * found.value + (uint64_t)(c - '0');
            found.significant += found.significant > 0 || c != '0';
            found.exponent -= point;
        } else if (c == '.' && !point) {
            point = true;
        } else {
            break;
        }
    }
    found.digits.length = at;
    *parts = found;
    return at > (size_t)point &&
           (at == text.length || number_add_exponent(span_from(text, at), &parts->exponent));
}

bool ctsp__spells_infinity(struct span text)
{
    (void)ctsp__span_skip(&text, "+");
    return ctsp__span_is(text, "inf") || ctsp__span_is(text, "infinity") ||
           ctsp__span_is(text, "\xe2\x88\x9e");
}

bool ctsp__parse_number(struct span text, double *value)
{
    bool negative = number_take_sign(&text);
    struct number_parts parts;
    double size = INFINITY;
    if (number_split(text, &parts)) {
        int64_t magnitude = parts.significant + parts.exponent;
        if (parts.significant == 0 || magnitude < -325) {
            size = 0;
        } else if (magnitude <= 310) {
            size = parts.significant <= 19 ? number_from_decimal(parts.value, (int)parts.exponent)
                                           : number_from_long_decimal(&parts);
        }
    } else if (ctsp__span_is(text, "nan")) {
        size = NAN;
    } else if (!ctsp__spells_infinity(text)) {
        return false;
    }
    *value = negative ? -size : size;
    return true;
}

static bool number_is_whole(double value)
{
    return fabs(value) <= (double)NUMBER_EXACT_LIMIT && value == (double)(int64_t)value;
}

bool ctsp__parse_integer(struct span text, int64_t *value)
{
    double number = 0;
    if (!ctsp__parse_number(text, &number) || !number_is_whole(number)) {
        return false;
    }
    *value = (int64_t)number;
    return true;
}

struct number_decimal {
    uint64_t digits;
    int exponent;
};

/*
 * Cuts ever fewer digits off the exact expansion, and tries the two decimals on either side, the
 * nearer first. A normal double that has a form of up to 15 digits rounds to it at 15.
 */
static struct number_decimal number_shortest(double value)
{
    int twos = 0;
    double fraction = frexp(value, &twos);
    /* A power of ten that brings the value to 18 or 19 digits. 0.30103 is log10(2). */
    int tens = 17 - (int)floor((twos - 1) * 0.30103);
    struct wide wide;
    ctsp__wide_set(&wide, (uint64_t)ldexp(fraction, DBL_MANT_DIG));
    ctsp__wide_scale(&wide, twos - DBL_MANT_DIG + tens, tens);
    uint64_t expansion = ctsp__wide_low(&wide);

    uint64_t unit = 1;
    struct number_decimal decimal = {0, -tens};
    while (expansion / unit >= (value < DBL_MIN ? 10 : UINT64_C(1000000000000000))) {
        unit *= 10;
        decimal.exponent++;
    }
    for (; unit > 1; unit /= 10, decimal.exponent--) {
        uint64_t below = expansion / unit;
        uint64_t rest = expansion % unit;
        bool up = rest > unit / 2 || (rest == unit / 2 && (wide.inexact || (below & 1)));
        for (int farther = 0; farther < 2; farther++) {
            decimal.digits = below + (up != farther);
            if (number_from_decimal(decimal.digits, decimal.exponent) == value) {
                return decimal;
            }
        }
    }
    decimal.digits = expansion;
    return decimal;
}

/* Writes at least `width` digits backwards from `end`, and returns the first. */
static char *number_put_digits(char *end, uint64_t digits, int width)
{
    for (; digits > 0 || width > 0; digits /= 10, width--) {
        *--end = (char)('0' + digits % 10);
    }
    return end;
}

static char *number_put_decimal(char *end, struct number_decimal decimal)
{
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) {
        decimal.exponent++;
    }
    int leading = decimal.exponent; /* the power of ten of the first digit */
    for (uint64_t rest = decimal.digits; rest >= 10; rest /= 10) {
        leading++;
    }
    if (leading < -6 || leading > 20) {
        end = number_put_digits(end, (uint64_t)(leading < 0 ? -leading : leading), 1);
        *--end = leading < 0 ? '-' : '+';
        *--end = 'e';
        decimal.exponent -= leading;
    }
    if (decimal.exponent >= 0) {
        end = number_put_digits(end, 0, decimal.exponent);
    } else {
        for (; decimal.exponent < 0; decimal.exponent++, decimal.digits /= 10) {
            *--end = (char)('0' + decimal.digits % 10);
        }
        *--end = '.';
    }
    return number_put_digits(end, decimal.digits, 1);
}

struct number_text ctsp__number_text(double value)
{
    struct number_text number = {""};
    char *end = number.text + sizeof number.text - 1;
    char *first = end - 3;
    if (!isfinite(value)) {
        memcpy(first, isnan(value) ? "nan" : "inf", 4);
    } else if (number_is_whole(value)) {
        first = number_put_digits(end, (uint64_t)fabs(value), 1);
    } else {
        first = number_put_decimal(end, number_shortest(fabs(value)));
    }
    if (value < 0) {
        *--first = '-';
    }
    memmove(number.text, first, (size_t)(end - first) + 1);
    return number;
}
