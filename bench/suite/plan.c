#include "suite/plan.h"

#include "added/added_results.h"
#include "base/numbers.h"
#include "claims/standings.h"
#include "input/styles.h"
#include "support/files.h"

#include <math.h>

static size_t choice_at(const scope *at, const char *key, const char *const *words, size_t otherwise)
{
    const suite_entry entry = look_up(at, key);
    if (entry.value) check_at(entry.where, sb_choose_word(key, entry.value, words, &otherwise, &failure));
    return otherwise;
}

/* "datasets" stands for the catalogue's static graphs. */
static text_list graphs_at(const scope *at, const arguments *given)
{
    const text_list written =
        split_text(option(given, "--graphs") ? option(given, "--graphs") : text_or(at, "graphs", ""), ',');
    text_list names = {0};
    for (size_t i = 0; i < written.count; i++) {
        if (!same(written.items[i], "datasets")) intern_text(&names, written.items[i]);
        else
            for (size_t j = 0; j < catalogue()->count; j++)
                if (!catalogue()->items[j].temporal) intern_text(&names, catalogue()->items[j].name);
    }
    if (!names.count) REFUSE("%s: no graphs are given", at->own->where);
    return names;
}

/* "printed = name value, name value value" gives the values of each series in the order of its points. With no points,
 * it only checks them. */
static void add_printed(const suite_entry *entry, point *points, size_t count)
{
    const text_list items = split_text(entry->value ? entry->value : "", ',');
    for (size_t i = 0; i < items.count; i++) {
        const text_list words = split_text(items.items[i], ' ');
        number_list values = {0};
        for (size_t j = 1; j < words.count; j++) PUSH(&values, read_real(entry->where, words.items[j], -1e300, 1e300));
        size_t own = 0;
        for (size_t j = 0; j < count; j++) own += same(points[j].series, words.items[0]);
        for (size_t j = 0, next = 0; j < count && next < values.count && own == values.count; j++)
            if (same(points[j].series, words.items[0])) points[j].printed = values.items[next++];
    }
}

static void plan_panel(const scope *at, loaded_graph *source, const arguments *given, figure_plan *plan)
{
    figure *outline = &plan->outline;
    const sb_node most_nodes = plan->measured->most_nodes;
    if (most_nodes && sb_graph_nodes(source->graph) > most_nodes) {
        const char *why =
            format_text("%s is too large to draw; the limit is %u nodes", at->graph, (unsigned)most_nodes);
        if (!at->own_source) REFUSE("%s: %s", at->own->where, why);
        intern_text(&outline->skipped, why);
        return;
    }
    panel_plan panel = {.trials = trials_at(at, source, plan->measured, given), .printed = look_up(at, "printed")};
    if (at->own_source) panel.printed.value = NULL; /* A paper's values are of its own graphs. */
    const size_t first = outline->points.count;
    for (trial *work = panel.trials.items; work < panel.trials.items + panel.trials.count; work++) {
        work->timed = outline->y == F_SELECT_SECONDS || outline->x == F_SELECT_SECONDS || outline->leaderboard;
        outline->blocks_edges |= work->settings.problem && work->settings.problem->chosen == SB_BLOCKED_EDGES;
        work->many_times = outline->leaderboard;
        if (outline->x != F_THREADS) work->threads = 0; /* Results do not depend on them, so --resume must not. */
        plan->measured->plan(work, &plan->expected);
        for (size_t size = 0; size < work->sizes.count; size++)
            for (size_t i = 0; i < work->methods.count; i++) PUSH(&outline->points, point_of(work, NO_RESULT, i, size));
        if (!work->methods.count) PUSH(&outline->points, blank_point(NO_RESULT, at->graph, at->panel, "", ""));
    }
    const char *names = format_text("%s\n%s\n%s\n%s", plan->measured->name, at->graph, at->panel,
                                    panel.printed.value ? panel.printed.value : "");
    uint64_t *fingerprint = &plan->expected.fingerprint;
    *fingerprint = sb_digest(*fingerprint, names, strlen(names));
    for (size_t i = first; i < outline->points.count; i++)
        *fingerprint = sb_digest(*fingerprint, &outline->points.items[i].setting, sizeof(point_setting));
    add_printed(&panel.printed, NULL, 0);
    PUSH(&plan->panels, panel);
}

static void plan_panels(scope at, const arguments *given, figure_plan *plan)
{
    const text_list graphs = graphs_at(&at, given);
    text_list panels = split_text(text_or(&at, "panels", ""), ',');
    if (!panels.count) PUSH(&panels, "");
    for (size_t i = 0; i < graphs.count; i++) {
        at.own_source = option(given, "--graphs") ? graphs.items[i] : NULL;
        at.graph = at.own_source ? short_name(&graphs, i) : graphs.items[i];
        const dataset *missing = missing_dataset(source_at(&at), given);
        if (missing) PUSH(&plan->outline.skipped, why_missing(missing, given));
        for (size_t j = 0; j < panels.count && !missing; j++) {
            at.panel = panels.items[j];
            const char *damage;
            loaded_graph *source = load_at(&at, plan->measured, given, &damage);
            if (source) plan_panel(&at, source, given, plan);
            else intern_text(&plan->outline.skipped, damage);
        }
    }
}

