/* Points as the table that a command prints. The library says which columns that has. */
#ifndef BENCH_COMMAND_RESULT_ROWS_H
#define BENCH_COMMAND_RESULT_ROWS_H

#include "experiment/point.h"
#include "output/table.h"

text_list columns_of(const char *command);

/* A row for each point. A column is the field of its name, unless `own_cell` fills it in and returns true. */
table result_rows(const char *command, const point_list *points,
                  bool (*own_cell)(const char *column, const point *one, const void *context, cell *value),
                  const void *context);

#endif
