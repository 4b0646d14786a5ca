/* Foresees the work of the bitsweep kernel, from what the pilot's cascades met. */
#include "spread/kernel/bitsweep.h"

#include <math.h>

typedef struct {
    double pulls, pushed_arcs, recounts;
} sweep_work;

/* Adds what it takes to infect so many more nodes in each world. The news shrinks by about the same factor at each
 * level, so pulls go on for the share of the levels that brings it down to what can be pushed. */
static void add_cascade(const sb_job *job, double nodes, sweep_work *sum)
{
    const double levels_a_pull = 3;
    const sb_workload *work = &job->work;
    const double all_news = (double)sb_sweep_width(job) * nodes * (work->scanned / work->nodes + SB_ARCS_A_PUSH);
    const double most_news = 1 + (double)sb_most_news_cost(job->process.graph, sb_sweep_width(job));
    const double levels_to_shrink = work->levels / log(2 + work->nodes);
    const double pushed_at_most = most_news * fmax(1, 0.7 * levels_to_shrink);
    sum->pushed_arcs += fmin(all_news, pushed_at_most);
    if (all_news <= pushed_at_most) return;
    sum->pulls += 1.5 + levels_to_shrink * log(all_news / pushed_at_most) / levels_a_pull;
    sum->recounts++;
}

static sweep_work work_of_a_list(const sb_job *job)
{
    sweep_work sum = {0};
    for (size_t column = 0; column < job->request.size_count; column++)
        add_cascade(job, job->work.spreads[column] - (column ? job->work.spreads[column - 1] : 0), &sum);
    /* What an opening gate lets through is spread thinly over the worlds, and so takes more pulls than new seeds do. */
    if (job->gates) sum.pulls *= 2;
    return sum;
}

void sb_count_sweeps(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_graph *graph = job->process.graph;
    const double worlds = (double)sb_sweep_width(job);
    const double blocks = ceil(job->runs / worlds) / job->runs;
    const double lists = blocks * (double)job->lists;
    const sweep_work sweeps = work_of_a_list(job);
    const double pulled = lists * sweeps.pulls * sb_size_of_pull(graph);
    (void)work;
    counts[SB_BITSWEEP_PULLED_ARC] = pulled * (1 + worlds / SB_NARROWEST_SWEEP);
    counts[SB_BITSWEEP_PUSHED_ARC] = lists * sweeps.pushed_arcs;
    counts[SB_CACHE_MISS] = (pulled + counts[SB_BITSWEEP_PUSHED_ARC]) * sb_missed_share(graph->nodes * worlds / 8);
    /* A pull reads stored masks in order, but a push finds each row of them in main memory. */
    if (sb_stores_masks(sb_masking_for(job)))
        counts[SB_CACHE_MISS] += counts[SB_BITSWEEP_PUSHED_ARC] * sb_missed_share((double)graph->arcs * worlds / 2);
    counts[SB_BITSWEEP_ROW] = lists * (1 + sweeps.recounts) * graph->nodes * worlds / SB_NARROWEST_SWEEP;
    counts[SB_BITSWEEP_COLUMN] = lists * worlds * ((double)job->request.size_count + job->longest / 2.0);
    sb_count_masks(job, sb_sweep_width(job), blocks, counts);
}
