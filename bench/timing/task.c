#include "timing/task.h"

#include "base/config.h"
#include "base/numbers.h"

#include <errno.h>
#include <inttypes.h>
#include <omp.h>
#include <stdio.h>
#include <unistd.h>
#include <zlib.h>

/* The file has no name, so that nothing is left behind however the program ends. */
static const char *write_copy(const sb_graph *graph, const char *form)
{
    FILE *file = tmpfile();
    gzFile out = file ? gzdopen(dup(fileno(file)), same(form, "gzip") ? "w1" : "wT") : NULL;
    bool sound = out != NULL;
    if (sound && same(form, "mtx"))
        sound =
            gzprintf(out, "%%%%MatrixMarket matrix coordinate pattern general\n%" PRIu32 " %" PRIu32 " %" PRIu64 "\n",
                     sb_graph_nodes(graph), sb_graph_nodes(graph), sb_graph_edges(graph)) > 0;
    const char *prefix = same(form, "names") ? "user" : "";
    for (sb_node u = 0; u < sb_graph_nodes(graph) && sound; u++) {
        sb_node degree;
        const sb_node *neighbours = sb_graph_neighbours(graph, u, &degree);
        for (sb_node i = 0; i < degree; i++)
            if (sb_graph_directed(graph) || u < neighbours[i])
                sound &= gzprintf(out, "%s%" PRIu32 "%s%s%" PRIu32 "\n", prefix, u + 1, *prefix ? "," : " ", prefix,
                                  neighbours[i] + 1) > 0;
    }
    if (!sound || gzclose(out) != Z_OK) FAIL_IN_SYSTEM("cannot write a temporary file: %s", strerror(errno));
    return format_text("/dev/fd/%d", fileno(file));
}

static void gather_seeds(timed_task *task)
{
    const text_list methods = split_text(task->methods ? task->methods : "degree", ',');
    const sb_node k = task->sizes.counts[task->sizes.count - 1];
    for (size_t i = 0; i < methods.count; i++) {
        const sb_seed_lists *lists;
        check(sb_seed_lists_select_with(task->graph, &(sb_method){.name = methods.items[i]}, k, &task->settings, NULL,
                                        &lists, &failure));
        keep_lists(lists);
        PUSH(&task->seeds, lists);
    }
}

void prepare_task(timed_task *task, const arguments *given, const sb_config *common)
{
    const loaded_graph *source =
        load_graph(task->source, (sb_read_options){.direction = task->direction, .window = task->window}, given);
    task->graph = source->graph;
    task->path = task->written_as ? write_copy(task->graph, task->written_as) : source->path;
    task->settings = usual_settings(task->graph);
    task->settings.isa = common->isa;
    const text_list options = split_text(task->options ? task->options : "", ' ');
    for (size_t i = 0; i < options.count; i++) {
        const text_list pair = split_text(options.items[i], '=');
        if (pair.count == 2) apply_setting(&task->settings, task->graph, task->name, pair.items[0], pair.items[1]);
        else task->curve = true;
    }
    task->sizes = read_seed_counts(task->name, task->k ? task->k : "50", task->graph);
    if (task->run == spread_task) gather_seeds(task);
}

double time_task(timed_task *task, uint64_t *digest)
{
    const int usual = omp_get_max_threads();
    if (task->threads) omp_set_num_threads(task->threads);
    const double began = omp_get_wtime();
    for (unsigned loop = 0; loop < sb_max(1, task->loops); loop++) *digest = task->run(task);
    const double seconds = omp_get_wtime() - began;
    omp_set_num_threads(usual);
    return seconds;
}

uint64_t load_task(timed_task *task)
{
    sb_graph *graph;
    check(sb_graph_read(task->path, &(sb_read_options){.size = sizeof(sb_read_options), .direction = task->direction},
                        &graph, &failure));
    /* A sum, for a full digest would take as long as the loading. */
    uint64_t sum = 0;
    uint64_t arc = 0;
    const sb_node nodes = sb_graph_nodes(graph);
    for (sb_node u = 0; u < nodes; u++) {
        sb_node degree;
        const sb_node *neighbours = sb_graph_neighbours(graph, u, &degree);
        for (sb_node i = 0; i < degree; i++) sum += neighbours[i] * arc++;
    }
    sum = sb_digest(sum, &nodes, sizeof nodes);
    sb_graph_free(graph);
    return sum;
}

uint64_t select_task(timed_task *task)
{
    sb_selection selection;
    check(sb_select_with(task->graph, &(sb_method){.name = task->methods}, task->sizes.counts[0], &task->settings,
                         &selection, &failure));
    const uint64_t digest = sb_digest(0, selection.seeds, selection.count * sizeof *selection.seeds);
    sb_selection_free(&selection);
    return digest;
}

uint64_t spread_task(timed_task *task)
{
    const sb_score_options options = {.size = sizeof options, .curve = task->curve};
    const sb_spreads *spreads;
    check(sb_score_with(task->graph, task->seeds.items, task->seeds.count, task->sizes.counts, task->sizes.count,
                        &task->settings, &options, &spreads, &failure));
    const uint64_t digest = spreads->digest;
    task->kernel = spreads->kernel;
    sb_spreads_free(spreads);
    return digest;
}

uint64_t influence_task(timed_task *task)
{
    const sb_influence *influence;
    check(sb_measure_influence_with(task->graph, &task->settings, NULL, &influence, &failure));
    const uint64_t digest = sb_digest(0, influence->means, influence->nodes * sizeof *influence->means);
    sb_influence_free(influence);
    return digest;
}
