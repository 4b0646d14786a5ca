#include "experiment/trial.h"

#include "base/numbers.h"
#include "support/cluster.h"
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
    if (settings->start || settings->period > 0) add(&facts, " %" PRIu32 " %a", settings->start, settings->period);
    if (settings->problem) add(&facts, " %s %d", problem_key(settings->problem, work->source->graph), work->by_group);
    for (uint32_t group = 0; settings->problem && work->group_names && group < settings->problem->group_count; group++)
        add(&facts, "\n%s", work->group_names[group]);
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

const char *swept_p_text(const trial *work)
{
    if (!(work->threshold + work->critical > 0)) return format_text("%.4g", work->settings.p);
    return format_text("%.4g × %s", work->settings.p / (work->threshold + work->critical),
                       work->threshold > 0 ? "threshold" : "critical");
}

trial at_probability(const trial *work, size_t index)
{
    trial one = *work;
    if (index >= work->probabilities.count) return one;
    one.settings.probabilities = SB_P_UNIFORM;
    one.settings.p = work->probabilities.items[index];
    return one;
}

static double unit_in(const trial *work, const char *text, const char *name)
{
    const text_list items = split_text(text, ',');
    for (size_t i = 0; i < items.count; i++)
        if (!strstr(items.items[i], name)) return 0;
    return read_probabilities(work->where, name, work->settings.model, work->source->graph).items[0];
}

void take_unit_of_p(trial *work, const char *text)
{
    work->threshold = unit_in(work, text, "threshold");
    work->critical = unit_in(work, text, "critical");
}

/* It is rounded, so that a multiple is the same number on every graph. */
static double multiple_of(double p, double unit) { return unit > 0 ? round(1e9 * p / unit) / 1e9 : NAN; }

trial at_limit(const trial *work, size_t index)
{
    trial one = *work;
    one.sizes = (seed_counts){work->sizes.counts + index, work->sizes.percents + index, 1};
    one.settings.problem = problem_at(work->settings.problem, index);
    return one;
}

void take_problem(trial *work, const written_problem *text, const arguments *given)
{
    const stated_problem stated = state_problem(text, work->source, &work->settings, given);
    work->settings.problem = stated.problem;
    work->group_names = stated.group_names;
    work->sizes = stated.sizes;
    work->orders_all = false;
    (void)resolved_settings(work); /* This refuses what is wrong with it. */
}

double limit_at(const trial *work, size_t index)
{
    const sb_problem *problem = work->settings.problem;
    return problem && problem->limit_count ? problem->limits[index] : work->sizes.counts[index];
}

point point_of(const trial *work, result_kind kind, size_t method_index, size_t size_index)
{
    static const field limits[][2] = {[SB_BY_COUNT] = {F_K, F_SEED_PERCENT},
                                      [SB_BY_BUDGET] = {F_BUDGET, F_BUDGET_PERCENT},
                                      [SB_BY_REACH] = {F_REACH, F_REACH_PERCENT}};
    const trial_method *who = &work->methods.items[method_index];
    const sb_graph *graph = work->source->graph;
    const sb_limit limit = limit_of(work->settings.problem);
    point one = blank_point(kind, work->graph_name, work->panel, who->series, who->method);
    if (limit != SB_WHOLE_LISTS) {
        set_field(&one, limits[limit][0], limit_at(work, size_index));
        set_field(&one, limits[limit][1], work->sizes.percents[size_index]);
    }
    one.setting.parameter = who->parameter;
    one.setting.p = work->settings.p;
    one.setting.p_over_threshold = multiple_of(work->settings.p, work->threshold);
    one.setting.p_over_critical = multiple_of(work->settings.p, work->critical);
    one.setting.q = work->settings.q;
    one.setting.lambda = work->settings.lambda;
    one.setting.theta = work->settings.theta;
    one.setting.nodes = sb_graph_nodes(graph);
    one.setting.edges = (double)sb_graph_edges(graph);
    one.setting.directed = sb_graph_directed(graph);
    one.setting.reference = who->reference ? 1 : NAN;
    one.setting.added = who->added ? 1 : NAN;
    one.place = method_index % work->cell_size;
    one.cell_size = work->cell_size;
    return one;
}

void check_scoring(const trial *work)
{
    const char *where = work->where ? format_text("%s: ", work->where) : "";
    if (work->by_group && !work->group_names) REFUSE("%sa row for each group needs --groups", where);
    if (work->curve && work->group_names)
        REFUSE("%sshares of groups are counted at the end, so they do not go with a curve; use --steps", where);
    if (work->curve && limit_of(work->settings.problem) == SB_BY_REACH)
        REFUSE("%sa reach is of the spread at the end, so it does not go with a curve; use --steps", where);
    if ((work->settings.problem || sb_graph_steps(work->source->graph)) && cluster_size() > 1)
        tell_doubt("%sthe other ranks take no part in costs, benefits, groups, blocking or contacts", where);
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
