/* Time on a route: what an instance holds of it, and how it is written. */
#ifndef CTSP_MODEL_TIMING_H
#define CTSP_MODEL_TIMING_H

#include <stdbool.h>
#include <stdint.h>

struct stop_time {
    double open, close;
    double service;
};

enum time_form {
    TIME_AS_NUMBER,
    TIME_AS_CLOCK,    /* 20:30:00 */
    TIME_AS_CLOCK_12, /* 8:30:00 PM */
    TIME_AS_DATE      /* 2025-03-01T20:30:00 */
};

/* How the input wrote its times, so that results and messages can do the same. */
struct time_style {
    enum time_form form;
    bool padded;       /* hours of a clock have two digits */
    bool clock_spans;  /* durations are written as 0:05:00 too */
    int32_t first_day; /* of dates: time 0 is its midnight; in days from 1970-01-01 */
    char separator;    /* of dates: between the day and the time */
    char zone[8];      /* of dates: "", "Z", or as "+01:00" */
};

struct timing {
    struct stop_time *stops; /* per vertex, or NULL while all have the default */
    int32_t deadline_count;  /* the vertices that close */
    double *matrix;          /* or NULL */
    double speed;
    double late_cost;
    bool is_set; /* see ctsp_instance_has_schedule() */
    struct time_style style;
};

/* The latest start that counts as on time: sums of times may be off in their last digits. */
static inline double timing_deadline(double close)
{
    return close + close * 0x1p-44;
}

/* Past this many seconds, some 3,000 years, a clock or a date tells nobody anything. */
#define TIMING_MOST_SECONDS 1e11

struct time_text {
    char text[48];
};

/* A moment, or with `is_span` a duration, in a style. Clocks and dates are rounded to seconds. */
struct time_text ctsp__time_text(const struct time_style *style, double time, bool is_span);

/* Days from 1970-01-01 to a day of the Gregorian calendar, from year 1 on. */
int32_t ctsp__day_number(int32_t year, int32_t month, int32_t day);

#endif
