#include "measures/seed_cache.h"

#include "added/added_results.h"
#include "base/numbers.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    const loaded_graph *source;
    const char *key;
    sb_node k; /* the most that any plan asked for */
    sb_list_options options;
    const sb_seed_lists *lists; /* NULL until they are selected */
    bool scores_planned;
    const sb_node_scores *scores; /* likewise */
    uint32_t dismantlings_planned;
    LIST_OF(const sb_dismantling *) dismantlings;
} cached_seeds;

static uint32_t lists_of(const trial *work, const trial_method *who)
{
    return sb_setting_is_used("lists", who->method, work->source->graph, &work->settings)
               ? (uint32_t)sb_max(1, who->lists)
               : 1;
}

/* Holds only what the method's seeds depend on. */
static const char *key_of(const trial *work, const trial_method *who)
{
    const char *method = who->method;
    const unsigned traits = method_info(work->where, method)->traits;
    const sb_config process = resolved_settings(work);
    buffer key = {0};
    add(&key, "%s\n%" PRIu64, method, process.seed);
    /* A model with weights ignores a number for p, but a heuristic takes it. A rate counts only beside that of
     * recovery. */
    if (traits & (SB_USES_P | SB_USES_MODEL) && !parameter_of(method, "p"))
        add(&key, " %d %a %a", process.probabilities,
            sb_model_has(&process, SB_BY_WEIGHTS) ? work->settings.p : process.p,
            sb_model_has(&process, SB_BY_RATES) ? process.q : 0);
    if (traits & SB_USES_MODEL)
        add(&key, " %d %a %a %a %" PRIu64, process.model, process.q, process.theta, process.steps, process.memory);
    if (traits & SB_USES_MODEL) add(&key, " %" PRIu32, process.start);
    if (traits & SB_SIZED) add(&key, " %" PRIu32, largest_k(work));
    /* Such a method has several lists unless a number of them is asked for. */
    if (traits & SB_FRESH_LISTS) add(&key, " %" PRIu32, lists_of(work, who));
    if (work->target) add(&key, " target %" PRIu32, work->target);
    add(&key, "%s", problem_key(work->settings.problem, work->source->graph));
    return key.items;
}

static cached_seeds *entry_for(const trial *work, const trial_method *who)
{
    static LIST_OF(cached_seeds *) cache;
    const char *key = key_of(work, who);
    check_at(work->where, sb_method_check(who->method, work->source->graph, &work->settings, &failure));
    use_settings(who->method, work->source->graph, &work->settings);
    for (size_t i = 0; i < cache.count; i++)
        if (cache.items[i]->source == work->source && same(cache.items[i]->key, key)) return cache.items[i];
    const char *file = parameter_of(who->method, "file");
    if (file && !same(file, "-") && !file_exists(file))
        check_at(work->where, sb_seed_lists_read(work->source->graph, file, &(const sb_seed_lists *){NULL}, &failure));
    cached_seeds *fresh = NEW(cached_seeds, 1);
    *fresh = (cached_seeds){.source = work->source, .key = key, .options.size = sizeof(sb_list_options)};
    PUSH(&cache, fresh);
    return fresh;
}

/* A rough guess in seconds, which only the progress bar uses. */
static double selection_weight(const trial *work, const trial_method *who)
{
    const double an_arc = 2e-8;
    const double a_sampled_arc = 2e-6;
    const sb_graph *graph = work->source->graph;
    const double size = 2 * (double)sb_graph_edges(graph) + sb_graph_nodes(graph);
    if (method_info(work->where, who->method)->traits & SB_SAMPLED)
        return lists_of(work, who) * fmin(2, a_sampled_arc * size);
    const char *pivots = parameter_of(who->method, "pivots");
    const double sources = pivots ? read_real(work->where, pivots, 0, INFINITY) : sb_graph_nodes(graph);
    const double rounds = strstr(who->method, "adaptive") ? largest_k(work) : 1;
    double a_source = 0;
    if (strstr(who->method, "betweenness")) a_source = 7e-10;
    if (strstr(who->method, "closeness")) a_source = 4e-11;
    return lists_of(work, who) * rounds * size * (an_arc + a_source * sources);
}

