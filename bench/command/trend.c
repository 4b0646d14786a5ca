/* Each case's median across stored results, as a table and as a figure. */
#include "base/numbers.h"
#include "command/commands.h"
#include "input/styles.h"
#include "report/plot.h"
#include "support/files.h"
#include "timing/results.h"

#include <math.h>

/* The standard error of a median, from the spread between the quartiles, which one slow run does not move. */
static double median_error(const case_result *one)
{
    const size_t count = one->seconds.count;
    return 0.93 * (one->seconds.items[count - 1 - count / 4] - one->seconds.items[count / 4]) / sqrt((double)count);
}

static void add_result(const char *path, size_t number, figure *shown, table *rows)
{
    const perf_result result = read_perf(path);
    const char *commit = join_texts(&result.facts[FACT_COMMIT], " ");
    const char *time = result.facts[FACT_TIME].items[0];
    for (const case_result *one = result.cases.items; one < result.cases.items + result.cases.count; one++) {
        const double median = median_seconds(one);
        point entry = blank_point(DURATION_RESULT, one->name, "", "median", "median");
        entry.setting.parameter = (double)number;
        entry.result.value.value = 1e3 * median;
        entry.result.value.standard_error = 1e3 * median_error(one);
        entry.note = format_text("%s, commit %s, %s", base_name(path), commit, time);
        PUSH(&shown->points, entry);
        put_number(rows, "result", (double)number);
        put_text(rows, "commit", commit);
        put_text(rows, "time", time);
        put_text(rows, "case", one->name);
        put_number(rows, "seconds", median);
    }
}

int trend_command(const arguments *given, const sb_config *settings)
{
    (void)settings;
    const char *out = option(given, "--out") ? option(given, "--out") : "results";
    figure shown = {.suite_name = "perf",
                    .name = "trend",
                    .title = "Performance across results, in the order given",
                    .caption = "",
                    .remark = "",
                    .parameter = "result",
                    .panel_label = "",
                    .plot = PLOT_LINES,
                    .x = F_PARAMETER,
                    .y = F_MILLISECONDS,
                    .error = F_VALUE_STDERR,
                    .style = *style_from(given)};
    table rows = {0};
    for (size_t i = 0; i < given->operands.count; i++) add_result(given->operands.items[i], i + 1, &shown, &rows);
    print_table(&rows, option(given, "--format"));
    write_figure(out, &shown);
    if (!draw_figures(out, &(figure_list){&(figure *){&shown}, 1, 1})) return EXIT_FAULT;
    tell("The figure, its script and its CSV are %s/%s.*", out, figure_stem(&shown));
    return 0;
}
