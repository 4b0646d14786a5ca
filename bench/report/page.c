/* index.html. It needs no network and no scripts. */

#include "added/added_results.h"
#include "output/html.h"
#include "output/words.h"
#include "report/paper_table.h"
#include "report/plot.h"
#include "report/sections.h"
#include "support/embedded.h"
#include "support/files.h"

#include <math.h>

/* What a reader must know to trust the figure's intervals. */
static const char *caveats_of(const figure *shown)
{
    if (shown->error == NO_FIELD) return "";
    text_list one_list = {0};
    text_list imprecise = {0};
    bool any_error = false;
    for (const point *one = shown->points.items; one < shown->points.items + shown->points.count; one++) {
        any_error |= field_of(one, shown->error) > 0;
        if (shown->y == F_SELECT_SECONDS) continue;
        if (one->selection.lists == 1) intern_text(&one_list, line_name(shown, one));
        if (field_of(one, F_IMPRECISE) == 1) intern_text(&imprecise, line_name(shown, one));
    }
    buffer text = {0};
    if (any_error && shown->plot != PLOT_TABLE)
        add(&text, " Intervals are at 95%%, and those that are smaller than their marker are left out.");
    if (any_error && one_list.count) add(&text, " Those of %s are for one list of seeds.", listed(&one_list));
    if (imprecise.count) add(&text, " The precision asked for was not reached for %s.", listed(&imprecise));
    return text_of(&text);
}

static void add_picture(buffer *page, const report *all, const figure *shown)
{
    static const char *const files[][2] = {{"csv", "CSV"}, {"gp", "gnuplot script"}, {"svg", "SVG"},  {"pdf", "PDF"},
                                           {"eps", "EPS"}, {"png", "PNG"},           {"tex", "LaTeX"}};
    const char *stem = figure_stem(shown);
    const char *link = html_link(stem);
    const char *ending = file_exists(format_text("%s/%s.svg", all->out, stem)) ? "svg" : "png";
    add(page, "<figure id=\"%s\">\n", link);
    const table rows = shown->plot == PLOT_TABLE ? paper_table(shown) : (table){0};
    if (shown->plot == PLOT_TABLE) add(page, "%s", table_as_html(&rows));
    else if (file_exists(format_text("%s/%s.%s", all->out, stem, ending)))
        add(page, "<div class=\"wide\"><a href=\"%s.%s\"><img src=\"%s.%s\" alt=\"%s\"></a></div>\n", link, ending,
            link, ending, html_text(figure_name(shown)));
    else if (is_drawn(all->out, shown))
        add(page, "<p class=\"notice\">A browser cannot show this figure here. It is linked below.</p>\n");
    else add(page, "<p class=\"notice\">This figure was not drawn. Run gnuplot on its script.</p>\n");
    add(page, "<figcaption><b>%s.</b> %s%s %s", html_text(figure_name(shown)), html_text(shown->caption),
        html_text(caveats_of(shown)), html_text(remark_on(shown)));
    for (size_t i = 0; i < SB_COUNT(files); i++)
        if (file_exists(format_text("%s/%s.%s", all->out, stem, files[i][0])))
            add(page, "%s<a href=\"%s.%s\">%s</a>", i ? " · " : " ", link, files[i][0], files[i][1]);
    add(page, "</figcaption>\n</figure>\n");
}

static void add_chapter(buffer *page, const report *all, size_t index)
{
    const chapter *part = &all->chapters.items[index];
    size_t shown = 0;
    add(page, "<h2 id=\"suite-%zu\">%s</h2>\n", index, html_text(part->title));
    if (*part->citation) add(page, "<p class=\"citation\">%s</p>\n", html_text(part->citation));
    for (size_t i = 0; i < all->figures.count; i++)
        if (same(all->figures.items[i]->suite_name, part->name) && all->figures.items[i]->points.count) {
            add_picture(page, all, all->figures.items[i]);
            shown++;
        }
    if (!shown) add(page, "<p>None of its datasets is present; see <a href=\"#skipped\">what was skipped</a>.</p>\n");
}

static void add_skipped(buffer *page, const report *all)
{
    const text_list reasons = skip_reasons(&all->figures);
    const text_list *failures = program_failures();
    const bool any = reasons.count || failures->count;
    add(page, "<h2 id=\"skipped\">Skipped</h2>\n%s", any ? "<ul>\n" : "<p>Nothing.</p>\n");
    for (size_t i = 0; i < failures->count; i++)
        add(page, "<li>%s</li>\n", replace_all(html_text(failures->items[i]), "\n", "<br>"));
    for (size_t i = 0; i < reasons.count; i++) {
        text_list affected = {0};
        for (size_t j = 0; j < all->figures.count; j++) {
            const figure *shown = all->figures.items[j];
            if (find_text(&shown->skipped, reasons.items[i]) < shown->skipped.count)
                PUSH(&affected, figure_stem(shown));
        }
        add(page, "<li>%s<br><small>Left out of %s.</small></li>\n", html_text(reasons.items[i]),
            html_text(join_texts(&affected, ", ")));
    }
    if (any) add(page, "</ul>\n");
}

static void add_provenance(buffer *page, json_t *provenance)
{
    const char *key;
    json_t *value;
    add(page, "<h2 id=\"provenance\">Provenance</h2>\n<dl>\n");
    json_object_foreach (provenance, key, value)
        if (!json_is_array(value))
            add(page, "<dt>%s</dt><dd>%s</dd>\n", key,
                html_text(json_is_string(value) ? json_string_value(value) : json_as_text(value, 0)));
    add(page, "</dl>\n");
    static const char *const columns[] = {"name", "credit", "sha256"};
    const json_t *datasets = json_object_get(provenance, "datasets");
    table rows = {0};
    for (size_t i = 0; i < json_array_size(datasets); i++)
        for (size_t j = 0; j < SB_COUNT(columns); j++)
            put_text(&rows, columns[j], json_string_value(json_object_get(json_array_get(datasets, i), columns[j])));
    add(page, "%s<p><a href=\"run.json\">run.json</a></p>\n", row_count(&rows) ? table_as_html(&rows) : "");
}

const char *report_page(const report *all, json_t *provenance)
{
    const char *title = html_text(all->title);
    const char *boards = leaderboard_section(all);
    buffer page = {0};
    add(&page,
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>%s</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>%s</h1>\n<nav>",
        title, embedded_text("bench/report/page.css"), title);
    add(&page, "%s%s", all->claims.count ? "<a href=\"#claims\">Claims</a> " : "",
        *boards ? "<a href=\"#leaderboards\">Leaderboards</a> " : "");
    for (size_t i = 0; i < all->chapters.count; i++)
        add(&page, "<a href=\"#suite-%zu\">%s</a> ", i, html_text(all->chapters.items[i].name));
    add(&page, "<a href=\"#skipped\">Skipped</a> <a href=\"#provenance\">Provenance</a></nav>\n");
    if (option(all->given, "--quick"))
        add(&page,
            "<p class=\"notice\">This is a quick run, with fewer cascades and samples, and with pivots. Run without --quick for numbers to cite.</p>\n");
    add(&page, "%s%s%s", summary_section(all), claims_section(all), boards);
    for (size_t i = 0; i < all->chapters.count; i++) add_chapter(&page, all, i);
    add_skipped(&page, all);
    add_provenance(&page, provenance);
    add(&page, "</body>\n</html>\n");
    return page.items;
}
