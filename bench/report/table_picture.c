/* A table's picture has the shape of its LaTeX. Lengths are in the pixels of plots/style.gp, from the top left. */
#include "base/numbers.h"
#include "output/fitting.h"
#include "report/paper_table.h"
#include "report/plot.h"

#include <math.h>

#define FONT_PIXELS 11.5
#define ROW_PITCH 19.0

typedef struct {
    text_list texts, places, rules;
    double width, y;
} picture;

typedef enum { LEFT, CENTRE, RIGHT, BOLD_RIGHT } text_setting;

static void put_words(picture *drawn, const char *text, double x, double y, text_setting setting)
{
    if (!*text) return;
    PUSH(&drawn->texts, text);
    PUSH(&drawn->places, format_text("%.0f, %.0f, %d", x, y, (int)setting));
}

static void put_rule(picture *drawn, double from, double to)
{
    PUSH(&drawn->rules, format_text("%.0f, %.0f, %.0f", from, to, drawn->y));
}

/* Where each column starts, and then where another would. */
static double *column_starts(const table *rows, const column_block *block, double scale, double gap)
{
    double *starts = NEW(double, block->count + 1);
    for (size_t i = 0; i < block->count; i++) {
        double width = scale * block->items[i].width;
        char number[NUMBER_ROOM];
        /* LaTeX breaks a long cell into lines, and gnuplot cannot. */
        for (size_t row = 0; row < row_count(rows) && block->items[i].broken; row++)
            width = fmax(width, 12 * printed_width(cell_as_text(rows, row, block->items[i].place, number)));
        starts[i + 1] = starts[i] + width + gap;
    }
    return starts;
}

static void draw_headings(picture *drawn, const table *rows, const column_block *block, const double *starts,
                          double gap)
{
    if (rows->groups.count) drawn->y += ROW_PITCH;
    for (size_t first = 1, span; rows->groups.count && first < block->count; first += span) {
        span = group_span(rows, block, first);
        const double end = starts[first + span] - gap;
        put_words(drawn, group_of(rows, block->items[first].place), (starts[first] + end) / 2, drawn->y - ROW_PITCH / 2,
                  CENTRE);
        put_rule(drawn, starts[first], end);
    }
    size_t lines = 0;
    for (size_t i = 0; i < block->count; i++) lines = sb_max(lines, block->items[i].heading.count);
    drawn->y += ROW_PITCH * (double)lines;
    for (size_t i = 0; i < block->count; i++) {
        const text_list *heading = &block->items[i].heading;
        for (size_t line = 0; line < heading->count; line++)
            put_words(drawn, copy_span(sb_span_trim(sb_span_of(heading->items[line]))), i ? starts[i + 1] - gap : 0,
                      drawn->y - ROW_PITCH * ((double)(heading->count - line) - 0.5), i ? RIGHT : LEFT);
    }
}

static void draw_block(picture *drawn, const table *rows, const column_block *block, double scale, double gap)
{
    const double *starts = column_starts(rows, block, scale, gap);
    const double end = starts[block->count] - gap;
    put_rule(drawn, 0, end);
    draw_headings(drawn, rows, block, starts, gap);
    for (size_t row = 0; row < row_count(rows); row++) {
        if (!row || row + rows->rows_apart == row_count(rows)) put_rule(drawn, 0, end);
        for (size_t i = 0; i < block->count; i++) {
            const cell *value = cell_at(rows, row, block->items[i].place);
            put_words(drawn, value->text ? value->text : "", i ? starts[i + 1] - gap : 0, drawn->y + ROW_PITCH / 2,
                      !i            ? LEFT
                      : value->best ? BOLD_RIGHT
                                    : RIGHT);
        }
        drawn->y += ROW_PITCH;
    }
    put_rule(drawn, 0, end);
    drawn->y += ROW_PITCH / 2;
    drawn->width = fmax(drawn->width, end);
}

void add_table_picture(buffer *script, const table *rows)
{
    /* DejaVu Sans, on a screen. */
    const medium screen = {.letter_width = 1.05, .usual_width = 700};
    page_style style = *rows->style;
    table sized = *rows;
    if (!(style.font_size > 0)) style.font_size = style.width > 0 ? 8 : 10;
    sized.style = &style;
    const fitted_table fitted = fit_table(&sized, screen);
    const double scale = FONT_PIXELS / fitted.font_size;
    picture drawn = {0};
    for (size_t i = 0; i < fitted.blocks.count; i++)
        draw_block(&drawn, rows, &fitted.blocks.items[i], scale, scale * fitted.gap);
    add(script, "table_width = %.0f; table_height = %.0f\n", drawn.width, drawn.y);
    add(script, "table_note = %s\n", quoted_for_gnuplot(fitted.footnote));
    add_gnuplot_array(script, "table_text", &drawn.texts, true);
    /* Three numbers for each text: x, y, and how it is set. Three for each rule: its two ends, and y. */
    add(script, "array table_place[%zu] = [%s]\n", 3 * drawn.places.count, join_texts(&drawn.places, ", "));
    add(script, "array table_rule[%zu] = [%s]\n", 3 * drawn.rules.count, join_texts(&drawn.rules, ", "));
}
