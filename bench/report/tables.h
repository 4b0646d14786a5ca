/* Results as tables for a reader: on the page, and in LaTeX. */
#ifndef BENCH_REPORT_TABLES_H
#define BENCH_REPORT_TABLES_H

#include "claims/standings.h"
#include "output/table.h"

/* A row for each panel and a column for each series, with the best of each row marked. */
table figure_table(const figure *shown);

table board_table(const figure *shown, const leaderboard *board);
/* The leaderboard's LaTeX file, relative to the folder of results. */
const char *board_file(const figure *shown, const leaderboard *board);

/* Writes a .tex file for the figure if it is a table, and one for each of its leaderboards. */
void write_latex(const char *out, const figure *shown);

#endif
