/* A score for every node, from a method's choice of all of them. */
#include "base/config.h"
#include "select/adaptive.h"
#include "select/registry.h"

typedef struct {
    sb_node_scores shown;
    char note[sizeof((sb_selection){0}).note + 200];
    sb_pool pool;
} stored_scores;

static sb_status keep_scores(const sb_selection *selection, bool by_order, bool random, bool doubtful,
                             const sb_node_scores **scores, sb_error *error)
{
    const sb_node n = selection->count;
    sb_pool pool = {0};
    stored_scores *stored = SB_TAKE(&pool, stored_scores, 1);
    double *values = SB_TAKE(&pool, double, n);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node i = 0; i < n; i++) values[selection->seeds[i]] = by_order ? n - i : selection->scores[i];
    *stored = (stored_scores){.shown = {.scores = values,
                                        .by_order = by_order,
                                        .seconds = selection->seconds[n - 1],
                                        .note = stored->note,
                                        .doubtful = doubtful},
                              .pool = pool};
    sb_append(stored->note, sizeof stored->note, "%s%s%s",
              by_order ? "works in rounds, so it is ranked by its order at k = n" : "",
              by_order && *selection->note ? "; " : "", selection->note);
    if (random)
        sb_append(stored->note, sizeof stored->note,
                  "%sdraws at random, and its errors are for this one list of scores", *stored->note ? "; " : "");
    *scores = &stored->shown;
    return SB_OK;
}

sb_status sb_score_nodes_with(const sb_graph *graph, const sb_method *method, const sb_config *settings,
                              const sb_node_scores **scores, sb_error *error)
{
    const sb_method_info *info = NULL;
    sb_selection selection;
    *scores = NULL;
    if (!method->select && method->name) SB_TRY(sb_method_find(method->name, &info, error));
    sb_config chosen;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_need_plain_problem(&chosen, "a ranking", error));
    bool doubtful;
    SB_TRY(sb_select_list(graph, method, graph->nodes, 0, &chosen, &selection, &doubtful, error));
    const bool random = info && sb_method_is_random(method->name, graph);
    sb_recipe recipe;
    sb_node batch = 0;
    if (info && sb_recipe_parse(method->name, &recipe, NULL) == SB_OK)
        (void)sb_adaptive_batch(&recipe, 1, &batch, NULL);
    const sb_status status =
        keep_scores(&selection, !info || batch || !(info->traits & SB_FIXED_SCORES), random, doubtful, scores, error);
    sb_selection_free(&selection);
    return status;
}

void sb_node_scores_free(const sb_node_scores *scores)
{
    if (scores) sb_pool_free(&((stored_scores *)scores)->pool);
}
