/* A figure's numbers as a paper sets them: a row for each method, and columns grouped by graph. */
#ifndef BENCH_REPORT_PAPER_TABLE_H
#define BENCH_REPORT_PAPER_TABLE_H

#include "report/layout.h"

/* The best of each column is marked, and so is whatever ties with it. */
table paper_table(const figure *shown);

/* Adds to a gnuplot script the texts and rules that plots/table.gp draws. */
void add_table_picture(buffer *script, const table *rows);

#endif
