/* Cuts time into steps. */
#include "base/system.h"
#include "base/times.h"
#include "graph/contact_rows.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    const sb_draft *draft;
    double from, until;
    double first, last; /* of the times that are kept */
    double divisor;     /* of their gaps; NaN if some time has a fraction */
    double window;
    double slack; /* in steps, for decimal times that binary cannot hold */
} windowing;

sb_status sb_parse_share(const char *name, const char *text, double *share, sb_error *error)
{
    sb_span number = sb_span_trim(sb_span_of(text));
    const bool percent = sb_span_ends(number, "%");
    number.length -= percent;
    const bool parsed = sb_parse_real(sb_span_trim(number), share);
    if (parsed && percent) *share /= 100;
    if (parsed && *share >= 0 && *share <= 1) return SB_OK;
    return SB_REFUSE(error, "%s must be a share from 0%% to 100%%, not '%s'", name, text);
}

sb_status sb_check_contact_count(double count, const char *advice, sb_error *error)
{
    const double bytes_a_contact = 64; /* at the peak of loading */
    if (count <= INT32_MAX && count * bytes_a_contact <= (double)sb_memory_limit()) return SB_OK;
    return SB_REFUSE(error, "there would be %.3g contacts, more than %s; %s", count,
                     count > INT32_MAX ? "the limit of 2^31" : "memory can hold", advice);
}

/* Whether a row is kept, and what is left of its time. */
static bool clip(const windowing *cut, size_t row, sb_interval *time)
{
    *time = cut->draft->times[row];
    if (cut->draft->edges[row].from == cut->draft->edges[row].to) return false;
    if (time->start >= cut->until || (time->start < cut->from && time->end <= cut->from)) return false;
    *time = (sb_interval){fmax(time->start, cut->from), fmin(time->end, cut->until)};
    return true;
}

