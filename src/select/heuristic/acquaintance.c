/* Acquaintance immunization (Cohen, Havlin and ben-Avraham, PRL 91, 2003): a random neighbour of a random node, again
 * and again. A node comes up at the rate of the sum of 1 / degree over its neighbours, so the order is that of
 * exponential clocks with those rates, and the last nodes cost no more than the first. */
#include "select/arrange.h"
#include "select/registry.h"

static double score_at_rate(sb_pcg *pcg, double rate) { return rate / -log((sb_pcg_next(pcg) + 0.5) * 0x1p-32); }

static sb_status select_nodes(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    double *scores = SB_TAKE(&picker->pool, double, graph->nodes);
    sb_pcg pcg = sb_pcg_keyed(sb_key(picker->process.seed, SB_FOR_SHUFFLE, 1));
    for (sb_node v = 0; scores && v < graph->nodes; v++) {
        SB_EACH_ARC (graph, v, arc) scores[v] += 1.0 / sb_degree(graph, graph->heads[arc]);
        scores[v] = score_at_rate(&pcg, scores[v]);
    }
    return sb_pick_by(picker, scores, (sb_rule){0});
}

/* A random edge of a random node. */
static sb_status select_edges(sb_picker *picker)
{
    const sb_graph *graph = picker->process.graph;
    double *scores = SB_TAKE(&picker->pool, double, graph->arcs);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    sb_pcg pcg = sb_pcg_keyed(sb_key(picker->process.seed, SB_FOR_SHUFFLE, 1));
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc)
            scores[arc] = score_at_rate(&pcg, 1.0 / sb_degree(picker->graph, u) +
                                                  1.0 / sb_degree(picker->graph, graph->heads[arc]));
    return sb_pick_edges(picker, scores);
}

const sb_method_entry sb_acquaintance_method = {.info = {.name = "acquaintance",
                                                         .summary = "a random neighbour of a random node",
                                                         .traits = SB_UNDIRECTED_ONLY | SB_FRESH_LISTS,
                                                         .parameters = sb_no_parameters},
                                                .has_no_scores = true,
                                                .select = select_nodes,
                                                .select_edges = select_edges};
