#include "added/added_results.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "input/values.h"
#include "output/table.h"
#include "support/progress.h"

#include <math.h>

static void release_selection(const void *selection) { sb_selection_free((sb_selection *)selection); }

static const sb_selection *select_built_in(const trial *work)
{
    const sb_method method = {.name = work->methods.items->method};
    use_settings(method.name, work->source->graph, &work->settings);
    if (limit_of(work->settings.problem) == SB_BY_REACH) use_settings(NULL, work->source->graph, &work->settings);
    progress_expect(1);
    progress_step(method.name, 1);
    sb_selection *selection = NEW(sb_selection, 1);
    check(sb_select_with(work->source->graph, &method, largest_k(work), &work->settings, selection, &failure));
    release_at_end(release_selection, selection);
    if (*selection->note) tell("%s: %s", method.name, selection->note);
    return selection;
}

static sb_node count_seeds(const trial *work, const sb_seed_lists *lists)
{
    sb_node count = 0;
    while (count < lists->k && lists->seeds[count] != SB_NO_NODE) count++;
    if (limit_of(work->settings.problem) != SB_BY_REACH) return count;
    use_settings(NULL, work->source->graph, &work->settings);
    sb_outcome found = {.size = sizeof found};
    sb_outcome_of(score_lists(work->graph_name, work->source->graph, &lists, 1, work->sizes, &work->settings, false), 0,
                  0, &found);
    if (isnan(found.k)) REFUSE("all its %u seeds together reach only %.6g", (unsigned)count, found.mean);
    return (sb_node)found.k;
}

static const sb_selection *select_added(const trial *work)
{
    const trial_method *who = work->methods.items;
    forecast expected = {0};
    plan_added(work, who, &expected);
    progress_expect(expected.weight);
    (void)with_working_methods(work);
    const added_result *result = added_result_for(work, who);
    const sb_node k = count_seeds(work, result->lists);
    sb_selection *selection = NEW(sb_selection, 1);
    *selection =
        (sb_selection){.count = k, .seeds = NEW(sb_node, k), .scores = NEW(double, k), .seconds = NEW(double, k)};
    for (sb_node i = 0; i < k; i++) {
        selection->seeds[i] = result->lists->seeds[i];
        selection->scores[i] = who->added->gives_scores ? result->scores.scores[selection->seeds[i]] : NAN;
        selection->seconds[i] = result->lists->seconds[i];
    }
    return selection;
}

int select_command(const arguments *given, const sb_config *settings)
{
    trial work = operand_trial("select", given, settings);
    if (work.methods.count > 1) REFUSE("select takes one method; compare takes several");
    set_problem(&work, given);
    if (work.sizes.count > 1) {
        const char *name = option(given, "-k") ? "-k" : option(given, "--budget") ? "--budget" : "--reach";
        REFUSE("%s must be one number here, not '%s'", name, option(given, name));
    }
    const double *costs = work.settings.problem ? work.settings.problem->costs : NULL;
    use_option("--costs");
    const sb_selection *selection = work.methods.items->added ? select_added(&work) : select_built_in(&work);
    table rows = {0};
    for (sb_node i = 0; i < selection->count; i++) {
        put_number(&rows, "rank", i + 1);
        put_text(&rows, "node", sb_graph_label(work.source->graph, selection->seeds[i]));
        put_number(&rows, "score", selection->scores[i]);
        put_number(&rows, "seconds", selection->seconds[i]);
        put_text(&rows, "method", work.methods.items->method);
        if (costs) put_number(&rows, "cost", costs[selection->seeds[i]]);
    }
    print_table(&rows, option(given, "--format"));
    return 0;
}