static double common_divisor(double a, double b)
{
    while (b > 0) {
        const double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

/* False if no row is kept. */
static bool survey_times(windowing *cut)
{
    cut->first = INFINITY;
    cut->last = -INFINITY;
    cut->divisor = 0;
    double any = NAN;
    sb_interval time;
    for (size_t row = 0; row < cut->draft->count; row++) {
        if (!clip(cut, row, &time)) continue;
        if (isnan(any)) any = time.start;
        cut->first = fmin(cut->first, time.start);
        cut->last = fmax(cut->last, time.end);
        if (time.start != floor(time.start) || time.end != floor(time.end)) cut->divisor = NAN;
        if (cut->divisor == 1 || isnan(cut->divisor)) continue;
        cut->divisor = common_divisor(fabs(time.start - any), cut->divisor);
        cut->divisor = common_divisor(time.end - time.start, cut->divisor);
    }
    return !isnan(any);
}

static sb_status parse_bound(const char *name, const char *text, const windowing *whole, double *bound, sb_error *error)
{
    if (!text) return SB_OK;
    const sb_span given = sb_span_trim(sb_span_of(text));
    if (sb_span_ends(given, "%")) {
        double share;
        SB_TRY(sb_parse_share(name, text, &share, error));
        *bound = whole->first + share * (whole->last - whole->first);
        /* The bound keeps the same rows as a whole number, and then gives an interval no fraction. */
        if (!isnan(whole->divisor)) *bound = ceil(*bound - 4 * DBL_EPSILON * (whole->last - whole->first));
        if (share == 1 && !strcmp(name, "--until")) *bound = INFINITY;
        return SB_OK;
    }
    const sb_time time = sb_parse_time(given, given.length, SB_EITHER_ORDER);
    *bound = time.value;
    if (time.kind != SB_NO_TIME && !time.ambiguous) return SB_OK;
    return SB_REFUSE(error, "%s must be a number, a date such as 2019-06-13T08:00, or a share such as 30%%, not '%s'",
                     name, text);
}

static sb_status choose_span(const sb_read_options *options, windowing *cut, sb_error *error)
{
    if (!survey_times(cut)) return SB_REFUSE(error, "there is no contact between two different nodes");
    const sb_interval span = cut->draft->span;
    if (cut->draft->window > 0) {
        if (!(span.start <= cut->first && span.end >= cut->last && isfinite(span.end - span.start)))
            return SB_REFUSE(error, "some contacts are outside the span from %.15g to %.15g that is declared",
                             span.start, span.end);
        cut->first = span.start;
        cut->last = span.end;
    }
    if (!options->from && !options->until) return SB_OK;
    const windowing whole = *cut;
    SB_TRY(parse_bound("--from", options->from, &whole, &cut->from, error));
    SB_TRY(parse_bound("--until", options->until, &whole, &cut->until, error));
    if (cut->from < cut->until && survey_times(cut)) return SB_OK;
    return SB_REFUSE(error, "--from and --until keep no contact; the times run from %.15g to %.15g", whole.first,
                     whole.last);
}

static sb_status choose_window(const char *text, windowing *cut, sb_load_report *report, sb_error *error)
{
    /* As seconds since 1970, this would be after the year 5000. */
    const double not_seconds = 1e11;
    cut->window = cut->draft->window > 0 ? cut->draft->window : cut->divisor > 0 ? cut->divisor : 1;
    if (text) SB_TRY(sb_parse_duration("--window", text, &cut->window, error));
    if (text && cut->first > not_seconds && !sb_parse_real(sb_span_of(text), &(double){0}))
        SB_WARN(
            report,
            "--window %s takes the times for seconds, but they look like smaller units; if so, give the window in those",
            text);
    if (isnan(cut->divisor) || cut->window != floor(cut->window))
        cut->slack = fmin(1e-3, 4 * DBL_EPSILON * fmax(fabs(cut->first), fabs(cut->last)) / cut->window);
    if ((cut->last - cut->first) / cut->window < SB_MAX_CONTACT_STEPS - 1) return SB_OK;
    return SB_REFUSE(error,
                     "a window of %g cuts the span of %g into more than %" PRIu32 " steps; give a longer --window",
                     cut->window, cut->last - cut->first, SB_MAX_CONTACT_STEPS);
}

static uint32_t first_step(const windowing *cut, sb_interval time)
{
    return (uint32_t)((time.start - cut->first) / cut->window + cut->slack) + 1;
}

static uint32_t last_step(const windowing *cut, sb_interval time)
{
    return (uint32_t)fmax(first_step(cut, time), ceil((time.end - cut->first) / cut->window - cut->slack));
}

sb_status sb_window_contacts(const sb_draft *draft, const sb_read_options *options, bool directed, sb_contact_rows *all,
                             sb_error *error)
{
    windowing cut = {.draft = draft, .from = -INFINITY, .until = INFINITY};
    SB_TRY(choose_span(options, &cut, error));
    SB_TRY(choose_window(options->window, &cut, all->report, error));
    all->report->window = cut.window;
    all->report->first_time = cut.first;
    if (draft->window > 0) all->steps = first_step(&cut, (sb_interval){cut.last, cut.last});
    const bool both_ways = directed && draft->declared_direction == SB_UNDIRECTED;
    double count = 0;
    sb_interval time;
    for (size_t row = 0; row < draft->count; row++) {
        all->report->loops += draft->edges[row].from == draft->edges[row].to;
        if (clip(&cut, row, &time)) count += (1.0 + both_ways) * (1 + last_step(&cut, time) - first_step(&cut, time));
    }
    SB_TRY(sb_check_contact_count(count, "give a longer --window", error));
    all->rows = SB_TAKE(all->pool, sb_contact_row, (size_t)count);
    SB_TRY(sb_pool_status(all->pool, error));
    for (size_t row = 0; row < draft->count; row++) {
        if (!clip(&cut, row, &time)) continue;
        sb_edge ends = draft->edges[row];
        if (directed ? options->reverse : ends.from > ends.to) ends = (sb_edge){ends.to, ends.from};
        const float chance = draft->weighted ? draft->weights[row].value : 0;
        const uint32_t last = last_step(&cut, time);
        for (uint32_t step = first_step(&cut, time); step <= last; step++) {
            all->rows[all->count++] = (sb_contact_row){ends.from, ends.to, step, chance};
            if (both_ways) all->rows[all->count++] = (sb_contact_row){ends.to, ends.from, step, chance};
        }
        if (last > all->steps) all->steps = last;
    }
    return SB_OK;
}
