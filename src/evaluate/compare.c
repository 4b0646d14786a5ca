/* Selecting and comparing in one call. */
#include "base/config.h"
#include "evaluate/seed_lists.h"
#include "select/registry.h"

static void fill_rows(const sb_spreads *spreads, sb_comparison_row *rows)
{
    for (size_t i = 0; i < spreads->methods * spreads->columns; i++) {
        sb_outcome outcome = {.size = sizeof outcome};
        sb_outcome_of(spreads, i / spreads->columns, i % spreads->columns, &outcome);
        rows[i] = (sb_comparison_row){.spread = {outcome.mean, outcome.standard_error, outcome.runs},
                                      .gap_to_best = outcome.gap_to_best,
                                      .gap_standard_error = outcome.gap_error,
                                      .select_seconds = outcome.select_seconds};
    }
}

sb_status sb_compare_with(const sb_graph *graph, const sb_method *methods, size_t method_count, const sb_node *sizes,
                          size_t size_count, const sb_config *settings, sb_comparison_row *rows, sb_error *error)
{
    sb_config chosen;
    sb_problem problem;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(SB_TAKE_SIZED(&problem, chosen.problem, error));
    if (problem.limit == SB_BY_COUNT) SB_TRY(sb_check_counts(problem.chosen, graph, sizes, size_count, error));
    const sb_node k = problem.limit == SB_BY_COUNT ? sizes[size_count - 1] : 0;
    const sb_list_options timed = {.size = sizeof timed, .patience = SB_PATIENCE};
    sb_pool pool = {0};
    const sb_seed_lists **lists = SB_TAKE(&pool, const sb_seed_lists *, method_count);
    if (!lists) return SB_OUT_OF_MEMORY(error);
    sb_status status = SB_OK;
    for (size_t i = 0; i < method_count && status == SB_OK; i++)
        status = methods[i].select
                     ? sb_ask_method(graph, &methods[i], sizes, size_count, settings, &timed, &lists[i], error)
                     : sb_seed_lists_select_with(graph, &methods[i], k, settings, &timed, &lists[i], error);
    const sb_spreads *spreads = NULL;
    if (status == SB_OK)
        status = sb_score_with(graph, lists, method_count, sizes, size_count, settings, NULL, &spreads, error);
    if (spreads) fill_rows(spreads, rows);
    sb_spreads_free(spreads);
    for (size_t i = 0; i < method_count; i++) sb_seed_lists_free(lists[i]);
    return sb_pool_close(&pool, status, error);
}

/* How many of the first list's seeds have the problem's one reach. */
static sb_status count_to_reach(const sb_graph *graph, const sb_seed_lists *lists, const sb_config *settings,
                                sb_node *count, sb_error *error)
{
    const sb_seed_lists *first;
    const sb_spreads *spreads;
    SB_TRY(sb_seed_lists_of(graph, lists->seeds, *count, &first, error));
    const sb_status status = sb_score_with(graph, &first, 1, NULL, 0, settings, NULL, &spreads, error);
    sb_seed_lists_free(first);
    SB_TRY(status);
    sb_outcome outcome = {.size = sizeof outcome};
    sb_outcome_of(spreads, 0, 0, &outcome);
    sb_spreads_free(spreads);
    if (isnan(outcome.k))
        return SB_REFUSE(error, "all its %u seeds together reach only %.6g", (unsigned)*count, outcome.mean);
    *count = (sb_node)outcome.k;
    return SB_OK;
}

/* Lists keep no scores, so those are left out. */
static sb_status select_through_lists(const sb_graph *graph, const sb_method *method, sb_node k,
                                      const sb_config *settings, bool to_reach, sb_selection *selection,
                                      sb_error *error)
{
    const sb_seed_lists *lists;
    SB_TRY(sb_seed_lists_select_with(graph, method, k, settings, NULL, &lists, error));
    sb_node count = 0;
    while (count < lists->k && lists->seeds[count] != SB_NO_NODE) count++;
    sb_status status = to_reach ? count_to_reach(graph, lists, settings, &count, error) : SB_OK;
    if (status == SB_OK) status = sb_selection_start(selection, lists->k, error);
    for (; status == SB_OK && selection->count < count; selection->count++) {
        selection->seeds[selection->count] = lists->seeds[selection->count];
        selection->scores[selection->count] = NAN;
        selection->seconds[selection->count] = lists->seconds[selection->count];
    }
    sb_append(selection->note, sizeof selection->note, "%s", lists->note);
    sb_seed_lists_free(lists);
    return status;
}

sb_status sb_select_with(const sb_graph *graph, const sb_method *method, sb_node k, const sb_config *settings,
                         sb_selection *selection, sb_error *error)
{
    sb_config chosen;
    sb_problem problem;
    *selection = (sb_selection){0};
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_take_problem(&problem, chosen.problem, graph, error));
    if (problem.limit != SB_BY_COUNT && problem.limit_count > 1)
        return SB_REFUSE(error, "a selection is for one limit");
    if (problem.limit == SB_BY_REACH || (method->select && sb_restricts_choice(&problem)))
        return select_through_lists(graph, method, k, &chosen, problem.limit == SB_BY_REACH, selection, error);
    SB_TRY(sb_length_for(&problem, graph, k, &k, error));
    return sb_select_list(graph, method, k, 0, &chosen, selection, &(bool){false}, error);
}
