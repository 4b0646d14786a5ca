/* Core numbers (Kitsak et al., Nature Physics 6, 2010), the covers that keep seeds apart, and mixed shells. */
#include "graph/views.h"
#include "measure/local.h"
#include "select/registry.h"

#include <math.h>

static double core_number(const sb_picker *picker, sb_node v) { return ((const uint32_t *)picker->state)[v]; }

static sb_status pick_by_core(sb_picker *picker, bool avoid_neighbours, const uint32_t *ties)
{
    picker->state = sb_core_numbers(picker->graph, &picker->pool);
    return sb_pick(picker, (sb_rule){.score = core_number, .ties = ties, .avoid_neighbours = avoid_neighbours});
}

static sb_status select_kshell(sb_picker *picker) { return pick_by_core(picker, false, NULL); }

static sb_status select_kshell_non(sb_picker *picker) { return pick_by_core(picker, true, NULL); }

static sb_status select_mcc(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    return pick_by_core(picker, true, sb_shuffled(&picker->pool, sb_key(picker->process.seed, SB_FOR_TIES, 0), n, n));
}

/* A tier for each core number, from the highest down, by a counting sort. */
static sb_status describe_mcc(const sb_graph *graph, sb_pool *pool, sb_list_source *source, sb_error *error)
{
    const sb_node n = graph->nodes;
    sb_view view;
    SB_TRY(sb_view_undirected(graph, &view, error));
    if (view.owned) sb_pool_adopt(pool, &view.owned->pool);
    const uint32_t *cores = sb_core_numbers(view.graph, pool);
    sb_node *next_place = SB_TAKE(pool, sb_node, n);
    sb_node *order = SB_TAKE(pool, sb_node, n);
    sb_node *tier_ends = SB_TAKE(pool, sb_node, n);
    SB_TRY(sb_pool_status(pool, error));
    for (sb_node v = 0; v < n; v++) next_place[cores[v]]++;
    sb_node tiers = 0;
    for (sb_node core = n, placed = 0; core-- > 0;) {
        const sb_node members = next_place[core];
        next_place[core] = placed;
        placed += members;
        if (members) tier_ends[tiers++] = placed;
    }
    for (sb_node v = 0; v < n; v++) order[next_place[cores[v]]++] = v;
    *source =
        (sb_list_source){.nodes = n, .tiers = tiers, .order = order, .tier_ends = tier_ends, .apart_in = view.graph};
    return SB_OK;
}

static sb_status select_cca(sb_picker *picker) { return pick_by_core(picker, true, sb_ties_by_degree(picker)); }

/* MCDE (Sheikhahmadi and Nematbakhsh, Journal of Information Science 43, 2017). The sum is in integers, so that nodes
 * with the same terms in another order tie. O(arcs). */
static sb_status select_mcde(sb_picker *picker)
{
    const sb_graph *graph = picker->graph;
    const uint32_t *cores = sb_core_numbers(graph, &picker->pool);
    uint32_t *in_shell = SB_TAKE(&picker->pool, uint32_t, graph->nodes);
    double *scores = SB_TAKE(&picker->pool, double, graph->nodes);
    for (sb_node v = 0; v < graph->nodes && !picker->pool.failed; v++) {
        int64_t entropy = 0;
        SB_EACH_ARC (graph, v, arc) in_shell[cores[graph->heads[arc]]]++;
        SB_EACH_ARC (graph, v, arc) {
            const double share = (double)in_shell[cores[graph->heads[arc]]] / sb_degree(graph, v);
            if (share > 0) entropy += (int64_t)(-share * log2(share) * 0x1p56);
            in_shell[cores[graph->heads[arc]]] = 0;
        }
        scores[v] = (double)cores[v] + sb_degree(graph, v) + (double)entropy * 0x1p-56;
    }
    return sb_pick_by(picker, scores, (sb_rule){0});
}

static sb_status select_mdd(sb_picker *picker)
{
    return sb_pick_by(picker, sb_mixed_shells(picker->graph, sb_parameter(picker, "lambda", 0.7), &picker->pool),
                      (sb_rule){0});
}

const sb_method_entry sb_kshell_method = {.info = {.name = "kshell",
                                                   .summary = "core number",
                                                   .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                   .parameters = sb_no_parameters},
                                          .select = select_kshell};

const sb_method_entry sb_kshell_non_method = {.info = {.name = "kshell-non",
                                                       .summary = "core number, passing over neighbours of seeds",
                                                       .traits = SB_UNDIRECTED_ONLY,
                                                       .parameters = sb_no_parameters},
                                              .select = select_kshell_non};

const sb_method_entry sb_mcc_method = {.info = {.name = "mcc",
                                                .summary = "kshell-non with random ties",
                                                .traits = SB_UNDIRECTED_ONLY | SB_FRESH_LISTS,
                                                .parameters = sb_no_parameters},
                                       .select = select_mcc,
                                       .describe_lists = describe_mcc};

const sb_method_entry sb_cca_method = {.info = {.name = "cca",
                                                .summary = "kshell-non with ties by degree",
                                                .traits = SB_UNDIRECTED_ONLY,
                                                .parameters = sb_no_parameters},
                                       .select = select_cca};

static const sb_parameter_info lambda_parameter = {
    .name = "lambda", .summary = "the weight of a removed neighbour", .otherwise = "0.7", .high = 1};

const sb_method_entry sb_mdd_method = {.info = {.name = "mdd",
                                                .summary = "mixed degree decomposition",
                                                .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                .parameters = SB_PARAMETERS(&lambda_parameter)},
                                       .select = select_mdd};

const sb_method_entry sb_mcde_method = {
    .info = {.name = "mcde",
             .summary = "core number, degree, and the entropy of the neighbours' cores",
             .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
             .parameters = sb_no_parameters},
    .select = select_mcde};
