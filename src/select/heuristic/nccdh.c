/* Neighbourhood coreness (Bae and Kim, Physica A 395, 2014), and NCCDH, its cover and discount (Yang, Huang and Zhang,
 * KSII Transactions on Internet and Information Systems 11(6), 2979-2995, 2017). O(arcs). That paper's worked examples
 * discount by the seed's core number, and its listing by the seed's score. The first is the default, and discount=nc is
 * the second. */
#include "measure/local.h"
#include "select/registry.h"

typedef struct {
    const uint32_t *cores;
    double *scores;
    bool by_score;
} coreness;

static double score(const sb_picker *picker, sb_node v) { return ((const coreness *)picker->state)->scores[v]; }

static void cover_and_discount(sb_picker *picker, sb_node seed)
{
    const coreness *state = picker->state;
    const double discount = state->by_score ? state->scores[seed] : state->cores[seed];
    SB_EACH_ARC (picker->graph, seed, arc) {
        const sb_node v = picker->graph->heads[arc];
        if (state->cores[v] == state->cores[seed]) picker->passed_over[v] = true;
        else sb_picker_rescore(picker, v, state->scores[v] -= discount); /* a discount can be negative */
    }
}

static sb_status select_with(sb_picker *picker, void (*update)(sb_picker *, sb_node))
{
    const sb_graph *graph = picker->graph;
    const sb_span *discount = sb_recipe_find(&picker->recipe, "discount");
    coreness state = {.cores = sb_core_numbers(graph, &picker->pool),
                      .scores = SB_TAKE(&picker->pool, double, graph->nodes),
                      .by_score = discount && sb_span_is(*discount, "nc")};
    for (sb_node v = 0; v < graph->nodes && !picker->pool.failed; v++) {
        uint64_t sum = 0;
        SB_EACH_ARC (graph, v, arc) sum += state.cores[graph->heads[arc]];
        state.scores[v] = (double)sum;
    }
    picker->state = &state;
    return sb_pick(picker, (sb_rule){.score = score, .update = update});
}

static sb_status select_nc(sb_picker *picker) { return select_with(picker, NULL); }

static sb_status select_nccdh(sb_picker *picker) { return select_with(picker, cover_and_discount); }

static const sb_parameter_info discount_parameter = {.name = "discount",
                                                     .summary = "what a seed's neighbours lose",
                                                     .otherwise = "core",
                                                     .low = 1,
                                                     .words = (const char *const[]){"core", "nc", NULL}};

const sb_method_entry sb_nccdh_method = {.info = {.name = "nccdh",
                                                  .summary = "neighbourhood coreness, with cover and discount",
                                                  .traits = SB_UNDIRECTED_ONLY,
                                                  .parameters = SB_PARAMETERS(&discount_parameter)},
                                         .select = select_nccdh};

const sb_method_entry sb_nc_method = {.info = {.name = "nc",
                                               .summary = "sum of the neighbours' core numbers",
                                               .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                               .parameters = sb_no_parameters},
                                      .select = select_nc};
