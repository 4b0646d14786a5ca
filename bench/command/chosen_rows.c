#include "command/chosen_rows.h"

#include "measures/seed_cache.h"

static void put_list(table *rows, const trial *work, const trial_method *who, const sb_seed_lists *lists, size_t index,
                     bool several_graphs)
{
    const sb_graph *graph = work->source->graph;
    const sb_limit limit = limit_of(work->settings.problem);
    sb_node *chosen = NEW(sb_node, lists->k);
    sb_node count;
    check_at(who->method, sb_seeds_within(lists, 0, &work->settings, limit_at(work, index), chosen, &count, &failure));
    for (sb_node rank = 0; rank < count; rank++) {
        if (several_graphs) put_text(rows, "graph", work->graph_name);
        put_text(rows, "method", who->method);
        put_number(rows, "rank", rank + 1);
        if (lists->of_edges) {
            put_text(rows, "source", sb_graph_label(graph, sb_graph_edge(graph, chosen[rank]).from));
            put_text(rows, "target", sb_graph_label(graph, sb_graph_edge(graph, chosen[rank]).to));
        } else {
            put_text(rows, "node", sb_graph_label(graph, chosen[rank]));
        }
        if (work->sweeps_p) put_number(rows, "p", work->settings.p);
        if (work->sizes.count > 1 || several_graphs)
            put_number(rows, limit == SB_BY_BUDGET ? "budget" : "k", limit_at(work, index));
    }
}

void put_chosen(table *rows, const trial_list *parts, bool several_graphs)
{
    for (size_t method = 0; method < parts->items->methods.count; method++)
        for (const trial *work = parts->items; work < parts->items + parts->count; work++) {
            const trial_method *who = &work->methods.items[method];
            const sb_seed_lists *lists = seeds_for(work, who);
            const bool nested = !lists->by_size && limit_of(work->settings.problem) == SB_BY_COUNT;
            if (*lists->note && work == parts->items) tell_note(who->method, lists->note, lists->doubtful);
            for (size_t i = nested ? work->sizes.count - 1 : 0; i < work->sizes.count; i++)
                put_list(rows, work, who, lists, i, several_graphs);
        }
}
