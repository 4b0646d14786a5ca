/* Myopic (Fish et al., WWW 2019): the highest degree, and then each time the node least likely to be reached. */
#include "select/registry.h"
#include "spread/simulate.h"

typedef struct {
    sb_config settings; /* Each node is a group of its own. */
    double *chances;
    sb_status status;
} estimate;

static double score(const sb_picker *picker, sb_node v)
{
    const estimate *reached = picker->state;
    return picker->selection->count ? 1 - reached->chances[v] : 1.0 + sb_degree(picker->graph, v);
}

static void simulate(sb_picker *picker, sb_node seed)
{
    (void)seed;
    estimate *reached = picker->state;
    const sb_selection *selection = picker->selection;
    if (reached->status != SB_OK || selection->count == picker->k) return;
    const sb_request request = {.seeds = selection->seeds,
                                .list_counts = &(uint32_t){1},
                                .methods = 1,
                                .sizes = &selection->count,
                                .size_count = 1,
                                .purpose = SB_FOR_MYOPIC,
                                .stream = (uint64_t)picker->list << 32 | selection->count};
    sb_tally tally;
    reached->status = sb_simulate(picker->process.graph, &reached->settings, &request, &tally, picker->error);
    for (sb_node v = 0; reached->status == SB_OK && v < picker->graph->nodes; v++) {
        reached->chances[v] = sb_tally_group(&tally, 0, 0, v).mean;
        sb_picker_rescore(picker, v, score(picker, v));
    }
    sb_pool_free(&tally.pool);
}

static sb_status select_myopic(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    uint32_t *groups = SB_TAKE(&picker->pool, uint32_t, n);
    estimate reached = {.settings = *picker->settings, .chances = SB_TAKE(&picker->pool, double, n)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < n; v++) groups[v] = v;
    reached.settings.problem = &(sb_problem){.size = sizeof(sb_problem), .groups = groups, .group_count = n};
    reached.settings.runs = (uint64_t)sb_parameter(picker, "runs", 1000);
    reached.settings.precision = 0;
    reached.settings.kernel = NULL;
    reached.settings.hooks = NULL;
    picker->state = &reached;
    SB_TRY(sb_pick(picker, (sb_rule){.score = score, .update = simulate}));
    if (picker->selection->count) picker->selection->scores[0] = NAN;
    return reached.status;
}

static const sb_parameter_info runs_parameter = {
    .name = "runs", .summary = "cascades in each round", .otherwise = "1000", .low = 1, .high = 1e9, .whole = true};

const sb_method_entry sb_myopic_method = {.info = {.name = "myopic",
                                                   .summary = "the node that the seeds are least likely to reach",
                                                   .traits = SB_SAMPLED | SB_USES_MODEL,
                                                   .parameters = SB_PARAMETERS(&runs_parameter)},
                                          .follows_cascades = true,
                                          .select = select_myopic};
