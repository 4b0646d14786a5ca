#include "command/command_report.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "support/files.h"
#include "support/progress.h"

#include <math.h>

static bool ranking_cell(const char *column, const point *one, const void *work, cell *value)
{
    if (same(column, "p") && isnan(one->setting.p)) *value = text_cell(probability_text(work));
    else if (same(column, "ranked_by")) *value = text_cell(one->result.ranking.by_order == 1 ? "order" : "score");
    else return false;
    return true;
}

static table ranking_rows(const trial *work, const point_list *points)
{
    point_list of_methods = {0};
    for (size_t i = 0; i < points->count; i++)
        if (points->items[i].cell_size) PUSH(&of_methods, points->items[i]);
    return result_rows("rank", &of_methods, ranking_cell, work);
}

static point_list points_of(const measure *measured, const trial_list *trials)
{
    point_list points = {0};
    for (size_t i = 0; i < trials->count; i++) measured->run(&trials->items[i], &points);
    return points;
}

static const char *process_of(const trial_list *trials)
{
    return format_text("%s; %.0f cascades from each node.", describe_processes(trials),
                       (double)trials->items->settings.runs);
}

static figure tau_figure(const trial_list *trials, const point_list *points, const arguments *given)
{
    const bool swept = trials->items->probabilities.count > 1;
    return (figure){
        .suite_name = "rank",
        .name = "tau",
        .title = "Kendall’s tau against influence",
        .caption = format_text("%s The ceiling is what a perfect method would score at so many.", process_of(trials)),
        .remark = "",
        .panel_label = "p =",
        .plot = swept ? PLOT_LINES : PLOT_BARS,
        .x = swept ? F_P : NO_FIELD,
        .y = F_TAU_A,
        .error = F_TAU_STDERR,
        .style = *style_from(given),
        .points = *points};
}

/* The figures of imprecision and influence have a panel for each value of p, as far as a page holds them. */
static void choose_panels(trial *work, bool warns)
{
    enum { MOST_PANELS = 9 };
    const size_t columns = work->probabilities.count;
    const size_t panels = columns < MOST_PANELS ? columns : MOST_PANELS;
    if (panels < columns && warns)
        tell_doubt("the figures of imprecision and influence show %zu of the %zu values of p, evenly spaced", panels,
                   columns);
    for (size_t i = 0; panels > 1 && i < panels; i++) PUSH(&work->as_panels, i * (columns - 1) / (panels - 1));
    work->tops = read_shares(NULL, DEFAULT_TOPS, work->source->graph);
}

static void add_other_figures(const trial_list *trials, figure shown, report *all)
{
    for (size_t i = 0; i < trials->count; i++) choose_panels(&trials->items[i], i == 0);
    shown.style.x_label = shown.style.y_label = NULL; /* Those that were given are for the main figure. */
    shown.name = "imprecision";
    shown.title = "Imprecision of the top nodes";
    shown.caption = format_text("%s At 0, a method’s top nodes spread as far as the truly best.", process_of(trials));
    shown.plot = PLOT_LINES;
    shown.x = F_TOP;
    shown.y = F_IMPRECISION;
    shown.error = NO_FIELD;
    shown.points = points_of(&tau_measure, trials);
    add_figure(all, shown);
    shown.name = "influence";
    shown.title = "Each node’s influence against its score";
    shown.caption = process_of(trials);
    shown.plot = PLOT_SCATTER;
    shown.x = F_SCORE;
    shown.y = F_INFLUENCE;
    shown.points = points_of(&influence_measure, trials);
    add_figure(all, shown);
}

int rank_command(const arguments *given, const sb_config *settings)
{
    const trial_list trials = operand_trials("rank", given, settings);
    const char *top = option(given, "--top") ? option(given, "--top") : DEFAULT_TOP;
    forecast expected = {0};
    for (trial *work = trials.items; work < trials.items + trials.count; work++) {
        work->tops = read_shares("--top", top, work->source->graph);
        if (work->tops.count > 1)
            REFUSE("--top must be one share, not '%s'; --out draws the imprecision for many", top);
        tau_measure.plan(work, &expected);
    }
    if (option(given, "--out")) make_folders(option(given, "--out"));
    progress_expect(expected.weight);
    for (size_t i = 0; i < trials.count; i++) trials.items[i] = with_working_methods(&trials.items[i]);
    const point_list points = points_of(&tau_measure, &trials);
    tell_notes(&points);
    table rows = ranking_rows(trials.items, &points);
    const figure shown = tau_figure(&trials, &points, given);
    const figure tabled = as_table(shown);
    print_results(&rows, &tabled, given);
    if (!option(given, "--out")) return 0;
    report all = open_report("Methods ranked on", &trials, &rows, &tabled, given);
    add_figure(&all, shown);
    add_other_figures(&trials, shown, &all);
    return publish(&all);
}
