/* What each method blocks, as block --chosen prints it. */
#ifndef BENCH_COMMAND_CHOSEN_ROWS_H
#define BENCH_COMMAND_CHOSEN_ROWS_H

#include "experiment/trial.h"
#include "output/table.h"

/* The trials have the same methods, and have been planned. A method that has several lists shows its first. */
void put_chosen(table *rows, const trial_list *parts, bool several_graphs);

#endif
