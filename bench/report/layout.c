#include "report/layout.h"

#include "output/words.h"

#include <math.h>
#include <stdlib.h>

const char *column_name(const figure *shown, field which)
{
    return which == F_PARAMETER ? shown->parameter : fields[which].column;
}

const char *panel_text(const figure *shown, const point *one)
{
    return *shown->panel_label && *one->panel ? format_text("%s %s", shown->panel_label, one->panel) : one->panel;
}

const char *joined(const char *a, const char *b) { return *a && *b ? format_text("%s, %s", a, b) : *a ? a : b; }

const char *line_name(const figure *shown, const point *one)
{
    if (find_text(&shown->style.old_names, one->method) == shown->style.old_names.count &&
        find_text(&shown->style.old_names, one->series) < shown->style.old_names.count)
        return renamed(&shown->style, one->series);
    return renamed(&shown->style, strstr(one->series, "$x") ? replace_all(one->series, "$x", "x") : one->method);
}

const char *axis_label(const figure *shown, field which)
{
    const point *one = shown->points.items;
    const bool benefits = one && !isnan(one->setting.total_benefit);
    bool blocking = false;
    bool counts_seeds = true;
    for (size_t i = 0; one && i < shown->points.count; i++) {
        blocking |= !isnan(field_of(&one[i], F_SAVED));
        counts_seeds &= !(fabs(field_of(&one[i], F_COST) - one[i].setting.k) > 0);
    }
    if (blocking && which == F_K) return shown->blocks_edges ? "Edges blocked, k" : "Nodes blocked, k";
    if (blocking && which == F_SEED_PERCENT) return shown->blocks_edges ? "Edges blocked (%)" : "Nodes blocked (%)";
    if (benefits && (which == F_MEAN || which == F_OUTBREAK)) return "Benefit of the nodes infected";
    if (benefits && which == F_SAVED) return "Benefit of the nodes saved";
    if (benefits && which == F_REACH) return "Benefit to reach";
    return which == F_COST && counts_seeds ? "Seeds needed" : fields[which].axis_label;
}

field drawn_x(const figure *shown)
{
    bool over_threshold = shown->x == F_P;
    bool over_critical = shown->x == F_P;
    for (size_t i = 0; i < shown->points.count; i++) {
        over_threshold &= !isnan(shown->points.items[i].setting.p_over_threshold);
        over_critical &= !isnan(shown->points.items[i].setting.p_over_critical);
    }
    return over_threshold ? F_OVER_THRESHOLD : over_critical ? F_OVER_CRITICAL : shown->x;
}

const char *figure_name(const figure *shown)
{
    const char *label = axis_label(shown, shown->y);
    return *shown->title ? shown->title : label ? label : "The graph and its seeds";
}

const char *remark_on(const figure *shown)
{
    text_list programs = {0};
    for (size_t i = 0; (shown->x == F_SELECT_SECONDS || shown->y == F_SELECT_SECONDS) && i < shown->points.count; i++)
        if (is_timed_as_process(&shown->points.items[i]))
            intern_text(&programs, line_name(shown, &shown->points.items[i]));
    if (!programs.count) return shown->remark;
    return format_text("%s%sThe time of %s is the whole process’s.", shown->remark, *shown->remark ? " " : "",
                       listed(&programs));
}

const char *part_text(const figure *shown, const point *one)
{
    const bool of_group = !isnan(field_of(one, F_GROUP_SIZE)) && shown->x != F_GROUP_SIZE;
    return joined(renamed(&shown->style, panel_text(shown, one)), of_group ? renamed(&shown->style, one->group) : "");
}

