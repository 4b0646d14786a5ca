#include "spread/process.h"

#include "base/config.h"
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

static uint32_t ticks_for(const sb_process *process)
{
    const uint32_t span = UINT32_C(1) << 30;
    const uint32_t longest_curve = 1 << 14; /* steps, if there is no limit */
    if (!sb_has(process, SB_BY_RATES)) return 1;
    return span / (process->steps == SB_NO_STEP_LIMIT ? longest_curve : process->steps + 1);
}

static sb_status set_rates(sb_process *process, const sb_config *config, sb_error *error)
{
    const double most = sb_highest_rate(config);
    if (!isnan(config->lambda) && !isnan(config->p)) {
        process->q = config->p / config->lambda;
        if (process->q > 0 && process->q <= most) return SB_OK;
        return SB_REFUSE(error, "lambda %g with p = %g makes q = %g, which must be above 0 and at most %g",
                         config->lambda, config->p, process->q, most);
    }
    if (isnan(process->q)) process->q = process->model->usual_q ? process->model->usual_q(process->graph) : 1;
    if (isnan(process->p)) process->p = isnan(config->lambda) ? 0.01 : config->lambda * process->q;
    if (process->p <= most) return SB_OK;
    return SB_REFUSE(error, "lambda %g with q = %g makes p = %g, which is above %g", config->lambda, process->q,
                     process->p, most);
}

/* The samplers hold rates as floats, and treat those near 1e-30 as none. Without a time limit only the ratio of the
 * rates counts, so both can be raised. A cascade still lasts far longer than any curve can show. */
static sb_status speed_up_slow_rates(sb_process *process, sb_error *error)
{
    const double slow = 1e-12;
    const double least_for_many_rates = 1e-24;
    const double fastest = fmax(process->p, process->q);
    if (!sb_has(process, SB_BY_RATES) || process->steps != SB_NO_STEP_LIMIT || process->q == 0) return SB_OK;
    if (process->probabilities != SB_P_UNIFORM && process->q < least_for_many_rates)
        return SB_REFUSE(error, "with a rate for each arc, q must be 0 or at least %g; choose a longer unit of time",
                         least_for_many_rates);
    if (process->probabilities != SB_P_UNIFORM || fastest >= slow) return SB_OK;
    process->speed_up = slow / fastest;
    process->p *= process->speed_up;
    process->q *= process->speed_up;
    return SB_OK;
}

/* The unit is a power of two, as large as keeps every benefit exact. But a cascade's sum must fit in 31 bits, and each
 * further bit of a benefit costs the kernels that have worlds as bits another count. */
static void count_benefits(sb_process *process, sb_pool *pool)
{
    const int most_bits = 22;
    const double *benefits = process->problem.benefits;
    const sb_node n = process->graph->nodes;
    uint32_t *counts = benefits ? SB_TAKE(pool, uint32_t, n) : NULL;
    if (!counts) return;
    double largest = 0;
    for (sb_node v = 0; v < n; v++) largest = fmax(largest, benefits[v]);
    const double finest = fmax(ldexp(largest, -most_bits), ldexp(sb_total_of_nodes(benefits, process->graph), -31));
    const double unit = ldexp(1, ilogb(finest) + 1);
    uint32_t bits = 0;
    for (sb_node v = 0; v < n; v++) bits |= counts[v] = (uint32_t)round(benefits[v] / unit);
    const int unused = bits ? __builtin_ctz(bits) : 0;
    for (sb_node v = 0; v < n; v++) counts[v] >>= unused;
    process->benefits = counts;
    process->unit = ldexp(unit, unused);
}

sb_model sb_usual_model(const sb_graph *graph) { return graph->sequence ? SB_SI : SB_IC; }

static sb_status fit_to_static_graph(const sb_config *config, sb_error *error)
{
    if (config->start || config->period > 0)
        return SB_REFUSE(error, "--%s is for contacts, and this graph is static; --temporal keeps a file's times",
                         config->start ? "start" : "period");
    if (config->steps != SB_NO_STEP_LIMIT && config->steps > SB_MAX_STEPS)
        return SB_REFUSE(error, "steps must be at most %" PRIu32 " on a static graph", SB_MAX_STEPS);
    if (!sb_model_has(config, SB_NEEDS_STEPS) || config->steps != SB_NO_STEP_LIMIT) return SB_OK;
    return SB_REFUSE(error, "%s has no final size, so it needs --steps; its spread is the number infected at that step",
                     sb_model_at(config->model)->name);
}

/* Turns a period into q. */
static sb_status fit_to_contacts(const sb_graph *graph, sb_config *config, sb_error *error)
{
    if (!sb_model_entry_of(config->model)->runs_on_contacts)
        return SB_REFUSE(
            error, "%s is not defined on contacts; take si, sir, sis or ic, or give --aggregate for their static graph",
            sb_model_at(config->model)->name);
    if (config->probabilities == SB_P_WC || config->probabilities == SB_P_TRIVALENCY)
        return SB_REFUSE(error, "on contacts p is a number, or file; wc and trivalency are for static graphs");
    if (config->start != SB_RANDOM_START && config->start >= sb_graph_steps(graph))
        return SB_REFUSE(error, "--start must come before the last step, which is %" PRIu32, sb_graph_steps(graph));
    if (config->period == 0) return SB_OK;
    config->q = graph->origin.window / config->period;
    if (config->q <= 1) return SB_OK;
    return SB_REFUSE(
        error,
        "the period of %g is shorter than the window of %g, but a node acts for at least one step; give a shorter --window",
        config->period, graph->origin.window);
}

