#include "experiment/trial.h"

#include "base/numbers.h"
#include "support/progress.h"

#include <inttypes.h>
#include <math.h>

void expect_step(const trial *work, const char *what, double weight, forecast *expected)
{
    const sb_config *settings = &work->settings;
    buffer facts = {0};
    add(&facts, "%s %d %d %a %a %a %a %a", what, settings->model, settings->probabilities, settings->p, settings->q,
        settings->lambda, settings->theta, settings->steps);
    add(&facts, " %" PRIu64 " %a %" PRIu64 " %" PRIu64 " %s", settings->runs, settings->precision, settings->seed,
        settings->memory, settings->kernel ? settings->kernel : "");
    add(&facts, " %a %a %d %d %d", work->certify.effort, work->certify.delta, work->curve, work->timed, work->threads);
    expected->fingerprint = sb_digest(expected->fingerprint ^ loaded_digest(work->source), facts.items, facts.count);
    expected->weight += weight;
}

void begin_step(const trial *work, const char *what, double weight)
{
    progress_step(format_text("%s: %s", work->graph_name, what), weight);
}

sb_config resolved_settings(const trial *work)
{
    sb_config resolved = {.size = sizeof resolved};
    check_at(work->where, sb_config_resolve(work->source->graph, &work->settings, &resolved, &failure));
    return resolved;
}

const char *probability_text(const trial *work)
{
    static const char *const kinds[] = {[SB_P_WC] = "wc", [SB_P_TRIVALENCY] = "trivalency", [SB_P_FILE] = "file"};
    const sb_config process = resolved_settings(work);
    return process.probabilities == SB_P_UNIFORM ? format_text("%.15g", process.p) : kinds[process.probabilities];
}

trial at_probability(const trial *work, size_t index)
{
    trial one = *work;
    if (index >= work->probabilities.count) return one;
    one.settings.probabilities = SB_P_UNIFORM;
    one.settings.p = work->probabilities.items[index];
    return one;
}

point point_of(const trial *work, result_kind kind, size_t method_index, size_t size_index)
{
    const trial_method *who = &work->methods.items[method_index];
    const sb_graph *graph = work->source->graph;
    point one = blank_point(kind, work->graph_name, work->panel, who->series, who->method);
    one.setting = (point_setting){.parameter = who->parameter,
                                  .k = work->sizes.counts[size_index],
                                  .seed_percent = work->sizes.percents[size_index],
                                  .step = NAN,
                                  .p = work->settings.p,
                                  .q = work->settings.q,
                                  .lambda = work->settings.lambda,
                                  .theta = work->settings.theta,
                                  .threads = NAN,
                                  .nodes = sb_graph_nodes(graph),
                                  .edges = (double)sb_graph_edges(graph),
                                  .directed = sb_graph_directed(graph),
                                  .reference = who->reference ? 1 : NAN,
                                  .added = who->added ? 1 : NAN};
    one.place = method_index % work->cell_size;
    one.cell_size = work->cell_size;
    return one;
}

static const char *advice_on_precision(const sb_config *settings, uint64_t runs, double needed)
{
    if (needed <= (double)runs) return "most of that comes from the choice of seeds, so raise --lists";
    if (settings->runs < SB_MAX_RUNS) return format_text("it needs about %.2g, so raise the limit of --runs", needed);
    return format_text("it needs about %.2g, which would take very long; --runs %.2g allows them", needed,
                       fmin(1.5 * needed, 0.99 * (double)SB_MAX_RUNS));
}

void warn_of_precision(const char *name, const sb_config *settings, uint64_t runs, double widest, double needed)
{
    if (isinf(widest)) {
        tell_doubt("%s: the precision was not reached: a mean is still 0 after %.0f cascades, and its error says how "
                   "large it could be",
                   name, (double)runs);
        return;
    }
    tell_doubt("%s: the precision of ±%g%% was not reached: after %.0f cascades the widest interval is ±%.3g%%; %s",
               name, 100 * settings->precision, (double)runs, 100 * widest,
               advice_on_precision(settings, runs, needed));
}

static void release_spreads(const void *spreads) { sb_spreads_free(spreads); }

const sb_spreads *score_lists(const char *name, const sb_graph *graph, const sb_seed_lists *const *lists, size_t count,
                              seed_counts sizes, const sb_config *settings, bool curve)
{
    const sb_score_options options = {.size = sizeof options, .curve = curve};
    const sb_spreads *spreads;
    check(sb_score_with(graph, lists, count, sizes.counts, sizes.count, settings, &options, &spreads, &failure));
    release_at_end(release_spreads, spreads);
    const bool reached =
        spreads->runs_needed <= (double)spreads->runs && spreads->widest_interval <= settings->precision;
    if (settings->precision > 0 && !reached)
        warn_of_precision(name, settings, spreads->runs, spreads->widest_interval, spreads->runs_needed);
    return spreads;
}
