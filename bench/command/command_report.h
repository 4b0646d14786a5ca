/* What a command makes of its results for a reader: a paper's table, and with --out a report. */
#ifndef BENCH_COMMAND_COMMAND_REPORT_H
#define BENCH_COMMAND_COMMAND_REPORT_H

#include "report/report.h"

/* The figure as a table. Of many values of x it keeps a few. */
figure as_table(figure shown);

/* Prints the rows, or in LaTeX the table. */
void print_results(table *rows, const figure *tabled, const arguments *given);

/* Writes the rows and the table. `heading` goes before the names of the graphs, and `tabled` has the command's name. */
report open_report(const char *heading, const trial_list *trials, const table *rows, const figure *tabled,
                   const arguments *given);

#endif
