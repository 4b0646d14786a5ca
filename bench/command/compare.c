#include "base/numbers.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "report/layout.h"
#include "report/report.h"
#include "support/files.h"
#include "support/progress.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>

static field x_of(const trial *work)
{
    if (work->curve) return F_STEP;
    if (work->sizes.count > 1) return F_K;
    return work->probabilities.count > 1 ? F_P : NO_FIELD;
}

static trial trial_from(const arguments *given, const sb_config *settings)
{
    const bool curve = option(given, "--curve") != NULL;
    const bool certify = option(given, "--certify") != NULL;
    const char *chance = certify ? option(given, "--delta") : peek_at_option(given, "--delta");
    const double delta = chance ? read_real("--delta", chance, 1e-30, 0.99) : DEFAULT_DELTA;
    if (curve && certify) REFUSE("--certify bounds the spread at the end, so it does not go with --curve; use --steps");
    trial work = operand_trial("compare", given, settings);
    work.curve = curve;
    work.certify.effort = certify;
    work.certify.delta = delta;
    set_seed_counts(&work, given);
    return work;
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
            if (work->curve) {
                part.sizes =
                    (seed_counts){.counts = work->sizes.counts + i, .percents = work->sizes.percents + i, .count = 1};
                part.panel = joined(part.panel, format_text("k = %" PRIu32, work->sizes.counts[i]));
            }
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
    point_list by_method = {0};
    for (size_t method = 0; method < work->cell_size; method++)
        for (const point *one = points->items; one < points->items + points->count; one++)
            if (one->cell_size && one->place == method) PUSH(&by_method, *one);
    table rows = result_rows("compare", &by_method, comparison_cell,
                             &(whole_comparison){work->probabilities.count > 1, spread_seconds});
    mark_best(&rows, "mean", field_sense(F_MEAN), "p,k,step");
    return rows;
}

static int write_report(const trial *work, const point_list *points, const table *rows, const arguments *given)
{
    report all = {.out = option(given, "--out"),
                  .title = format_text("Methods compared on %s", work->graph_name),
                  .given = given,
                  .settings = &work->settings};
    assert(points->items);
    const char *caption =
        format_text("%s; %.0f cascades, with 95%% intervals.", describe_process(work), field_of(points->items, F_RUNS));
    PUSH(&all.chapters, (chapter){.name = "compare", .title = "Figures", .citation = ""});
    write_table(format_text("%s/compare", all.out), rows);
    const field x = x_of(work);
    const figure spread = {
        .suite_name = "compare",
        .name = "spread",
        .title = work->curve ? "Spread over time"
                             : format_text("Spread of %s%" PRIu32 " seeds", x == F_K ? "up to " : "", largest_k(work)),
        .caption = caption,
        .remark = "",
        .panel_label = "",
        .plot = x == NO_FIELD ? PLOT_BARS : PLOT_LINES,
        .x = x,
        .y = F_MEAN,
        .error = F_STDERR,
        .leaderboard = true,
        .style = *rows->style,
        .points = *points};
    add_figure(&all, spread);

    figure at_the_end = spread;
    const size_t last = work->cell_size + (work->certify.effort > 0);
    at_the_end.points = (point_list){points->items + points->count - last, last, last};
    at_the_end.leaderboard = false;
    at_the_end.style.x_label = at_the_end.style.y_label = NULL; /* Those that were given are for the main figure. */
    if (x == F_P) caption = format_text("%s At p = %g.", caption, at_the_end.points.items->setting.p);
    figure times = at_the_end;
    figure pareto = at_the_end;
    times.name = "seconds";
    times.title = format_text("Time to select %" PRIu32 " seeds", largest_k(work));
    times.caption = "From the loaded graph, with all preprocessing.";
    times.plot = PLOT_BARS;
    times.x = NO_FIELD;
    times.error = F_SELECT_STDERR;
    times.y = F_SELECT_SECONDS;
    times.log_y = true;
    add_figure(&all, times);
    pareto.name = "pareto";
    pareto.title = "Spread against selection time";
    pareto.caption = format_text("%s The steps join the methods that no other beats on both counts.", caption);
    pareto.plot = PLOT_PARETO;
    pareto.x = F_SELECT_SECONDS;
    pareto.log_x = true;
    add_figure(&all, pareto);
    return publish(&all);
}

int compare_command(const arguments *given, const sb_config *settings)
{
    trial work = trial_from(given, settings);
    if (option(given, "--out")) make_folders(option(given, "--out"));
    trial_list parts = split_trial(&work);
    forecast expected = {0};
    for (size_t i = 0; i < parts.count; i++) spread_measure.plan(&parts.items[i], &expected);
    progress_expect(expected.weight);
    work = with_working_methods(&work);
    parts = split_trial(&work);
    point_list points = {0};
    double spread_seconds = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const size_t first = points.count;
        spread_measure.run(&parts.items[i], &points);
        spread_seconds += field_of(&points.items[first], F_SPREAD_SECONDS);
    }
    assert(points.items);

    tell_notes(&points);
    table rows = comparison_rows(&work, &points, spread_seconds);
    rows.style = style_from(given);
    print_table(&rows, option(given, "--format"));
    return option(given, "--out") ? write_report(&work, &points, &rows, given) : 0;
}
