/* The question that is asked: its checks, and what follows from it for any method. */
#ifndef SB_SPREAD_PROBLEM_H
#define SB_SPREAD_PROBLEM_H

#include "base/config.h"
#include "graph/graph.h"

#include <math.h>

/* Copies the caller's problem, which may be NULL, and refuses what is wrong with it on this graph. O(nodes). */
sb_status sb_take_problem(sb_problem *ours, const sb_problem *theirs, const sb_graph *graph, sb_error *error);

/* For the calls that have no meaning for any other. `what` is such as "influence". */
sb_status sb_need_plain_problem(const sb_config *config, const char *what, sb_error *error);

static inline sb_status sb_need_static_graph(const sb_graph *graph, const char *what, sb_error *error)
{
    if (!graph->sequence) return SB_OK;
    return SB_REFUSE(error, "%s is a question about a static graph; --aggregate gives that of these contacts", what);
}

/* The sum of the values; with NULL, the number of nodes. */
double sb_total_of_nodes(const double *values, const sb_graph *graph);

static inline double sb_cost_of_node(const sb_problem *problem, sb_node v)
{
    return problem->costs ? problem->costs[v] : 1;
}

/* Costs such as 0.1 have no exact sum, so a budget allows for their rounding. */
static inline double sb_with_slack(double budget) { return budget * (1 + 1e-12); }

/* The first budget, if the problem has any. */
static inline double sb_budget_of(const sb_problem *problem)
{
    return problem->limit == SB_BY_BUDGET ? sb_with_slack(*problem->limits) : INFINITY;
}

static inline bool sb_is_candidate(const sb_problem *problem, sb_node v)
{
    if (problem->chosen == SB_BLOCKED_NODES && problem->sources && problem->sources[v]) return false;
    return !problem->candidates || problem->candidates[v];
}

/* Whether a method may have to pass over some nodes. */
static inline bool sb_restricts_choice(const sb_problem *problem)
{
    return problem->candidates || problem->limit == SB_BY_BUDGET ||
           (problem->chosen == SB_BLOCKED_NODES && problem->sources);
}

/* Lists that pass over nodes, have a cost or block must be stored. */
static inline bool sb_allows_fresh_lists(const sb_problem *problem)
{
    return !problem->costs && !sb_restricts_choice(problem) && !sb_is_blocking(problem);
}

/* How many nodes or edges there are to choose from, and the word for them. */
static inline sb_node sb_count_choices(sb_chosen chosen, const sb_graph *graph)
{
    return chosen == SB_BLOCKED_EDGES ? (sb_node)sb_graph_edges(graph) : graph->nodes;
}

static inline const char *sb_word_for_choices(sb_chosen chosen)
{
    return chosen == SB_BLOCKED_EDGES ? "edges" : "nodes";
}

/* Refuses a k that is not from 1 to that many. */
sb_status sb_check_k(sb_chosen chosen, const sb_graph *graph, sb_node k, sb_error *error);

/* Refuses a list that is empty, or that repeats a node or an edge, or names one outside the graph. */
sb_status sb_check_choices(sb_chosen chosen, const sb_graph *graph, const sb_node *list, sb_node k, sb_error *error);

static inline sb_status sb_check_seeds(const sb_graph *graph, const sb_node *seeds, sb_node k, sb_error *error)
{
    return sb_check_choices(SB_SEEDS, graph, seeds, k, error);
}

/* A fixed start is a step of the cascades, which is not among those that methods see under --learn. */
static inline sb_config sb_config_for_past(const sb_graph *graph, sb_config config)
{
    if (graph->past && config.start != SB_RANDOM_START) config.start = 0;
    return config;
}

/* Nodes have the same numbers in a graph's past, but edges do not. */
static inline void sb_number_in_whole(sb_chosen chosen, const sb_graph *past, const sb_graph *whole, sb_node *list,
                                      sb_node count)
{
    for (sb_node i = 0; chosen == SB_BLOCKED_EDGES && past != whole && i < count; i++)
        sb_graph_find_edge(whole, sb_graph_edge(past, list[i]), &list[i]);
}

/* The same problem with just one of its limits. */
static inline sb_problem sb_at_limit(sb_problem problem, size_t index)
{
    problem.limits += index;
    problem.limit_count = 1;
    return problem;
}

/* The most candidates that the first budget buys; without one, all of them. */
sb_status sb_most_choices(const sb_problem *problem, const sb_graph *graph, sb_node *most, sb_error *error);

/* Whether a node may follow others that have cost so much. */
static inline bool sb_can_follow(const sb_problem *problem, double spent, sb_node v)
{
    return sb_is_candidate(problem, v) && spent + sb_cost_of_node(problem, v) <= sb_budget_of(problem);
}

/* A list that is to be scored whole cannot pass over a node, so this refuses one that is no candidate. */
sb_status sb_check_whole_list(const sb_problem *problem, const sb_graph *graph, const sb_node *nodes, sb_node count,
                              sb_error *error);

double sb_cost_of_nodes(const sb_problem *problem, const sb_node *nodes, sb_node count);

/* The size of each group; NULL when the pool fails. */
sb_node *sb_group_sizes(const sb_problem *problem, const sb_graph *graph, sb_pool *pool);

/* Walks a list up to any SB_NO_NODE, and keeps up to `most` nodes that can follow those before. Returns how many.
 * `kept` may be `nodes` itself. */
sb_node sb_keep_affordable(const sb_problem *problem, const sb_node *nodes, sb_node count, sb_node most, sb_node *kept);

#endif