static double patience_for(const trial *work, const trial_method *who)
{
    if (who->always_repeat) return INFINITY;
    if (!work->timed) return 0;
    if (work->quick) return SB_PATIENCE / 100;
    return work->many_times ? SB_PATIENCE / 10 : SB_PATIENCE;
}

static const char *identity_of(const trial *work, const trial_method *who)
{
    const char *file = parameter_of(who->method, "file");
    const char *contents = file ? file_sha256(file) : NULL;
    return format_text("%s\n%s\n%" PRIu32 "\n%s", who->series, who->method, lists_of(work, who),
                       contents ? contents : "");
}

void plan_seeds(const trial *work, const trial_method *who, forecast *expected)
{
    if (who->added) {
        plan_added(work, who, expected);
        return;
    }
    cached_seeds *seeds = entry_for(work, who);
    expect_step(work, identity_of(work, who), seeds->k ? 0 : selection_weight(work, who), expected);
    seeds->k = (sb_node)sb_max(seeds->k, sb_max(1, largest_k(work)));
    seeds->options.lists = (uint32_t)sb_max(seeds->options.lists, lists_of(work, who));
    seeds->options.patience = fmax(seeds->options.patience, patience_for(work, who));
}

void plan_all_seeds(const trial *work, forecast *expected)
{
    for (size_t i = 0; i < work->methods.count; i++) plan_seeds(work, &work->methods.items[i], expected);
}

/* Another figure may have asked for more lists, which must not change this one. */
static const sb_seed_lists *at_most(const sb_seed_lists *all, uint32_t count)
{
    if (all->count <= count) return all;
    const sb_seed_lists *fewer;
    check(sb_seed_lists_first(all, count, &fewer, &failure));
    return keep_lists(fewer);
}

const sb_seed_lists *seeds_for(const trial *work, const trial_method *who)
{
    if (who->added) return at_most(added_result_for(work, who)->lists, (uint32_t)sb_max(1, who->lists));
    cached_seeds *seeds = entry_for(work, who);
    if (!seeds->lists) {
        begin_step(work, who->method, selection_weight(work, who));
        const sb_method method = {.name = who->method};
        check_at(work->where, sb_seed_lists_select_with(work->source->graph, &method, seeds->k, &work->settings,
                                                        &seeds->options, &seeds->lists, &failure));
        keep_lists(seeds->lists);
    }
    return method_info(work->where, who->method)->traits & SB_FRESH_LISTS ? seeds->lists
                                                                          : at_most(seeds->lists, lists_of(work, who));
}

void describe_time(const trial *work, const trial_method *who, point *one)
{
    if (who->added && added_result_for(work, who)->process_time) one->selection.process_time = 1;
}

void describe_seeds(const trial *work, size_t index, const sb_seed_lists *seeds, uint64_t lists, point *one)
{
    const trial_method *who = &work->methods.items[index];
    const unsigned traits = who->added ? 0 : method_info(work->where, who->method)->traits;
    text_list notes = {0};
    describe_time(work, who, one);
    if (*seeds->note) PUSH(&notes, seeds->note);
    if (*seeds->prefix_note && one->setting.k < seeds->k) PUSH(&notes, seeds->prefix_note);
    if (seeds->random && lists == 1)
        PUSH(&notes, format_text("%sits error is for this one list of seeds, and --lists N averages over several",
                                 who->added ? "if it draws at random, " : ""));
    if (is_timed_as_process(one)) PUSH(&notes, PROCESS_TIME_NOTE);
    one->note = join_texts(&notes, "; ");
    one->doubtful = seeds->doubtful;
    if (seeds->random && lists) one->selection.lists = (double)lists;
    if (sb_graph_directed(work->source->graph) && !who->added)
        one->selection.ignores_direction = (traits & SB_UNDIRECTED_ONLY) != 0;
    if (!work->timed || one->kind == SPREAD_RESULT) return;
    one->selection.seconds = seeds->seconds[(size_t)one->setting.k - 1];
    one->selection.seconds_error = seeds->seconds_errors[(size_t)one->setting.k - 1];
}

