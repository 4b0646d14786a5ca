/* A table that is too wide first gets smaller type and headings of several lines. If that is not enough, the columns
 * that never change go into a footnote, and the rest are split into blocks. */
#include "output/fitting.h"

#include <math.h>

/* The type of LaTeX's article class and its space between columns; and the same for a tight table. */
#define USUAL_FONT 10.0
#define USUAL_GAP 12.0
#define SMALL_FONT 8.0
#define SMALL_GAP 7.0

static double points_of(const char *text, bool bold, double font_size)
{
    const double boldness = 1.13;
    return printed_width(text) * (bold ? boldness : 1) * font_size;
}

/* Breaks a heading after blanks, underscores and colons, wherever it is wider than its cells. */
static text_list heading_lines(const char *heading, double room, double font_size)
{
    text_list lines = {0};
    for (const char *at = heading; *at;) {
        const size_t length = strcspn(at, " _:") + (at[strcspn(at, " _:")] != '\0');
        const char *word = copy_span((sb_span){at, length});
        const char *longer = lines.count ? format_text("%s%s", lines.items[lines.count - 1], word) : word;
        if (lines.count && points_of(longer, false, font_size) <= room) lines.items[lines.count - 1] = longer;
        else PUSH(&lines, word);
        at += length;
    }
    return lines;
}

static fitted_column fit_column(const table *rows, size_t place, double font_size, bool stack)
{
    fitted_column column = {.place = place};
    for (size_t row = 0; row < row_count(rows); row++) {
        char number[NUMBER_ROOM];
        column.width = fmax(column.width, points_of(cell_as_text(rows, row, place, number),
                                                    cell_at(rows, row, place)->best, font_size));
    }
    column.heading = heading_lines(rows->columns.items[place], stack ? column.width : INFINITY, font_size);
    for (size_t i = 0; i < column.heading.count; i++)
        column.width = fmax(column.width, points_of(column.heading.items[i], false, font_size));
    return column;
}

size_t group_span(const table *rows, const column_block *block, size_t first)
{
    size_t end = first + 1;
    while (end < block->count &&
           same(group_of(rows, block->items[end].place), group_of(rows, block->items[first].place)))
        end++;
    return end - first;
}

static double span_width(const column_block *block, size_t first, size_t count, double gap)
{
    double width = 0;
    for (size_t i = first; i < first + count; i++) width += block->items[i].width + gap;
    return width;
}

static double width_of(const column_block *block, double gap) { return span_width(block, 0, block->count, gap); }

static column_block fit_columns(const table *rows, double font_size, bool stack)
{
    column_block all = {0};
    for (size_t place = 0; place < rows->columns.count; place++) PUSH(&all, fit_column(rows, place, font_size, stack));
    for (size_t first = 0, span; first < all.count; first += span) {
        span = group_span(rows, &all, first);
        const double lacking = points_of(group_of(rows, first), false, font_size) - span_width(&all, first, span, 0);
        for (size_t i = first; i < first + span; i++) all.items[i].width += fmax(0, lacking) / (double)span;
    }
    return all;
}

static bool is_constant(const table *rows, size_t place)
{
    char first[NUMBER_ROOM];
    char other[NUMBER_ROOM];
    for (size_t row = 1; row < row_count(rows); row++)
        if (!same(cell_as_text(rows, 0, place, first), cell_as_text(rows, row, place, other))) return false;
    return row_count(rows) > 1;
}

static column_block without_constants(const table *rows, const column_block *all, const char **footnote)
{
    column_block kept = {0};
    text_list facts = {0};
    for (size_t place = 0; place < all->count; place++) {
        char number[NUMBER_ROOM];
        if (!place || !is_constant(rows, place)) PUSH(&kept, all->items[place]);
        else PUSH(&facts, format_text("%s %s", rows->columns.items[place], cell_as_text(rows, 0, place, number)));
    }
    if (facts.count) *footnote = format_text("In all rows: %s.", join_texts(&facts, "; "));
    return kept;
}

static column_block naming_columns(const table *rows, const column_block *all)
{
    static const char *const keys[] = {"method", "claim", "p", "k", "step", NULL};
    column_block names = {0};
    for (size_t i = 0;
         i < all->count && (!i || sb_span_among(sb_span_of(rows->columns.items[all->items[i].place]), keys)); i++)
        PUSH(&names, all->items[i]);
    return names;
}

static void limit_width(fitted_column *column, double most)
{
    column->broken = column->width > most;
    column->width = fmin(column->width, most);
}

static void split_into_blocks(const table *rows, column_block all, double room, fitted_table *fitted)
{
    if (all.count) limit_width(&all.items[0], room / 2);
    const column_block names = naming_columns(rows, &all);
    column_block block = naming_columns(rows, &all);
    for (size_t i = names.count; i < all.count; i++) {
        limit_width(&all.items[i], fmax(room / 8, room - width_of(&names, fitted->gap) - fitted->gap));
        /* The columns of a group stay together, if a block can hold them. */
        const char *group = group_of(rows, all.items[i].place);
        const bool opens = *group && !same(group, group_of(rows, all.items[i - 1].place));
        const double next = span_width(&all, i, opens ? group_span(rows, &all, i) : 1, fitted->gap);
        if (block.count > names.count && width_of(&block, fitted->gap) + next > room) {
            PUSH(&fitted->blocks, block);
            block = naming_columns(rows, &all);
        }
        PUSH(&block, all.items[i]);
    }
    PUSH(&fitted->blocks, block);
}

fitted_table fit_table(const table *rows, medium page)
{
    const double room = rows->style && rows->style->width > 0 ? rows->style->width : page.usual_width;
    fitted_table fitted = {.footnote = rows->note ? rows->note : "",
                           .font_size = rows->style ? rows->style->font_size : 0,
                           .gap = USUAL_GAP};
    column_block all =
        fit_columns(rows, page.letter_width * (fitted.font_size > 0 ? fitted.font_size : USUAL_FONT), false);
    if (width_of(&all, fitted.gap) > room) {
        fitted.gap = SMALL_GAP;
        if (fitted.font_size == 0) fitted.font_size = SMALL_FONT;
        all = fit_columns(rows, page.letter_width * fitted.font_size, true);
    }
    if (width_of(&all, fitted.gap) <= room) PUSH(&fitted.blocks, all);
    else split_into_blocks(rows, rows->note ? all : without_constants(rows, &all, &fitted.footnote), room, &fitted);
    for (size_t i = 0; i < fitted.blocks.count; i++)
        fitted.width = fmax(fitted.width, width_of(&fitted.blocks.items[i], fitted.gap));
    return fitted;
}
