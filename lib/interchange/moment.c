#include "interchange/moment.h"

#include <stdio.h>

/* Takes a number of `least` to `most` digits off the text. */
static bool moment_digits(struct span *text, size_t least, size_t most, int32_t *value)
{
    size_t count = span_leading_digits(*text);
    count = count < most ? count : most;
    *value = 0;
    for (size_t i = 0; i < count; i++) {
        *value = 10 * *value + (text->text[i] - '0');
    }
    *text = span_from(*text, count);
    return count >= least;
}

static bool moment_sixtieths(struct span *text, int32_t *value)
{
    return moment_digits(text, 2, 2, value) && *value < 60;
}

static double moment_fraction(struct span *text)
{
    if (!ctsp__span_skip(text, ".") && !ctsp__span_skip(text, ",")) {
        return 0.0;
    }
    int32_t digits = 0;
    double unit = 1.0;
    for (size_t i = 0; i < span_leading_digits(*text) && i < 9; i++) {
        unit *= 10.0;
    }
    (void)moment_digits(text, 0, 9, &digits);
    *text = span_from(*text, span_leading_digits(*text));
    return digits / unit;
}

/* Takes AM or PM off the text, and gives the hours that it adds; -1 if there is neither. */
static int32_t moment_half(struct span *text)
{
    static const char *const halves[] = {"am", "pm", "a.m.", "p.m.", "a. m.", "p. m."};
    /* Spreadsheets and browsers put a narrow no-break space there. */
    struct span rest = ctsp__span_trim(*text);
    (void)ctsp__span_skip(&rest, "\xe2\x80\xaf");
    for (size_t i = 0; i < sizeof halves / sizeof *halves; i++) {
        if (ctsp__span_skip(&rest, halves[i])) {
            *text = rest;
            return i % 2 == 0 ? 0 : 12;
        }
    }
    return -1;
}

static bool moment_clock(struct span *text, struct moment *moment)
{
    int32_t hours = 0;
    int32_t minutes = 0;
    int32_t seconds = 0;
    moment->style.padded = span_leading_digits(*text) == 2 && text->text[0] == '0';
    if (!moment_digits(text, 1, 4, &hours)) {
        return false;
    }
    bool has_minutes = ctsp__span_skip(text, ":") || ctsp__span_skip(text, "h");
    if (has_minutes && !moment_sixtieths(text, &minutes)) {
        return false;
    }
    if (has_minutes && ctsp__span_skip(text, ":")) {
        if (!moment_sixtieths(text, &seconds)) {
            return false;
        }
        moment->seconds = moment_fraction(text);
    }
    int32_t half = moment_half(text);
    if (half < 0 ? !has_minutes : hours > 12 || (hours == 0 && half > 0)) {
        return false;
    }
    moment->style.form = half < 0 ? TIME_AS_CLOCK : TIME_AS_CLOCK_12;
    moment->seconds += 3600 * (half < 0 ? hours : hours % 12 + half) + 60 * minutes + seconds;
    return true;
}

static bool moment_zone(struct span *text, struct moment *moment)
{
    *text = ctsp__span_trim(*text);
    if (ctsp__span_skip(text, "Z") || ctsp__span_skip(text, "UTC")) {
        moment->style.zone[0] = 'Z';
        return true;
    }
    bool behind = ctsp__span_skip(text, "-");
    if (!behind && !ctsp__span_skip(text, "+")) {
        return true;
    }
    int32_t hours = 0;
    int32_t minutes = 0;
    if (!moment_digits(text, 2, 2, &hours) || hours > 23 ||
        ((ctsp__span_skip(text, ":") || text->length > 0) && !moment_sixtieths(text, &minutes))) {
        return false;
    }
    moment->offset = (behind ? -60 : 60) * (60 * hours + minutes);
    (void)snprintf(moment->style.zone, sizeof moment->style.zone, "%c%02u:%02u", behind ? '-' : '+',
                   (unsigned)hours % 100, (unsigned)minutes % 100);
    return true;
}

static bool moment_day(struct span *text, int32_t *number)
{
    const char *mark = text->text[4] == '-' ? "-" : "/";
    int32_t year = 0;
    int32_t month = 0;
    int32_t day = 0;
    if (!moment_digits(text, 4, 4, &year) || !ctsp__span_skip(text, mark) ||
        !moment_digits(text, 1, 2, &month) || !ctsp__span_skip(text, mark) ||
        !moment_digits(text, 1, 2, &day) || year < 1 || month < 1 || month > 12 || day < 1) {
        return false;
    }
    *number = ctsp__day_number(year, month, day);
    return *number < ctsp__day_number(year + month / 12, month % 12 + 1, 1);
}

static bool moment_date(struct span *text, struct moment *moment)
{
    if (!moment_day(text, &moment->style.first_day)) {
        return false;
    }
    moment->whole_day = text->length == 0;
    moment->style.separator = ctsp__span_skip(text, "T") || moment->whole_day ? 'T' : ' ';
    *text = ctsp__span_trim(*text);
    bool valid = moment->whole_day || (moment_clock(text, moment) && moment->seconds <= 86400.0 &&
                                       moment_zone(text, moment));
    moment->style.form = TIME_AS_DATE;
    return valid;
}

bool ctsp__parse_moment(struct span text, struct moment *moment)
{
    *moment = (struct moment){.seconds = 0.0};
    bool dated = span_leading_digits(text) == 4 && text.length > 4 &&
                 (text.text[4] == '-' || text.text[4] == '/');
    return (dated ? moment_date(&text, moment) : moment_clock(&text, moment)) && text.length == 0;
}