static void find_titles(const figure *shown, const point *one, bool several_methods, const char **panel,
                        const char **series)
{
    const char *value = part_text(shown, one);
    const char *graph = renamed(&shown->style, one->graph);
    if (shown->plot == PLOT_TABLE && shown->x != NO_FIELD) {
        *panel = joined(joined(graph, value), line_name(shown, one));
        *series = format_text("%s = %g", column_name(shown, shown->x), field_of(one, shown->x));
    } else if (shown->plot == PLOT_RANKING) {
        *panel = joined(value, one->setting.directed == 1 ? "directed graphs" : "undirected graphs");
        *series = line_name(shown, one);
    } else if (shown->plot == PLOT_SCATTER) {
        *panel = joined(joined(line_name(shown, one), graph), value);
        *series = line_name(shown, one);
    } else if (shown->lines == LINES_ARE_GRAPHS) {
        *panel = several_methods || is_limit(one->series) ? joined(line_name(shown, one), value) : value;
        *series = graph;
    } else if (shown->lines == LINES_ARE_PANELS) {
        *panel = line_name(shown, one);
        *series = value;
    } else {
        *panel = joined(graph, value);
        *series = line_name(shown, one);
    }
}

static int by_place(const void *a, const void *b)
{
    const placed_point *x = a;
    const placed_point *y = b;
    if (x->panel != y->panel) return x->panel < y->panel ? -1 : 1;
    if (x->series != y->series) return x->series < y->series ? -1 : 1;
    if (x->x != y->x) return x->x < y->x ? -1 : 1;
    return (x->source > y->source) - (x->source < y->source);
}

layout lay_out_figure(const figure *shown)
{
    layout placed = {.points = NEW(placed_point, shown->points.count)};
    bool several_methods = false;
    for (size_t i = 0; i < shown->points.count; i++) several_methods |= shown->points.items[i].cell_size > 1;
    for (size_t i = 0; i < shown->points.count; i++) {
        const point *one = &shown->points.items[i];
        if (is_limit(one->series) && (isnan(field_of(one, shown->y)) || shown->x == F_MEAN)) continue;
        const char *panel;
        const char *series;
        find_titles(shown, one, several_methods, &panel, &series);
        const double x = shown->x == NO_FIELD || isnan(field_of(one, shown->x)) ? 0 : field_of(one, shown->x);
        placed.points[placed.count++] =
            (placed_point){.source = one,
                           .panel = intern_text(&placed.panels, panel),
                           .series = intern_text(&placed.series, series),
                           .graph = intern_text(&placed.graphs, renamed(&shown->style, one->graph)),
                           .x = x};
    }
    qsort(placed.points, placed.count, sizeof *placed.points, by_place);
    return placed;
}

table figure_rows(const figure *shown, const layout *placed)
{
    bool used[FIELD_COUNT + 1] = {false};
    bool panels = false;
    bool notes = false;
    const char *groups = NULL;
    used[shown->x] = used[shown->y] = used[shown->error] = true;
    for (size_t i = 0; i < placed->count; i++) {
        const point *one = placed->points[i].source;
        for (field which = 0; which < FIELD_COUNT; which++) used[which] |= !isnan(field_of(one, which));
        panels |= *one->panel != '\0';
        notes |= *one->note != '\0';
        if (one->group) groups = used[F_GROUP_SIZE] ? "group" : "worst_group";
    }
    const bool drawing = shown->plot == PLOT_DRAWING;
    const bool statistics = shown->y == F_VALUE;
    table rows = {0};
    for (size_t i = 0; i < placed->count; i++) {
        const placed_point *at = &placed->points[i];
        put_number(&rows, "panel_id", (double)at->panel + 1);
        put_number(&rows, "series_id", (double)at->series + 1);
        put_number(&rows, "graph_id", (double)at->graph + 1);
        for (field which = 0; which < FIELD_COUNT; which++)
            if (used[which]) put_number(&rows, column_name(shown, which), field_of(at->source, which));
        put_text(&rows, "graph", at->source->graph);
        if (panels) put_text(&rows, drawing ? "method" : "panel", at->source->panel);
        put_text(&rows, drawing ? "kind" : statistics ? "quantity" : "method", at->source->method);
        if (groups) put_text(&rows, groups, at->source->group);
        if (notes) put_text(&rows, drawing || shown->plot == PLOT_SCATTER ? "node" : "note", at->source->note);
    }
    return rows;
}
