/* compare and block, which differ only in their problem. */
#include "base/numbers.h"
#include "command/chosen_rows.h"
#include "command/command_report.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"
#include "output/words.h"
#include "report/layout.h"
#include "support/files.h"
#include "support/progress.h"

#include <assert.h>
#include <math.h>

static field x_of(const trial *work)
{
    static const field limits[] = {[SB_BY_COUNT] = F_K, [SB_BY_BUDGET] = F_BUDGET, [SB_BY_REACH] = F_REACH};
    if (work->curve) return F_STEP;
    if (work->sizes.count > 1) return limits[limit_of(work->settings.problem)];
    return work->probabilities.count > 1 ? F_P : NO_FIELD;
}

static const char *command_of(const arguments *given) { return given->families & FOR_BLOCK ? "block" : "compare"; }

static trial_list trials_from(const arguments *given, const sb_config *settings)
{
    const bool certify = option(given, "--certify") != NULL;
    const char *chance = certify ? option(given, "--delta") : peek_at_option(given, "--delta");
    const double delta = chance ? read_real("--delta", chance, 1e-30, 0.99) : DEFAULT_DELTA;
    if (option(given, "--curve") && certify)
        REFUSE("--certify bounds the spread at the end, so it does not go with --curve; use --steps");
    if (option(given, "--by-group") && certify)
        REFUSE("--certify has no bound for each group, so it does not go with --by-group");
    if (option(given, "--chosen") &&
        (option(given, "--by-group") || option(given, "--curve") || option(given, "--out")))
        REFUSE("--chosen runs no cascades, so it goes with none of --by-group, --curve and --out");
    const trial_list all = operand_trials(command_of(given), given, settings);
    for (trial *work = all.items; work < all.items + all.count; work++) {
        work->certify.effort = certify;
        work->certify.delta = delta;
        set_problem(work, given);
    }
    return all;
}

/* Such as "k = 10". */
static const char *limit_text(const trial *work, size_t index)
{
    static const char *const names[] = {[SB_BY_COUNT] = "k", [SB_BY_BUDGET] = "budget", [SB_BY_REACH] = "reach"};
    const sb_limit limit = limit_of(work->settings.problem);
    if (limit != SB_WHOLE_LISTS && !isnan(work->sizes.percents[index]))
        return format_text("%s = %g%%", names[limit], work->sizes.percents[index]);
    return limit == SB_WHOLE_LISTS ? "" : format_text("%s = %.10g", names[limit], limit_at(work, index));
}

/* A part has one p, and if it is a curve one k. It gets a panel for each of those that is not the figure's x. */
static trial_list split_trial(const trial *work)
{
    trial_list parts = {0};
    for (size_t p = 0; p < sb_max(1, work->probabilities.count); p++)
        for (size_t i = 0; i < (work->curve ? work->sizes.count : 1); i++) {
            trial part = at_probability(work, p);
            part.probabilities = (number_list){0};
            part.sweeps_p = work->probabilities.count > 1;
            if (work->probabilities.count > 1 && x_of(work) != F_P)
                part.panel = format_text("p = %s", swept_p_text(&part));
            if (work->curve) part = at_limit(&part, i);
            if (work->curve) part.panel = joined(part.panel, limit_text(work, i));
            PUSH(&parts, part);
        }
    return parts;
}

typedef struct {
    bool several_p;
    double spread_seconds;
} whole_comparison;

static bool comparison_cell(const char *column, const point *one, const void *context, cell *value)
{
    const whole_comparison *whole = context;
    if (same(column, "p")) *value = number_cell(whole->several_p ? one->setting.p : NAN);
    else if (same(column, "spread_seconds")) *value = number_cell(whole->spread_seconds);
    else if (same(column, "lists")) *value = number_cell(isnan(one->selection.lists) ? 1 : one->selection.lists);
    else if (same(column, "error_of")) *value = text_cell(one->selection.lists == 1 ? "one list" : "method");
    else return false;
    return true;
}

