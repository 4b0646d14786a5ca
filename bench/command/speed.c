#include "base/numbers.h"
#include "command/commands.h"
#include "input/values.h"
#include "output/table.h"
#include "support/progress.h"
#include "timing/speed_cases.h"

#include <math.h>
#include <string.h>

/* The two sides take turns, so that both meet the same noise. Returns the ratio of their medians. */
static double time_both_sides(speed_case *pair, uint64_t repetitions, table *rows)
{
    const double enough_seconds = 30;
    number_list own = {0};
    number_list baseline = {0};
    uint64_t digest;
    (void)time_task(&pair->own, &digest);
    if (pair->baseline.run == igraph_task) (void)time_task(&pair->baseline, &digest);
    double spent = 0;
    while (own.count < repetitions && spent < enough_seconds) {
        PUSH(&baseline, time_task(&pair->baseline, &digest));
        PUSH(&own, time_task(&pair->own, &digest));
        spent += baseline.items[baseline.count - 1];
    }
    const double seconds = sb_median(own.items, own.count);
    const double cascades = (double)pair->own.settings.runs * sb_graph_nodes(pair->own.graph);
    const double scale = pair->from_each_node ? cascades / (double)pair->baseline.settings.runs : 1;
    const double baseline_seconds = scale * sb_median(baseline.items, baseline.count);
    put_text(rows, "case", pair->own.name);
    put_number(rows, "ratio", round(1000 * baseline_seconds / seconds) / 1000);
    put_number(rows, "seconds", seconds);
    put_text(rows, "baseline", pair->baseline.name);
    put_number(rows, "baseline_seconds", baseline_seconds);
    put_number(rows, "repetitions", (double)own.count);
    put_text(rows, "kernel", pair->own.kernel);
    return baseline_seconds / seconds;
}

static speed_case_list possible_cases(const arguments *given)
{
    const speed_case_list all = all_speed_cases(option(given, "--quick") != NULL);
    speed_case_list cases = {0};
    text_list reasons = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (!case_wanted(given, all.items[i].own.name)) continue;
        const dataset *missing = missing_dataset(all.items[i].own.source, given);
        if (missing)
            intern_text(&reasons, format_text("the cases on %s; %s", missing->name, how_to_fetch(missing, given)));
        else if (!all.items[i].baseline.run) intern_text(&reasons, "the cases against igraph, which this build lacks");
        else PUSH(&cases, all.items[i]);
    }
    for (size_t i = 0; i < reasons.count; i++) tell_skip("%s", reasons.items[i]);
    if (!cases.count)
        REFUSE(
            "no case is left to run; their names start with cascades, models, time, methods, temporal, large, figure, sweep, threads, prefixes, select, load, greedy or influence");
    return cases;
}

typedef struct {
    const char *name;
    double ratio;
} result;

typedef LIST_OF(result) result_list;

/* Tells the geometric mean and the least of the cases whose names start so. */
static void tell_summary(const result_list *results, const char *start)
{
    number_list logarithms = {0};
    const result *least = NULL;
    for (const result *one = results->items; one < results->items + results->count; one++) {
        if (!sb_span_starts(sb_span_of(one->name), start)) continue;
        PUSH(&logarithms, log(one->ratio));
        if (!least || one->ratio < least->ratio) least = one;
    }
    if (least)
        tell("%-33s geometric mean %6.1f of %3zu cases; the least is %.1f, for %s", start,
             exp(sb_mean(logarithms.items, logarithms.count)), logarithms.count, least->ratio,
             least->name + strlen(start));
}

static void tell_summaries(const result_list *results)
{
    text_list starts = {0};
    for (const result *one = results->items; one < results->items + results->count; one++)
        if (sb_span_starts(sb_span_of(one->name), "time/"))
            intern_text(&starts, format_text("%.*s", (int)(strrchr(one->name, '/') + 1 - one->name), one->name));
    for (size_t i = 0; i < starts.count; i++) tell_summary(results, starts.items[i]);
    tell_summary(results, "time/");
    tell_summary(results, "temporal/");
    tell_summary(results, "cascades/");
}

int speed_command(const arguments *given, const sb_config *settings)
{
    const uint64_t repetitions = repetitions_from(given, option(given, "--quick") ? 1 : 5);
    const speed_case_list cases = possible_cases(given);
    table rows = {0};
    result_list results = {0};
    progress_expect((double)cases.count);
    for (speed_case *pair = cases.items; pair < cases.items + cases.count; pair++) {
        progress_step(pair->own.name, 1);
        prepare_task(&pair->own, given, settings);
        prepare_task(&pair->baseline, given, settings);
        const double ratio = time_both_sides(pair, repetitions, &rows);
        PUSH(&results, (result){pair->own.name, ratio});
    }
    print_table(&rows, option(given, "--format"));
    tell_summaries(&results);
    return 0;
}
