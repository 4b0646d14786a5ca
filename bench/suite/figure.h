/* A figure or a table: its points, and how they are shown. */
#ifndef BENCH_SUITE_FIGURE_H
#define BENCH_SUITE_FIGURE_H

#include "measures/measure.h"
#include "output/style.h"

/* Each is a template in plots/. */
typedef enum {
    PLOT_LINES,
    PLOT_POINTS,
    PLOT_BARS,
    PLOT_RANKING,
    PLOT_PARETO,
    PLOT_TABLE,
    PLOT_DRAWING,
    PLOT_SCATTER
} plot_kind;
extern const char *const plot_names[];

/* What tells one line from another. The rest tells the panels apart. */
typedef enum { LINES_ARE_METHODS, LINES_ARE_GRAPHS, LINES_ARE_PANELS } line_kind;

typedef struct {
    const char *suite_name, *name, *title, *caption;
    const char *remark;    /* printed on the figure; may be empty */
    const char *parameter; /* the column's name for F_PARAMETER */

    const char *panel_label; /* goes before a panel's value; may be empty */
    plot_kind plot;
    line_kind lines;
    field x, y, error; /* x and error may be NO_FIELD */
    struct {
        bool wanted;
        field y, error;
    } beside;             /* a second measure, which a table shows next to the first */
    const char *left_out; /* a sentence for a table that does not show every x; may be NULL */
    bool log_x, log_y, leaderboard, blocks_edges;
    size_t panels_across; /* 0 leaves it to the layout */
    page_style style;
    point_list points;
    text_list skipped; /* graphs that are not there, each with what to do */
} figure;

typedef LIST_OF(figure *) figure_list;

const figure *find_figure(const figure_list *figures, const char *suite_name, const char *name);

#endif
