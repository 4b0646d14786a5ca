#include "added/added_results.h"
#include "base/numbers.h"
#include "output/html.h"
#include "output/words.h"
#include "report/sections.h"

#include <math.h>

static void add_extent(buffer *out, const report *all)
{
    text_list methods = {0};
    text_list graphs = {0};
    size_t figures = 0;
    for (size_t i = 0; i < all->figures.count; i++) {
        const point_list *points = &all->figures.items[i]->points;
        figures += points->count > 0;
        for (const point *one = points->items; one && one < points->items + points->count; one++) {
            if (!isnan(one->setting.nodes) || !isnan(field_of(one, F_VALUE))) intern_text(&graphs, one->graph);
            if (one->cell_size) intern_text(&methods, copy_span((sb_span){one->method, strcspn(one->method, ":")}));
        }
    }
    if (!figures) {
        add(out, "This run made no figure, because its graphs are missing.");
        return;
    }
    add(out, "This run measured ");
    if (methods.count) add(out, "%s on ", counted(methods.count, "method"));
    add(out, "%s, in %s.", graphs.count == 1 ? graphs.items[0] : counted(graphs.count, "graph"),
        counted(figures, "figure"));
    const size_t skipped = skip_reasons(&all->figures).count;
    if (skipped) add(out, " It left out %s that it could not load.", counted(skipped, "graph"));
    if (program_failures()->count)
        add(out, " Added programs failed in %s, which Skipped lists.", counted(program_failures()->count, "place"));
}

static void add_verdicts(buffer *out, const report *all)
{
    static const struct {
        verdict outcome;
        const char *of_one, *of_several;
    } phrases[] = {{HOLDS, "holds", "hold"},
                   {DOES_NOT_HOLD, "does not hold", "do not hold"},
                   {DEPENDS_ON_READING, "depends on how its paper is read", "depend on how their papers are read"},
                   {TOO_CLOSE, "is too close to call", "are too close to call"},
                   {NOT_TESTED, "was not tested", "were not tested"}};
    size_t counts[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < all->claims.count; i++) counts[all->claims.items[i].findings.items[0].outcome]++;
    text_list parts = {0};
    for (size_t i = 0; i < SB_COUNT(phrases); i++) {
        const size_t count = counts[phrases[i].outcome];
        if (count) PUSH(&parts, format_text("%zu %s", count, count == 1 ? phrases[i].of_one : phrases[i].of_several));
    }
    if (parts.count) add(out, " Of %s, %s.", counted(all->claims.count, "claim"), listed(&parts));
}

static void add_leader_on_one_graph(buffer *out, const point *best, const point *second)
{
    const bool clear = !are_tied(best, second, F_MEAN, F_STDERR);
    add(out, "%s spreads farthest, to %.1f nodes from %s", best->method, field_of(best, F_MEAN),
        counted((size_t)best->setting.k, "seed"));
    if (clear) add(out, "; %s comes next, with %.1f%% of that", second->method, field_of(second, F_PERCENT_OF_BEST));
    else add(out, ", but its lead over %s is within the error", second->method);
    if (!isnan(field_of(best, F_RATIO)))
        add(out, ". Its spread is proved to be at least %.0f%% of the best possible",
            floor(100 * field_of(best, F_RATIO)));
}

/* Names the leader, and the best of the methods that take a tenth of its time. NULL if there is no contest. */
static const char *finding_of(const figure *shown, const leaderboard *board)
{
    LIST_OF(standing) rivals = {0};
    for (size_t i = 0; i < board->standings.count; i++) {
        const standing *one = &board->standings.items[i];
        if (!is_limit(one->example->series) && !is_partial(board, one)) PUSH(&rivals, *one);
    }
    if (rivals.count < 2) return NULL;
    const standing *best = rivals.items;
    const standing *second = best + 1;
    const standing *end = best + rivals.count;
    buffer out = {0};
    add(&out, "On %s, ", board_title(shown, board));
    if (board->graphs.count == 1) add_leader_on_one_graph(&out, best->example, second->example);
    else add(&out, "%s spreads farthest on average", best->example->method);
    add(&out, ".");
    const double worth_naming = 75;
    for (const standing *fast = second; fast < end && fast->mean_share >= worth_naming; fast++) {
        if (!(fast->median_seconds < best->median_seconds / 10)) continue;
        add(&out, " Of the much faster methods, %s does best: %.1f%% of the best spread, in %s against %s.",
            fast->example->method, fast->mean_share, duration_text(fast->median_seconds),
            duration_text(best->median_seconds));
        break;
    }
    for (const standing *own = second; own < end; own++)
        if (is_added(own->example))
            add(&out, " %s is number %td of %zu, with %.1f%% of the best spread.", own->example->method, own - best + 1,
                rivals.count, own->mean_share);
    return out.items;
}

/* The leaderboards, or failing those the first figures that compare spreads. */
static void add_findings(buffer *out, const report *all)
{
    enum { MOST_FINDINGS = 4 };
    bool any_leaderboard = false;
    for (size_t i = 0; i < all->figures.count; i++) any_leaderboard |= all->figures.items[i]->leaderboard;
    size_t told = 0;
    for (size_t i = 0; i < all->figures.count; i++) {
        const figure *shown = all->figures.items[i];
        const bool compares_spreads = (shown->y == F_MEAN || shown->y == F_FRACTION) && shown->x != F_PARAMETER;
        if (any_leaderboard ? !shown->leaderboard : !compares_spreads) continue;
        const leaderboard_list boards = leaderboards_of(shown);
        for (size_t j = 0; j < boards.count && told < MOST_FINDINGS; j++) {
            const char *sentence = finding_of(shown, &boards.items[j]);
            if (!sentence) continue;
            add(out, "%s<li>%s%s</li>\n", told++ ? "" : "<ul>\n",
                any_leaderboard ? "" : html_text(format_text("%s, at its last point. ", shown->title)),
                html_text(sentence));
        }
    }
    if (told) add(out, "</ul>\n");
}

const char *summary_section(const report *all)
{
    buffer opening = {0};
    add_extent(&opening, all);
    add_verdicts(&opening, all);
    buffer out = {0};
    add(&out, "<section id=\"summary\">\n<p>%s</p>\n", html_text(opening.items));
    add_findings(&out, all);
    add(&out, "</section>\n");
    return out.items;
}
