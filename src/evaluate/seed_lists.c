/* Selects a method's seeds, and times that. */
#include "evaluate/seed_lists.h"

#include "base/config.h"
#include "base/sized.h"
#include "base/timing.h"
#include "read/seeds.h"
#include "select/registry.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { FEW_REPETITIONS = 3, USUAL_REPETITIONS = 5, MOST_REPETITIONS = 1001 };

/* Lists while they are being filled in. */
typedef struct {
    sb_stored_lists *stored;
    sb_node *seeds;
    double *seconds;
    double *seconds_errors;
} open_lists;

static sb_status start_lists(const sb_graph *graph, sb_node k, uint32_t count, open_lists *lists, sb_error *error)
{
    if (k < 1 || k > graph->nodes)
        return SB_REFUSE(error, "k must be from 1 to the graph's %" PRIu32 " nodes, not %" PRIu32, graph->nodes, k);
    sb_pool pool = {0};
    *lists = (open_lists){.stored = SB_TAKE(&pool, sb_stored_lists, 1),
                          .seeds = SB_TAKE(&pool, sb_node, (size_t)k * count),
                          .seconds = SB_TAKE(&pool, double, k),
                          .seconds_errors = SB_TAKE(&pool, double, k)};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    *lists->stored = (sb_stored_lists){.shown = {.k = k,
                                                 .count = count,
                                                 .seeds = lists->seeds,
                                                 .seconds = lists->seconds,
                                                 .seconds_errors = lists->seconds_errors,
                                                 .note = lists->stored->note,
                                                 .prefix_note = lists->stored->prefix_note},
                                       .graph = graph,
                                       .pool = pool};
    return SB_OK;
}

void sb_seed_lists_free(const sb_seed_lists *lists)
{
    if (lists) sb_pool_free(&((sb_stored_lists *)lists)->pool);
}

static sb_status run_method(const sb_method *method, const sb_config *settings, uint32_t list, const open_lists *lists,
                            double *seconds, sb_error *error)
{
    const sb_node k = lists->stored->shown.k;
    sb_selection selection;
    SB_TRY(sb_select_list(lists->stored->graph, method, k, list, settings, &selection, &lists->stored->shown.doubtful,
                          error));
    memcpy(lists->seeds + (size_t)list * k, selection.seeds, k * sizeof *selection.seeds);
    memcpy(lists->stored->note, selection.note, sizeof selection.note);
    memcpy(seconds, selection.seconds, k * sizeof *seconds);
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
                             const open_lists *lists, sb_error *error)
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

static sb_status fill_lists(const sb_method *method, const sb_method_entry *entry, const sb_config *settings,
                            double patience, const open_lists *lists, sb_error *error)
{
    sb_stored_lists *stored = lists->stored;
    if (entry->describe_lists) {
        sb_list_source *source = SB_TAKE(&stored->pool, sb_list_source, 1);
        if (!source) return SB_OUT_OF_MEMORY(error);
        SB_TRY(entry->describe_lists(stored->graph, &stored->pool, source, error));
        stored->source = source;
        stored->shown.fresh = true;
        stored->name_digest = sb_digest(0, method->name, strlen(method->name));
    }
    /* List 0 comes last, so that the note and the times are its own however many lists there are. */
    sb_progress progress = sb_progress_for(settings->hooks);
    const sb_hooks hooks = sb_hooks_within(&progress);
    sb_config staged = *settings;
    staged.hooks = &hooks;
    for (uint32_t done = 0, count = stored->shown.count; done < count; done++) {
        sb_begin_stage(&progress, (double)done / count, (done + 1.0) / count);
        SB_TRY(run_method(method, &staged, count - 1 - done, lists, lists->seconds, error));
    }
    /* A file may be a pipe, which can be read only once. */
    return time_method(method, settings, entry->info.traits & SB_FROM_FILE ? 0 : patience, lists, error);
}

sb_status sb_take_list_options(sb_list_options *ours, const sb_list_options *theirs, sb_error *error)
{
    SB_TRY(SB_TAKE_SIZED(ours, theirs, error));
    if (ours->lists > SB_MAX_LISTS) return SB_REFUSE(error, "lists must be at most %d", SB_MAX_LISTS);
    return (unsigned)ours->prefixes > SB_PREFIXES_NO ? SB_REFUSE(error, "unknown choice of prefixes") : SB_OK;
}

sb_status sb_seed_lists_select_with(const sb_graph *graph, const sb_method *method, sb_node k,
                                    const sb_config *settings, const sb_list_options *options,
                                    const sb_seed_lists **lists, sb_error *error)
{
    sb_config chosen;
    const sb_method_entry *entry = NULL;
    sb_list_options wanted;
    sb_recipe recipe;
    *lists = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    if (method->select) return sb_ask_method(graph, method, &k, 1, settings, options, lists, error);
    if (!method->name) return SB_REFUSE(error, "a method needs a name or a function");
    SB_TRY(sb_take_list_options(&wanted, options, error));
    SB_TRY(sb_config_check(&chosen, error));
    SB_TRY(sb_find_entry(method->name, &entry, &recipe, error));
    const bool takes_lists = sb_setting_is_used("lists", method->name, graph, &chosen);
    const bool random = takes_lists || entry->describe_lists;
    const bool several = takes_lists && wanted.lists;

    open_lists open;
    SB_TRY(start_lists(graph, k, several ? wanted.lists : 1, &open, error));
    open.stored->shown.random = random;
    if (entry->info.traits & SB_SIZED)
        sb_append(open.stored->prefix_note, sizeof open.stored->prefix_note,
                  "for a smaller k its seeds are the first of those for k = %" PRIu32
                  ", and differ from those that it chooses for that k alone",
                  k);
    const sb_status status = fill_lists(method, entry, &chosen, wanted.patience, &open, error);
    if (status == SB_OK) *lists = &open.stored->shown;
    else sb_seed_lists_free(&open.stored->shown);
    return status;
}

