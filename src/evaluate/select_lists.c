/* Selects a built-in method's lists for each of a problem's limits, and times that. */
#include "base/config.h"
#include "base/timing.h"
#include "evaluate/reach.h"
#include "evaluate/seed_lists.h"
#include "select/arrange.h"
#include "select/modifiers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { FEW_REPETITIONS = 3, USUAL_REPETITIONS = 5, MOST_REPETITIONS = 1001 };
/* They stand in for fresh ones, where those cannot be had. */
enum { STORED_RANDOM_LISTS = 16 };

static sb_status run_method(const sb_method *method, const sb_config *settings, uint32_t list,
                            const sb_open_lists *lists, double *seconds, sb_error *error)
{
    const sb_node k = lists->stored->shown.k;
    sb_selection selection;
    SB_TRY(sb_select_list(lists->stored->graph, method, k, list, settings, &selection, &lists->stored->shown.doubtful,
                          error));
    for (sb_node i = 0; i < k; i++) {
        lists->seeds[(size_t)list * k + i] = i < selection.count ? selection.seeds[i] : SB_NO_NODE;
        seconds[i] = selection.count ? selection.seconds[sb_min(i, selection.count - 1)] : 0;
    }
    memcpy(lists->stored->note, selection.note, sizeof selection.note);
    sb_selection_free(&selection);
    return SB_OK;
}

static size_t repetitions_for(double first_seconds, sb_node k, double patience)
{
    const double long_enough_for_few = 0.02;
    /* A machine has slow spells of some milliseconds, which a thorough timing must outlast. */
    const double thorough_seconds = 0.2;
    const double most_stored_times = 1e7;
    if (!(first_seconds < patience)) return 1;
    if (!isinf(patience)) return first_seconds > long_enough_for_few ? FEW_REPETITIONS : USUAL_REPETITIONS;
    const double affordable = fmin(thorough_seconds / first_seconds, most_stored_times / k);
    return (size_t)fmax(USUAL_REPETITIONS, fmin(MOST_REPETITIONS, affordable));
}

/* With one repetition, the run that has been made already is the one. */
static sb_status time_method(const sb_method *method, const sb_config *settings, double patience,
                             const sb_open_lists *lists, sb_error *error)
{
    const sb_node k = lists->stored->shown.k;
    const size_t repetitions = repetitions_for(lists->seconds[k - 1], k, patience);
    sb_pool pool = {0};
    double *all = repetitions > 1 ? SB_TAKE(&pool, double, repetitions *k) : lists->seconds;
    sb_status status = sb_pool_status(&pool, error);
    for (size_t i = 0; repetitions > 1 && i < repetitions && status == SB_OK; i++)
        status = run_method(method, settings, 0, lists, all + i * k, error);
    for (size_t rank = 0; rank < k && status == SB_OK; rank++) {
        double times[MOST_REPETITIONS];
        for (size_t i = 0; i < repetitions; i++) times[i] = all[i * k + rank];
        const sb_timing timing = sb_summarise_times(times, repetitions);
        lists->seconds[rank] = timing.seconds;
        lists->seconds_errors[rank] = timing.standard_error;
    }
    return sb_pool_close(&pool, status, error);
}

typedef struct {
    const sb_graph *graph;
    const sb_method *method;
    const sb_method_entry *entry;
    sb_recipe recipe;
    sb_config settings;
    sb_problem problem;
    uint32_t lists;
    double patience;
    sb_progress progress;
    sb_error *error;
} selector;

/* The lists are left open whatever the status. List 0 comes last, so that the note and the times are its own however
 * many lists there are. */
static sb_status fill_lists(const selector *run, const sb_config *settings, sb_node k, sb_open_lists *lists)
{
    sb_progress progress = sb_progress_for(settings->hooks);
    const sb_hooks hooks = sb_hooks_within(&progress);
    sb_config staged = *settings;
    staged.hooks = &hooks;
    SB_TRY(sb_start_lists(run->problem.chosen, run->graph, k, run->lists, lists, run->error));
    for (uint32_t done = 0; done < run->lists; done++) {
        sb_begin_stage(&progress, (double)done / run->lists, (done + 1.0) / run->lists);
        SB_TRY(run_method(run->method, &staged, run->lists - 1 - done, lists, lists->seconds, run->error));
    }
    return SB_OK;
}

/* Whether its whole order costs hardly more than its first nodes. */
static bool orders_all_at_once(const selector *run)
{
    return run->entry->info.traits & (SB_FIXED_SCORES | SB_FRESH_LISTS | SB_FROM_FILE) &&
           !sb_recipe_find(&run->recipe, "adaptive");
}

static sb_status select_for_limit(const selector *run, const sb_config *settings, sb_node k, sb_open_lists *lists)
{
    sb_node most;
    SB_TRY(sb_length_for(settings->problem, run->graph, k, &most, run->error));
    const bool searches = run->problem.limit == SB_BY_REACH && !orders_all_at_once(run);
    for (sb_node length = searches ? (sb_node)sb_min(most, SB_FIRST_LENGTH) : most, enough;; length = enough) {
        SB_TRY(fill_lists(run, settings, length, lists));
        if (!searches) break;
        SB_TRY(sb_length_to_reach(run->graph, &run->settings, lists->seeds, NULL, length, most, &enough, run->error));
        if (enough == length) break;
        sb_seed_lists_free(&lists->stored->shown);
        lists->stored = NULL;
    }
    /* A file may be a pipe, which can be read only once. */
    return time_method(run->method, settings, run->entry->info.traits & SB_FROM_FILE ? 0 : run->patience, lists,
                       run->error);
}

