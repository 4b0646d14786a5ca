/* Chooses how reverse searches sample a process, and prepares the reversed graph for that. */
#include "base/numbers.h"
#include "graph/views.h"
#include "spread/sample/parents.h"
#include "spread/sample/reverse.h"

#include <math.h>

/* Whether the arcs into a node all have one probability. */
static bool rows_share(const sb_process *process)
{
    return process->probabilities == SB_P_UNIFORM || process->probabilities == SB_P_WC;
}

static sb_reversal reversal_for(const sb_process *process)
{
    if (sb_contacts_are(process, SB_ONE_PARENT)) return SB_BACK_BY_PARENTS;
    if (sb_independent_arcs(process)) return rows_share(process) ? SB_BACK_BY_GAPS : SB_BACK_BY_THINNING;
    if (process->steps == SB_NO_STEP_LIMIT) return sb_never_recovers(process) ? SB_BACK_BY_SLACK : SB_BACK_BY_PERIODS;
    const bool by_delays = sb_contacts_are(process, SB_EVERY_NEIGHBOUR) && process->graph->arcs < INT32_MAX;
    return by_delays ? SB_BACK_BY_DELAYS : SB_BACK_BY_ROWS;
}

/* The chance that a node has infected none of some neighbours by the time it recovers, if each step spares them all
 * with probability `spared`. */
static double escape_chance(double q, double spared) { return q * spared / (1 - (1 - q) * spared); }

/* The most that the chance of an arc being live can be, given that any others of its tail's arcs are dead. Under sir
 * that news only shortens the period. Under sir-limited it also leaves more of the contacts to this arc. */
static double bound_on_chance(const sb_process *process, double in_a_step, double of_all_arcs)
{
    const double q = process->q;
    const double alone = 1 - escape_chance(q, 1 - in_a_step);
    if (sb_has(process, SB_BY_RATES)) return in_a_step / (in_a_step + q);
    if (!sb_contacts_are(process, SB_ONE_NEIGHBOUR) || in_a_step == 0) return alone;
    const double spared = fmax(0, 1 - of_all_arcs);
    return fmax(alone, 1 - escape_chance(q, spared) / escape_chance(q, spared + in_a_step));
}

/* What the reversed arcs carry. For slack and delays it is an arc's hazard, or under sir-limited its
 * chance in a step. Otherwise it is the chance that the arc is live, or a bound on that. Returns the sum. */
static double weigh_arcs(const sb_process *process, sb_reversal way, float *weights)
{
    const sb_graph *graph = process->graph;
    const bool limited = sb_contacts_are(process, SB_ONE_NEIGHBOUR);
    double sum = 0;
    for (sb_node u = 0; u < graph->nodes; u++) {
        const double share = limited ? 1.0 / (double)sb_max(1, sb_degree(graph, u)) : 1;
        double of_all_arcs = 0;
        if (limited)
            SB_EACH_ARC (graph, u, arc) of_all_arcs += share * sb_arc_chance(process, u, arc);
        SB_EACH_ARC (graph, u, arc) {
            double weight = share * sb_arc_value(process, u, arc);
            if (way == SB_BACK_BY_PERIODS) weight = bound_on_chance(process, weight, of_all_arcs);
            if ((way == SB_BACK_BY_SLACK || way == SB_BACK_BY_DELAYS) && !limited && !sb_has(process, SB_BY_RATES))
                weight = sb_hazard(weight);
            weights[arc] = (float)weight;
            sum += weight;
        }
    }
    return sum;
}

