/* OPIM-C (Tang, Tang, Xiao and Yuan, SIGMOD 2018): cover one collection of reverse-reachable sets, check
 * the seeds on another, and double both until they are within 1 - 1/e - eps of the optimum. */
#include "select/registry.h"
#include "select/sampled/reverse_sets.h"

#include <inttypes.h>
#include <math.h>

/* One round: draws up to `count` sets and covers them, and gives the ratio that as many fresh ones prove. Of those it
 * matters only whether they meet a seed, so their searches stop there and nothing is stored. */
static sb_status try_with(sb_picker *picker, sb_reverse_sets sets[2], double count, double delta, sb_cover *cover,
                          double *ratio)
{
    const sb_node k = picker->k;
    SB_TRY(sb_draw_sets(&sets[0], count, picker->error));
    SB_TRY(sb_cover_sets(&sets[0], cover, picker->error));
    sb_discard_sets(&sets[1]);
    SB_TRY(sb_draw_sets(&sets[1], count, picker->error));
    *ratio = fmax(k, sb_lower_limit(picker->graph->nodes, (double)sets[1].count, (double)sets[1].stopped, delta)) /
             sb_upper_limit(&sets[0], (double)cover->most[k - 1], delta);
    return SB_OK;
}

static sb_status double_until_proved(sb_picker *picker, sb_reverse_sets sets[2], double fitting)
{
    const double n = picker->graph->nodes;
    const double eps = sb_parameter(picker, "eps", 0.02);
    const double delta = sb_parameter(picker, "delta", fmin(0.01, 1 / n));
    /* The paper's equation 16: so many sets are enough for any graph. */
    const double confidence = log(6 / delta);
    const double first = 2 * pow(SB_GREEDY_RATIO * sqrt(confidence) +
                                     sqrt(SB_GREEDY_RATIO * (sb_log_choices(n, picker->k) + confidence)),
                                 2);
    const double enough = first * n / (eps * eps * picker->k) + (double)sets->source->block_size;
    const double rounds = ceil(log2(enough / first)) + 1;
    sb_cover cover = sb_cover_make(picker->graph->nodes, picker->k, &picker->pool);
    cover.bounds = true;
    sets[1].candidates = SB_TAKE(&picker->pool, bool, picker->graph->nodes);
    sets[1].sentinels = cover.seeds;
    sets[1].sentinel_count = picker->k;
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    double ratio;
    double count = first / 2;
    do {
        count = fmin(2 * count, fitting);
        SB_TRY(try_with(picker, sets, count, delta / (3 * rounds), &cover, &ratio));
    } while (ratio < SB_GREEDY_RATIO - eps && count < fitting && count < enough);
    if (count >= enough) ratio = fmax(ratio, SB_GREEDY_RATIO - eps);
    for (sb_node i = 0; i < picker->k; i++)
        sb_picker_take(picker, cover.seeds[i], (double)cover.gains[i] * n / (double)sets->count);
    SB_TELL(picker,
            "%" PRIu64 " sets twice; its %" PRIu32
            " seeds reach at least %.3f of the optimum, with probability 1 - %.2g",
            sets->count, picker->k, floor(1000 * fmin(1, ratio)) / 1000, delta);
    if (ratio < SB_GREEDY_RATIO - eps)
        SB_DOUBT(picker, "that is weaker than the %.3f asked for, because --memory holds no more sets",
                 SB_GREEDY_RATIO - eps);
    return SB_OK;
}

static sb_status select_opim(sb_picker *picker)
{
    sb_set_source source;
    double fitting;
    SB_TRY(sb_set_source_make(&picker->process, &picker->pool, &source, picker->error));
    SB_TRY(sb_sets_that_fit(&source, sb_memory_allowed(picker->settings), &fitting, picker->error));
    sb_reverse_sets sets[2] = {{.source = &source, .purpose = SB_FOR_OPIM_CHOICE, .folds = true},
                               {.source = &source, .purpose = SB_FOR_OPIM_CHECK, .folds = true}};
    const sb_status status = double_until_proved(picker, sets, fitting);
    sb_pool_free(&sets[0].pool);
    sb_pool_free(&sets[1].pool);
    return status;
}

static const sb_parameter_info eps_parameter = {.name = "eps",
                                                .summary = "how far below 1 - 1/e the guarantee may be",
                                                .otherwise = "0.02",
                                                .low = 1e-4,
                                                .high = 0.6};

static const sb_parameter_info delta_parameter = {.name = "delta",
                                                  .summary = "the chance that the guarantee fails",
                                                  .otherwise = "1/n, and at most 0.01",
                                                  .low = 1e-30,
                                                  .high = 0.99};

const sb_method_entry sb_opim_method = {.info = {.name = "opim",
                                                 .summary = "OPIM-C on reverse-reachable sets",
                                                 .traits = SB_SAMPLED | SB_USES_MODEL | SB_SIZED,
                                                 .parameters = SB_PARAMETERS(&eps_parameter, &delta_parameter)},
                                        .needs = SB_SUBMODULAR,
                                        .plain_only = true,
                                        .select = select_opim};
