/* Where a figure's points go: in which panel, and on which line. */
#ifndef BENCH_REPORT_LAYOUT_H
#define BENCH_REPORT_LAYOUT_H

#include "output/table.h"
#include "suite/figure.h"

typedef struct {
    const point *source;
    size_t panel, series, graph; /* places in the layout's lists */
    double x;
} placed_point;

typedef struct {
    text_list panels, series, graphs;
    placed_point *points; /* by panel, series and x */
    size_t count;
} layout;

layout lay_out_figure(const figure *shown);

/* The figure's CSV. Numbers come first, so that no name can disturb gnuplot's count of the columns. */
table figure_rows(const figure *shown, const layout *placed);

const char *column_name(const figure *shown, field which);

/* A panel's value after its label, such as "p 0.01". */
const char *panel_text(const figure *shown, const point *one);

/* The same as it is shown, and then the group that the point is of. */
const char *part_text(const figure *shown, const point *one);

/* A point's method, as it is shown. One that differs along its line keeps the x in its name. */
const char *line_name(const figure *shown, const point *one);

/* "a, b", or whichever is not empty. */
const char *joined(const char *a, const char *b);

/* May be NULL. */
const char *axis_label(const figure *shown, field which);

/* Its x, but where p was given in multiples of something, those. */
field drawn_x(const figure *shown);

/* Its title, or else what it shows. */
const char *figure_name(const figure *shown);

/* What is printed on the figure, below its title. */
const char *remark_on(const figure *shown);

#endif
