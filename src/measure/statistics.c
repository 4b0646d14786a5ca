/* Descriptions of a whole graph. */
#include "base/sized.h"
#include "graph/views.h"
#include "measure/local.h"
#include "measure/paths.h"

#include <math.h>

static double ratio(double part, double whole) { return whole > 0 ? part / whole : NAN; }

/* Pearson's correlation of the degrees at the two ends of an edge (Newman, 2002). */
static double assortativity(const sb_graph *graph)
{
    double mean = 0;
    double covariance = 0;
    double variance = 0;
    for (sb_node v = 0; v < graph->nodes; v++) mean += (double)sb_degree(graph, v) * sb_degree(graph, v);
    mean = ratio(mean, (double)graph->arcs);
    for (sb_node u = 0; u < graph->nodes; u++) {
        const double own = sb_degree(graph, u) - mean;
        variance += own * own * sb_degree(graph, u);
        SB_EACH_ARC (graph, u, arc) covariance += own * (sb_degree(graph, graph->heads[arc]) - mean);
    }
    return ratio(covariance, variance);
}

static void describe_structure(const sb_graph *graph, sb_statistics *statistics, sb_progress *progress, sb_pool *pool)
{
    const uint64_t *among = sb_arcs_among_neighbours(graph, progress, pool);
    const uint32_t *cores = sb_core_numbers(graph, pool);
    if (pool->failed) return;
    double closed = 0;
    double triples = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const sb_node degree = sb_degree(graph, v);
        closed += (double)among[v];
        triples += degree * (degree - 1.0);
        statistics->mean_clustering += sb_clustering(degree, among[v]) / graph->nodes;
        if (cores[v] > statistics->max_coreness) statistics->max_coreness = cores[v];
    }
    statistics->transitivity = ratio(closed, triples);
    statistics->assortativity = assortativity(graph);
}

sb_status sb_graph_statistics_with(const sb_graph *graph, bool paths, const sb_config *settings,
                                   sb_statistics *statistics, sb_error *error)
{
    const double mean = sb_mean_degree(graph);
    const double square = sb_mean_square_degree(graph);
    sb_statistics found = {.nodes = graph->nodes,
                           .edges = (double)sb_graph_edges(graph),
                           .mean_degree = mean,
                           .threshold = ratio(mean, square),
                           .heterogeneity = ratio(square, mean * mean),
                           .diameter = NAN,
                           .mean_path = NAN,
                           .critical = ratio(mean, square - mean),
                           .contacts = graph->sequence ? (double)sb_graph_contacts(graph) : NAN,
                           .steps = graph->sequence ? (double)sb_graph_steps(graph) : NAN};
    found.max_degree = sb_largest_degree(graph);
    sb_progress progress = sb_progress_for(settings ? settings->hooks : NULL);
    sb_isa isa;
    SB_TRY(sb_isa_choose(settings ? settings->isa : NULL, &isa, error));

    sb_view view;
    SB_TRY(sb_view_undirected(graph, &view, error));
    sb_pool pool = {0};
    describe_structure(view.graph, &found, &progress, &pool);
    sb_graph_free(view.owned);
    SB_TRY(sb_pool_close(&pool, sb_progress_status(&progress, error), error));
    if (paths) {
        sb_separation all;
        SB_TRY(sb_measure_separation(graph, (sb_pivots){NULL, graph->nodes}, isa, &progress, &all, error));
        found.diameter = all.longest;
        found.mean_path = all.mean;
    }
    return sb_give_sized(statistics, &found, sizeof found, error);
}
