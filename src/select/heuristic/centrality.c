/* The nodes that rank highest by a walk or by shortest paths. */
#include "graph/views.h"
#include "measure/paths.h"
#include "measure/walks.h"
#include "select/registry.h"

#include <math.h>
#include <string.h>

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

static sb_status measure(const sb_picker *picker, const sb_graph *graph, centrality *function, sb_pool *pool,
                         double **scores)
{
    sb_pivots pivots = {NULL, (sb_node)fmin(graph->nodes, sb_parameter(picker, "pivots", INFINITY))};
    if (pivots.count < graph->nodes)
        pivots.nodes = sb_shuffled(pool, sb_key(picker->process.seed, SB_FOR_PIVOTS, picker->selection->count),
                                   graph->nodes, pivots.count);
    SB_TRY(sb_pool_status(pool, picker->error));
    return function(graph, pivots, picker->process.isa, picker->process.progress, pool, scores, picker->error);
}

static sb_status select_once(sb_picker *picker, centrality *function)
{
    double *scores;
    SB_TRY(measure(picker, picker->graph, function, &picker->pool, &scores));
    return sb_pick_by(picker, scores, (sb_rule){0});
}

/* Chooses among the `count` nodes that are left, and takes the choice out of their list. */
static sb_status take_most_central(sb_picker *picker, centrality *function, sb_node *left, sb_node count)
{
    sb_graph *rest;
    SB_TRY(sb_subgraph(picker->graph, left, count, &rest, picker->error));
    sb_pool pool = {0};
    double *scores;
    const sb_status status = measure(picker, rest, function, &pool, &scores);
    if (status == SB_OK) {
        sb_node best = 0;
        for (sb_node i = 1; i < count; i++)
            if (scores[i] > scores[best]) best = i;
        sb_picker_take(picker, left[best], scores[best]);
        memmove(left + best, left + best + 1, (count - best - 1) * sizeof *left);
    }
    sb_graph_free(rest);
    return sb_pool_close(&pool, status, picker->error);
}

static sb_status select_adaptively(sb_picker *picker, centrality *function)
{
    const sb_node n = picker->graph->nodes;
    sb_node *left = SB_TAKE(&picker->pool, sb_node, n);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < n; v++) left[v] = v;
    for (sb_node i = 0; i < picker->k; i++) {
        sb_begin_stage(picker->process.progress, (double)i / picker->k, (i + 1.0) / picker->k);
        if (!sb_go_on(picker->process.progress, 0)) break;
        SB_TRY(take_most_central(picker, function, left, n - i));
    }
    return SB_OK;
}

static sb_status select_betweenness(sb_picker *picker) { return select_once(picker, sb_betweenness); }

static sb_status select_closeness(sb_picker *picker) { return select_once(picker, sb_closeness); }

static sb_status select_betweenness_adaptive(sb_picker *picker) { return select_adaptively(picker, sb_betweenness); }

static sb_status select_closeness_adaptive(sb_picker *picker) { return select_adaptively(picker, sb_closeness); }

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
                                               .select = select_betweenness};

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
