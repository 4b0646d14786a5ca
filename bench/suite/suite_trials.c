/* From a suite's keys to trials. */
#include "added/added_results.h"
#include "base/config.h"
#include "base/numbers.h"
#include "claims/rule.h"
#include "suite/plan.h"

#include <math.h>
#include <omp.h>

const char *source_at(const scope *at)
{
    return at->own_source ? at->own_source : path_from_suite(at->file, text_or(at, "source", at->graph));
}

static sb_model model_at(const scope *at)
{
    const suite_entry model = look_up(at, "model");
    sb_config settings = sb_usual_config();
    if (model.value) apply_setting(&settings, NULL, model.where, model.key, model.value);
    return settings.model;
}

static uint64_t seed_at(const scope *at, const arguments *given)
{
    const suite_entry seed = look_up(at, "shuffle").value ? look_up(at, "seed") : (suite_entry){0};
    if (!seed.value || peek_at_option(given, "--seed")) return settings_from(given, NULL).seed;
    return read_count(seed.where, seed.value, 0, UINT64_MAX);
}

loaded_graph *load_at(const scope *at, const measure *measured, const arguments *given, const char **damage)
{
    static const char *const directions[] = {"declared", "undirected", "directed", NULL};
    const suite_entry direction = look_up(at, "direction");
    size_t index = SB_AS_DECLARED;
    if (direction.value)
        check_at(direction.where, sb_choose_word("direction", direction.value, directions, &index, &failure));
    const sb_read_options options = {.size = sizeof options,
                                     .direction = measured->dismantles ? SB_UNDIRECTED : (sb_direction)index,
                                     .weights = same(text_or(at, "p", ""), "file"),
                                     .largest_component = switch_at(at, "lcc"),
                                     .drop_isolated = switch_at(at, "drop-isolated"),
                                     .reverse = switch_at(at, "reverse"),
                                     .format = look_up(at, "input-format").value,
                                     .header = look_up(at, "header").value,
                                     .columns = look_up(at, "columns").value,
                                     .encoding = look_up(at, "encoding").value,
                                     .member = look_up(at, "member").value,
                                     .comments = look_up(at, "comments").value,
                                     .missing = look_up(at, "missing").value,
                                     .zeros = look_up(at, "zeros").value,
                                     .bipartite = switch_at(at, "bipartite") ? "yes" : NULL,
                                     .temporal = switch_at(at, "temporal"),
                                     .aggregate = switch_at(at, "aggregate"),
                                     .time = look_up(at, "time").value,
                                     .window = look_up(at, "window").value,
                                     .from = look_up(at, "from").value,
                                     .until = look_up(at, "until").value,
                                     .drop_quiet = look_up(at, "drop-quiet").value,
                                     .shuffle = look_up(at, "shuffle").value,
                                     .learn = look_up(at, "learn").value,
                                     .repeat = look_up(at, "repeat").value,
                                     .seed = seed_at(at, given),
                                     .rates = same(text_or(at, "p", ""), "file") &&
                                              sb_model_at(model_at(at))->traits & SB_BY_RATES};
    if (!at->own_source) return load_unless_damaged(source_at(at), options, given, damage);
    /* How a file is read is the user's to say, and which part of it is studied is the suite's too. */
    sb_read_options own = read_options_from(given, options.weights);
    if (measured->dismantles) own.direction = SB_UNDIRECTED;
    own.rates = options.rates;
    own.largest_component |= options.largest_component;
    own.drop_isolated |= options.drop_isolated;
    own.temporal |= options.temporal;
    own.aggregate |= options.aggregate;
    own.seed = options.seed;
    if (!own.learn) own.learn = options.learn;
    if (!own.shuffle) own.shuffle = options.shuffle;
    return load_graph(at->own_source, own, given);
}

/* `swept` is the key whose value is a list, or empty. */
static sb_config settings_at(const scope *at, const sb_graph *graph, const char *swept, const arguments *given)
{
    sb_config settings = usual_settings(graph);
    for (size_t i = 0; sb_setting_at(i); i++) {
        const suite_entry entry = look_up(at, sb_setting_at(i));
        if (entry.value && !same(entry.key, swept))
            apply_setting(&settings, graph, entry.where, entry.key, entry.value);
    }
    if (peek_at_option(given, "--runs"))
        settings.precision = 0; /* The option asks for so many, whatever the suite says. */
    apply_options(&settings, graph, given);
    return settings;
}