typedef struct {
    point_list points;    /* as they were measured */
    point_list by_method; /* in the order of the rows */
    point_list timed;     /* the last cell of each graph */
    double spread_seconds;
} comparison;

static void run_on_graph(const trial *work, comparison *found)
{
    const trial_list parts = split_trial(work);
    point_list points = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const size_t first = points.count;
        spread_measure.run(&parts.items[i], &points);
        found->spread_seconds += field_of(&points.items[first], F_SPREAD_SECONDS);
    }
    assert(points.items);
    tell_notes(&points);
    tell_of_missed_reaches(&points);
    for (size_t i = 0; i < points.count; i++) {
        PUSH(&found->points, points.items[i]);
        if (i + work->cell_size + (work->certify.effort > 0) >= points.count) PUSH(&found->timed, points.items[i]);
    }
    for (size_t method = 0; method < work->cell_size; method++)
        for (const point *one = points.items; one < points.items + points.count; one++)
            if (one->cell_size && one->place == method) PUSH(&found->by_method, *one);
}

/* Such as "50 seeds" or "budget = 100". It is empty where the graphs differ in that. */
static const char *largest_limit(const trial_list *all, bool counts_seeds)
{
    const trial *work = all->items;
    const size_t last = work->sizes.count - 1;
    if (all->count > 1 && isnan(work->sizes.percents[last]))
        for (const trial *other = work; other < all->items + all->count; other++)
            if (limit_at(other, other->sizes.count - 1) != limit_at(work, last)) return "";
    if (!counts_seeds) return limit_text(work, last);
    return all->count > 1 && !isnan(work->sizes.percents[last])
               ? format_text("%g%% of the nodes", work->sizes.percents[last])
               : counted(largest_k(work), "seed");
}

static bool counts_seeds(const trial *work)
{
    return merit_in(work) == F_MEAN && limit_of(work->settings.problem) == SB_BY_COUNT;
}

static figure main_figure(const trial_list *all, const point_list *points, const arguments *given)
{
    static const field errors[FIELD_COUNT] = {[F_MEAN] = F_STDERR, [F_OUTBREAK] = F_STDERR, [F_COST] = F_COST_STDERR};
    const trial *work = all->items;
    const field x = x_of(work);
    const field y = merit_in(work);
    const char *noun = y == F_OUTBREAK ? "Outbreak" : y == F_COST ? "Seeds needed" : "Spread";
    const char *limit = largest_limit(all, counts_seeds(work));
    const char *title = noun;
    if (work->curve) title = format_text("%s over time", noun);
    else if (counts_seeds(work) && *limit) title = format_text("Spread of %s%s", x == F_K ? "up to " : "", limit);
    else if (work->sizes.count == 1) title = joined(noun, limit);
    return (figure){.suite_name = command_of(given),
                    .name = y == F_OUTBREAK ? "outbreak"
                            : y == F_COST   ? "seeds-needed"
                                            : "spread",
                    .title = title,
                    .caption =
                        format_text("%s; %.0f cascades.", describe_processes(all), field_of(points->items, F_RUNS)),
                    .remark = "",
                    .panel_label = "",
                    .plot = x == NO_FIELD ? PLOT_BARS : PLOT_LINES,
                    .x = x,
                    .y = y,
                    .error = errors[y],
                    .leaderboard = y == F_MEAN && !work->by_group,
                    .blocks_edges = y == F_OUTBREAK && work->settings.problem->chosen == SB_BLOCKED_EDGES,
                    .style = *style_from(given),
                    .points = *points};
}

