#include "command/commands.h"
#include "command/result_rows.h"
#include "measures/influence_cache.h"
#include "support/progress.h"

int influence_command(const arguments *given, const sb_config *settings)
{
    trial work = {.source = load_operand(given, 0, settings)};
    const sb_graph *graph = work.source->graph;
    work.graph_name = work.source->name;
    work.settings = settings_from(given, graph);
    work.probabilities = probabilities_from(given, work.settings.model, graph);
    forecast expected = {0};
    plan_influence(&work, false, &expected);
    progress_expect(expected.weight);
    const sb_influence *influence = influence_for(&work);

    const text_list names = columns_of("influence");
    table rows = {0};
    for (size_t column = 0; column < influence->columns; column++) {
        const trial one = at_probability(&work, column);
        const double p = resolved_settings(&one).p;
        for (sb_node v = 0; v < influence->nodes; v++) {
            const size_t at = column * influence->nodes + v;
            const cell cells[] = {text_cell(sb_graph_label(graph, v)),
                                  number_cell(influence->means[at]),
                                  number_cell(influence->standard_errors[at]),
                                  number_cell(influence->seconds),
                                  number_cell(p),
                                  number_cell((double)influence->runs)};
            for (size_t i = 0; i < SB_COUNT(cells); i++) put_cell(&rows, names.items[i], cells[i]);
        }
    }
    print_table(&rows, option(given, "--format"));
    return 0;
}
