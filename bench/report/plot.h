/* A figure's files: its CSV, its gnuplot script, and the pictures that the script draws. */
#ifndef BENCH_REPORT_PLOT_H
#define BENCH_REPORT_PLOT_H

#include "report/layout.h"

/* Relative to the folder of results, without an ending. */
const char *figure_stem(const figure *shown);

text_list picture_formats(const figure *shown);
bool is_drawn(const char *out, const figure *shown);

const char *quoted_for_gnuplot(const char *text);
void add_gnuplot_array(buffer *out, const char *name, const text_list *items, bool as_text);
const char *plot_script(const figure *shown, const layout *placed, const table *rows);

/* Writes the CSV, the script and any LaTeX. If they change, the old pictures go first. */
void write_figure(const char *out, const figure *shown);

/* Draws the pictures that are not there. False if gnuplot failed; that it is not installed is only told. */
bool draw_figures(const char *out, const figure_list *figures);

#endif