/* The method with the scope's pivots, if it takes any, and with its file found. */
static const char *method_as_run(const scope *at, const char *where, const char *method, const arguments *given)
{
    if (added_named(where, method, given)) return method;
    const sb_method_info *info = method_info(where, method);
    const char *file = parameter_of(method, "file");
    /* The file takes the rest of the text, so it is the last parameter. */
    if (file)
        return format_text("%.*s%s", (int)(strlen(method) - strlen(file)), method, path_from_suite(at->file, file));
    const suite_entry pivots = look_up(at, "pivots");
    bool takes_pivots = false;
    for (size_t i = 0; info->parameters[i]; i++) takes_pivots |= same(info->parameters[i]->name, "pivots");
    if (!pivots.value || !takes_pivots || option(given, "--exact") || parameter_of(method, "pivots")) return method;
    return format_text("%s:pivots=%.0f", method, (double)read_count(pivots.where, pivots.value, 1, SB_MAX_NODES));
}

/* A verdict must not hang on one lucky list, so a method that a claim rests on gets several unless it has them. */
static uint32_t lists_at(const scope *at, bool claimed, const arguments *given)
{
    enum { LISTS_FOR_A_CLAIM = 10 };
    const suite_entry entry = look_up(at, "lists");
    const uint32_t in_suite = entry.value ? (uint32_t)read_count(entry.where, entry.value, 1, SB_MAX_LISTS) : 1;
    const uint32_t lists = lists_from(given, in_suite);
    return claimed && lists == 1 ? LISTS_FOR_A_CLAIM : lists;
}

static trial_method method_at(const scope *at, const char *where, const char *series, double x, bool reference,
                              const arguments *given)
{
    const char *method = isnan(x) ? series : replace_all(series, "$x", format_text("%.12g", x));
    const added_method *added = added_named(where, method, given);
    const claimed_results claimed = claims_on(at, series, reference || (added && !is_among_methods(at->file, method)));
    return (trial_method){.series = series,
                          .method = method_as_run(at, where, method, given),
                          .parameter = x,
                          .reference = reference,
                          .lists = lists_at(at, claimed.seeds, given),
                          .always_repeat = claimed.time,
                          .added = added};
}

/* An added method joins the figures that a rule names it for, and all of them if the suite names it nowhere. */
static text_list added_series(const scope *at, const arguments *given)
{
    const added_list *all = added_methods(given);
    const text_list ruled = words_of_rules_on(at);
    text_list series = {0};
    for (const added_method *one = all->items; one < all->items + all->count; one++) {
        if (!is_named_in_suite(at->file, one->name)) PUSH(&series, one->name);
        for (size_t i = 0; i < ruled.count; i++)
            if (names_method(ruled.items[i], one->name)) PUSH(&series, ruled.items[i]);
    }
    return series;
}

/* Adds one cell. */
static void add_methods(const scope *at, double x, const measure *measured, const arguments *given, trial *work)
{
    enum { METHODS, REFERENCES, ADDED, KINDS };
    const suite_entry methods = look_up(at, "methods");
    const suite_entry references = look_up(at, "reference");
    const char *const wheres[KINDS] = {methods.where, references.where, at->own->where};
    /* Throughput is that of the simulator, and compares no methods. */
    const text_list written[KINDS] = {split_text(methods.value ? methods.value : "", ','),
                                      split_text(references.value ? references.value : "", ','),
                                      measured->y == F_RATE ? (text_list){0} : added_series(at, given)};
    if (!written[METHODS].count) REFUSE("%s: no methods are given", at->own->where);
    text_list seen = {0};
    for (size_t kind = 0; kind < KINDS; kind++)
        for (size_t i = 0; i < written[kind].count; i++) {
            if (find_text(&seen, written[kind].items[i]) < seen.count) continue;
            PUSH(&seen, written[kind].items[i]);
            PUSH(&work->methods, method_at(at, wheres[kind], written[kind].items[i], x, kind == REFERENCES, given));
        }
    work->cell_size = seen.count;
}

static number_list swept_values(const scope *at, const sb_graph *graph, const char *key)
{
    const suite_entry entry = look_up(at, key);
    number_list values = {0};
    if (entry.value && same(key, "p")) return read_probabilities(entry.where, entry.value, model_at(at), graph);
    if (entry.value) return read_numbers(entry.where, entry.value);
    if (!same(key, "threads")) REFUSE("%s: x needs its list, as in '%s = 0.1:0.5:0.1'", at->own->where, key);
    for (int threads = 1; threads < omp_get_max_threads(); threads *= 2) PUSH(&values, threads);
    PUSH(&values, omp_get_max_threads());
    return values;
}

