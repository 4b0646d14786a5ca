/* Lists that owe nothing to the graph's structure: a shuffle, and files. */
#include "base/config.h"
#include "read/node_table.h"
#include "read/seeds.h"
#include "select/arrange.h"
#include "select/registry.h"

#include <inttypes.h>
#include <math.h>

static sb_status select_random(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    const sb_node count = sb_restricts_choice(&picker->problem) ? n : picker->k;
    const sb_node *order = sb_shuffled(&picker->pool, sb_key(picker->process.seed, SB_FOR_SHUFFLE, 0), n, count);
    if (order) sb_take_in_order(picker, order, count, NULL);
    return sb_pool_status(&picker->pool, picker->error);
}

static sb_status select_random_edges(sb_picker *picker)
{
    double *scores = SB_TAKE(&picker->pool, double, picker->graph->arcs);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    sb_pcg pcg = sb_pcg_keyed(sb_key(picker->process.seed, SB_FOR_SHUFFLE, 0));
    for (uint64_t arc = 0; arc < picker->graph->arcs; arc++) scores[arc] = sb_pcg_next(&pcg) * 0x1p-32;
    return sb_pick_edges(picker, scores);
}

static sb_status describe_random(const sb_graph *graph, sb_pool *pool, sb_list_source *source, sb_error *error)
{
    sb_node *order = SB_TAKE(pool, sb_node, graph->nodes);
    SB_TRY(sb_pool_status(pool, error));
    for (sb_node v = 0; v < graph->nodes; v++) order[v] = v;
    *source = (sb_list_source){.nodes = graph->nodes, .tiers = 1, .order = order, .tier_ends = &graph->nodes};
    return SB_OK;
}

static sb_status select_from_file(sb_picker *picker)
{
    const char *path = sb_recipe_find(&picker->recipe, "file")->start; /* it runs to the end of the name */
    sb_seed_list list;
    const bool of_edges = picker->problem.chosen == SB_BLOCKED_EDGES;
    SB_TRY(
        sb_read_list(path, of_edges ? SB_OF_BLOCKED : SB_OF_SEEDS, picker->graph, &picker->pool, &list, picker->error));
    if (of_edges && !list.of_edges)
        return SB_REFUSE(picker->error, "%s holds nodes, but --edges needs a pair on each line", path);
    if (of_edges && sb_is_arranged(&picker->recipe)) return SB_REFUSE(picker->error, "a list of edges takes no near=");
    if (list.count < picker->k && !picker->stops_short)
        return SB_REFUSE(picker->error, "%s holds %" PRIu32 " seeds, fewer than k = %" PRIu32, path, list.count,
                         picker->k);
    SB_TRY(sb_check_whole_list(&picker->problem, picker->graph, list.nodes, list.count, picker->error));
    sb_take_in_order(picker, list.nodes, list.count, NULL);
    return SB_OK;
}

static sb_status select_by_file(sb_picker *picker)
{
    double *scores;
    SB_TRY(sb_read_scores(sb_recipe_find(&picker->recipe, "file")->start, sb_recipe_find(&picker->recipe, "column"),
                          picker->graph, &picker->pool, &scores, picker->error));
    return sb_pick_by(picker, scores, (sb_rule){0});
}

const sb_method_entry sb_random_method = {
    .info = {.name = "random", .summary = "a seeded shuffle", .traits = SB_FRESH_LISTS, .parameters = sb_no_parameters},
    .has_no_scores = true,
    .select = select_random,
    .select_edges = select_random_edges,
    .describe_lists = describe_random};

static const sb_parameter_info file_parameter = {
    .name = "file", .summary = "the path of the file", .otherwise = "none", .low = 1};

const sb_method_entry sb_seeds_method = {.info = {.name = "seeds",
                                                  .summary = "a list made by another tool",
                                                  .traits = SB_FROM_FILE,
                                                  .parameters = SB_PARAMETERS(&file_parameter)},
                                         .has_no_scores = true,
                                         .select = select_from_file,
                                         .select_edges = select_from_file};

static const sb_parameter_info column_parameter = {
    .name = "column", .summary = "the heading of the scores", .otherwise = "score, or the only other column", .low = 1};

const sb_method_entry sb_scores_method = {.info = {.name = "scores",
                                                   .summary = "a table of node,score made by another tool",
                                                   .traits = SB_FROM_FILE | SB_FIXED_SCORES,
                                                   .parameters = SB_PARAMETERS(&column_parameter, &file_parameter)},
                                          .select = select_by_file};
