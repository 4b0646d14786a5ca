/* The nodes that rank highest by a walk or by shortest paths. */
#include "measure/paths.h"
#include "measure/walks.h"
#include "select/adaptive.h"
#include "select/arrange.h"
#include "select/registry.h"

#include <math.h>

typedef sb_status centrality(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                             double **scores, sb_error *error);

static sb_status select_pagerank(sb_picker *picker)
{
    return sb_pick_by(picker, sb_pagerank(picker->graph, &picker->pool), (sb_rule){0});
}

static sb_status select_leaderrank(sb_picker *picker)
{
    return sb_pick_by(picker, sb_leaderrank(picker->graph, &picker->pool), (sb_rule){0});
}

static sb_pivots draw_pivots(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    sb_pivots pivots = {NULL, (sb_node)fmin(graph->nodes, sb_parameter(picker, "pivots", INFINITY))};
    if (pivots.count < graph->nodes)
        pivots.nodes =
            sb_shuffled(&picker->pool, sb_key(picker->process.seed, SB_FOR_PIVOTS, 0), graph->nodes, pivots.count);
    return pivots;
}

static sb_status select_edges_by_betweenness(sb_picker *picker)
{
    const sb_pivots pivots = draw_pivots(picker);
    double *scores;
    SB_TRY(sb_edge_betweenness(picker->graph, pivots, picker->process.progress, &picker->pool, &scores, picker->error));
    return sb_pick_edges(picker, scores);
}

static sb_status select_once(sb_picker *picker, centrality *function)
{
    const sb_graph *graph = picker->graph;
    const sb_pivots pivots = draw_pivots(picker);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    double *scores;
    SB_TRY(
        function(graph, pivots, picker->process.isa, picker->process.progress, &picker->pool, &scores, picker->error));
    return sb_pick_by(picker, scores, (sb_rule){0});
}

static sb_status select_betweenness(sb_picker *picker) { return select_once(picker, sb_betweenness); }

static sb_status select_closeness(sb_picker *picker) { return select_once(picker, sb_closeness); }

static sb_status select_betweenness_adaptive(sb_picker *picker)
{
    return sb_pick_adaptively(picker, select_betweenness, 1, false);
}

static sb_status select_closeness_adaptive(sb_picker *picker)
{
    return sb_pick_adaptively(picker, select_closeness, 1, false);
}

const sb_method_entry sb_pagerank_method = {.info = {.name = "pagerank",
                                                     .summary = "PageRank on reversed arcs",
                                                     .traits = SB_FIXED_SCORES,
                                                     .parameters = sb_no_parameters},
                                            .select = select_pagerank};

static const sb_parameter_info pivots_parameter = {.name = "pivots",
                                                   .summary = "how many sources to sample",
                                                   .otherwise = "all",
                                                   .low = 1,
                                                   .high = SB_MAX_NODES,
                                                   .whole = true};

const sb_method_entry sb_betweenness_method = {.info = {.name = "betweenness",
                                                        .summary = "shortest paths through the node",
                                                        .traits = SB_FIXED_SCORES,
                                                        .parameters = SB_PARAMETERS(&pivots_parameter)},
                                               .select = select_betweenness,
                                               .select_edges = select_edges_by_betweenness};

const sb_method_entry sb_closeness_method = {.info = {.name = "closeness",
                                                      .summary = "nearness to the nodes it reaches",
                                                      .traits = SB_FIXED_SCORES,
                                                      .parameters = SB_PARAMETERS(&pivots_parameter)},
                                             .select = select_closeness};

const sb_method_entry sb_leaderrank_method = {.info = {.name = "leaderrank",
                                                       .summary = "a walk with a ground node, on reversed arcs",
                                                       .traits = SB_FIXED_SCORES,
                                                       .parameters = sb_no_parameters},
                                              .select = select_leaderrank};

const sb_method_entry sb_betweenness_adaptive_method = {.info = {.name = "betweenness-adaptive",
                                                                 .summary = "betweenness, again after each removal",
                                                                 .parameters = SB_PARAMETERS(&pivots_parameter)},
                                                        .select = select_betweenness_adaptive};

const sb_method_entry sb_closeness_adaptive_method = {.info = {.name = "closeness-adaptive",
                                                               .summary = "closeness, again after each removal",
                                                               .parameters = SB_PARAMETERS(&pivots_parameter)},
                                                      .select = select_closeness_adaptive};
