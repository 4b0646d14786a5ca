#include "spread/precision.h"

#include <math.h>
#include <string.h>

/* Fewer runs would misjudge the variance. */
#define FIRST_ROUND 1000.0

/* Limits on the work, in the nanoseconds of one core that the cost model counts. A run that is seen to need more than
 * the first gives up once it has spent the second. */
#define MOST_WORK 1e12
#define WORK_ON_A_HOPELESS_RUN 1e10

/* A breadth-first search over the arcs that can be live. Fills within[t] with the nodes at most t arcs from a seed,
 * and returns the last such t. */
static size_t count_within(const sb_process *process, const sb_node *seeds, size_t seed_count, sb_node *queue,
                           bool *reached, sb_node *within)
{
    const sb_graph *graph = process->graph;
    sb_node head = 0;
    sb_node tail = 0;
    memset(reached, 0, graph->nodes * sizeof *reached);
    for (size_t i = 0; i < seed_count; i++) {
        if (!reached[seeds[i]]) queue[tail++] = seeds[i];
        reached[seeds[i]] = true;
    }
    for (size_t step = 0;; step++) {
        within[step] = tail;
        if (step == process->steps) return step;
        for (; head < within[step]; head++)
            SB_EACH_ARC (graph, queue[head], arc) {
                const sb_node v = graph->heads[arc];
                if (reached[v] || sb_arc_chance(process, queue[head], arc) == 0) continue;
                reached[v] = true;
                queue[tail++] = v;
            }
        if (tail == within[step]) return step;
    }
}

/* The same for seeds that could be anywhere, as if every node had the largest degree. */
static size_t bound_within(const sb_process *process, sb_node k, sb_node *within)
{
    const sb_graph *graph = process->graph;
    const uint64_t largest_degree = sb_largest_degree(graph);
    size_t step = 0;
    within[0] = k;
    for (; step < process->steps && within[step] < graph->nodes && largest_degree; step++)
        within[step + 1] = (sb_node)sb_min(graph->nodes, within[step] * (1 + largest_degree));
    return step;
}

/* Keeps a count for each step of a curve, and otherwise only the last. */
static sb_reach keep_reach(const sb_job *job, sb_node *within, size_t last_step, sb_pool *pool)
{
    enum { STEPS_TO_FILL_ANY_GRAPH = 31 };
    const bool doubles_at_most = sb_contacts_are(&job->process, SB_ONE_NEIGHBOUR);
    const size_t last =
        doubles_at_most ? sb_min(job->process.steps, sb_max(last_step, STEPS_TO_FILL_ANY_GRAPH)) : last_step;
    /* On contacts a column may be many steps. */
    const size_t first = job->request.curve && !job->process.graph->sequence ? 0 : last;
    sb_node *counts = SB_TAKE(pool, sb_node, last - first + 1);
    within[0] = job->longest;
    for (size_t step = first; counts && step <= last; step++) {
        uint64_t count = within[sb_min(step, last_step)];
        if (doubles_at_most && step < STEPS_TO_FILL_ANY_GRAPH) count = sb_min(count, (uint64_t)job->longest << step);
        counts[step - first] = (sb_node)count;
    }
    return (sb_reach){.nodes = counts, .columns = last - first + 1};
}

/* What the nodes that can be `reached` count for, or with NULL all nodes. */
static sb_reach benefits_within(const sb_job *job, const bool *reached, sb_pool *pool)
{
    sb_node *total = SB_TAKE(pool, sb_node, 1);
    for (sb_node v = 0; total && v < job->process.graph->nodes; v++)
        *total += !reached || reached[v] ? job->process.benefits[v] : 0;
    return (sb_reach){.nodes = total, .columns = 1};
}

/* The seeds stay counted, unless the spread is the number still infected after some steps. */
static sb_reach fewest_infected(const sb_job *job, sb_pool *pool)
{
    const sb_request *request = &job->request;
    const bool can_vanish = sb_has(&job->process, SB_NEEDS_STEPS) && job->process.steps;
    sb_node *counts = SB_TAKE(pool, sb_node, request->size_count + 1);
    if (counts && (request->curve || !can_vanish) && !request->ends && !job->gates && !job->process.benefits)
        memcpy(counts, request->sizes, request->size_count * sizeof *counts);
    return (sb_reach){.nodes = counts, .columns = request->size_count + can_vanish};
}

sb_status sb_aim_at_precision(const sb_job *job, double precision, sb_tally *tally, sb_error *error)
{
    const size_t nodes = job->process.graph->nodes;
    sb_pool pool = {0};
    sb_node *queue = SB_TAKE(&pool, sb_node, nodes);
    sb_node *within = SB_TAKE(&pool, sb_node, nodes + 1);
    bool *reached = SB_TAKE(&pool, bool, nodes);
    sb_reach *reach = SB_TAKE(&tally->pool, sb_reach, tally->methods);
    for (size_t method = 0; reach && !pool.failed && method < tally->methods; method++) {
        const sb_node *seeds = sb_fixed_list(job, tally->first_list[method]);
        const size_t seed_count = (size_t)job->request.list_counts[method] * job->longest;
        const size_t last_step = sb_source_of(&job->request, method)
                                     ? bound_within(&job->process, job->longest, within)
                                     : count_within(&job->process, seeds, seed_count, queue, reached, within);
        reach[method] = job->process.benefits
                            ? benefits_within(job, sb_source_of(&job->request, method) ? NULL : reached, &tally->pool)
                            : keep_reach(job, within, last_step, &tally->pool);
    }
    tally->precision = precision;
    tally->reach = reach;
    tally->fewest = fewest_infected(job, &tally->pool);
    return sb_pool_close(&pool, sb_pool_status(&tally->pool, error), error);
}

/* The pilot run may have missed the outbreaks, so the means so far also bound the cost from below. */
static double cost_of_a_world(const sb_job *job, const sb_tally *tally)
{
    double largest_mean = 0;
    for (size_t method = 0; method < tally->methods; method++)
        largest_mean = fmax(largest_mean, sb_tally_spread(tally, method, SIZE_MAX).mean);
    return fmax(sb_cost_of_world(job), job->kernel->shares_decks || job->process.benefits ? 0 : 2 * largest_mean);
}

uint64_t sb_next_round(const sb_job *job, uint64_t most, sb_tally *tally)
{
    const double runs = (double)tally->runs;
    double wanted = FIRST_ROUND;
    if (tally->runs) {
        tally->runs_needed = sb_tally_runs_needed(tally);
        if (tally->runs_needed <= runs) return tally->runs;
        /* Aim a little past the estimate, and grow in steps so that the estimate can improve. */
        wanted = fmin(16 * runs, 1.08 * tally->runs_needed);
        const double cost = cost_of_a_world(job, tally);
        if (most == SB_MAX_RUNS && tally->runs_needed * cost > MOST_WORK) {
            const double affordable = WORK_ON_A_HOPELESS_RUN / cost;
            if (runs >= affordable / 2) return tally->runs;
            wanted = fmin(wanted, affordable);
        }
    }
    /* Each round starts a new block, so the one before must end on a whole block. */
    return sb_min(most, sb_divide_up((uint64_t)ceil(wanted), job->block) * job->block);
}
