#include "select/adaptive.h"

#include "base/numbers.h"
#include "graph/views.h"

#include <math.h>

const sb_parameter_info sb_adaptive_parameter = {.name = "adaptive",
                                                 .summary = "score what is left again after each removal",
                                                 .otherwise = "no",
                                                 .low = 1,
                                                 .words = (const char *const[]){"yes", "no", NULL}};
const sb_parameter_info sb_batch_parameter = {
    .name = "batch", .summary = "how many to remove at a time: 10, or 1% of all", .otherwise = "1", .low = 1};

sb_status sb_adaptive_batch(const sb_recipe *recipe, sb_node nodes, sb_node *batch, sb_error *error)
{
    const sb_span *adaptive = sb_recipe_find(recipe, sb_adaptive_parameter.name);
    const sb_span *text = sb_recipe_find(recipe, sb_batch_parameter.name);
    *batch = adaptive && sb_span_is(*adaptive, "yes");
    if (adaptive && !*batch && !sb_span_is(*adaptive, "no"))
        return SB_REFUSE(error, "%s: adaptive must be yes or no, not '%.*s'", recipe->name, SB_SHOW(*adaptive));
    if (!text) return SB_OK;
    if (!*batch) return SB_REFUSE(error, "%s: batch goes with adaptive=yes", recipe->name);
    const bool share = sb_span_ends(*text, "%");
    double value;
    if (!sb_parse_real((sb_span){text->start, text->length - share}, &value) || value <= 0 ||
        (share ? value > 100 : value != floor(value)))
        return SB_REFUSE(error, "%s: batch must be a count or a share such as 1%%, not '%.*s'", recipe->name,
                         SB_SHOW(*text));
    *batch = (sb_node)fmax(1, fmin(nodes, share ? floor(value * nodes / 100) : value));
    return SB_OK;
}

/* Takes the next `count` nodes from `rest`, whose node i is left[i]. */
static sb_status take_best(sb_picker *picker, sb_status (*select)(sb_picker *picker), const sb_graph *rest,
                           const sb_node *left, sb_node count, bool by_degree)
{
    sb_picker part = {.graph = rest,
                      .process = picker->process,
                      .settings = picker->settings,
                      .recipe = picker->recipe,
                      .k = count,
                      .problem = picker->problem,
                      .spent = picker->spent,
                      .per_cost = picker->per_cost,
                      .origin = left,
                      .state = picker->state,
                      .error = picker->error};
    sb_pool *pool = &part.pool;
    sb_selection best = {.seeds = SB_TAKE(pool, sb_node, count),
                         .scores = SB_TAKE(pool, double, count),
                         .seconds = SB_TAKE(pool, double, count)};
    uint32_t *ties = SB_TAKE(pool, uint32_t, rest->nodes);
    part.chosen = SB_TAKE(pool, bool, rest->nodes);
    part.passed_over = SB_TAKE(pool, bool, rest->nodes);
    part.seed_neighbours = SB_TAKE(pool, uint32_t, rest->nodes);
    if (pool->failed) return sb_pool_close(pool, SB_NO_MEMORY, picker->error);
    for (sb_node v = 0; by_degree && v < rest->nodes; v++) ties[v] = rest->nodes - sb_degree(rest, v);
    part.ties = ties;
    part.selection = &best;
    /* Each round has pivots of its own. */
    if (picker->selection->count)
        part.process.seed = sb_key(part.process.seed, SB_FOR_PIVOTS, picker->selection->count);
    const sb_status status = select(&part);
    for (sb_node i = 0; status == SB_OK && i < best.count; i++)
        sb_picker_take(picker, left[best.seeds[i]], best.scores[i]);
    if (part.doubtful && !picker->doubtful) SB_DOUBT(picker, "%s", best.note);
    return sb_pool_close(pool, status, picker->error);
}

sb_status sb_pick_adaptively(sb_picker *picker, sb_status (*select)(sb_picker *picker), sb_node batch, bool by_degree)
{
    const sb_node n = picker->graph->nodes;
    const sb_node *taken = &picker->selection->count;
    sb_progress *progress = picker->process.progress;
    sb_node *left = SB_TAKE(&picker->pool, sb_node, n);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (bool goes_on = true; goes_on && *taken < picker->k;) {
        const sb_node count = (sb_node)sb_min(batch, picker->k - *taken);
        if (progress) sb_begin_stage(progress, (double)*taken / picker->k, (double)(*taken + count) / picker->k);
        if (!sb_go_on(progress, 0)) return sb_progress_status(progress, picker->error);
        for (sb_node v = 0, place = 0; v < n; v++)
            if (!picker->chosen[v]) left[place++] = v;
        sb_graph *rest;
        SB_TRY(sb_subgraph(picker->graph, left, n - *taken, &rest, picker->error));
        const sb_node before = *taken;
        const sb_status status = rest->arcs ? take_best(picker, select, rest, left, count, by_degree) : SB_OK;
        sb_graph_free(rest);
        SB_TRY(status);
        goes_on = *taken > before;
    }
    for (sb_node v = 0; v < n && *taken < picker->k; v++)
        if (sb_may_take(picker, v)) sb_picker_take(picker, v, 0);
    return SB_OK;
}

typedef struct {
    sb_rescore_function rescore;
    void *context;
} callers_scores;

static sb_status select_by_callers_scores(sb_picker *picker)
{
    const callers_scores *method = picker->state;
    double *scores = SB_TAKE(&picker->pool, double, picker->graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    sb_error cause = {"the method failed"};
    const sb_status status = method->rescore(picker->graph, picker->origin, scores, method->context, &cause);
    if (status != SB_OK) return SB_FAIL(picker->error, status, "%s", cause.message);
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        if (isnan(scores[v])) return SB_REFUSE(picker->error, "a score is not a number");
    return sb_pick_by(picker, scores, (sb_rule){0});
}

sb_status sb_select_adaptively(const sb_graph *graph, const char *text, sb_rescore_function rescore, void *context,
                               sb_node k, sb_node *seeds, sb_error *error)
{
    if (k < 1 || k > graph->nodes) return SB_REFUSE(error, "k must be from 1 to the graph's nodes");
    sb_picker picker = {.graph = graph, .k = k, .state = &(callers_scores){rescore, context}, .error = error};
    sb_node batch = 1;
    if (text) SB_TRY(sb_recipe_parse(text, &picker.recipe, error));
    if (text) SB_TRY(sb_adaptive_batch(&picker.recipe, graph->nodes, &batch, error));
    sb_selection selection = {.scores = SB_TAKE(&picker.pool, double, k), .seconds = SB_TAKE(&picker.pool, double, k)};
    selection.seeds = seeds;
    picker.selection = &selection;
    picker.chosen = SB_TAKE(&picker.pool, bool, graph->nodes);
    const sb_status status = sb_pick_adaptively(&picker, select_by_callers_scores, batch ? batch : k, true);
    return sb_pool_close(&picker.pool, status, error);
}