/* A figure that names no x has its limit for one if there are several, and in percent if they were all given so. */
static void settle_x(figure *outline, field limit, field percent)
{
    bool percents = outline->points.count > 0;
    bool several = false;
    for (size_t i = 0; i < outline->points.count; i++) {
        const point *one = &outline->points.items[i];
        const point *before = i ? one - 1 : one;
        percents &= !isnan(field_of(one, percent));
        several |= field_of(one, limit) > field_of(before, limit) && same(one->graph, before->graph) &&
                   same(one->panel, before->panel);
    }
    if (outline->x == NO_FIELD && several) outline->x = limit;
    if (outline->x == limit && percents) outline->x = percent;
}

static plot_kind natural_plot(const figure *outline)
{
    if (outline->y == F_VALUE) return PLOT_TABLE;
    if (outline->y == F_Y) return PLOT_DRAWING;
    if (outline->y == F_INFLUENCE) return PLOT_SCATTER;
    if (outline->x == NO_FIELD) return PLOT_BARS;
    if (outline->x == F_SELECT_SECONDS) return PLOT_PARETO;
    return outline->x == F_NODES || outline->x == F_EDGES || outline->x == F_MEAN || outline->x == F_GROUP_SIZE
               ? PLOT_POINTS
               : PLOT_LINES;
}

static void settle_plot(const scope *at, figure *outline)
{
    const plot_kind natural = natural_plot(outline);
    const plot_kind plot = (plot_kind)choice_at(at, "plot", plot_names, natural);
    const bool suits = plot == natural || (plot == PLOT_POINTS && natural == PLOT_LINES) ||
                       (plot == PLOT_LINES && outline->x == F_MEAN) ||
                       (plot == PLOT_RANKING && natural == PLOT_BARS && outline->y == F_MEAN) ||
                       (plot == PLOT_TABLE && natural != PLOT_DRAWING && natural != PLOT_SCATTER);
    if (outline->points.count && !suits)
        REFUSE("%s: '%s' does not suit this measure and x; '%s' does", look_up(at, "plot").where, plot_names[plot],
               plot_names[natural]);
    outline->plot = plot;
    if (plot == PLOT_DRAWING) outline->x = F_X;
    if (plot == PLOT_SCATTER) outline->x = F_SCORE;
    if (plot != PLOT_RANKING) return;
    outline->y = F_PERCENT_OF_BEST;
    outline->error = NO_FIELD;
}

static figure read_outline(const scope *at, const measure *measured)
{
    static const char *const line_names[] = {"methods", "graphs", "panels", NULL};
    static const char *const log_names[] = {"no", "x", "y", "xy", NULL};
    scope own = *at;
    own.inherits = false;
    const suite_entry across = look_up(at, "panels-across");
    const char *x = look_up(at, "x").value;
    figure outline = {.suite_name = at->file->name,
                      .name = at->own->name,
                      .title = text_or(&own, "title", ""),
                      .caption = text_or(&own, "caption", ""),
                      .remark = at->quick ? "Quick run: fewer cascades and samples, and pivots. Not for citing." : "",
                      .parameter = x && *x ? x : "x",
                      .panel_label = text_or(at, "panel-label", ""),
                      .lines = (line_kind)choice_at(at, "lines", line_names, LINES_ARE_METHODS),
                      .x = x && !*x ? F_PARAMETER : x_field(at, measured), /* "x = $panel" is empty here. */
                      .y = measured->y,
                      .error = measured->error,
                      .leaderboard = switch_at(at, "leaderboard"),
                      .panels_across = across.value ? read_count(across.where, across.value, 1, 20) : 0};
    const size_t time_axes = (size_t)(outline.x == F_SELECT_SECONDS) + 2 * (size_t)(outline.y == F_SELECT_SECONDS);
    const size_t logs = choice_at(at, "log", log_names, time_axes);
    outline.log_x = logs & 1;
    outline.log_y = logs & 2;

    const bool needs_spreads = outline.x == F_SELECT_SECONDS || outline.leaderboard;
    const bool is_spread = (outline.y == F_MEAN || outline.y == F_FRACTION) && !measured->by_group;
    const bool needs_cascades = outline.x == F_STEP || outline.x == F_BUDGET || outline.x == F_REACH;
    const bool has_no_axes = outline.y == F_VALUE || outline.y == F_Y || outline.y == F_INFLUENCE;
    const bool wrong_count = (outline.x == F_K && (measured->of_single_nodes || measured->dismantles)) ||
                             (outline.y == F_LARGEST && outline.x != F_REMOVED);
    if ((needs_spreads && !is_spread) || (needs_cascades && !measured->takes_problem) ||
        (outline.x == F_THREADS) != (outline.y == F_RATE) || (has_no_axes && outline.x != NO_FIELD) || wrong_count)
        REFUSE("%s: the measure %s does not go with this x or with a leaderboard", at->own->where, measured->name);
    return outline;
}

