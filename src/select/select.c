/* Runs one method once. */
#include "base/config.h"
#include "graph/views.h"
#include "select/adaptive.h"
#include "select/modifiers.h"
#include "select/registry.h"
#include "spread/simulate.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>

static sb_status run_callers_method(const sb_method *method, sb_picker *picker)
{
    sb_selection *selection = picker->selection;
    sb_error cause = {"the method failed"};
    for (sb_node i = 0; i < picker->k; i++) selection->seeds[i] = SB_NO_NODE;
    const sb_status status = method->select(picker->graph, picker->k, selection->seeds, method->context, &cause);
    const double seconds = omp_get_wtime() - picker->began;
    if (status != SB_OK) return SB_FAIL(picker->error, status, "%s", cause.message);
    for (; selection->count < picker->k; selection->count++) {
        if (sb_may_stop_short(&picker->problem) && selection->seeds[selection->count] == SB_NO_NODE) break;
        selection->scores[selection->count] = NAN;
        selection->seconds[selection->count] = seconds;
    }
    return selection->count ? sb_check_seeds(picker->graph, selection->seeds, selection->count, picker->error) : SB_OK;
}

static sb_status run_built_in(const char *name, sb_picker *picker)
{
    const sb_method_entry *entry;
    const sb_graph *graph = picker->graph;
    SB_TRY(sb_find_entry(name, &entry, &picker->recipe, picker->error));
    sb_config *own = SB_TAKE(&picker->pool, sb_config, 1);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    *own = *picker->settings;
    picker->settings = own;
    SB_TRY(sb_apply_modifiers(entry, &picker->recipe, graph, own, picker->error));
    sb_tell_of_modifiers(entry, picker);
    picker->chosen = SB_TAKE(&picker->pool, bool, graph->nodes);
    picker->passed_over = SB_TAKE(&picker->pool, bool, graph->nodes);
    picker->seed_neighbours = SB_TAKE(&picker->pool, uint32_t, graph->nodes);
    SB_TRY(sb_process_make(graph, picker->settings, &picker->pool, &picker->process, picker->error));
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    /* The process has its trivalency key by now, so every list is chosen for the same probabilities. */
    if (picker->list) picker->process.seed = sb_key(picker->process.seed, SB_FOR_FURTHER_LISTS, picker->list);
    sb_view view = {graph, NULL};
    if (entry->info.traits & SB_UNDIRECTED_ONLY) SB_TRY(sb_view_undirected(graph, &view, picker->error));
    if (view.owned) SB_TELL(picker, "%s", "uses the undirected view of the graph");
    picker->graph = view.graph;
    sb_node batch;
    sb_status status = sb_adaptive_batch(&picker->recipe, graph->nodes, &batch, picker->error);
    if (status == SB_OK)
        status = batch ? sb_pick_adaptively(picker, entry->select, batch, true) : entry->select(picker);
    sb_graph_free(view.owned);
    if (status == SB_OK && !picker->heap.entries && !batch && sb_recipe_find(&picker->recipe, "ties"))
        SB_DOUBT(picker, "%s", "ties= has no effect on its seeds");
    return status == SB_OK ? sb_progress_status(picker->process.progress, picker->error) : status;
}

sb_status sb_select_list(const sb_graph *graph, const sb_method *method, sb_node k, uint32_t list,
                         const sb_config *settings, sb_selection *selection, bool *doubtful, sb_error *error)
{
    *selection = (sb_selection){0};
    if (k < 1 || k > graph->nodes)
        return SB_REFUSE(error, "k must be from 1 to the graph's %" PRIu32 " nodes, not %" PRIu32, graph->nodes, k);
    if (!method->name && !method->select) return SB_REFUSE(error, "a method needs a name or a function");
    sb_picker picker = {.graph = graph,
                        .settings = settings,
                        .k = k,
                        .list = list,
                        .selection = selection,
                        .began = omp_get_wtime(),
                        .error = error};
    SB_TRY(SB_TAKE_SIZED(&picker.problem, settings->problem, error));
    selection->seeds = calloc(k, sizeof *selection->seeds);
    selection->scores = calloc(k, sizeof *selection->scores);
    selection->seconds = calloc(k, sizeof *selection->seconds);
    sb_status status = SB_NO_MEMORY;
    if (selection->seeds && selection->scores && selection->seconds)
        status = method->select ? run_callers_method(method, &picker) : run_built_in(method->name, &picker);
    else picker.pool.failed = true;
    status = sb_pool_close(&picker.pool, status, error);
    *doubtful = picker.doubtful;
    if (status != SB_OK) sb_selection_free(selection);
    if (status != SB_OK && method->select && method->name) sb_error_within(error, method->name);
    return status;
}

sb_status sb_select_with(const sb_graph *graph, const sb_method *method, sb_node k, const sb_config *settings,
                         sb_selection *selection, sb_error *error)
{
    sb_config chosen;
    SB_TRY(sb_take_config(&chosen, settings, error));
    return sb_select_list(graph, method, k, 0, &chosen, selection, &(bool){false}, error);
}

void sb_selection_free(sb_selection *selection)
{
    free(selection->seeds);
    free(selection->scores);
    free(selection->seconds);
    *selection = (sb_selection){0};
}
