/* Fails each allocation of each kind of work in turn. */
#include "read/formats.h"
#include "read/node_table.h"
#include "read/seeds.h"
#include "select/registry.h"
#include "spread/simulate.h"
#include "support/allocations.h"
#include "support/graphs.h"

typedef struct {
    const sb_graph *graph;
    sb_config settings;
    const char *text;
    size_t lists;
} problem;

static void fail_each(sb_status (*work)(const problem *), problem given)
{
    const long before = live_allocations();
    use_threads(2);
    for (long number = 1;; number++) {
        fail_allocation(number);
        const sb_status status = work(&given);
        const bool failed = allocation_failed();
        fail_allocation(0);
        cr_assert(live_allocations() == before, "%s leaks when allocation %ld fails", given.text, number);
        cr_assert(failed ? status == SB_NO_MEMORY && strstr(error.message, "out of memory")
                         : status == SB_OK || strstr(error.message, "cannot simulate"),
                  "%s, allocation %ld: status %d, %s", given.text, number, status, error.message);
        cr_assert(failed || number > 1, "%s: no allocation was intercepted", given.text);
        if (!failed) return;
    }
}

static sb_status load(const problem *given)
{
    const sb_read_options options = {
        .size = sizeof options, .weights = strstr(given->text, "0.5"), .largest_component = true};
    sb_graph *graph = NULL;
    const sb_status status = sb_graph_parse(given->text, strlen(given->text), &options, &graph, &error);
    sb_graph_free(graph);
    return status;
}

Test(allocation, in_readers)
{
    static const char *const texts[] = {
        "1 2\n2 3\n7 8",
        "3 2\n5 6\n6 7\n",
        "3 2\n5 6 0.5\n6 7 0.5\n",
        "from,to,p\n\"a b\",c,0.5\nc,\xE9,0.5\n",
        "% bip\n1 1\n1 2\n",
        "3 2\n2\n1 3\n2\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5\n",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Arcs\n1 2\n*Edges\n2 3\n",
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] edge [ source 1 target 2 ] ]",
        "<graphml><key id='d' attr.name='name'/><graph><node id='n0'><data key='d'>a</data></node><node id='n1'/><edge source='n0' target='n1'/></graph></graphml>",
        "<gexf><graph><node id='0' label='A'/><node id='1' label='a'/><edge source='0' target='1'/></graph></gexf>",
        "a: b c\nb: c\n",
        "x,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
        "(1, 2)\n(2, 3)\n",
        "5 7\n0 1\n1 2\n2 3\n3 4\n4 0\n0 2\n",
        "follower,followee\na,b\nb,c\n",
        "1,a\n2,b\n3,c\n\n1,2\n",
        "<graph xmlns='XGMML'><node id='0' label='A'/><node id='1' label='b'/><edge source='0' target='1'/></graph>",
    };
    for (size_t i = 0; i < SB_COUNT(texts); i++) fail_each(load, (problem){.text = texts[i]});
}

static sb_status read_seeds_and_describe(const problem *given)
{
    sb_pool pool = {0};
    sb_seed_list seeds;
    sb_statistics statistics = {.size = sizeof statistics};
    SB_TRY(sb_pool_close(
        &pool, sb_parse_list(sb_span_of(given->text), SB_OF_SEEDS, given->graph, &pool, &seeds, &error), &error));
    return sb_graph_statistics_with(given->graph, false, NULL, &statistics, &error);
}

Test(allocation, in_seeds_and_statistics)
{
    fail_each(read_seeds_and_describe, (problem){random_graph(1, 20, 0.2, true), .text = "rank,node\n1,4\n2,7\n"});
}

static sb_status compare(const problem *given)
{
    sb_comparison_row rows[2];
    return sb_compare_with(given->graph, &(sb_method){.name = given->text}, 1, (sb_node[]){1, 2}, 2, &given->settings,
                           rows, &error);
}

static sb_status choose(const problem *given)
{
    sb_selection selection;
    SB_TRY(sb_select_with(given->graph, &(sb_method){.name = given->text}, 2, &given->settings, &selection, &error));
    sb_selection_free(&selection);
    return SB_OK;
}

