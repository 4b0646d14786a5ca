#include "spread/problem.h"

#include "base/config.h"

#include <inttypes.h>
#include <stdlib.h>

double sb_total_of_nodes(const double *values, const sb_graph *graph)
{
    double total = values ? 0 : graph->nodes;
    for (sb_node v = 0; values && v < graph->nodes; v++) total += values[v];
    return total;
}

static sb_status check_values(const sb_problem *problem, const sb_graph *graph, sb_error *error)
{
    for (sb_node v = 0; problem->costs && v < graph->nodes; v++)
        if (!(problem->costs[v] > 0) || isinf(problem->costs[v]))
            return SB_REFUSE(error, "the cost of '%s' is %g, and must be finite and above 0", sb_graph_label(graph, v),
                             problem->costs[v]);
    for (sb_node v = 0; problem->benefits && v < graph->nodes; v++)
        if (!(problem->benefits[v] >= 0) || isinf(problem->benefits[v]))
            return SB_REFUSE(error, "the benefit of '%s' is %g, and must be finite and 0 or more",
                             sb_graph_label(graph, v), problem->benefits[v]);
    const double total = sb_total_of_nodes(problem->benefits, graph);
    if (total < 1e-100 || total > 1e100)
        return SB_REFUSE(error, "the benefits sum to %g, so there is no spread to measure", total);
    return SB_OK;
}

static sb_status check_groups(const sb_problem *problem, const sb_graph *graph, sb_error *error)
{
    if (!problem->groups)
        return problem->group_count ? SB_REFUSE(error, "there is a group_count, but no groups") : SB_OK;
    if (problem->group_count < 1 || problem->group_count > graph->nodes)
        return SB_REFUSE(error, "there must be from 1 to %" PRIu32 " groups", graph->nodes);
    sb_pool pool = {0};
    bool *filled = SB_TAKE(&pool, bool, problem->group_count);
    sb_status status = SB_OK;
    for (sb_node v = 0; filled && v < graph->nodes; v++)
        if (problem->groups[v] < problem->group_count) filled[problem->groups[v]] = true;
        else if (problem->groups[v] != SB_NO_GROUP)
            status = SB_REFUSE(error, "the group of '%s' is not below group_count", sb_graph_label(graph, v));
    for (uint32_t group = 0; filled && group < problem->group_count && status == SB_OK; group++)
        if (!filled[group]) status = SB_REFUSE(error, "the group %" PRIu32 " has no node", group);
    return sb_pool_close(&pool, status, error);
}

static sb_status check_limits(const sb_problem *problem, const sb_graph *graph, sb_error *error)
{
    const bool needs_limits = problem->limit == SB_BY_BUDGET || problem->limit == SB_BY_REACH;
    const char *name = problem->limit == SB_BY_BUDGET ? "--budget" : problem->limit == SB_BY_REACH ? "--reach" : "-k";
    if ((needs_limits && !problem->limit_count) || (problem->limit_count && !problem->limits))
        return SB_REFUSE(error, "%s has no value", name);
    for (size_t i = 0; i < problem->limit_count; i++)
        if (!(problem->limits[i] > (i ? problem->limits[i - 1] : 0)) || isinf(problem->limits[i]))
            return SB_REFUSE(error, "the values of %s must increase from above 0", name);
    if (problem->limit == SB_BY_BUDGET && !problem->costs)
        return SB_REFUSE(error, "--budget needs --costs; for a number of seeds, give -k");
    const double total = sb_total_of_nodes(problem->benefits, graph);
    if (problem->limit == SB_BY_REACH && problem->limits[problem->limit_count - 1] > sb_with_slack(total))
        return SB_REFUSE(error, "--reach is %g, but all the nodes together count for %g",
                         problem->limits[problem->limit_count - 1], total);
    if (!sb_restricts_choice(problem)) return SB_OK;
    double cheapest = INFINITY;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (sb_is_candidate(problem, v)) cheapest = fmin(cheapest, sb_cost_of_node(problem, v));
    if (isinf(cheapest))
        return SB_REFUSE(error, "no node is a candidate%s", problem->sources ? ", for a source cannot be blocked" : "");
    return cheapest <= sb_budget_of(problem)
               ? SB_OK
               : SB_REFUSE(error, "a budget of %g buys nothing, for the cheapest node costs %g", *problem->limits,
                           cheapest);
}

