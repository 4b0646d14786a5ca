#include "output/html.h"

#include "output/table.h"

const char *html_text(const char *text)
{
    static const char *const entities[][2] = {
        {"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}};
    text = valid_text(text);
    for (size_t i = 0; i < SB_COUNT(entities); i++) text = replace_all(text, entities[i][0], entities[i][1]);
    return text;
}

const char *html_link(const char *path)
{
    buffer out = {0};
    for (; *path; path++)
        if (sb_is_digit(*path) || (sb_lower(*path) >= 'a' && sb_lower(*path) <= 'z') || strchr("/._-", *path))
            add_bytes(&out, path, 1);
        else add(&out, "%%%02X", (unsigned)(unsigned char)*path);
    return text_of(&out);
}

static void add_groups(buffer *out, const table *rows)
{
    for (size_t first = 0, end = 0; first < rows->groups.count; first = end) {
        while (end < rows->groups.count && same(group_of(rows, end), group_of(rows, first))) end++;
        add(out, "<th colspan=\"%zu\" class=\"group\">%s</th>", end - first, html_text(group_of(rows, first)));
    }
    if (rows->groups.count) add(out, "</tr>\n<tr>");
}

const char *table_as_html(const table *rows)
{
    buffer out = {0};
    add(&out, "<div class=\"wide\"><table%s>\n<tr>", rows->note ? " class=\"results\"" : "");
    add_groups(&out, rows);
    for (size_t column = 0; column < rows->columns.count; column++)
        add(&out, "<th>%s</th>", html_text(rows->columns.items[column]));
    for (size_t row = 0; row < row_count(rows); row++) {
        add(&out, "</tr>\n<tr%s>", row + rows->rows_apart == row_count(rows) ? " class=\"apart\"" : "");
        for (size_t column = 0; column < rows->columns.count; column++) {
            const cell *value = cell_at(rows, row, column);
            char number[NUMBER_ROOM];
            add(&out, "<td%s>%s</td>", value->best ? " class=\"best\"" : "",
                value->text ? html_text(value->text) : format_number(value->number, 4, number));
        }
    }
    add(&out, "</tr>\n</table></div>\n");
    if (rows->note) add(&out, "<small>%s</small>\n", html_text(rows->note));
    return out.items;
}
