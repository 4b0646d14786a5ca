/* The one description of each table of results. The runner and the Python package both lay out their rows by it. */
#include "base/error.h"

#define TIME_OF "What the time is of: the selection, or the whole process of an added program"

#define METHOD "As it was given, with its parameters"
#define MEAN "Nodes ever infected, seeds included, or their benefits; under sis, those infected at the last step"
#define STDERR "The standard error of the mean"
#define FRACTION "The mean as a share of all nodes, or of all benefits"

/* clang-format off */
#define GRAPH(table) {table, "graph", "With several graphs: this one", true}
#define BUDGET(table) {table, "budget", "What the chosen may cost", true}
#define REACH(table) {table, "reach", "The mean that the seeds must have", true}
#define COST(table) {table, "cost", "What the chosen do cost; each costs 1 unless costs are given", true}
#define STEP(table) {table, "step", "In a curve: the step after which the nodes are counted", true}
#define SEVERAL_P(table) {table, "p", "With several values of p: this one", true}
#define K_INTERVAL(table) \
    {table, "k_low", "With a reach: the fewest seeds whose 95% interval gets to it", true}, \
    {table, "k_high", "The fewest whose whole interval does", true}
#define LEAST_SHARE(table) \
    {table, "least_share", "With groups: the share of its nodes that the worst group has infected", true}, \
    {table, "least_share_stderr", "Its error, widened where groups tie, so that 1.96 of it cover 95%", true}
#define GREATEST_SHARE(table) \
    {table, "greatest_share", "In blocking with groups: the share of the worst group that is infected", true}, \
    {table, "greatest_share_stderr", "Its error, widened where groups tie, so that 1.96 of it cover 95%", true}
#define WORST_GROUP(table) \
    {table, "worst_group", "The name of that group", true}, \
    {table, "share_gap", "The largest share of a group, less the smallest", true}
#define SAVED(table, optional) \
    {table, "saved", "The outbreak with nothing blocked, less the mean", optional}, \
    {table, "saved_stderr", "Its paired standard error", optional}
#define GAP_AND_TIMES(table) \
    {table, "gap_to_best", "How far the mean is from the best at this k or budget", false}, \
    {table, "gap_stderr", "The paired standard error of the gap", false}, \
    {table, "select_seconds", "From the loaded graph to its choice, with all preprocessing", false}, \
    {table, "spread_seconds", "All the work of scoring, for the whole table", false}
#define RUNS_AND_LISTS(table) \
    {table, "runs", "The number of cascades", false}, \
    {table, "select_seconds_stderr", "The standard error of select_seconds", false}, \
    {table, "lists", "How many lists were scored", false}, \
    {table, "error_of", "Whether the errors are those of the method, or of one of its lists", false}, \
    {table, "time_of", TIME_OF, false}
/* clang-format on */

