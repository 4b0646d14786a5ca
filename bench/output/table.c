#include "output/table.h"

#include "base/numbers.h"
#include "support/cluster.h"
#include "support/files.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

cell number_cell(double number) { return (cell){.number = isfinite(number) ? number : NAN}; }

cell text_cell(const char *text) { return (cell){.text = text ? valid_text(text) : NULL, .number = NAN}; }

void put_cell(table *rows, const char *column, cell value)
{
    rows->complete |= rows->columns.count && same(rows->columns.items[0], column);
    if (!rows->complete) PUSH(&rows->columns, column);
    PUSH(&rows->cells, value);
}

const char *format_number(double number, int digits, char text[NUMBER_ROOM])
{
    const bool whole = fabs(number) < 1e15 && (number == floor(number) || fabs(number) >= pow(10, digits));
    if (isnan(number)) *text = '\0';
    else if (whole) (void)snprintf(text, NUMBER_ROOM, "%.0f", number);
    else (void)snprintf(text, NUMBER_ROOM, "%.*g", digits, number);
    return text;
}

const char *cell_as_text(const table *rows, size_t row, size_t column, char number[NUMBER_ROOM])
{
    const cell *value = cell_at(rows, row, column);
    if (!value->text && strstr(rows->columns.items[column], "seconds") && value->number > 0) {
        /* A time has about three digits worth reading, and reads badly with an exponent. */
        const int decimals = (int)fmax(0, fmin(9, 2 - floor(log10(value->number))));
        (void)snprintf(number, NUMBER_ROOM, "%.*f", decimals, value->number);
        return number;
    }
    if (value->text && same(rows->columns.items[column], "method")) return renamed(rows->style, value->text);
    return value->text ? value->text : format_number(value->number, SHOWN_DIGITS, number);
}

/* Row 0 is the header. A line break in a name would break the row, so it is shown as \n. */
static const char *shown(const table *rows, size_t row, size_t column, bool markdown, char number[NUMBER_ROOM])
{
    if (row == 0) return rows->columns.items[column];
    const char *text = replace_all(cell_as_text(rows, row - 1, column, number), "\n", "\\n");
    return markdown ? replace_all(replace_all(text, "|", "\\|"), "<", "&lt;") : text;
}

static const char *align(const table *rows, bool markdown)
{
    const size_t columns = rows->columns.count;
    size_t *widths = NEW(size_t, columns);
    bool *numeric = NEW(bool, columns);
    char number[NUMBER_ROOM];
    for (size_t row = 0; row <= row_count(rows); row++)
        for (size_t column = 0; column < columns; column++) {
            widths[column] = sb_max(widths[column], text_width(shown(rows, row, column, markdown, number)));
            numeric[column] |= row > 0 && !isnan(cell_at(rows, row - 1, column)->number);
        }
    buffer out = {0};
    for (size_t row = 0; row <= row_count(rows); row++) {
        for (size_t column = 0; column < columns; column++) {
            const char *text = shown(rows, row, column, markdown, number);
            const int padding = (int)(widths[column] - text_width(text));
            add(&out, "%s%*s%s%*s ",
                markdown ? "| "
                : column ? " "
                         : "",
                numeric[column] ? padding : 0, "", text, numeric[column] ? 0 : padding, "");
        }
        while (!markdown && out.count && out.items[out.count - 1] == ' ') out.count--;
        add(&out, markdown ? "|\n" : "\n");
        for (size_t column = 0; markdown && row == 0 && column < columns; column++)
            add(&out, "|---%s%s", numeric[column] ? ":" : "", column + 1 == columns ? "|\n" : "");
    }
    return text_of(&out);
}

const char *table_as_text(const table *rows) { return align(rows, false); }

const char *table_as_markdown(const table *rows) { return align(rows, true); }

static size_t format_index(const char *format)
{
    static const char *const names[] = {"table", "csv", "json", "markdown", "latex", NULL};
    /* mpirun gives each rank a terminal, even when its own output goes to a file. */
    size_t index = isatty(STDOUT_FILENO) && !cluster_launched() ? 0 : 1;
    if (format) check(sb_choose_word("--format", format, names, &index, &failure));
    return index;
}

void check_format(const char *format) { (void)format_index(format); }

bool is_brief(const char *format) { return !format && format_index(NULL) == 0; }

static table without_details(const table *rows)
{
    const text_list details = split_text(rows->details, ',');
    table brief = {.style = rows->style};
    for (size_t i = 0; i < rows->cells.count; i++) {
        const char *column = rows->columns.items[i % rows->columns.count];
        if (find_text(&details, column) == details.count) put_cell(&brief, column, rows->cells.items[i]);
    }
    return brief;
}

void print_table(const table *rows, const char *format)
{
    static const char *(*const writers[])(const table *) = {table_as_text, table_as_csv, table_as_json,
                                                            table_as_markdown, table_as_latex};
    const table shown = is_brief(format) && rows->details ? without_details(rows) : *rows;
    print_text(writers[format_index(format)](&shown));
    if (shown.columns.count < rows->columns.count) tell("--format table shows all %zu columns.", rows->columns.count);
}
