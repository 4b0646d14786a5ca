#include "base/numbers.h"
#include "command/commands.h"
#include "input/values.h"
#include "timing/cases.h"
#include "timing/results.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_REPETITIONS = 9 };

typedef struct {
    const case_result *old, *new; /* one may be NULL */
    double change;                /* of the median, as a share of the old one */
    double slower, faster;        /* p-values; NaN when there are too few repetitions */
} case_pair;

typedef LIST_OF(case_pair) pair_list;

static case_pair pair_up(const case_result *old, const case_result *new)
{
    case_pair pair = {.old = old,
                      .new = new,
                      .change = old &&new ? median_seconds(new) / median_seconds(old) - 1 : NAN,
                      .slower = NAN,
                      .faster = NAN};
    if (!old || !new || sb_min(old->seconds.count, new->seconds.count) < FEWEST_REPETITIONS) return pair;
    pair.slower = sb_mann_whitney(old->seconds.items, old->seconds.count, new->seconds.items, new->seconds.count);
    pair.faster = sb_mann_whitney(new->seconds.items, new->seconds.count, old->seconds.items, old->seconds.count);
    return pair;
}

static int by_p_value(const void *a, const void *b)
{
    const double x = **(double *const *)a;
    const double y = **(double *const *)b;
    return (x > y) - (x < y);
}

/* Holm's correction, for the slowdowns or for the gains. */
static void correct(const pair_list *pairs, bool slower)
{
    LIST_OF(double *) values = {0};
    for (case_pair *pair = pairs->items; pair < pairs->items + pairs->count; pair++)
        if (!isnan(pair->slower)) PUSH(&values, slower ? &pair->slower : &pair->faster);
    if (values.count) qsort(values.items, values.count, sizeof(double *), by_p_value);
    double highest = 0;
    for (size_t i = 0; i < values.count; i++)
        *values.items[i] = highest = fmin(1, fmax(highest, *values.items[i] * (double)(values.count - i)));
}

typedef enum {
    SAME,
    FASTER,
    NEW_CASE,
    RETIRED,
    UNTESTED,
    FIRST_REGRESSION,
    SLOWER = FIRST_REGRESSION,
    CHANGED,
    GONE
} outcome;

static outcome judge(const case_pair *pair, double threshold, double alpha)
{
    if (!pair->old) return NEW_CASE;
    if (!pair->new) return is_retired_case(pair->old->name) ? RETIRED : GONE;
    if (pair->new->digests.count > 1 ||
        find_text(&pair->old->digests, pair->new->digests.items[0]) == pair->old->digests.count)
        return CHANGED;
    if (isnan(pair->slower)) return UNTESTED;
    if (pair->change > threshold && pair->slower <= alpha) return SLOWER;
    return 1 / (1 + pair->change) - 1 > threshold && pair->faster <= alpha ? FASTER : SAME;
}

static void warn_of_differences(const perf_result *old, const perf_result *new)
{
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        const char *before = join_texts(&old->facts[i], " and ");
        const char *after = join_texts(&new->facts[i], " and ");
        if (!same(before, after))
            tell_doubt("the results differ in %s: %s, then %s; times compare well only on one machine with one setting",
                       fact_names[i], before, after);
    }
}

static double threshold_from(const char *text)
{
    if (!text) return 0.1;
    const bool percent = sb_span_ends(sb_span_of(text), "%");
    return read_real("--threshold", copy_span((sb_span){text, strlen(text) - percent}), 0, INFINITY) /
           (percent ? 100 : 1);
}

int diff_command(const arguments *given, const sb_config *settings)
{
    static const char *const verdicts[] = {"same",   "faster",         "new", "retired", "too few repetitions",
                                           "slower", "digest changed", "gone"};
    (void)settings;
    const double threshold = threshold_from(option(given, "--threshold"));
    const double alpha = option(given, "--alpha") ? read_real("--alpha", option(given, "--alpha"), 1e-30, 0.99) : 0.01;
    const perf_result old = read_perf(given->operands.items[0]);
    const perf_result new = read_perf(given->operands.items[1]);
    warn_of_differences(&old, &new);
    pair_list pairs = {0};
    for (size_t i = 0; i < old.cases.count; i++)
        PUSH(&pairs, pair_up(&old.cases.items[i], find_case(&new, old.cases.items[i].name)));
    for (size_t i = 0; i < new.cases.count; i++)
        if (!find_case(&old, new.cases.items[i].name)) PUSH(&pairs, pair_up(NULL, &new.cases.items[i]));
    correct(&pairs, true);
    correct(&pairs, false);

    table rows = {0};
    size_t regressions = 0;
    size_t untested = 0;
    for (const case_pair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        const outcome found = judge(pair, threshold, alpha);
        regressions += found >= FIRST_REGRESSION;
        untested += found == UNTESTED;
        put_text(&rows, "case", pair->old ? pair->old->name : pair->new->name);
        put_number(&rows, "old_seconds", pair->old ? median_seconds(pair->old) : NAN);
        put_number(&rows, "new_seconds", pair->new ? median_seconds(pair->new) : NAN);
        put_number(&rows, "change_percent", round(1000 * pair->change) / 10 + 0.0);
        put_number(&rows, "p_value", pair->change < 0 ? pair->faster : pair->slower);
        put_text(&rows, "verdict", verdicts[found]);
    }
    print_table(&rows, option(given, "--markdown") ? "markdown" : option(given, "--format"));
    if (untested)
        tell_doubt("the times of %zu cases were not judged; that needs %d repetitions on each side", untested,
                   FEWEST_REPETITIONS);
    tell("%zu of %zu cases regressed", regressions, pairs.count);
    return regressions ? EXIT_CHECK_FAILED : 0;
}
