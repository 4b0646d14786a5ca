/* Most nodes seldom start an outbreak, so a node's own cascades often show far too little scatter. Each variance
 * therefore allows for surprises that have not shown yet: an outbreak, or a cascade that dies at once. */
#include "spread/influence/errors.h"

#include "graph/disjoint_sets.h"

#include <math.h>

/* With fewer, intervals cover under 93% where the sizes of outbreaks have a long tail. */
#define UNSEEN_SURPRISES 1.5

/* The whole part of the mean is taken out in integers, so that a small variance is not lost in a large square. */
static double centred_squares(sb_node_totals totals, uint64_t worlds)
{
    const sb_u128 whole = totals.others / worlds;
    const sb_u128 rest = totals.others % worlds;
    return fmax(0, (double)(totals.squares - whole * (totals.others + rest)) -
                       (double)rest * (double)rest / (double)worlds);
}

/* At least the chance that v infects nobody. */
static double chance_of_no_infection(const sb_process *process, sb_node v)
{
    const double share =
        sb_contacts_are(process, SB_ONE_NEIGHBOUR) ? 1.0 / (double)sb_max(1, sb_degree(process->graph, v)) : 1;
    double chance = 1;
    if (!process->steps) return chance;
    /* Its contacts may all come too late, or before the start. */
    if (process->graph->sequence) return sb_degree(process->graph, v) ? nextafter(1, 0) : 1;
    if (sb_has(process, SB_BY_RATES)) {
        double rates = 0;
        SB_EACH_ARC (process->graph, v, arc) rates += sb_arc_value(process, v, arc);
        if (rates == 0) return 1;
        return (process->q + rates * exp(-(process->q + rates) * process->duration)) / (process->q + rates);
    }
    SB_EACH_ARC (process->graph, v, arc) chance *= 1 - share * sb_arc_chance(process, v, arc);
    return chance;
}

void sb_influence_errors(const sb_process *process, const sb_node_totals *totals, uint64_t worlds, sb_pool *pool,
                         double *standard_errors)
{
    const sb_graph *graph = process->graph;
    const double runs = (double)worlds;
    int32_t *links = SB_TAKE(pool, int32_t, graph->nodes);
    sb_node_totals *of_component = SB_TAKE(pool, sb_node_totals, graph->nodes);
    if (pool->failed) return;
    for (sb_node v = 0; v < graph->nodes; v++)
        SB_EACH_ARC (graph, v, arc) sb_set_join(links, v, graph->heads[arc]);
    for (sb_node v = 0; v < graph->nodes; v++) {
        of_component[sb_set_root(links, v)].others += totals[v].others;
        of_component[sb_set_root(links, v)].squares += totals[v].squares;
    }
    for (sb_node v = 0; v < graph->nodes; v++) {
        /* An outbreak is as large as the cascade in which an infection of this component was seen, on average. */
        const sb_node_totals seen = of_component[sb_set_root(links, v)];
        const double outbreak = seen.others ? (double)seen.squares / (double)seen.others : 1;
        const double mean = (double)totals[v].others / runs;
        const double idle = chance_of_no_infection(process, v);
        /* A cascade can also die after its first step, so the root of that chance is taken. */
        const double by_dying = mean * mean * fmin(1, runs * sqrt(idle));
        const double surprise = idle < 1 ? fmax(pow(fmax(0, outbreak - mean), 2), by_dying) : 0;
        const double variance = centred_squares(totals[v], worlds) / (runs - 1) + UNSEEN_SURPRISES * surprise / runs;
        standard_errors[v] = worlds > 1 ? sb_small_sample_factor(worlds) * sqrt(variance / runs) : NAN;
    }
    sb_pool_drop(pool, links);
    sb_pool_drop(pool, of_component);
}
