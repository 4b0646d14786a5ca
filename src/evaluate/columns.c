/* The one description of each table of results. The runner and the Python package both lay out their rows by it. */
#include "base/error.h"

#define TIME_OF "What the time is of: the selection, or the whole process of an added program"

static const sb_column_info columns[] = {
    {"compare", "method", "As it was given, with its parameters", false},
    {"compare", "p", "With several values of p: this one", true},
    {"compare", "k", "The number of seeds", false},
    {"compare", "step", "In a curve: the step after which the nodes are counted", true},
    {"compare", "mean", "Nodes ever infected, seeds included", false},
    {"compare", "stderr", "The standard error of the mean", false},
    {"compare", "fraction", "The mean as a share of all nodes", false},
    {"compare", "gap_to_best", "The best mean at this k, less this one", false},
    {"compare", "gap_stderr", "The paired standard error of the gap", false},
    {"compare", "select_seconds", "From the loaded graph to k seeds, with all preprocessing", false},
    {"compare", "spread_seconds", "All the work of scoring, for the whole table", false},
    {"compare", "optimum_bound", "With a certificate: a spread that no k seeds exceed", true},
    {"compare", "ratio_to_optimum", "With a certificate: a lower limit of the mean, over that bound", true},
    {"compare", "runs", "The number of cascades", false},
    {"compare", "select_seconds_stderr", "The standard error of select_seconds", false},
    {"compare", "lists", "How many lists of seeds were scored", false},
    {"compare", "error_of", "Whether the errors are those of the method, or of one list of its seeds", false},
    {"compare", "time_of", TIME_OF, false},

    {"influence", "node", "Its label", false},
    {"influence", "mean", "Nodes ever infected when it is the only seed, itself included", false},
    {"influence", "stderr", "The standard error of the mean", false},
    {"influence", "seconds", "All the work, for the whole table", false},
    {"influence", "p", "The probability, if all arcs have the same", false},
    {"influence", "runs", "The number of cascades from each node", false},

    {"rank", "method", "As it was given, with its parameters", false},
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

    {"dismantle", "method", "As it was given, with its parameters", false},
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

    {"dismantle-curve", "method", "As it was given, with its parameters", false},
    {"dismantle-curve", "removed", "How many nodes are removed", false},
    {"dismantle-curve", "node", "The label of the last of them", false},
    {"dismantle-curve", "largest", "The nodes of the largest component that is left", false},
};

const sb_column_info *sb_column_at(size_t index) { return index < SB_COUNT(columns) ? &columns[index] : NULL; }
