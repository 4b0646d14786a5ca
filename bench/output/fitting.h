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

/* What the table is set in. */
typedef struct {
    double letter_width; /* beside that of printed_width */
    double usual_width;  /* of the page, if the table's style gives none */
} medium;

fitted_table fit_table(const table *rows, medium page);

/* How many columns of a block, from this one on, stand under one group's heading. */
size_t group_span(const table *rows, const column_block *block, size_t first);

#endif
