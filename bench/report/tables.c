#include "report/tables.h"

#include "base/numbers.h"
#include "output/words.h"
#include "report/paper_table.h"
#include "report/plot.h"
#include "support/files.h"

#include <math.h>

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
        const table rows = paper_table(shown);
        write_file(format_text("%s/%s.tex", out, figure_stem(shown)), table_as_latex(&rows));
    }
    const leaderboard_list boards = shown->leaderboard ? leaderboards_of(shown) : (leaderboard_list){0};
    for (size_t i = 0; i < boards.count; i++) {
        const table rows = board_table(shown, &boards.items[i]);
        write_file(format_text("%s/%s", out, board_file(shown, &boards.items[i])), table_as_latex(&rows));
    }
}
