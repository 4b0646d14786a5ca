#include "command/command_report.h"
#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "input/styles.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"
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
    return result_rows("dismantle", &(point_list){.items = points->items, .count = points->count - 1}, dismantling_cell,
                       NULL);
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

static figure size_figure(const trial *work, const point_list *totals, const arguments *given)
{
    return (figure){.suite_name = "dismantle",
                    .name = "size",
                    .title = "Nodes to remove until the target is reached",
                    .caption = format_text("The target is %" PRIu32 " nodes, %s reinsertion.", work->target,
                                           work->reinsert ? "with" : "without"),
                    .remark = "",
                    .panel_label = "",
                    .plot = PLOT_BARS,
                    .x = NO_FIELD,
                    .y = F_SIZE,
                    .error = F_SIZE_STDERR,
                    .beside = {.wanted = true, .y = F_ROBUSTNESS, .error = F_ROBUSTNESS_STDERR},
                    .style = *style_from(given),
                    .points = *totals};
}

static void add_figures(const trial *work, figure sizes, report *all)
{
    figure curves = sizes;
    curves.name = "largest";
    curves.title = "The largest component as nodes are removed";
    curves.plot = PLOT_LINES;
    curves.x = F_REMOVED;
    curves.y = F_LARGEST;
    curves.error = F_VALUE_STDERR;
    curves.points = (point_list){0};
    largest_measure.run(work, &curves.points);
    add_figure(all, curves);
    sizes.style.x_label = sizes.style.y_label = NULL; /* Those that were given are for the curves. */
    add_figure(all, sizes);
    sizes.name = "robustness";
    sizes.title = "Robustness, of which less is better";
    sizes.y = F_ROBUSTNESS;
    sizes.error = F_ROBUSTNESS_STDERR;
    add_figure(all, sizes);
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
    const figure sizes = size_figure(&work, &totals, given);
    figure tabled = as_table(sizes);
    tabled.style.y_label = NULL;
    print_results(&rows, &tabled, given);
    if (!out) return 0;
    report all = open_report("Dismantling", &(trial_list){&work, 1, 1}, &rows, &tabled, given);
    add_figures(&work, sizes, &all);
    return publish(&all);
}
