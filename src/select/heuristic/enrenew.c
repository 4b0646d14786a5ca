/* EnRenew (Guo, Yang, Chen, Chen, Gao and Ma, Entropy 22, 2020): the entropy of the neighbours' degrees. Each seed
 * weakens the terms that point towards it. Scores only fall, so few are ever counted again. */
#include "graph/ball_search.h"
#include "select/registry.h"

#include <math.h>

typedef struct {
    double *entropies; /* on the arc from v to u, what u adds to v's score */
    uint32_t radius;
    sb_ball_search ball;
} renewal;

/* The sum is in integers, so that nodes with the same terms in another order tie. No entropy reaches 32. */
static double score(const sb_picker *picker, sb_node v)
{
    const renewal *state = picker->state;
    int64_t sum = 0;
    SB_EACH_ARC (picker->graph, v, arc) sum += (int64_t)(state->entropies[arc] * 0x1p58);
    return (double)sum * 0x1p-58;
}

static void weaken(sb_picker *picker, sb_node seed)
{
    renewal *state = picker->state;
    const sb_graph *graph = picker->graph;
    const uint32_t *levels = state->ball.levels;
    const double typical_entropy = log(fmax(1, sb_mean_degree(graph)));
    sb_search_ball(&state->ball, seed, state->radius, NULL);
    for (size_t i = 0; i < state->ball.count && levels[state->ball.members[i]] <= state->radius; i++) {
        const sb_node u = state->ball.members[i];
        const double factor = typical_entropy > 0 ? fmax(0, 1 - 1 / ldexp(typical_entropy, (int)levels[u] - 1)) : 0;
        SB_EACH_ARC (graph, u, arc)
            if (levels[graph->heads[arc]] > levels[u])
                state->entropies[sb_find_arc(graph, graph->heads[arc], u)] *= factor;
    }
}

/* The counts of longer walks could overflow. */
enum { LONGEST_WALK = 30 };

/* The authors' code takes each node's entropy from its own degree, and a seed weakens others along all short walks. */
typedef struct {
    double *scores;
    double *walks, *longer; /* how many of the present length, and of the next, end at each node; zero between seeds */
    uint32_t radius;
    sb_ball_search ball;
} walk_renewal;

static double entropy_of_degree(const sb_graph *graph, double degree)
{
    const double share = degree / (graph->nodes - 1.0);
    return degree > 0 ? -share * log(share) : 0;
}

static double score_by_walks(const sb_picker *picker, sb_node v)
{
    return ((const walk_renewal *)picker->state)->scores[v];
}

static void weaken_along_walks(sb_picker *picker, sb_node seed)
{
    walk_renewal *state = picker->state;
    const sb_graph *graph = picker->graph;
    const sb_ball_search *ball = &state->ball;
    const double typical = sb_mean_degree(graph) * entropy_of_degree(graph, sb_mean_degree(graph));
    if (!(typical > 0)) return;
    sb_search_ball(&state->ball, seed, state->radius, NULL);
    state->walks[seed] = entropy_of_degree(graph, sb_degree(graph, seed)) / typical;
    for (uint32_t length = 1; length <= state->radius; length++) {
        for (const sb_node *u = ball->members; u < ball->members + ball->count; u++)
            if (state->walks[*u] > 0)
                SB_EACH_ARC (graph, *u, arc) state->longer[graph->heads[arc]] += state->walks[*u];
        for (const sb_node *v = ball->members; v < ball->members + ball->count; v++) {
            state->scores[*v] -= state->longer[*v];
            state->walks[*v] = length < state->radius ? state->longer[*v] / 2 : 0;
            state->longer[*v] = 0;
        }
    }
}

static sb_status select_as_code(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    walk_renewal state = {.scores = SB_TAKE(&picker->pool, double, graph->nodes),
                          .walks = SB_TAKE(&picker->pool, double, graph->nodes),
                          .longer = SB_TAKE(&picker->pool, double, graph->nodes),
                          .radius = (uint32_t)sb_parameter(picker, "radius", 2),
                          .ball = sb_ball_search_make(graph, &picker->pool)};
    double *entropies = SB_TAKE(&picker->pool, double, graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    if (state.radius > LONGEST_WALK)
        return SB_REFUSE(picker->error, "enrenew: with as=code the radius must be at most %d", LONGEST_WALK);
    for (sb_node v = 0; v < graph->nodes; v++) entropies[v] = entropy_of_degree(graph, sb_degree(graph, v));
    for (sb_node v = 0; v < graph->nodes; v++)
        SB_EACH_ARC (graph, v, arc) state.scores[v] += entropies[graph->heads[arc]];
    picker->state = &state;
    return sb_pick(picker, (sb_rule){.score = score_by_walks, .update = weaken_along_walks});
}

static sb_status select_enrenew(sb_picker *picker)
{
    if (sb_parameter_is(picker, "as", "code")) return select_as_code(picker);
    if (!sb_recipe_find(&picker->recipe, "as"))
        SB_TELL(picker, "%s", "follows its paper; its authors' code picks quite other seeds, as enrenew:as=code does");
    const sb_graph *graph = picker->graph;
    renewal state = {.entropies = SB_TAKE(&picker->pool, double, graph->arcs),
                     .radius = (uint32_t)sb_parameter(picker, "radius", 2),
                     .ball = sb_ball_search_make(graph, &picker->pool)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
#pragma omp parallel for schedule(dynamic, 1024) if (graph->arcs > 20000)
    for (sb_node v = 0; v < graph->nodes; v++) {
        double total = 0;
        SB_EACH_ARC (graph, v, arc) total += sb_degree(graph, graph->heads[arc]);
        SB_EACH_ARC (graph, v, arc) {
            const double share = sb_degree(graph, graph->heads[arc]) / total;
            state.entropies[arc] = -share * log(share);
        }
    }
    picker->state = &state;
    return sb_pick(picker, (sb_rule){.score = score, .update = weaken});
}

static const sb_parameter_info radius_parameter = {.name = "radius",
                                                   .summary = "how far a seed weakens others",
                                                   .otherwise = "2",
                                                   .low = 1,
                                                   .high = SB_MAX_NODES,
                                                   .whole = true};

const sb_method_entry sb_enrenew_method = {.info = {.name = "enrenew",
                                                    .summary = "entropy of the neighbours' degrees, less near seeds",
                                                    .traits = SB_UNDIRECTED_ONLY,
                                                    .parameters = SB_PARAMETERS(&radius_parameter, &sb_as_parameter)},
                                           .select = select_enrenew};
