/* Measures the costs of spread/costs.h again. It times every kernel on a grid of problems, on one thread, and finds the
 * costs that best explain those times from the operations that the kernels count. */
#include "command/commands.h"
#include "output/table.h"
#include "spread/costs.h"
#include "support/progress.h"
#include "timing/task.h"

#include <math.h>

typedef struct {
    double counts[SB_OPERATIONS];
    double nanoseconds;
} observation;

typedef LIST_OF(observation) observation_list;

static bool count_operations(const timed_task *task, double *counts)
{
    const sb_status status = sb_count_operations(task->graph, task->seeds.items, task->seeds.count, task->sizes.counts,
                                                 task->sizes.count, &task->settings, counts, &failure);
    if (status != SB_BAD_INPUT) check(status); /* Bad input is a kernel that does not fit the problem. */
    return status == SB_OK;
}

static void observe(timed_task task, double seconds_each, observation_list *seen)
{
    const double fewest_runs = 256;
    observation one;
    for (size_t i = 0; sb_kernel_at(i); i++) {
        task.settings.kernel = sb_kernel_at(i);
        task.settings.runs = 10000;
        if (!count_operations(&task, one.counts)) continue;
        const double runs = 1e9 * seconds_each / sb_cost_of(one.counts);
        if (4 * runs < fewest_runs) continue; /* It is far too slow here ever to be chosen. */
        task.settings.runs = (uint64_t)(fewest_runs * ceil(runs / fewest_runs));
        (void)count_operations(&task, one.counts);
        uint64_t digest;
        one.nanoseconds = 1e9 * fmin(time_task(&task, &digest), time_task(&task, &digest)) / (double)task.settings.runs;
        PUSH(seen, one);
    }
}

static observation_list observe_all(const arguments *given, const sb_config *settings)
{
    static const char *const graphs[] = {"powerlaw:n=3000:m=8", "powerlaw:n=40000:m=5", "random:n=20000:m=3",
                                         "powerlaw:n=1000000:m=5"};
    static const char *const processes[] = {"p=0.02",
                                            "p=0.2",
                                            "p=wc",
                                            "p=trivalency",
                                            "model=lt",
                                            "model=sir p=0.03 q=0.5",
                                            "model=sir-limited lambda=1.1",
                                            "model=si p=0.05 steps=6",
                                            "p=0.1 steps=4"};
    const bool quick = option(given, "--quick") != NULL;
    const size_t graph_count = quick ? 1 : SB_COUNT(graphs);
    observation_list seen = {0};
    const size_t problems = graph_count * SB_COUNT(processes);
    progress_expect((double)problems);
    for (size_t i = 0; i < problems; i++) {
        timed_task one_list = {.name = "calibrate",
                               .run = spread_task,
                               .source = graphs[i / SB_COUNT(processes)],
                               .options = processes[i % SB_COUNT(processes)],
                               .threads = 1};
        timed_task several = one_list;
        several.methods = "degree,voterank,kshell";
        several.k = "1:50";
        progress_step(one_list.options, 1);
        prepare_task(&one_list, given, settings);
        prepare_task(&several, given, settings);
        /* On a graph that outgrows the cache, even the fewest runs take longer. */
        const double seconds = quick ? 0.002 : fmax(0.03, 2e-7 * sb_graph_nodes(one_list.graph));
        observe(one_list, seconds, &seen);
        observe(several, seconds, &seen);
    }
    return seen;
}

/* Multiplies each cost, again and again, by how far off the times that it has a part in are. Costs stay positive, and
 * each time counts by its relative error. Leaves in `evidence` how many times' worth of data each cost rests on. */
static void fit(const observation_list *seen, double *costs, double *evidence)
{
    enum { ROUNDS = 30 };
    for (int round = 0; round < ROUNDS; round++) {
        double pull[SB_OPERATIONS] = {0};
        for (size_t i = 0; i < SB_OPERATIONS; i++) evidence[i] = 0;
        for (const observation *one = seen->items; one < seen->items + seen->count; one++) {
            double predicted = 0;
            for (size_t i = 0; i < SB_OPERATIONS; i++) predicted += one->counts[i] * costs[i];
            for (size_t i = 0; i < SB_OPERATIONS; i++) {
                const double share = one->counts[i] * costs[i] / predicted;
                pull[i] += share * log(one->nanoseconds / predicted);
                evidence[i] += share;
            }
        }
        /* The added 1 keeps a cost that has little evidence near where it was. */
        for (size_t i = 0; i < SB_OPERATIONS; i++) costs[i] *= exp(pull[i] / (evidence[i] + 1));
    }
}

int calibrate_command(const arguments *given, const sb_config *settings)
{
    const observation_list seen = observe_all(given, settings);
    double costs[SB_OPERATIONS];
    double evidence[SB_OPERATIONS];
    for (size_t i = 0; i < SB_OPERATIONS; i++) costs[i] = sb_costs[i].nanoseconds;
    fit(&seen, costs, evidence);
    table rows = {0};
    for (size_t i = 0; i < SB_OPERATIONS; i++) {
        put_text(&rows, "operation", sb_costs[i].name);
        put_number(&rows, "in_use", sb_costs[i].nanoseconds);
        put_number(&rows, "measured", evidence[i] > 0 ? round(1000 * costs[i]) / 1000 : NAN);
        put_number(&rows, "evidence", round(10 * evidence[i]) / 10);
    }
    print_table(&rows, option(given, "--format"));
    tell("Costs are in nanoseconds, from %zu timings. To use them, write them into src/spread/costs.h.", seen.count);
    return 0;
}
