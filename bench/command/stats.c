#include "command/commands.h"
#include "input/graphs.h"
#include "measures/quantities.h"
#include "output/table.h"

int stats_command(const arguments *given, const sb_config *settings)
{
    const sb_graph *graph = load_operand(given, 0, settings)->graph;
    const bool paths = option(given, "--paths") != NULL;
    sb_statistics statistics = {.size = sizeof statistics};
    check(sb_graph_statistics_with(graph, paths, settings, &statistics, &failure));
    const text_list names = quantity_names(paths);
    table rows = {0};
    for (size_t i = 0; i < names.count; i++)
        if (sb_graph_steps(graph) || !(same(names.items[i], "contacts") || same(names.items[i], "steps")))
            put_number(&rows, names.items[i], quantity_of(NULL, &statistics, names.items[i]));
    print_table(&rows, option(given, "--format"));
    return 0;
}
