/* The reference for dismantling: an annealed set that reaches the target, or an order of low robustness. */
#include "select/removal/anneal.h"

#include "base/numbers.h"
#include "base/team.h"
#include "select/registry.h"
#include "select/removal/corehd.h"
#include "select/removal/pieces.h"

#include <math.h>
#include <string.h>

enum {
    ORDERS = 8, /* that are improved side by side */
    ROUNDS = 4  /* after each of which the better half replaces the worse */
};

/* A small graph is swept many times, up to a few seconds' work. A large one gets a number of sweeps that just pays. */
static uint64_t usual_work(const sb_graph *graph)
{
    const uint64_t many_sweeps = 20000;
    const uint64_t few_sweeps = 80;
    const uint64_t a_few_seconds = 750000000;
    return sb_min(many_sweeps * graph->arcs, a_few_seconds) + few_sweeps * graph->arcs;
}

/* The trunk is not the graph that CoreHD sees, so on rare graphs that does better, and then its set is taken. */
static sb_status find_set(const sb_picker *picker, sb_search search, sb_node *order, sb_node *other)
{
    const sb_graph *graph = picker->graph;
    const sb_node target = sb_picker_target(picker);
    sb_node size;
    sb_node other_size;
    SB_TRY(sb_search_sets(graph, target, search, order, &size, picker->error));
    SB_TRY(sb_decycle_by_core(graph, other, &other_size, picker->error));
    SB_TRY(sb_break_forest(graph, target, other, other_size, &other_size, picker->error));
    if (other_size < size) memcpy(order, other, graph->nodes * sizeof *order);
    return sb_order_greedily(graph, order, (sb_node)sb_min(size, other_size), picker->error);
}

/* No one set starts the best order, so each order starts from a set for another target, from 1% to 41% of the nodes.
 * The first suits most graphs. It is the very set that is found for the size, so that asking for robustness never
 * raises it. */
static sb_status start_orders(const sb_picker *picker, sb_search search, sb_node *orders, sb_node *sizes)
{
    const double growth = 1.7;
    const uint64_t minor_share = 64;
    const sb_graph *graph = picker->graph;
    double target = sb_usual_target(graph->nodes);
    for (size_t i = 0; i < ORDERS; i++) {
        const sb_search own = {.key = search.key + i,
                               .work = search.work / (i ? minor_share : 1),
                               .progress = search.progress,
                               .done = i ? 0.5 : 0,
                               .span = i ? 0 : 0.5};
        SB_TRY(sb_search_sets(graph, (sb_node)target, own, orders + i * graph->nodes, &sizes[i], picker->error));
        target *= growth;
    }
    return SB_OK;
}

static void keep_better_half(sb_node *orders, uint64_t *sums, size_t n)
{
    size_t ranked[ORDERS];
    for (size_t i = 0; i < ORDERS; i++) {
        size_t rank = 0;
        for (size_t j = 0; j < ORDERS; j++) rank += sums[j] < sums[i] || (sums[j] == sums[i] && j < i);
        ranked[rank] = i;
    }
    for (size_t rank = ORDERS / 2; rank < ORDERS; rank++) {
        const size_t better = ranked[(rank - ORDERS / 2) / 2];
        memcpy(orders + ranked[rank] * n, orders + better * n, n * sizeof *orders);
        sums[ranked[rank]] = sums[better];
    }
}

static sb_status find_order(sb_picker *picker, sb_search search, sb_node *order)
{
    const sb_graph *graph = picker->graph;
    const size_t n = graph->nodes;
    sb_node *orders = SB_TAKE(&picker->pool, sb_node, ORDERS * n);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const sb_demand demand = {.pieces = ORDERS, .nanoseconds = (double)search.work, .bytes = 48 * (double)n};
    uint64_t sums[ORDERS];
    sb_node sizes[ORDERS];
    SB_TRY(start_orders(picker, search, orders, sizes));
    for (size_t round = 0; round < ROUNDS; round++) {
#pragma omp parallel for schedule(dynamic) num_threads(sb_team_size(demand))
        for (size_t i = 0; i < ORDERS; i++) {
            const sb_search own = {.key = sb_mix(search.key + round * ORDERS + i),
                                   .work = search.work / 3 / ORDERS / ROUNDS,
                                   .progress = search.progress,
                                   .done = (double)(ROUNDS + round) / (2 * ROUNDS)};
            const bool ordered = round || sb_order_greedily(graph, orders + i * n, sizes[i], NULL) == SB_OK;
            sums[i] = ordered ? sb_improve_order(graph, own, orders + i * n) : 0;
        }
        SB_TRY(sb_progress_status(search.progress, picker->error));
        for (size_t i = 0; i < ORDERS; i++)
            if (!sums[i]) return SB_OUT_OF_MEMORY(picker->error);
        keep_better_half(orders, sums, n);
    }
    size_t best = 0;
    for (size_t i = 1; i < ORDERS; i++)
        if (sums[i] < sums[best]) best = i;
    memcpy(order, orders + best * n, n * sizeof *order);
    return SB_OK;
}

static sb_status select_anneal(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    sb_node *order = SB_TAKE(&picker->pool, sb_node, 2 * (size_t)graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    const sb_search search = {.key = sb_key(picker->process.seed, SB_FOR_ANNEALING, 0),
                              .work = (uint64_t)(sb_parameter(picker, "effort", 1) * (double)usual_work(graph)),
                              .progress = picker->process.progress,
                              .span = 1};
    const sb_span *aim = sb_recipe_find(&picker->recipe, "for");
    SB_TRY(aim && sb_span_is(*aim, "robustness") ? find_order(picker, search, order)
                                                 : find_set(picker, search, order, order + graph->nodes));
    sb_take_in_order(picker, order, graph->nodes, NULL);
    return SB_OK;
}

static const sb_parameter_info effort_parameter = {
    .name = "effort", .summary = "a multiple of the usual work", .otherwise = "1", .low = 0.001, .high = 10000};
static const sb_parameter_info aim_parameter = {.name = "for",
                                                .summary = "what to lower: size or robustness",
                                                .otherwise = "size",
                                                .low = 1,
                                                .words = (const char *const[]){"size", "robustness", NULL}};

const sb_method_entry sb_anneal_method = {
    .info = {.name = "anneal",
             .summary = "the reference for dismantling, by simulated annealing",
             .traits = SB_UNDIRECTED_ONLY | SB_SAMPLED,
             .parameters = SB_PARAMETERS(&sb_target_parameter, &effort_parameter, &aim_parameter)},
    .has_no_scores = true,
    .select = select_anneal};
