#include "base/times.h"

#include <math.h>
#include <string.h>

enum { SECONDS_A_MINUTE = 60, SECONDS_AN_HOUR = 3600, SECONDS_A_DAY = 86400, MONTHS = 12, DIGITS_OF_YEAR = 4 };

static bool take_one_of(sb_span *rest, const char *marks)
{
    const bool found = rest->length && *rest->start && strchr(marks, *rest->start);
    *rest = sb_span_after(*rest, found);
    return found;
}

static bool take_word(sb_span *rest, const char *word)
{
    const bool found = sb_span_starts(*rest, word);
    if (found) *rest = sb_span_after(*rest, strlen(word));
    return found;
}

/* Returns how many digits there were. */
static size_t take_digits(sb_span *rest, size_t most, int *value)
{
    size_t count = 0;
    for (*value = 0; count < most && count < rest->length && sb_is_digit(rest->start[count]); count++)
        *value = 10 * *value + (rest->start[count] - '0');
    *rest = sb_span_after(*rest, count);
    return count;
}

typedef struct {
    int value;
    size_t digits; /* 0 for the name of a month */
} date_part;

static bool take_part(sb_span *rest, date_part *part)
{
    static const char *const months[] = {"january", "february", "march",     "april",   "may",      "june",
                                         "july",    "august",   "september", "october", "november", "december"};
    part->digits = take_digits(rest, DIGITS_OF_YEAR, &part->value);
    for (part->value += !part->digits; !part->digits && part->value <= MONTHS; part->value++) {
        const char *name = months[part->value - 1];
        if (take_word(rest, name) || take_word(rest, (char[]){name[0], name[1], name[2], '\0'})) return true;
    }
    return part->digits;
}

/* NaN if there is no such day. The year is taken to begin in March, so that a leap day comes last. */
static double days_since_1970(int year, int month, int day)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int days_before_1970 = 719469;
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (year < 1 || month < 1 || month > MONTHS || day < 1 || day > lengths[month - 1] + (leap && month == 2))
        return NAN;
    year -= month < 3;
    const int since_march = (153 * ((month + 9) % MONTHS) + 2) / 5;
    const int days = 365 * year + year / 4 - year / 100 + year / 400 + since_march + day - days_before_1970;
    return days;
}

/* A year must have four digits, for 05/06/07 could be any of three days. */
static double take_day(sb_span *rest, sb_date_order order, sb_time *time)
{
    date_part parts[3];
    for (size_t i = 0; i < 3; i++) {
        if (i && !take_word(rest, ", ") && !take_one_of(rest, "-/. ")) return NAN;
        if (!take_part(rest, &parts[i])) return NAN;
    }
    if (parts[0].digits == DIGITS_OF_YEAR) return days_since_1970(parts[0].value, parts[1].value, parts[2].value);
    if (parts[2].digits != DIGITS_OF_YEAR) return NAN;
    const bool named = !parts[0].digits || !parts[1].digits;
    if (!named && parts[0].value > MONTHS) time->needs = SB_DAY_FIRST;
    if (!named && parts[1].value > MONTHS) time->needs = SB_MONTH_FIRST;
    time->ambiguous = !named && !time->needs && parts[0].value != parts[1].value;
    const bool month_first = named ? !parts[0].digits : (time->needs ? time->needs : order) == SB_MONTH_FIRST;
    return days_since_1970(parts[2].value, parts[!month_first].value, parts[month_first].value);
}

/* The seconds by which the zone is ahead of UTC. */
static double take_zone(sb_span *rest)
{
    sb_span after = *rest;
    const bool apart = take_one_of(&after, " ");
    if (take_word(&after, "utc") || take_word(&after, "gmt") || (!apart && take_word(&after, "z"))) *rest = after;
    const double sign = sb_span_starts(after, "-") ? -1 : 1;
    int hours;
    int minutes;
    if (!take_one_of(&after, "+-") || take_digits(&after, 2, &hours) < 2) return 0;
    take_one_of(&after, ":");
    if (take_digits(&after, 2, &minutes) < 2 && apart) return 0;
    *rest = after;
    return hours < 24 && minutes < 60 ? sign * (hours * SECONDS_AN_HOUR + minutes * SECONDS_A_MINUTE) : NAN;
}

/* The seconds into the day in UTC; 0 if no clock time follows. */
static double take_clock(sb_span *rest)
{
    sb_span after = *rest;
    int hours;
    int minutes;
    int seconds = 0;
    if (!take_one_of(&after, "Tt \t,;|") || !take_digits(&after, 2, &hours) || !take_one_of(&after, ":")) return 0;
    if (take_digits(&after, 2, &minutes) < 2 || (take_one_of(&after, ":") && take_digits(&after, 2, &seconds) < 2))
        return NAN;
    double fraction = 0;
    if (take_one_of(&after, "."))
        for (int digit, place = 1; take_digits(&after, 1, &digit); place++) fraction += digit * pow(10, -place);
    sb_span half = after;
    take_one_of(&half, " ");
    const bool afternoon = take_word(&half, "pm");
    if ((afternoon || take_word(&half, "am")) && (!half.length || take_one_of(&(sb_span){half.start, 1}, " \t,;|\""))) {
        if (hours < 1 || hours > 12) return NAN;
        hours = hours % 12 + 12 * afternoon;
        after = half;
    }
    *rest = after;
    if (hours > 23 || minutes > 59 || seconds > 60) return NAN;
    return hours * SECONDS_AN_HOUR + minutes * SECONDS_A_MINUTE + seconds + fraction - take_zone(rest);
}

sb_time sb_parse_time(sb_span text, size_t cell, sb_date_order order)
{
    enum { EXACT_DIGITS = 15 };
    sb_time time = {.kind = SB_PLAIN_TIME, .length = cell};
    size_t digits = 0;
    for (; digits < cell && digits < EXACT_DIGITS && sb_is_digit(text.start[digits]); digits++)
        time.value = 10 * time.value + (text.start[digits] - '0');
    if ((cell && digits == cell) || sb_parse_real((sb_span){text.start, cell}, &time.value)) return time;
    sb_span rest = text;
    time.value = SECONDS_A_DAY * take_day(&rest, order, &time);
    time.value += take_clock(&rest);
    time.length = text.length - rest.length;
    const bool whole = time.length == cell || (time.length > cell && (!rest.length || take_one_of(&rest, " \t,;|")));
    time.kind = whole && !isnan(time.value) ? SB_DATE : SB_NO_TIME;
    return time;
}

sb_status sb_parse_duration(const char *name, const char *text, double *value, sb_error *error)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"", 1}, {"s", 1}, {"min", SECONDS_A_MINUTE}, {"h", SECONDS_AN_HOUR}, {"d", SECONDS_A_DAY}};
    for (size_t i = 0; i < SB_COUNT(units); i++) {
        sb_span number = sb_span_trim(sb_span_of(text));
        if (!sb_span_ends(number, units[i].name)) continue;
        number.length -= strlen(units[i].name);
        if (!sb_parse_real(sb_span_trim(number), value)) continue;
        *value *= units[i].seconds;
        if (*value > 0 && isfinite(*value)) return SB_OK;
    }
    return SB_REFUSE(error, "%s must be a length of time above 0, such as 900, 20s, 15min, 4h or 1d, not '%s'", name,
                     text);
}