static sb_status check_blocking(const sb_problem *problem, const sb_graph *graph, sb_error *error)
{
    if (!sb_is_blocking(problem))
        return problem->sources || problem->random_sources ? SB_REFUSE(error, "sources belong to a problem of blocking")
                                                           : SB_OK;
    if (problem->limit == SB_BY_REACH) return SB_REFUSE(error, "blocking takes -k or --budget, and no --reach");
    if (graph->arcs > SB_MAX_NODES) return SB_REFUSE(error, "blocking takes a graph of fewer than 2^31 arcs");
    if (problem->chosen == SB_BLOCKED_EDGES && (problem->costs || problem->candidates))
        return SB_REFUSE(error, "--costs and --candidates are of nodes, so they do not go with --edges");
    if (problem->chosen == SB_BLOCKED_EDGES && !graph->arcs) return SB_REFUSE(error, "the graph has no edge to block");
    if (problem->random_sources > graph->nodes)
        return SB_REFUSE(error, "there cannot be more sources than the graph's %" PRIu32 " nodes", graph->nodes);
    if (!problem->sources) return SB_OK;
    if (problem->random_sources) return SB_REFUSE(error, "sources are known or random, and not both");
    for (sb_node v = 0; v < graph->nodes; v++)
        if (problem->sources[v]) return SB_OK;
    return SB_REFUSE(error, "no node is a source");
}

sb_status sb_take_problem(sb_problem *ours, const sb_problem *theirs, const sb_graph *graph, sb_error *error)
{
    SB_TRY(SB_TAKE_SIZED(ours, theirs, error));
    ours->size = sizeof *ours;
    if ((unsigned)ours->chosen > SB_BLOCKED_EDGES || (unsigned)ours->limit > SB_WHOLE_LISTS)
        return SB_REFUSE(error, "unknown kind of problem");
    SB_TRY(check_values(ours, graph, error));
    SB_TRY(check_groups(ours, graph, error));
    SB_TRY(check_blocking(ours, graph, error));
    return check_limits(ours, graph, error);
}

sb_status sb_need_plain_problem(const sb_config *config, const char *what, sb_error *error)
{
    sb_problem problem;
    SB_TRY(SB_TAKE_SIZED(&problem, config->problem, error));
    if (!problem.costs && !problem.benefits && !problem.groups && !problem.candidates && problem.limit == SB_BY_COUNT &&
        problem.chosen == SB_SEEDS)
        return SB_OK;
    return SB_REFUSE(error, "%s counts each node once, and takes no costs, benefits, groups, candidates or limits",
                     what);
}

