/* Runs one method once. */
#include "base/config.h"
#include "graph/views.h"
#include "select/adaptive.h"
#include "select/arrange.h"
#include "select/modifiers.h"
#include "select/registry.h"
#include "spread/simulate.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

static sb_status run_callers_method(const sb_method *method, sb_picker *picker)
{
    sb_selection *selection = picker->selection;
    sb_error cause = {"the method failed"};
    for (sb_node i = 0; i < picker->k; i++) selection->seeds[i] = SB_NO_NODE;
    const sb_status status = method->select(picker->graph, picker->k, selection->seeds, method->context, &cause);
    const double seconds = omp_get_wtime() - picker->began;
    if (status != SB_OK) return SB_FAIL(picker->error, status, "%s", cause.message);
    for (; selection->count < picker->k; selection->count++) {
        if (picker->stops_short && selection->seeds[selection->count] == SB_NO_NODE) break;
        selection->scores[selection->count] = NAN;
        selection->seconds[selection->count] = seconds;
    }
    return selection->count ? sb_check_choices(picker->problem.chosen, picker->graph, selection->seeds,
                                               selection->count, picker->error)
                            : SB_OK;
}

static sb_status select_as_named(sb_picker *picker)
{
    sb_node batch;
    SB_TRY(sb_adaptive_batch(&picker->recipe, picker->graph->nodes, &batch, picker->error));
    SB_TRY(batch ? sb_pick_adaptively(picker, picker->select, batch, true) : picker->select(picker));
    if (!picker->heap.entries && !batch && sb_recipe_find(&picker->recipe, "ties"))
        SB_DOUBT(picker, "%s", "ties= has no effect on its seeds");
    return SB_OK;
}

static sb_status select_for_problem(const sb_method_entry *entry, sb_picker *picker)
{
    const bool adaptive = sb_parameter_is(picker, "adaptive", "yes");
    /* A method that samples cascades would otherwise take the problem for its own. */
    const bool chooses_spreaders =
        entry->needs && sb_is_blocking(&picker->problem) && !sb_lowers_outbreak(entry, &picker->recipe);
    if (picker->problem.chosen != SB_BLOCKED_EDGES)
        return chooses_spreaders || sb_is_arranged(&picker->recipe) ? sb_pick_arranged(picker, select_as_named)
                                                                    : select_as_named(picker);
    if (entry->select_edges && !chooses_spreaders && !adaptive) return entry->select_edges(picker);
    return sb_pick_edges_by_ends(picker, select_as_named, entry->info.traits & SB_FIXED_SCORES && !adaptive);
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
    picker->chosen =
        SB_TAKE(&picker->pool, bool, picker->problem.chosen == SB_BLOCKED_EDGES ? graph->arcs : graph->nodes);
    picker->passed_over = SB_TAKE(&picker->pool, bool, graph->nodes);
    picker->seed_neighbours = SB_TAKE(&picker->pool, uint32_t, graph->nodes);
    SB_TRY(sb_process_make(graph, picker->settings, &picker->pool, &picker->process, picker->error));
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    /* The process has its trivalency key by now, so every list is chosen for the same probabilities. */
    if (picker->list) picker->process.seed = sb_key(picker->process.seed, SB_FOR_FURTHER_LISTS, picker->list);
    sb_view view = {graph, NULL};
    if (entry->info.traits & SB_UNDIRECTED_ONLY) SB_TRY(sb_view_undirected(graph, &view, picker->error));
    const bool reads_graph = !(entry->info.traits & SB_FROM_FILE) && strcmp(entry->info.name, "random") != 0;
    if (graph->sequence && reads_graph && !sb_sees_times(entry))
        SB_TELL(picker, "%s", "sees the aggregate, without times");
    if (view.owned) SB_TELL(picker, "%s", "uses the undirected view of the graph");
    picker->graph = view.graph;
    picker->select = entry->select;
    picker->per_cost = sb_recipe_find(&picker->recipe, "per");
    const sb_status status = select_for_problem(entry, picker);
    sb_graph_free(view.owned);
    if (status == SB_OK && picker->selection->count < picker->k && !picker->stops_short &&
        !picker->process.progress->cancelled)
        return SB_REFUSE(picker->error, "%s has only %" PRIu32 " candidates to choose, fewer than k = %" PRIu32,
                         entry->info.name, picker->selection->count, picker->k);
    return status == SB_OK ? sb_progress_status(picker->process.progress, picker->error) : status;
}

sb_status sb_selection_start(sb_selection *selection, sb_node k, sb_error *error)
{
    *selection = (sb_selection){.seeds = calloc(k, sizeof *selection->seeds),
                                .scores = calloc(k, sizeof *selection->scores),
                                .seconds = calloc(k, sizeof *selection->seconds)};
    if (selection->seeds && selection->scores && selection->seconds) return SB_OK;
    sb_selection_free(selection);
    return SB_OUT_OF_MEMORY(error);
}

sb_status sb_select_list(const sb_graph *graph, const sb_method *method, sb_node k, uint32_t list,
                         const sb_config *settings, sb_selection *selection, bool *doubtful, sb_error *error)
{
    *selection = (sb_selection){0};
    if (!method->name && !method->select) return SB_REFUSE(error, "a method needs a name or a function");
    /* A file's nodes and edges are of the whole graph. */
    const sb_method_info *info = NULL;
    if (!method->select) SB_TRY(sb_method_find(method->name, &info, error));
    const sb_graph *whole = graph;
    if (!info || !(info->traits & SB_FROM_FILE)) graph = sb_graph_past(graph);
    const sb_config shown = sb_config_for_past(whole, *settings);
    sb_picker picker = {.graph = graph,
                        .settings = &shown,
                        .k = k,
                        .list = list,
                        .selection = selection,
                        .began = omp_get_wtime(),
                        .error = error};
    SB_TRY(sb_take_problem(&picker.problem, settings->problem, graph, error));
    SB_TRY(sb_check_k(picker.problem.chosen, graph, k, error));
    picker.stops_short = sb_may_stop_short(&picker.problem);
    SB_TRY(sb_selection_start(selection, k, error));
    sb_status status = method->select ? run_callers_method(method, &picker) : run_built_in(method->name, &picker);
    status = sb_pool_close(&picker.pool, status, error);
    *doubtful = picker.doubtful;
    if (status == SB_OK) sb_number_in_whole(picker.problem.chosen, graph, whole, selection->seeds, selection->count);
    if (status != SB_OK) sb_selection_free(selection);
    if (status != SB_OK && method->select && method->name) sb_error_within(error, method->name);
    return status;
}

void sb_selection_free(sb_selection *selection)
{
    free(selection->seeds);
    free(selection->scores);
    free(selection->seconds);
    *selection = (sb_selection){0};
}
