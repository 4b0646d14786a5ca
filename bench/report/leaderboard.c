#include "added/added_results.h"
#include "output/html.h"
#include "report/layout.h"
#include "report/sections.h"
#include "report/tables.h"

const char *board_title(const figure *shown, const leaderboard *board)
{
    if (!*board->panel) return graphs_of(board);
    return format_text("%s (%s)", graphs_of(board), panel_text(shown, board->standings.items[0].example));
}

const char *leaderboard_section(const report *all)
{
    buffer boards = {0};
    for (size_t i = 0; i < all->figures.count; i++) {
        const figure *shown = all->figures.items[i];
        const leaderboard_list found = shown->leaderboard ? leaderboards_of(shown) : (leaderboard_list){0};
        for (size_t j = 0; j < found.count; j++) {
            const table rows = board_table(shown, &found.items[j]);
            add(&boards, "<div><h3>On %s</h3>\n%s<p><a href=\"%s\">LaTeX</a></p></div>\n",
                html_text(board_title(shown, &found.items[j])), table_as_html(&rows),
                html_link(board_file(shown, &found.items[j])));
        }
    }
    if (!boards.count) return "";
    return format_text(
        "<h2 id=\"leaderboards\">Leaderboards</h2>\n<p>Spread as a share of the best method's on each graph, and the "
        "time to select the seeds.%s%s%s%s</p>\n<div class=\"boards\">\n%s</div>\n",
        strstr(boards.items, "Certified")
            ? " The certified ratio is a lower limit on the share of the best possible spread."
            : "",
        strstr(boards.items, "†")
            ? " † marks a method that ignores direction: it sees only the undirected view of a directed graph."
            : "",
        strstr(boards.items, "§") ? " § marks an added program: " PROCESS_TIME_NOTE "." : "",
        strstr(boards.items, "‡") ? " ‡ marks a method that may draw at random, and is scored on one list of its seeds."
                                  : "",
        boards.items);
}
