/* The nodes with the largest entries in a leading eigenvector. */
#include "measure/spectral.h"
#include "select/registry.h"

#include <math.h>

/* The last bits depend on the order of a sum. Without them, nodes in like places tie, and go in label order. */
static double without_noise(double entry)
{
    enum { KEPT_BITS = 40 };
    int exponent;
    const double fraction = frexp(entry, &exponent);
    return ldexp(rint(ldexp(fraction, KEPT_BITS)), exponent - KEPT_BITS);
}

static sb_status pick_by_entries(sb_picker *picker, sb_eigenvector leading, const char *why_none)
{
    if (!leading.settled)
        SB_DOUBT(
            picker, "%s",
            "the two largest eigenvalues are so near that the iteration was stopped, so the scores are approximate");
    if (leading.value == 0) SB_DOUBT(picker, "%s and so no such eigenvector; the degree is used", why_none);
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        leading.entries[v] = leading.value == 0 ? sb_degree(picker->graph, v) : without_noise(leading.entries[v]);
    return sb_pick_by(picker, leading.entries, (sb_rule){0});
}

static sb_status select_eigenvector(sb_picker *picker)
{
    sb_eigenvector leading;
    SB_TRY(sb_adjacency_eigenvector(picker->graph, picker->process.progress, &picker->pool, &leading, picker->error));
    return pick_by_entries(picker, leading, picker->graph->arcs ? "the graph has no cycle" : "the graph has no edge");
}

static sb_status select_non_backtracking(sb_picker *picker)
{
    sb_eigenvector leading;
    SB_TRY(sb_non_backtracking_eigenvector(picker->graph, picker->process.progress, &picker->pool, &leading,
                                           picker->error));
    return pick_by_entries(picker, leading, "the graph is a forest, which has no cycle");
}

const sb_method_entry sb_eigenvector_method = {.info = {.name = "eigenvector",
                                                        .summary = "the leading eigenvector",
                                                        .traits = SB_FIXED_SCORES,
                                                        .parameters = sb_no_parameters},
                                               .select = select_eigenvector};

const sb_method_entry sb_non_backtracking_method = {
    .info = {.name = "non-backtracking",
             .summary = "the leading eigenvector of walks that never step back",
             .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
             .parameters = sb_no_parameters},
    .select = select_non_backtracking};
