#include "command/commands.h"
#include "input/values.h"
#include "output/json.h"
#include "support/embedded.h"
#include "support/files.h"
#include "support/machine.h"
#include "support/progress.h"
#include "timing/cases.h"
#include "timing/results.h"

#include <omp.h>

/* github-action-benchmark's customSmallerIsBetter. */
static json_t *github_metrics(const perf_result *result)
{
    json_t *all = json_array();
    for (const case_result *one = result->cases.items; one < result->cases.items + result->cases.count; one++) {
        const double median = median_seconds(one);
        const double half_range = (one->seconds.items[one->seconds.count - 1] - one->seconds.items[0]) / 2;
        json_array_append_new(
            all, json_pack("{ss ss sf ss ss}", "name", one->name, "unit", "ms", "value", 1e3 * median, "range",
                           format_text("± %.3g", 1e3 * half_range), "extra",
                           format_text("median of %zu; digest %s", one->seconds.count, one->digests.items[0])));
    }
    return all;
}

/* The Bencher Metric Format, whose latency is in nanoseconds. */
static json_t *bencher_metrics(const perf_result *result)
{
    json_t *all = json_object();
    for (const case_result *one = result->cases.items; one < result->cases.items + result->cases.count; one++) {
        const double median = median_seconds(one);
        const double *sorted = one->seconds.items;
        json_object_set_new(all, one->name,
                            json_pack("{s{sf sf sf}}", "latency", "value", 1e9 * median, "lower_value", 1e9 * sorted[0],
                                      "upper_value", 1e9 * sorted[one->seconds.count - 1]));
    }
    return all;
}

/* Round after round of all cases, so that a slow spell touches each a little and none wholly. Round 0 warms up. */
static table measure(const timed_task_list *cases, uint64_t repetitions, const char *const facts[FACT_COUNT])
{
    table rows = {0};
    progress_expect((double)((repetitions + 1) * cases->count));
    for (uint64_t round = 0; round <= repetitions; round++)
        for (timed_task *task = cases->items; task < cases->items + cases->count; task++) {
            uint64_t digest;
            progress_step(task->name, 1);
            const double seconds = time_task(task, &digest);
            if (round) put_repetition(&rows, task->name, round, seconds, digest, facts);
        }
    return rows;
}

int perf_command(const arguments *given, const sb_config *settings)
{
    const bool quick = option(given, "--quick") != NULL;
    const uint64_t repetitions = repetitions_from(given, quick ? 11 : 15);
    const timed_task_list cases = perf_cases(given);
    if (!cases.count)
        REFUSE("--cases matches no case; their names start with load, select, spread, compare, large or real");
    for (size_t i = 0; i < cases.count; i++) prepare_task(&cases.items[i], given, settings);
    const char *const facts[FACT_COUNT] = {
        cpu_name(),      isa_name(settings),   format_text("%d", omp_get_max_threads()),
        compiler_name(), quick ? "yes" : "no", build_commit,
        time_now()};
    const table rows = measure(&cases, repetitions, facts);
    print_table(&rows, option(given, "--format"));

    const perf_result result = parse_perf("perf", table_as_csv(&rows));
    const size_t flags = JSON_INDENT(2) | JSON_REAL_PRECISION(STORED_DIGITS);
    if (option(given, "--github")) write_file(option(given, "--github"), json_as_text(github_metrics(&result), flags));
    if (option(given, "--bencher"))
        write_file(option(given, "--bencher"), json_as_text(bencher_metrics(&result), flags));
    int code = 0;
    for (size_t i = 0; i < result.cases.count; i++)
        if (result.cases.items[i].digests.count > 1) {
            tell("%s gave different results from one repetition to the next", result.cases.items[i].name);
            code = EXIT_CHECK_FAILED;
        }
    return code;
}
