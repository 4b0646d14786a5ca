/* A script is a figure's names and columns as variables, then plots/axes.gp, and then plots/style.gp around a template.
 */
#include "report/paper_table.h"
#include "report/plot.h"
#include "report/series_styles.h"
#include "support/embedded.h"
#include "support/files.h"

#include <math.h>

/* Octal escapes are undone only after gnuplot has looked for commands, macros, comments and blocks. */
const char *quoted_for_gnuplot(const char *text)
{
    buffer out = {0};
    add(&out, "\"");
    for (const char *at = valid_text(text); *at; at++)
        if ((unsigned char)*at < ' ') add(&out, " ");
        else if (strchr("\"'`\\@#{}$;&", *at)) add(&out, "\\%03o", (unsigned)*at);
        else add_bytes(&out, at, 1);
    add(&out, "\"");
    return out.items;
}

void add_gnuplot_array(buffer *out, const char *name, const text_list *items, bool as_text)
{
    add(out, "array %s[%zu] = [", name, items->count);
    for (size_t i = 0; i < items->count; i++)
        add(out, "%s%s",
            !i        ? ""
            : as_text ? ", \\\n    "
                      : ", ",
            as_text ? quoted_for_gnuplot(items->items[i]) : items->items[i]);
    add(out, "]\n");
}

static void add_styles(buffer *out, const figure *shown, const layout *placed)
{
    const series_style *styles = style_series(shown, placed);
    text_list colours = {0};
    text_list markers = {0};
    text_list dashes = {0};
    text_list roles = {0};
    for (const series_style *one = styles; one < styles + placed->series.count; one++) {
        PUSH(&colours, format_text("0x%06X", one->colour));
        PUSH(&markers, format_text("%u", one->marker));
        PUSH(&dashes, format_text("%u", one->dash));
        PUSH(&roles, one->limit ? "limit" : one->added ? "added" : "");
    }
    add_gnuplot_array(out, "series_colour", &colours, false);
    add_gnuplot_array(out, "series_marker", &markers, false);
    add_gnuplot_array(out, "series_dash", &dashes, false);
    add_gnuplot_array(out, "series_role", &roles, true);
}

/* In pixels, at the usual size of text. */
static double widest(const text_list *texts)
{
    double width = 0;
    for (size_t i = 0; i < texts->count; i++) width = fmax(width, 12 * printed_width(texts->items[i]));
    return ceil(width);
}

/* The series that have something to show in a panel; the highest first, where they are listed by name. */
static const char *series_in(const figure *shown, const layout *placed, size_t panel)
{
    double *sums = NEW(double, placed->series.count);
    double *counts = NEW(double, placed->series.count);
    for (size_t i = 0; i < placed->count; i++) {
        const placed_point *at = &placed->points[i];
        const double y = field_of(at->source, shown->y);
        if (at->panel == panel && !isnan(y) && (y > 0 || !shown->log_y)) {
            sums[at->series] += y;
            counts[at->series]++;
        }
    }
    const bool ranked = shown->plot == PLOT_BARS || shown->plot == PLOT_RANKING || shown->plot == PLOT_PARETO;
    buffer list = {0};
    for (;;) {
        size_t next = SIZE_MAX;
        for (size_t i = 0; i < placed->series.count; i++)
            if (counts[i] > 0 && (next == SIZE_MAX || (ranked && sums[i] / counts[i] > sums[next] / counts[next])))
                next = i;
        if (next == SIZE_MAX) return text_of(&list);
        add(&list, "%s%zu", list.count ? " " : "", next + 1);
        counts[next] = 0;
    }
}

static const char *graphs_in(const layout *placed, size_t panel)
{
    text_list numbers = {0};
    for (size_t i = 0; i < placed->count; i++)
        if (placed->points[i].panel == panel) intern_text(&numbers, format_text("%zu", placed->points[i].graph + 1));
    return join_texts(&numbers, " ");
}

/* gnuplot counts columns from 1, so 0 stands for none. */
static size_t column_of(const figure *shown, const table *rows, field which)
{
    const size_t place = which == NO_FIELD ? rows->columns.count : find_text(&rows->columns, column_name(shown, which));
    return place < rows->columns.count ? place + 1 : 0;
}

