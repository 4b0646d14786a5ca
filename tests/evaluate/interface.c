/* The parts of the public header that grow, and cancellation. */
#include "support/graphs.h"

static bool refuse(void *calls, double done)
{
    cr_assert(done >= 0 && done <= 1);
    ++*(int *)calls;
    return false;
}

Test(interface, takes_options_of_older_and_newer_sizes)
{
    struct {
        sb_read_options known;
        uint64_t from_the_future;
    } newer = {.known = {.size = sizeof newer, .direction = SB_DIRECTED}};
    sb_graph *graph;
    OK(sb_graph_draw("grid:n=9", &newer.known, &graph, &error));
    cr_assert(sb_graph_directed(keep(graph)));
    newer.from_the_future = 1;
    REFUSED(sb_graph_draw("grid:n=9", &newer.known, &graph, &error), "does not have");

    const sb_read_options older = {.size = offsetof(sb_read_options, weights), .weights = true};
    OK(sb_graph_draw("grid:n=9", &older, &graph, &error));
    sb_statistics statistics = {.size = offsetof(sb_statistics, edges), .edges = -1};
    OK(sb_graph_statistics_with(keep(graph), true, NULL, &statistics, &error));
    cr_assert(statistics.nodes == 9 && statistics.edges == -1);
    REFUSED(sb_graph_draw("grid:n=9", &(sb_read_options){0}, &graph, &error), "sizeof");
}

Test(interface, cancels_every_method_and_every_score)
{
    const sb_graph *graph = generated("powerlaw:n=300:m=3", false);
    int calls = 0;
    sb_config settings = process(SB_IC, 0.1, NAN);
    const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "degree"}, 5, &settings, 0);
    settings.hooks = &(sb_hooks){.size = sizeof(sb_hooks), .progress = refuse, .context = &calls};
    for (size_t m = 0; method_by_name_at(m); m++) {
        if (!strcmp(method_by_name_at(m)->name, "random")) continue;
        sb_selection selection;
        const sb_graph *suited = suited_to(method_by_name_at(m), graph);
        calls = 0;
        cr_assert(sb_select_with(suited, &(sb_method){.name = method_by_name_at(m)->name}, 100, &settings, &selection,
                                 &error) == SB_CANCELLED &&
                      calls == 1,
                  "%s", method_by_name_at(m)->name);
    }
    const sb_spreads *spreads;
    settings.runs = SB_MAX_RUNS;
    cr_assert(sb_score_with(graph, &lists, 1, &(sb_node){5}, 1, &settings, NULL, &spreads, &error) == SB_CANCELLED &&
              !spreads);
    for (int i = 0; i < 3; i++) {
        const sb_influence *influence;
        settings.model = i ? SB_LT : SB_IC;
        settings.steps = i == 2 ? 3 : SB_NO_STEP_LIMIT;
        cr_assert(sb_measure_influence_with(graph, &settings, NULL, &influence, &error) == SB_CANCELLED && !influence);
    }
}

Test(interface, refuses_lists_that_do_not_fit)
{
    const sb_graph *graph = graph_of("0-1 1-2");
    const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "degree"}, 2, NULL, 0);
    const sb_spreads *spreads;
    REFUSED(sb_score_with(graph, &lists, 1, &(sb_node){3}, 1, NULL, NULL, &spreads, &error), "fewer than k");
    REFUSED(sb_score_with(graph_of("0-1"), &lists, 1, &(sb_node){1}, 1, NULL, NULL, &spreads, &error), "another graph");
}

typedef struct {
    double last, fall;
} watched_progress;

static bool watch(void *context, double done)
{
    watched_progress *seen = context;
    seen->fall = fmax(seen->fall, seen->last - done);
    seen->last = done;
    return true;
}

Test(interface, progress_of_rounds_and_lists_never_starts_again)
{
    watched_progress seen = {0};
    sb_config settings = sb_usual_config();
    settings.hooks = &(sb_hooks){.size = sizeof(sb_hooks), .progress = watch, .context = &seen};
    (void)lists_by(generated("powerlaw:n=3000:m=3", false), &(sb_method){.name = "betweenness-adaptive:pivots=600"}, 20,
                   &settings, 2);
    cr_assert(seen.last > 0 && seen.fall < 0.03, "it reached %g, and fell by %g", seen.last, seen.fall);
}
