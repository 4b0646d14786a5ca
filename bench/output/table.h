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
typedef struct table {
    text_list columns;
    LIST_OF(cell) cells;
    bool complete; /* the columns are */

    /* The rest is for the formats that people read, and any of it may be left at zero. */
    const page_style *style;
    text_list groups;              /* For each column, a heading above its own. Neighbours share one that is equal. */
    size_t rows_apart;             /* So many of the last rows are there for scale, and stand below a rule. */
    const char *note;              /* says what the numbers are */
    const char *details;           /* the columns, as "a,b", that a terminal leaves out unless a format is asked for */
    const struct table *for_paper; /* the same results in the shape that LaTeX gets */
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

static inline size_t row_count(const table *rows)
{
    return rows->columns.count ? rows->cells.count / rows->columns.count : 0;
}
static inline const cell *cell_at(const table *rows, size_t row, size_t column)
{
    return &rows->cells.items[row * rows->columns.count + column];
}

/* The heading above a column's own; empty if it has none. */
static inline const char *group_of(const table *rows, size_t column)
{
    return rows->groups.count ? rows->groups.items[column] : "";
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
/* Whether the reader is at a terminal, and has asked for no format. */
bool is_brief(const char *format);
void print_table(const table *rows, const char *format);

#endif