void plan_scores(const trial *work, const trial_method *who, forecast *expected)
{
    if (who->added) {
        plan_added(work, who, expected);
        return;
    }
    cached_seeds *entry = entry_for(work, who);
    expect_step(work, identity_of(work, who), entry->scores_planned ? 0 : selection_weight(work, who), expected);
    entry->scores_planned = true;
}

static void release_scores(const void *scores) { sb_node_scores_free(scores); }

const sb_node_scores *scores_for(const trial *work, const trial_method *who)
{
    if (who->added) return &added_result_for(work, who)->scores;
    cached_seeds *entry = entry_for(work, who);
    if (entry->scores) return entry->scores;
    begin_step(work, who->method, selection_weight(work, who));
    const sb_method method = {.name = who->method};
    check_at(work->where, sb_score_nodes_with(work->source->graph, &method, &work->settings, &entry->scores, &failure));
    release_at_end(release_scores, entry->scores);
    return entry->scores;
}

uint32_t dismantlings_of(const trial *work, const trial_method *who)
{
    if (who->added) return seeds_for(work, who)->count;
    return sb_method_is_random(who->method, work->source->graph) ? (uint32_t)sb_max(1, who->lists) : 1;
}

void plan_dismantling(const trial *work, const trial_method *who, forecast *expected)
{
    if (who->added) {
        plan_added(work, who, expected);
        return;
    }
    cached_seeds *entry = entry_for(work, who);
    const uint32_t lists = dismantlings_of(work, who);
    if (sb_method_is_random(who->method, work->source->graph)) use_option("--lists");
    const char *identity = format_text("%s\n%" PRIu32, identity_of(work, who), lists);
    expect_step(work, identity, entry->dismantlings_planned < lists ? selection_weight(work, who) : 0, expected);
    entry->dismantlings_planned = (uint32_t)sb_max(entry->dismantlings_planned, lists);
}

static void release_dismantling(const void *dismantling) { sb_dismantling_free(dismantling); }

/* Judges an order that took so many seconds to make. */
static const sb_dismantling *judge_order(const trial *work, const sb_dismantling *given)
{
    const sb_dismantle_options options = {.size = sizeof options, .target = work->target, .reinsert = work->reinsert};
    const sb_dismantling *judged;
    check_at(work->where,
             sb_dismantle_order(work->source->graph, given->order, given->nodes, &options, &judged, &failure));
    release_at_end(release_dismantling, judged);
    sb_dismantling *whole = NEW(sb_dismantling, 1);
    *whole = *judged;
    whole->seconds += given->seconds;
    whole->note = given->note;
    whole->doubtful = given->doubtful;
    return whole;
}

const sb_dismantling *dismantling_for(const trial *work, const trial_method *who, uint32_t list)
{
    if (who->added) {
        const sb_seed_lists *lists = seeds_for(work, who);
        return judge_order(work, &(sb_dismantling){.nodes = lists->k,
                                                   .order = sb_seeds_of(lists, list, lists->k),
                                                   .seconds = lists->seconds[lists->k - 1],
                                                   .note = lists->note});
    }
    cached_seeds *entry = entry_for(work, who);
    if (!entry->dismantlings.count) begin_step(work, who->method, selection_weight(work, who));
    while (list >= entry->dismantlings.count) {
        const sb_dismantle_options options = {
            .size = sizeof options, .target = work->target, .list = (uint32_t)entry->dismantlings.count};
        const sb_dismantling *made;
        check_at(work->where, sb_dismantle_with(work->source->graph, &(sb_method){.name = who->method}, &work->settings,
                                                &options, &made, &failure));
        release_at_end(release_dismantling, made);
        PUSH(&entry->dismantlings, made);
    }
    return work->reinsert ? judge_order(work, entry->dismantlings.items[list]) : entry->dismantlings.items[list];
}