/* The command line overrules the suite. A title of "none" in [suite] is for all its figures. */
static page_style style_at(const scope *at, const arguments *given)
{
    const scope whole = {.file = at->file, .own = &at->file->top, .graph = "", .panel = "", .quick = at->quick};
    page_style style = {0};
    for (const char *const *key = style_keys; *key; key++) {
        const suite_entry entry = look_up(at, *key);
        if (entry.value && !same(*key, "title")) apply_style(&style, entry.where, *key, entry.value);
        else if (is_none_at(at, *key) || (same(*key, "title") && is_none_at(&whole, *key)))
            apply_style(&style, entry.where, *key, "none");
    }
    return with_style_options(style, given);
}

static const figure_plan *find_twin(const scope *at, const plan_list *earlier)
{
    const suite_entry name = look_up(at, "same-as");
    if (!name.value) return NULL;
    for (size_t i = 0; i < earlier->count; i++) {
        const figure *other = &earlier->items[i]->outline;
        if (same(other->suite_name, at->file->name) && same(other->name, name.value)) return earlier->items[i];
    }
    REFUSE("%s: no figure named '%s' comes before this one", name.where, name.value);
}

figure_plan *plan_figure(const suite *file, const section *part, const plan_list *earlier, const arguments *given)
{
    const scope at = {.file = file,
                      .own = part,
                      .graph = "",
                      .panel = "",
                      .quick = option(given, "--quick") != NULL,
                      .inherits = true};
    figure_plan *plan = NEW(figure_plan, 1);
    figure *outline = &plan->outline;
    plan->measured = find_measure(look_up(&at, "measure").where, text_or(&at, "measure", "spread"));
    plan->outline = read_outline(&at, plan->measured);
    outline->style = style_at(&at, given);
    if (option(given, "--graphs") && *outline->caption)
        outline->caption =
            format_text("The graphs are not the suite’s own, of which this speaks: %s", outline->caption);
    plan->twin = find_twin(&at, earlier);
    plan->averaged = switch_at(&at, "average");
    if (plan->twin) {
        outline->points = plan->twin->outline.points;
        outline->skipped = plan->twin->outline.skipped;
        outline->blocks_edges = plan->twin->outline.blocks_edges;
    } else {
        plan_panels(at, given, plan);
    }
    if (plan->averaged) {
        if (!plan->twin || outline->x != F_SELECT_SECONDS)
            REFUSE("%s goes with same-as and x = seconds", look_up(&at, "average").where);
        outline->y = F_PERCENT_OF_BEST;
        outline->error = NO_FIELD;
    }
    settle_x(outline, F_K, F_SEED_PERCENT);
    settle_x(outline, F_BUDGET, F_BUDGET_PERCENT);
    settle_x(outline, F_REACH, F_REACH_PERCENT);
    settle_plot(&at, outline);
    if (plan->panels.count) warn_of_unused_keys(part);
    return plan;
}

void ask_programs(figure_plan *plan)
{
    for (size_t i = 0; i < plan->panels.count; i++) {
        const trial_list *trials = &plan->panels.items[i].trials;
        for (size_t j = 0; j < trials->count; j++)
            trials->items[j] = with_answers(&trials->items[j], &plan->expected.fingerprint);
    }
}

figure_plan *without_programs(const figure_plan *plan)
{
    figure_plan *plain = NEW(figure_plan, 1);
    *plain = *plan;
    plain->panels.items = NEW(panel_plan, plan->panels.count);
    for (size_t i = 0; i < plan->panels.count; i++) {
        const panel_plan *panel = &plan->panels.items[i];
        plain->panels.items[i].printed = panel->printed;
        for (size_t j = 0; j < panel->trials.count; j++)
            PUSH(&plain->panels.items[i].trials, without_added(&panel->trials.items[j]));
    }
    return plain;
}

point_list run_plan(const figure_plan *plan)
{
    point_list points = {0};
    for (const panel_plan *panel = plan->panels.items; panel < plan->panels.items + plan->panels.count; panel++) {
        const size_t first = points.count;
        for (const trial *work = panel->trials.items; work < panel->trials.items + panel->trials.count; work++)
            if (work->methods.count || !plan->measured->needs_methods) plan->measured->run(work, &points);
        if (points.count > first) add_printed(&panel->printed, points.items + first, points.count - first);
    }
    return points;
}

/* A paper's values are of one measure, and must not stand beside another. */
static point_list without_printed(point_list points)
{
    point_list plain = {0};
    for (size_t i = 0; i < points.count; i++) {
        PUSH(&plain, points.items[i]);
        plain.items[i].printed = NAN;
    }
    return plain;
}

figure *finish_figure(const figure_plan *plan, point_list points)
{
    figure *made = NEW(figure, 1);
    *made = plan->averaged ? plan->twin->outline : plan->outline;
    made->points = points;
    if (plan->twin && plan->twin->outline.y != made->y) made->points = without_printed(points);
    if (!plan->averaged) return made;
    points = average_over_graphs(made);
    *made = plan->outline;
    made->points = points;
    return made;
}
