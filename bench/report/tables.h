/* Leaderboards as tables, and the LaTeX files of a figure. */
#ifndef BENCH_REPORT_TABLES_H
#define BENCH_REPORT_TABLES_H

#include "claims/standings.h"
#include "output/table.h"

table board_table(const figure *shown, const leaderboard *board);
/* The leaderboard's LaTeX file, relative to the folder of results. */
const char *board_file(const figure *shown, const leaderboard *board);

/* Writes a .tex file for the figure if it is a table, and one for each of its leaderboards. */
void write_latex(const char *out, const figure *shown);

#endif