field x_field(const scope *at, const measure *measured)
{
    static const field axes[] = {F_K,       F_STEP,  F_P,     F_Q,      F_LAMBDA, F_THETA,
                                 F_THREADS, F_NODES, F_EDGES, F_BUDGET, F_REACH};
    const char *name = look_up(at, "x").value;
    if (measured->y == F_LARGEST && (!name || same(name, "removed"))) return F_REMOVED;
    if (!name) return NO_FIELD;
    if (measured->of_single_nodes && same(name, "top")) return F_TOP;
    /* A method's parameter may have any of these names too. */
    if (sb_span_among(sb_span_of(name), (const char *const[]){"theta", "budget", "reach", "spread", "size", NULL}) &&
        (same(name, "spread") || same(name, "size") || !look_up(at, name).value) && look_up(at, "values").value)
        return F_PARAMETER;
    if (measured->takes_problem && same(name, "spread")) return F_MEAN;
    if (measured->by_group && same(name, "size")) return F_GROUP_SIZE;
    for (size_t i = 0; i < SB_COUNT(axes); i++)
        if (same(name, fields[axes[i]].column)) return axes[i];
    return same(name, "seconds") ? F_SELECT_SECONDS : F_PARAMETER;
}

/* One cell, or one for each value of a method's parameter. */
static void add_cells(const scope *at, field x, const measure *measured, const arguments *given, trial *work)
{
    const number_list values =
        x == F_PARAMETER ? swept_values(at, NULL, "values") : (number_list){&(double){NAN}, 1, 1};
    if (x == F_PARAMETER && !strstr(text_or(at, "methods", ""), "$x"))
        REFUSE("%s: x is not a setting, so a method must use it, as in idd2:alpha=$x", look_up(at, "x").where);
    for (size_t i = 0; i < values.count; i++) add_methods(at, values.items[i], measured, given, work);
}

/* Influence has no rule for stopping at a precision, so a number of runs that is only the limit of one does not count.
 */
static uint64_t runs_from_each_node(const scope *at, const arguments *given)
{
    const suite_entry runs = look_up(at, "runs");
    if (option(given, "--runs") && !option(given, "--precision"))
        return read_count("--runs", option(given, "--runs"), 1, SB_MAX_RUNS);
    if (runs.value && !look_up(at, "precision").value) return read_count(runs.where, runs.value, 1, SB_MAX_RUNS);
    return RUNS_FROM_EACH_NODE;
}

static void add_ranking_keys(const scope *at, field x, const measure *measured, const arguments *given, trial *work)
{
    const sb_graph *graph = work->source->graph;
    const suite_entry top = look_up(at, "top");
    work->sizes = read_seed_counts(NULL, "100%", graph);
    work->orders_all = true;
    work->tops = read_shares(top.where, top.value ? top.value : x == F_TOP ? DEFAULT_TOPS : DEFAULT_TOP, graph);
    if (work->tops.count > 1 && x != F_TOP) REFUSE("%s must be one share, unless x = top", top.where);
    if (x == F_P) work->probabilities = swept_values(at, graph, "p");
    if (x == F_P) work->settings = at_probability(work, 0).settings;
    work->settings.runs = runs_from_each_node(at, given);
    work->settings.precision = 0;
    add_cells(at, x, measured, given, work);
}

static void add_dismantling_keys(const scope *at, field x, const measure *measured, const arguments *given, trial *work)
{
    const suite_entry target = look_up(at, "target");
    const suite_entry removed = look_up(at, "removed");
    work->sizes = read_seed_counts(NULL, "100%", work->source->graph);
    work->orders_all = true;
    work->target = read_target(target.where, target.value, work->source->graph);
    work->reinsert = switch_at(at, "reinsert");
    if (removed.value) work->removed = read_numbers(removed.where, replace_all(removed.value, "%", ""));
    for (size_t i = 0; i < work->removed.count; i++)
        if (!(work->removed.items[i] >= 0 && work->removed.items[i] <= 100))
            REFUSE("%s must be percentages from 0 to 100", removed.where);
    add_cells(at, x, measured, given, work);
}

static written_value written_key(const scope *at, const char *key)
{
    const suite_entry entry = look_up(at, key);
    return (written_value){entry.value, entry.where};
}

/* FILE or FILE:COLUMN, with the file found beside the suite. */
static const char *table_from_suite(const suite *file, const char *text)
{
    const char *colon = strrchr(text, ':');
    if (!colon || path_from_suite(file, text) != text) return path_from_suite(file, text);
    return format_text("%s%s", path_from_suite(file, copy_span((sb_span){text, (size_t)(colon - text)})), colon);
}

