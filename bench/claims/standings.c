#include "claims/standings.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* A method's point at the largest x on each graph. */
typedef LIST_OF(const point *) line_ends;

static void keep_if_end(const figure *shown, const point *one, line_ends *ends)
{
    for (size_t i = 0; i < ends->count; i++) {
        if (!same(ends->items[i]->graph, one->graph)) continue;
        if (shown->x == NO_FIELD || !(field_of(one, shown->x) < field_of(ends->items[i], shown->x)))
            ends->items[i] = one;
        return;
    }
    PUSH(ends, one);
}

static double *values_of(const line_ends *ends, field which)
{
    double *values = NEW(double, ends->count);
    for (size_t i = 0; i < ends->count; i++) values[i] = field_of(ends->items[i], which);
    return values;
}

static standing standing_of(const line_ends *ends)
{
    const double *shares = values_of(ends, F_PERCENT_OF_BEST);
    standing result = {.example = ends->items[0],
                       .graphs = ends->count,
                       .mean_share = sb_mean(shares, ends->count),
                       .least_share = INFINITY,
                       .median_seconds = sb_median(values_of(ends, F_SELECT_SECONDS), ends->count),
                       .mean_ratio = sb_mean(values_of(ends, F_RATIO), ends->count)};
    for (size_t i = 0; i < ends->count; i++) result.least_share = fmin(result.least_share, shares[i]);
    return result;
}

static int by_share(const void *a, const void *b)
{
    const standing *x = a;
    const standing *y = b;
    if (x->mean_share != y->mean_share) return x->mean_share > y->mean_share ? -1 : 1;
    return (x->example > y->example) - (x->example < y->example);
}

static leaderboard leaderboard_of(const figure *shown, const char *panel, bool directed)
{
    leaderboard board = {.panel = panel, .directed = directed};
    text_list methods = {0};
    LIST_OF(line_ends) lines = {0};
    for (size_t i = 0; i < shown->points.count; i++) {
        const point *one = &shown->points.items[i];
        if (!same(one->panel, panel) || one->setting.directed != directed) continue;
        const size_t place = intern_text(&methods, one->series);
        while (lines.count <= place) PUSH(&lines, (line_ends){0});
        keep_if_end(shown, one, &lines.items[place]);
        intern_text(&board.graphs, one->graph);
    }
    for (size_t i = 0; i < lines.count; i++) PUSH(&board.standings, standing_of(&lines.items[i]));
    if (lines.count) qsort(board.standings.items, lines.count, sizeof(standing), by_share);
    return board;
}

leaderboard_list leaderboards_of(const figure *shown)
{
    text_list panels = {0};
    for (size_t i = 0; i < shown->points.count; i++) intern_text(&panels, shown->points.items[i].panel);
    leaderboard_list boards = {0};
    for (int directed = 0; directed < 2; directed++)
        for (size_t i = 0; i < panels.count; i++) {
            const leaderboard board = leaderboard_of(shown, panels.items[i], directed);
            if (board.standings.count) PUSH(&boards, board);
        }
    return boards;
}

const char *graphs_of(const leaderboard *board)
{
    if (board->graphs.count == 1) return board->graphs.items[0];
    return format_text("%zu %s graphs", board->graphs.count, board->directed ? "directed" : "undirected");
}

point_list average_over_graphs(const figure *shown)
{
    const leaderboard_list boards = leaderboards_of(shown);
    point_list points = {0};
    for (const leaderboard *board = boards.items; board < boards.items + boards.count; board++) {
        const size_t first = points.count;
        for (size_t i = 0; i < board->standings.count; i++) {
            const standing *own = &board->standings.items[i];
            if (same(own->example->series, BOUND_SERIES) || is_partial(board, own)) continue;
            point one =
                blank_point(SPREAD_RESULT, graphs_of(board), board->panel, own->example->series, own->example->method);
            one.result.spread.percent_of_best = own->mean_share;
            one.selection.seconds = own->median_seconds;
            one.setting.directed = board->directed;
            one.setting.added = own->example->setting.added;
            one.selection.process_time = own->example->selection.process_time;
            one.selection.ignores_direction = own->example->selection.ignores_direction;
            PUSH(&points, one);
        }
        mark_pareto_front(points.items + first, points.count - first, F_PERCENT_OF_BEST);
    }
    return points;
}
