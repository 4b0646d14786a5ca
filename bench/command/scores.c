#include "command/commands.h"
#include "command/operand_trial.h"
#include "measures/seed_cache.h"
#include "output/table.h"
#include "support/progress.h"

int scores_command(const arguments *given, const sb_config *settings)
{
    trial work = operand_trial("scores", given, settings);
    forecast expected = {0};
    for (size_t i = 0; i < work.methods.count; i++) plan_scores(&work, &work.methods.items[i], &expected);
    progress_expect(expected.weight);
    work = with_working_methods(&work);
    const sb_node_scores **columns = NEW(const sb_node_scores *, work.methods.count);
    for (size_t i = 0; i < work.methods.count; i++) {
        columns[i] = scores_for(&work, &work.methods.items[i]);
        if (*columns[i]->note) tell_note(work.methods.items[i].method, columns[i]->note, columns[i]->doubtful);
    }
    table rows = {0};
    for (sb_node v = 0; v < sb_graph_nodes(work.source->graph); v++) {
        put_text(&rows, "node", sb_graph_label(work.source->graph, v));
        for (size_t i = 0; i < work.methods.count; i++)
            put_number(&rows, work.methods.items[i].method, columns[i]->scores[v]);
    }
    print_table(&rows, option(given, "--format"));
    return 0;
}