static int by_cost(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

sb_status sb_most_choices(const sb_problem *problem, const sb_graph *graph, sb_node *most, sb_error *error)
{
    *most = sb_count_choices(problem->chosen, graph);
    if (!sb_restricts_choice(problem)) return SB_OK;
    sb_pool pool = {0};
    double *costs = SB_TAKE(&pool, double, graph->nodes);
    if (!costs) return SB_OUT_OF_MEMORY(error);
    sb_node count = 0;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (sb_is_candidate(problem, v)) costs[count++] = sb_cost_of_node(problem, v);
    if (problem->limit == SB_BY_BUDGET) qsort(costs, count, sizeof *costs, by_cost);
    double spent = 0;
    for (*most = 0; *most < count && spent + costs[*most] <= sb_budget_of(problem); ++*most) spent += costs[*most];
    return sb_pool_close(&pool, SB_OK, error);
}

sb_node sb_keep_affordable(const sb_problem *problem, const sb_node *nodes, sb_node count, sb_node most, sb_node *kept)
{
    sb_node taken = 0;
    double spent = 0;
    for (sb_node i = 0; i < count && taken < most && nodes[i] != SB_NO_NODE; i++) {
        if (!sb_can_follow(problem, spent, nodes[i])) continue;
        spent += sb_cost_of_node(problem, nodes[i]);
        kept[taken++] = nodes[i];
    }
    return taken;
}

sb_status sb_check_whole_list(const sb_problem *problem, const sb_graph *graph, const sb_node *nodes, sb_node count,
                              sb_error *error)
{
    for (sb_node i = 0; problem->limit == SB_WHOLE_LISTS && i < count && nodes[i] != SB_NO_NODE; i++)
        if (!sb_is_candidate(problem, nodes[i]))
            return SB_REFUSE(error,
                             problem->sources && problem->sources[nodes[i]]
                                 ? "'%s' is a source, and so cannot be blocked"
                                 : "the list is to be scored whole, but '%s' is not a candidate",
                             sb_graph_label(graph, nodes[i]));
    return SB_OK;
}

double sb_cost_of_nodes(const sb_problem *problem, const sb_node *nodes, sb_node count)
{
    double cost = 0;
    for (sb_node i = 0; i < count; i++) cost += sb_cost_of_node(problem, nodes[i]);
    return cost;
}

sb_node *sb_group_sizes(const sb_problem *problem, const sb_graph *graph, sb_pool *pool)
{
    sb_node *sizes = SB_TAKE(pool, sb_node, problem->group_count);
    for (sb_node v = 0; sizes && problem->groups && v < graph->nodes; v++)
        if (problem->groups[v] != SB_NO_GROUP) sizes[problem->groups[v]]++;
    return sizes;
}

sb_status sb_check_k(sb_chosen chosen, const sb_graph *graph, sb_node k, sb_error *error)
{
    if (k >= 1 && k <= sb_count_choices(chosen, graph)) return SB_OK;
    return SB_REFUSE(error, "k must be from 1 to the graph's %" PRIu32 " %s, not %" PRIu32,
                     sb_count_choices(chosen, graph), sb_word_for_choices(chosen), k);
}

static sb_status check_edge(const sb_graph *graph, sb_node number, const bool *seen, sb_error *error)
{
    const sb_edge ends = sb_graph_edge(graph, number);
    if (number >= graph->arcs || !sb_numbers_edge(graph, ends.from, number))
        return SB_REFUSE(error, "%" PRIu32 " is not the number of an edge", number);
    if (!seen[number]) return SB_OK;
    return SB_REFUSE(error, "the edge from '%s' to '%s' is repeated", sb_graph_label(graph, ends.from),
                     sb_graph_label(graph, ends.to));
}

sb_status sb_check_choices(sb_chosen chosen, const sb_graph *graph, const sb_node *list, sb_node k, sb_error *error)
{
    const char *noun = chosen == SB_BLOCKED_NODES ? "blocked node" : "seed";
    if (k == 0) return SB_REFUSE(error, chosen >= SB_BLOCKED_NODES ? "nothing is blocked" : "there are no seeds");
    sb_pool pool = {0};
    bool *seen = SB_TAKE(&pool, bool, chosen == SB_BLOCKED_EDGES ? graph->arcs : graph->nodes);
    sb_status status = SB_OK;
    for (sb_node i = 0; seen && i < k && status == SB_OK; i++) {
        if (chosen == SB_BLOCKED_EDGES) status = check_edge(graph, list[i], seen, error);
        else if (list[i] >= graph->nodes)
            status = SB_REFUSE(error, "%s %" PRIu32 " is not a node of the graph", noun, list[i]);
        else if (seen[list[i]])
            status = SB_REFUSE(error, "the %s '%s' is repeated", noun, sb_graph_label(graph, list[i]));
        if (status == SB_OK) seen[list[i]] = true;
    }
    return sb_pool_close(&pool, status, error);
}
