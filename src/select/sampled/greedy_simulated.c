/* Greedy where no sample answers for all seeds at once. Each round runs the seeds so far with every node in turn, on
 * worlds that the nodes share. */
#include "select/sampled/greedy.h"
#include "spread/each_set.h"

#include <string.h>

typedef struct {
    sb_node *seeds;
    double *gains;
    sb_node count;
    double spread;
} answer;

static sb_status add_seeds(sb_picker *picker, bool per_cost, sb_node_totals *totals, bool *taken, answer *found)
{
    const sb_process *process = &picker->process;
    const sb_problem *problem = &picker->problem;
    const sb_node n = picker->graph->nodes;
    memset(taken, 0, n * sizeof *taken);
    for (double spent = 0; found->count < picker->k; spent += sb_cost_of_node(problem, found->seeds[found->count++])) {
        const sb_set_runs runs = {.runs = 1,
                                  .seed = sb_key(process->seed, SB_FOR_GREEDY, 0),
                                  .progress = process->progress,
                                  .done_from = (double)found->count / picker->k,
                                  .done_to = (found->count + 1.0) / picker->k};
        SB_TRY(sb_simulate_each_set(process, (sb_seed_sets){found->seeds, &found->count, 1, true}, runs, totals,
                                    picker->error));
        sb_node best = SB_NO_NODE;
        double most = 0;
        for (sb_node v = 0; v < n; v++) {
            const double gain = process->unit * (double)totals[v].others / (double)runs.runs - found->spread;
            const double worth = per_cost ? gain / problem->costs[v] : gain;
            if (taken[v] || !sb_can_follow(problem, spent, v) || (best != SB_NO_NODE && worth <= most)) continue;
            best = v;
            most = worth;
            found->gains[found->count] = gain;
        }
        if (best == SB_NO_NODE) break;
        taken[found->seeds[found->count] = best] = true;
        found->spread += found->gains[found->count];
    }
    return SB_OK;
}

sb_status sb_greedy_by_simulation(sb_picker *picker)
{
    const sb_problem *problem = &picker->problem;
    sb_pool *pool = &picker->pool;
    sb_node_totals *totals = SB_TAKE(pool, sb_node_totals, picker->graph->nodes);
    bool *taken = SB_TAKE(pool, bool, picker->graph->nodes);
    answer found[2];
    for (size_t i = 0; i < 2; i++)
        found[i] = (answer){.seeds = SB_TAKE(pool, sb_node, picker->k), .gains = SB_TAKE(pool, double, picker->k)};
    SB_TRY(sb_pool_status(pool, picker->error));
    SB_TELL(picker, "takes the best gain, but has no guarantee, for %s is not submodular",
            picker->process.model->info.name);
    SB_TRY(add_seeds(picker, problem->costs && problem->limit != SB_BY_COUNT, totals, taken, &found[0]));
    if (problem->costs && problem->limit == SB_BY_BUDGET) SB_TRY(add_seeds(picker, false, totals, taken, &found[1]));
    const answer *best = &found[found[1].spread > found[0].spread];
    for (sb_node i = 0; i < best->count; i++) sb_picker_take(picker, best->seeds[i], best->gains[i]);
    return SB_OK;
}