/* How many of the problem's limits need lists of their own. */
static size_t count_parts(const selector *run)
{
    const bool by_size =
        run->entry->chooses_by_size && run->entry->chooses_by_size(&run->recipe, run->graph, &run->problem);
    const bool is_given =
        run->entry->info.traits & SB_FROM_FILE && run->entry->has_no_scores && !sb_is_arranged(&run->recipe);
    if (is_given) return 1;
    return (by_size && run->problem.limit == SB_BY_COUNT) || run->problem.limit == SB_BY_BUDGET
               ? sb_max(1, run->problem.limit_count)
               : 1;
}

/* The lists for the last limit are the ones that are shown, and take over the memory of the others. */
static sb_status select_parts(selector *run, sb_node k, sb_pool *earlier, sb_open_lists *lists)
{
    const size_t count = count_parts(run);
    const sb_hooks hooks = sb_hooks_within(&run->progress);
    sb_list_part *parts = SB_TAKE(earlier, sb_list_part, count);
    SB_TRY(sb_pool_status(earlier, run->error));
    bool doubtful = false;
    for (size_t i = 0; i < count; i++) {
        sb_problem problem = count > 1 ? sb_at_limit(run->problem, i) : run->problem;
        sb_config settings = run->settings;
        /* A given list is kept whole, and walked for each budget when it is scored. */
        if (count == 1 && problem.limit == SB_BY_BUDGET && problem.limit_count > 1)
            problem = (sb_problem){.size = sizeof problem, .chosen = problem.chosen, .limit = SB_WHOLE_LISTS};
        settings.problem = &problem;
        settings.hooks = &hooks;
        if (lists->stored) sb_pool_adopt(earlier, &(sb_pool){lists->stored->pool.newest, false});
        lists->stored = NULL;
        sb_begin_stage(&run->progress, (double)i / (double)count, (double)(i + 1) / (double)count);
        SB_TRY(select_for_limit(run, &settings, count > 1 ? (sb_node)fmin(*problem.limits, SB_MAX_NODES) : k, lists));
        const sb_seed_lists *shown = &lists->stored->shown;
        doubtful |= shown->doubtful;
        parts[i] = (sb_list_part){count > 1 ? *problem.limits : NAN, shown->k, shown->seeds,
                                  shown->seconds[shown->k - 1], shown->seconds_errors[shown->k - 1]};
    }
    lists->stored->shown.by_size = count > 1;
    lists->stored->shown.doubtful = doubtful;
    lists->stored->parts = parts;
    lists->stored->part_count = count;
    sb_pool_adopt(&lists->stored->pool, earlier);
    return SB_OK;
}

static sb_status describe_lists(const selector *run, sb_stored_lists *stored)
{
    if (run->entry->info.traits & SB_SIZED)
        sb_append(stored->prefix_note, sizeof stored->prefix_note,
                  "for a smaller k its seeds are the first of those for k = %" PRIu32
                  ", and differ from those that it chooses for that k alone",
                  stored->shown.k);
    if (!sb_draws_fresh_lists(run->entry, &run->recipe, &run->problem)) return SB_OK;
    sb_list_source *source = SB_TAKE(&stored->pool, sb_list_source, 1);
    if (!source) return SB_OUT_OF_MEMORY(run->error);
    stored->source = source;
    stored->shown.fresh = true;
    stored->name_digest = sb_digest(0, run->method->name, strlen(run->method->name));
    return run->entry->describe_lists(sb_graph_past(stored->graph), &stored->pool, source, run->error);
}

sb_status sb_seed_lists_select_with(const sb_graph *graph, const sb_method *method, sb_node k,
                                    const sb_config *settings, const sb_list_options *options,
                                    const sb_seed_lists **lists, sb_error *error)
{
    selector run = {.graph = graph, .method = method, .lists = 1, .error = error};
    sb_list_options wanted;
    *lists = NULL;
    SB_TRY(sb_take_config(&run.settings, settings, error));
    if (method->select) return sb_ask_method(graph, method, &k, 1, settings, options, lists, error);
    if (!method->name) return SB_REFUSE(error, "a method needs a name or a function");
    SB_TRY(sb_take_list_options(&wanted, options, error));
    SB_TRY(sb_config_check(&run.settings, error));
    SB_TRY(sb_take_problem(&run.problem, run.settings.problem, graph, error));
    SB_TRY(sb_find_entry(method->name, &run.entry, &run.recipe, error));
    SB_TRY(sb_method_check(method->name, graph, &run.settings, error));
    const bool takes_lists = sb_setting_is_used("lists", method->name, graph, &run.settings);
    if (takes_lists) run.lists = (uint32_t)sb_max(1, wanted.lists);
    if (takes_lists && run.entry->info.traits & SB_FRESH_LISTS && run.lists == 1) run.lists = STORED_RANDOM_LISTS;
    run.patience = wanted.patience;
    run.progress = sb_progress_for(run.settings.hooks);

    sb_pool earlier = {0};
    sb_open_lists open = {0};
    sb_status status = select_parts(&run, k, &earlier, &open);
    sb_pool_free(&earlier);
    if (status == SB_OK) status = describe_lists(&run, open.stored);
    if (status == SB_OK) open.stored->shown.random = takes_lists || open.stored->shown.fresh;
    if (status == SB_OK) *lists = &open.stored->shown;
    else if (open.stored) sb_seed_lists_free(&open.stored->shown);
    return status;
}
