/* Methods that see the times of contacts. The dynamic degree and its discount are after Murata and Koga (Computational
 * Social Networks 5, 2018). Those two and the temporal k-shell follow other people's code, and not the papers' text. */
#include "measure/temporal.h"
#include "graph/views.h"
#include "select/registry.h"

static sb_status select_strength(sb_picker *picker)
{
    return sb_pick_by(picker, sb_strengths(picker->graph, &picker->pool), (sb_rule){0});
}

static sb_status select_dynamic_degree(sb_picker *picker)
{
    return sb_pick_by(picker, sb_dynamic_degrees(picker->graph, &picker->pool), (sb_rule){0});
}

typedef struct {
    double p;
    const double *degrees;
    const sb_graph *met; /* in either direction */
    uint32_t *seeds_met;
} discount;

static double discounted(const sb_picker *picker, sb_node v)
{
    const discount *state = picker->state;
    const double s = state->seeds_met[v];
    return state->degrees[v] - 2 * s - (state->degrees[v] - s) * s * state->p;
}

static void meet(sb_picker *picker, sb_node seed)
{
    const discount *state = picker->state;
    SB_EACH_ARC (state->met, seed, arc) {
        state->seeds_met[state->met->heads[arc]]++;
        sb_picker_rescore(picker, state->met->heads[arc], discounted(picker, state->met->heads[arc]));
    }
}

static sb_status select_dynamic_degree_discount(sb_picker *picker)
{
    sb_view view;
    SB_TRY(sb_view_undirected(picker->graph, &view, picker->error));
    picker->state = &(discount){sb_picker_p(picker), sb_dynamic_degrees(picker->graph, &picker->pool), view.graph,
                                SB_TAKE(&picker->pool, uint32_t, picker->graph->nodes)};
    const sb_status status = sb_pick(picker, (sb_rule){.score = discounted, .update = meet});
    sb_graph_free(view.owned);
    return status;
}

static sb_status select_temporal_kshell(sb_picker *picker)
{
    return sb_pick_by(picker, sb_temporal_shells(picker->graph, &picker->pool), (sb_rule){0});
}

static sb_status select_temporal_closeness(sb_picker *picker)
{
    return sb_pick_by(picker, sb_temporal_closeness(picker->graph, picker->process.progress, &picker->pool),
                      (sb_rule){0});
}

static sb_status select_temporal_katz(sb_picker *picker)
{
    bool as_logarithms;
    const double *scores = sb_temporal_katz(picker->graph, sb_parameter(picker, "alpha", sb_picker_p(picker)),
                                            &as_logarithms, &picker->pool);
    if (as_logarithms) SB_TELL(picker, "%s", "the sums of walks are so large that its scores are their logarithms");
    return sb_pick_by(picker, scores, (sb_rule){0});
}

const sb_method_entry sb_strength_method = {.info = {.name = "strength",
                                                     .summary = "the number of contacts",
                                                     .traits = SB_TEMPORAL_ONLY | SB_FIXED_SCORES,
                                                     .parameters = sb_no_parameters},
                                            .select = select_strength};

const sb_method_entry sb_dynamic_degree_method = {
    .info = {.name = "dynamic-degree",
             .summary = "contacts, weighed by how fast the partners change",
             .traits = SB_TEMPORAL_ONLY | SB_FIXED_SCORES,
             .parameters = sb_no_parameters},
    .select = select_dynamic_degree};

const sb_method_entry sb_dynamic_degree_discount_method = {
    .info = {.name = "dynamic-degree-discount",
             .summary = "dynamic degree less the expected overlap with seeds",
             .traits = SB_TEMPORAL_ONLY | SB_USES_P,
             .parameters = SB_PARAMETERS(&sb_p_parameter)},
    .select = select_dynamic_degree_discount};

const sb_method_entry sb_temporal_kshell_method = {
    .info = {.name = "temporal-kshell",
             .summary = "contacts, weighed by their core numbers in each step",
             .traits = SB_TEMPORAL_ONLY | SB_FIXED_SCORES,
             .parameters = sb_no_parameters},
    .select = select_temporal_kshell};

const sb_method_entry sb_temporal_closeness_method = {.info = {.name = "temporal-closeness",
                                                               .summary = "how early it can reach the others",
                                                               .traits = SB_TEMPORAL_ONLY | SB_FIXED_SCORES,
                                                               .parameters = sb_no_parameters},
                                                      .select = select_temporal_closeness};

static const sb_parameter_info alpha_parameter = {
    .name = "alpha", .summary = "what each further contact of a walk counts for", .otherwise = "p", .high = 1};

const sb_method_entry sb_temporal_katz_method = {.info = {.name = "temporal-katz",
                                                          .summary = "walks that go forward in time",
                                                          .traits = SB_TEMPORAL_ONLY | SB_FIXED_SCORES | SB_USES_P,
                                                          .parameters = SB_PARAMETERS(&alpha_parameter)},
                                                 .select = select_temporal_katz};