static void add_axes(buffer *out, const figure *shown, const layout *placed, const table *rows)
{
    static const field extras[] = {F_PRINTED, F_PARETO, F_TO_X, F_TO_Y, F_DEGREE, F_IGNORES_DIRECTION};
    add(out, "x_column = %zu; y_column = %zu; error_column = %zu\n", column_of(shown, rows, drawn_x(shown)),
        column_of(shown, rows, shown->y), column_of(shown, rows, shown->error));
    for (size_t i = 0; i < SB_COUNT(extras); i++)
        add(out, "%s_column = %zu\n", fields[extras[i]].column, column_of(shown, rows, extras[i]));
    const char *y_label = shown->style.y_label ? shown->style.y_label : axis_label(shown, shown->y);
    add(out, "y_label = %s\nlog_x = %d; log_y = %d\n", quoted_for_gnuplot(y_label ? y_label : ""), shown->log_x,
        shown->log_y);
    add(out, "time_x = %d; time_y = %d\n", shown->x == F_SELECT_SECONDS, shown->y == F_SELECT_SECONDS);
    text_list x_labels = {0};
    for (size_t i = 0; i < placed->count; i++) {
        if (placed->points[i].panel < x_labels.count) continue;
        const char *label = shown->x == NO_FIELD          ? NULL
                            : shown->x != F_PARAMETER     ? axis_label(shown, drawn_x(shown))
                            : same(shown->parameter, "x") ? format_text("x = %s", placed->points[i].source->panel)
                                                          : shown->parameter;
        if (shown->style.x_label) label = shown->style.x_label;
        PUSH(&x_labels, label ? label : "");
    }
    add_gnuplot_array(out, "x_label", &x_labels, true);
}

const char *plot_script(const figure *shown, const layout *placed, const table *rows)
{
    static const char divider[] = "# Each panel.\n";
    const char *name = safe_file_name(shown->name);
    buffer out = {0};
    add(&out, "# Run gnuplot on this file, in this folder, to redraw the pictures from the CSV.\nset encoding utf8\n");
    add(&out, "data = %s\nif (!exists(\"stem\")) { stem = %s }\n", quoted_for_gnuplot(format_text("./%s.csv", name)),
        quoted_for_gnuplot(format_text("./%s", name)));
    add(&out, "heading = %s\nremark = %s\npanels_across = %zu\n",
        quoted_for_gnuplot(shown->style.title ? shown->style.title : shown->title),
        quoted_for_gnuplot(remark_on(shown)), shown->panels_across);
    const text_list formats = picture_formats(shown);
    add(&out, "formats = %s\npage_width = %.2f; font_size = %.2f  # in points; 0 for a screen\n",
        quoted_for_gnuplot(join_texts(&formats, " ")), shown->style.width, shown->style.font_size);
    add(&out, "widest_panel = %.0f; widest_series = %.0f; widest_graph = %.0f\n", widest(&placed->panels),
        widest(&placed->series), widest(&placed->graphs));
    add_axes(&out, shown, placed, rows);
    add_gnuplot_array(&out, "panel_title", &placed->panels, true);
    add_gnuplot_array(&out, "series_title", &placed->series, true);
    add_gnuplot_array(&out, "graph_title", &placed->graphs, true);
    add_styles(&out, shown, placed);
    text_list widths = {0};
    for (size_t i = 0; i < placed->series.count; i++)
        PUSH(&widths, format_text("%.0f", widest(&(text_list){placed->series.items + i, 1, 1})));
    add_gnuplot_array(&out, "series_width", &widths, false);
    if (shown->plot == PLOT_TABLE) {
        const table shaped = paper_table(shown);
        add_table_picture(&out, &shaped);
    }
    text_list present = {0};
    for (size_t panel = 0; panel < placed->panels.count; panel++) PUSH(&present, series_in(shown, placed, panel));
    add_gnuplot_array(&out, "series_in", &present, true);
    text_list graphs = {0};
    for (size_t panel = 0; shown->plot == PLOT_RANKING && panel < placed->panels.count; panel++)
        PUSH(&graphs, graphs_in(placed, panel));
    if (graphs.count) add_gnuplot_array(&out, "graphs_in", &graphs, true);

    const char *template = embedded_text(format_text("plots/%s.gp", plot_names[shown->plot]));
    const char *body = strstr(template, divider);
    add(&out, "\n%s", embedded_text("plots/axes.gp"));
    const char *frame = replace_all(embedded_text("plots/style.gp"), "# <settings>\n",
                                    copy_span((sb_span){template, (size_t)(body - template)}));
    add(&out, "\n%s", replace_all(frame, "# <panel>\n", body + strlen(divider)));
    return out.items;
}
