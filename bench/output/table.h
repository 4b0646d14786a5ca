/* Rows of named cells: what every command prints, in any format. */
#ifndef BENCH_OUTPUT_TABLE_H
#define BENCH_OUTPUT_TABLE_H

#include "output/style.h"

/* Empty when there is no text and the number is NaN. */
typedef struct {
    const char *text;
    double number;
    bool best; /* of those that it competes with; shown in bold where that can be */
} cell;

/* The first row names the columns, and each later row gives them in the same order. */
typedef struct {
    text_list columns;
    LIST_OF(cell) cells;
    bool complete;           /* the columns are */
    const page_style *style; /* for the formats that people read; may be NULL */
} table;

cell number_cell(double number);
cell text_cell(const char *text);
void put_cell(table *rows, const char *column, cell value);
static inline void put_number(table *rows, const char *column, double number)
{
    put_cell(rows, column, number_cell(number));
}
static inline void put_text(table *rows, const char *column, const char *text)
{
    put_cell(rows, column, text_cell(text));
}

/* Marks the cell that was put last. */
static inline void mark_last(table *rows, bool best) { rows->cells.items[rows->cells.count - 1].best = best; }
/* Marks the highest numbers of a column, or with a `sense` of -1 the lowest, among each set of rows that agree in the
 * columns `within`, which are written "a,b". A sense of 0 marks nothing. */
void mark_best(table *rows, const char *column, int sense, const char *within);

static inline size_t row_count(const table *rows)
{
    return rows->columns.count ? rows->cells.count / rows->columns.count : 0;
}
static inline const cell *cell_at(const table *rows, size_t row, size_t column)
{
    return &rows->cells.items[row * rows->columns.count + column];
}

enum { NUMBER_ROOM = 32, STORED_DIGITS = 10, SHOWN_DIGITS = 6 };

/* Whole numbers in full, others to so many digits, and nothing for NaN. Returns `text`. */
const char *format_number(double number, int digits, char text[NUMBER_ROOM]);

/* A cell as a reader should see it. `number` may be used for the text. */
const char *cell_as_text(const table *rows, size_t row, size_t column, char number[NUMBER_ROOM]);

const char *table_as_text(const table *rows);
const char *table_as_markdown(const table *rows);
const char *table_as_csv(const table *rows);
const char *table_as_json(const table *rows);
const char *table_as_html(const table *rows);
const char *table_as_latex(const table *rows);

/* Every cell is read as text. A header that comes again is skipped, so that files can be joined. */
table parse_csv(const char *name, const char *text);

/* `format` is table, csv, json, markdown or latex; NULL is a table on a terminal and CSV elsewhere. */
void check_format(const char *format);
void print_table(const table *rows, const char *format);

#endif
