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

static void clean_entries(sb_picker *picker, sb_eigenvector leading, const char *why_none)
{
    if (!leading.settled)
        SB_DOUBT(
            picker, "%s",
            "the two largest eigenvalues are so near that the iteration was stopped, so the scores are approximate");
    if (leading.value == 0) SB_DOUBT(picker, "%s and so no such eigenvector; the degree is used", why_none);
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        leading.entries[v] = leading.value == 0 ? sb_degree(picker->graph, v) : without_noise(leading.entries[v]);
}

static sb_status pick_by_entries(sb_picker *picker, sb_eigenvector leading, const char *why_none)
{
    clean_entries(picker, leading, why_none);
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

/* NetShield (Tong et al., ICDM 2010) lowers the leading eigenvalue most, to the first order. */
typedef struct {
    sb_eigenvector leading;
    double *of_seeds; /* the sum of the entries of each node's chosen neighbours */
} shield;

static double shield_value(const sb_picker *picker, sb_node v)
{
    const shield *state = picker->state;
    const double entry = state->leading.entries[v];
    return 2 * state->leading.value * entry * entry - 2 * entry * state->of_seeds[v];
}

static void add_to_shield(sb_picker *picker, sb_node seed)
{
    const shield *state = picker->state;
    SB_EACH_ARC (picker->graph, seed, arc) state->of_seeds[picker->graph->heads[arc]] += state->leading.entries[seed];
}

static sb_status select_netshield(sb_picker *picker)
{
    shield state = {.of_seeds = SB_TAKE(&picker->pool, double, picker->graph->nodes)};
    SB_TRY(sb_adjacency_eigenvector(picker->graph, picker->process.progress, &picker->pool, &state.leading,
                                    picker->error));
    clean_entries(picker, state.leading, "the graph has no edge");
    picker->state = &state;
    return sb_pick(picker, (sb_rule){.score = shield_value, .update = add_to_shield});
}

const sb_method_entry sb_netshield_method = {.info = {.name = "netshield",
                                                      .summary = "lowers the leading eigenvalue most",
                                                      .traits = SB_UNDIRECTED_ONLY,
                                                      .parameters = sb_no_parameters},
                                             .select = select_netshield};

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
