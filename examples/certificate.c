/* Proves how near two methods are to the best possible seeds, prints a curve, and cancels a long run.
 *
 *   cc certificate.c -o certificate $(pkg-config --cflags --libs spreadbench) && ./certificate [GRAPH] */
#include <spreadbench.h>

#include <stdio.h>
#include <stdlib.h>

enum { METHODS = 2 };
static const char *const names[METHODS] = {"degree", "greedy"};
static const sb_node k = 10;
static sb_error error;

static void check(sb_status status)
{
    if (status == SB_OK) return;
    (void)fprintf(stderr, "%s\n", error.message);
    exit(EXIT_FAILURE);
}

static void print_certificate(const sb_graph *graph, const sb_seed_lists *const *lists, const sb_config *settings)
{
    const sb_spreads *spreads;
    const sb_certificate *certificate;
    const sb_certify_options options = {.size = sizeof options, .effort = 0.1};
    check(sb_score_with(graph, lists, METHODS, &k, 1, settings, NULL, &spreads, &error));
    check(sb_certify(spreads, &options, &certificate, &error));
    printf("No %u seeds infect more than %.1f nodes.\n", k, certificate->bounds[0]);
    for (size_t i = 0; i < METHODS; i++)
        printf("%s infects %.1f, at least %.2f of the optimum.\n", names[i], sb_spread_of(spreads, i, 0).mean,
               certificate->ratios[i]);
    sb_spreads_free(spreads);
}

static void print_curve(const sb_graph *graph, const sb_seed_lists *seeds, sb_config settings)
{
    const sb_score_options options = {.size = sizeof options, .curve = true};
    const sb_spreads *curve;
    settings.steps = 4;
    check(sb_score_with(graph, &seeds, 1, &k, 1, &settings, &options, &curve, &error));
    for (size_t step = 0; step < curve->columns; step++)
        printf("step %zu: %.1f\n", step, sb_spread_of(curve, 0, step).mean);
    sb_spreads_free(curve);
}

static bool stop_at_the_third_report(void *context, double done)
{
    int *reports = context;
    (void)done;
    return ++*reports < 3;
}

static void cancel_a_run(const sb_graph *graph, const sb_seed_lists *seeds, sb_config settings)
{
    int reports = 0;
    const sb_hooks hooks = {.size = sizeof hooks, .progress = stop_at_the_third_report, .context = &reports};
    sb_spread spread;
    settings.hooks = &hooks;
    settings.runs = SB_MAX_RUNS;
    const sb_status status = sb_estimate_with(graph, seeds->seeds, k, &settings, &spread, &error);
    if (status == SB_CANCELLED) printf("A run of a million million cascades was cancelled.\n");
    else check(status);
}

int main(int argc, char **argv)
{
    sb_graph *graph;
    check(argc > 1 ? sb_graph_read(argv[1], NULL, &graph, &error)
                   : sb_graph_draw("powerlaw:n=2000:m=3", NULL, &graph, &error));
    printf("%s", sb_graph_report(graph)->warnings);
    sb_config settings;
    sb_config_start(&settings, sizeof settings);
    check(sb_config_set(&settings, graph, "p", "threshold", &error));

    const sb_seed_lists *lists[METHODS];
    for (size_t i = 0; i < METHODS; i++)
        check(sb_seed_lists_select_with(graph, &(sb_method){.name = names[i]}, k, &settings, NULL, &lists[i], &error));
    print_certificate(graph, lists, &settings);
    print_curve(graph, lists[1], settings);
    cancel_a_run(graph, lists[1], settings);

    for (size_t i = 0; i < METHODS; i++) sb_seed_lists_free(lists[i]);
    sb_graph_free(graph);
    return 0;
}