static const sb_column_info columns[] = {
    GRAPH("compare"),
    {"compare", "method", METHOD, false},
    SEVERAL_P("compare"),
    BUDGET("compare"),
    REACH("compare"),
    {"compare", "k", "The number of seeds; none, if all of them fall short of the reach", false},
    K_INTERVAL("compare"),
    COST("compare"),
    STEP("compare"),
    {"compare", "mean", MEAN, false},
    {"compare", "stderr", STDERR, false},
    {"compare", "fraction", FRACTION, false},
    LEAST_SHARE("compare"),
    WORST_GROUP("compare"),
    GAP_AND_TIMES("compare"),
    {"compare", "optimum_bound", "With a certificate: a spread that no seeds within the limit exceed", true},
    {"compare", "ratio_to_optimum", "With a certificate: a lower limit of the mean, over that bound", true},
    {"compare", "lower_bound", "With a certificate: no seeds that are fewer or cheaper than this have the reach", true},
    {"compare", "least_share_bound", "With a certificate: no seeds within the limit give every group more", true},
    RUNS_AND_LISTS("compare"),

    {"spread", "model", "Its name", false},
    BUDGET("spread"),
    REACH("spread"),
    {"spread", "k", "The number of seeds", false},
    K_INTERVAL("spread"),
    COST("spread"),
    STEP("spread"),
    {"spread", "runs", "The number of cascades", false},
    {"spread", "mean", MEAN, false},
    {"spread", "stderr", STDERR, false},
    {"spread", "fraction", FRACTION, false},
    SAVED("spread", true),
    LEAST_SHARE("spread"),
    GREATEST_SHARE("spread"),
    WORST_GROUP("spread"),
    {"spread", "seconds", "All the work, for the whole table", false},
    {"spread", "kernel", "The algorithm that ran the cascades", false},

    GRAPH("block"),
    {"block", "method", METHOD, false},
    SEVERAL_P("block"),
    BUDGET("block"),
    {"block", "k", "How many nodes or edges are blocked", false},
    COST("block"),
    STEP("block"),
    {"block", "mean", "The outbreak, sources included; lower is better", false},
    {"block", "stderr", STDERR, false},
    {"block", "fraction", FRACTION, false},
    SAVED("block", false),
    GREATEST_SHARE("block"),
    WORST_GROUP("block"),
    GAP_AND_TIMES("block"),
    RUNS_AND_LISTS("block"),

    GRAPH("chosen"),
    {"chosen", "method", METHOD, false},
    {"chosen", "rank", "From 1", false},
    {"chosen", "node", "Its label", true},
    {"chosen", "source", "With edges: the label of one end", true},
    {"chosen", "target", "The label of the other", true},
    SEVERAL_P("chosen"),
    BUDGET("chosen"),
    {"chosen", "k", "What this list is for: the largest k, or each k if the method chooses anew for each", true},

    GRAPH("by-group"),
    {"by-group", "method", METHOD, true},
    SEVERAL_P("by-group"),
    BUDGET("by-group"),
    REACH("by-group"),
    {"by-group", "k", "How many are chosen", false},
    {"by-group", "group", "Its name", false},
    {"by-group", "size", "Its nodes", false},
    {"by-group", "mean", "How many of them are infected, whatever their benefits", false},
    {"by-group", "stderr", STDERR, false},
    {"by-group", "fraction", "The mean over the size", false},

    {"by-node", "node", "Its label", false},
    {"by-node", "probability", "That it is infected", false},
    {"by-node", "stderr", "The standard error of that", false},

    {"influence", "node", "Its label", false},
    {"influence", "mean",
     "Nodes ever infected when it is the only seed, itself included; under sis, those infected at the last step",
     false},
    {"influence", "stderr", "The standard error of the mean", false},
    {"influence", "seconds", "All the work, for the whole table", false},
    {"influence", "p", "The probability, if all arcs have the same", false},
    {"influence", "runs", "The number of cascades from each node", false},

    GRAPH("rank"),
    {"rank", "method", METHOD, false},
    {"rank", "p", "The probability, or its kind", false},
    {"rank", "tau_a", "Kendall's tau between scores and influence, where a tie counts as nothing", false},
    {"rank", "tau_b", "Kendall's tau, corrected for ties", false},
    {"rank", "tau_stderr", "The standard error of tau_a from the cascades", false},
    {"rank", "tau_ceiling", "The tau_a that a perfect method would get at so many runs", false},
    {"rank", "monotonicity", "1 if no two scores are equal, and 0 if all are", false},
    {"rank", "imprecision", "The share by which its top nodes spread less far than the truly best", false},
    {"rank", "top_overlap", "The share of the truly best nodes that are among its top nodes", false},
    {"rank", "score_seconds", "From the loaded graph to a score for every node", false},
    {"rank", "influence_seconds", "All the cascades, for the whole table", false},
    {"rank", "runs", "The number of cascades from each node", false},
    {"rank", "top_percent", "The share of the nodes that count as the top", false},
    {"rank", "ranked_by", "The method's score, or the order of its choices", false},
    {"rank", "time_of", TIME_OF, false},

    {"dismantle", "method", METHOD, false},
    {"dismantle", "size", "The fewest of its removals after which no component is above the target", false},
    {"dismantle", "fraction", "That size as a share of all nodes", false},
    {"dismantle", "robustness", "The largest component's mean share of the nodes, over all removals", false},
    {"dismantle", "lower_bound", "No set smaller than this reaches the target", false},
    {"dismantle", "seconds", "From the loaded graph to the whole order, with any reinsertion", false},
    {"dismantle", "target", "The most nodes that a component may keep", false},
    {"dismantle", "size_stderr", "The standard error of size over the lists; 0 for a method that draws nothing", false},
    {"dismantle", "robustness_stderr", "The same for robustness", false},
    {"dismantle", "lists", "How many orders were judged", false},
    {"dismantle", "time_of", TIME_OF, false},

    {"dismantle-curve", "method", METHOD, false},
    {"dismantle-curve", "removed", "How many nodes are removed", false},
    {"dismantle-curve", "node", "The label of the last of them", false},
    {"dismantle-curve", "largest", "The nodes of the largest component that is left", false},
};

const sb_column_info *sb_column_at(size_t index) { return index < SB_COUNT(columns) ? &columns[index] : NULL; }
