/* Reverse influence sampling (Borgs, Brautbar, Chayes and Lucier, SODA 2014), as comparisons use it: a greedy cover of
 * a given number of reverse-reachable sets, with no guarantee. */
#include "select/registry.h"
#include "select/sampled/reverse_sets.h"

#include <inttypes.h>
#include <math.h>

enum { USUAL_SETS = 10000 };

static sb_status cover_sets(sb_picker *picker, sb_reverse_sets *sets, double count)
{
    sb_cover cover = sb_cover_make(picker->graph->nodes, picker->k, &picker->pool);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    SB_TRY(sb_draw_exactly(sets, (uint64_t)count, picker->error));
    SB_TRY(sb_cover_sets(sets, &cover, picker->error));
    for (sb_node i = 0; i < picker->k; i++)
        sb_picker_take(picker, cover.seeds[i], (double)cover.gains[i] * picker->graph->nodes / (double)sets->count);
    return SB_OK;
}

static sb_status select_ris(sb_picker *picker)
{
    const double wanted = sb_parameter(picker, "sets", USUAL_SETS);
    sb_set_source source;
    double fitting;
    SB_TRY(sb_set_source_make(&picker->process, &picker->pool, &source, picker->error));
    SB_TRY(sb_sets_that_fit(&source, sb_memory_allowed(picker->settings), &fitting, picker->error));
    sb_reverse_sets sets = {.source = &source, .purpose = SB_FOR_IMM, .folds = true};
    const sb_status status = cover_sets(picker, &sets, fmin(wanted, fitting));
    if (fitting < wanted) SB_DOUBT(picker, "--memory holds only %" PRIu64 " sets", sets.count);
    sb_pool_free(&sets.pool);
    return status;
}

static const sb_parameter_info sets_parameter = {.name = "sets",
                                                 .summary = "how many reverse-reachable sets to cover",
                                                 .otherwise = "10000",
                                                 .low = 1,
                                                 .high = 4e9,
                                                 .whole = true};

const sb_method_entry sb_ris_method = {.info = {.name = "ris",
                                                .summary = "a greedy cover of so many reverse-reachable sets",
                                                .traits = SB_SAMPLED | SB_USES_MODEL,
                                                .parameters = SB_PARAMETERS(&sets_parameter)},
                                       .needs = SB_SUBMODULAR,
                                       .plain_only = true,
                                       .select = select_ris};
