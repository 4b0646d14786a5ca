#include "command/command_report.h"

#include "output/words.h"
#include "report/paper_table.h"

enum { MOST_COLUMNS_A_GRAPH = 5 };

/* Whether one of so many evenly spaced values, of which the last is the largest, stands at this place. */
static bool is_kept(size_t place, size_t count)
{
    return (place + 1) * MOST_COLUMNS_A_GRAPH / count > place * MOST_COLUMNS_A_GRAPH / count;
}

static size_t place_of(number_list *values, double value)
{
    size_t place = 0;
    while (place < values->count && values->items[place] != value) place++;
    if (place == values->count) PUSH(values, value);
    return place;
}

figure as_table(figure shown)
{
    const point_list all = shown.points;
    shown.name = "table";
    shown.plot = PLOT_TABLE;
    shown.leaderboard = false;
    if (shown.x == NO_FIELD) return shown;
    shown.points = (point_list){0};
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        number_list values = {0};
        while (end < all.count && same(all.items[end].graph, all.items[first].graph) &&
               same(all.items[end].panel, all.items[first].panel))
            (void)place_of(&values, field_of(&all.items[end++], shown.x));
        for (size_t i = first; i < end; i++)
            if (is_kept(place_of(&values, field_of(&all.items[i], shown.x)), values.count))
                PUSH(&shown.points, all.items[i]);
    }
    if (shown.points.count < all.count)
        shown.left_out = format_text("Not every %s is shown.", column_name(&shown, shown.x));
    return shown;
}

void print_results(table *rows, const figure *tabled, const arguments *given)
{
    const char *format = option(given, "--format");
    rows->style = &tabled->style;
    if (tabled->points.count && (option(given, "--out") || (format && same(format, "latex")))) {
        table *shaped = NEW(table, 1);
        *shaped = paper_table(tabled);
        rows->for_paper = shaped;
    }
    print_table(rows, format);
}

report open_report(const char *heading, const trial_list *trials, const table *rows, const figure *tabled,
                   const arguments *given)
{
    text_list graphs = {0};
    for (size_t i = 0; i < trials->count; i++) PUSH(&graphs, renamed(&tabled->style, trials->items[i].graph_name));
    report all = {.out = option(given, "--out"),
                  .title = format_text("%s %s", heading, listed(&graphs)),
                  .given = given,
                  .settings = &trials->items->settings};
    PUSH(&all.chapters, (chapter){.name = tabled->suite_name, .title = "Figures", .citation = ""});
    write_table(format_text("%s/%s", all.out, tabled->suite_name), rows);
    add_figure(&all, *tabled);
    return all;
}