/* May change the way, once it has seen the arcs. */
static sb_status reverse_graph(const sb_process *process, sb_reversal *way, sb_graph **reversed, sb_error *error)
{
    /* Each arc that thinning lands on costs a look at its tail's row, so it loses when it lands on most. */
    const double most_live_share = 0.6;
    const sb_graph *graph = process->graph;
    if (*way == SB_BACK_BY_PARENTS) return sb_parent_graph(graph, process->probabilities == SB_P_FILE, reversed, error);
    if (*way == SB_BACK_BY_GAPS || *way == SB_BACK_BY_ROWS || (*way == SB_BACK_BY_DELAYS && rows_share(process)))
        return sb_transpose(graph, NULL, reversed, error);
    sb_pool pool = {0};
    float *weights = SB_TAKE(&pool, float, graph->arcs);
    if (!weights) return SB_OUT_OF_MEMORY(error);
    if (weigh_arcs(process, *way, weights) > most_live_share * (double)graph->arcs && *way == SB_BACK_BY_PERIODS) {
        *way = SB_BACK_BY_SLACK;
        (void)weigh_arcs(process, *way, weights);
    }
    return sb_pool_close(&pool, sb_transpose(graph, weights, reversed, error), error);
}

static const float *scales_of_rows(const sb_process *process, const sb_graph *reversed, sb_pool *pool)
{
    float *scales = SB_TAKE(pool, float, reversed->nodes);
    sb_hazard_memo memo = {{0}, {0}};
    for (sb_node v = 0; scales && v < reversed->nodes; v++) {
        const double p =
            process->probabilities == SB_P_WC ? 1.0 / (double)sb_max(1, sb_degree(reversed, v)) : process->p;
        scales[v] =
            sb_has(process, SB_BY_RATES) ? (float)fmin(sb_gap_scale(0), 1 / p) : sb_remembered_scale(&memo, (float)p);
    }
    return scales;
}

static sb_reverse_distribution reverse_contacts(const sb_process *process, sb_pool *pool)
{
    const sb_sequence *sequence = process->graph->sequence;
    sb_reverse_distribution made = {process, SB_BACK_IN_TIME, process->graph, sb_periods_of(process),
                                    .incoming = sb_contacts_by_node(process->graph, true, pool)};
    made.arcs.p = process->probabilities == SB_P_FILE ? 0 : process->p;
    for (uint32_t i = 0; process->probabilities == SB_P_FILE && i < sequence->count; i++)
        made.arcs.p = fmax(made.arcs.p, sequence->chances[i]);
    made.arcs.gap_scale = sb_gap_scale(made.arcs.p);
    return made;
}

sb_status sb_reverse_distribution_make(const sb_process *process, sb_pool *pool, sb_reverse_distribution *distribution,
                                       sb_error *error)
{
    SB_TRY(sb_need(process, SB_REVERSE_SETS, "reverse-reachable set for opim, imm or a certificate", error));
    if (process->graph->sequence) {
        *distribution = reverse_contacts(process, pool);
        return sb_pool_status(pool, error);
    }
    sb_reversal way = reversal_for(process);
    sb_graph *reversed;
    SB_TRY(reverse_graph(process, &way, &reversed, error));
    sb_pool_adopt(pool, &reversed->pool);
    *distribution =
        (sb_reverse_distribution){.process = process, .way = way, .reversed = reversed, .arcs = sb_periods_of(process)};
    distribution->arcs.graph = reversed;
    sb_process backwards = *process;
    backwards.graph = reversed;
    if (way == SB_BACK_BY_ROWS) distribution->arcs = sb_distribution_make(process, true, pool);
    if (way == SB_BACK_BY_GAPS || (way == SB_BACK_BY_DELAYS && rows_share(process)))
        distribution->row_scales = scales_of_rows(process, reversed, pool);
    if (way == SB_BACK_BY_THINNING || way == SB_BACK_BY_PERIODS) {
        /* The reversed arcs carry chances, even if the model has rates. */
        sb_model_entry by_chances = *process->model;
        by_chances.info.traits &= ~(unsigned)SB_BY_RATES;
        backwards.model = &by_chances;
        backwards.probabilities = SB_P_FILE;
        distribution->falling = sb_falling_rows(&backwards, pool);
    }
    return sb_pool_status(pool, error);
}