sb_status sb_seed_lists_of(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_seed_lists **lists,
                           sb_error *error)
{
    open_lists open;
    *lists = NULL;
    SB_TRY(sb_check_seeds(graph, seeds, k, error));
    SB_TRY(start_lists(graph, k, 1, &open, error));
    memcpy(open.seeds, seeds, k * sizeof *seeds);
    *lists = &open.stored->shown;
    return SB_OK;
}

sb_status sb_seed_lists_read(const sb_graph *graph, const char *path, const sb_seed_lists **lists, sb_error *error)
{
    sb_pool pool = {0};
    sb_seed_list list;
    *lists = NULL;
    sb_status status = sb_read_seeds(path, graph, &pool, &list, error);
    if (status == SB_OK) status = sb_seed_lists_of(graph, list.nodes, list.count, lists, error);
    sb_pool_free(&pool);
    return status;
}

sb_status sb_seed_lists_first(const sb_seed_lists *all, uint32_t count, const sb_seed_lists **lists, sb_error *error)
{
    *lists = NULL;
    if (count < 1 || count > all->count)
        return SB_REFUSE(error, "there are %" PRIu32 " lists, not %" PRIu32, all->count, count);
    sb_pool pool = {0};
    sb_stored_lists *part = SB_TAKE(&pool, sb_stored_lists, 1);
    if (!part) return SB_OUT_OF_MEMORY(error);
    *part = *sb_stored(all);
    part->shown.count = count;
    part->pool = pool;
    *lists = &part->shown;
    return SB_OK;
}

const sb_node *sb_seeds_of(const sb_seed_lists *lists, uint32_t list, sb_node k)
{
    if (list >= lists->count || k > lists->k) return NULL;
    if (!lists->by_size) return lists->seeds + (size_t)list * lists->k;
    const sb_node *own = sb_stored(lists)->seeds_by_k[k];
    return own ? own + (size_t)list * k : NULL;
}

sb_status sb_check_sizes(const sb_graph *graph, const sb_seed_lists *lists, const sb_node *sizes, size_t size_count,
                         sb_error *error)
{
    if (!size_count) return SB_REFUSE(error, "a comparison needs a method and a size");
    for (size_t i = 0; i < size_count; i++)
        if (sizes[i] <= (i ? sizes[i - 1] : 0)) return SB_REFUSE(error, "sizes must increase, from 1 or more");
    if (sizes[size_count - 1] > graph->nodes)
        return SB_REFUSE(error, "k must be from 1 to the graph's %" PRIu32 " nodes, not %" PRIu32, graph->nodes,
                         sizes[size_count - 1]);
    if (!lists) return SB_OK;
    if (sb_stored(lists)->graph != graph) return SB_REFUSE(error, "the seed lists are of another graph");
    if (sizes[size_count - 1] > lists->k)
        return SB_REFUSE(error, "a list holds %" PRIu32 " seeds, fewer than k = %" PRIu32, lists->k,
                         sizes[size_count - 1]);
    for (size_t i = 0; i < size_count; i++)
        if (!sb_seeds_of(lists, 0, sizes[i]))
            return SB_REFUSE(error, "a method's seeds depend on k, and it was not asked for k = %" PRIu32, sizes[i]);
    return SB_OK;
}

/* Then one of them stands for all. */
static bool lists_are_equal(const sb_seed_lists *lists, sb_node k)
{
    for (uint32_t list = 1; list < lists->count; list++)
        if (memcmp(sb_seeds_of(lists, 0, k), sb_seeds_of(lists, list, k), k * sizeof(sb_node)) != 0) return false;
    return true;
}

sb_status sb_make_request(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                          const sb_node *sizes, size_t size_count, sb_pool *pool, sb_request *request, sb_error *error)
{
    if (!method_count) return SB_REFUSE(error, "a comparison needs a method and a size");
    size_t lists = 0;
    for (size_t i = 0; i < method_count; i++) {
        SB_TRY(sb_check_sizes(graph, methods[i], sizes, size_count, error));
        lists += methods[i]->count;
    }
    const size_t k = sizes[size_count - 1];
    uint32_t *list_counts = SB_TAKE(pool, uint32_t, method_count);
    sb_node *seeds = SB_TAKE(pool, sb_node, lists * k);
    sb_node *own_sizes = SB_TAKE(pool, sb_node, size_count);
    const sb_list_source **sources = SB_TAKE(pool, const sb_list_source *, method_count);
    SB_TRY(sb_pool_status(pool, error));
    memcpy(own_sizes, sizes, size_count * sizeof *sizes);
    *request = (sb_request){.seeds = seeds,
                            .list_counts = list_counts,
                            .methods = method_count,
                            .sizes = own_sizes,
                            .size_count = size_count,
                            .sources = sources};
    for (size_t i = 0; i < method_count; i++) {
        list_counts[i] = lists_are_equal(methods[i], (sb_node)k) ? 1 : methods[i]->count;
        sources[i] = sb_stored(methods[i])->source;
        for (uint32_t list = 0; list < list_counts[i]; list++) {
            memcpy(seeds, sb_seeds_of(methods[i], list, (sb_node)k), k * sizeof *seeds);
            seeds += k;
        }
    }
    return SB_OK;
}
