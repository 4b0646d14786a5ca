/* VoteRank++ (Liu, Li, Fang and Yao, Chaos, Solitons and Fractals 152, 2021): each node shares its voting ability among
 * the neighbours that are not seeds, by their degrees. A round costs the arcs within two steps of its seed. */
#include "graph/ball_search.h"
#include "select/registry.h"

#include <math.h>

typedef struct {
    double lambda;
    double *abilities;
    double *open_degrees; /* the sum over each node's neighbours that are not seeds */
    sb_ball_search ball;
} election;

static double vote_of(const election *votes, sb_node u)
{
    return votes->open_degrees[u] > 0 ? votes->abilities[u] / votes->open_degrees[u] : 0;
}

static double score(const sb_picker *picker, sb_node v)
{
    double sum = 0;
    SB_EACH_ARC (picker->graph, v, arc) sum += vote_of(picker->state, picker->graph->heads[arc]);
    return sb_degree(picker->graph, v) * sqrt(sum);
}

static void weaken(sb_picker *picker, sb_node seed)
{
    election *votes = picker->state;
    const sb_graph *graph = picker->graph;
    votes->abilities[seed] = 0;
    sb_search_ball(&votes->ball, seed, 2, NULL);
    for (size_t i = 1 + (size_t)sb_degree(graph, seed); i < votes->ball.count; i++)
        votes->abilities[votes->ball.members[i]] *= sqrt(votes->lambda);
    SB_EACH_ARC (graph, seed, arc) {
        const sb_node u = graph->heads[arc];
        const double before = vote_of(votes, u);
        votes->abilities[u] *= votes->lambda;
        votes->open_degrees[u] -= sb_degree(graph, seed);
        /* What u gave the seed goes to the others, which may more than make up for its loss. */
        if (vote_of(votes, u) > before)
            SB_EACH_ARC (graph, u, further) sb_picker_rescore(picker, graph->heads[further], INFINITY);
    }
}

static sb_status select_voterank_plus(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    election votes = {.lambda = sb_parameter(picker, "lambda", 0.1),
                      .abilities = SB_TAKE(&picker->pool, double, graph->nodes),
                      .open_degrees = SB_TAKE(&picker->pool, double, graph->nodes),
                      .ball = sb_ball_search_make(graph, &picker->pool)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    const double largest = fmax(1, sb_largest_degree(graph));
    for (sb_node v = 0; v < graph->nodes; v++) {
        votes.abilities[v] = log1p(sb_degree(graph, v) / largest);
        SB_EACH_ARC (graph, v, arc) votes.open_degrees[v] += sb_degree(graph, graph->heads[arc]);
    }
    picker->state = &votes;
    return sb_pick(picker, (sb_rule){.score = score, .update = weaken});
}

static const sb_parameter_info lambda_parameter = {.name = "lambda",
                                                   .summary =
                                                       "the share of its ability that a neighbour of a seed keeps",
                                                   .otherwise = "0.1",
                                                   .high = 1};

const sb_method_entry sb_voterank_plus_method = {
    .info = {.name = "voterank-plus",
             .summary = "votes shared by degree, weaker within two steps of seeds",
             .traits = SB_UNDIRECTED_ONLY,
             .parameters = SB_PARAMETERS(&lambda_parameter)},
    .select = select_voterank_plus};
