/* How each series of a figure looks. Any thirteen differ in their markers, so they can be told apart in grey. */
#ifndef BENCH_REPORT_SERIES_STYLES_H
#define BENCH_REPORT_SERIES_STYLES_H

#include "report/layout.h"

typedef struct {
    unsigned colour;       /* as 0xRRGGBB */
    unsigned marker, dash; /* gnuplot's point type, and a dash type of plots/style.gp */
    bool limit, added;
} series_style;

/* A series keeps its colour through a report. Told of all its figures first, it can keep those of each one apart. */
void plan_colours(const figure_list *outlines);

/* One for each of the layout's series. */
const series_style *style_series(const figure *shown, const layout *placed);

#endif
