#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"
#include "report/report.h"
#include "support/files.h"
#include "support/progress.h"

#include <inttypes.h>
#include <math.h>

static bool dismantling_cell(const char *column, const point *one, const void *context, cell *value)
{
    (void)context;
    if (same(column, "fraction")) *value = number_cell(one->result.dismantling.size / one->setting.nodes);
    else if (same(column, "seconds")) *value = number_cell(one->selection.seconds);
    else if (same(column, "lists")) *value = number_cell(isnan(one->selection.lists) ? 1 : one->selection.lists);
    else return false;
    return true;
}

static table total_rows(const point_list *points)
{
    /* The last point is the bound. */
    table rows = result_rows("dismantle", &(point_list){.items = points->items, .count = points->count - 1},
                             dismantling_cell, NULL);
    mark_best(&rows, "size", field_sense(F_SIZE), "target");
    mark_best(&rows, "robustness", field_sense(F_ROBUSTNESS), "target");
    return rows;
}

static table curve_rows(const trial *work)
{
    const char *const *names = columns_of("dismantle-curve").items;
    table rows = {0};
    for (const trial_method *who = work->methods.items; who < work->methods.items + work->methods.count; who++) {
        const sb_dismantling *own = dismantling_for(work, who, 0);
        if (*own->note) tell_note(who->method, own->note, own->doubtful);
        for (sb_node q = 0; q < own->nodes; q++) {
            put_text(&rows, names[0], who->method);
            put_number(&rows, names[1], q + 1);
            put_text(&rows, names[2], sb_graph_label(work->source->graph, own->order[q]));
            put_number(&rows, names[3], own->largest[q + 1]);
        }
    }
    return rows;
}

static int write_report(const trial *work, const point_list *totals, const table *rows, const arguments *given)
{
    report all = {.out = option(given, "--out"),
                  .title = format_text("Dismantling %s", work->graph_name),
                  .given = given,
                  .settings = &work->settings};
    PUSH(&all.chapters, (chapter){.name = "dismantle", .title = "Figures", .citation = ""});
    write_table(format_text("%s/dismantle", all.out), rows);
    figure shown = {.suite_name = "dismantle",
                    .name = "largest",
                    .title = "The largest component as nodes are removed",
                    .caption = format_text("The target is %" PRIu32 " nodes, %s reinsertion.", work->target,
                                           work->reinsert ? "with" : "without"),
                    .remark = "",
                    .panel_label = "",
                    .plot = PLOT_LINES,
                    .x = F_REMOVED,
                    .y = F_LARGEST,
                    .error = F_VALUE_STDERR,
                    .style = *rows->style};
    largest_measure.run(work, &shown.points);
    add_figure(&all, shown);
    shown.style.x_label = shown.style.y_label = NULL; /* Those that were given are for the main figure. */
    shown.name = "size";
    shown.title = "Nodes to remove until the target is reached";
    shown.plot = PLOT_BARS;
    shown.x = NO_FIELD;
    shown.y = F_SIZE;
    shown.error = F_SIZE_STDERR;
    shown.points = *totals;
    add_figure(&all, shown);
    shown.name = "robustness";
    shown.title = "Robustness, of which less is better";
    shown.y = F_ROBUSTNESS;
    shown.error = F_ROBUSTNESS_STDERR;
    add_figure(&all, shown);
    return publish(&all);
}

int dismantle_command(const arguments *given, const sb_config *settings)
{
    const bool curve = option(given, "--curve") != NULL;
    const char *out = option(given, "--out");
    if (curve && lists_from(given, 1) > 1)
        REFUSE("--curve shows one order of each method, so it does not go with --lists");
    trial work = operand_trial("dismantle", given, settings);
    work.target = read_target("--target", option(given, "--target"), work.source->graph);
    work.reinsert = option(given, "--reinsert") != NULL;
    if (out) make_folders(out);
    forecast expected = {0};
    (curve && !out ? largest_measure : size_measure).plan(&work, &expected);
    progress_expect(expected.weight);
    work = with_working_methods(&work);
    point_list totals = {0};
    if (!curve || out) size_measure.run(&work, &totals);
    if (!curve) tell_notes(&totals);
    table rows = curve ? curve_rows(&work) : total_rows(&totals);
    rows.style = style_from(given);
    print_table(&rows, option(given, "--format"));
    return out ? write_report(&work, &totals, &rows, given) : 0;
}
