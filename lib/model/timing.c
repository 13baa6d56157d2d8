#include "model/timing.h"

#include <math.h>
#include <stdio.h>

enum {
    TIMING_DAY = 86400,
    TIMING_DAYS_TO_1970 = 719468 /* from March of year 0 */
};

/* Years are counted from March, so that the leap day comes last. */
int32_t ctsp__day_number(int32_t year, int32_t month, int32_t day)
{
    int32_t years = year - (month <= 2);
    int32_t months = (month + 9) % 12;
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1 -
           TIMING_DAYS_TO_1970;
}

static struct time_text timing_date(const struct time_style *style, long long seconds)
{
    int32_t number = style->first_day + (int32_t)(seconds / TIMING_DAY);
    int32_t year = 1971 + number / 365;
    while (year > 1 && ctsp__day_number(year, 1, 1) > number) {
        year--;
    }
    while (ctsp__day_number(year + 1, 1, 1) <= number) {
        year++;
    }
    int32_t month = 12;
    while (month > 1 && ctsp__day_number(year, month, 1) > number) {
        month--;
    }
    struct time_text result;
    int of_day = (int)(seconds % TIMING_DAY);
    (void)snprintf(result.text, sizeof result.text, "%04u-%02u-%02u%c%02d:%02d:%02d%.6s",
                   (unsigned)year % 100000, (unsigned)month % 100,
                   (unsigned)(number - ctsp__day_number(year, month, 1) + 1) % 100,
                   style->separator, of_day / 3600, of_day / 60 % 60, of_day % 60, style->zone);
    return result;
}

struct time_text ctsp__time_text(const struct time_style *style, double time, bool is_span)
{
    struct time_text result;
    enum time_form form = style->form;
    if (is_span) {
        form = style->clock_spans ? TIME_AS_CLOCK : TIME_AS_NUMBER;
    }
    if (form == TIME_AS_NUMBER || !(time < TIMING_MOST_SECONDS)) {
        (void)snprintf(result.text, sizeof result.text, "%.10g", time);
        return result;
    }
    long long seconds = (long long)floor(time + 0.5);
    if (form == TIME_AS_DATE) {
        return timing_date(style, seconds);
    }
    int hours = (int)(seconds / 3600);
    const char *half = "";
    char days[16] = "";
    if (form == TIME_AS_CLOCK_12) {
        half = hours % 24 < 12 ? " AM" : " PM";
        if (hours >= 24) {
            (void)snprintf(days, sizeof days, " +%d", hours / 24);
        }
        hours = (hours + 11) % 12 + 1;
    }
    (void)snprintf(result.text, sizeof result.text, "%0*d:%02d:%02d%s%s", style->padded ? 2 : 1,
                   hours, (int)(seconds / 60 % 60), (int)(seconds % 60), half, days);
    return result;
}
