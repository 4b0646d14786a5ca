#include "report/tables.h"

#include "base/numbers.h"
#include "output/words.h"
#include "report/plot.h"
#include "support/files.h"

#include <math.h>

static const char *cell_text(const figure *shown, const point *one)
{
    char number[NUMBER_ROOM];
    buffer text = {0};
    if (shown->y == F_SELECT_SECONDS) {
        add(&text, "%s", duration_with_margin(field_of(one, shown->y), SB_Z95 * one->selection.seconds_error));
        if (!isnan(field_of(one, F_PRINTED))) add(&text, " (%s)", duration_text(field_of(one, F_PRINTED)));
        return text.items;
    }
    const double value = field_of(one, shown->y);
    /* A zero at the end is kept, so that a column's digits line up. */
    if (fabs(value) < 999.9 && value != floor(value)) add(&text, "%#.4g", value);
    else add(&text, "%s", format_number(value, 4, number));
    if (shown->error != NO_FIELD && field_of(one, shown->error) > 0)
        add(&text, " ± %s", format_number(SB_Z95 * field_of(one, shown->error), 1, number));
    if (!isnan(field_of(one, F_PRINTED)))
        add(&text, " (%s)", format_number(field_of(one, F_PRINTED), SHOWN_DIGITS, number));
    return text.items;
}

/* A limit or a reference is there for scale, and does not compete. */
static double merit_of(const figure *shown, const point *one)
{
    const bool competes = one && field_sense(shown->y) && one->setting.reference != 1;
    return competes ? field_sense(shown->y) * field_of(one, shown->y) : NAN;
}

/* `cells` has one point or NULL for each column. */
static void put_row(table *rows, const figure *shown, const char *title, const text_list *columns,
                    const point *const *cells, bool rivals)
{
    double best = NAN;
    for (size_t i = 0; i < columns->count && rivals; i++) best = fmax(best, merit_of(shown, cells[i]));
    put_text(rows, " ", title);
    for (size_t i = 0; i < columns->count; i++) {
        put_text(rows, columns->items[i], cells[i] ? cell_text(shown, cells[i]) : NULL);
        mark_last(rows, merit_of(shown, cells[i]) == best);
    }
}

table figure_table(const figure *shown)
{
    /* Columns are values of x, or else methods. Only the latter are rivals, so for the former the table is turned. */
    const bool turned = shown->plot == PLOT_TABLE && shown->x != NO_FIELD;
    const layout placed = lay_out_figure(shown);
    text_list titles = {0};
    text_list columns = {0};
    size_t *row_of = NEW(size_t, placed.count);
    size_t *column_of = NEW(size_t, placed.count);
    for (size_t i = 0; i < placed.count; i++) {
        const placed_point *at = &placed.points[i];
        const char *series = placed.series.items[at->series];
        const char *title = placed.panels.items[at->panel];
        if (turned || shown->plot == PLOT_RANKING)
            title = joined(placed.graphs.items[at->graph], panel_text(shown, at->source));
        row_of[i] = intern_text(&titles, turned ? joined(title, series) : title);
        column_of[i] = turned ? intern_text(&columns, line_name(shown, at->source)) : at->series;
    }
    if (!turned) columns = placed.series;
    const point **cells = NEW(const point *, titles.count *columns.count);
    for (size_t i = 0; i < placed.count; i++) cells[row_of[i] * columns.count + column_of[i]] = placed.points[i].source;
    const bool rivals = columns.count > 1 && (turned || shown->lines == LINES_ARE_METHODS);
    table rows = {.style = &shown->style};
    for (size_t i = 0; i < titles.count; i++)
        put_row(&rows, shown, titles.items[i], &columns, cells + i * columns.count, rivals);
    return rows;
}

static const char *marked_name(const figure *shown, const point *one)
{
    return format_text("%s%s%s%s", renamed(&shown->style, one->method), is_timed_as_process(one) ? "\u00A0§" : "",
                       one->selection.ignores_direction == 1 ? "\u00A0†" : "",
                       one->selection.lists == 1 ? "\u00A0‡" : "");
}

static const char *spread_text(const point *one)
{
    if (isnan(field_of(one, F_STDERR))) return format_text("%.1f", field_of(one, F_MEAN));
    return format_text("%.1f ± %.1f", field_of(one, F_MEAN), SB_Z95 * field_of(one, F_STDERR));
}

table board_table(const figure *shown, const leaderboard *board)
{
    const bool several = board->graphs.count > 1;
    bool certified = false;
    for (size_t i = 0; i < board->standings.count; i++) certified |= !isnan(board->standings.items[i].mean_ratio);
    table rows = {.style = &shown->style};
    for (size_t i = 0, rank = 0; i < board->standings.count; i++) {
        const standing *one = &board->standings.items[i];
        const bool placed = !is_limit(one->example->series) && !is_partial(board, one);
        const char *extent = is_partial(board, one) ? format_text(" (on %zu of the graphs)", one->graphs) : "";
        put_number(&rows, "#", placed ? (double)++rank : NAN);
        put_text(&rows, "Method", format_text("%s%s", marked_name(shown, one->example), extent));
        if (!several) put_text(&rows, "Spread", spread_text(one->example));
        put_text(&rows, several ? "Mean % of best" : "% of best", format_text("%.1f", one->mean_share));
        mark_last(&rows, placed && rank == 1);
        if (several) put_text(&rows, "Worst %", format_text("%.1f", one->least_share));
        /* A lower limit is rounded down. */
        const double ratio = floor(1000 * one->mean_ratio) / 1000;
        if (certified) put_text(&rows, "Certified", isnan(ratio) ? "" : format_text("%.3f", ratio));
        put_text(&rows, several ? "Median time" : "Time", duration_text(one->median_seconds));
    }
    return rows;
}

const char *board_file(const figure *shown, const leaderboard *board)
{
    return format_text("%s-%s%s%s.tex", figure_stem(shown), safe_file_name(board->panel), *board->panel ? "-" : "",
                       board->directed ? "directed" : "undirected");
}

void write_latex(const char *out, const figure *shown)
{
    if (shown->plot == PLOT_TABLE || shown->plot == PLOT_RANKING) {
        const table rows = figure_table(shown);
        write_file(format_text("%s/%s.tex", out, figure_stem(shown)), table_as_latex(&rows));
    }
    const leaderboard_list boards = shown->leaderboard ? leaderboards_of(shown) : (leaderboard_list){0};
    for (size_t i = 0; i < boards.count; i++) {
        const table rows = board_table(shown, &boards.items[i]);
        write_file(format_text("%s/%s", out, board_file(shown, &boards.items[i])), table_as_latex(&rows));
    }
}