static written_problem problem_at_scope(const scope *at, const measure *measured)
{
    written_problem text = {.k = written_key(at, "k"), .clips_k = at->own_source != NULL};
    if (!measured->takes_problem) return text;
    text.budget = written_key(at, "budget");
    text.reach = written_key(at, "reach");
    /* A figure's own budget or reach takes the place of a k that it only inherits. */
    scope own = *at;
    own.inherits = false;
    if ((look_up(&own, "budget").value || look_up(&own, "reach").value) && !look_up(&own, "k").value)
        text.k.value = NULL;
    for (size_t kind = 0; kind < (measured->blocks ? FACT_KINDS : SB_NODE_SOURCES); kind++) {
        text.facts[kind] = written_key(at, fact_keys[kind]);
        if (text.facts[kind].value) text.facts[kind].value = table_from_suite(at->file, text.facts[kind].value);
    }
    if (!measured->blocks) return text;
    const suite_entry block = look_up(at, "block");
    size_t edges = 0;
    if (block.value)
        check_at(block.where,
                 sb_choose_word("block", block.value, (const char *const[]){"nodes", "edges", NULL}, &edges, &failure));
    text.chosen = edges ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES;
    return text;
}

static void add_seed_keys(const scope *at, field x, const measure *measured, const arguments *given, trial *work)
{
    static const field axes[] = {
        [SB_BY_COUNT] = F_K, [SB_BY_BUDGET] = F_BUDGET, [SB_BY_REACH] = F_REACH, [SB_WHOLE_LISTS] = NO_FIELD};
    const suite_entry certify = look_up(at, "certify");
    const suite_entry delta = look_up(at, "delta");
    const suite_entry similar = look_up(at, "similar-to");
    const written_problem text = problem_at_scope(at, measured);
    take_problem(work, &text, given);
    work->by_group = measured->by_group;
    const field axis = axes[limit_of(work->settings.problem)];
    if (axis == NO_FIELD && !measured->takes_problem)
        REFUSE("%s cannot be all for the measure %s", text.k.where, measured->name);
    if (work->sizes.count > 1 && x != axis && x != NO_FIELD && x != F_MEAN)
        REFUSE("%s must be one number, unless x = %s", look_up(at, fields[axis].column).where, fields[axis].column);
    if ((x == F_K || x == F_BUDGET || x == F_REACH) && x != axis)
        REFUSE("%s: x needs its list, as in '%s = 10:50:10'", at->own->where, fields[x].column);
    add_cells(at, x, measured, given, work);
    if (certify.value)
        work->certify.effort = sb_is_digit(*certify.value) ? read_real(certify.where, certify.value, 0, 100)
                                                           : read_switch(certify.where, certify.value);
    if (work->curve && work->certify.effort > 0) REFUSE("%s does not go with x = step", certify.where);
    work->certify.delta = delta.value ? read_real(delta.where, delta.value, 1e-30, 0.99) : DEFAULT_DELTA;
    if (!similar.value) return;
    work->similar_to = method_at(at, similar.where, similar.value, NAN, true, given);
    work->similar_to.lists = 0;
    for (size_t i = 0; i < work->methods.count; i++)
        work->similar_to.lists = (uint32_t)sb_max(work->similar_to.lists, work->methods.items[i].lists);
}

trial_list trials_at(const scope *at, loaded_graph *source, const measure *measured, const arguments *given)
{
    const field x = x_field(at, measured);
    const bool swept = x == F_P || x == F_Q || x == F_LAMBDA || x == F_THETA || x == F_THREADS;
    const char *key = swept ? fields[x].column : "";
    trial work = {.where = at->own->where,
                  .source = source,
                  .graph_name = at->graph,
                  .panel = at->panel,
                  .curve = x == F_STEP,
                  .sweeps_p = x == F_P,
                  .quick = at->quick,
                  .certify.size = sizeof(sb_certify_options),
                  .threads = omp_get_max_threads()};
    work.settings = settings_at(at, work.source->graph, key, given);
    work.quantities = split_text(
        text_or(at, "quantities", "nodes, edges, mean_degree, max_degree, transitivity, assortativity"), ',');
    if (measured->of_single_nodes) add_ranking_keys(at, x, measured, given, &work);
    else if (measured->dismantles) add_dismantling_keys(at, x, measured, given, &work);
    else if (measured->needs_methods) add_seed_keys(at, x, measured, given, &work);

    if (x == F_P && look_up(at, "p").value) take_unit_of_p(&work, look_up(at, "p").value);

    trial_list all = {0};
    const number_list values =
        swept && !work.probabilities.count ? swept_values(at, source->graph, key) : (number_list){0};
    if (!values.count) PUSH(&all, work);
    for (size_t i = 0; i < values.count; i++) {
        const char *value = format_text("%.17g", values.items[i]);
        const char *where = look_up(at, key).where;
        if (x == F_THREADS) work.threads = (int)read_count(where, value, 1, MOST_THREADS);
        else apply_setting(&work.settings, source->graph, where, key, value);
        PUSH(&all, work);
    }
    return all;
}
