#include "spread/process.h"

#include "base/system.h"

#include <inttypes.h>
#include <math.h>

/* Half a unit of the last decimal that the weights were printed with, taking that to be the third or a later one. */
static double rounding_of_weights(const sb_graph *graph)
{
    double scale = 1e3;
    for (uint64_t arc = 0; arc < graph->arcs && scale < 1e8;) {
        const double weight = graph->weights[arc];
        if ((float)(round(weight * scale) / scale) == graph->weights[arc]) arc++;
        else scale *= 10;
    }
    return 0.5 / scale;
}

/* Weights that were meant to sum to 1 may pass it by their rounding. Those are scaled back, and more is refused. */
static sb_status check_weight_sums(sb_process *process, sb_pool *pool, sb_error *error)
{
    const double most_excess = 0.1;
    const sb_graph *graph = process->graph;
    double *divisors = SB_TAKE(pool, double, graph->nodes);
    if (!divisors) return SB_OUT_OF_MEMORY(error);
    for (uint64_t arc = 0; arc < graph->arcs; arc++) divisors[graph->heads[arc]] += graph->weights[arc];
    const uint32_t *in_degrees = NULL;
    double rounding = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const double excess = divisors[v] - 1;
        if (excess <= SB_HARMLESS_EXCESS) {
            divisors[v] = 1;
            continue;
        }
        if (!in_degrees) {
            in_degrees = sb_in_degrees(graph, pool);
            if (!in_degrees) return SB_OUT_OF_MEMORY(error);
            rounding = rounding_of_weights(graph);
        }
        if (excess > SB_HARMLESS_EXCESS + fmin(most_excess, rounding * in_degrees[v]))
            return SB_REFUSE(error,
                             "under lt the weights into a node must sum to at most 1, but those into '%s' sum to %g",
                             sb_graph_label(graph, v), divisors[v]);
    }
    if (in_degrees) process->weight_divisors = divisors;
    else sb_pool_drop(pool, divisors);
    return SB_OK;
}

static double default_recovery(const sb_graph *graph, sb_model model)
{
    if (model == SB_SIR_LIMITED) return 1 / fmax(1, sb_mean_degree(graph));
    return model == SB_SI ? 0 : 1;
}

sb_status sb_process_make(const sb_graph *graph, const sb_settings *settings, sb_pool *pool, sb_process *process,
                          sb_error *error)
{
    SB_TRY(sb_settings_check(settings, error));
    *process = (sb_process){.graph = graph,
                            .model = settings->model,
                            .probabilities = settings->probabilities,
                            .p = settings->p,
                            .q = settings->q,
                            .steps = settings->steps,
                            .seed = settings->seed,
                            .trivalency_key = sb_key(settings->seed, SB_FOR_TRIVALENCY, 0)};
    process->progress = SB_TAKE(pool, sb_progress, 1);
    SB_TRY(sb_pool_status(pool, error));
    *process->progress = sb_progress_for(settings->hooks);
    SB_TRY(sb_isa_choose(settings->isa, &process->isa, error));
    if (isnan(process->q)) process->q = default_recovery(graph, process->model);
    if (!isnan(settings->lambda)) process->p = settings->lambda * process->q;
    if (isnan(process->p)) process->p = 0.01;
    if (process->p > 1)
        return SB_REFUSE(error, "lambda %g with q = %g makes p = %g, which is above 1", settings->lambda, process->q,
                         process->p);
    if (process->probabilities == SB_P_FILE) {
        if (!graph->weights) return SB_REFUSE(error, "the graph was loaded without probabilities");
        return process->model == SB_LT ? check_weight_sums(process, pool, error) : SB_OK;
    }
    if (process->model == SB_LT) process->probabilities = SB_P_WC;
    if (process->probabilities == SB_P_WC) process->in_degrees = sb_in_degrees(graph, pool);
    return sb_pool_status(pool, error);
}

double sb_mean_chance(const sb_process *process)
{
    const sb_graph *graph = process->graph;
    if (process->probabilities == SB_P_UNIFORM || !graph->arcs) return process->p;
    double sum = 0;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) sum += sb_arc_chance(process, u, arc);
    return sum / (double)graph->arcs;
}

bool sb_outcome_is_certain(const sb_process *process, bool timed)
{
    if (process->model == SB_SI && !timed) return true;
    return process->probabilities == SB_P_UNIFORM &&
           (process->p == 0 || (process->p == 1 && process->model != SB_SIR_LIMITED));
}

uint64_t sb_memory_allowed(const sb_settings *settings)
{
    const uint64_t limit = sb_memory_limit();
    const uint64_t most = limit - limit / 4; /* the graph needs room too */
    return !settings->memory ? limit / 2 : settings->memory < most ? settings->memory : most;
}
