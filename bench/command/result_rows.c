#include "command/result_rows.h"

#include <math.h>

static const char details[] =
    "spread_seconds,runs,select_seconds_stderr,lists,error_of,time_of,saved_stderr,least_share_stderr,"
    "greatest_share_stderr,share_gap,tau_b,monotonicity,top_overlap,influence_seconds,top_percent,ranked_by,kernel";

text_list columns_of(const char *command)
{
    text_list names = {0};
    for (size_t i = 0; sb_column_at(i); i++)
        if (same(sb_column_at(i)->table, command)) PUSH(&names, sb_column_at(i)->name);
    return names;
}

static cell usual_cell(const char *column, const point *one)
{
    if (same(column, "method")) return text_cell(one->method);
    if (same(column, "graph")) return text_cell(one->graph);
    if (same(column, "group") || same(column, "worst_group"))
        return one->group ? text_cell(one->group) : number_cell(NAN);
    if (same(column, "size") && one->kind == SPREAD_RESULT) return number_cell(one->result.spread.group_size);
    if (same(column, "time_of")) return text_cell(is_timed_as_process(one) ? "process" : "selection");
    for (field which = 0; which < FIELD_COUNT; which++)
        if (same(column, fields[which].column)) return number_cell(field_of(one, which));
    return number_cell(NAN);
}

table result_rows(const char *command, const point_list *points,
                  bool (*own_cell)(const char *column, const point *one, const void *context, cell *value),
                  const void *context)
{
    text_list names = {0};
    LIST_OF(cell *) columns = {0};
    const point *last = points->count ? &points->items[points->count - 1] : NULL;
    for (size_t i = 0; sb_column_at(i); i++) {
        const sb_column_info *column = sb_column_at(i);
        if (!same(column->table, command)) continue;
        cell *cells = NEW(cell, points->count);
        bool wanted = !column->optional;
        for (size_t row = 0; row < points->count; row++) {
            const point *one = &points->items[row];
            if (!own_cell(column->name, one, context, &cells[row])) cells[row] = usual_cell(column->name, one);
            wanted |= cells[row].text || !isnan(cells[row].number);
        }
        if (same(column->name, "graph")) wanted = last && !same(points->items->graph, last->graph);
        if (!wanted) continue;
        PUSH(&names, column->name);
        PUSH(&columns, cells);
    }
    table rows = {.details = details};
    for (size_t row = 0; row < points->count; row++)
        for (size_t i = 0; i < names.count; i++) put_cell(&rows, names.items[i], columns.items[i][row]);
    return rows;
}