Test(allocation, in_methods)
{
    for (int directed = 0; directed < 2; directed++) {
        problem given = {random_graph(2, 20, 0.2, directed), process(SB_IC, 0.2, NAN), "random", 0};
        given.settings.runs = 20;
        fail_each(compare, given);
        problem precise = given;
        precise.text = "mcc";
        precise.settings.precision = 0.5;
        fail_each(compare, precise);
        for (size_t m = 0; method_by_name_at(m); m++) {
            const sb_method_info *entry = method_by_name_at(m);
            given.text = !strcmp(entry->name, "greedy")   ? "greedy:worlds=4"
                         : !strcmp(entry->name, "anneal") ? "anneal:effort=0.001"
                                                          : entry->name;
            problem suited = given;
            suited.graph = suited_to(entry, given.graph);
            if (suited.graph != given.graph) suited.settings.model = SB_SI;
            fail_each(choose, suited);
        }
    }
}

static sb_status dismantle(const problem *given)
{
    const sb_dismantle_options options = {.size = sizeof options, .target = 3, .reinsert = true};
    const sb_dismantling *found;
    sb_node bound;
    if (!given->text) return sb_dismantling_bound_with(given->graph, NULL, &options, &bound, &error);
    SB_TRY(sb_dismantle_with(given->graph, &(sb_method){.name = given->text}, NULL, &options, &found, &error));
    sb_dismantling_free(found);
    return SB_OK;
}

Test(allocation, in_dismantling)
{
    static const char *const methods[] = {NULL, "corehd", "anneal:effort=0.001", "anneal:effort=0.001:for=robustness",
                                          "kshell:adaptive=yes"};
    for (size_t i = 0; i < SB_COUNT(methods); i++)
        fail_each(dismantle, (problem){graph_of("0>1 1>2 2>0 2>3 3>4 4>5 5>3"), .text = methods[i]});
}

static sb_status rank(const problem *given)
{
    const sb_influence_options options = {sizeof options, (double[]){0.3, 0.1}, isnan(given->settings.p) ? 0 : 2, true};
    const sb_influence *influence = NULL;
    const sb_node_scores *scores = NULL;
    sb_pool pool = {0};
    double *read;
    sb_ranking ranking = {.size = sizeof ranking};
    SB_TRY(sb_pool_close(&pool, sb_parse_scores(sb_span_of(given->text), NULL, given->graph, &pool, &read, &error),
                         &error));
    SB_TRY(sb_score_nodes_with(given->graph, &(sb_method){.name = "degree"}, NULL, &scores, &error));
    sb_status status = sb_measure_influence_with(given->graph, &given->settings, &options, &influence, &error);
    if (status == SB_OK) status = sb_rank(influence, influence->columns - 1, scores->scores, 0.5, &ranking, &error);
    sb_influence_free(influence);
    sb_node_scores_free(scores);
    return status;
}

Test(allocation, in_ranking)
{
    for (int i = 0; i < 3; i++) {
        problem given = {graph_of(i ? "0>1 1>2 2>0" : "0-1 1-2"), process(SB_IC, 0.3, NAN),
                         "node,score\n0,1\n1,2\n2,0\n", 0};
        given.settings.runs = 1;
        if (i == 2) given.settings.steps = 2;
        fail_each(rank, given);
    }
}

static const sb_node seeds[] = {1, 2, 3, 4}, sizes[] = {1, 2};
static const uint32_t draws[] = {1, 1};

static sb_status simulate(const problem *given)
{
    const bool curve = given->lists > 2;
    sb_tally tally;
    return sb_pool_close(
        &tally.pool,
        sb_simulate(given->graph, &given->settings,
                    &(sb_request){seeds, draws, curve ? 2 : given->lists, sizes + curve, 2 - curve, .curve = curve},
                    &tally, &error),
        &error);
}

static sb_status certify(const problem *given)
{
    const sb_seed_lists *lists;
    const sb_spreads *spreads = NULL;
    const sb_certificate *certificate;
    sb_config settings = given->settings;
    settings.runs = 2; /* so that it runs cascades of its own */
    SB_TRY(sb_seed_lists_of(given->graph, seeds, sizes[1], &lists, &error));
    sb_status status = sb_score_with(given->graph, &lists, 1, sizes, 2, &settings, NULL, &spreads, &error);
    if (status == SB_OK)
        status =
            sb_certify(spreads, &(sb_certify_options){sizeof(sb_certify_options), 0.1, 0.001}, &certificate, &error);
    sb_spreads_free(spreads);
    sb_seed_lists_free(lists);
    return status;
}

