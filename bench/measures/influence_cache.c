#include "measures/influence_cache.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    const loaded_graph *source;
    const char *key;
    bool planned;
    bool for_ranking;
    const sb_influence *influence; /* NULL until it is measured */
} cached_influence;

static const char *key_of(const trial *work)
{
    const sb_config process = resolved_settings(work);
    buffer key = {0};
    add(&key, "%d %d %a %a %a %a %" PRIu64 " %" PRIu64, process.model, process.probabilities, process.p, process.q,
        process.theta, process.steps, process.runs, process.seed);
    if (process.start) add(&key, " from %" PRIu32, process.start);
    if (process.precision > 0) add(&key, " within %a", process.precision);
    for (size_t i = 0; i < work->probabilities.count; i++) add(&key, " %a", work->probabilities.items[i]);
    return key.items;
}

static cached_influence *entry_for(const trial *work)
{
    static LIST_OF(cached_influence *) cache;
    const char *key = key_of(work);
    for (size_t i = 0; i < cache.count; i++)
        if (cache.items[i]->source == work->source && same(cache.items[i]->key, key)) return cache.items[i];
    cached_influence *fresh = NEW(cached_influence, 1);
    *fresh = (cached_influence){.source = work->source, .key = key};
    PUSH(&cache, fresh);
    return fresh;
}

/* A rough guess in seconds, which only the progress bar uses. */
static double weight_of(const trial *work, bool for_ranking)
{
    const double a_node = for_ranking ? 1e-7 : 1e-8;
    return a_node * fmin((double)work->settings.runs, work->settings.precision > 0 ? 1e4 : INFINITY) *
           sb_graph_nodes(work->source->graph) * fmax(1, (double)work->probabilities.count);
}

void plan_influence(const trial *work, bool for_ranking, forecast *expected)
{
    cached_influence *entry = entry_for(work);
    const double counted = entry->planned ? weight_of(work, entry->for_ranking) : 0;
    use_settings(NULL, work->source->graph, &work->settings);
    entry->planned = true;
    entry->for_ranking |= for_ranking;
    expect_step(work, entry->key, weight_of(work, entry->for_ranking) - counted, expected);
}

static void release_influence(const void *influence) { sb_influence_free(influence); }

const sb_influence *influence_for(const trial *work)
{
    cached_influence *entry = entry_for(work);
    if (entry->influence) return entry->influence;
    const sb_influence_options options = {.size = sizeof options,
                                          .p = work->probabilities.items,
                                          .p_count = work->probabilities.count,
                                          .for_ranking = entry->for_ranking};
    begin_step(work, "influence", weight_of(work, entry->for_ranking));
    check_at(work->where,
             sb_measure_influence_with(work->source->graph, &work->settings, &options, &entry->influence, &failure));
    release_at_end(release_influence, entry->influence);
    const sb_influence *found = entry->influence;
    if (found->runs_needed > 0)
        warn_of_precision(work->graph_name, &work->settings, found->runs, found->widest_interval, found->runs_needed);
    return found;
}
