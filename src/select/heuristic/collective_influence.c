/* Collective influence (Morone and Makse, Nature 524, 2015), in the graph without the seeds.
 * The first scores come from one parallel pass. After that only the top of the heap is scored again. */
#include "graph/ball_search.h"
#include "measure/paths.h"
#include "select/registry.h"
#include "select/removal/pieces.h"

#include <math.h>

typedef struct {
    uint32_t radius;
    const double *first_rims;
    sb_ball_search *ball;
    sb_ball_search *near_seed;
} removal;

static double remaining_degree(const sb_picker *picker, sb_node v)
{
    return sb_degree(picker->graph, v) - picker->seed_neighbours[v];
}

static double rim_of(const sb_picker *picker, sb_node v)
{
    const removal *state = picker->state;
    if (!picker->selection->count) return state->first_rims[v];
    const sb_ball_search *ball = state->ball;
    sb_search_ball(state->ball, v, state->radius, picker->chosen);
    double sum = 0;
    for (size_t i = ball->count; i-- > 0 && ball->levels[ball->members[i]] > state->radius;)
        sum += remaining_degree(picker, ball->members[i]) - 1;
    return sum;
}

/* A score of 0 is made negative, in the order of the remaining degree. */
static double score(const sb_picker *picker, sb_node v)
{
    const double degree = remaining_degree(picker, v);
    const double influence = degree < 2 ? 0 : (degree - 1) * rim_of(picker, v);
    return influence > 0 ? influence : -1 / (1 + degree);
}

/* A score rises only if the seed lay on a path shorter than the radius, whose far end may now be on the rim. */
static void rescore_near(sb_picker *picker, sb_node seed)
{
    const removal *state = picker->state;
    if (state->radius < 3) return;
    sb_search_ball(state->near_seed, seed, state->radius - 2, picker->chosen);
    for (size_t i = 1; i < state->near_seed->count; i++)
        sb_picker_rescore(picker, state->near_seed->members[i], INFINITY);
}

static sb_status pick_by_influence(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    sb_ball_search ball = sb_ball_search_make(graph, &picker->pool);
    sb_ball_search near_seed = sb_ball_search_make(graph, &picker->pool);
    uint32_t *masses = SB_TAKE(&picker->pool, uint32_t, graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < graph->nodes; v++) masses[v] = (uint32_t)sb_max(1, sb_degree(graph, v)) - 1;
    const sb_ball rim = {
        .masses = masses, .radius = (uint32_t)sb_parameter(picker, "radius", 2), .weights = SB_RIM_ONLY};
    double *first_rims;
    SB_TRY(sb_sum_over_balls(graph, rim, picker->process.isa, picker->process.progress, &picker->pool, &first_rims,
                             picker->error));
    /* Later rims are exact integers, and the first must not fall below them by rounding. */
    for (sb_node v = 0; v < graph->nodes; v++) first_rims[v] = round(first_rims[v]);
    picker->state = &(removal){.radius = rim.radius, .first_rims = first_rims, .ball = &ball, .near_seed = &near_seed};
    SB_TRY(sb_pick(picker, (sb_rule){.score = score, .update = rescore_near}));
    for (sb_node i = 0; i < picker->selection->count; i++)
        picker->selection->scores[i] = fmax(0, picker->selection->scores[i]);
    return SB_OK;
}

/* Orders all the nodes, and then puts back those that are not needed to break the graph into pieces of 1% of it. The
 * seeds are the first of those that stay out. */
static sb_status pick_with_reinsertion(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    const sb_node target = picker->problem.target ? picker->problem.target : sb_usual_target(n);
    sb_node *largest = SB_TAKE(&picker->pool, sb_node, (size_t)n + 1);
    double *score_of = SB_TAKE(&picker->pool, double, n);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    sb_selection all;
    SB_TRY(sb_order_freely(picker, pick_by_influence, n, &all));
    for (sb_node i = 0; i < n; i++) score_of[all.seeds[i]] = all.scores[i];
    SB_TRY(sb_largest_after(picker->graph, all.seeds, largest, picker->error));
    sb_node size = 0;
    while (largest[size] > target) size++;
    SB_TRY(sb_reinsert(picker->graph, NULL, target, all.seeds, &size, picker->error));
    sb_take_in_order(picker, all.seeds, n, score_of);
    return SB_OK;
}

static sb_status select_collective_influence(sb_picker *picker)
{
    if (sb_parameter_is(picker, "reinsert", "yes")) return pick_with_reinsertion(picker);
    if (!picker->problem.target && !sb_recipe_find(&picker->recipe, "reinsert"))
        SB_TELL(picker, "%s", "does not reinsert; its authors' code does, as collective-influence:reinsert=yes does");
    return pick_by_influence(picker);
}

static const sb_parameter_info reinsert_parameter = {.name = "reinsert",
                                                     .summary =
                                                         "put back the nodes that are not needed to break the graph",
                                                     .otherwise = "no",
                                                     .low = 1,
                                                     .words = (const char *const[]){"yes", "no", NULL}};

static const sb_parameter_info radius_parameter = {.name = "radius",
                                                   .summary = "the distance of the rim",
                                                   .otherwise = "2",
                                                   .low = 1,
                                                   .high = SB_MAX_NODES,
                                                   .whole = true};

const sb_method_entry sb_collective_influence_method = {
    .info = {.name = "collective-influence",
             .summary = "degree times the degrees on a rim, without the seeds",
             .traits = SB_UNDIRECTED_ONLY,
             .parameters = SB_PARAMETERS(&radius_parameter, &reinsert_parameter)},
    .select = select_collective_influence};