Test(allocation, in_kernels_and_samples)
{
    const sb_config processes[] = {process(SB_IC, 0.3, NAN),
                                   process_with(SB_IC, SB_P_WC, NAN),
                                   process_with(SB_LT, SB_P_FILE, NAN),
                                   process(SB_SIR, 0.2, 0.5),
                                   process(SB_SIR_LIMITED, 0.5, 0.3),
                                   process(SB_SI, 0.2, NAN),
                                   process(SB_SIR_CONTINUOUS, 0.3, NAN)};
    for (size_t i = 0; i < 2 * SB_COUNT(processes); i++) {
        problem given = {random_graph(3, 30, 0.15, false), processes[i / 2], "greedy:worlds=3", 0};
        given.settings.runs = 300 / stride(), given.settings.steps = i % 2 ? 3 : SB_NO_STEP_LIMIT;
        fail_each(choose, given);
        fail_each(certify, given);
        for (size_t kernel = 0; sb_kernel_at(kernel); kernel++)
            for (given.lists = 1; given.lists <= 3; given.lists++) {
                given.text = given.settings.kernel = sb_kernel_at(kernel);
                fail_each(simulate, given);
            }
    }
}

Test(allocation, in_models_without_live_arcs)
{
    const sb_config processes[] = {process(SB_SIS, 0.3, 0.5), process_with(SB_SIS, SB_P_WC, 0.5), threshold_at(0.3)};
    for (size_t i = 0; i < SB_COUNT(processes); i++) {
        problem given = {graph_of("0-1 1-2"), processes[i], "node,score\n0,1\n1,2\n2,0\n", 0};
        given.settings.runs = 300 / stride(), given.settings.steps = 3;
        fail_each(rank, given);
        given.graph = random_graph(3, 30, 0.15, false), given.text = "greedy";
        if (given.settings.model == SB_THRESHOLD) fail_each(choose, given);
        for (given.lists = 1; given.lists <= 3; given.lists++) fail_each(simulate, given);
    }
}

/* `lists` says which problem it is. */
static sb_status solve(const problem *given)
{
    static const char *const texts[] = {"random", "random:share=0.5", "communities"};
    const sb_node_facts *facts[3] = {NULL};
    const sb_seed_lists *lists = NULL;
    const sb_spreads *spreads = NULL;
    const sb_certificate *certificate;
    sb_status status = SB_OK;
    for (int kind = 0; kind < 3 && status == SB_OK; kind++)
        status = sb_node_facts_read(kind, texts[kind], given->graph, NULL, &facts[kind], &error);
    sb_problem stated = {sizeof stated, given->lists < 2 ? SB_SEEDS : given->lists,
                         .limit = given->lists == 1 ? SB_BY_REACH : SB_BY_BUDGET, (double[]){4, 5}, 2};
    if (status == SB_OK) {
        stated.costs = given->lists == SB_BLOCKED_EDGES ? NULL : facts[0]->values;
        if (!stated.costs) stated.limit = SB_BY_COUNT;
        stated.benefits = facts[1]->values;
        stated.groups = facts[2]->groups;
        stated.group_count = facts[2]->group_count;
    }
    sb_config settings = given->settings;
    settings.problem = &stated;
    settings.runs = 20;
    if (status == SB_OK)
        status = sb_seed_lists_select_with(given->graph, &(sb_method){.name = given->text}, 5, &settings, NULL, &lists,
                                           &error);
    if (status == SB_OK)
        status = sb_score_with(given->graph, &lists, 1, (sb_node[]){4, 5}, 2, &settings, NULL, &spreads, &error);
    if (status == SB_OK && given->lists < 2 && !strcmp(given->text, "degree:split=groups"))
        status =
            sb_certify(spreads, &(sb_certify_options){sizeof(sb_certify_options), 0.1, 0.0001}, &certificate, &error);
    sb_spreads_free(spreads);
    sb_seed_lists_free(lists);
    for (int kind = 0; kind < 3; kind++) sb_node_facts_free(facts[kind]);
    return status;
}

Test(allocation, in_problems)
{
    static const struct {
        const char *method;
        int kind;
    } cases[] = {{"degree:split=groups", 0},
                 {"degree:split=groups", 1},
                 {"greedy:loss=0.5", 1},
                 {"greedy:for=welfare:loss=0.5", 1},
                 {"myopic:runs=5", 0},
                 {"greedy:worlds=3:rounds=1", SB_BLOCKED_NODES},
                 {"greedy:worlds=3:rounds=1", SB_BLOCKED_EDGES},
                 {"betweenness", SB_BLOCKED_EDGES},
                 {"netshield", SB_BLOCKED_EDGES}};
    const sb_graph *graph = generated("grid:n=16", false);
    for (size_t i = 0; i < SB_COUNT(cases); i++)
        fail_each(solve, (problem){.text = cases[i].method,
                                   .graph = graph,
                                   .settings = process(SB_IC, 0.3, NAN),
                                   .lists = cases[i].kind});
}
