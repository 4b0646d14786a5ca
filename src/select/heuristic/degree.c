/* Degree, and scores made from the neighbours' degrees. */
#include "base/numbers.h"
#include "measure/local.h"
#include "select/registry.h"

#include <math.h>

static double degree(const sb_picker *picker, sb_node v) { return sb_degree(picker->graph, v); }

static sb_status select_degree(sb_picker *picker)
{
    return sb_pick(picker, (sb_rule){.score = degree, .is_degree = true});
}

static double in_degree(const sb_picker *picker, sb_node v) { return ((const uint32_t *)picker->state)[v]; }

static sb_status select_in_degree(sb_picker *picker)
{
    picker->state = sb_in_degrees(picker->graph, &picker->pool);
    return sb_pick(picker, (sb_rule){.score = in_degree});
}

/* DegreeDistance (Sheikhahmadi, Nematbakhsh and Shokrollahi, Physica A 436, 2015). O(distance * arcs) in all. */
typedef struct {
    uint32_t distance;
    uint32_t *to_go; /* how much farther the ban reaches beyond each node */
    sb_node *queue;
} ban;

static void pass_over_ball(sb_picker *picker, sb_node seed)
{
    const ban *ball = picker->state;
    ball->queue[0] = seed;
    ball->to_go[seed] = ball->distance;
    for (size_t head = 0, tail = ball->distance > 0; head < tail; head++) {
        const uint32_t beyond = ball->to_go[ball->queue[head]] - 1;
        SB_EACH_ARC (picker->graph, ball->queue[head], arc) {
            const sb_node v = picker->graph->heads[arc];
            picker->passed_over[v] = true;
            if (beyond > ball->to_go[v]) {
                ball->queue[tail++] = v;
                ball->to_go[v] = beyond;
            }
        }
    }
}

static sb_status select_degree_distance(sb_picker *picker)
{
    const size_t n = picker->graph->nodes;
    picker->state = &(ban){.distance = (uint32_t)sb_parameter(picker, "distance", 1),
                           .to_go = SB_TAKE(&picker->pool, uint32_t, n),
                           .queue = SB_TAKE(&picker->pool, sb_node, n)};
    return sb_pick(picker, (sb_rule){.score = degree, .update = pass_over_ball, .is_degree = true});
}

/* The H-index (Lu, Zhou, Zhang and Stanley, Nature Communications 7, 2016). O(arcs). */
static double *h_indices(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    double *scores = SB_TAKE(&picker->pool, double, graph->nodes);
    uint32_t *of_degree = SB_TAKE(&picker->pool, uint32_t, graph->nodes);
    for (sb_node v = 0; v < graph->nodes && !picker->pool.failed; v++) {
        const sb_node most = sb_degree(graph, v);
        SB_EACH_ARC (graph, v, arc) of_degree[sb_min(most, sb_degree(graph, graph->heads[arc]))]++;
        sb_node h = most;
        for (uint32_t at_least = of_degree[h]; at_least < h;) at_least += of_degree[--h];
        scores[v] = h;
        for (sb_node i = 0; i <= most; i++) of_degree[i] = 0;
    }
    return scores;
}

static sb_status select_h_index(sb_picker *picker) { return sb_pick_by(picker, h_indices(picker), (sb_rule){0}); }

/* The local H-index (Liu et al., Physica A 512, 2018). O(arcs). */
static sb_status select_local_h_index(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    const double *own = h_indices(picker);
    double *scores = SB_TAKE(&picker->pool, double, graph->nodes);
    for (sb_node v = 0; v < graph->nodes && !picker->pool.failed; v++) {
        scores[v] = own[v];
        SB_EACH_ARC (graph, v, arc) scores[v] += own[graph->heads[arc]];
    }
    return sb_pick_by(picker, scores, (sb_rule){0});
}

/* ClusterRank (Chen, Gao, Lu and Zhou, PLoS ONE 8(10), 2013). Its cost is that of counting triangles. */
static sb_status select_clusterrank(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    double *scores = SB_TAKE(&picker->pool, double, graph->nodes);
    const uint64_t *among = sb_arcs_among_neighbours(graph, picker->process.progress, &picker->pool);
    for (sb_node v = 0; v < graph->nodes && !picker->pool.failed; v++) {
        SB_EACH_ARC (graph, v, arc) scores[v] += sb_degree(graph, graph->heads[arc]) + 1.0;
        scores[v] *= pow(10, -sb_clustering(sb_degree(graph, v), among[v]));
    }
    return sb_pick_by(picker, scores, (sb_rule){0});
}

const sb_method_entry sb_degree_method = {
    .info = {.name = "degree", .summary = "out-degree", .traits = SB_FIXED_SCORES, .parameters = sb_no_parameters},
    .select = select_degree};

static const sb_parameter_info distance_parameter = {.name = "distance",
                                                     .summary = "how far from a seed nodes are passed over",
                                                     .otherwise = "1",
                                                     .high = SB_MAX_NODES,
                                                     .whole = true};

const sb_method_entry sb_degree_distance_method = {.info = {.name = "degree-distance",
                                                            .summary = "degree, away from seeds",
                                                            .traits = SB_UNDIRECTED_ONLY,
                                                            .parameters = SB_PARAMETERS(&distance_parameter)},
                                                   .select = select_degree_distance};

const sb_method_entry sb_in_degree_method = {
    .info = {.name = "in-degree", .summary = "in-degree", .traits = SB_FIXED_SCORES, .parameters = sb_no_parameters},
    .select = select_in_degree};

const sb_method_entry sb_h_index_method = {.info = {.name = "h-index",
                                                    .summary = "h neighbours of degree h or more",
                                                    .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                    .parameters = sb_no_parameters},
                                           .select = select_h_index};

const sb_method_entry sb_clusterrank_method = {.info = {.name = "clusterrank",
                                                        .summary = "neighbours' degrees, less for clustering",
                                                        .traits = SB_FIXED_SCORES,
                                                        .parameters = sb_no_parameters},
                                               .select = select_clusterrank};

const sb_method_entry sb_local_h_index_method = {.info = {.name = "local-h-index",
                                                          .summary = "its h-index and its neighbours'",
                                                          .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                          .parameters = sb_no_parameters},
                                                 .select = select_local_h_index};