sb_status sb_process_make(const sb_graph *graph, const sb_config *given, sb_pool *pool, sb_process *process,
                          sb_error *error)
{
    sb_config fitted = *given;
    const sb_config *settings = &fitted;
    SB_TRY(sb_config_check(settings, error));
    SB_TRY(graph->sequence ? fit_to_contacts(graph, &fitted, error) : fit_to_static_graph(settings, error));
    *process = (sb_process){.graph = graph,
                            .model = sb_model_entry_of(settings->model),
                            .probabilities = settings->probabilities,
                            .p = settings->p,
                            .q = settings->q,
                            .theta = isnan(settings->theta) ? 0.5 : settings->theta,
                            .steps = (uint32_t)ceil(settings->steps),
                            .duration = settings->steps,
                            .start = settings->start,
                            .speed_up = 1,
                            .unit = 1,
                            .seed = settings->seed,
                            .trivalency_key = sb_key(settings->seed, SB_FOR_TRIVALENCY, 0)};
    SB_TRY(sb_take_problem(&process->problem, settings->problem, graph, error));
    count_benefits(process, pool);
    process->progress = SB_TAKE(pool, sb_progress, 1);
    SB_TRY(sb_pool_status(pool, error));
    *process->progress = sb_progress_for(settings->hooks);
    SB_TRY(sb_isa_choose(settings->isa, &process->isa, error));
    process->ticks = ticks_for(process);
    SB_TRY(set_rates(process, settings, error));
    SB_TRY(speed_up_slow_rates(process, error));
    if (process->probabilities == SB_P_FILE) {
        if (!graph->weights) return SB_REFUSE(error, "the graph was loaded without probabilities");
        if (graph->origin.rates && !sb_has(process, SB_BY_RATES))
            return SB_REFUSE(error, "some of the graph's weights are above 1, so under %s they are no probabilities",
                             process->model->info.name);
        return sb_has(process, SB_BY_WEIGHTS) ? check_weight_sums(process, pool, error) : SB_OK;
    }
    if (sb_has(process, SB_BY_WEIGHTS)) process->probabilities = SB_P_WC;
    if (process->probabilities == SB_P_WC) process->in_degrees = sb_in_degrees(graph, pool);
    return sb_pool_status(pool, error);
}

double sb_mean_chance(const sb_process *process)
{
    const sb_graph *graph = process->graph;
    if (process->probabilities == SB_P_UNIFORM) return sb_arc_chance(process, 0, 0);
    if (!graph->arcs) return fmin(1, process->p);
    double sum = 0;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) sum += sb_arc_chance(process, u, arc);
    return sum / (double)graph->arcs;
}

/* Even a sure try may come after its node has recovered, or before a random start. */
static bool is_certain_on_contacts(const sb_process *process)
{
    if (process->probabilities != SB_P_UNIFORM) return false;
    if (process->p == 0 && !sb_has(process, SB_NEEDS_STEPS)) return true;
    return (process->p == 0 || process->p == 1) && (process->q == 0 || process->q == 1) &&
           process->start != SB_RANDOM_START;
}

bool sb_outcome_is_certain(const sb_process *process, bool timed)
{
    if (process->graph->sequence) return is_certain_on_contacts(process);
    if (sb_has(process, SB_FIXED_SHARE) || (sb_never_recovers(process) && !timed)) return true;
    if (process->probabilities != SB_P_UNIFORM || (sb_has(process, SB_NEEDS_STEPS) && process->q < 1)) return false;
    return process->p == 0 ||
           (process->p == 1 && !sb_contacts_are(process, SB_ONE_NEIGHBOUR) && !sb_has(process, SB_BY_RATES));
}

typedef struct {
    unsigned abilities;
    const char *lack; /* why it has no others */
} process_kind;

static process_kind kind_of(const sb_process *process)
{
    if (process->graph->sequence)
        return (process_kind){sb_never_recovers(process) ? SB_REVERSE_SETS | SB_NESTED_CASCADES : 0,
                              "is not monotone on contacts, where only si is"};
    if (sb_has(process, SB_SUBMODULAR))
        return (process_kind){SB_SHARED_WORLDS | SB_REVERSE_SETS | SB_NESTED_CASCADES, ""};
    if (sb_has(process, SB_FIXED_SHARE))
        return (process_kind){SB_NESTED_CASCADES, "is not submodular and has no live arcs to sample"};
    return (process_kind){0, "is neither monotone nor submodular, and has no live arcs to sample"};
}

bool sb_can(const sb_process *process, sb_ability ability) { return kind_of(process).abilities & ability; }

sb_status sb_need(const sb_process *process, sb_ability ability, const char *what, sb_error *error)
{
    if (sb_can(process, ability)) return SB_OK;
    return SB_REFUSE(error, "the model %s %s, so there is no %s under it", process->model->info.name,
                     kind_of(process).lack, what);
}

uint64_t sb_memory_allowed(const sb_config *settings)
{
    const uint64_t limit = sb_memory_limit();
    const uint64_t most = limit - limit / 4; /* the graph needs room too */
    return !settings->memory ? limit / 2 : settings->memory < most ? settings->memory : most;
}
