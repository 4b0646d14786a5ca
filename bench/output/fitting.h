/* Fits a table to the width of a page. */
#ifndef BENCH_OUTPUT_FITTING_H
#define BENCH_OUTPUT_FITTING_H

#include "output/table.h"

/* Lengths are in points. */
typedef struct {
    size_t place;      /* in the table */
    text_list heading; /* line by line */
    double width;
    bool broken; /* Its cells are too long for one line. */
} fitted_column;

typedef LIST_OF(fitted_column) column_block;

typedef struct {
    LIST_OF(column_block) blocks; /* one above the other, each with the columns that name the rows */
    const char *footnote;         /* of the columns that are the same in all rows; may be empty */
    double font_size;             /* 0 if the document's own will do */
    double gap;                   /* between columns */
    double width;                 /* of the widest block */
} fitted_table;

fitted_table fit_table(const table *rows);

#endif
