#include "command/commands.h"
#include "experiment/trial.h"
#include "output/table.h"
#include "support/progress.h"

#include <inttypes.h>
#include <math.h>

int spread_command(const arguments *given, const sb_config *settings)
{
    const char *path = option(given, "--seeds");
    if (!path) REFUSE("spread needs --seeds FILE; '%s select' makes one", program_name());
    if (same(path, "-") && same(given->operands.items[0], "-"))
        REFUSE("the graph and the seeds cannot both come from standard input");
    const loaded_graph *source = load_operand(given, settings);
    const sb_graph *graph = source->graph;
    const sb_config on_graph = settings_from(given, graph);
    const sb_seed_lists *seeds;
    check(sb_seed_lists_read(graph, path, &seeds, &failure));
    keep_lists(seeds);
    sb_node k = option(given, "-k") ? read_seed_count("-k", option(given, "-k"), graph) : seeds->k;
    if (k > seeds->k) REFUSE("%s holds %" PRIu32 " seeds, fewer than k = %" PRIu32, path, seeds->k, k);

    const bool curve = option(given, "--curve") != NULL;
    use_settings(NULL, graph, &on_graph);
    progress_expect(1);
    progress_step("cascades", 1);
    const sb_spreads *spreads =
        score_lists(source->name, graph, &seeds, 1, (seed_counts){.counts = &k, .count = 1}, &on_graph, curve);
    table rows = {0};
    for (size_t column = 0; column < spreads->columns; column++) {
        const sb_spread spread = sb_spread_of(spreads, 0, column);
        put_text(&rows, "model", sb_model_at(settings->model)->name);
        put_number(&rows, "k", k);
        if (curve) put_number(&rows, "step", fmin((double)column, on_graph.steps));
        put_number(&rows, "runs", (double)spread.runs);
        put_number(&rows, "mean", spread.mean);
        put_number(&rows, "stderr", spread.standard_error);
        put_number(&rows, "fraction", spread.mean / sb_graph_nodes(graph));
        put_number(&rows, "seconds", spreads->seconds);
        put_text(&rows, "kernel", spreads->kernel);
    }
    print_table(&rows, option(given, "--format"));
    return 0;
}
