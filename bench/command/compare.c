/* compare and block, which differ only in their problem. */
#include "base/numbers.h"
#include "command/chosen_rows.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"
#include "report/layout.h"
#include "report/report.h"
#include "support/files.h"
#include "support/progress.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>

static field x_of(const trial *work)
{
    static const field limits[] = {[SB_BY_COUNT] = F_K, [SB_BY_BUDGET] = F_BUDGET, [SB_BY_REACH] = F_REACH};
    if (work->curve) return F_STEP;
    if (work->sizes.count > 1) return limits[limit_of(work->settings.problem)];
    return work->probabilities.count > 1 ? F_P : NO_FIELD;
}

static const char *command_of(const arguments *given) { return given->families & FOR_BLOCK ? "block" : "compare"; }

static trial trial_from(const arguments *given, const sb_config *settings)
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
    trial work = operand_trial(command_of(given), given, settings);
    work.certify.effort = certify;
    work.certify.delta = delta;
    set_problem(&work, given);
    return work;
}

/* Such as "k = 10". */
static const char *limit_text(const trial *work, size_t index)
{
    static const char *const names[] = {[SB_BY_COUNT] = "k", [SB_BY_BUDGET] = "budget", [SB_BY_REACH] = "reach"};
    const sb_limit limit = limit_of(work->settings.problem);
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
                part.panel = format_text("p = %.4g", part.settings.p);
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

static table comparison_rows(const trial *work, const point_list *points, double spread_seconds)
{
    const char *name = work->by_group ? "by-group" : is_blocking(work->settings.problem) ? "block" : "compare";
    point_list by_method = {0};
    for (size_t method = 0; method < work->cell_size; method++)
        for (const point *one = points->items; one < points->items + points->count; one++)
            if (one->cell_size && one->place == method) PUSH(&by_method, *one);
    table rows = result_rows(name, &by_method, comparison_cell,
                             &(whole_comparison){work->probabilities.count > 1, spread_seconds});
    const field merit = merit_in(work);
    const bool by_count = limit_of(work->settings.problem) == SB_BY_COUNT;
    mark_best(&rows, merit == F_COST && !work->by_group ? "cost" : "mean",
              merit == F_COST && work->by_group ? 0 : field_sense(merit),
              by_count ? "p,k,step,group" : "p,budget,reach,step,group");
    return rows;
}

static figure main_figure(const trial *work, const point_list *points, const char *name)
{
    static const field errors[FIELD_COUNT] = {[F_MEAN] = F_STDERR, [F_OUTBREAK] = F_STDERR, [F_COST] = F_COST_STDERR};
    const field x = x_of(work);
    const field y = merit_in(work);
    const char *noun = y == F_OUTBREAK ? "Outbreak" : y == F_COST ? "Seeds needed" : "Spread";
    const char *title = noun;
    if (work->curve) title = format_text("%s over time", noun);
    else if (y == F_MEAN && limit_of(work->settings.problem) == SB_BY_COUNT)
        title = format_text("Spread of %s%" PRIu32 " seeds", x == F_K ? "up to " : "", largest_k(work));
    else if (work->sizes.count == 1) title = joined(noun, limit_text(work, 0));
    return (figure){.suite_name = name,
                    .name = y == F_OUTBREAK ? "outbreak"
                            : y == F_COST   ? "seeds-needed"
                                            : "spread",
                    .title = title,
                    .caption = format_text("%s; %.0f cascades, with 95%% intervals.", describe_process(work),
                                           field_of(points->items, F_RUNS)),
                    .remark = "",
                    .panel_label = "",
                    .plot = x == NO_FIELD ? PLOT_BARS : PLOT_LINES,
                    .x = x,
                    .y = y,
                    .error = errors[y],
                    .leaderboard = y == F_MEAN && !work->by_group,
                    .blocks_edges = y == F_OUTBREAK && work->settings.problem->chosen == SB_BLOCKED_EDGES,
                    .points = *points};
}

static void add_times(const trial *work, figure shown, report *all)
{
    const size_t last = work->cell_size + (work->certify.effort > 0);
    shown.points = (point_list){shown.points.items + shown.points.count - last, last, last};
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
    times.title = limit_of(work->settings.problem) == SB_BY_COUNT && shown.y == F_MEAN
                      ? format_text("Time to select %" PRIu32 " seeds", largest_k(work))
                      : joined("Time to select", limit_text(work, work->sizes.count - 1));
    times.caption = "From the loaded graph, with all preprocessing.";
    times.plot = PLOT_BARS;
    times.x = NO_FIELD;
    times.error = F_SELECT_STDERR;
    times.y = F_SELECT_SECONDS;
    times.log_y = true;
    add_figure(all, times);
    if (shown.y != F_MEAN) return;
    if (shown.x == F_P) shown.caption = format_text("%s At p = %g.", shown.caption, shown.points.items->setting.p);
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

static int write_report(const trial *work, const point_list *points, const table *rows, const arguments *given)
{
    report all = {.out = option(given, "--out"),
                  .title = format_text("Methods compared on %s", work->graph_name),
                  .given = given,
                  .settings = &work->settings};
    PUSH(&all.chapters, (chapter){.name = command_of(given), .title = "Figures", .citation = ""});
    write_table(format_text("%s/%s", all.out, command_of(given)), rows);
    figure shown = main_figure(work, points, command_of(given));
    shown.style = *rows->style;
    if (!work->by_group) add_figure(&all, shown);
    if (work->group_names) add_figure(&all, of_shares(work, shown));
    if (!work->by_group) add_times(work, shown, &all);
    return publish(&all);
}

int compare_command(const arguments *given, const sb_config *settings)
{
    trial work = trial_from(given, settings);
    const bool only_chooses = option(given, "--chosen");
    if (option(given, "--out")) make_folders(option(given, "--out"));
    trial_list parts = split_trial(&work);
    forecast expected = {0};
    for (size_t i = 0; i < parts.count; i++)
        (only_chooses ? plan_all_seeds : spread_measure.plan)(&parts.items[i], &expected);
    progress_expect(expected.weight);
    work = with_working_methods(&work);
    parts = split_trial(&work);
    if (only_chooses) {
        const table rows = chosen_rows(&parts);
        print_table(&rows, option(given, "--format"));
        return 0;
    }
    point_list points = {0};
    double spread_seconds = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const size_t first = points.count;
        spread_measure.run(&parts.items[i], &points);
        spread_seconds += field_of(&points.items[first], F_SPREAD_SECONDS);
    }
    assert(points.items);

    tell_notes(&points);
    tell_of_missed_reaches(&points);
    table rows = comparison_rows(&work, &points, spread_seconds);
    rows.style = style_from(given);
    print_table(&rows, option(given, "--format"));
    return option(given, "--out") ? write_report(&work, &points, &rows, given) : 0;
}
