#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "report/report.h"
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
    table rows = result_rows("rank", &of_methods, ranking_cell, work);
    for (field which = 0; which < FIELD_COUNT; which++)
        if (find_text(&rows.columns, fields[which].column) < rows.columns.count)
            mark_best(&rows, fields[which].column, field_sense(which), "p");
    return rows;
}

static point_list points_of(const measure *measured, const trial *work)
{
    point_list points = {0};
    measured->run(work, &points);
    return points;
}

static int write_report(trial work, const point_list *points, const table *rows, const arguments *given)
{
    report all = {.out = option(given, "--out"),
                  .title = format_text("Methods ranked on %s", work.graph_name),
                  .given = given,
                  .settings = &work.settings};
    PUSH(&all.chapters, (chapter){.name = "rank", .title = "Figures", .citation = ""});
    write_table(format_text("%s/rank", all.out), rows);
    const bool swept = work.probabilities.count > 1;
    const char *process =
        format_text("%s; %.0f cascades from each node.", describe_process(&work), (double)work.settings.runs);
    figure shown = {.suite_name = "rank",
                    .name = "tau",
                    .title = "Kendall’s tau against influence",
                    .caption = format_text("%s The ceiling is what a perfect method would score at so many.", process),
                    .remark = "",
                    .panel_label = "p",
                    .plot = swept ? PLOT_LINES : PLOT_BARS,
                    .x = swept ? F_P : NO_FIELD,
                    .y = F_TAU_A,
                    .error = F_TAU_STDERR,
                    .style = *rows->style,
                    .points = *points};
    add_figure(&all, shown);

    /* The other two figures have a panel for each value of p, as far as a page holds them. */
    enum { MOST_PANELS = 9 };
    const size_t columns = swept ? work.probabilities.count : 1;
    const size_t panels = columns < MOST_PANELS ? columns : MOST_PANELS;

    if (panels < columns)
        tell_doubt("the figures of imprecision and influence show %zu of the %zu values of p, evenly spaced", panels,
                   columns);
    for (size_t i = 0; swept && i < panels; i++) PUSH(&work.as_panels, i * (columns - 1) / (panels - 1));
    work.tops = read_shares(NULL, DEFAULT_TOPS, work.source->graph);
    shown.style.x_label = shown.style.y_label = NULL; /* Those that were given are for the main figure. */
    shown.name = "imprecision";
    shown.title = "Imprecision of the top nodes";
    shown.caption = format_text("%s At 0, a method’s top nodes spread as far as the truly best.", process);
    shown.plot = PLOT_LINES;
    shown.x = F_TOP;
    shown.y = F_IMPRECISION;
    shown.error = NO_FIELD;
    shown.points = points_of(&tau_measure, &work);
    add_figure(&all, shown);
    shown.name = "influence";
    shown.title = "Each node’s influence against its score";
    shown.caption = process;
    shown.plot = PLOT_SCATTER;
    shown.x = F_SCORE;
    shown.y = F_INFLUENCE;
    shown.points = points_of(&influence_measure, &work);
    add_figure(&all, shown);
    return publish(&all);
}

int rank_command(const arguments *given, const sb_config *settings)
{
    trial work = operand_trial("rank", given, settings);
    const char *top = option(given, "--top") ? option(given, "--top") : DEFAULT_TOP;
    work.tops = read_shares("--top", top, work.source->graph);
    if (work.tops.count > 1) REFUSE("--top must be one share, not '%s'; --out draws the imprecision for many", top);
    if (option(given, "--out")) make_folders(option(given, "--out"));
    forecast expected = {0};
    tau_measure.plan(&work, &expected);
    progress_expect(expected.weight);
    work = with_working_methods(&work);
    const point_list points = points_of(&tau_measure, &work);
    tell_notes(&points);
    table rows = ranking_rows(&work, &points);
    rows.style = style_from(given);
    print_table(&rows, option(given, "--format"));
    return option(given, "--out") ? write_report(work, &points, &rows, given) : 0;
}