static void add_times(const trial_list *trials, figure shown, const point_list *timed, report *all)
{
    const trial *work = trials->items;
    const char *limit = largest_limit(trials, counts_seeds(work));
    shown.points = *timed;
    shown.leaderboard = false;
    shown.style.x_label = shown.style.y_label = NULL; /* Those that were given are for the main figure. */
    bool selects = false;
    for (size_t i = 0; i < work->cell_size; i++) {
        const trial_method *who = &work->methods.items[i];
        selects |= who->added ? shown.points.items[i].selection.seconds > 0
                              : !(method_info(NULL, who->method)->traits & SB_FROM_FILE);
    }
    if (!selects) return;
    figure times = shown;
    times.name = "seconds";
    times.title = counts_seeds(work) ? format_text("Time to select %s", limit) : joined("Time to select", limit);
    times.caption = "From the loaded graph, with all preprocessing.";
    times.plot = PLOT_BARS;
    times.x = NO_FIELD;
    times.error = F_SELECT_STDERR;
    times.y = F_SELECT_SECONDS;
    times.log_y = true;
    add_figure(all, times);
    if (shown.y != F_MEAN) return;
    if (shown.x == F_P) shown.caption = format_text("%s At the last p.", shown.caption);
    shown.name = "pareto";
    shown.title = "Spread against selection time";
    shown.caption = format_text("%s The steps join the methods that no other beats on both counts.", shown.caption);
    shown.plot = PLOT_PARETO;
    shown.x = F_SELECT_SECONDS;
    shown.log_x = true;
    add_figure(all, shown);
}

static figure of_shares(const trial *work, figure shown)
{
    const bool blocking = is_blocking(work->settings.problem);
    shown.name = work->by_group ? "group-shares" : blocking ? "greatest-share" : "least-share";
    shown.title = work->by_group ? "The share infected in each group" : "The worst group";
    shown.y = work->by_group ? F_FRACTION : blocking ? F_GREATEST_SHARE : F_LEAST_SHARE;
    shown.error = work->by_group ? F_FRACTION_STDERR : blocking ? F_GREATEST_SHARE_STDERR : F_LEAST_SHARE_STDERR;
    shown.leaderboard = false;
    if (!work->by_group) shown.style.y_label = NULL;
    return shown;
}

static figure table_of(const trial *work, figure shown)
{
    if (work->by_group) return as_table(of_shares(work, shown));
    if (work->group_names) {
        const figure shares = of_shares(work, shown);
        shown.beside.wanted = true;
        shown.beside.y = shares.y;
        shown.beside.error = shares.error;
    }
    return as_table(shown);
}

static int print_chosen(const trial_list *trials, const arguments *given)
{
    table rows = {0};
    for (size_t i = 0; i < trials->count; i++) {
        const trial_list parts = split_trial(&trials->items[i]);
        put_chosen(&rows, &parts, trials->count > 1);
    }
    print_table(&rows, option(given, "--format"));
    return 0;
}

int compare_command(const arguments *given, const sb_config *settings)
{
    const trial_list trials = trials_from(given, settings);
    const bool only_chooses = option(given, "--chosen");
    if (option(given, "--out")) make_folders(option(given, "--out"));
    forecast expected = {0};
    for (size_t graph = 0; graph < trials.count; graph++) {
        const trial_list parts = split_trial(&trials.items[graph]);
        for (size_t i = 0; i < parts.count; i++)
            (only_chooses ? plan_all_seeds : spread_measure.plan)(&parts.items[i], &expected);
    }
    progress_expect(expected.weight);
    for (size_t i = 0; i < trials.count; i++) trials.items[i] = with_working_methods(&trials.items[i]);
    if (only_chooses) return print_chosen(&trials, given);
    comparison found = {0};
    for (size_t i = 0; i < trials.count; i++) run_on_graph(&trials.items[i], &found);

    const trial *work = trials.items;
    table rows = result_rows(work->by_group ? "by-group" : command_of(given), &found.by_method, comparison_cell,
                             &(whole_comparison){work->probabilities.count > 1, found.spread_seconds});
    const figure shown = main_figure(&trials, &found.points, given);
    const figure tabled = table_of(work, shown);
    print_results(&rows, &tabled, given);
    if (!option(given, "--out")) return 0;
    report all = open_report("Methods compared on", &trials, &rows, &tabled, given);
    if (!work->by_group) add_figure(&all, shown);
    if (work->group_names) add_figure(&all, of_shares(work, shown));
    if (!work->by_group) add_times(&trials, shown, &found.timed, &all);
    return publish(&all);
}
